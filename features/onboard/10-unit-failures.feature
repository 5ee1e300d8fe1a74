Feature: Running with a failed unit

  A unit has failed when neither of its channels works.

  @onboard:10.4
  Rule: A failed BTM stops the train, and the DMI gives an alarm

    Scenario Outline: The BTM fails in <level> <mode>
      Given the train runs at <speed> km/h in <level> <mode>
      Then no brake stays applied
      And the DMI does not report a BTM failure
      When both channels of the BTM fail
      Then some brake is applied
      And the DMI reports a BTM failure
      And some brake stays applied until the train stands

      Examples:
        | level  | mode | speed |
        | CTCS-3 | FS   | 120   |
        | CTCS-3 | OS   | 30    |
        | CTCS-3 | SH   | 30    |
        | CTCS-2 | FS   | 60    |
        | CTCS-2 | PS   | 30    |

    Scenario: A BTM with no antenna left has failed too
      Given the train runs at 60 km/h in CTCS-3 FS
      When both channels of the balise antenna fail
      Then some brake is applied
      And the DMI reports a fault of the balise antenna
      And some brake stays applied until the train stands

  @onboard:10.5
  Rule: At CTCS-2, the failure of both TCRs stops the train, and the DMI gives an alarm

    Scenario Outline: One TCR fails and then the other, in <mode>
      Given the train runs at <speed> km/h in CTCS-2 <mode>
      When channel 1 of the TCR fails
      Then no brake stays applied for 6 s
      When channel 2 of the TCR fails
      Then some brake is applied
      And the DMI reports a TCR failure
      And some brake stays applied until the train stands

      Examples:
        | mode | speed |
        | FS   | 80    |
        | PS   | 30    |
        | OS   | 20    |
        | SH   | 30    |
        | CS   | 60    |

  @onboard:10.6
  Rule: Losing the link to the DMI stops the train with the full service brake

    Scenario Outline: The link is lost in <level> <mode>
      Given the train runs at <speed> km/h in <level> <mode>
      Then no brake stays applied
      When both channels of the DMI fail
      Then the full service brake is applied until the train stands

      Examples:
        | level  | mode | speed |
        | CTCS-3 | FS   | 120   |
        | CTCS-3 | CO   | 30    |
        | CTCS-2 | FS   | 60    |
        | CTCS-2 | PS   | 30    |

  @onboard:10.7
  Rule: Odometry that cannot be used stops the train, and the DMI gives an alarm

    Scenario Outline: At <level>, <failure>
      Given the train runs at 60 km/h in <level> FS
      Then no brake stays applied
      And the DMI does not report an odometry failure
      When <failure>
      Then some brake is applied
      And the DMI reports an odometry failure
      And some brake stays applied until the train stands

      Examples:
        | level  | failure                                 |
        | CTCS-3 | both channels of the odometry unit fail |
        | CTCS-3 | every speed sensor goes dead            |
        | CTCS-2 | both channels of the odometry unit fail |
        | CTCS-2 | every speed sensor goes dead            |
