Feature: Temporary speed restrictions (TSRs)

  Background:
    Given the RBC is in service

  Rule: A train is sent every TSR in its MA, and the revocation of each that is cancelled

    Background:
      Given route A-XI-out is set

    @rbc:6.7.2
    Scenario: Three on its track come with the first MA, and one on the other track does not
      Given the TSRS sets TSR 1 of 200 km/h on track I from 18500 m to 19500 m
      And the TSRS sets TSR 2 of 80 km/h on track I from 21900 m to 22100 m
      And the TSRS sets TSR 3 of 45 km/h on track I from 26000 m to 27900 m
      And the TSRS sets TSR 4 of 60 km/h on track II from 23000 m to 24000 m
      When train 1 starts in FS 100 m before signal A-XI
      Then train 1 holds a TSR of 200 km/h from 18500 m to 19500 m
      And train 1 holds a TSR of 80 km/h from 21900 m to 22100 m
      And train 1 holds a TSR of 45 km/h from 26000 m to 27900 m
      And train 1 does not hold a TSR at 23500 m

    @rbc:6.7.2
    Scenario: A train that runs against the track's normal direction has them too
      Given interval AB-II is worked in the down direction
      And route A-XII-out is set
      And the TSRS sets TSR 1 of 200 km/h on track II from 18500 m to 19500 m
      And the TSRS sets TSR 2 of 80 km/h on track II from 25900 m to 26100 m
      When train 1 starts in FS 100 m before signal A-XII
      Then train 1 holds a TSR of 200 km/h from 18500 m to 19500 m
      And train 1 holds a TSR of 80 km/h from 25900 m to 26100 m

    @rbc:6.7.3 @rbc:6.7.4
    Scenario: Two trains whose MAs enter one TSR are both told, and both told again
      Given train 1 starts in FS 100 m before signal A-XI
      And train 1 runs to 22500 m at 350 km/h
      And route A-X3-out is set
      And train 2 starts in FS 100 m before signal A-X3
      And the MA of train 2 ends at 22000 m
      And train 1 stops its position reports
      And train 2 stops its position reports
      When the TSRS sets TSR 7 of 160 km/h on track I from 20000 m to 25000 m
      Then train 1 holds a TSR of 160 km/h from 22500 m to 25000 m
      And train 2 holds a TSR of 160 km/h from 20000 m to 22000 m
      When the TSRS cancels TSR 7
      Then the TSR of train 1 at 24000 m is revoked by its identity
      And the TSR of train 2 at 21000 m is revoked by its identity

    @rbc:6.7.1
    Scenario: A revocation names the identity of its own TSR, and leaves the other
      Given the TSRS sets TSR 1 of 200 km/h on track I from 18500 m to 19500 m
      And the TSRS sets TSR 2 of 80 km/h on track I from 23000 m to 24000 m
      And train 1 starts in FS 100 m before signal A-XI
      When the TSRS cancels TSR 1
      Then the TSR of train 1 at 19000 m is revoked by its identity
      And train 1 holds a TSR of 80 km/h from 23000 m to 24000 m

    @rbc:6.4.8
    Scenario: The train must acknowledge a TSR
      Given train 1 starts in FS 100 m before signal A-XI
      When the TSRS sets TSR 1 of 200 km/h on track I from 18500 m to 19500 m
      Then train 1 is asked to acknowledge a TSR

    @rbc:6.7.5
    Scenario: The part inside the MA is sent, and the rest with the extension
      Given block I-24 is occupied
      And the TSRS sets TSR 1 of 120 km/h on track I from 23000 m to 25000 m
      When train 1 starts in FS 100 m before signal A-XI
      Then train 1 holds a TSR of 120 km/h from 23000 m to 24000 m
      When block I-24 is free
      Then the MA of train 1 ends at signal B-X
      And train 1 holds a TSR of 120 km/h from 23000 m to 25000 m

    @rbc:6.7.16
    Scenario: The identities come from the configured range, whatever the TSRS calls its TSRs
      Given the TSRS sets TSR 250 of 200 km/h on track I from 18500 m to 19500 m
      And the TSRS sets TSR 1000 of 80 km/h on track I from 23000 m to 24000 m
      When train 1 starts in FS 100 m before signal A-XI
      Then the TSRs of train 1 have identities in the declared range

    @rbc:6.7.3 @rbc:6.7.16
    Scenario: The identities do not run out in a long session
      Given block I-20 is occupied
      And train 1 starts in FS 100 m before signal A-XI
      And the TSRS sets and cancels a TSR in the MA of train 1 once for each of the RBC's identities
      When the TSRS sets TSR 1 of 80 km/h on track I from 18500 m to 19500 m
      Then train 1 holds a TSR of 80 km/h from 18500 m to 19500 m
      And the TSRs of train 1 have identities in the declared range

  Rule: A TSR that a shortened MA no longer covers is taken back

    Background:
      Given route A-XI-out is set
      And the TSRS sets TSR 1 of 200 km/h on track I from 18500 m to 19500 m
      And the TSRS sets TSR 2 of 120 km/h on track I from 26500 m to 27500 m
      And train 1 starts in FS 100 m before signal A-XI
      And train 1 holds a TSR of 120 km/h from 26500 m to 27500 m

    @rbc:6.7.6
    Scenario: Type A revokes it, or raises it above the line's speed
      When block I-24 is occupied
      Then train 1 does not hold a TSR at 27000 m
      And train 1 holds a TSR of 200 km/h from 18500 m to 19500 m

    @rbc:6.7.7
    Scenario: Type B revokes it
      When block I-24 is occupied
      Then the TSR of train 1 at 27000 m is revoked by its identity
      And train 1 holds a TSR of 200 km/h from 18500 m to 19500 m

  Rule: In a handover the neighbour's TSRs and revocations go on to the train, if their identities are not the RBC's own

    Background:
      Given route B-XI-out is set

    @rbc:6.7.8 @rbc:6.7.9
    Scenario: The train has those of both RBCs, and loses the one that the neighbour revokes
      Given the TSRS sets TSR 1 of 200 km/h on track I from 31000 m to 32000 m
      And train 1 starts in FS 100 m before signal B-XI
      And the MA of train 1 ends at 44000 m
      When the neighbour has a TSR of 120 km/h from 41000 m to 42500 m
      Then train 1 holds a TSR of 120 km/h from 41000 m to 42500 m
      And train 1 holds a TSR of 200 km/h from 31000 m to 32000 m
      When the neighbour revokes its TSRs
      Then the TSR of train 1 at 42000 m is revoked by its identity
      And train 1 holds a TSR of 200 km/h from 31000 m to 32000 m

    @rbc:6.7.17 @rbc:6.7.18
    Scenario: Route information with an identity from the RBC's range is not used
      Given the neighbour has a TSR of 120 km/h from 41000 m to 42500 m with an identity from the RBC's range
      When train 1 starts in FS 100 m before signal B-XI
      Then the neighbour receives the request for train 1 within 8 s
      And the MA of train 1 does not pass 40000 m for 8 s

    @rbc:6.7.17 @rbc:6.7.18
    Scenario: With an identity from outside that range it is used
      Given the neighbour has a TSR of 120 km/h from 41000 m to 42500 m
      When train 1 starts in FS 100 m before signal B-XI
      Then the MA of train 1 ends at 44000 m
      And train 1 holds a TSR of 120 km/h from 41000 m to 42500 m

    @rbc:6.7.18
    Scenario: Type B protects a train that already has an MA over the discarded TSR
      Given train 1 starts in FS 100 m before signal B-XI
      And the MA of train 1 ends at 44000 m
      When the neighbour has a TSR of 120 km/h from 41000 m to 42500 m with an identity from the RBC's range
      Then train 1 is kept from passing 41000 m after 0 s

  Rule: With more TSRs in an MA than the limit, 10 for type B, the RBC protects the train

    Scenario Outline: The limit is carried in full, and one more is not left unprotected
      Given route A-XI-out is set
      And the TSRS sets <limit> TSRs on track I, one every 500 m from 18200 m
      When train 1 starts in FS 100 m before signal A-XI
      Then the MA of train 1 ends at signal B-X
      And train 1 holds every TSR in its MA, and no more than <limit>
      When the TSRS sets TSR 1 of 45 km/h on track I from 26500 m to 27000 m
      Then train 1 holds every TSR in its MA, and no more than <limit>

      @rbc:6.7.10
      Examples: Type A
        | limit                      |
        | the declared max_tsr_count |

      @rbc:6.7.11
      Examples: Type B
        | limit |
        | 10    |

    Scenario Outline: All of them lie in the block that the train has just entered, so no shorter MA avoids them
      Given route A-XI-out is set
      And train 1 starts in FS 100 m before signal A-XI
      And train 1 runs to 18050 m
      And the TSRS sets <limit> TSRs on track I, one every 100 m from 18300 m
      And train 1 holds every TSR in its MA, and no more than <limit>
      When the TSRS sets TSR 1 of 45 km/h on track I from 18150 m to 18250 m
      Then train 1 holds every TSR in its MA, and no more than <limit>

      @rbc:6.7.10
      Examples: Type A
        | limit                      |
        | the declared max_tsr_count |

      @rbc:6.7.11
      Examples: Type B
        | limit |
        | 10    |

    Scenario Outline: The neighbour's have taken all the room when the TSRS sets one more
      Given route B-XI-out is set
      And the neighbour offers as many TSRs as it is asked for
      And train 1 starts in FS 100 m before signal B-XI
      And the MA of train 1 ends at 44000 m
      When the TSRS sets TSR 1 of 45 km/h on track I from 32500 m to 33000 m
      Then train 1 holds every TSR in its MA, and no more than <limit>

      @rbc:6.7.10
      Examples: Type A
        | limit                      |
        | the declared max_tsr_count |

      @rbc:6.7.11
      Examples: Type B
        | limit |
        | 10    |

  @rbc:6.7.12 @rbc:6.7.13
  Rule: TSRs are placed rightly across chainage breaks and changes of post system, and in the zones of side tracks

    Posts K120+800 to K121+000 come twice, the second time as a long chain from 21000 m. The posts jump from K132+800 to
    K133+000 at 33000 m, and change to LK5+000 at 37000 m.

    Scenario Outline: Posts become the right metres
      Given block I-38 is occupied
      And route <starter>-out is set
      And train 1 starts in FS 100 m before signal <starter>
      When the TSRS sets TSR 1 of 120 km/h on track I from <first> to <last>
      Then train 1 holds a TSR of 120 km/h from <start> m to <end> m

      Examples:
        | starter | first                      | last                       | start | end   |
        | A-XI    | K120+500                   | K120+900                   | 20500 | 20900 |
        | A-XI    | K120+500                   | K120+900 in the long chain | 20500 | 21100 |
        | A-XI    | K120+850 in the long chain | K122+000                   | 21050 | 22200 |
        | B-XI    | K132+000                   | K133+500                   | 32200 | 33500 |
        | B-XI    | K136+000                   | LK5+500                    | 36000 | 37500 |

    Scenario: The two side tracks of a station are zones with limits of their own
      Given the TSRS sets TSR 1 of 45 km/h on track 3 from 28600 m to 29400 m
      And the TSRS sets TSR 2 of 60 km/h on track 4 from 28600 m to 29400 m
      And route A-XI-out is set
      And route B-X-3 is set
      And route B-S4-out is set
      When train 1 starts in FS 100 m before signal A-XI
      And train 2 starts in FS 100 m before signal B-S4
      Then train 1 holds a TSR of 45 km/h from 28000 m to 29400 m
      And train 2 holds a TSR of 60 km/h from 28700 m to 28000 m

  @rbc:6.7.14 @rbc:6.7.15
  Rule: A side route with a TSR on one of its sections or in its zone is restricted over its whole length, to the lowest speed

    Scenario: The side route has the lower of two, and the main route beside it has none
      Given the TSRS sets TSR 1 of 60 km/h on track 3 from 28700 m to 28800 m
      And the TSRS sets TSR 2 of 45 km/h on track 3 from 29000 m to 29100 m
      And route A-XI-out is set
      And route B-X-I is set
      When train 1 starts in FS 100 m before signal A-XI
      Then the MA of train 1 ends at signal B-XI
      And train 1 does not hold a TSR at 29050 m
      When route B-X-I becomes unavailable
      And the bench waits 4 s
      And route B-X-3 is set
      Then the MA of train 1 ends at signal B-X3
      And train 1 holds a TSR of 45 km/h from the start of route B-X-3 to the end of route B-X-3

  @rbc:6.7.19
  Rule: For type B, a main line TSR over the points of a side route covers that whole route, and no more than the station

    Scenario: A reception route
      Given the TSRS sets TSR 1 of 45 km/h on track I from 28100 m to 28300 m
      And route A-XI-out is set
      And route B-X-3 is set
      When train 1 starts in FS 100 m before signal A-XI
      Then train 1 holds a TSR of 45 km/h from the start of route B-X-3 to the end of route B-X-3

    Scenario: A departure route
      Given the TSRS sets TSR 1 of 45 km/h on track I from 17600 m to 17800 m
      And route A-X3-out is set
      When train 1 starts in FS 100 m before signal A-X3
      Then train 1 holds a TSR of 45 km/h from signal A-X3 to 18000 m
      And train 1 does not hold a TSR at 18100 m

    Scenario: A run through the side track
      Given the TSRS sets TSR 1 of 45 km/h on track I from 28100 m to 29900 m
      And block I-32 is occupied
      And route A-XI-out is set
      And route B-X-3 is set
      And route B-X3-out is set
      When train 1 starts in FS 100 m before signal A-XI
      Then the MA of train 1 ends at the start of block I-32
      And train 1 holds a TSR of 45 km/h from signal B-X to 30000 m
