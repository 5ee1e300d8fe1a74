Feature: Start-up

  @rbc:6.1.1
  Rule: The RBC tests itself at start-up, and stays out of service if the test fails

    Scenario: A failed control unit keeps it out of service until it is repaired
      Given both channels of the RBC's control unit fail
      When the RBC is switched on
      And train 1 calls the RBC
      Then the RBC does not accept the connection of train 1 for 30 s
      When both channels of the RBC's control unit are repaired
      And the RBC is restarted
      And train 2 calls the RBC
      Then the RBC accepts the connection of train 2

    Scenario: It takes no call while the test that it will fail is still running
      Given both channels of the RBC's control unit fail
      And train 1 keeps calling the RBC
      And the bench waits 1 s
      And train 2 keeps calling the RBC
      When the RBC is switched on
      Then the RBC does not accept the connection of train 1 for 1 s
      And the RBC does not accept the connection of train 2 for 1 s
      When both channels of the RBC's control unit are repaired
      And the RBC is restarted
      Then the RBC accepts the connection of train 1 within 3 times the response time

    Scenario: A restart repeats the test
      Given the RBC is in service
      And train 1 is registered
      When both channels of the RBC's control unit fail
      And the RBC is restarted
      And train 2 calls the RBC
      Then the RBC does not accept the connection of train 2 for 30 s

  @rbc:6.1.2.a @rbc:6.1.3.a
  Rule: A restart clears what the RBC knew of routes and disasters

    Scenario: A route from before the restart gives no MA until the interlocking reports it again
      Given the RBC is in service
      And route A-XI-out is set
      And train 1 stands 100 m before signal A-XI
      And the bench waits 5 s
      And the interlockings send only life signs
      And the RBC is restarted
      And train 1 is registered
      When train 1 sends an MA request
      Then the MA of train 1 does not pass signal A-XI for 20 s
      When the interlockings send their status again
      And train 1 sends an MA request
      Then the MA of train 1 ends at signal B-X

    Scenario: A disaster from before the restart no longer limits an MA
      Given the RBC is in service
      And disaster area Z1 is active
      And block I-38 is occupied
      And route B-XI-out is set
      And the bench waits 5 s
      And the interlockings send only life signs
      And disaster area Z1 is quiet
      And the RBC is restarted
      And the interlockings send their status again
      When train 1 starts in FS 100 m before signal B-XI
      Then the MA of train 1 ends at the start of block I-38

    Scenario Outline: An area that was <before> before the restart is news after it, and stops the train inside
      Given the RBC is in service
      And disaster area Z1 is <before>
      And the bench waits 5 s
      And the interlockings send only life signs
      And disaster area Z1 is active
      And the RBC is restarted
      And train 1 stands 500 m before the end of block I-34
      When train 1 is registered
      And train 1 changes to OS
      And the interlockings send their status again
      Then train 1 receives an unconditional emergency stop within the declared trackside_cycle_s plus the response time

      Examples:
        | before |
        | active |
        | quiet  |

  @rbc:6.1.2.b @rbc:6.1.3.c
  Rule: A restart clears the registration of every train, and all that the RBC knew of it

    Scenario: A train that goes on with its old session is a stranger until it registers again
      Given the RBC is in service
      And route A-XI-out is set
      And train 1 starts in FS 100 m before signal A-XI
      And the RBC is restarted
      When train 1 calls the RBC
      And the bench waits 5 s
      And train 1 sends an MA request after deleting its MA
      Then the CTC is told nothing of train 1 for 15 s
      And train 1 does not receive an MA for 1 s
      When train 1 tries to register
      Then the CTC is told the identity and train number of train 1
      When train 1 sends an MA request
      Then the MA of train 1 ends at signal B-X

    Scenario: The silence of a train from before the restart is no longer timed, and that of a new train is
      Given the RBC is in service
      And train 1 is registered
      And the RBC is restarted
      When train 2 is registered
      Then the maintenance unit does not show the alarm "train link lost" about train 1 for the declared train_timeout_s plus 5 s
      When train 2 falls silent
      Then the maintenance unit shows the alarm "train link lost" about train 2 within the declared train_timeout_s plus the response time

    Scenario: No time-out of its old session hits a train that has registered again
      Given the RBC is in service
      And train 1 is registered
      And the RBC is restarted
      When train 1 is registered
      Then the RBC keeps the connection of train 1 for 100 s
      And the maintenance unit does not show the alarm "train link lost" about train 1 for 1 s
      When the CTC sends train 1 the text "Still there"
      Then train 1 receives the plain text "Still there"

  @rbc:6.1.5
  Rule: After start-up the RBC waits for the initialisation command of the TSRS

    Scenario: No train is served before the command
      Given the TSRS withholds its initialisation command
      And the RBC is switched on
      When train 1 tries to register
      Then the CTC is told nothing of train 1 for 30 s
      When the TSRS completes the initialisation
      And train 2 tries to register
      Then the CTC is told the identity and train number of train 2

    Scenario: A command from before a restart does not count
      Given the RBC is in service
      And the TSRS withholds its initialisation command
      And the RBC is restarted
      When train 1 tries to register
      Then the CTC is told nothing of train 1 for 30 s
      When the TSRS completes the initialisation
      And train 2 tries to register
      Then the CTC is told the identity and train number of train 2

  @rbc:6.1.6
  Rule: After start-up the RBC takes its time from the CTC

    Scenario: Its reports carry the CTC's time, and the new time after a restart
      Given the CTC's clock is set to 2031-05-06 07:08:09
      And the RBC is in service
      When train 1 is registered
      Then the CTC is told of train 1 with a time from its own clock
      When the CTC's clock is set to 2029-12-31 23:59:50
      And the RBC is restarted
      And train 2 is registered
      Then the CTC is told of train 2 with a time from its own clock

  @rbc:6.1.2.c @rbc:6.1.3.d
  Rule: A restart clears every handover from a neighbour

    Scenario: The neighbour's requests for the old train are not served, and a new train is
      Given the RBC is in service
      And the neighbour pre-announces train 1 on track II
      And the neighbour is offered track up to 32000 m for train 1
      And the RBC is restarted
      And the bench waits 4 s
      When the neighbour asks for at most 7000 m
      Then the neighbour does not receive the route information for train 1 for 6 s
      When the neighbour pre-announces train 2 on track II
      Then the neighbour is offered track up to 34000 m for train 2

  @rbc:6.1.2.c @rbc:6.1.3.d
  Rule: A restart clears every handover to a neighbour

    Scenario: Nothing more is requested for the old train, and the border is free for a new one
      Given the RBC is in service
      And route B-XI-out is set
      And train 1 starts in FS 100 m before signal B-XI
      And the MA of train 1 ends at 44000 m
      And train 1 falls silent
      When the RBC is restarted
      And what the RBC has sent so far is set aside
      Then the neighbour does not receive the request for train 1 for 8 s
      When route B-XI-out becomes unavailable
      And route B-X3-out is set
      And train 2 starts in FS 100 m before signal B-X3
      Then the neighbour receives the pre-announcement for train 2 within 5 s plus the response time

  Rule: A restart clears the commands of the CTC

    Scenario Outline: An emergency stop from before the restart does not stop the train again
      Given the RBC is in service
      And route <starter>-out is set
      And train 1 starts in FS 100 m before signal <starter>
      And the CTC orders an emergency stop for train 1
      And train 1 receives an unconditional emergency stop
      And the RBC is restarted
      When train 1 tries to register
      And train 1 sends an MA request
      Then the MA of train 1 ends at signal <home>
      And train 1 does not receive an unconditional emergency stop for 10 s

      @rbc:6.1.2.d @needs:ctc-emergency-stop
      Examples: Type A, where it has the function
        | starter | home |
        | A-XI    | B-X  |

      @rbc:6.1.3.e
      Examples: Type B
        | starter | home |
        | B-SII   | A-S  |

    @rbc:6.1.2.d @rbc:6.1.3.e
    Scenario: A text that was never acknowledged is not sent after the restart
      Given the RBC is in service
      And train 1 stands 100 m before signal A-XI
      And train 1 is registered
      And train 1 withholds its acknowledgements
      When the CTC sends train 1 the text "Before"
      Then train 1 receives the plain text "Before"
      When the RBC is restarted
      And train 1 sends its acknowledgements
      And train 1 is registered
      Then train 1 does not receive a plain text for 15 s
      When the CTC sends train 1 the text "After"
      Then train 1 receives the plain text "After"

  @rbc:6.1.3.b
  Rule: A restart clears the TSRs of type B

    Scenario: It holds none until the TSRS gives them again
      Given the RBC is in service
      And the TSRS sets TSR 1 of 120 km/h on track I from 23000 m to 25000 m
      And the RBC tells the TSRS that it holds 1 TSR
      And the TSRS withholds its refresh
      When the RBC is restarted
      Then the RBC tells the TSRS that it holds 0 TSRs
      When the TSRS completes the initialisation
      Then the RBC tells the TSRS that it holds 1 TSR

  @rbc:6.1.4
  Rule: Type A uses TSRs from before a restart only once the TSRS has borne them out

    Scenario: Of two TSRs, the TSRS has dropped one without the RBC hearing of it
      Given the RBC is in service
      And the TSRS sets TSR 1 of 120 km/h on track I from 19000 m to 20000 m
      And the TSRS sets TSR 2 of 160 km/h on track I from 23000 m to 25000 m
      And the RBC tells the TSRS that it holds 2 TSRs
      And the link from the TSRS falls silent
      And the TSRS cancels TSR 1
      And the RBC is restarted
      And the link from the TSRS is restored
      And the TSRS completes the initialisation
      And route A-XI-out is set
      When train 1 starts in FS 100 m before signal A-XI
      Then train 1 holds a TSR of 160 km/h from 23000 m to 25000 m
      And train 1 does not hold a TSR at 19500 m
