Feature: The RBC hands a train over

  The border is at 40000 m. Unless a step says otherwise, the bench's neighbour offers 4000 m beyond it,
  acknowledges everything, and takes over when the train is announced.

  Background:
    Given the RBC is in service
    And route B-XI-out is set

  @rbc:6.6.5
  Rule: A handover starts when an FS MA reaches a border at which no other is under way

    Scenario: The pre-announcement comes with the last block, and not before
      Given block I-38 is occupied
      When train 1 starts in FS 100 m before signal B-XI
      Then the neighbour does not receive a message for 10 s
      When block I-38 is free
      Then the MA of train 1 reaches at least 40000 m
      And the pre-announcement for train 1 carries its train data

    @rbc:6.6.2
    Scenario: A second train waits until the first has been taken over
      Given the neighbour does not take over by itself
      And train 1 starts in FS 100 m before signal B-XI
      And train 1 runs to 32500 m at 350 km/h
      And route B-X3-out is set
      And train 2 starts in FS 100 m before signal B-X3
      When train 1 runs to 40300 m at 350 km/h
      Then the neighbour does not receive the pre-announcement for train 2 for 3 s
      When the neighbour takes over train 1
      Then the neighbour receives the pre-announcement for train 2 within 5 s plus the response time

  @rbc:6.6.2
  Rule: Trains are handed over at different borders at the same time

    Scenario: One train on each track
      Given interval BC-II is worked in the down direction
      And route B-XII-out is set
      When train 1 starts in FS 100 m before signal B-XI
      And train 2 starts in FS 100 m before signal B-XII
      Then the MA of train 1 ends at 44000 m
      And the MA of train 2 ends at 44000 m
      And train 1 holds a handover order to the neighbour at 40000 m
      And train 2 holds a handover order to the neighbour at 40000 m

  @rbc:6.6.3
  Rule: The RBC hands one train over while it accepts another

    Scenario: Both handovers go on side by side
      When train 1 starts in FS 100 m before signal B-XI
      And the neighbour pre-announces train 2 on track II
      Then the neighbour is offered track up to 32000 m for train 2
      And the MA of train 1 ends at 44000 m
      When the neighbour offers 6000 m beyond the border
      And block II-34 is occupied
      Then the neighbour is offered track up to 36000 m for train 2
      And the MA of train 1 ends at 46000 m

  @rbc:6.6.6
  Rule: The request for route information keeps within the limits of an MA

    Scenario: Length and TSRs leave room for the RBC's own part
      Given the TSRS sets 2 TSRs on track I, one every 500 m from 31000 m
      When train 1 starts in FS 100 m before signal B-XI
      Then the request for train 1 leaves room for what its MA has up to the border

  @rbc:6.6.7
  Rule: An MA passes the border on the neighbour's route information, once the train may have one

    Scenario: It ends at the border until the information comes, and then describes the neighbour's track as given
      Given the neighbour offers nothing
      When train 1 starts in FS 100 m before signal B-XI
      Then the MA of train 1 does not pass 40000 m for 6 s
      When the neighbour offers 3000 m beyond the border
      Then the MA of train 1 ends at 43000 m
      And train 1 holds a handover order to the neighbour at 40000 m
      And train 1 holds linking that fits the line and reaches beyond 41000 m
      And train 1 holds this track description:
        | at m  | gradient per mille | speed km/h |
        | 39900 | 5                  | 350        |
        | 40015 | 7                  | 280        |
        | 42985 | 7                  | 280        |

    Scenario: The information does not carry an MA over a block that has become occupied
      Given the neighbour offers nothing
      And train 1 starts in FS 100 m before signal B-XI
      And the neighbour receives the request for train 1 within 8 s
      When block I-36 is occupied
      And the neighbour offers 3000 m beyond the border
      Then the MA of train 1 ends at 36000 m
      When the bench waits 4 s
      Then the MA of train 1 does not pass 40000 m for 6 s

    Scenario: The information of a cancelled handover does not serve the next one
      Given train 1 starts in FS 100 m before signal B-XI
      And the MA of train 1 ends at 44000 m
      And block I-38 is occupied
      And the neighbour receives the cancellation for train 1
      And the bench waits 10 s
      And the neighbour offers nothing
      And what the RBC has sent so far is set aside
      When block I-38 is free
      And the neighbour receives the pre-announcement for train 1 within 15 s plus the response time
      Then the MA of train 1 does not pass 40000 m for 8 s
      When the neighbour offers 3000 m beyond the border
      Then the MA of train 1 ends at 43000 m

    Scenario: Information with all the TSRs that the request leaves room for is used
      Given the TSRS sets 2 TSRs on track I, one every 500 m from 31000 m
      And the neighbour offers as many TSRs as it is asked for
      When train 1 starts in FS 100 m before signal B-XI
      Then the neighbour receives the request for train 1 within 8 s
      And the MA of train 1 ends at 44000 m

    Scenario Outline: The RBC makes up no <profile> for track that the neighbour has left without them
      Given the neighbour describes its <profile> only up to 42000 m
      When train 1 starts in FS 100 m before signal B-XI
      Then the neighbour receives the request for train 1 within 8 s
      And train 1 holds no <profile> for 43000 m for 10 s
      When the neighbour offers 3500 m beyond the border
      Then the MA of train 1 ends at 43500 m
      And train 1 holds this track description:
        | at m  | gradient per mille | speed km/h |
        | 43000 | 7                  | 280        |

      Examples:
        | profile   |
        | gradients |
        | speeds    |

  @rbc:6.6.8
  Rule: The train is announced when its max safe front has passed the border

    Scenario: Not with that front 30 m before the border, and with it 30 m beyond while the estimated front is still short
      Given train 1 starts in FS 100 m before signal B-XI
      And train 1 is unsure of its position by 60 m
      When train 1 runs to 39910 m at 350 km/h
      Then the neighbour does not receive the announcement for train 1 for 6 s
      When train 1 runs to 39970 m
      Then the neighbour receives the announcement for train 1

  @rbc:6.6.4
  Rule: A train with one radio is handed over, although the neighbour cannot hear from it until this RBC lets it go

    Scenario: It is announced and released with no taking over, and the handover is not cancelled
      Given the neighbour does not take over by itself
      And train 1 starts in FS 100 m before signal B-XI
      When train 1 runs to 40300 m at 350 km/h
      Then the neighbour receives the announcement for train 1
      And train 1 receives an order to end the session
      And the neighbour does not receive the cancellation for train 1 for 5 s

  @rbc:6.6.17
  Rule: Route information that goes beyond the request is invalid

    Scenario Outline: An offer with too much is not used, and a fitting one is
      Given the TSRS sets 2 TSRs on track I, one every 500 m from 31000 m
      And the neighbour offers <surplus> more than it is asked for
      When train 1 starts in FS 100 m before signal B-XI
      Then the neighbour receives the request for train 1 within 8 s
      And the MA of train 1 does not pass 40000 m for 10 s
      When the neighbour offers 3000 m beyond the border
      Then the MA of train 1 ends at 43000 m

      Examples:
        | surplus |
        | 100 m   |
        | one TSR |

  @rbc:6.6.18
  Rule: The neighbour's national values go on to the train, which must acknowledge them

    Scenario: They come when the neighbour has sent them
      When train 1 starts in FS 100 m before signal B-XI
      Then the MA of train 1 ends at 44000 m
      And train 1 does not receive the neighbour's national values for 1 s
      When the neighbour offers its national values too
      Then train 1 is asked to acknowledge the neighbour's national values

  @rbc:6.6.20
  Rule: The neighbour's taking over leaves this RBC nothing more to say about the train

    Scenario: Nothing more is sent about the train, and no cancellation follows
      Given the neighbour does not take over by itself
      And train 1 starts in FS 100 m before signal B-XI
      And train 1 runs to 40050 m at 350 km/h
      And the neighbour receives the announcement for train 1
      When the neighbour takes over train 1
      Then the neighbour no longer receives a message for 95 s

  @rbc:6.6.21
  Rule: A neighbour's message that asks for it is acknowledged

    Scenario: Route information
      Given train 1 starts in FS 100 m before signal B-XI
      And the MA of train 1 ends at 44000 m
      When the neighbour offers 5000 m beyond the border
      Then the RBC acknowledges the neighbour's route information for train 1

  Rule: A message that the neighbour has not acknowledged in time is repeated, and a late acknowledgement does not count

    Background:
      Given block I-38 is occupied
      And train 1 starts in FS 100 m before signal B-XI

    Scenario Outline: With no acknowledgement
      Given the neighbour ignores the pre-announcement
      When block I-38 is free
      And train 1 sends a position report
      Then the neighbour receives the pre-announcement for train 1 again after <time>

      @rbc:6.6.22
      Examples: Type A
        | time                         |
        | the declared neighbour_ack_s |

      @rbc:6.6.23
      Examples: Type B
        | time |
        | 3 s  |

    Scenario Outline: A later message is repeated in the same way
      Given block I-38 is free
      And the MA of train 1 ends at 44000 m
      And train 1 runs to <place> at 350 km/h
      And the neighbour ignores the <message>
      When <cause>
      Then the neighbour receives the <message> for train 1 again after <time>

      @rbc:6.6.22
      Examples: Type A
        | place   | cause                        | message      | time                         |
        | 39950 m | train 1 sets off for 40050 m | announcement | the declared neighbour_ack_s |
        | 29350 m | block I-38 is occupied       | cancellation | the declared neighbour_ack_s |

      @rbc:6.6.23
      Examples: Type B
        | place   | cause                        | message      | time |
        | 39950 m | train 1 sets off for 40050 m | announcement | 3 s  |
        | 29350 m | block I-38 is occupied       | cancellation | 3 s  |

    @rbc:6.6.22 @rbc:6.6.23 @rbc:6.6.37 @rbc:6.6.38
    Scenario: A prompt acknowledgement ends the repeats
      When block I-38 is free
      And train 1 sends a position report
      Then the neighbour receives the pre-announcement for train 1
      And the neighbour no longer receives the pre-announcement for train 1 for 8 s

    Scenario Outline: With acknowledgements that come too late
      Given the neighbour acknowledges after <time> plus 0.4 s
      When block I-38 is free
      And train 1 sends a position report
      Then the neighbour receives the pre-announcement for train 1 again after <time>, twice

      @rbc:6.6.37
      Examples: Type A
        | time                         |
        | the declared neighbour_ack_s |

      @rbc:6.6.38
      Examples: Type B
        | time |
        | 3 s  |

  Rule: The handover is cancelled when the train deregisters unannounced, changes to CTCS-2, is stopped short of the border, or stays silent

    Background:
      Given train 1 starts in FS 100 m before signal B-XI
      And the MA of train 1 ends at 44000 m

    Scenario Outline: The cancellation follows its cause
      Given train 1 ignores orders to end the session
      Then the RBC keeps up the handover of train 1 for 10 s
      When <cause>
      Then the neighbour receives the cancellation for train 1

      @rbc:6.6.24.a @rbc:6.6.25.a
      Examples: Deregistration
        | cause                               |
        | train 1 sends a session termination |

      @rbc:6.6.24.b @rbc:6.6.25.b
      Examples: CTCS-2
        | cause                |
        | train 1 is at CTCS-2 |

      @rbc:6.6.24.c @rbc:6.6.25.c
      Examples: A shorter MA
        | cause                      |
        | block I-38 is occupied     |
        | disaster area Z1 is active |

    @rbc:6.6.24.d @rbc:6.6.25.d
    Scenario: Silence cancels it after the declared time and not before
      When train 1 falls silent
      Then the RBC keeps up the handover of train 1 for the declared handover_radio_timeout_s less 1 s
      And the neighbour receives the cancellation for train 1 within 1 s plus the response time

    @rbc:6.6.26
    Scenario: The train's order to change RBC is taken back
      Given train 1 holds a handover order to the neighbour at 40000 m
      When block I-38 is occupied
      Then the handover order of train 1 is withdrawn

  Rule: After the announcement the handover is kept up for a time: by type A once the train has deregistered, by type B for 90 s

    Background:
      Given the neighbour does not take over by itself
      And train 1 starts in FS 100 m before signal B-XI
      And train 1 runs to 39950 m at 350 km/h

    @rbc:6.6.34
    Scenario: Type A goes on for the configured time
      Given train 1 runs to 40050 m
      And the neighbour receives the announcement for train 1
      When train 1 sends a session termination
      Then the RBC keeps up the handover of train 1 for the declared handover_hold_s

    @rbc:6.6.35 @rbc:6.6.25.e
    Scenario: Type B keeps it up for 90 s although the train has gone, and then cancels it
      When train 1 sets off for 40050 m
      And the neighbour receives the announcement for train 1 within 4 s plus the response time
      And train 1 sends a session termination
      Then the RBC keeps up the handover of train 1 for 89 s less the response time
      And the neighbour receives the cancellation for train 1 within 4 s plus the response time

  @rbc:6.6.28 @rbc:6.6.29
  Rule: When the link to the accepting RBC breaks, the departing train hears nothing more; type A may also hang up on it

    Scenario: Another train is still served
      Given route A-XI-out is set
      And train 1 starts in FS 100 m before signal B-XI
      And train 2 starts in FS 100 m before signal A-XI
      And the MA of train 1 ends at 44000 m
      When the connection to the neighbour is lost
      Then train 1 no longer receives a message for 0.5 s
      When the CTC sends train 1 the text "First"
      And the CTC sends train 2 the text "Second"
      Then train 2 receives the plain text "Second"
      And train 1 does not receive a message for 10 s

  @rbc:6.6.39
  Rule: What route information says of its own change does not decide whether the MA grows or shrinks

    Scenario Outline: The MA follows the content
      Given train 1 starts in FS 100 m before signal B-XI
      And the MA of train 1 ends at 44000 m
      When the neighbour offers <length> m beyond the border, and calls that <called>
      Then the MA of train 1 ends at <end> m

      Examples:
        | length | called    | end   |
        | 2000   | unchanged | 42000 |
        | 2000   | extended  | 42000 |
        | 6000   | unchanged | 46000 |
        | 6000   | shortened | 46000 |

  Rule: Type B gives up a handover whose start is not acknowledged, and sends nothing more to the train or the neighbour

    Scenario Outline: It tries until the declared time, and then falls silent
      Given block I-38 is occupied
      And train 1 starts in FS 100 m before signal B-XI
      And the neighbour ignores the <message>
      When block I-38 is free
      And train 1 sends a position report
      And the neighbour receives the pre-announcement for train 1
      Then the neighbour does not receive the cancellation for train 1 for <time> less 4 s
      When the CTC sends train 1 the text "Still there"
      Then train 1 receives the plain text "Still there"
      And the neighbour does not receive the cancellation for train 1 for 4 s
      And the neighbour no longer receives a message for 8 s
      When the CTC sends train 1 the text "Gone"
      Then train 1 does not receive a message for 10 s

      @rbc:6.6.46.a
      Examples: By message 201
        | message          | time                                 |
        | pre-announcement | the declared handover_m201_timeout_s |

      @rbc:6.6.46.b
      Examples: By message 202
        | message | time                                 |
        | request | the declared handover_m202_timeout_s |

  @rbc:7.4.2.1
  Rule: The handing-over RBC sends pre-announcement, request, announcement, cancellation and acknowledgement

    Scenario: One handover is cancelled and the next completed
      When train 1 starts in FS 100 m before signal B-XI
      Then the neighbour receives the pre-announcement for train 1
      And the neighbour receives the request for train 1 within 8 s
      And the MA of train 1 ends at 44000 m
      And the RBC acknowledges the neighbour's route information for train 1
      When block I-38 is occupied
      Then the neighbour receives the cancellation for train 1
      When block I-38 is free
      And train 1 runs to 40050 m at 350 km/h
      Then the neighbour receives the announcement for train 1

  Rule: A neighbour that is silent during a handover has timed out, and the train is then protected

    Background:
      Given train 1 starts in FS 100 m before signal B-XI
      And the MA of train 1 ends at 44000 m

    @rbc:7.4.3.2 @rbc:7.4.3.4
    Scenario: Type A serves the train until the configured time, and then protects it
      When the neighbour falls silent
      Then the neighbour does not receive the cancellation for train 1 for the declared neighbour_timeout_s less 2 s
      When the CTC sends train 1 the text "Still there"
      Then train 1 receives the plain text "Still there"
      And train 1 is kept from passing 40000 m after 2 s

    @rbc:7.4.3.3 @rbc:7.4.3.5
    Scenario: Type B serves the train for 7 s, and then sends it nothing
      When the neighbour falls silent
      And the bench waits 5 s
      And the CTC sends train 1 the text "Still there"
      And the bench waits 2 s
      Then train 1 receives the plain text "Still there"
      And train 1 no longer receives a message for 1 s
      When the CTC sends train 1 the text "Gone"
      Then train 1 does not receive a message for 10 s
