Feature: CTCS-2 call-on (CO)

  @onboard:8.5.1
  Rule: CO supervises a ceiling of 40 km/h and a braking curve, and shows the speeds and the target

    Scenario: The train is braked at the ceiling, with the target on display
      Given the line is equipped for CTCS-2
      And the train runs at 35 km/h in CTCS-2 CO
      When the cab signal changes to code HU
      Then the DMI shows the train's speed
      And the permitted speed is 40 km/h
      And the target speed is 0 km/h
      And the target is at signal 1
      When the driver aims for 60 km/h
      Then the full service brake is applied within 10 s

  @onboard:8.5.4.1
  Rule: Under HB, CO has a fixed ceiling of 40 km/h

    Scenario: The ceiling under HB
      Given the train runs at 38 km/h in CTCS-2 CO
      Then the permitted speed is 40 km/h
      When the driver brings the indicated speed to 44 km/h
      Then no brake stays applied
      When the driver brings the indicated speed to 46 km/h
      Then the full service brake is applied
      When the driver brings the indicated speed to 49 km/h
      Then the emergency brake stays released
      When the driver brings the indicated speed to 51 km/h
      Then the emergency brake is applied

  @onboard:8.5.4.2
  Rule: Under HU or no code, and with track sections, CO stops the train before the first signal ahead

    Scenario Outline: HB gives way to <code> on described track
      Given the line is equipped for CTCS-2
      And the train runs at 38 km/h in CTCS-2 CO
      When the cab signal changes to <code>
      Then the target is at signal 1
      And the permitted speed is 40 km/h
      When the train runs to 300 m before signal 1
      Then the train is at a standstill before the front passes signal 1

      Examples:
        | code    |
        | code HU |
        | no code |

  @onboard:8.5.4.3
  Rule: Under HU or no code, and without track sections, CO allows 40 km/h for 1500 m from the start of the route

    Scenario Outline: HB gives way to <first>, and 700 m on the rails carry <second>
      Given the train runs at 38 km/h in CTCS-2 CO
      And mark A is here
      When the rails carry <first>
      And the train runs to 700 m beyond mark A
      And the rails carry <second>
      And the train runs to 1340 m beyond mark A
      Then the permitted speed stays 40 km/h
      And no brake stays applied until 1400 m beyond mark A
      And the full service brake is applied before the front passes 1530 m plus 4.8 s of running plus the response time of running beyond mark A

      Examples:
        | first   | second  |
        | no code | no code |
        | code HU | code HU |
        | no code | code HU |

  @onboard:8.5.4.4
  Rule: Under CO's fixed ceiling the driver is prompted every 200 m or 50 s, and must confirm within 300 m or 60 s

    Scenario: In CO the prompt comes after 200 m and the brake after 300 m
      Given the train runs at 24 km/h in CTCS-2 CO
      And the driver ignores the vigilance prompt
      When the driver presses the vigilance key
      And mark A is here
      Then the DMI does not play the call-on vigilance prompt until 194 m beyond mark A
      And the DMI plays the call-on vigilance prompt before the front passes 205 m plus 2 times the response time of running beyond mark A
      And the emergency brake stays released until 292 m beyond mark A
      And the emergency brake is applied before the front passes 307 m plus 2 times the response time of running beyond mark A

    Scenario: In CO the prompt comes after 50 s and the brake after 60 s, and its release needs the vigilance key
      Given the train runs at 5 km/h in CTCS-2 CO
      And the driver ignores the vigilance prompt
      When the driver presses the vigilance key
      Then the DMI plays the call-on vigilance prompt after 50 s
      And the emergency brake is applied after 10 s
      When the train is at a standstill within 10 s
      And the bench waits the response time
      And the driver presses the release key
      Then the emergency brake stays applied for 2 times the response time
      When the driver presses the vigilance key
      And the bench waits the response time
      And the driver presses the release key
      Then the emergency brake is released

    Scenario: In CO a driver who answers each prompt runs on
      Given the train runs at 24 km/h in CTCS-2 CO
      When the train runs to 280 m ahead
      Then no brake stays applied until 60 m ahead
      And the DMI plays the call-on vigilance prompt

  @onboard:8.5.5
  Rule: CO treats TSRs as FS does

    Scenario: A TSR under the ceiling binds in CO
      Given the train runs at 15 km/h in CTCS-2 CO
      When a balise group sends a CTCS-2 TSR of 25 km/h from 150 m ahead to 600 m ahead
      And the train runs to the start of the TSR
      Then the permitted speed is 25 km/h
      When the driver brings the indicated speed to 29 km/h
      Then no brake stays applied
      When the driver brings the indicated speed to 31 km/h
      Then the full service brake is applied

  @onboard:8.5.6
  Rule: CO treats linking as FS does

    Scenario Outline: A lost group brings <reaction> in CO
      Given the balise groups leave out track sections
      And the balise groups link each other with <reaction> for a lost group
      And the train runs at 38 km/h in CTCS-2 CO
      And mark A is the next balise group
      When the next balise group is missing
      And the train runs to 30 m before mark A
      Then no brake stays applied until mark A
      And the DMI reports a missed balise group before the front passes 120 m beyond mark A
      And the full service brake is <service>
      And the emergency brake stays <emergency>

      Examples:
        | reaction            | service  | emergency |
        | the emergency brake | applied  | applied   |
        | the service brake   | applied  | released  |
        | no reaction         | released | released  |

    Scenario Outline: In CO a group that lies <offset> m before its announced place is <use>
      Given the balise groups leave out track sections
      And the train runs at 30 km/h in CTCS-2 CO
      When the next balise group lies <offset> m before its announced place
      And the next balise group holds a CTCS-2 TSR of 35 km/h
      And the train passes the next balise group
      Then the permitted speed is <permitted> km/h for 3 s

      Examples:
        | offset | use     | permitted |
        | 3      | used    | 35        |
        | 120    | ignored | 40        |

  @onboard:8.5.7
  Rule: In CO, a loss of HU brings the emergency brake

    Scenario Outline: In CO, <code> gives way to <signal>
      Given the train runs at 30 km/h in CTCS-2 CO
      And the cab signal changes to code <code>
      When the rails carry <signal>
      Then the emergency brake is applied within 4.8 s plus the response time

      Examples:
        | code | signal                     |
        | HU   | no code                    |
        | HU   | a low frequency of 25.7 Hz |
        | HU   | a low frequency of 27.9 Hz |

    Scenario: A loss of HB does not
      Given the train runs at 30 km/h in CTCS-2 CO
      When the rails carry no code
      Then no brake stays applied for 8 s
      And the DMI shows no code as the cab signal
