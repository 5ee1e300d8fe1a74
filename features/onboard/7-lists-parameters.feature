Feature: The modes' lists: MA request parameters and position report parameters

  The period of the requests or reports shows which parameters are in use. MA requests are called up by the start key in OS.

  Rule: SB, OS, CO, FS and PT accept MA request parameters from the supervising RBC, PT once the trip exit is acknowledged

    Scenario Outline: MA requests take the new period
      Given the train stands in CTCS-3 <mode>
      When the RBC sends MA request parameters with a cycle of 3 s
      And the journey goes on to CTCS-3 OS
      And the driver presses the start key
      Then the onboard sends an MA request every 3 s

      @onboard:7.2.5.2.h
      Examples:
        | mode |
        | SB   |

      @onboard:7.3.5.2.d
      Examples:
        | mode |
        | OS   |

      @onboard:7.4.5.2.d
      Examples:
        | mode |
        | CO   |

      @onboard:7.5.5.2.e
      Examples:
        | mode |
        | FS   |

      @onboard:7.10.5.3.d
      Examples:
        | mode |
        | PT   |

    @onboard:7.10.5.3.d
    Scenario: MA request parameters that come before the trip exit acknowledgement are not used
      Given the train stands in CTCS-3 FS
      And the RBC sends MA request parameters with a cycle of 8 s
      And the onboard is left waiting for a trip exit acknowledgement
      When the RBC sends MA request parameters with a cycle of 3 s
      And the bench waits the response time
      And the RBC sends a trip exit acknowledgement
      And the journey goes on to CTCS-3 OS
      And the driver presses the start key
      Then the onboard sends an MA request every 8 s

  Rule: MA request parameters stay in use on entering SB, OS, CO, FS, SH, SL, TR and PT

    Scenario Outline: MA requests keep the period that was sent before
      Given the train stands in CTCS-3 <from>
      And the RBC sends MA request parameters with a cycle of 3 s
      When the journey goes on to CTCS-3 <mode>
      And the journey goes on to CTCS-3 OS
      And the driver presses the start key
      Then the onboard sends an MA request every 3 s

      @onboard:7.2.6.2.b
      Examples:
        | from | mode |
        | FS   | SB   |

      @onboard:7.3.6.2.b
      Examples:
        | from | mode |
        | FS   | OS   |

      @onboard:7.4.6.g
      Examples:
        | from | mode |
        | FS   | CO   |

      @onboard:7.5.6.2.h
      Examples:
        | from | mode |
        | CO   | FS   |

      @onboard:7.6.6.2.b
      Examples:
        | from | mode |
        | FS   | SH   |

      @onboard:7.7.6.2.b
      Examples:
        | from | mode |
        | FS   | SL   |

      @onboard:7.9.6.2.c
      Examples:
        | from | mode |
        | FS   | TR   |

      @onboard:7.10.6.h
      Examples:
        | from | mode |
        | FS   | PT   |

  Rule: SB, OS, CO, FS and PT accept position report parameters from the supervising RBC, PT once the trip exit is acknowledged

    Scenario Outline: Position reports take the new period
      Given the train stands in CTCS-3 <mode>
      When the RBC sends position report parameters with a cycle of 3 s
      Then the onboard sends a position report every 3 s

      @onboard:7.2.5.2.i
      Examples:
        | mode |
        | SB   |

      @onboard:7.3.5.2.e
      Examples:
        | mode |
        | OS   |

      @onboard:7.4.5.2.e
      Examples:
        | mode |
        | CO   |

      @onboard:7.5.5.2.f
      Examples:
        | mode |
        | FS   |

      @onboard:7.10.5.3.e
      Examples:
        | mode |
        | PT   |

    @onboard:7.10.5.3.e
    Scenario: Position report parameters that come before the trip exit acknowledgement are not used
      Given the train stands in CTCS-3 FS
      And the RBC sends position report parameters with a cycle of 8 s
      And the onboard is left waiting for a trip exit acknowledgement
      When the RBC sends position report parameters with a cycle of 3 s
      And the bench waits the response time
      And the RBC sends a trip exit acknowledgement
      Then the onboard sends a position report every 8 s

  Rule: Position report parameters stay in use on entering SB, OS, CO, FS, SH, SL, TR and PT

    Scenario Outline: Position reports keep the period that was sent before
      Given the train stands in CTCS-3 <from>
      And the RBC sends position report parameters with a cycle of 3 s
      When the journey goes on to CTCS-3 <mode>
      And the journey goes on to CTCS-3 <shown in>
      Then the onboard sends a position report every 3 s

      @onboard:7.2.6.2.c
      Examples:
        | from | mode | shown in |
        | FS   | SB   | OS       |

      @onboard:7.3.6.2.c
      Examples:
        | from | mode | shown in |
        | FS   | OS   | OS       |

      @onboard:7.4.6.h
      Examples:
        | from | mode | shown in |
        | FS   | CO   | CO       |

      @onboard:7.5.6.2.i
      Examples:
        | from | mode | shown in |
        | CO   | FS   | FS       |

      @onboard:7.6.6.2.c
      Examples:
        | from | mode | shown in |
        | FS   | SH   | OS       |

      @onboard:7.7.6.2.c
      Examples:
        | from | mode | shown in |
        | FS   | SL   | OS       |

      @onboard:7.9.6.2.d
      Examples:
        | from | mode | shown in |
        | FS   | TR   | TR       |

      @onboard:7.10.6.i
      Examples:
        | from | mode | shown in |
        | FS   | PT   | PT       |
