Feature: Running with a failed unit or a faulty balise group

  A unit has failed when neither of its channels works.

  @onboard:10.3.1
  Rule: At CTCS-2 too, an announced group that is missing or inconsistent brings its linking reaction

    Scenario Outline: The linking asks for <reaction>, and the group <fault>
      Given the balise groups link each other with <reaction> for a lost group
      And the train runs at 40 km/h in CTCS-2 FS
      And mark A is the next balise group
      When the next balise group <fault>
      And the train runs to 60 m before mark A
      Then <outcome> 150 m beyond mark A

      Examples:
        | reaction            | fault                                        | outcome                                                   |
        | the emergency brake | is missing                                   | the emergency brake is applied before the front passes    |
        | the emergency brake | holds nothing special, with balise 2 missing | the emergency brake is applied before the front passes    |
        | the service brake   | is missing                                   | the full service brake is applied before the front passes |
        | the service brake   | holds nothing special, with balise 2 missing | the full service brake is applied before the front passes |
        | no reaction         | is missing                                   | no brake stays applied until                              |

  @onboard:10.3.2
  Rule: With no linking in use, an inconsistent group brings the full service brake, which goes by itself at the stop

    Scenario Outline: In <level> <mode>, a sound group passes and one <flaw> does not
      Given the train runs at 30 km/h in <level> <mode>
      When a balise group sends nothing special, with message counter 7
      Then no brake stays applied for 2 s plus the response time
      When a balise group sends nothing special, with message counter 7, <flaw>
      Then the full service brake is applied within 2 s plus the response time
      And the full service brake is released when the train stands

      Examples:
        | level  | mode | flaw                                 |
        | CTCS-3 | FS   | with "M_MCOUNT" set to 8 in balise 2 |
        | CTCS-2 | PS   | with "M_MCOUNT" set to 8 in balise 2 |
        | CTCS-2 | PS   | with balise 2 missing                |

  @onboard:10.3.3
  Rule: At CTCS-3, the brake for two linked groups lost in a row holds until the train stands

    Scenario: The train is stopped, its MA is cut back, and the RBC is asked for a new one
      Given the train runs at 100 km/h in CTCS-3 FS
      And the RBC sends linking with no reaction for a lost group
      And mark A is the next balise group
      When the second next balise group is missing
      And the next balise group is missing
      And the train runs to 900 m beyond mark A
      Then the full service brake is applied before the front passes 1200 m beyond mark A
      And the full service brake stays applied until the train stands
      And the onboard sends a report of deleted track data within 2 s plus the response time
      And the permitted speed is 0 km/h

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
        | CO   | 20    |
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
        | CTCS-3 | OS   | 30    |
        | CTCS-3 | SH   | 30    |
        | CTCS-2 | FS   | 60    |
        | CTCS-2 | PS   | 30    |

  @onboard:10.7
  Rule: Odometry that cannot be used stops the train, and the DMI gives an alarm

    Scenario Outline: In <level> <mode>, <failure>
      Given the train runs at <speed> km/h in <level> <mode>
      Then no brake stays applied
      And the DMI does not report an odometry failure
      When <failure>
      Then some brake is applied
      And the DMI reports an odometry failure
      And some brake stays applied until the train stands

      Examples:
        | level  | mode | speed | failure                                 |
        | CTCS-3 | FS   | 60    | both channels of the odometry unit fail |
        | CTCS-3 | FS   | 60    | every speed sensor goes dead            |
        | CTCS-3 | SH   | 30    | every speed sensor goes dead            |
        | CTCS-2 | FS   | 60    | both channels of the odometry unit fail |
        | CTCS-2 | FS   | 60    | every speed sensor goes dead            |
        | CTCS-2 | PS   | 30    | every speed sensor goes dead            |
