Feature: The interface to the train

  @onboard:5.2.7.1
  Rule: The train interface reads the train's signals and gives it commands

    Scenario: The handle is read, and the brake that follows from it reaches the train
      Given the train runs at 20 km/h in CTCS-3 FS
      Then no brake stays applied
      When the direction handle is set to neutral
      Then the emergency brake is applied within 2 s plus the response time
      And the traction cut-off is applied
      And the emergency brake stays applied until the train stands

  @onboard:5.2.7.2
  Rule: With a relay interface, the emergency and the full service brake apply when their lines lose power

    Scenario Outline: The supply is cut while the train <moves>
      Given the train <moves> in CTCS-3 FS
      Then no brake stays applied
      When the onboard is switched off
      Then the emergency brake is applied for 3 s
      And the full service brake stays applied for 3 s

      Examples:
        | moves           |
        | stands          |
        | runs at 80 km/h |

  @onboard:5.2.7.3
  Rule: With an MVB interface the bus is redundant, and the emergency brake is a relay that applies when it loses power

    Background:
      Given the train runs at 80 km/h in CTCS-3 FS

    Scenario Outline: Signals and commands pass without line <channel> of the bus
      When channel <channel> of the train bus fails
      Then no brake stays applied for 5 s
      When the RBC sends a TSR of 70 km/h
      Then the full service brake is applied
      When the driver stops the train
      And the cab is closed
      Then the mode is SB

      Examples:
        | channel |
        | 1       |
        | 2       |

    Scenario: The emergency brake does not need the bus
      When both channels of the train bus fail
      And the RBC sends an unconditional emergency stop
      Then the emergency brake is applied

    Scenario: The supply is cut
      Then the emergency brake stays released
      When the onboard is switched off
      Then the emergency brake is applied for 3 s

  @onboard:5.2.8
  Rule: After a failure, the isolation switch takes the onboard's brake and traction commands off the train

    Scenario Outline: The train is freed after <failure>
      Given the train stands in CTCS-3 FS
      And <failure>
      And some brake is applied
      When the isolation switch is set to isolate
      Then no brake is applied
      And the traction cut-off is released
      When the driver aims for 20 km/h
      Then no brake stays applied for 10 s
      And the traction cut-off stays released
      And the train's speed is above 0 km/h

      Examples:
        | failure                                     |
        | both channels of the main control unit fail |
        | both channels of the BTM fail               |
        | the onboard is switched off                 |

    Scenario: Back at run, the switch lets the commands of a dead onboard through again
      Given the train stands in CTCS-3 FS
      And the onboard is switched off
      When the isolation switch is set to isolate
      Then the emergency brake is released
      When the isolation switch is set to run
      Then the emergency brake is applied

  Rule: The onboard reads each of five signals from the train

    @onboard:5.4.1.1.a
    Scenario: Closing the cab ends the mission, and opening it begins the next
      Given the train stands in CTCS-3 FS
      Then the mode stays FS
      When the cab is closed
      Then the mode is SB
      And the DMI does not ask the driver to enter the driver ID
      When the cab is opened
      Then the DMI asks the driver to enter the driver ID

    @onboard:5.4.1.1.b
    Scenario Outline: With the direction handle at <handle>, moving forward leaves the emergency brake <brake>
      Given the train stands in CTCS-3 FS
      When the direction handle is set to <handle>
      And the train is pushed 7 m forward
      Then the emergency brake is <brake> for 2 s

      Examples:
        | handle   | brake    |
        | forward  | released |
        | neutral  | applied  |
        | backward | applied  |

    @onboard:5.4.1.1.c
    Scenario: The full service brake's feedback decides whether the emergency brake is added
      Given the train runs at 38 km/h in CTCS-3 OS
      And the train does not respond to the service brake
      When the driver brings the indicated speed to 46 km/h
      And the full service brake is applied
      Then the emergency brake stays released for the declared brake_feedback_s plus the response time
      When the full service brake feedback is stuck at released
      Then the emergency brake is applied within the declared brake_feedback_s plus the response time

    @onboard:5.4.1.1.d
    Scenario: The emergency brake's feedback decides whether a failure is reported
      Given the train runs at 100 km/h in CTCS-3 FS
      When the RBC sends an unconditional emergency stop
      And the emergency brake is applied
      Then the DMI does not report an emergency brake feedback failure for the declared brake_feedback_s plus the response time
      When the emergency brake feedback is stuck at released
      Then the DMI reports an emergency brake feedback failure within the declared brake_feedback_s plus the response time

    @onboard:5.4.1.1.e
    Scenario: The sleep signal puts an unmanned onboard to sleep, and its end wakes it
      Given the train stands in CTCS-3 SB
      When the cab is closed
      Then the mode stays SB for 3 s
      When the sleep signal is given
      Then the mode is SL
      When the sleep signal is removed
      Then the mode is SB

  Rule: The onboard gives each of seven commands to the train, and takes it off again

    Scenario Outline: Overspeed brings <command>
      Given the train runs at 38 km/h in CTCS-3 OS
      And the train does not respond to the service brake
      Then <command> stays released
      When the driver brings the indicated speed to <speed> km/h
      Then <command> is applied
      When the driver stops the train
      And the bench waits the response time
      And the driver presses the release key
      Then <command> is released

      @onboard:5.4.1.2.a
      Examples:
        | command             | speed |
        | the emergency brake | 51    |

      @onboard:5.4.1.2.b
      Examples:
        | command                | speed |
        | the full service brake | 46    |

      @onboard:5.4.1.2.c
      Examples:
        | command         | speed |
        | service brake 4 | 46    |

      @onboard:5.4.1.2.d
      Examples:
        | command         | speed |
        | service brake 1 | 46    |

      @onboard:5.4.1.2.e
      Examples:
        | command              | speed |
        | the traction cut-off | 46    |

    @onboard:5.4.1.2.f
    Scenario: A neutral section brings its command
      Given the train runs at 120 km/h in CTCS-3 FS
      Then the neutral section command stays released
      When the RBC sends a neutral section from 500 m ahead to 600 m ahead
      Then the neutral section command is applied before the front passes the start of the neutral section
      And the neutral section command is released before the front passes the declared neutral_section_clear_m plus 200 m beyond the end of the neutral section

    @onboard:5.4.1.2.g
    Scenario: The onboard is selected for neutral sections at CTCS-3, and the track magnets at CTCS-2 with no data
      Given the train stands in CTCS-3 FS
      Then the ATP neutral section selection is applied for 2 s
      When the journey goes on to CTCS-2
      Then the ATP neutral section selection is released for 2 s
