Feature: Brakes that fail, and the release of brakes that no overspeed caused

  @onboard:6.9.3.4
  Rule: A service brake that is commanded and fails is backed up by the emergency brake

    Background:
      Given the train runs at 38 km/h in CTCS-3 OS
      And the train does not respond to the service brake

    Scenario: With no feedback the emergency brake follows, under the EBI
      Given the full service brake feedback is stuck at released
      And the driver brings the indicated speed to 44 km/h
      When the driver aims for 47 km/h
      And the full service brake is applied within 5 s
      Then the emergency brake is applied after the declared brake_feedback_s

    Scenario: A service brake that works is not backed up
      Given the driver brings the indicated speed to 46 km/h
      When the full service brake is applied
      And the driver aims for 0 km/h
      Then the emergency brake stays released for the declared brake_feedback_s plus the response time

  @onboard:6.9.3.5.a
  Rule: An emergency brake that slows the train too little is a vehicle brake failure, and the driver is told

    Background:
      Given the train runs at 100 km/h in CTCS-3 FS

    Scenario: A train that does not slow down
      Given the train does not respond to any brake
      When the RBC sends an unconditional emergency stop
      Then the DMI reports a vehicle brake failure within the declared deceleration_check_s plus 2 times the response time
      And the emergency brake stays applied

    Scenario: A train that brakes as declared
      When the RBC sends an unconditional emergency stop
      Then the emergency brake is applied
      And the DMI does not report a vehicle brake failure until the train stands

    Scenario Outline: A second emergency brake is judged by itself, and the train <behaviour>
      Given the RBC sends an unconditional emergency stop
      And the train is at a standstill within 90 s
      And the journey goes on to CTCS-3 PT
      And the RBC sends an emergency stop revocation
      And the journey goes on to CTCS-3 FS
      And the driver brings the speed to 100 km/h
      And <state>
      When the RBC sends an unconditional emergency stop
      Then the emergency brake is applied
      And the DMI <outcome>

      Examples:
        | behaviour          | state                                   | outcome                                                                                                 |
        | brakes as declared | no brake is applied                     | does not report a vehicle brake failure until the train stands                                          |
        | does not slow down | the train does not respond to any brake | reports a vehicle brake failure within the declared deceleration_check_s plus 2 times the response time |

  @onboard:6.9.3.5.b
  Rule: An emergency brake command with no feedback is a feedback failure, and the driver is told

    Background:
      Given the train runs at 60 km/h in CTCS-3 FS

    Scenario: The feedback does not come
      Given the emergency brake feedback is stuck at released
      When the RBC sends an unconditional emergency stop
      And the emergency brake is applied
      Then the DMI reports an emergency brake feedback failure after the declared brake_feedback_s
      And the emergency brake stays applied

    Scenario: The feedback comes
      When the RBC sends an unconditional emergency stop
      Then the emergency brake is applied
      And the DMI does not report an emergency brake feedback failure until the train stands

  @onboard:6.9.3.6
  Rule: The emergency brake of a trip is released only after the stop, by the driver's acknowledgement

    Scenario: Neither an early acknowledgement nor the stop alone releases it
      Given the train runs at 40 km/h in CTCS-3 TR
      When the driver presses the trip acknowledgement key
      And the driver presses the release key
      Then the emergency brake is applied until the train stands
      And the emergency brake stays applied for 5 s
      When the driver presses the trip acknowledgement key
      And the mode is PT
      And the driver presses the release key
      Then the emergency brake is released

  Rule: The service brake for a balise fault goes by itself once the train stands

    Background:
      Given the train runs at 60 km/h in CTCS-3 FS

    @onboard:6.9.3.7.a
    Scenario: After a linking error
      Given the RBC sends linking with the service brake for a lost group
      When the next balise group is missing
      And the full service brake is applied within 90 s
      Then the full service brake is released when the train stands

    @onboard:6.9.3.7.b
    Scenario: After an inconsistent group
      When a balise group sends nothing special, with balise 2 missing
      And the full service brake is applied within 5 s
      Then the full service brake is released when the train stands

    @onboard:6.9.3.7.c
    Scenario: After two groups lost in a row
      Given the RBC sends linking with no reaction for a lost group
      And the second next balise group is missing
      When the next balise group is missing
      And the full service brake is applied within 150 s
      Then the full service brake is released when the train stands

  @onboard:6.9.3.8
  Rule: The brake for a radio time-out goes with a new message from the RBC, or with the fall back to CTCS-2

    Background:
      Given the train runs at 120 km/h in CTCS-3 FS
      And the RBC falls silent
      And the full service brake is applied within 25 s

    Scenario: A new message releases it
      Then the full service brake stays applied for 3 s
      When the RBC speaks again
      Then the full service brake is released
      And the level is CTCS-3

    Scenario: The fall back releases it
      When the level is CTCS-2 within 60 s
      And the driver aims for 30 km/h
      Then the full service brake is released
      And the train's speed is above 5 km/h

  @onboard:6.9.3.9
  Rule: The driver is told the cause of a brake that no overspeed brought, and when to confirm its release

    Scenario Outline: The cause is shown
      Given the train runs at 20 km/h in CTCS-3 FS
      When <cause>
      And some brake is applied within 25 s
      Then the DMI reports <notice>

      Examples:
        | cause                                                       | notice                       |
        | the RBC sends an unconditional emergency stop               | an emergency stop            |
        | the direction handle is set to neutral                      | roll-away protection         |
        | a balise group sends nothing special, with balise 2 missing | an inconsistent balise group |
        | the RBC falls silent                                        | the radio time-out           |

    Scenario: The release is asked for when it is due
      Given the train runs at 20 km/h in CTCS-3 FS
      When the direction handle is set to neutral
      And the emergency brake is applied within 5 s
      Then the DMI asks the driver to press the release key when the train stands

    Scenario Outline: A missing group is given as the cause of <reaction>
      Given the train runs at 100 km/h in CTCS-3 FS
      And the RBC sends linking with <reaction> for a lost group
      And mark A is the next balise group
      When the next balise group is missing
      And some brake is applied before the front passes 150 m beyond mark A
      Then the DMI reports a missed balise group

      Examples:
        | reaction          |
        | a trip            |
        | the service brake |

    Scenario: An absolute stop under HU is given as the cause of its trip
      Given the train runs at 30 km/h in CTCS-3 FS
      And the cab signal changes to code HU
      When a balise group sends an absolute stop
      And the emergency brake is applied within 2 times the response time
      Then the DMI reports an absolute stop order
