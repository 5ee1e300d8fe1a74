Feature: Neutral sections at CTCS-2

  @onboard:6.13.2.1
  Rule: The onboard passes a neutral section by itself, from what a balise group has sent

    Scenario Outline: The command covers the section that was sent, and there is none without it
      Given the train heads in the <direction> direction of the balise groups
      And distances are sent in steps of <step>
      And the train runs at <speed> km/h in CTCS-2 FS
      Then the neutral section command stays released for 3 s
      When the next balise group holds a neutral section from 900 m beyond the next balise group to 1100 m beyond the next balise group
      Then the neutral section command is applied before the front passes the start of the neutral section
      And the neutral section command stays applied until the end of the neutral section

      Examples:
        | speed | direction | step  |
        | 120   | nominal   | 1 m   |
        | 160   | reverse   | 10 cm |
        | 250   | reverse   | 10 m  |

    Scenario: A return to the initial conditions beyond a section leaves that section in force
      Given the train runs at 120 km/h in CTCS-2 FS
      And the next balise group holds a neutral section from 1600 m beyond the next balise group to 1700 m beyond the next balise group
      And the train passes the next balise group
      When the next balise group holds a return to the initial track conditions at 300 m beyond the end of the neutral section
      Then the neutral section command is applied before the front passes the start of the neutral section
      And the neutral section command stays applied until the end of the neutral section

  Rule: The prompt, the command and its end each have their place

    @onboard:6.13.2.2.a
    Scenario Outline: The spoken prompt comes 10 s before the section
      Given the train runs at <speed> km/h in CTCS-2 FS
      And the next balise group holds a neutral section from 16 s of running beyond the next balise group to 800 m beyond the next balise group
      When the train passes the next balise group
      Then the DMI plays the neutral section prompt when the max safe front passes 10 s of running before the start of the neutral section

      Examples:
        | speed |
        | 80    |
        | 160   |

    @onboard:6.13.2.2.b
    Scenario Outline: The command comes the declared time before the section
      Given the train runs at <speed> km/h in CTCS-2 FS
      And the next balise group holds a neutral section from 16 s of running beyond the next balise group to 800 m beyond the next balise group
      When the train passes the next balise group
      Then the neutral section command is applied when the max safe front passes the declared neutral_section_lead_s of running before the start of the neutral section

      Examples:
        | speed |
        | 80    |
        | 160   |

    @onboard:6.13.2.2.c
    Scenario: The command ends the declared distance beyond the section
      Given the train runs at 160 km/h in CTCS-2 FS
      And the next balise group holds a neutral section from 700 m beyond the next balise group to 800 m beyond the next balise group
      And the train passes the next balise group
      When the driver aims for 60 km/h
      And the neutral section command is applied within 60 s
      And the train runs to the start of the neutral section
      Then the neutral section command is released when the min safe front passes the declared neutral_section_clear_m beyond the end of the neutral section

  Rule: The onboard selects itself in place of the track magnets from the announcement of a section until 1000 m beyond its end

    Background:
      Given the train runs at 100 km/h in CTCS-2 FS
      And the next balise group holds a neutral section from 600 m beyond the next balise group to 700 m beyond the next balise group

    @onboard:6.13.2.3.a
    Scenario: The selection comes with the announcement
      Then the ATP neutral section selection stays released until the next balise group
      When the train passes the next balise group
      Then the ATP neutral section selection is applied

    @onboard:6.13.2.3.b
    Scenario: The selection ends 1000 m beyond the section
      When the train runs to the start of the neutral section
      Then the ATP neutral section selection stays applied until 950 m beyond the end of the neutral section
      And the ATP neutral section selection is released before the front passes 1050 m plus the response time of running beyond the end of the neutral section
