@onboard:7.12
Feature: Figure 15: the changes to OS and SH

  Where the driver may not move the train, it is towed, with national values that keep the protections from braking it.

  @onboard:7.3.3
  Rule: Condition 5: with valid train data and at a standstill, the on-sight key takes SB, CO, FS and PT to OS

    Scenario Outline: The on-sight key takes <mode> to OS
      Given the train stands in CTCS-3 <mode>
      Then the mode stays <mode>
      When the driver presses the on-sight key
      Then the mode is OS
      And the onboard sends a position report in mode OS

      @onboard:7.4.4.2
      Examples:
        | mode |
        | CO   |

      @onboard:7.5.4.2
      Examples:
        | mode |
        | FS   |

      @onboard:7.10.4.1
      Examples:
        | mode |
        | PT   |

    @onboard:7.2.4.1
    Scenario: The on-sight key takes SB to OS only once the train data is in
      Given the onboard has started up
      And the driver answers the DMI until it asks for the number of cars
      When the driver presses the on-sight key
      Then the mode stays SB
      When the driver completes the start of mission
      Then the mode stays SB
      When the driver presses the on-sight key
      Then the mode is OS
      And the onboard sends a position report in mode OS

    Scenario Outline: The on-sight key does nothing while the train moves in <mode>
      Given the train stands in CTCS-3 <mode>
      And the RBC sends national values with D_NVROLL = 200 m
      And the train is towed at 5 km/h
      When the driver presses the on-sight key
      Then the mode stays <mode>
      When the towing ends
      And the bench waits the response time
      And the driver presses the on-sight key
      Then the mode is OS

      @onboard:7.2.4.1
      Examples:
        | mode |
        | SB   |

      @onboard:7.4.4.2
      Examples:
        | mode |
        | CO   |

      @onboard:7.5.4.2
      Examples:
        | mode |
        | FS   |

      @onboard:7.10.4.1
      Examples:
        | mode |
        | PT   |

  @onboard:7.6.3
  Rule: Condition 6: at a standstill, the shunting key and the RBC's authorisation take SB, OS, CO, FS and PT to SH

    Scenario Outline: From <mode>, SH waits for the authorisation
      Given the train stands in CTCS-3 <mode>
      And the RBC does not answer a shunting request
      When the driver presses the shunting key
      Then the onboard sends a shunting request
      And the mode stays <mode>
      When the RBC sends a shunting authorisation
      Then the mode is SH

      @onboard:7.2.4.4
      Examples:
        | mode |
        | SB   |

      @onboard:7.3.4.4
      Examples:
        | mode |
        | OS   |

      @onboard:7.4.4.4
      Examples:
        | mode |
        | CO   |

      @onboard:7.5.4.5
      Examples:
        | mode |
        | FS   |

      @onboard:7.10.4.4
      Examples:
        | mode |
        | PT   |

    Scenario Outline: The shunting key does nothing while the train moves in <mode>
      Given the train stands in CTCS-3 <mode>
      And the RBC sends national values with D_NVROLL = 200 m
      And the train is towed at 5 km/h
      When the driver presses the shunting key
      Then the mode stays <mode> for 2 times the response time plus 1 s
      When the towing ends
      And the bench waits the response time
      And the driver presses the shunting key
      Then the mode is SH within 2 times the response time plus 1 s

      @onboard:7.2.4.4
      Examples:
        | mode |
        | SB   |

      @onboard:7.3.4.4
      Examples:
        | mode |
        | OS   |

      @onboard:7.4.4.4
      Examples:
        | mode |
        | CO   |

      @onboard:7.5.4.5
      Examples:
        | mode |
        | FS   |

      @onboard:7.10.4.4
      Examples:
        | mode |
        | PT   |

    @onboard:7.5.4.5
    Scenario: An authorisation that finds the train moving again does not lead to SH
      Given the train stands in CTCS-3 FS
      And the RBC does not answer a shunting request
      And the driver presses the shunting key
      And the onboard sends a shunting request
      And the train is towed at 5 km/h
      When the RBC sends a shunting authorisation
      Then the mode stays FS
      When the RBC sends an unconditional emergency stop
      Then the mode is TR

    @onboard:7.5.4.5
    Scenario: A refusal ends the driver's request, and an authorisation then needs the key again
      Given the train stands in CTCS-3 FS
      And the RBC does not answer a shunting request
      And the driver presses the shunting key
      And the onboard sends a shunting request
      When the RBC sends a shunting refusal
      Then the mode stays FS
      When the RBC sends a shunting authorisation
      Then the mode stays FS
      When the RBC answers a shunting request
      And the driver presses the shunting key
      Then the mode is SH within 2 times the response time plus 1 s
