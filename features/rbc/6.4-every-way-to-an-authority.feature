Feature: The conditions for an MA hold on every way by which track is given

  Track is also given by an offer to a neighbour and by a repeated message, and a train that cannot be placed keeps
  what it was given.

  Background:
    Given the RBC is in service

  Rule: An offer to the neighbour is extended under the same checks as an MA

    Scenario Outline: The offer stops short while <wrong>
      Given <wrong>
      When the neighbour pre-announces train 1 on track II
      Then the neighbour is offered no track beyond <end> m for train 1 for 8 s
      When the neighbour cancels the handover of train 1
      And <right>
      And the bench waits 4 s
      And the neighbour pre-announces train 2 on track II
      Then the neighbour is offered track up to 32000 m for train 2

      @rbc:6.4.3 @rbc:6.4.4
      Examples: The direction
        | wrong                                          | end   | right                                        |
        | interval BC-II is worked in the down direction | 40000 | interval BC-II is worked in the up direction |

      @rbc:6.4.4
      Examples: A disaster area
        | wrong                      | end   | right                     |
        | disaster area Z1 is active | 36000 | disaster area Z1 is quiet |

  @rbc:5.5.4 @rbc:5.5.5
  Rule: The position that a train ahead reports limits an MA, even where the interlocking reports its block free

    Background:
      Given the track circuits do not detect train 2

    Scenario: An MA ends before a train that has none of its own
      Given train 2 stands 1000 m before the end of block I-22
      And train 2 is registered
      And route A-XI-out is set
      When train 1 starts in FS 100 m before signal A-XI
      Then the MA of train 1 does not pass the start of block I-22 for 12 s
      And the MA of train 1 reaches at least the start of block I-20

    Scenario: It ends before a route into the station track on which such a train stands
      Given train 2 stands 100 m before signal B-XI
      And train 2 is registered
      And route A-XI-out is set
      And route B-X-I is set
      When train 1 starts in FS 100 m before signal A-XI
      Then the MA of train 1 does not pass signal B-X for 12 s
      And the MA of train 1 reaches at least the start of block I-26

    Scenario: So does an offer to the neighbour
      Given train 2 stands 1000 m before the end of block II-34
      And train 2 is registered
      When the neighbour pre-announces train 1 on track II
      Then the neighbour is offered no track beyond 36000 m for train 1 for 8 s
      And the neighbour is offered track up to 36000 m for train 1

  @rbc:6.4.5.a
  Rule: An MA that waits for its acknowledgement is not repeated once the train is in a mode that may have none

    Scenario Outline: The train misses a shortened MA, and then changes to <mode>
      Given route A-XI-out is set
      And train 1 starts in FS 100 m before signal A-XI
      And the MA of train 1 ends at signal B-X
      And train 1 withholds its acknowledgements
      And block I-24 is occupied
      And train 1 is told to stop at the start of block I-24
      When train 1 changes to <mode>
      Then train 1 no longer receives an MA for 20 s

      Examples:
        | mode |
        | TR   |
        | SH   |

  @rbc:6.4.17 @rbc:6.4.18
  Rule: A train is kept from a route that has become unavailable, even if its last report cannot be placed

    Scenario: The report names an unknown position
      Given route A-XI-out is set
      And route B-X-I is set
      And train 1 starts in FS 100 m before signal A-XI
      And the MA of train 1 ends at signal B-XI
      And train 1 has an unknown position
      And train 1 sends a position report
      When route B-X-I becomes unavailable
      Then train 1 is kept from passing signal B-X after 0 s

  @rbc:7.4.3.3 @rbc:7.4.3.5
  Rule: A neighbour that is silent from the pre-announcement on has timed out too

    Scenario: Type B sends the train nothing after 7 s
      Given block I-38 is occupied
      And route B-XI-out is set
      And train 1 starts in FS 100 m before signal B-XI
      And the neighbour falls silent
      When block I-38 is free
      And the neighbour receives the pre-announcement for train 1 within 5 s plus the response time
      And the bench waits 7 s
      Then train 1 no longer receives a message for 1 s
      When the CTC sends train 1 the text "Gone"
      Then train 1 does not receive a message for 10 s

  Rule: The neighbour's TSRs count towards the most that an MA may hold

    Scenario Outline: The RBC's own fill the MA after the neighbour has added one
      Given route B-XI-out is set
      And the neighbour has a TSR of 160 km/h from 41000 m to 42000 m
      And train 1 starts in FS 100 m before signal B-XI
      And train 1 holds a TSR of 160 km/h from 41000 m to 42000 m within 15 s
      When the TSRS sets <most> TSRs on track I, one every 500 m from 32100 m
      Then train 1 holds every TSR in its MA, and no more than <most>

      @rbc:6.7.10
      Examples: Type A
        | most                       |
        | the declared max_tsr_count |

      @rbc:6.7.11
      Examples: Type B
        | most |
        | 10   |

  @rbc:6.4.6.c @rbc:6.4.7.d
  Rule: What was cut from an offer stays out of the MA once the train has been taken over

    Scenario: A block becomes occupied, and the neighbour never hears of it
      Given train 1 stands 300 m before the end of block II-40
      And the neighbour pre-announces train 1 on track II
      And the neighbour is offered track up to 32000 m for train 1
      And train 1 opens its session under way
      And the neighbour ignores the route information
      And train 1 runs to 40020 m
      And block II-34 is occupied
      And the bench waits the response time
      When train 1 runs to 39950 m
      And the neighbour receives the taking over for train 1
      And train 1 sends an MA request
      Then the MA of train 1 ends at 36000 m
      And the MA of train 1 does not pass 36000 m for 6 s
