Feature: Events that come in another order than the usual one

  Background:
    Given the RBC is in service

  @rbc:6.6.20
  Rule: The neighbour's taking over ends the handover, also before the train has been announced

    Scenario: Only the neighbour has heard that the train is over the border
      Given the neighbour does not take over by itself
      And route B-XI-out is set
      And train 1 starts in FS 100 m before signal B-XI
      And train 1 runs to 39970 m at 350 km/h
      And train 1 falls silent
      And train 1 runs to 40010 m
      When the neighbour takes over train 1
      Then the neighbour no longer receives a message for the declared handover_radio_timeout_s plus 5 s

  @rbc:6.4.15 @rbc:6.4.16
  Rule: A train is stopped when the route that it is in becomes unavailable, even if its last report cannot be placed

    Scenario: The whole train is in the route, and then reports an unknown position
      Given route A-XI-out is set
      And train 1 starts in FS 100 m before signal A-XI
      And train 1 runs to 400 m beyond signal A-XI
      And train 1 sends a position report
      And train 1 has an unknown position
      And train 1 sends a position report
      When route A-XI-out becomes unavailable
      Then train 1 receives an unconditional emergency stop

  @rbc:6.10.4
  Rule: An answer ends the repeats of a conditional stop, also if the MA has been shortened meanwhile

    Scenario: A disaster cuts the occupied block from the MA before the train answers
      Given block I-38 is occupied
      And route B-XI-out is set
      And train 1 starts in FS 100 m before signal B-XI
      And train 1 runs to 32500 m at 350 km/h
      And train 1 ignores emergency stops
      And block I-34 is occupied
      And train 1 receives a conditional emergency stop at 34000 m
      And disaster area Z1 is active
      And the MA of train 1 ends at 34000 m
      When train 1 heeds emergency stops
      And the bench waits the declared emergency_repeat_s plus 7 s
      Then train 1 no longer receives a conditional emergency stop for 15 s
      When the CTC sends train 1 the text "Still there"
      Then train 1 receives the plain text "Still there"

  @rbc:6.10.7
  Rule: A train in a disaster area is stopped, also before it has sent its train data

    Scenario: It has reported only its position
      Given train 1 stands 1000 m before the end of block I-34
      And train 1 is registered without train data
      When disaster area Z1 is active
      Then train 1 receives an unconditional emergency stop

  @rbc:6.11.5.a @rbc:6.11.6.a
  Rule: The maintenance unit shows a channel as failed, also if it failed before the start

    Scenario: The RBC is restarted with one channel
      Given channel 2 of the RBC's control unit fails
      When the RBC is restarted
      Then the maintenance unit shows the RBC in service with channel 2 failed

  @rbc:6.7.11
  Rule: Type B takes a safety measure for more than 10 TSRs, also if they lie in the block that the train is in

    Scenario: The eleventh is set under the train's MA
      Given route A-XI-out is set
      And train 1 starts in FS 100 m before signal A-XI
      And train 1 runs to 18300 m
      And the TSRS sets TSR 1 of 105 km/h on track I from 18520 m to 18580 m
      And the TSRS sets TSR 2 of 110 km/h on track I from 18640 m to 18700 m
      And the TSRS sets TSR 3 of 115 km/h on track I from 18760 m to 18820 m
      And the TSRS sets TSR 4 of 120 km/h on track I from 18880 m to 18940 m
      And the TSRS sets TSR 5 of 125 km/h on track I from 19000 m to 19060 m
      And the TSRS sets TSR 6 of 130 km/h on track I from 19120 m to 19180 m
      And the TSRS sets TSR 7 of 135 km/h on track I from 19240 m to 19300 m
      And the TSRS sets TSR 8 of 140 km/h on track I from 19360 m to 19420 m
      And the TSRS sets TSR 9 of 145 km/h on track I from 19480 m to 19540 m
      And the TSRS sets TSR 10 of 150 km/h on track I from 19600 m to 19660 m
      When the TSRS sets TSR 11 of 45 km/h on track I from 19800 m to 19900 m
      Then train 1 holds every TSR in its MA, and no more than 10

  @rbc:6.7.18
  Rule: Type B takes a safety measure for a TSR with one of its own identities, also when the MA already passes the border

    Scenario: The TSR comes in later route information
      Given route B-XI-out is set
      And train 1 starts in FS 100 m before signal B-XI
      And the MA of train 1 ends at 44000 m
      And train 1 stops its position reports
      When the neighbour has a TSR of 80 km/h from 41000 m to 42000 m with an identity from the RBC's range
      Then train 1 is kept from passing 41000 m after 0 s

  @rbc:6.3.2.5.e
  Rule: A train that changes to CTCS-3 late, but within 100 m and 13 s, keeps its session

    Scenario: It reports CTCS-2 20 m beyond the border, and CTCS-3 after that
      Given train 1 stands 400 m before the end of block I-6
      And train 1 is at CTCS-2
      And train 1 is registered
      And train 1 runs to 200 m before the end of block I-6
      And train 1 holds a level transition order to CTCS-3 at 10000 m
      And train 1 runs to 9950 m
      And train 1 ignores level transition orders
      And train 1 runs to 10020 m
      When train 1 heeds level transition orders
      And train 1 runs to 10060 m
      Then train 1 does not receive an order to end the session for 20 s
      And the CTC is told that train 1 is in FS within 10 s

  @rbc:6.5.1.b @rbc:6.5.2.c
  Rule: An occupation of the first block of CTCS-3 shortens the MA, also if it could at first have been the train's own

    Scenario: It comes as the train draws up to the border, and the train stops short
      Given train 1 stands 400 m before the end of block I-6
      And train 1 is at CTCS-2
      And train 1 is registered
      And train 1 runs to 200 m before the end of block I-6
      And train 1 holds a level transition order to CTCS-3 at 10000 m
      And train 1 runs to 9880 m
      And train 1 sets off for 9950 m at 60 km/h
      And the bench waits 1 s
      And train 1 sends a position report
      When block I-10 is occupied
      Then the MA of train 1 ends at 10000 m within 40 s

  Rule: What changes while a train's connection is down reaches the train once it is back

    Background:
      Given route A-XI-out is set
      And train 1 starts in FS 100 m before signal A-XI
      And the MA of train 1 ends at signal B-X
      And the TSRS sets TSR 1 of 160 km/h on track I from 21500 m to 22500 m
      And train 1 holds a TSR of 160 km/h from 21500 m to 22500 m
      And the bench waits 5 s
      And train 1 loses its connection

    Scenario Outline: <change>
      When <change>
      And the bench waits 3 s
      And train 1 calls the RBC
      And the RBC accepts the connection of train 1
      And train 1 sends a position report
      Then <result>

      @rbc:6.7.3
      Examples: A new TSR
        | change                                                             | result                                                  |
        | the TSRS sets TSR 2 of 120 km/h on track I from 24000 m to 25000 m | train 1 holds a TSR of 120 km/h from 24000 m to 25000 m |

      @rbc:6.7.4
      Examples: A cancelled TSR
        | change                 | result                                 |
        | the TSRS cancels TSR 1 | train 1 does not hold a TSR at 22000 m |

      @rbc:6.4.6.c @rbc:6.4.7.d
      Examples: An occupied block
        | change                 | result                                            |
        | block I-24 is occupied | the MA of train 1 ends at the start of block I-24 |

  @rbc:6.4.2
  Rule: A block is given to another train once a deregistered one has left it

    Scenario: The last report of the first train no longer counts
      Given train 2 stands 300 m before the end of block I-22
      And train 2 is registered
      And train 2 sends a session termination
      And the CTC is told that train 2 is deregistered
      And train 2 is at CTCS-2
      And train 2 changes to SN
      And train 2 runs to 500 m beyond the start of block I-26 at 200 km/h
      And the bench waits 10 s
      And route A-XI-out is set
      When train 1 starts in FS 100 m before signal A-XI
      Then the MA of train 1 ends at the start of block I-26

    Scenario: The blocks of its MA are free for a new mission of the same onboard
      Given route A-XI-out is set
      And train 1 starts in FS 100 m before signal A-XI
      And the MA of train 1 ends at signal B-X
      And train 1 sends a session termination
      And the CTC is told that train 1 is deregistered
      When train 1 is registered
      And train 1 sends an MA request
      Then the MA of train 1 ends at signal B-X

  Rule: No time-out of an earlier session hits a train that has opened a new one

    Scenario Outline: The onboard loses its connection, and starts a mission again
      Given train 1 is registered
      And train 1 loses its connection
      And the bench waits the response time
      And train 1 is registered
      When what the RBC has sent so far is set aside
      Then train 1 stays registered for <time> plus 5 s
      When train 1 sends a session termination
      Then the CTC is told that train 1 is deregistered

      @rbc:6.3.2.2
      Examples: Type A
        | time                          |
        | the declared deregistration_s |

      @rbc:6.3.2.3
      Examples: Type B
        | time |
        | 90 s |

    @rbc:7.5.3
    Scenario: The silence that is timed is that of the new session
      Given train 1 is registered
      And train 1 sends a session termination
      When train 1 is registered
      Then the maintenance unit does not show the alarm "train link lost" about train 1 for the declared train_timeout_s plus 5 s
      When train 1 falls silent
      Then the maintenance unit shows the alarm "train link lost" about train 1 within the declared train_timeout_s plus the response time

  @rbc:6.1.2.b @rbc:6.1.3.c
  Rule: A train from before a restart takes up neither track nor a connection

    Scenario: The place that it last reported no longer limits an MA
      Given train 2 stands 300 m before the end of block I-22
      And train 2 is registered
      And the RBC is restarted
      And train 2 is at CTCS-2
      And train 2 runs to 500 m beyond the start of block I-26 at 200 km/h
      And route A-XI-out is set
      When train 1 starts in FS 100 m before signal A-XI
      Then the MA of train 1 ends at the start of block I-26

    Scenario: Every connection was in use when the power failed
      Given the declared max_connections other trains are connected
      When the RBC is restarted
      And train 1 calls the RBC
      Then the RBC accepts the connection of train 1
