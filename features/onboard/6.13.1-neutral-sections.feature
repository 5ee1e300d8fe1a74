Feature: Neutral sections at CTCS-3

  @onboard:6.13.1.1
  Rule: The onboard passes a neutral section by itself, from what the RBC has sent

    Scenario Outline: The command covers the section that was sent, and there is none without it
      Given the train heads in the <direction> direction of the balise groups
      And distances are sent in steps of <step>
      And the train runs at 80 km/h in CTCS-3 FS
      Then the neutral section command stays released for 2 times the response time
      When the RBC sends a neutral section from 400 m ahead to 600 m ahead
      Then the neutral section command is applied before the front passes the start of the neutral section
      And the neutral section command stays applied until the end of the neutral section

      Examples:
        | direction | step  |
        | nominal   | 1 m   |
        | reverse   | 10 cm |
        | reverse   | 10 m  |

    Scenario: A return to the initial conditions beyond a section leaves that section in force
      Given the train runs at 80 km/h in CTCS-3 FS
      And the RBC sends a neutral section from 500 m ahead to 600 m ahead
      And the bench waits the response time
      When the RBC sends a return to the initial track conditions at 300 m beyond the end of the neutral section
      Then the neutral section command is applied before the front passes the start of the neutral section
      And the neutral section command stays applied until the end of the neutral section

    Scenario: A later message with a section further on leaves the nearer one in force
      Given the train runs at 120 km/h in CTCS-3 FS
      And mark A is 800 m ahead
      And the RBC sends a neutral section from mark A to 100 m beyond mark A
      And the bench waits the response time
      When the RBC sends a neutral section from 2000 m beyond mark A to 2100 m beyond mark A
      Then the neutral section command is applied before the front passes mark A
      And the neutral section command stays applied until 100 m beyond mark A
      When the train runs to 100 m before the start of the neutral section
      Then the neutral section command is applied before the front passes the start of the neutral section
      And the neutral section command stays applied until the end of the neutral section

    Scenario: A section that is sent again with a later end is covered to that end
      Given the train runs at 120 km/h in CTCS-3 FS
      And mark A is 800 m ahead
      And the RBC sends a neutral section from mark A to 100 m beyond mark A
      And the bench waits the response time
      When the RBC sends a neutral section from mark A to the declared neutral_section_clear_m plus 400 m beyond mark A
      Then the neutral section command is applied before the front passes mark A
      And the neutral section command stays applied until the end of the neutral section

  Rule: The prompt, the command and its end each have their place

    @onboard:6.13.1.2.a
    Scenario Outline: The spoken prompt comes 10 s before the section
      Given the train runs at <speed> km/h in CTCS-3 FS
      When the RBC sends a neutral section from 16 s of running ahead to 900 m ahead
      Then the DMI plays the neutral section prompt when the max safe front passes 10 s of running before the start of the neutral section

      Examples:
        | speed |
        | 60    |
        | 160   |

    @onboard:6.13.1.2.b
    Scenario Outline: The command comes the declared time before the section
      Given the train runs at <speed> km/h in CTCS-3 FS
      When the RBC sends a neutral section from 16 s of running ahead to 900 m ahead
      Then the neutral section command is applied when the max safe front passes the declared neutral_section_lead_s of running before the start of the neutral section

      Examples:
        | speed |
        | 60    |
        | 160   |

    @onboard:6.13.1.2.c
    Scenario: The command ends the declared distance beyond the section
      Given the train runs at 40 km/h in CTCS-3 FS
      And the RBC sends linking
      When the RBC sends a neutral section from 200 m ahead to 300 m ahead
      And the neutral section command is applied within 30 s
      Then the neutral section command is released when the min safe front passes the declared neutral_section_clear_m beyond the end of the neutral section

  @onboard:6.13.1.3
  Rule: At CTCS-3 the onboard always selects itself, and not the track magnets, to pass neutral sections

    Scenario Outline: The selection is on in each mode
      Given the train stands in CTCS-3 <mode>
      Then the ATP neutral section selection is applied for 2 s

      Examples:
        | mode |
        | SB   |
        | OS   |
        | CO   |
        | FS   |
        | SH   |
        | TR   |
        | PT   |

    Scenario: The selection comes with a change from CTCS-2, where no section is announced
      Given the train runs at 30 km/h in CTCS-2 PS
      And a balise group sends an order to open the session with the RBC, marked as linked
      And the onboard establishes a session with the RBC
      When the RBC sends a level transition order to CTCS-3, an MA
      And the level is CTCS-3
      Then the ATP neutral section selection is applied for 2 s

    Scenario: The selection stays on before, in and long after a section
      Given the train runs at 160 km/h in CTCS-3 FS
      When the RBC sends a neutral section from 300 m ahead to 500 m ahead
      Then the ATP neutral section selection is applied until 1200 m beyond the end of the neutral section
