Feature: Figure 22: the ways into SB, SL and IS at CTCS-2

  @onboard:8.1.a @onboard:8.2.2.1
  Rule: After power-up and a passed self-test the CTCS-2 module is in SB

    Scenario: The module stays in SB once CTCS-2 is selected
      Given the onboard has started up
      When the driver answers the DMI until it asks for the level
      And the driver enters "CTCS-2" as the level
      Then the level is CTCS-2
      And the mode stays SB for 3 s

  @onboard:8.11 @onboard:8.2.2.3
  Rule: Condition 8: closing the cab leads to SB from every mode but SL and IS

    Scenario Outline: The cab is closed in <mode>
      Given the train stands in CTCS-2 <mode>
      When the cab is closed
      Then the mode is SB
      And the full service brake is applied

      @onboard:8.3.3.2
      Examples:
        | mode |
        | PS   |

      @onboard:8.4.3.2
      Examples:
        | mode |
        | FS   |

      @onboard:8.5.3.2
      Examples:
        | mode |
        | CO   |

      @onboard:8.6.3.2
      Examples:
        | mode |
        | OS   |

      @onboard:8.7.3.2
      Examples:
        | mode |
        | SH   |

      @onboard:8.8.3.2
      Examples:
        | mode |
        | CS   |

    Scenario: SL outlasts a closed cab
      Given the train stands in CTCS-2 SL
      Then the mode stays SL for 3 s
      When the cab is opened
      Then the mode is SB

  @onboard:8.11 @onboard:8.2.2.2
  Rule: Condition 7: after an absolute stop has braked the train to a stand, the release key leads to SB

    Scenario Outline: An absolute stop in <mode>, where neither the key alone nor the stop alone is enough
      Given the train stands in CTCS-2 <mode>
      When the driver presses the release key
      Then the mode stays <mode>
      When the driver brings the speed to 30 km/h
      And a balise group sends an absolute stop
      Then the emergency brake is applied
      When the driver presses the release key
      Then the mode stays <mode> until the train stands
      And the mode stays <mode> for 3 s
      And the emergency brake stays applied
      When the driver presses the release key
      Then the mode is SB
      And the emergency brake is released

      @onboard:8.3.3.1
      Examples:
        | mode |
        | PS   |

      @onboard:8.4.3.1
      Examples:
        | mode |
        | FS   |

      @onboard:8.5.3.1
      Examples:
        | mode |
        | CO   |

      @onboard:8.6.3.1
      Examples:
        | mode |
        | OS   |

      @onboard:8.7.3.1
      Examples:
        | mode |
        | SH   |

      @onboard:8.8.3.1
      Examples:
        | mode |
        | CS   |

    @onboard:8.2.2.2
    Scenario: The absolute stop still counts when the mode has changed during the braking
      Given the train runs at 38 km/h in CTCS-2 PS
      And a balise group sends an absolute stop
      And the emergency brake is applied
      And the cab signal changes to code HB
      And the train is at a standstill within 30 s
      And the bench waits the response time
      When the driver presses the release key
      Then the mode is SB

    Scenario: An absolute stop that has been dealt with does not end the next mission
      Given the train runs at 20 km/h in CTCS-2 PS
      And a balise group sends an absolute stop
      And the train is at a standstill within 30 s
      And the bench waits the response time
      And the driver presses the release key
      And the mode is SB
      And the driver presses the shunting key
      And the mode is SH
      When the driver presses the release key
      Then the mode stays SH for 2 s

  @onboard:8.11
  Rule: Conditions 16 and 18: at standstill, the key that led into SH or CS leads back to SB

    Scenario Outline: The <key> key ends <mode> only once the train stands
      Given the train runs at 15 km/h in CTCS-2 <mode>
      When the driver presses the <key> key
      Then the mode stays <mode>
      When the driver stops the train
      And the bench waits the response time
      Then the mode stays <mode>
      When the driver presses the <key> key
      Then the mode is SB

      @onboard:8.2.2.5 @onboard:8.7.3.3
      Examples:
        | mode | key      |
        | SH   | shunting |

      @onboard:8.2.2.4 @onboard:8.8.3.3
      Examples:
        | mode | key        |
        | CS   | cab signal |

  @onboard:8.11 @onboard:8.2.2.6 @onboard:8.7.3.4
  Rule: Condition 17: after danger for shunting has braked the train to a stand, the release key leads from SH to SB

    Scenario: The key counts only at standstill
      Given the train runs at 30 km/h in CTCS-2 SH
      When a balise group sends danger for shunting
      Then the emergency brake is applied
      When the driver presses the release key
      Then the mode stays SH until the train stands
      And the mode stays SH for 3 s
      When the driver presses the release key
      Then the mode is SB
      And the emergency brake is released

    Scenario: With no danger, and again once a danger has been dealt with, the key leaves the mode as it is
      Given the train stands in CTCS-2 SH
      When the driver presses the release key
      Then the mode stays SH
      When the driver brings the speed to 20 km/h
      And a balise group sends danger for shunting
      Then the train is at a standstill within 30 s
      When the bench waits the response time
      And the driver presses the release key
      Then the mode is SB
      When the driver answers the DMI until it asks for the start key
      And the driver presses the shunting key
      Then the mode is SH
      When the driver presses the release key
      Then the mode stays SH

  @onboard:8.11 @onboard:8.1.h @onboard:8.2.3.5 @onboard:8.9.2
  Rule: Condition 5: a standstill, a closed cab and the sleep signal lead from SB to SL

    Scenario: The sleep signal waits for the cab to close
      Given the train stands in CTCS-2 SB
      When the sleep signal is given
      Then the mode stays SB
      When the cab is closed
      Then the mode is SL

    Scenario: A closed cab waits for the sleep signal
      Given the train stands in CTCS-2 SB
      When the cab is closed
      Then the mode stays SB
      When the sleep signal is given
      Then the mode is SL

    Scenario: Both wait for the standstill
      Given the train runs at 20 km/h in CTCS-2 PS
      And the cab is closed
      And the mode is SB
      When the sleep signal is given
      Then the mode is SL when the train stands

  @onboard:8.11
  Rule: No mode but SB leads to SL

    Scenario Outline: The sleep signal leaves <mode> alone while the cab is open
      Given the train stands in CTCS-2 <mode>
      When the sleep signal is given
      Then the mode stays <mode>
      When the cab is closed
      Then the mode is SL within 2 times the response time

      Examples:
        | mode |
        | PS   |
        | FS   |
        | CO   |
        | OS   |
        | SH   |
        | CS   |

  @onboard:8.11 @onboard:8.2.2.7 @onboard:8.9.3.1
  Rule: Condition 19: opening the cab leads from SL to SB

    Scenario: The sleep signal is still there
      Given the train stands in CTCS-2 SL
      When the cab is opened
      Then the mode is SB

  @onboard:8.11 @onboard:8.2.2.8 @onboard:8.9.3.2
  Rule: Condition 20: without the sleep signal, a standstill leads from SL to SB

    Scenario: The signal goes while the train moves
      Given the train runs at 20 km/h in CTCS-2 SL
      When the sleep signal is removed
      Then the mode stays SL
      When the driver aims for 0 km/h
      Then the mode is SB when the train stands

    Scenario: The train stops while the signal lasts
      Given the train runs at 20 km/h in CTCS-2 SL
      When the driver stops the train
      And the bench waits the response time
      Then the mode stays SL
      When the sleep signal is removed
      Then the mode is SB

  @onboard:8.11 @onboard:8.10.2
  Rule: Condition 6: the isolation switch leads from every mode to IS, which shows as a dark DMI and no brake

    Scenario Outline: The switch is turned in <mode>
      Given the train stands in CTCS-2 <mode>
      When the isolation switch is set to isolate
      Then the DMI is blank
      And no brake is applied

      @onboard:8.1.i @onboard:8.2.3.6
      Examples:
        | mode |
        | SB   |

      @onboard:8.3.3.8
      Examples:
        | mode |
        | PS   |

      @onboard:8.4.3.9
      Examples:
        | mode |
        | FS   |

      @onboard:8.5.3.8
      Examples:
        | mode |
        | CO   |

      @onboard:8.6.3.8
      Examples:
        | mode |
        | OS   |

      @onboard:8.7.3.5
      Examples:
        | mode |
        | SH   |

      @onboard:8.8.3.4
      Examples:
        | mode |
        | CS   |

      @onboard:8.9.3.3
      Examples:
        | mode |
        | SL   |

  @onboard:8.11 @onboard:8.2.2.9 @onboard:8.10.3
  Rule: Condition 21: with the switch back at run, a power-up and its self-test lead from IS to SB

    Scenario: No key ends IS, and a power-up with the switch at run does
      Given the train stands in CTCS-2 IS
      When the driver presses the start key
      And the driver presses the on-sight key
      And the driver presses the shunting key
      And the driver presses the cab signal key
      Then the DMI stays blank
      When the isolation switch is set to run
      And the onboard is switched off
      And the bench waits 2 s
      And the onboard is switched on
      Then the mode is SB within the declared start_up_s plus the response time

    Scenario: A power-up leads to SB only with the switch at run
      Given the isolation switch is set to isolate
      And the cab is opened
      When the onboard is switched on
      And the bench waits the declared start_up_s
      Then the DMI is blank for 3 s
      When the isolation switch is set to run
      And the onboard is switched off
      And the bench waits 2 s
      And the onboard is switched on
      Then the mode is SB within the declared start_up_s plus the response time
