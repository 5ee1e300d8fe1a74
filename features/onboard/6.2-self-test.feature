Feature: The self-test at power-up

  @onboard:6.2.1
  Rule: After power-up the onboard tests itself and its brake interface before a mission can start

    Scenario: The brake test commands each brake, and releases it again
      Given the onboard has started up
      And the driver answers the DMI until it asks for the brake test key
      And no brake is applied
      When the driver presses the brake test key
      Then the onboard commands the full service brake and the emergency brake within the declared brake_test_s
      And the DMI reports a passed brake test within the declared brake_test_s
      And the emergency brake is released

    Scenario Outline: A brake that does not answer fails the test, and no mission starts
      Given the <brake> feedback is stuck at <position>
      And the onboard is switched on
      And the cab is opened
      When the driver answers the DMI from now on
      Then the DMI reports a failed brake test within the declared start_up_s plus the declared brake_test_s plus the declared brake_feedback_s plus 3 times the response time
      And the DMI does not ask the driver to press the start key for 15 times the response time

      Examples:
        | brake              | position |
        | full service brake | released |
        | emergency brake    | released |
        | emergency brake    | applied  |

    Scenario: Feedback that comes after the declared time does not make up for the failed test
      Given the brake feedback comes later than the onboard waits for it
      And the onboard has started up
      And the driver answers the DMI until it asks for the brake test key
      When the driver presses the brake test key
      Then the DMI reports a failed brake test within the declared brake_test_s plus the declared brake_feedback_s plus the response time
      And the DMI does not report a passed brake test for 4 times the declared brake_feedback_s plus 12 times the response time

    Scenario Outline: With a vital unit out, the self-test fails and the train stays braked
      Given both channels of the <unit> fail
      And the cab is opened
      When the onboard is switched on
      Then the DMI reports a failed self-test within the declared start_up_s plus the response time
      And some brake is applied for 5 s

      Examples:
        | unit          |
        | odometry unit |
        | BTM           |

  @onboard:6.2.2
  Rule: The state of the trackside has no bearing on the self-test

    Scenario Outline: The self-test passes whatever the rails and the radio network offer
      Given the rails carry <code>
      And each terminal <network> the network
      And the RBC refuses calls
      And the cab is opened
      When the onboard is switched on
      Then the DMI reports a passed self-test within the declared start_up_s plus the response time
      And the mode is SB

      Examples:
        | code    | network |
        | no code | loses   |
        | code H  | finds   |
        | code L5 | loses   |

  @onboard:6.2.3
  Rule: The self-test checks both mobile terminals, and says so if they leave no radio link

    Background:
      Given the cab is opened

    Scenario: Both terminals are out
      Given both channels of the mobile terminal fail
      When the onboard is switched on
      Then the DMI reports that radio is unavailable within the declared start_up_s plus the response time

    Scenario Outline: One sound terminal is enough
      Given channel <failed> of the mobile terminal fails
      When the onboard is switched on
      Then the DMI reports a passed self-test within the declared start_up_s plus the response time
      And the DMI does not report that radio is unavailable
      And the DMI shows the network as registered

      Examples:
        | failed |
        | 1      |
        | 2      |

  @onboard:6.2.4
  Rule: The DMI shows how the self-test ended

    Background:
      Given the cab is opened

    Scenario: A pass is shown
      When the onboard is switched on
      Then the DMI reports a passed self-test within the declared start_up_s plus the response time
      And the DMI does not report a failed self-test

    Scenario: A failure is shown
      Given both channels of the odometry unit fail
      When the onboard is switched on
      Then the DMI reports a failed self-test within the declared start_up_s plus the response time
      And the DMI does not report a passed self-test

  @onboard:6.2.5
  Rule: After a passed self-test the driver is asked for the level, and the start goes on at the level chosen

    Background:
      Given the onboard has started up
      And the driver answers the DMI until it asks for the brake test key

    Scenario: The level is asked for
      When the driver answers the DMI from now on
      Then the DMI asks the driver to enter the level within the declared brake_test_s plus 3 times the response time

    Scenario: At CTCS-3 the start goes on with a call to the RBC
      Given the driver answers the DMI until it asks for the level
      When the driver enters "CTCS-3" as the level
      Then the level is CTCS-3
      When the driver answers the DMI from now on
      Then the onboard calls the RBC within the declared brake_test_s plus 60 s

    Scenario: At CTCS-2 the start goes on with no RBC
      When the driver completes the start of mission at CTCS-2
      Then the level is CTCS-2
      And the onboard does not call the RBC
      When the driver presses the start key
      Then the mode is PS
