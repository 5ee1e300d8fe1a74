@onboard:7.12
Feature: Figure 15: the changes to SB, SL and IS

  @onboard:7.2.3.1
  Rule: Condition 7: closing the cab takes OS, CO, FS and SH to SB, and leaves TR, PT and SL as they are

    @onboard:7.3.4.1
    Scenario: Closing the cab takes a standing train from OS to SB
      Given the train stands in CTCS-3 OS
      When the cab is closed
      Then the mode is SB

    Scenario Outline: Closing the cab takes a running train from <mode> to SB
      Given the train runs at 20 km/h in CTCS-3 <mode>
      When the cab is closed
      Then the mode is SB

      @onboard:7.3.4.1
      Examples:
        | mode |
        | OS   |

      @onboard:7.4.4.1
      Examples:
        | mode |
        | CO   |

      @onboard:7.5.4.1
      Examples:
        | mode |
        | FS   |

      @onboard:7.6.4.1
      Examples:
        | mode |
        | SH   |

    Scenario Outline: Closing the cab does not end <mode>
      Given the train stands in CTCS-3 <mode>
      When the cab is closed
      Then the mode stays <mode> for 2 times the response time
      When the cab is opened
      And the bench waits the response time
      And the driver presses the <key> key
      Then the mode is <next>

      Examples:
        | mode | key                  | next |
        | TR   | trip acknowledgement | PT   |
        | PT   | on-sight             | OS   |

    Scenario: A closed cab does not end SL
      Given the onboard has started up
      When the cab is closed
      And the sleep signal is given
      Then the mode is SL for 5 s

  @onboard:7.2.3.2 @onboard:7.6.4.1
  Rule: Condition 8: at a standstill, the shunting key takes SH to SB

    Scenario: The key counts only once the train stands
      Given the train runs at 10 km/h in CTCS-3 SH
      When the driver presses the shunting key
      Then the mode stays SH
      When the driver stops the train
      Then the mode stays SH
      When the driver presses the shunting key
      Then the mode is SB

  @onboard:7.2.3.3 @onboard:7.7.4.1
  Rule: Conditions 9 and 10: SL changes to SB when the cab is opened, or at a standstill with no sleep signal

    Scenario: Opening the cab ends SL although the sleep signal stays
      Given the train stands in CTCS-3 SL
      Then the mode stays SL
      When the cab is opened
      Then the mode is SB for 3 s

    Scenario: Opening the cab ends SL while the train runs
      Given the train runs at 20 km/h in CTCS-3 SL
      When the cab is opened
      Then the mode is SB

    Scenario: Removing the sleep signal ends SL at a standstill
      Given the train stands in CTCS-3 SL
      When the sleep signal is removed
      Then the mode is SB

    Scenario: Removing the sleep signal on the move ends SL only at the next stop
      Given the train runs at 20 km/h in CTCS-3 SL
      When the sleep signal is removed
      Then the mode stays SL for 4 s
      When the driver aims for 0 km/h
      Then the mode is SB when the train stands

  @onboard:7.8.3
  Rule: Condition 11: the isolation switch takes every mode to IS

    Scenario Outline: Isolation in <mode> blanks the DMI and leaves the train free
      Given the train stands in CTCS-3 <mode>
      When the isolation switch is set to isolate
      Then the DMI is blank
      And no brake is applied
      When the train is pushed 7 m backward
      Then no brake stays applied

      @onboard:7.2.4.6
      Examples:
        | mode |
        | SB   |

      @onboard:7.3.4.5
      Examples:
        | mode |
        | OS   |

      @onboard:7.4.4.5
      Examples:
        | mode |
        | CO   |

      @onboard:7.5.4.6
      Examples:
        | mode |
        | FS   |

      @onboard:7.6.4.2
      Examples:
        | mode |
        | SH   |

      @onboard:7.7.4.2
      Examples:
        | mode |
        | SL   |

      @onboard:7.9.4.1
      Examples:
        | mode |
        | TR   |

      @onboard:7.10.4.5
      Examples:
        | mode |
        | PT   |

    @onboard:7.5.4.6
    Scenario: Isolation needs no standstill
      Given the train runs at 60 km/h in CTCS-3 FS
      When the isolation switch is set to isolate
      Then the DMI is blank
      And no brake stays applied for 3 s

  @onboard:7.2.4.5 @onboard:7.7.3
  Rule: Condition 12: at a standstill, with the cab closed and the sleep signal given, SB changes to SL

    Scenario Outline: SL waits until <last>
      Given the onboard has started up
      When <first>
      Then the mode stays SB for 2 times the response time
      When <last>
      Then the mode is SL

      Examples:
        | first                     | last                      |
        | the cab is closed         | the sleep signal is given |
        | the sleep signal is given | the cab is closed         |

    Scenario: SL waits until the train stands
      Given the train stands in CTCS-3 SB
      And the RBC sends national values with D_NVROLL = 200 m
      And the train is towed at 5 km/h
      When the cab is closed
      And the sleep signal is given
      Then the mode stays SB for 2 times the response time
      When the towing ends
      Then the mode is SL
