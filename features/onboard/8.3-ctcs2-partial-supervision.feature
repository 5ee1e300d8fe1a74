Feature: CTCS-2 partial supervision (PS)

  @onboard:8.3.1 @onboard:8.3.4.1
  Rule: With a proceed code and no line data, PS holds the train to a fixed ceiling that follows the code

    Scenario: The ceiling is supervised, and falls with the code
      Given the train runs at 43 km/h in CTCS-2 PS
      Then the permitted speed is 45 km/h
      When the driver aims for 70 km/h
      Then the full service brake is applied within 10 s
      When the rails carry code HU
      Then the permitted speed is 0 km/h within 3.5 s plus the response time

  @onboard:8.3.4.2
  Rule: Table 11: each code has its permitted speed, its SBI and its EBI in PS

    Scenario Outline: Code <code> allows <permitted> km/h in PS
      Given the train runs at <start> km/h in CTCS-2 PS
      When the cab signal changes to code <code>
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
        | UUS  | 43    | 45        | 49        | 51       | 54        | 56       |
        | L5   | 43    | 45        | 49        | 51       | 54        | 56       |
        | L4   | 43    | 45        | 49        | 51       | 54        | 56       |
        | L3   | 43    | 45        | 49        | 51       | 54        | 56       |
        | L2   | 43    | 45        | 49        | 51       | 54        | 56       |
        | L    | 43    | 45        | 49        | 51       | 54        | 56       |
        | LU2  | 43    | 45        | 49        | 51       | 54        | 56       |
        | LU   | 43    | 45        | 49        | 51       | 54        | 56       |
        | U2   | 43    | 45        | 49        | 51       | 54        | 56       |
        | U    | 43    | 45        | 49        | 51       | 54        | 56       |
        | U2S  | 43    | 45        | 49        | 51       | 54        | 56       |
        | HB   | 42    | 40        | 44        | 46       | 49        | 51       |

    Scenario Outline: Code <code> allows nothing in PS
      Given the train runs at 40 km/h in CTCS-2 PS
      When the rails carry code <code>
      Then the full service brake is applied within 3.5 s plus the response time
      And the permitted speed is 0 km/h
      And the emergency brake is <emergency> until the train stands

      Examples:
        | code | emergency |
        | HU   | released  |
        | H    | applied   |

    Scenario Outline: A start on <signal> keeps the full service brake on until a code comes
      Given the rails carry <signal>
      And the train stands in CTCS-2 PS
      Then the full service brake is applied for 3 s
      And the permitted speed is 0 km/h
      And the emergency brake stays released
      When the rails carry code L
      Then the permitted speed is 45 km/h within 3.5 s plus the response time

      Examples:
        | signal                     |
        | no code                    |
        | a low frequency of 25.7 Hz |
        | a low frequency of 27.9 Hz |

    Scenario Outline: In PS, <code> gives way to <signal>
      Given the train runs at 40 km/h in CTCS-2 PS
      And the cab signal changes to code <code>
      When the rails carry <signal>
      Then the full service brake is applied within 4.8 s plus the response time
      And the emergency brake stays released for 3 s

      Examples:
        | code | signal                     |
        | L    | no code                    |
        | L    | a low frequency of 25.7 Hz |
        | L    | a low frequency of 27.9 Hz |
        | U2   | no code                    |

    Scenario Outline: In PS, the stop code <code> gives way to <signal>
      Given the train runs at 40 km/h in CTCS-2 PS
      And the cab signal changes to code <code>
      When the rails carry <signal>
      Then the emergency brake is applied within 4.8 s plus the response time

      Examples:
        | code | signal                     |
        | HU   | no code                    |
        | HU   | a low frequency of 25.7 Hz |
        | HU   | a low frequency of 27.9 Hz |

    Scenario Outline: After <code> the limit of <limit> km/h lasts for at most 1500 m without a code
      Given the train runs at 43 km/h in CTCS-2 PS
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
        | UUS  | 45    |

    Scenario: In PS the distance without a code counts from the loss of UU, also 1600 m into the run
      Given the train runs at 43 km/h in CTCS-2 PS
      And the train runs to 1600 m ahead
      And the cab signal changes to code UU
      When the cab signal changes to no code
      Then the permitted speed stays 45 km/h
      And no brake stays applied

  @onboard:8.3.5
  Rule: PS takes TSRs and supervises them

    Scenario: A TSR under the ceiling binds in PS
      Given the train runs at 15 km/h in CTCS-2 PS
      When a balise group sends a CTCS-2 TSR of 25 km/h from 150 m ahead to 600 m ahead
      And the train runs to the start of the TSR
      Then the permitted speed is 25 km/h
      When the driver brings the indicated speed to 29 km/h
      Then no brake stays applied
      When the driver brings the indicated speed to 31 km/h
      Then the full service brake is applied

  @onboard:8.3.6
  Rule: PS carries out the linking reaction for a lost group

    Scenario Outline: A lost group brings <reaction> in PS
      Given the balise groups leave out track sections
      And the balise groups link each other with <reaction> for a lost group
      And the train runs at 38 km/h in CTCS-2 PS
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
