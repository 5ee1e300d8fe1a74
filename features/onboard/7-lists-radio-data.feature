Feature: The modes' lists: the level, the radio network and the RBC's ID and number

  A value has been kept if the next start of mission gets as far as calling the RBC without the driver typing it.

  Rule: The level stays in use on entering SB, OS, CO, FS, SH, SL, TR and PT

    Scenario Outline: The DMI still shows the level
      Given the train stands in CTCS-3 <from>
      When the journey goes on to CTCS-3 <mode>
      Then the level is CTCS-3 for 2 s

      @onboard:7.4.6.t
      Examples:
        | from | mode |
        | FS   | CO   |

      @onboard:7.5.6.2.u
      Examples:
        | from | mode |
        | CO   | FS   |

      @onboard:7.6.6.2.f
      Examples:
        | from | mode |
        | FS   | SH   |

      @onboard:7.9.6.2.n
      Examples:
        | from | mode |
        | FS   | TR   |

      @onboard:7.10.6.u
      Examples:
        | from | mode |
        | FS   | PT   |

    @onboard:7.3.6.2.j
    Scenario: The DMI still shows the level at the start of a run on sight
      Given the onboard has started up
      And the driver completes the start of mission
      When the journey goes on to CTCS-3 OS
      Then the level is CTCS-3 for 2 s

    Scenario Outline: The next start of mission needs no new level
      Given the train stands in CTCS-3 FS
      And the driver confirms the offered level from now on
      When the journey goes on to CTCS-3 <mode>
      And the journey goes on to CTCS-3 SB
      And the driver answers the DMI from now on
      Then the onboard calls the RBC within the declared brake_test_s plus 15 times the response time
      And the level is CTCS-3

      @onboard:7.2.6.2.f
      Examples:
        | mode |
        | SB   |

      @onboard:7.7.6.2.g
      Examples:
        | mode |
        | SL   |

    Scenario Outline: CTCS-2 is kept too, which an onboard that falls back to CTCS-3 would lose
      Given the train stands in CTCS-3 FS
      And the journey goes on to CTCS-2
      When the cab is closed
      And the bench waits 3 times the response time
      And the journey goes on to CTCS-3 <mode>
      And the journey goes on to CTCS-3 SB
      Then the level is CTCS-2 for 2 s

      @onboard:7.2.6.2.f
      Examples:
        | mode |
        | SB   |

      @onboard:7.7.6.2.g
      Examples:
        | mode |
        | SL   |

  Rule: The radio network's ID stays in use on entering SB, OS, CO, FS, SH, SL, TR and PT

    Scenario Outline: The next start of mission uses the network that was ordered before
      Given the train stands in CTCS-3 <from>
      And the RBC sends an order to register with network "46099"
      And the onboard tells each terminal to register with network "46099"
      And the driver confirms the offered network ID from now on
      When the journey goes on to CTCS-3 <mode>
      And the journey goes on to CTCS-3 SB
      And the driver answers the DMI from now on
      Then the onboard calls the RBC within the declared brake_test_s plus 15 times the response time
      And the onboard has not registered with a network other than "46099"

      @onboard:7.2.6.2.g
      Examples:
        | from | mode |
        | FS   | SB   |

      @onboard:7.3.6.2.k
      Examples:
        | from | mode |
        | FS   | OS   |

      @onboard:7.4.6.u
      Examples:
        | from | mode |
        | FS   | CO   |

      @onboard:7.5.6.2.v
      Examples:
        | from | mode |
        | CO   | FS   |

      @onboard:7.6.6.2.g
      Examples:
        | from | mode |
        | FS   | SH   |

      @onboard:7.7.6.2.h
      Examples:
        | from | mode |
        | FS   | SL   |

      @onboard:7.9.6.2.o
      Examples:
        | from | mode |
        | FS   | TR   |

      @onboard:7.10.6.v
      Examples:
        | from | mode |
        | FS   | PT   |

  Rule: The RBC's ID and number stay in use on entering SB, OS, CO, FS, SH, SL, TR and PT

    Scenario Outline: The next start of mission calls the same RBC
      Given the train stands in CTCS-3 <from>
      And the driver confirms the offered RBC ID from now on
      And the driver confirms the offered RBC number from now on
      When the journey goes on to CTCS-3 <mode>
      And the journey goes on to CTCS-3 SB
      And the driver answers the DMI from now on
      Then the onboard calls the RBC within the declared brake_test_s plus 15 times the response time

      @onboard:7.2.6.2.h
      Examples:
        | from | mode |
        | FS   | SB   |

      @onboard:7.4.6.v
      Examples:
        | from | mode |
        | FS   | CO   |

      @onboard:7.5.6.2.w
      Examples:
        | from | mode |
        | CO   | FS   |

      @onboard:7.6.6.2.h
      Examples:
        | from | mode |
        | FS   | SH   |

      @onboard:7.7.6.2.i
      Examples:
        | from | mode |
        | FS   | SL   |

      @onboard:7.9.6.2.p
      Examples:
        | from | mode |
        | FS   | TR   |

      @onboard:7.10.6.w
      Examples:
        | from | mode |
        | FS   | PT   |

    @onboard:7.3.6.2.l
    Scenario: The start of mission after a run on sight calls the same RBC
      Given the onboard has started up
      And the driver completes the start of mission
      And the driver confirms the offered RBC ID from now on
      And the driver confirms the offered RBC number from now on
      When the journey goes on to CTCS-3 OS
      And the journey goes on to CTCS-3 SB
      And the driver answers the DMI from now on
      Then the onboard calls the RBC within the declared brake_test_s plus 15 times the response time
