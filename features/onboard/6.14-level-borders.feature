Feature: Changing level at a border

  @onboard:6.1.1
  Rule: The onboard changes between CTCS-3 and CTCS-2, in both directions

    Scenario: To CTCS-2 and back at 250 km/h, in full supervision and with no brake
      Given the line is equipped for CTCS-2
      And the train runs at 250 km/h in CTCS-3 FS
      When the RBC sends a level transition order to CTCS-2 at 400 m ahead
      Then no brake stays applied until 50 m before the level border
      And the level is CTCS-2 when the estimated front passes the level border
      And the mode is FS
      When the RBC sends an order to end the session with the RBC
      And the onboard releases its connection to the RBC within 3 times the response time
      And a balise group sends an order to open the session with the RBC
      And the onboard establishes a session with the RBC
      And the RBC sends a level transition order to CTCS-3 at 500 m ahead
      And the RBC sends an MA
      Then the level is CTCS-3 when the estimated front passes the level border
      And the mode is FS
      And no brake stays applied for 3 s
      And the train's speed is above 245 km/h

    Scenario: The brake of SB at CTCS-2 does not follow the train into a mission at CTCS-3
      Given the train stands in CTCS-2 SB
      And the full service brake is applied
      When the driver enters "CTCS-3" as the level
      And the bench waits the response time
      And the driver completes the start of mission at CTCS-3
      And the driver presses the on-sight key
      And the mode is OS
      And the driver presses the release key
      Then no brake is applied for 2 s

  @onboard:6.14.1
  Rule: CTCS-3 takes over as the front passes the border. CTCS-2 goes on computing its curves, but they no longer bind the train

    Scenario Outline: The change comes at the border
      Given the train heads in the <direction> direction of the balise groups
      And distances are sent in steps of <step>
      And the train runs at <speed> km/h in CTCS-2 FS
      And a balise group sends an order to open the session with the RBC
      And the onboard establishes a session with the RBC
      When <sender> sends a level transition order to CTCS-3 at 12 s of running ahead
      And the bench waits the response time
      And the RBC sends an MA
      Then the level is CTCS-3 when the estimated front passes the level border
      And the mode is FS
      And the onboard sends a position report in mode FS at CTCS-3
      And no brake stays applied

      Examples:
        | speed | sender         | direction | step  |
        | 60    | the RBC        | nominal   | 1 m   |
        | 120   | a balise group | reverse   | 10 cm |

      @needs:train-for-300
      Examples: A train for 300 km/h
        | speed | sender  | direction | step |
        | 280   | the RBC | reverse   | 10 m |

    Scenario: The CTCS-2 line speed stops binding, and is still known at the next border
      Given the line is equipped for CTCS-2 up to 80 km/h
      And the train runs at 70 km/h in CTCS-2 FS
      And the permitted speed is 80 km/h
      And a balise group sends an order to open the session with the RBC
      And the onboard establishes a session with the RBC
      When the RBC sends a level transition order to CTCS-3 at 100 m ahead
      And the RBC sends an MA
      And the train runs to 50 m beyond the level border
      And the driver aims for 110 km/h
      Then no brake stays applied for 25 s
      And the train's speed is above 100 km/h
      When the RBC sends a level transition order to CTCS-2 at 1000 m ahead
      Then the target speed is 80 km/h before the front passes the level border

  @onboard:6.14.2
  Rule: Before a border to CTCS-2 the train is brought to the speed that CTCS-2 allows there. CTCS-2 takes over as the front passes, and CTCS-3 goes on watching the equipment

    Scenario Outline: The change comes at the border, however it was ordered
      Given the train heads in the <direction> direction of the balise groups
      And distances are sent in steps of <step>
      And the line is equipped for CTCS-2
      And the train runs at <speed> km/h in CTCS-3 FS
      And the train runs to the train's length ahead
      When <sender> sends a level transition order to CTCS-2 at 400 m ahead
      Then the level is CTCS-2 when the estimated front passes the level border
      And the mode is FS
      And the onboard sends a position report at CTCS-2
      And no brake stays applied

      Examples:
        | speed | sender         | direction | step  |
        | 60    | a balise group | nominal   | 1 m   |
        | 120   | the RBC        | reverse   | 10 cm |

      @needs:train-for-300
      Examples: A train for 300 km/h
        | speed | sender         | direction | step |
        | 290   | a balise group | reverse   | 10 m |

    @needs:train-for-300
    Scenario: The CTCS-2 line speed is the target at the border
      Given the line is equipped for CTCS-2 up to 250 km/h
      And the train runs at 300 km/h in CTCS-3 FS
      When the RBC sends a level transition order to CTCS-2 at 4500 m ahead
      Then the target speed is 250 km/h before the front passes 1000 m before the level border
      And the target is at the level border
      And the train passes the level border at no more than 255 km/h
      And the level is CTCS-2 before the front passes 200 m beyond the level border
      And the permitted speed is 250 km/h
      And the emergency brake stays released

    Scenario: With no CTCS-2 line data the target is the 45 km/h of PS
      Given the train runs at 100 km/h in CTCS-3 FS
      When the RBC sends a level transition order to CTCS-2 at 1000 m ahead
      Then the target speed is 45 km/h before the front passes 200 m before the level border
      And the train passes the level border at no more than 50 km/h
      And the level is CTCS-2 before the front passes 60 m beyond the level border
      And the mode is PS

    Scenario: The train stops for a CTCS-2 signal that it could not stop for from the border
      Given the line is equipped for CTCS-2
      And the train runs at 250 km/h in CTCS-3 FS
      And the train runs to signal 6
      When signal 12 is at stop
      And the RBC sends a level transition order to CTCS-2 at 2200 m before signal 12
      Then the level is CTCS-2 when the estimated front passes the level border
      And the train stops short of signal 12

    Scenario: A failure of the equipment still stops the train after the change
      Given the line is equipped for CTCS-2
      And the train runs at 60 km/h in CTCS-3 FS
      And the train runs to the train's length ahead
      And the RBC sends a level transition order to CTCS-2 at 60 m ahead
      And the level is CTCS-2 within 10 s
      And no brake stays applied
      When both channels of the BTM fail
      Then some brake is applied until the train stands

    Scenario Outline: Where the groups leave out <data>, the train is down to 45 km/h at the border
      Given the balise groups leave out <data>
      And the train runs at 100 km/h in CTCS-3 FS
      When the RBC sends a level transition order to CTCS-2 at 1000 m ahead
      Then the train passes the level border at no more than 50 km/h

      Examples:
        | data            |
        | track sections  |
        | gradients       |
        | TSR information |

    Scenario: The train is slowed for a CTCS-2 TSR that begins just beyond the border
      Given the line has a TSR of 60 km/h from signal 4 to 300 m beyond signal 4
      And the train runs at 140 km/h in CTCS-3 FS
      When the RBC sends a level transition order to CTCS-2 at 150 m before signal 4
      Then the train's speed is below 67 km/h before the front passes signal 4

  @onboard:6.14.4
  Rule: If the RBC does not order the session ended after the report of CTCS-2, the onboard repeats the report twice and then disconnects

    Background:
      Given the train runs at 15 km/h in CTCS-3 FS
      And the RBC sends a level transition order to CTCS-2 at 30 m ahead

    Scenario: Two repetitions, no third, and the connection is released
      When the onboard sends a position report at CTCS-2 within 15 s
      And the bench waits the response time
      Then the onboard does not release its connection to the RBC
      When the bench waits 0.1 s
      Then the onboard sends a position report at CTCS-2 within the declared message_repeat_s
      And the onboard sends a position report at CTCS-2 after the declared message_repeat_s
      And the onboard releases its connection to the RBC within the declared message_repeat_s plus 3 times the response time
      And the onboard does not send a position report
      And the onboard does not call the RBC for the declared connection_retry_s plus the response time

    Scenario: An order to end the session leaves nothing to repeat
      Given the onboard sends a position report at CTCS-2 within 15 s
      And the bench waits the response time
      When the RBC sends an order to end the session with the RBC
      Then the onboard sends a session termination
      And the onboard releases its connection to the RBC within 2 times the response time
      And the onboard does not send a position report for the declared message_repeat_s

  @onboard:6.14.5
  Rule: A change of level needs no acknowledgement from the driver. If the change to CTCS-2 fails at the border, the train is braked to a stand

    Scenario: The driver does nothing at a border to CTCS-2
      Given the line is equipped for CTCS-2
      And the train runs at 80 km/h in CTCS-3 FS
      And the train runs to the train's length ahead
      When the RBC sends a level transition order to CTCS-2 at 100 m ahead
      Then the level is CTCS-2 when the estimated front passes the level border
      And no brake stays applied for 12 s

    Scenario: The driver does nothing at a border to CTCS-3
      Given the train runs at 80 km/h in CTCS-2 FS
      And a balise group sends an order to open the session with the RBC
      And the onboard establishes a session with the RBC
      When the RBC sends a level transition order to CTCS-3 at 100 m ahead
      And the RBC sends an MA
      Then the level is CTCS-3 when the estimated front passes the level border
      And no brake stays applied for 12 s

    Scenario: The driver does nothing after a radio time-out
      Given the line is equipped for CTCS-2
      And the train runs at 80 km/h in CTCS-3 FS
      And the train runs to the train's length ahead
      When the RBC falls silent
      Then the level is CTCS-2 within 20 s plus 2 times the response time
      And no brake is applied for 12 s

    Scenario: CTCS-2 cannot take over, for want of a track circuit reader
      Given the train runs at 35 km/h in CTCS-3 FS
      And the RBC sends a level transition order to CTCS-2 at 100 m ahead
      When both channels of the TCR fail
      Then some brake is applied before the front passes 10 m plus the response time of running beyond the level border
      And some brake stays applied until the train stands

  @onboard:6.14.6
  Rule: If the radio has timed out by the border to CTCS-3, the train stays at CTCS-2

    Background:
      Given the train runs at 100 km/h in CTCS-2 FS
      And a balise group sends an order to open the session with the RBC
      And the onboard establishes a session with the RBC

    Scenario: The RBC has been silent for 24 s at the border
      Given the RBC sends a level transition order to CTCS-3 at 24 s of running ahead
      And the RBC sends an MA
      When the RBC falls silent
      Then the level stays CTCS-2 until 150 m beyond the level border
      And the mode stays FS
      And no brake stays applied
      And the train's speed is above 95 km/h

    Scenario: The RBC has been silent for 16 s at the border
      Given the RBC sends a level transition order to CTCS-3 at 16 s of running ahead
      And the RBC sends an MA
      When the RBC falls silent
      Then the level is CTCS-3 when the estimated front passes the level border

  @onboard:6.14.7
  Rule: A spoken prompt tells the driver of a successful change at a border

    Scenario: The prompt comes with the change to CTCS-2
      Given the line is equipped for CTCS-2
      And the train runs at 80 km/h in CTCS-3 FS
      And the train runs to the train's length ahead
      When the RBC sends a level transition order to CTCS-2 at 150 m ahead
      Then the DMI plays the level change prompt when the estimated front passes the level border

    Scenario: The prompt comes with the change to CTCS-3
      Given the train runs at 80 km/h in CTCS-2 FS
      And a balise group sends an order to open the session with the RBC
      And the onboard establishes a session with the RBC
      When the RBC sends a level transition order to CTCS-3 at 150 m ahead
      And the RBC sends an MA
      Then the DMI plays the level change prompt when the estimated front passes the level border

    Scenario: There is no prompt where the change does not come about
      Given the train runs at 80 km/h in CTCS-2 FS
      And a balise group sends an order to open the session with the RBC
      And the onboard establishes a session with the RBC
      And the RBC sends a level transition order to CTCS-3 at 24 s of running ahead
      And the RBC sends an MA
      When the RBC falls silent
      Then the DMI does not play the level change prompt until 100 m beyond the level border
      And the level is CTCS-2

  @onboard:6.1.3
  Rule: The authority and the line data come from the RBC at CTCS-3, and from balises and the rails at CTCS-2

    Scenario: Each level takes its own source's line speed
      Given the line speed is 200 km/h
      And the line is equipped for CTCS-2 up to 120 km/h
      When the train runs at 110 km/h in CTCS-3 FS
      And the train runs to the train's length ahead
      Then the permitted speed is 200 km/h
      When the RBC sends a level transition order to CTCS-2
      Then the level is CTCS-2
      And the permitted speed is 120 km/h

    Scenario: At CTCS-3 a TSR counts from the RBC, and not from a balise group
      Given the line speed is 200 km/h
      And the line is equipped for CTCS-2
      And the train runs at 40 km/h in CTCS-3 FS
      When a balise group sends a CTCS-2 TSR of 80 km/h
      Then the permitted speed stays 200 km/h for 3 s
      When the RBC sends a TSR of 80 km/h
      Then the permitted speed is 80 km/h

    Scenario: At CTCS-2 a TSR counts from a balise group, and not from the RBC
      Given the line speed is 200 km/h
      And the train runs at 40 km/h in CTCS-2 FS
      And a balise group sends an order to open the session with the RBC
      And the onboard establishes a session with the RBC
      When the RBC sends a TSR of 80 km/h
      Then the permitted speed stays 200 km/h for 3 s
      When a balise group sends a CTCS-2 TSR of 80 km/h
      Then the permitted speed is 80 km/h within 2 times the response time

    Scenario: The authority ends where the RBC says at CTCS-3, and where the code says at CTCS-2
      Given the line is equipped for CTCS-2
      And the train runs at 40 km/h in CTCS-3 FS
      When the RBC sends an MA to 500 m before signal 2
      Then the target is at the EoA
      When the RBC sends a level transition order to CTCS-2
      And the level is CTCS-2
      And signal 2 is at stop
      Then the target is at signal 2 within 3.5 s plus the response time
