Feature: CTCS-2 cab signal mode (CS)

  @onboard:8.8.1 @onboard:8.8.4.1
  Rule: CS shows the cab signal, supervises a ceiling of at most 80 km/h that follows it, and stops a train that passes a stop signal

    Scenario: The ceiling is supervised, and falls with the code
      Given the train runs at 78 km/h in CTCS-2 CS
      Then the DMI shows code L5 as the cab signal
      And the permitted speed is 80 km/h
      When the driver aims for 100 km/h
      Then the full service brake is applied within 10 s
      When the rails carry code UU
      Then the permitted speed is 45 km/h within 3.5 s plus the response time

    Scenario Outline: Beyond a stop signal the rails carry <code>
      Given the rails carry code HU
      And the train runs at 18 km/h in CTCS-2 CS
      When the rails carry <code>
      Then the emergency brake is applied within 4.8 s plus the response time

      Examples:
        | code    |
        | code H  |
        | no code |

  @onboard:8.8.4.2
  Rule: Table 17: each code has its permitted speed, its SBI and its EBI in CS

    Scenario Outline: Code <code> allows <permitted> km/h in CS
      Given the rails carry code <code>
      And the train runs at <start> km/h in CTCS-2 CS
      Then the permitted speed is <permitted> km/h
      When the driver brings the indicated speed to <under SBI> km/h
      Then no brake stays applied
      When the driver brings the indicated speed to <over SBI> km/h
      Then the full service brake is applied
      When the driver brings the indicated speed to <under EBI> km/h
      Then the emergency brake stays released
      When the driver brings the indicated speed to <over EBI> km/h
      Then the emergency brake is applied

      Examples:
        | code | start | permitted | under SBI | over SBI | under EBI | over EBI |
        | UU   | 43    | 45        | 49        | 51       | 54        | 56       |
        | L5   | 78    | 80        | 84        | 86       | 89        | 91       |
        | L4   | 78    | 80        | 84        | 86       | 89        | 91       |
        | L3   | 78    | 80        | 84        | 86       | 89        | 91       |
        | L2   | 78    | 80        | 84        | 86       | 89        | 91       |
        | L    | 78    | 80        | 84        | 86       | 89        | 91       |
        | LU2  | 78    | 80        | 84        | 86       | 89        | 91       |
        | LU   | 78    | 80        | 84        | 86       | 89        | 91       |
        | U2   | 78    | 80        | 84        | 86       | 89        | 91       |
        | U    | 78    | 80        | 84        | 86       | 89        | 91       |
        | U2S  | 78    | 80        | 84        | 86       | 89        | 91       |
        | UUS  | 78    | 80        | 84        | 86       | 89        | 91       |
        | HU   | 18    | 20        | 24        | 26       | 29        | 31       |
        | HB   | 18    | 20        | 24        | 26       | 29        | 31       |

    Scenario Outline: Entering code <code> at speed brings the service brake down to <permitted> km/h, and no emergency brake
      Given the train runs at 78 km/h in CTCS-2 CS
      When the rails carry code <code>
      Then the full service brake is applied within 3.5 s plus the response time
      And the emergency brake stays released
      And the train's speed is below <permitted> km/h within 40 s
      And the emergency brake stays released

      Examples:
        | code | permitted |
        | UU   | 45        |
        | HU   | 20        |
        | HB   | 20        |

    Scenario Outline: The rails carry <code>, which allows nothing in CS
      Given the train runs at 40 km/h in CTCS-2 CS
      When the rails carry <code>
      Then the permitted speed is 0 km/h within 4.8 s plus the response time
      And the <brake> is applied until the train stands

      Examples:
        | code    | brake              |
        | code H  | emergency brake    |
        | no code | full service brake |

    Scenario: Under HU the prompt comes after 150 m and the brake after 200 m
      Given the rails carry code HU
      And the train runs at 18 km/h in CTCS-2 CS
      And the driver ignores the vigilance prompt
      When the driver presses the vigilance key
      And mark A is here
      Then the DMI does not play the vigilance prompt until 144 m beyond mark A
      And the DMI plays the vigilance prompt before the front passes 155 m plus 2 times the response time of running beyond mark A
      And the emergency brake stays released until 192 m beyond mark A
      And the emergency brake is applied before the front passes 207 m plus 2 times the response time of running beyond mark A

    Scenario: Under HU the prompt comes after 50 s and the brake after 60 s, and its release needs the vigilance key
      Given the rails carry code HU
      And the train runs at 5 km/h in CTCS-2 CS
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

    Scenario: Under HU a driver who answers each prompt runs on
      Given the rails carry code HU
      And the train runs at 18 km/h in CTCS-2 CS
      When the train runs to 180 m ahead
      Then no brake stays applied until 60 m ahead
      And the DMI plays the vigilance prompt

    Scenario: A proceed code needs no confirmation, and the next HU starts the count afresh
      Given the rails carry code HU
      And the train runs at 18 km/h in CTCS-2 CS
      And the driver ignores the vigilance prompt
      And the driver presses the vigilance key
      When the cab signal changes to code L
      Then no brake stays applied until 250 m ahead
      When the cab signal changes to code HU
      Then the emergency brake stays released until 150 m ahead
      And the emergency brake is applied before the front passes 57 m plus 2 times the response time of running ahead

  @onboard:8.8.5
  Rule: CS takes no TSR

    Scenario: A TSR of 20 km/h changes nothing in CS, while the same kind of group can stop the train
      Given the train runs at 35 km/h in CTCS-2 CS
      When a balise group sends a CTCS-2 TSR of 20 km/h
      Then the permitted speed stays 80 km/h for 2 times the response time
      And no brake stays applied
      When a balise group sends an absolute stop
      Then the emergency brake is applied

  @onboard:8.8.6
  Rule: CS takes no linking

    Scenario: A lost group brings no brake in CS, while a group that is there can stop the train
      Given the balise groups leave out track sections
      And the balise groups link each other with the emergency brake for a lost group
      And the train runs at 38 km/h in CTCS-2 CS
      And mark A is the next balise group
      When the next balise group is missing
      And the train runs to 30 m before mark A
      Then no brake stays applied until 150 m beyond mark A
      When a balise group sends an absolute stop
      Then the emergency brake is applied

  @onboard:8.8.7.1
  Rule: In CS the limit of UU or UUS outlasts the code by at most 1500 m, and then the full service brake comes

    Scenario Outline: After <code> the limit of <limit> km/h lasts for at most 1500 m without a code
      Given the train runs at 43 km/h in CTCS-2 CS
      And the cab signal changes to code <code>
      And mark A is here
      When the cab signal changes to no code
      Then the permitted speed stays <limit> km/h
      And no brake stays applied
      And the full service brake is applied before the front passes 1530 m plus 4.8 s of running plus the response time of running beyond mark A
      And the permitted speed is 0 km/h
      And the emergency brake stays released

      Examples:
        | code | limit |
        | UU   | 45    |
        | UUS  | 80    |

    Scenario: In CS the distance without a code counts from the loss of UU, also 1600 m into the run
      Given the train runs at 43 km/h in CTCS-2 CS
      And the train runs to 1600 m ahead
      And the cab signal changes to code UU
      When the cab signal changes to no code
      Then the permitted speed stays 45 km/h
      And no brake stays applied

  @onboard:8.8.7.2
  Rule: In CS a lost HB leaves 20 km/h, with a prompt every 150 m or 50 s and a confirmation due within 200 m or 60 s

    Scenario: The ceiling stays at 20 km/h
      Given the rails carry code HB
      And the train runs at 18 km/h in CTCS-2 CS
      And the cab signal changes to no code
      Then the permitted speed stays 20 km/h for 2 times the response time
      And no brake stays applied

    Scenario: After HB the prompt comes after 150 m and the brake after 200 m
      Given the rails carry code HB
      And the train runs at 18 km/h in CTCS-2 CS
      And the cab signal changes to no code
      And the driver ignores the vigilance prompt
      When the driver presses the vigilance key
      And mark A is here
      Then the DMI does not play the vigilance prompt until 144 m beyond mark A
      And the DMI plays the vigilance prompt before the front passes 155 m plus 2 times the response time of running beyond mark A
      And the emergency brake stays released until 192 m beyond mark A
      And the emergency brake is applied before the front passes 207 m plus 2 times the response time of running beyond mark A

    Scenario: After HB the prompt comes after 50 s and the brake after 60 s, and its release needs the vigilance key
      Given the rails carry code HB
      And the train runs at 5 km/h in CTCS-2 CS
      And the cab signal changes to no code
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

    Scenario: After HB a driver who answers each prompt runs on
      Given the rails carry code HB
      And the train runs at 18 km/h in CTCS-2 CS
      And the cab signal changes to no code
      When the train runs to 180 m ahead
      Then no brake stays applied until 60 m ahead
      And the DMI plays the vigilance prompt

  @onboard:8.8.7.3
  Rule: In CS a loss of HU or H brings the emergency brake

    Scenario Outline: In CS, <code> gives way to <signal>
      Given the train runs at 18 km/h in CTCS-2 CS
      And the cab signal changes to code <code>
      When the rails carry <signal>
      Then the emergency brake is applied within 4.8 s plus the response time

      Examples:
        | code | signal                     |
        | HU   | no code                    |
        | HU   | a low frequency of 25.7 Hz |
        | HU   | a low frequency of 27.9 Hz |

    Scenario: The emergency brake stays on when H goes
      Given the rails carry code H
      And the train stands in CTCS-2 CS
      When the cab signal changes to no code
      Then the emergency brake stays applied for 2 times the response time

  @onboard:8.8.7.4
  Rule: In CS a loss of any other code brings the full service brake

    Scenario Outline: In CS, the proceed code <code> gives way to <signal>
      Given the train runs at 60 km/h in CTCS-2 CS
      And the cab signal changes to code <code>
      When the rails carry <signal>
      Then the full service brake is applied within 4.8 s plus the response time
      And the emergency brake stays released for 3 s

      Examples:
        | code | signal                     |
        | L    | no code                    |
        | L    | a low frequency of 25.7 Hz |
        | L    | a low frequency of 27.9 Hz |
        | L5   | no code                    |
        | LU   | no code                    |
        | U    | no code                    |
        | U2   | no code                    |
        | U2S  | no code                    |

  @onboard:8.8.8
  Rule: In CS the balises do not steer the choice of carrier

    Scenario: The line changes to the up carriers, and the code comes back only when the driver selects them
      Given the line has the up carriers from signal 1
      And the train runs at 70 km/h in CTCS-2 CS
      When the train runs to signal 1
      Then the DMI shows no code as the cab signal within 4.8 s plus the response time
      When the driver stops the train
      And the driver enters "up" as the carrier group
      Then the DMI shows code L5 as the cab signal within 3.5 s plus the response time
