Feature: Level transitions

  The border is at 10000 m. On track I the announcement group is at 7745 m, and I-10 is the first block of CTCS-3.

  Background:
    Given the RBC is in service

  Rule: A train at CTCS-2 that reports the announcement group, and can be given an MA, is ordered to CTCS-3

    Background:
      Given train 1 stands 400 m before the end of block I-6
      And train 1 is at CTCS-2

    @rbc:6.5.1.a @rbc:6.5.2.a @rbc:6.4.5.a
    Scenario: The order comes with that group and not before it
      When train 1 is registered
      And train 1 sends an MA request
      Then train 1 does not receive a level transition order to CTCS-3 for 10 s
      When train 1 runs to 200 m before the end of block I-6
      And train 1 sends an MA request
      Then train 1 holds a level transition order to CTCS-3 at 10000 m
      And the MA of train 1 ends at signal A-X

    @rbc:6.5.1.a @rbc:6.5.2.a
    Scenario: The report is enough, with no MA request
      Given train 1 is registered
      When train 1 runs to 200 m before the end of block I-6
      Then train 1 holds a level transition order to CTCS-3 at 10000 m

    @rbc:6.5.1.a @rbc:6.5.2.a
    Scenario: There is no order without train data
      When train 1 is registered without train data
      And train 1 runs to 200 m before the end of block I-6
      And train 1 sends an MA request
      Then train 1 does not receive a level transition order to CTCS-3 for 10 s
      When train 1 sends train data
      And train 1 sends an MA request
      Then train 1 holds a level transition order to CTCS-3 at 10000 m

    @rbc:6.5.1.a @rbc:6.5.2.a @rbc:6.5.2.b
    Scenario: There is neither an order nor an MA past the border while the first block is occupied
      Given block I-10 is occupied
      When train 1 is registered
      And train 1 runs to 200 m before the end of block I-6
      And train 1 sends an MA request
      Then the MA of train 1 does not pass 10000 m for 10 s
      And train 1 does not receive a level transition order to CTCS-3 for 1 s
      And train 1 does not receive an MA for 1 s
      When block I-10 is free
      Then train 1 holds a level transition order to CTCS-3 at 10000 m
      And the MA of train 1 ends at signal A-X

    @rbc:6.5.2.e
    Scenario: The order is in an MA or a general message
      Given train 1 is registered
      When train 1 runs to 200 m before the end of block I-6
      And train 1 sends an MA request
      Then train 1 holds a level transition order to CTCS-3 at 10000 m

  Rule: An MA into CTCS-3 is pulled back from a block that becomes occupied

    Background:
      Given train 1 stands 200 m before the end of block I-6
      And train 1 is at CTCS-2
      And train 1 is registered
      And train 1 sends an MA request
      And train 1 holds a level transition order to CTCS-3 at 10000 m
      And the MA of train 1 ends at signal A-X

    @rbc:6.5.1.b
    Scenario: Type A pulls it back to the border for the first block
      When block I-10 is occupied
      Then train 1 is told to stop at 10000 m

    @rbc:6.5.2.c
    Scenario Outline: For the first block, type B shortens it to the border and keeps the train at CTCS-2
      Given train 1 runs to <place>
      When block I-10 is occupied
      Then train 1 receives an MA that ends at 10000 m
      And train 1 holds a level transition order to CTCS-2

      Examples:
        | place  |
        | 7900 m |
        | 8500 m |

    @rbc:6.5.2.c
    Scenario: The train's own occupation of the first block shortens nothing
      When train 1 runs to 10500 m at 250 km/h
      Then train 1 does not receive a shortened MA for 10 s
      And the CTC is told that train 1 is in FS

    @rbc:6.5.2.d
    Scenario Outline: For a later block, type B shortens it to that block at once, and the order stands
      When block <block> is occupied
      Then train 1 receives an MA that ends at the start of block <block>
      And train 1 holds a level transition order to CTCS-3 at 10000 m

      Examples:
        | block |
        | I-12  |
        | I-14  |

    @rbc:6.10.22
    Scenario: Type B does not order a train that the CTC has stopped back to CTCS-2
      When the CTC orders an emergency stop for train 1
      Then train 1 receives an unconditional emergency stop
      And train 1 does not receive a level transition order to CTCS-2 for 10 s
      When block I-10 is occupied
      Then train 1 does not receive a level transition order to CTCS-2 for 10 s

  @rbc:6.5.3.a
  Rule: A train whose MA passes the border out of CTCS-3 is ordered to CTCS-2

    Scenario Outline: The order comes when the MA passes the border, and not while it ends there
      Given interval WA-<track> is worked in the up direction
      And block <track>-8 is occupied
      And route A-S<track>-out is set
      When train 1 starts in FS 100 m before signal A-S<track>
      Then the MA of train 1 ends at 10000 m
      And train 1 does not receive a level transition order to CTCS-2 for 6 s
      When block <track>-8 is free
      Then train 1 holds a level transition order to CTCS-2 at 10000 m

      Examples:
        | track |
        | II    |
        | I     |

  @rbc:6.5.3.b
  Rule: An MA out of CTCS-3 is shortened to the border when the first block of CTCS-2 is abnormal

    Scenario Outline: With the train far from the border, and in the last block
      Given route A-SII-out is set
      And train 1 starts in FS 100 m before signal A-SII
      And train 1 holds a level transition order to CTCS-2 at 10000 m
      And train 1 runs to <place> at 350 km/h
      When block II-8 is occupied
      Then train 1 receives an MA that ends at 10000 m

      Examples:
        | place   |
        | 16650 m |
        | 11500 m |

  @rbc:6.5.3.c
  Rule: With the line clear, the RBC does not slow a train that leaves CTCS-3

    Scenario: The MA leaves room to brake from 250 km/h beyond the border, and its speeds are the line's
      Given route A-SII-out is set
      And train 1 starts in FS 100 m before signal A-SII
      When train 1 runs to 11500 m at 350 km/h
      Then the MA of train 1 reaches at least 6000 m
      And the MA of train 1 is FS throughout
      And train 1 holds this track description:
        | at m  | gradient per mille | speed km/h |
        | 10015 | -3                 | 350        |
        | 9985  | -3                 | 250        |
        | 6015  | -3                 | 250        |
      When train 1 runs to 9500 m at 350 km/h
      Then train 1 does not receive a shortened MA for 1 s
      And train 1 does not receive a conditional emergency stop for 1 s
