Feature: The RBC accepts a train

  Trains come up track II and cross the border at 40000 m into block II-38. Unless a step says otherwise, the bench's
  neighbour asks for 9000 m, which takes in the blocks down to 32000 m.

  Background:
    Given the RBC is in service

  Rule: An occupation of the first block is taken for a fault only after a delay, 13 s for type B, in which no train has come

    Background:
      Given train 1 stands 300 m before the end of block II-40
      And the neighbour pre-announces train 1 on track II
      And the neighbour is offered track up to 32000 m for train 1

    Scenario Outline: The offer is shortened to the border after the delay and not before
      When block II-38 is occupied
      Then the neighbour is offered no track that stops short of 32000 m for train 1 for <delay> less 1 s
      And the neighbour is offered track up to 40000 m for train 1 within 1 s plus the response time

      @rbc:6.4.19
      Examples: Type A
        | delay                            |
        | the declared border_occupation_s |

      @rbc:6.4.20
      Examples: Type B
        | delay |
        | 13 s  |

    Scenario Outline: A second occupation has the whole delay again
      Given block II-38 is occupied
      And the neighbour is offered track up to 40000 m for train 1 within <delay> plus the response time
      And block II-38 is free
      And the neighbour is offered track up to 32000 m for train 1 within 15 s plus the response time
      And what the RBC has sent so far is set aside
      When block II-38 is occupied
      Then the neighbour is offered no track that stops short of 32000 m for train 1 for <delay> less 1 s
      And the neighbour is offered track up to 40000 m for train 1 within 1 s plus the response time

      @rbc:6.4.19
      Examples: Type A
        | delay                            |
        | the declared border_occupation_s |

      @rbc:6.4.20
      Examples: Type B
        | delay |
        | 13 s  |

    @rbc:6.4.19 @rbc:6.4.20
    Scenario: The train's own occupation shortens nothing
      Given train 1 opens its session under way
      When train 1 runs to 39900 m
      Then the neighbour is offered no track that stops short of 32000 m for train 1 for the declared border_occupation_s plus 13 s
      And the neighbour receives the taking over for train 1

  @rbc:6.6.2
  Rule: Trains are accepted at different borders at the same time, and one at a time at each

    Scenario: Two tracks serve two trains, and a third waits for its turn
      Given interval BC-I is worked in the up direction
      When the neighbour pre-announces train 1 on track II
      And the neighbour pre-announces train 2 on track I
      Then the neighbour is offered track up to 32000 m for train 1
      And the neighbour is offered track up to 32000 m for train 2
      When the neighbour pre-announces train 3 on track II
      Then the neighbour is offered no track beyond 40000 m for train 3 for 8 s

  @rbc:6.6.4
  Rule: A train is accepted whether it has two radios or one

    Background:
      Given train 1 stands 300 m before the end of block II-40
      And the neighbour pre-announces train 1 on track II
      And the neighbour is offered track up to 32000 m for train 1

    Scenario: With two, it calls before the border
      When train 1 opens its session under way
      And train 1 runs to 39700 m
      Then the neighbour receives the taking over for train 1
      And the MA of train 1 ends at signal B-S

    Scenario: With one, it calls after its rear has left the neighbour
      Given train 1 changes to FS
      When train 1 sets off for 39700 m
      And the bench waits 6 s
      And the neighbour announces train 1
      And the bench waits 5 s
      And train 1 opens its session under way
      Then the neighbour receives the taking over for train 1
      And the MA of train 1 ends at signal B-S

  @rbc:6.6.9
  Rule: Route information keeps within the latest request

    Scenario: The offer follows the requested length both ways
      Given the neighbour asks for at most 5999 m
      When the neighbour pre-announces train 1 on track II
      Then the neighbour is offered track up to 36000 m for train 1
      When the neighbour asks for at most 8010 m
      Then the neighbour is offered track up to 32000 m for train 1
      When the neighbour asks for at most 2010 m
      Then the neighbour is offered track up to 38000 m for train 1

    Scenario: It ends before a TSR for which there is no room
      Given the TSRS sets TSR 1 of 160 km/h on track II from 38500 m to 39000 m
      And the TSRS sets TSR 2 of 120 km/h on track II from 34500 m to 35000 m
      And the neighbour asks for at most 9000 m and 1 TSR
      When the neighbour pre-announces train 1 on track II
      Then the neighbour is offered track up to 36000 m for train 1

    Scenario Outline: It has no more <items> than there is room for
      The free track has more, so the RBC must end its offer sooner or describe it with fewer.

      Given route B-S-II is set
      And route B-SII-out is set
      And the neighbour asks for at most 22000 m
      And the neighbour has room for only <room> <items>
      When the neighbour pre-announces train 1 on track II
      Then the neighbour receives the route information for train 1
      And the neighbour is offered no more than <room> <items> for train 1 for 6 s

      Examples:
        | items            | room |
        | linked groups    | 4    |
        | gradient changes | 2    |
        | speed changes    | 1    |

  Rule: Before the TSRS has initialised it, type A offers no track, and type B neither talks to the neighbour nor opens a session

    Background:
      Given the TSRS withholds its initialisation command
      And the RBC is restarted

    @rbc:6.6.10
    Scenario: Type A
      When the neighbour pre-announces train 1 on track II
      Then the neighbour is offered no track beyond 40000 m for train 1 for 10 s
      When the neighbour cancels the handover of train 1
      And the TSRS completes the initialisation
      And the neighbour pre-announces train 2 on track II
      Then the neighbour is offered track up to 32000 m for train 2

    @rbc:6.6.11
    Scenario: Type B
      Given train 1 stands 300 m before the end of block II-40
      When the neighbour pre-announces train 1 on track II
      And train 1 opens its session under way
      Then the neighbour does not receive a message for 5 s
      And train 1 does not receive a message for 1 s
      When the TSRS completes the initialisation
      And the neighbour pre-announces train 2 on track II
      Then the neighbour is offered track up to 32000 m for train 2

  @rbc:6.6.12
  Rule: Each route information message stands on its own, so the neighbour needs none of the earlier ones

    Scenario: An extension repeats the first blocks, with their TSR
      Given block II-34 is occupied
      And the TSRS sets TSR 1 of 160 km/h on track II from 38500 m to 39000 m
      When the neighbour pre-announces train 1 on track II
      Then the neighbour is offered track up to 36000 m for train 1
      When block II-34 is free
      Then the neighbour is offered track up to 32000 m for train 1
      And the route information for train 1 gives -5 per mille and 350 km/h at 39998 m
      And the route information for train 1 gives -5 per mille and 350 km/h at 35015 m
      And the route information for train 1 gives 8 per mille and 350 km/h at 34985 m
      And the route information for train 1 has a TSR of 160 km/h from 39000 m to 38500 m

  Rule: The neighbour is told at once of a change in what it was offered

    Background:
      Given the neighbour pre-announces train 1 on track II
      And the neighbour is offered track up to 32000 m for train 1

    @rbc:6.6.13
    Scenario Outline: An occupied block other than the first shortens the offer to its start
      When block <block> is occupied
      Then the neighbour is offered track up to <end> m for train 1

      Examples:
        | block | end   |
        | II-36 | 38000 |
        | II-32 | 34000 |

    @rbc:6.6.13
    Scenario: An occupied section shortens the offer to the start of its route
      Given route B-S-II is set
      And the neighbour asks for at most 12000 m
      And the neighbour is offered track up to 28600 m for train 1
      When route B-S-II becomes unavailable through a false occupation
      Then the neighbour is offered track up to 30000 m for train 1

    @rbc:6.6.14 @rbc:6.7.8 @rbc:6.7.9
    Scenario: A TSR is set, and then cancelled
      When the TSRS sets TSR 1 of 160 km/h on track II from 35000 m to 36500 m
      Then the route information for train 1 has a TSR of 160 km/h from 36500 m to 35000 m
      When the TSRS cancels TSR 1
      Then the route information for train 1 revokes the TSR at 36000 m

  @rbc:6.6.15 @rbc:6.6.16
  Rule: Route information has national values, valid for the direction in which the train runs

    Scenario Outline: On each track
      Given interval BC-<track> is worked in the up direction
      When the neighbour pre-announces train 1 on track <track>
      Then the route information for train 1 has national values for the <direction> direction

      Examples:
        | track | direction |
        | II    | nominal   |
        | I     | reverse   |

  @rbc:6.6.19
  Rule: The RBC takes over when the train's max safe front has passed the border

    Scenario: Not with that front 30 m before the border, and with it 30 m beyond while the estimated front is still short
      Given train 1 stands 300 m before the end of block II-40
      And train 1 is unsure of its position by 60 m
      And the neighbour pre-announces train 1 on track II
      And train 1 opens its session under way
      When train 1 runs to 40090 m
      Then the neighbour does not receive the taking over for train 1 for 6 s
      When train 1 runs to 40030 m
      Then the neighbour receives the taking over for train 1

  @rbc:6.6.21 @rbc:7.4.2.2
  Rule: The accepting RBC sends acknowledgements, route information and the taking over

    Scenario: Each message of the neighbour is acknowledged, and the train is taken over
      Given train 1 stands 300 m before the end of block II-40
      When the neighbour pre-announces train 1 on track II
      Then the RBC acknowledges the neighbour's pre-announcement for train 1
      And the RBC acknowledges the neighbour's request for train 1
      And the neighbour receives the route information for train 1
      When train 1 opens its session under way
      And the neighbour announces train 1
      Then the RBC acknowledges the neighbour's announcement for train 1
      When train 1 runs to 39950 m
      Then the neighbour receives the taking over for train 1

  @rbc:6.6.27
  Rule: A cancellation from the neighbour ends the handover

    Scenario: The old train's track is no longer kept up to date, and another train can have it
      Given the neighbour pre-announces train 1 on track II
      And the neighbour is offered track up to 32000 m for train 1
      When the neighbour cancels the handover of train 1
      And block II-32 is occupied
      Then the neighbour does not receive the route information for train 1 for the response time
      When the neighbour pre-announces train 2 on track II
      Then the neighbour is offered track up to 34000 m for train 2

    Scenario: Route information that was never acknowledged is not repeated afterwards
      Given the neighbour ignores the route information
      And the neighbour pre-announces train 1 on track II
      And the neighbour is offered track up to 32000 m for train 1
      When the neighbour cancels the handover of train 1
      Then the neighbour no longer receives the route information for train 1 for the declared neighbour_ack_s plus 6 s
      When the neighbour pre-announces train 2 on track II
      Then the neighbour is offered track up to 32000 m for train 2

  @rbc:6.6.30
  Rule: A pre-announcement with impossible train data earns no track

    Scenario Outline: Invalid data gets no track, and valid data does
      When the neighbour pre-announces train 1 on track II <flaw>
      Then the neighbour is offered no track beyond 40000 m for train 1 for 6 s
      When the neighbour cancels the handover of train 1
      And the neighbour pre-announces train 2 on track II
      Then the neighbour is offered track up to 32000 m for train 2

      Examples:
        | flaw                                 |
        | with a length of 0 m                 |
        | with a spare value for its top speed |

  @rbc:6.6.31
  Rule: The train's own data goes before the neighbour's

    Scenario: The neighbour says 400 m and the train 200 m
      Given train 1 stands 300 m before the end of block II-40
      And the neighbour pre-announces train 1 on track II with a length of 400 m
      And train 1 opens its session under way
      And train 1 runs to 39700 m
      And the neighbour receives the taking over for train 1
      When train 1 sends a position report
      Then the CTC is told the length, place, mode FS and speed 0 km/h of train 1

  Rule: A handover has failed when the announced train does not report the border in time, 90 s for type B

    Background:
      Given the neighbour pre-announces train 1 on track II
      And the neighbour is offered track up to 32000 m for train 1

    @rbc:6.6.32
    Scenario: Type A serves the handover until the configured time, and then forgets it
      When the neighbour announces train 1
      Then the neighbour does not receive the cancellation for train 1 for the declared handover_arrival_s less 5 s
      When block II-32 is occupied
      Then the neighbour is offered track up to 34000 m for train 1
      When the bench waits 10 s
      And what the RBC has sent so far is set aside
      And block II-34 is occupied
      Then the neighbour does not receive the route information for train 1 for the response time
      When the neighbour pre-announces train 2 on track II
      Then the neighbour is offered track up to 36000 m for train 2

    @rbc:6.6.33
    Scenario: Type B cancels after 90 s and not before
      When the neighbour announces train 1
      Then the RBC keeps up the handover of train 1 for 89 s
      And the neighbour receives the cancellation for train 1 within 1 s plus the response time

    Scenario Outline: A train that reports the border just in time is taken over, and keeps its MA
      Given train 1 stands 20 m before the end of block II-40
      And train 1 opens its session under way
      When the neighbour announces train 1
      Then the neighbour does not receive the cancellation for train 1 for <time> less 8 s
      When train 1 runs to 39950 m
      Then the neighbour receives the taking over for train 1
      And the neighbour does not receive the cancellation for train 1 for 15 s
      When block II-32 is occupied
      Then train 1 is told to stop at 34000 m

      @rbc:6.6.32
      Examples: Type A
        | time                            |
        | the declared handover_arrival_s |

      @rbc:6.6.33
      Examples: Type B
        | time |
        | 90 s |

  @rbc:6.6.36
  Rule: Type A should keep a handover when it loses the train

    Scenario: The offer is still kept up to date
      Given train 1 stands 300 m before the end of block II-40
      And the neighbour pre-announces train 1 on track II
      And train 1 opens its session under way
      When train 1 loses its connection
      Then the RBC keeps up the handover of train 1 for 8 s
      When block II-32 is occupied
      Then the neighbour is offered track up to 34000 m for train 1

  @rbc:6.6.40
  Rule: Once the session is established, the arriving train is sent nothing until its train data has come

    Scenario: Not even parameters or a text
      Given train 1 stands 300 m before the end of block II-40
      And the neighbour pre-announces train 1 on track II
      And the neighbour is offered track up to 32000 m for train 1
      And train 1 opens its session under way without train data
      When the CTC sends train 1 the text "Too early"
      Then train 1 does not receive a message for 12 s
      When train 1 sends train data
      Then train 1 receives a train data acknowledgement

  Rule: A revocation stays in all later route information

    Background:
      Given the TSRS sets TSR 1 of 160 km/h on track II from 32500 m to 33500 m
      And the neighbour pre-announces train 1 on track II
      And the route information for train 1 has a TSR of 160 km/h from 33500 m to 32500 m

    Scenario Outline: It is still there after two more changes
      When <cause>
      Then the route information for train 1 revokes the TSR at 33000 m
      When block II-34 is occupied
      Then the neighbour is offered track up to 36000 m for train 1
      And the route information for train 1 revokes the TSR at 33000 m
      When block II-36 is occupied
      Then the neighbour is offered track up to 38000 m for train 1
      And the route information for train 1 revokes the TSR at 33000 m

      @rbc:6.6.41 @rbc:6.6.42
      Examples: The TSRS cancels it
        | cause                  |
        | the TSRS cancels TSR 1 |

      @rbc:6.6.42
      Examples: A shorter offer leaves it out
        | cause                   |
        | block II-32 is occupied |

    @rbc:6.6.41 @rbc:6.6.42
    Scenario: A new TSR does not displace it
      Given the TSRS cancels TSR 1
      And the route information for train 1 revokes the TSR at 33000 m
      When the TSRS sets TSR 2 of 120 km/h on track II from 36500 m to 37500 m
      Then the route information for train 1 has a TSR of 120 km/h from 37500 m to 36500 m
      And the route information for train 1 revokes the TSR at 33000 m

  @rbc:6.6.45
  Rule: Type B accepts a train that is pre-announced in CO

    Scenario: The handover starts as usual
      When the neighbour pre-announces train 1 on track II in CO
      Then the RBC acknowledges the neighbour's pre-announcement for train 1
      And the neighbour is offered track up to 32000 m for train 1

  @rbc:7.4.3.6
  Rule: An accepting RBC whose neighbour has timed out sends it nothing more

    Scenario: Not even for a change on the ground
      Given the neighbour pre-announces train 1 on track II
      And the neighbour is offered track up to 32000 m for train 1
      When the neighbour falls silent
      And the bench waits 2 s
      And block II-32 is occupied
      Then the neighbour is offered track up to 34000 m for train 1
      When the RBC's time-out for the neighbour passes
      And what the RBC has sent so far is set aside
      And block II-34 is occupied
      Then the neighbour does not receive a message for 10 s

    Scenario: Nor when the delay for an occupation of the first block runs out
      Given the neighbour pre-announces train 1 on track II
      And the neighbour is offered track up to 32000 m for train 1
      When block II-38 is occupied
      And the neighbour falls silent
      And the RBC's time-out for the neighbour passes
      And what the RBC has sent so far is set aside
      Then the neighbour does not receive a message for the declared border_occupation_s plus 13 s

  Rule: The accepting RBC takes a neighbour for timed out after the configured silence, 7 s for type B

    Scenario Outline: It serves the handover until then, and no longer
      Given the neighbour pre-announces train 1 on track II
      And the neighbour is offered track up to 32000 m for train 1
      When the neighbour falls silent
      Then the neighbour does not receive the cancellation for train 1 for <time> less 3 s
      When block II-32 is occupied
      And the bench waits 3 s
      Then the neighbour is offered track up to 34000 m for train 1
      And the neighbour no longer receives a message for 10 s

      @rbc:7.4.3.2
      Examples: Type A
        | time                             |
        | the declared neighbour_timeout_s |

      @rbc:7.4.3.3
      Examples: Type B
        | time |
        | 7 s  |

    @rbc:7.4.3.2 @rbc:7.4.3.3
    Scenario: The time runs from the first message, when the pre-announcement is also the last
      When the neighbour pre-announces train 1 on track II
      And the neighbour falls silent
      Then the RBC acknowledges the neighbour's pre-announcement for train 1
      When the RBC's time-out for the neighbour passes
      And what the RBC has sent so far is set aside
      Then the neighbour does not receive a message for 10 s
