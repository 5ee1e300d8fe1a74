Feature: The train's position, and its reports

  @onboard:6.5.1.1
  Rule: At a linked group the onboard corrects its odometry by the linking

    Scenario Outline: An EoA that was sent kilometres ago is still in its place
      Given the train heads in the <direction> direction of the balise groups
      And the train runs at 160 km/h in CTCS-3 FS
      And mark A is 10050 m beyond the next balise group
      And the RBC sends an MA to 200 m beyond mark A, linking
      And the driver keeps under the permitted speed
      When every speed sensor reads 1.5% low
      Then no brake stays applied until 3500 m before mark A
      When the driver stops the train at mark A
      Then the target is at the EoA

      Examples:
        | direction |
        | nominal   |
        | reverse   |

  @onboard:6.5.1.2.a
  Rule: With linking, only a group that is marked as linked and was announced becomes the LRBG

    Scenario Outline: Another group leaves the LRBG as it is, and the announced one replaces it
      Given the train runs at 80 km/h in CTCS-3 FS
      And the RBC sends linking
      And mark A is the last balise group
      And mark B is the next balise group
      When a balise group sends nothing special, marked as <marking>
      And the bench waits the response time
      Then the reported position is true to 2% of the distance from the group at mark A
      When the train runs to 30 m beyond mark B
      Then the onboard reports its position from the group at mark B

      Examples:
        | marking  |
        | linked   |
        | unlinked |

  @onboard:6.5.1.2.b
  Rule: With no linking, the LRBG is the last group passed that is marked as linked

    Scenario: An unlinked group is not the LRBG, and a linked one is
      Given the train runs at 30 km/h in CTCS-3 OS
      And mark A is the last balise group
      When a balise group sends nothing special, marked as unlinked
      And the bench waits the response time
      Then the reported position is true to 2% of the distance from the group at mark A
      When a balise group sends nothing special, marked as linked
      Then the onboard reports its position from the group at the added balise group

    Scenario: The first linked group gives a position
      Given the onboard has started up
      And the driver completes the start of mission
      And the onboard is led into CTCS-3 OS
      When the train passes the next balise group
      Then the onboard reports its position from the group at the last balise group

    Scenario Outline: At a single balise, directions count along the way from the group before
      Given the train heads in the <direction> direction of the balise groups
      And the train runs at 30 km/h in CTCS-3 OS
      And a balise group sends nothing special, marked as linked, from a single balise
      And the onboard sends a position report from two groups within 2 times the response time
      And the train runs to 30 m ahead
      When the driver stops the train
      Then the onboard sends a position report from two groups with Q_DIRLRBG = 1 and Q_DLRBG = 1

      Examples:
        | direction |
        | nominal   |
        | reverse   |

  @onboard:6.5.1.3
  Rule: A position report gives the confidence interval

    Scenario Outline: The interval is the group's accuracy and at most 2% of the run, with 5 m to spare
      Given the train runs at 80 km/h in CTCS-3 FS
      And the RBC sends linking accurate to <accuracy> m
      When the driver stops the train at 500 m beyond the next balise group
      Then the reported confidence interval reaches between <accuracy> and <most> m to each side

      Examples:
        | accuracy | most |
        | 5        | 21   |
        | 40       | 56   |

  @onboard:6.5.1.4
  Rule: Each new LRBG resets the confidence interval

    Scenario: Just beyond a group the interval is down to that group's accuracy
      Given the train runs at 80 km/h in CTCS-3 FS
      And the RBC sends linking accurate to 5 m
      When the driver stops the train at 1040 m beyond the next balise group
      Then the reported confidence interval reaches between 5 and 11 m to each side

  @onboard:6.5.1.5.a
  Rule: The position is reported when the train stops

    Scenario: The report comes with the stop and not before
      Given the train runs at 20 km/h in CTCS-3 FS
      When the driver aims for 0 km/h
      Then the onboard sends a position report with V_TRAIN = 0 when the train stands

  @onboard:6.5.1.5.b
  Rule: The position is reported after a change of mode

    Scenario Outline: The new mode is reported
      Given the train stands in CTCS-3 <from>
      And the bench waits the response time
      When <cause>
      Then the onboard sends a position report in mode <to> to the RBC

      Examples:
        | from | cause                               | to |
        | OS   | the RBC sends an MA                 | FS |
        | FS   | the driver presses the on-sight key | OS |
        | OS   | the RBC sends an MA, a call-on area | CO |

  @onboard:6.5.1.5.c
  Rule: The position is reported after a change of level

    Scenario Outline: The new level is reported
      Given the train <motion>
      And the bench waits the response time
      When the RBC sends a level transition order to CTCS-2
      Then the onboard sends a position report at CTCS-2 to the RBC

      Examples:
        | motion                       |
        | stands in CTCS-3 SB          |
        | runs at 30 km/h in CTCS-3 FS |

  @onboard:6.5.1.5.d
  Rule: The position is reported once a session is established

    Scenario: A new RBC gets a report
      Given the train runs at 30 km/h in CTCS-3 FS
      And RBC 2 does not answer train data
      When the RBC sends a handover order to RBC 2 at 3000 m ahead
      And the onboard sends a session confirmation to RBC 2 within 4 times the response time
      Then the onboard sends a plain position report to RBC 2

  @onboard:6.5.1.5.e
  Rule: The position is reported as the RBC's parameters ask

    Background:
      Given the train runs at 30 km/h in CTCS-3 FS

    Scenario: By time
      When the RBC sends position report parameters with a cycle of 7 s
      Then the onboard sends a position report within 7 s plus the response time
      And the onboard sends a position report after 7 s
      And the onboard sends a position report after 7 s

    Scenario: By distance
      When the RBC sends position report parameters with a cycle of 100 m
      Then the onboard sends a position report before the front passes 120 m ahead
      And the onboard sends a position report after 12 s
      And the onboard sends a position report after 12 s

    Scenario Outline: At a place
      When the RBC sends position report parameters for the <end> at 100 m ahead
      Then the onboard sends a position report when the <end> passes 100 m ahead

      Examples:
        | end            |
        | max safe front |
        | min safe rear  |

  @onboard:6.5.1.5.f
  Rule: The position is reported at each balise group

    Scenario: The first group brings a report
      Given the onboard has started up
      And the driver completes the start of mission
      And the onboard is led into CTCS-3 OS
      When the train passes the next balise group
      Then the onboard reports its position from the group at the last balise group

    Scenario Outline: Each group brings a report
      Given the train heads in the <direction> direction of the balise groups
      And the train runs at 160 km/h in CTCS-3 FS
      When the train passes the next balise group
      Then the onboard reports its position from the group at the last balise group
      When the train passes the next balise group
      Then the onboard reports its position from the group at the last balise group

      Examples:
        | direction |
        | nominal   |
        | reverse   |

  Rule: The position is reported as each end of the train passes an RBC border

    Background:
      Given the train runs at 40 km/h in CTCS-3 FS
      And the RBC sends a handover order to RBC 2 at 250 m ahead
      And the onboard establishes a session with RBC 2

    @onboard:6.5.1.5.g
    Scenario: The max safe front passes
      When the train runs to 60 m before the RBC border
      Then the onboard sends a position report to the RBC when the max safe front passes the RBC border
      And the onboard sends a position report to RBC 2

    @onboard:6.5.1.5.h
    Scenario: The min safe rear passes
      Given the train runs to 50 m beyond the RBC border
      When the train runs to 50 m ahead
      Then the onboard sends a position report to the RBC when the min safe rear passes the RBC border

  @onboard:6.5.1.6
  Rule: Only new position report parameters put an end to the old ones

    Scenario: They outlast a new MA and a balise group, and end with new parameters
      Given the train runs at 30 km/h in CTCS-3 FS
      And the RBC sends position report parameters with a cycle of 5 s
      And the RBC sends an MA
      And a balise group sends nothing special, marked as linked
      And the bench waits the response time
      When the bench waits 0.2 s
      Then the onboard sends a position report within 5 s plus the response time
      And the onboard sends a position report after 5 s
      When the RBC sends position report parameters with a cycle of 12 s
      Then the onboard sends a position report within 12 s plus the response time
      And the onboard sends a position report after 12 s

  @onboard:6.5.1.7
  Rule: Information may count from any of the last 8 groups that were reported

    Scenario Outline: A TSR from an older LRBG lands in its place
      Given the train runs at 100 km/h in CTCS-3 FS
      And the RBC sends linking
      And the train runs to 7100 m beyond the next balise group
      When the RBC sends a TSR of 120 km/h from 3000 m ahead, counted from the oldest of the last <count> LRBGs
      Then the DMI shows a speed limit of 120 km/h from the start of the TSR within 3 s plus the response time
      And the onboard does not send an error report

      Examples:
        | count |
        | 2     |
        | 8     |

  Rule: Each kind of place is met with its own end of the confidence interval

    The linking makes the interval 60 m wide to each side, so that the three fronts can be told apart.

    Background:
      Given the train runs at 60 km/h in CTCS-3 FS
      And the RBC sends linking accurate to 60 m
      And the train passes the next balise group
      And the bench waits the response time

    @onboard:6.5.1.8.a
    Scenario Outline: A lower limit and the EoA are met with the max safe front
      Given the train does not respond to the service brake
      And the line speed is 20 km/h from 700 m ahead
      And mark A is the start of the speed limit
      When the RBC sends <target>
      Then the emergency brake comes in time for <speed> km/h at the declared emergency_safety_distance_m plus 58 m before mark A, and not far too early

      Examples:
        | target                       | speed |
        | a speed profile              | 30    |
        | a TSR of 20 km/h from mark A | 30    |
        | a bare MA to mark A          | 0     |

    @onboard:6.5.1.8.a
    Scenario: A neutral section starts with the max safe front
      When the RBC sends a neutral section from 400 m ahead to 500 m ahead
      Then the neutral section command is applied when the max safe front passes the declared neutral_section_lead_s of running before the start of the neutral section

    @onboard:6.5.1.8.a
    Scenario: An RBC border is met with the max safe front
      Given the driver brings the speed to 20 km/h
      And the RBC sends a handover order to RBC 2 at 250 m ahead
      And the onboard establishes a session with RBC 2
      When the train runs to 120 m before the RBC border
      Then the onboard sends a position report to the RBC when the max safe front passes the RBC border

    @onboard:6.5.1.8.b
    Scenario: A neutral section ends with the min safe front
      When the RBC sends a neutral section from 250 m ahead to 300 m ahead
      And the neutral section command is applied within 20 s
      Then the neutral section command is released when the min safe front passes the declared neutral_section_clear_m beyond the end of the neutral section

    @onboard:6.5.1.8.b
    Scenario: The trip comes when the min safe front passes the EoA
      When the RBC sends an MA to 20 m ahead
      Then the mode is TR when the min safe front passes the EoA

    @onboard:6.5.1.8.c
    Scenario: A level border is met with the estimated front
      Given the driver brings the speed to 30 km/h
      When the RBC sends a level transition order to CTCS-2 at 300 m ahead
      Then the level is CTCS-2 when the estimated front passes the level border

  @onboard:6.5.1.9
  Rule: A command that is tied to a place is carried out once, even if a correction passes the place twice or skips it

    Scenario Outline: The neutral section prompt is spoken once
      Given the train runs at 60 km/h in CTCS-3 FS
      And mark A is 10 s of running plus <offset> m beyond the next balise group
      And the RBC sends linking accurate to 60 m, a neutral section from mark A to 200 m beyond mark A
      When the next balise group lies 50 m <way> its announced place
      Then the DMI plays the neutral section prompt before the front passes mark A
      And the DMI does not play the neutral section prompt until 100 m beyond mark A

      Examples:
        | way    | offset |
        | beyond | 100    |
        | before | 60     |
