Feature: What the balise standard asks of an onboard

  @balise:7.1.6
  Rule: A telegram whose message counter is 254 fits no group's message

    Scenario Outline: Counters of <first> and <second> leave the message unused
      Given the train runs at 30 km/h in CTCS-3 FS
      When a balise group sends the plain text "sound", with message counter 251
      Then the DMI shows the text "sound"
      When a balise group sends the plain text "faulty", with "M_MCOUNT" set to <first> in balise 1, with "M_MCOUNT" set to <second> in balise 2
      Then the DMI does not show the text "faulty" for 3 s

      Examples:
        | first | second |
        | 254   | 254    |
        | 254   | 255    |
        | 255   | 254    |
        | 7     | 254    |

  @balise:7.1.7
  Rule: A group's message can be used when all its counters other than 255 agree

    Background:
      Given the train runs at 30 km/h in CTCS-3 FS

    Scenario Outline: Counters of <first> and <second> agree
      When a balise group sends the plain text "sound", with "M_MCOUNT" set to <first> in balise 1, with "M_MCOUNT" set to <second> in balise 2
      Then the DMI shows the text "sound"

      Examples:
        | first | second |
        | 7     | 7      |
        | 7     | 255    |
        | 255   | 7      |
        | 255   | 255    |

    Scenario: Counters of 7 and 8 do not
      When a balise group sends the plain text "sound", with message counter 7
      Then the DMI shows the text "sound"
      When a balise group sends the plain text "faulty", with "M_MCOUNT" set to 7 in balise 1, with "M_MCOUNT" set to 8 in balise 2
      Then the DMI does not show the text "faulty" for 3 s

    Scenario: A 255 between two other counters does not hide that they differ
      When a balise group sends the plain text "sound", from three balises, with message counter 7, with "M_MCOUNT" set to 255 in balise 2
      Then the DMI shows the text "sound"
      When a balise group sends the plain text "faulty", from three balises, with "M_MCOUNT" set to 7 in balise 1, with "M_MCOUNT" set to 8 in balise 3
      Then the DMI does not show the text "faulty" for 3 s

  @balise:7.2.5.4
  Rule: An NID_RADIO of all F makes the onboard dial the short number that it has stored

    Background:
      Given the train runs at 30 km/h in CTCS-3 OS

    Scenario: The short number is dialled
      When a balise group sends an order to open the session with RBC 2 by the short number
      Then the onboard dials the declared short number within 3 times the response time

    Scenario: Any other NID_RADIO is dialled as it stands
      When a balise group sends an order to open the session with RBC 2
      Then the onboard calls RBC 2 within 3 times the response time

  @balise:7.2.7.2
  Rule: A conditional order leaves a level that it lists alone, and otherwise changes level by its order of priority

    Scenario Outline: At CTCS-3, a list of <levels> changes nothing
      Given the train runs at 30 km/h in CTCS-3 FS
      When a balise group sends a conditional level transition order to <levels>
      Then the level stays CTCS-3 for 3 s
      When a balise group sends a conditional level transition order to CTCS-2
      Then the level is CTCS-2

      Examples:
        | levels                |
        | CTCS-3                |
        | CTCS-3 or else CTCS-2 |
        | CTCS-2 or else CTCS-3 |

    Scenario: At CTCS-2, a list that puts CTCS-3 first changes nothing
      Given the train runs at 30 km/h in CTCS-2 PS
      When a balise group sends a conditional level transition order to CTCS-3 or else CTCS-2
      Then the level stays CTCS-2 for 3 s
      And no brake stays applied

    Scenario: At CTCS-2, with a session open, a list of CTCS-3 alone leads there
      Given the train runs at 30 km/h in CTCS-2 FS
      And a balise group sends an order to open the session with the RBC
      And the onboard establishes a session with the RBC
      When a balise group sends a conditional level transition order to CTCS-3 or else CTCS-2
      Then the level stays CTCS-2 for 3 s
      When a balise group sends a conditional level transition order to CTCS-3
      Then the level is CTCS-3

    Scenario Outline: A list of <levels> leads to the first level that the onboard has
      Given the train runs at 30 km/h in CTCS-3 FS
      When a balise group sends a conditional level transition order to <levels>
      Then the level is CTCS-2

      Examples:
        | levels                |
        | CTCS-2 or else CTCS-4 |
        | CTCS-4 or else CTCS-2 |

  @balise:7.2.10.3
  Rule: With Q_MPOSITION = 1 the chainage rises in the group's nominal direction, and with 0 it falls

    Scenario Outline: Q_MPOSITION = <qualifier>, passed in the <direction> direction
      Given the train heads in the <direction> direction of the balise groups
      And the train runs at 60 km/h in CTCS-3 FS
      When a balise group sends a chainage of 123400 m with Q_MPOSITION = <qualifier>, for both directions
      And mark A is here
      And the train runs to 400 m beyond mark A
      Then the DMI shows a chainage that <trend> from 123400 m at mark A

      Examples:
        | qualifier | direction | trend |
        | 1         | nominal   | rises |
        | 1         | reverse   | falls |
        | 0         | nominal   | falls |
        | 0         | reverse   | rises |

  @balise:7.2.12.2
  Rule: Passing danger for shunting in SH brings the emergency brake

    Scenario Outline: At <level> the packet stops a shunting train, and its other aspect does not
      Given the train runs at 20 km/h in <level> SH
      When a balise group sends proceed for shunting
      Then no brake stays applied for 3 s
      When a balise group sends danger for shunting
      Then the emergency brake is applied

      Examples:
        | level  |
        | CTCS-3 |
        | CTCS-2 |

    Scenario Outline: At <level> it means nothing to a train in FS
      Given the train runs at 30 km/h in <level> FS
      When a balise group sends danger for shunting
      Then no brake stays applied for 3 s
      And the mode is FS

      Examples:
        | level  |
        | CTCS-3 |
        | CTCS-2 |

  @balise:7.2.16.2
  Rule: When the front leaves L_TSRarea, the service brake slows the train to 45 km/h and is then released

    Scenario: The train runs out of the area at 80 km/h
      Given the TSR information ends at signal 2
      And the train runs at 80 km/h in CTCS-2 FS
      When the train runs to 400 m before signal 2
      Then the full service brake stays released until 60 m before signal 2
      And the full service brake is applied before the front passes 20 m plus the response time of running beyond signal 2
      And the permitted speed is 45 km/h
      And no brake is applied when the speed falls to 45 km/h
      And the train's speed is above 0 km/h
