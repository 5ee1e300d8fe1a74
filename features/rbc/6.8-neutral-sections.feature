Feature: Neutral sections

  @rbc:6.8
  Rule: An MA that reaches into a neutral section comes with that section as a track condition

    Scenario Outline: On each track and in each direction
      Given the RBC is in service
      And interval AB-<track> is worked in the <direction> direction
      And block <track>-24 is occupied
      And route <starter>-out is set
      And train 1 starts in FS 100 m before signal <starter>
      When block <track>-24 is free
      Then the MA of train 1 ends at signal <home>
      And train 1 holds a neutral section from <start> m to <end> m

      Examples:
        | track | direction | starter | home | start | end   |
        | I     | down      | A-XI    | B-X  | 24350 | 24650 |
        | II    | up        | B-SII   | A-S  | 24650 | 24350 |
        | I     | up        | B-SI    | A-SF | 24650 | 24350 |
        | II    | down      | A-XII   | B-XF | 24350 | 24650 |
