Feature: Receiving the track circuit

  @onboard:6.6.1
  Rule: The onboard receives every ZPW-2000 code, on each of the four carriers

    Scenario Outline: <low> Hz on <carrier> Hz is code <code>
      Given the rails carry no code
      And the train stands in CTCS-2 SB
      And the driver enters "<group>" as the carrier group
      When the rails carry a carrier of <carrier> Hz
      And the rails carry a low frequency of <low> Hz
      Then the DMI shows code <code> as the cab signal within 3.5 s plus the response time

      Examples:
        | code | low  | carrier | group |
        | L5   | 21.3 | 1700    | down  |
        | L4   | 23.5 | 2000    | up    |
        | L3   | 10.3 | 2300    | down  |
        | L2   | 12.5 | 2600    | up    |
        | L    | 11.4 | 1700    | down  |
        | LU   | 13.6 | 2000    | up    |
        | LU2  | 15.8 | 2300    | down  |
        | U    | 16.9 | 2600    | up    |
        | U2   | 14.7 | 1700    | down  |
        | U2S  | 20.2 | 2000    | up    |
        | UU   | 18.0 | 2300    | down  |
        | UUS  | 19.1 | 2600    | up    |
        | HB   | 24.6 | 1700    | down  |
        | HU   | 26.8 | 2000    | up    |
        | H    | 29.0 | 2300    | down  |

    Scenario Outline: <low> Hz is no code
      Given the train stands in CTCS-2 SB
      And the DMI shows code L5 as the cab signal
      When the rails carry a low frequency of <low> Hz
      Then the DMI shows no code as the cab signal within 4.8 s plus the response time

      Examples:
        | low  |
        | 25.7 |
        | 27.9 |

  @onboard:6.6.2.a
  Rule: Outside FS the driver selects the up or the down carriers, and only those are received

    Scenario Outline: In <mode> the up carriers are selected, and then the down ones again
      Given the train stands in CTCS-2 <mode>
      When the driver enters "up" as the carrier group
      Then the DMI shows no code as the cab signal within 4.8 s plus the response time
      When the rails carry a carrier of 2600 Hz
      Then the DMI shows code <code> as the cab signal within 3.5 s plus the response time
      When the driver enters "down" as the carrier group
      Then the DMI shows no code as the cab signal within 4.8 s plus the response time

      Examples:
        | mode | code |
        | SB   | L5   |
        | PS   | L5   |
        | CO   | HB   |
        | OS   | HU   |
        | SH   | L5   |
        | CS   | L5   |

  @onboard:6.6.2.b
  Rule: Carriers that the balises announce take precedence over the driver's choice, and are switched to in time

    Scenario: The line changes to the up carriers and back, and the code is never lost
      Given the line has the up carriers from signal 2
      And the line has the down carriers from signal 3
      And the train runs at 80 km/h in CTCS-2 FS
      When the train runs to signal 2
      Then no brake stays applied for 8 s
      And the DMI shows code L5 as the cab signal
      When the train runs to signal 3
      Then no brake stays applied for 8 s
      And the DMI shows code L5 as the cab signal

  @onboard:6.6.2.c
  Rule: A carrier other than the one that the balises announce brings a safe reaction

    Scenario Outline: The rails carry <carrier> Hz where 1700 Hz is announced
      Given the train runs at 30 km/h in CTCS-2 FS
      When the rails carry a carrier of 1700 Hz
      Then no brake stays applied for 6 s
      When the rails carry a carrier of <carrier> Hz
      Then some brake is applied within 4.8 s plus the response time

      Examples:
        | carrier |
        | 2300    |
        | 2000    |

  @onboard:10.2
  Rule: A failed track circuit leads to the safe side

    Scenario Outline: The rails carry <signal> in <mode>, and the train is stopped
      Given the train runs at 40 km/h in CTCS-2 <mode>
      When the rails carry <signal>
      Then some brake is applied within 4.8 s plus the response time
      And some brake stays applied until the train stands

      Examples:
        | mode | signal                     |
        | FS   | no code                    |
        | FS   | a low frequency of 22.4 Hz |
        | FS   | a carrier of 1850 Hz       |
        | PS   | no code                    |
        | CS   | no code                    |

  @onboard:12.1.a
  Rule: A change of code takes effect within 3.5 s, and a loss of code within 4.8 s

    Scenario Outline: <before> changes to <after> in <mode>
      Given the train runs at 30 km/h in CTCS-2 <mode>
      And the cab signal changes to <before>
      When the rails carry <after>
      Then the DMI shows <after> as the cab signal within <limit> s

      Examples:
        | mode | before  | after   | limit |
        | FS   | code L5 | code LU | 3.5   |
        | FS   | code U  | code L  | 3.5   |
        | PS   | code L  | code HU | 3.5   |
        | FS   | code L5 | no code | 4.8   |
        | PS   | code HU | no code | 4.8   |

    Scenario Outline: The brake for <signal> comes within <limit> s
      Given the train runs at 30 km/h in CTCS-2 PS
      When the rails carry <signal>
      Then the full service brake is applied within <limit> s

      Examples:
        | signal  | limit |
        | code HU | 3.5   |
        | no code | 4.8   |

    Scenario: A gap shorter than the 4 s of table C.1 is not yet a loss
      Given the train runs at 30 km/h in CTCS-2 PS
      When the rails carry no code
      Then no brake stays applied for 3 s
      And the full service brake is applied within 1.8 s

    Scenario: Short gaps do not add up to a loss
      Given the train runs at 30 km/h in CTCS-2 PS
      When the rails carry no code
      And the bench waits 0.4 s
      And the rails follow the signals again
      Then no brake stays applied for 6 s
      When the rails carry no code
      Then no brake stays applied for 3 s
      And the full service brake is applied within 1.8 s
