Feature: Telling the driver on which side the platform is

  @onboard:6.15.1
  Rule: A balise group's platform information is given by voice and by an icon, except in SH

    Scenario Outline: The side that was sent is spoken and shown
      Given the train runs at 20 km/h in <level> <mode>
      When a balise group sends a platform on the <side>
      Then the DMI plays the <side> platform prompt within 2 times the response time
      And the DMI does not play the <other> platform prompt
      When the driver stops the train
      Then the DMI shows the platform icon on the <side> within the response time plus 1 s
      And the DMI does not play the <other> platform prompt

      Examples:
        | level  | mode | side  | other |
        | CTCS-3 | FS   | left  | right |
        | CTCS-3 | CO   | right | left  |
        | CTCS-3 | OS   | left  | right |
        | CTCS-2 | FS   | right | left  |
        | CTCS-2 | PS   | left  | right |

    Scenario Outline: Nothing is given in SH
      Given the train runs at 20 km/h in <level> SH
      When a balise group sends a platform on the left
      And the driver stops the train
      Then the DMI does not show the platform icon for 3 s
      And the DMI does not play the left platform prompt
      And the mode is SH

      Examples:
        | level  |
        | CTCS-3 |
        | CTCS-2 |

  @onboard:6.15.2
  Rule: The side is spoken twice on receipt, and twice more at a stop within its range. There the icon flashes three times at 1 Hz and stays lit until the train starts

    Scenario Outline: Two prompts on receipt, and no icon on the move
      Given the train runs at 30 km/h in <level> FS
      When a balise group sends a platform on the left
      Then the DMI plays the left platform prompt within 2 times the response time
      And the DMI does not show the platform icon
      And the DMI plays the left platform prompt within 10 s
      And the DMI does not play the left platform prompt for 6 s

      Examples:
        | level  |
        | CTCS-3 |
        | CTCS-2 |

    Scenario Outline: Two prompts and the icon at the stop, and no icon after it
      Given the train runs at 30 km/h in <level> FS
      And a balise group sends a platform on the right
      And the DMI plays the right platform prompt within 2 times the response time
      And the DMI plays the right platform prompt within 10 s
      When the driver stops the train
      Then the platform icon flashes 3 times at 1 Hz on the right, and then stays lit
      And the DMI plays the right platform prompt
      And the DMI plays the right platform prompt within 10 s
      And the DMI does not play the right platform prompt for 4 s
      And the DMI shows the platform icon on the right
      When the driver brings the speed to 5 km/h
      Then the DMI no longer shows the platform icon for 3 s

      Examples:
        | level  |
        | CTCS-3 |
        | CTCS-2 |

    Scenario: A stop before the range, in it, and beyond it
      Given the train runs at 30 km/h in CTCS-3 FS
      And a balise group sends a platform on the left from 250 m ahead to 350 m ahead
      And the DMI plays the left platform prompt within 2 times the response time
      And the DMI plays the left platform prompt within 10 s
      When the driver stops the train at 30 m before the start of the text
      Then the DMI does not show the platform icon for 3 s
      And the DMI does not play the left platform prompt
      When the driver stops the train at 30 m beyond the start of the text
      Then the DMI shows the platform icon on the left within the response time plus 1 s
      And the DMI plays the left platform prompt
      And the DMI plays the left platform prompt within 10 s
      When the driver stops the train at 30 m beyond the end of the text
      Then the DMI does not show the platform icon for 3 s
      And the DMI does not play the left platform prompt
