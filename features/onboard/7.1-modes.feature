Feature: The nine modes of CTCS-3, and what defines SB, SH, SL, IS, TR and PT

  Rule: The onboard has each of the nine modes, shows it, and names it to an RBC that it has a session with

    @onboard:7.1.a @onboard:7.2.1 @onboard:7.2.7
    Scenario: The onboard is in SB once it has tested itself after power-up
      Given the cab is opened
      When the onboard is switched on
      Then the mode is SB within the declared start_up_s plus the response time
      When the driver answers the DMI from now on
      Then the onboard sends a position report in mode SB within the declared brake_test_s plus 60 s

    Scenario Outline: <mode> is shown and reported
      Given the train stands in CTCS-3 <from>
      When <cause>
      Then the mode is <mode>
      And the onboard sends a position report in mode <mode>

      @onboard:7.1.b @onboard:7.3.7
      Examples:
        | mode | from | cause                               |
        | OS   | FS   | the driver presses the on-sight key |

      @onboard:7.1.c @onboard:7.4.7
      Examples:
        | mode | from | cause                               |
        | CO   | OS   | the RBC sends an MA, a call-on area |

      @onboard:7.1.d @onboard:7.5.7
      Examples:
        | mode | from | cause               |
        | FS   | OS   | the RBC sends an MA |

      @onboard:7.1.h @onboard:7.9.7
      Examples:
        | mode | from | cause                                         |
        | TR   | FS   | the RBC sends an unconditional emergency stop |

      @onboard:7.1.i @onboard:7.10.7
      Examples:
        | mode | from | cause                                           |
        | PT   | TR   | the driver presses the trip acknowledgement key |

    @onboard:7.1.b @onboard:7.3.7
    Scenario: OS is shown at the start of a mission
      Given the onboard has started up
      And the driver completes the start of mission
      When the driver presses the on-sight key
      Then the mode is OS

    @onboard:7.1.e @onboard:7.6.7
    Scenario: SH is shown and reported
      Given the train stands in CTCS-3 OS
      When the driver presses the shunting key
      Then the mode is SH within 2 times the response time plus 1 s
      And the onboard sends a position report in mode SH

    @onboard:7.1.f @onboard:7.7.7
    Scenario: SL is shown
      Given the onboard has started up
      When the cab is closed
      And the sleep signal is given
      Then the mode is SL

    @onboard:7.1.g @onboard:7.8.5
    Scenario: IS is known by a blank DMI and released brakes
      Given the train stands in CTCS-3 TR
      When the isolation switch is set to isolate
      Then the DMI is blank
      And no brake is applied

  @onboard:7.2.2.1
  Rule: In SB the onboard reports its position once it has a session

    Scenario: The report follows the session at a start of mission
      Given the onboard has started up
      When the driver answers the DMI from now on
      Then the onboard calls the RBC within the declared brake_test_s plus 60 s
      And the onboard establishes a session with the RBC
      And the onboard sends a start-of-mission report in mode SB to the RBC

    Scenario: A position that is known from the mission before is reported
      Given the train stands in CTCS-3 FS
      And the onboard is led into CTCS-3 SB
      When the cab is opened
      And the driver answers the DMI from now on
      Then the onboard reports where the train stands in mode SB within the declared brake_test_s plus 60 s

  @onboard:7.6.2.1
  Rule: Entering SH ends the mission

    Scenario Outline: The RBC is told of the end of a mission in <mode>
      Given the train stands in CTCS-3 <mode>
      And the RBC does not answer a shunting request
      When the driver presses the shunting key
      Then the onboard sends a shunting request
      And the onboard does not send an end of mission
      When the RBC sends a shunting authorisation
      Then the onboard sends an end of mission within 2 times the response time

      Examples:
        | mode |
        | OS   |
        | CO   |
        | FS   |
        | PT   |

  Rule: In SH and SL the onboard keeps track of its position

    Scenario Outline: The next mission starts from a group that was passed in <mode>
      Given the train runs at 35 km/h in CTCS-3 <mode>
      And the train passes the next balise group
      And the driver stops the train at 80 m ahead
      And the cab is closed
      And the sleep signal is removed
      And the mode is SB within 2 times the response time
      When the cab is opened
      And the driver answers the DMI from now on
      Then the onboard reports where the train stands in mode SB within the declared brake_test_s plus 60 s

      @onboard:7.6.2.2
      Examples:
        | mode |
        | SH   |

      @onboard:7.7.2.1
      Examples:
        | mode |
        | SL   |

  @onboard:7.7.1
  Rule: In SL, the mode of the unmanned end, the onboard protects nothing, and it can take over when the train turns back

    Scenario: The train runs backward and forward unbraked, and the cab then starts a mission
      Given the train stands in CTCS-3 SL
      When the train is pushed 10 m backward
      Then no brake stays applied
      When the driver aims for 60 km/h
      Then no brake stays applied until 400 m ahead
      And the train's speed is above 55 km/h
      And the mode stays SL
      When the driver stops the train
      And the sleep signal is removed
      And the cab is opened
      Then the mode is SB
      When the driver completes the start of mission
      And the driver presses the on-sight key
      Then the mode is OS

    Scenario: Not even the train's top speed is supervised
      Given the train runs at 30 km/h in CTCS-3 SL
      When the driver brings the speed to 10 km/h over the train's declared top speed
      Then no brake stays applied for 5 s
      And the mode stays SL

  @onboard:7.7.2.2
  Rule: In SL the onboard notes a change of RBC

    Scenario Outline: After <information>, the next mission calls <RBC>
      Given the train runs at 30 km/h in CTCS-3 SL
      And the driver confirms the offered RBC ID from now on
      And the driver confirms the offered RBC number from now on
      When a balise group sends <information>
      And the driver stops the train at 150 m ahead
      And the sleep signal is removed
      And the cab is opened
      And the driver answers the DMI from now on
      Then the onboard calls <RBC> within the declared brake_test_s plus 60 s

      Examples:
        | information                             | RBC     |
        | a handover order to RBC 2 at 80 m ahead | RBC 2   |
        | nothing special                         | the RBC |

  @onboard:7.7.2.3
  Rule: In SL the onboard notes a change of level

    Scenario Outline: After <information>, the onboard wakes at <level>
      Given the train runs at 30 km/h in CTCS-3 SL
      When a balise group sends <information>
      And the driver stops the train at 150 m ahead
      And the sleep signal is removed
      And the cab is opened
      Then the mode is SB
      And the level is <level> for 2 s

      Examples:
        | information                                      | level  |
        | a level transition order to CTCS-2 at 80 m ahead | CTCS-2 |
        | nothing special                                  | CTCS-3 |

  @onboard:7.8.1 @onboard:7.8.2.2
  Rule: In IS the onboard commands no brake, no traction cut-off and nothing for neutral sections

    Scenario: Isolation takes away a brake that is on
      Given the train runs at 60 km/h in CTCS-3 TR
      And every brake is applied
      And the traction cut-off is applied
      When the isolation switch is set to isolate
      Then no brake is applied for 3 s
      And the traction cut-off stays released

    Scenario: Isolation takes away both neutral section signals
      Given the train runs at 30 km/h in CTCS-3 FS
      And the RBC sends a neutral section from 100 m ahead to 600 m ahead
      And the neutral section command is applied before the front passes the start of the neutral section
      And the ATP neutral section selection is applied
      When the isolation switch is set to isolate
      Then the neutral section command is released for 3 s
      And the ATP neutral section selection stays released

  @onboard:7.8.2.1
  Rule: In IS the onboard supervises nothing, and watches only the isolation switch

    Scenario: The train overruns its speed limit and its EoA, and reverses
      Given the line speed is 40 km/h
      And the train runs at 30 km/h in CTCS-3 FS
      And the RBC sends an MA to 500 m ahead
      When the isolation switch is set to isolate
      And the driver aims for 70 km/h
      Then no brake is applied until 60 m beyond the EoA
      And the train's speed is above 60 km/h
      When the driver stops the train
      And the train is pushed 8 m backward
      Then no brake stays applied

  @onboard:7.2.3.4 @onboard:7.8.4
  Rule: IS ends in SB with a power-up and its self-test, provided that the switch is back at run

    Scenario: A mission was isolated
      Given the train stands in CTCS-3 IS
      When the isolation switch is set to run
      And the onboard is switched off
      And the bench waits 2 s
      And the onboard is switched on
      Then the mode is SB within the declared start_up_s plus the response time

    @onboard:7.8.2.1
    Scenario: A power-up with the switch at isolate does not lead to SB
      Given the isolation switch is set to isolate
      And the cab is opened
      When the onboard is switched on
      And the bench waits the declared start_up_s
      Then the DMI is blank for 3 s
      And no brake stays applied
      When the isolation switch is set to run
      And the onboard is switched off
      And the bench waits 2 s
      And the onboard is switched on
      Then the mode is SB within the declared start_up_s plus the response time

  @onboard:7.8.5
  Rule: In IS the DMI shows nothing

    Scenario: A full picture goes, and nothing brings it back
      Given the train runs at 30 km/h in CTCS-3 FS
      And the RBC sends the plain text "Slow order", a neutral section from 900 m ahead to 1000 m ahead
      And the DMI shows the text "Slow order"
      When the isolation switch is set to isolate
      Then the DMI is blank for 2 s
      When the rails carry code U
      And the driver aims for 50 km/h
      Then the DMI stays blank for 5 s

  @onboard:7.9.1 @onboard:7.9.2.4
  Rule: A trip puts the onboard in TR, which keeps the emergency brake on

    Scenario: The brake outlasts the run, the standstill and the release key
      Given the train runs at 60 km/h in CTCS-3 FS
      When the RBC sends an unconditional emergency stop
      Then the mode is TR
      And the emergency brake is applied until the train stands
      And the emergency brake stays applied for 10 s
      When the driver presses the release key
      And the RBC sends an emergency stop revocation
      Then the emergency brake stays applied for 2 times the response time
      And the mode stays TR

  @onboard:7.9.2.3
  Rule: In TR the onboard goes on locating the train by its LRBG, and reports the position

    Scenario: A group that is passed while braking becomes the LRBG
      Given the train runs at 80 km/h in CTCS-3 FS
      And the train runs to 70 m before the next balise group
      When the RBC sends an unconditional emergency stop
      Then the onboard sends a position report in mode TR
      When the train passes the next balise group
      Then the onboard sends a position report in mode TR
      When the driver stops the train
      Then the onboard reports where the train stands in mode TR

  @onboard:7.9.2.5
  Rule: In TR the driver is warned

    Scenario Outline: The warning names <reason>
      Given the train runs at 30 km/h in CTCS-3 <mode>
      Then the DMI does not report <reason>
      When <cause>
      Then the DMI reports <reason>
      And the mode is TR

      Examples:
        | mode | cause                                 | reason                 |
        | FS   | the RBC sends an MA to 20 m behind    | the passed EoA         |
        | OS   | a balise group sends stop if on sight | an on-sight stop order |

  @onboard:7.9.2.6
  Rule: In TR the driver is asked to acknowledge the trip once the train stands

    Scenario: The request waits for the standstill
      Given the train runs at 60 km/h in CTCS-3 TR
      Then the DMI asks the driver to press the trip acknowledgement key when the train stands

  @onboard:7.10.1
  Rule: PT, which follows an acknowledged trip, releases the trip's emergency brake

    Scenario: The brake is gone in PT, at the latest on the release key
      Given the train stands in CTCS-3 TR
      And the emergency brake is applied
      When the driver presses the trip acknowledgement key
      Then the mode is PT
      When the driver presses the release key
      Then the emergency brake is released for 3 s
