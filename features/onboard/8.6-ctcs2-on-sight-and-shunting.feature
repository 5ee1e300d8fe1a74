Feature: CTCS-2 on-sight (OS) and shunting (SH)

  @onboard:8.6.1
  Rule: OS lets a train that stopped at a stop signal go on at up to 40 km/h, with the driver's confirmations

    Scenario: The train passes the signal, and is held to the ceiling
      Given the train runs at 35 km/h in CTCS-2 FS
      And signal 2 is at stop
      And the driver stops the train at 200 m before signal 2
      And the bench waits the response time
      When the driver presses the on-sight key
      And the mode is OS
      And the driver aims for 35 km/h
      Then no brake stays applied until 80 m beyond signal 2
      And the DMI plays the vigilance prompt
      When the driver aims for 60 km/h
      Then the full service brake is applied within 10 s

  @onboard:8.6.4
  Rule: OS brakes above 45 and 50 km/h, prompts every 200 m or 50 s, and needs a confirmation within 300 m or 60 s

    Scenario: The ceiling of OS
      Given the train runs at 38 km/h in CTCS-2 OS
      Then the permitted speed is 40 km/h
      When the driver brings the indicated speed to 44 km/h
      Then no brake stays applied
      When the driver brings the indicated speed to 46 km/h
      Then the full service brake is applied
      When the driver brings the indicated speed to 49 km/h
      Then the emergency brake stays released
      When the driver brings the indicated speed to 51 km/h
      Then the emergency brake is applied

    Scenario: In OS the prompt comes after 200 m and the brake after 300 m
      Given the train runs at 24 km/h in CTCS-2 OS
      And the driver ignores the vigilance prompt
      When the driver presses the vigilance key
      And mark A is here
      Then the DMI does not play the vigilance prompt until 194 m beyond mark A
      And the DMI plays the vigilance prompt before the front passes 205 m plus 2 times the response time of running beyond mark A
      And the emergency brake stays released until 292 m beyond mark A
      And the emergency brake is applied before the front passes 307 m plus 2 times the response time of running beyond mark A

    Scenario: In OS the prompt comes after 50 s and the brake after 60 s, and its release needs the vigilance key
      Given the train runs at 5 km/h in CTCS-2 OS
      And the driver ignores the vigilance prompt
      When the driver presses the vigilance key
      Then the DMI plays the vigilance prompt after 50 s
      And the emergency brake is applied after 10 s
      When the train is at a standstill within 10 s
      And the bench waits the response time
      And the driver presses the release key
      Then the emergency brake stays applied for 2 times the response time
      When the driver presses the vigilance key
      And the bench waits the response time
      And the driver presses the release key
      Then the emergency brake is released

    Scenario: In OS a driver who answers each prompt runs on
      Given the train runs at 24 km/h in CTCS-2 OS
      When the train runs to 280 m ahead
      Then no brake stays applied until 60 m ahead
      And the DMI plays the vigilance prompt

  @onboard:8.6.5
  Rule: OS treats TSRs as FS does

    Scenario: A TSR under the ceiling binds in OS
      Given the train runs at 15 km/h in CTCS-2 OS
      When a balise group sends a CTCS-2 TSR of 25 km/h from 150 m ahead to 600 m ahead
      And the train runs to the start of the TSR
      Then the permitted speed is 25 km/h
      When the driver brings the indicated speed to 29 km/h
      Then no brake stays applied
      When the driver brings the indicated speed to 31 km/h
      Then the full service brake is applied

  @onboard:8.6.6
  Rule: OS treats linking as FS does

    Scenario Outline: A lost group brings <reaction> in OS
      Given the balise groups leave out track sections
      And the balise groups link each other with <reaction> for a lost group
      And the train runs at 38 km/h in CTCS-2 OS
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

    Scenario Outline: In OS a group that lies <offset> m before its announced place is <use>
      Given the balise groups leave out track sections
      And the train runs at 30 km/h in CTCS-2 OS
      When the next balise group lies <offset> m before its announced place
      And the next balise group holds a CTCS-2 TSR of 35 km/h
      And the train passes the next balise group
      Then the permitted speed is <permitted> km/h for 3 s

      Examples:
        | offset | use     | permitted |
        | 3      | used    | 35        |
        | 120    | ignored | 40        |

  @onboard:8.6.7
  Rule: OS does not react to a lost code

    Scenario Outline: <code> gives way to <signal> in OS
      Given the train runs at 30 km/h in CTCS-2 OS
      And the cab signal changes to code <code>
      When the rails carry <signal>
      Then no brake stays applied for 8 s
      And the DMI shows no code as the cab signal
      And the permitted speed stays 40 km/h

      Examples:
        | code | signal                     |
        | HU   | no code                    |
        | HU   | a low frequency of 25.7 Hz |
        | HU   | a low frequency of 27.9 Hz |
        | H    | no code                    |

  @onboard:8.7.1 @onboard:8.7.4.1
  Rule: SH supervises only a ceiling of 40 km/h, with the full service brake above 45 and the emergency brake above 50

    Scenario Outline: The ceiling of SH under code <code>
      Given the rails carry code <code>
      And the train runs at 38 km/h in CTCS-2 SH
      Then the permitted speed is 40 km/h
      When the driver brings the indicated speed to 44 km/h
      Then no brake stays applied
      When the driver brings the indicated speed to 46 km/h
      Then the full service brake is applied
      When the driver brings the indicated speed to 49 km/h
      Then the emergency brake stays released
      When the driver brings the indicated speed to 51 km/h
      Then the emergency brake is applied

      Examples:
        | code |
        | L5   |
        | H    |

  @onboard:8.7.4.2
  Rule: In SH, danger for shunting or an absolute stop brings the emergency brake, and the driver is told why

    Scenario Outline: A group sends <order>
      Given the train runs at 30 km/h in CTCS-2 SH
      When a balise group sends <harmless>
      Then no brake stays applied
      When a balise group sends <order>
      Then the emergency brake is applied
      And the DMI reports <reason>

      Examples:
        | order                                    | harmless                                     | reason                 |
        | danger for shunting                      | proceed for shunting                         | danger for shunting    |
        | danger for shunting, for both directions | danger for shunting, for the other direction | danger for shunting    |
        | an absolute stop                         | an absolute stop, for the other direction    | an absolute stop order |

  @onboard:8.7.5
  Rule: SH takes no TSR

    Scenario: A TSR of 20 km/h changes nothing in SH, while the same kind of group can stop the train
      Given the train runs at 35 km/h in CTCS-2 SH
      When a balise group sends a CTCS-2 TSR of 20 km/h
      Then the permitted speed stays 40 km/h for 2 times the response time
      And no brake stays applied
      When a balise group sends an absolute stop
      Then the emergency brake is applied

  @onboard:8.7.6
  Rule: SH takes no linking

    Scenario: A lost group brings no brake in SH, while a group that is there can stop the train
      Given the balise groups leave out track sections
      And the balise groups link each other with the emergency brake for a lost group
      And the train runs at 38 km/h in CTCS-2 SH
      And mark A is the next balise group
      When the next balise group is missing
      And the train runs to 30 m before mark A
      Then no brake stays applied until 150 m beyond mark A
      When a balise group sends an absolute stop
      Then the emergency brake is applied

  @onboard:8.7.7
  Rule: SH does not let the train run backward

    Scenario: The brake comes beyond 5 m, even with the handle set backward
      Given the train stands in CTCS-2 SH
      And the direction handle is set to backward
      When the train is pushed 4.5 m backward
      Then no brake stays applied
      When the train is pushed 1 m backward
      Then the emergency brake is applied

  @onboard:8.7.8
  Rule: SH does not react to a lost code

    Scenario Outline: <code> gives way to <signal> in SH
      Given the train runs at 30 km/h in CTCS-2 SH
      And the cab signal changes to code <code>
      When the rails carry <signal>
      Then no brake stays applied for 8 s
      And the DMI shows no code as the cab signal
      And the permitted speed stays 40 km/h

      Examples:
        | code | signal                     |
        | L    | no code                    |
        | L    | a low frequency of 25.7 Hz |
        | L    | a low frequency of 27.9 Hz |
        | HU   | no code                    |
