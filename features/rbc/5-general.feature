Feature: General requirements and the list of functions

  Each function has one scenario here from end to end. Chapter 6 has the details.

  @rbc:5.1.2
  Rule: The open line can be worked in both directions

    Scenario Outline: A train runs between the stations, with and against the track's normal direction
      Given the RBC is in service
      And interval AB-<track> is worked in the <direction> direction
      And route <starter>-out is set
      And train 1 stands 100 m before signal <starter>
      And train 1 is registered
      When train 1 sends an MA request
      Then the MA of train 1 ends at signal <home>
      When train 1 runs to 3000 m beyond signal <starter> at 300 km/h
      Then the MA of train 1 ends at signal <home>

      Examples:
        | track | direction | starter | home |
        | I     | down      | A-XI    | B-X  |
        | I     | up        | B-SI    | A-SF |
        | II    | up        | B-SII   | A-S  |
        | II    | down      | A-XII   | B-XF |

  @rbc:5.1.3
  Rule: The RBC's equipment number can be set

    Scenario: It answers to the number that it was given, and no longer to the old one
      Given the RBC is in service as number 4321 of region 609
      When train 1 calls RBC 1 of region 608
      Then the RBC does not accept the connection of train 1 for 10 s
      When train 2 calls RBC 4321 of region 609
      Then the RBC accepts the connection of train 2

  @rbc:5.1.7 @rbc:5.5.7 @rbc:6.6.1
  Rule: An RBC hands trains over by talking directly to a neighbour of another make

    Scenario: A train leaves at 350 km/h
      Given the RBC is in service
      And route B-XI-out is set
      When train 1 starts in FS 100 m before signal B-XI
      Then the neighbour receives the pre-announcement for train 1
      And the MA of train 1 ends at 44000 m
      When train 1 runs to 40600 m at 350 km/h
      Then the neighbour receives the announcement for train 1
      And train 1 receives an order to end the session

    Scenario: A train arrives at 350 km/h
      Given the RBC is in service
      And train 1 stands 1500 m before the end of block II-40
      When the neighbour pre-announces train 1 on track II
      Then the neighbour is offered track up to 32000 m for train 1
      When train 1 opens its session under way
      And train 1 runs to 39400 m at 350 km/h
      Then the neighbour receives the taking over for train 1
      And the MA of train 1 ends at signal B-S

  @rbc:5.5.1
  Rule: The RBC tests itself at start-up, and begins in a safe state

    Scenario: It serves no train after a failed test, nor before it is initialised
      Given both channels of the RBC's control unit fail
      When the RBC is switched on
      And train 1 tries to register
      Then the CTC is told nothing of train 1 for 5 s
      When both channels of the RBC's control unit are repaired
      And the TSRS withholds its initialisation command
      And the RBC is restarted
      And train 2 tries to register
      Then the CTC is told nothing of train 2 for 5 s
      When the TSRS completes the initialisation
      And train 3 tries to register
      Then the CTC is told the identity and train number of train 3

  @rbc:5.5.2
  Rule: Information passes both ways between the RBC and an onboard

    Scenario: A request is heard and answered
      Given the RBC is in service
      And route A-XI-out is set
      And train 1 stands 100 m before signal A-XI
      And train 1 is registered
      When train 1 sends an MA request
      Then the MA of train 1 ends at signal B-X

  @rbc:5.5.3
  Rule: The RBC registers and deregisters onboards, and tells the CTC of their state

    Scenario: One train comes, changes its mode and goes
      Given the RBC is in service
      When train 1 tries to register
      Then the CTC is told the identity and train number of train 1
      When train 1 changes to OS
      Then the CTC is told that train 1 is in OS
      When train 1 sends a session termination
      Then the CTC is told that train 1 is deregistered

  @rbc:5.5.4 @rbc:5.5.5
  Rule: An MA follows the state of the ground and the position of the train in front

    Scenario: It ends behind the first train, follows it, and stops at an occupied block
      Given the RBC is in service
      And route A-XI-out is set
      And train 1 starts in FS 100 m before signal A-XI
      And train 1 runs to 500 m beyond the start of block I-20 at 300 km/h
      And route A-X3-out is set
      And train 2 stands 100 m before signal A-X3
      And train 2 is registered
      When train 2 sends an MA request
      Then the MA of train 2 ends at the start of block I-20
      When train 1 runs to 500 m beyond the start of block I-24 at 300 km/h
      Then the MA of train 2 ends at the start of block I-24
      When block I-22 is occupied
      Then train 2 is told to stop at the start of block I-22

  @rbc:5.5.6
  Rule: The RBC controls the transitions between CTCS-2 and CTCS-3

    Scenario: One train comes in and another goes out
      Given the RBC is in service
      And route A-SII-out is set
      And train 1 stands 200 m before the end of block I-6
      And train 1 is at CTCS-2
      When train 1 is registered
      And train 1 sends an MA request
      Then train 1 holds a level transition order to CTCS-3 at 10000 m
      When train 2 starts in FS 100 m before signal A-SII
      Then train 2 holds a level transition order to CTCS-2 at 10000 m

  @rbc:5.5.8
  Rule: A TSR from the TSRS reaches the train

    Scenario: The TSR is set inside an MA
      Given the RBC is in service
      And route A-XI-out is set
      And train 1 starts in FS 100 m before signal A-XI
      When the TSRS sets TSR 1 of 120 km/h on track I from 23000 m to 25000 m
      Then train 1 holds a TSR of 120 km/h from 23000 m to 25000 m

  @rbc:5.5.9
  Rule: The train is told of neutral sections

    Scenario: The first MA has the neutral section
      Given the RBC is in service
      And route A-XI-out is set
      When train 1 starts in FS 100 m before signal A-XI
      Then train 1 holds a neutral section from 24350 m to 24650 m

  @rbc:5.5.10
  Rule: The RBC manages shunting

    Scenario: A request in the shunting area is granted
      Given the RBC is in service
      And train 1 stands 450 m before signal B-X3
      And train 1 is registered
      When train 1 sends a shunting request
      Then train 1 receives a shunting authorisation

  @rbc:5.5.11
  Rule: Type A, where the function is in use, stops a train on the dispatcher's command

    Scenario: The command brings an emergency stop
      Given the RBC is in service
      And route A-XI-out is set
      And train 1 starts in FS 100 m before signal A-XI
      When the CTC orders an emergency stop for train 1
      Then train 1 receives an unconditional emergency stop

  @rbc:5.5.12
  Rule: Type B sends emergency stops

    Scenario: A conditional one and an unconditional one
      Given the RBC is in service
      And route A-XI-out is set
      And train 1 starts in FS 100 m before signal A-XI
      When section A-2DG is occupied
      Then train 1 receives a conditional emergency stop
      When the CTC orders an emergency stop for train 1
      Then train 1 receives an unconditional emergency stop

  @rbc:5.5.13
  Rule: The RBC diagnoses faults and keeps them for maintenance

    Scenario: A lost link is shown and logged
      Given the RBC is in service
      When the link from the TSRS falls silent
      Then the maintenance unit shows the alarm "TSRS link lost" within the declared tsrs_timeout_s plus the response time
      And the log has the alarm "TSRS link lost"

  @rbc:5.5.15 @rbc:7.6.2.5
  Rule: The RBC keeps its clock in step with the CTC's

    Scenario Outline: It follows a correction while it is in service
      Given the CTC's clock is set to 2031-05-06 07:08:09
      And the RBC is in service
      And train 1 is registered
      And the CTC's clock is set to <corrected>
      And the bench waits 30 s
      When train 1 changes to OS
      Then the CTC is told of train 1 with a time from its own clock

      Examples:
        | corrected           |
        | 2031-05-06 07:10:00 |
        | 2031-05-06 07:07:00 |

  @rbc:5.5.16
  Rule: Trains are protected from a disaster area

    Scenario: The train inside is stopped, and the one that approaches is held back
      Given the RBC is in service
      And block I-38 is occupied
      And route B-XI-out is set
      And train 1 starts in FS 100 m before signal B-XI
      And train 2 stands 500 m before the end of block II-34
      And train 2 is registered
      And train 2 changes to OS
      When disaster area Z1 is active
      Then train 1 is told to stop at 34000 m
      And train 2 receives an unconditional emergency stop

  @rbc:9.5
  Rule: The failure of one channel does not affect service

    Scenario Outline: A train keeps its session and is given a longer MA
      Given the RBC is in service
      And route A-XI-out is set
      And train 1 starts in FS 100 m before signal A-XI
      When channel <channel> of the RBC's control unit fails
      And route B-X-I is set
      Then the MA of train 1 ends at signal B-XI
      And the RBC keeps the connection of train 1 for 20 s

      Examples:
        | channel |
        | 1       |
        | 2       |

    Scenario: As the control, an RBC whose second channel has failed too gives no more track
      Given the RBC is in service
      And route A-XI-out is set
      And train 1 starts in FS 100 m before signal A-XI
      And channel 1 of the RBC's control unit fails
      And the MA of train 1 ends at signal B-X
      When channel 2 of the RBC's control unit fails
      And the bench waits the response time
      And route B-X-I is set
      And train 1 sends an MA request
      Then the MA of train 1 does not pass signal B-X for 12 s
