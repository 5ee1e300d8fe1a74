Feature: Track across the border is described as fully as the RBC's own

  Background:
    Given the RBC is in service

  Rule: An MA that passes the border says of the neighbour's track what its route information does

    Background:
      Given route B-XI-out is set

    @rbc:6.6.7
    Scenario: A fall and a lower speed begin beyond the border
      Given the neighbour's track has -9 per mille and 160 km/h from 41500 m
      When train 1 starts in FS 100 m before signal B-XI
      Then the MA of train 1 ends at 44000 m
      And train 1 holds this track description:
        | at m  | gradient per mille | speed km/h |
        | 41485 | 7                  | 280        |
        | 41515 | -9                 | 160        |
        | 43985 | -9                 | 160        |

    @rbc:6.6.7
    Scenario: A call-on area lies beyond the border
      Given the neighbour has a call-on area from 42000 m to 44000 m
      When train 1 starts in FS 100 m before signal B-XI
      Then the MA of train 1 ends at 44000 m
      And the MA of train 1 is CO from 42000 m to 44000 m and FS elsewhere

    @rbc:6.8
    Scenario: A neutral section lies beyond the border
      Given the neighbour has a neutral section from 42300 m to 42600 m
      When train 1 starts in FS 100 m before signal B-XI
      Then the MA of train 1 ends at 44000 m
      And train 1 holds a neutral section from 42300 m to 42600 m

  @rbc:6.6.12
  Rule: Route information is complete, so it marks a route that is set for call-on

    Scenario: The blocks are FS and the route is CO
      Given route B-S-II is set for call-on
      And the neighbour asks for at most 12000 m
      When the neighbour pre-announces train 1 on track II
      Then the neighbour is offered track up to 28600 m for train 1
      And the route information for train 1 is FS at 30100 m
      And the route information for train 1 is CO at 29950 m
      And the route information for train 1 is CO at 28700 m

  @rbc:5.5.4 @rbc:5.5.5
  Rule: The first MA for an arriving train follows the ground, whatever was offered before

    Scenario: The neighbour has not acknowledged the shorter offer when the train is taken over
      Given train 1 stands 300 m before the end of block II-40
      And the neighbour pre-announces train 1 on track II
      And the neighbour is offered track up to 32000 m for train 1
      And train 1 opens its session under way
      And train 1 runs to 40020 m
      And the neighbour ignores the route information
      And block II-34 is occupied
      And the neighbour is offered track up to 36000 m for train 1
      When train 1 runs to 39950 m
      Then the MA of train 1 ends at 36000 m

  Rule: A train that has just been taken over is looked after before it reports again

    It runs on the authority that reached it through the neighbour.

    Background:
      Given train 1 stands 300 m before the end of block II-40
      And the neighbour pre-announces train 1 on track II
      And the neighbour is offered track up to 32000 m for train 1
      And train 1 changes to FS
      And train 1 sets off for 39700 m
      And the bench waits 6 s
      And the neighbour announces train 1
      And the bench waits 5 s
      And train 1 stops its position reports
      And train 1 opens its session under way
      And the neighbour receives the taking over for train 1

    @rbc:6.7.3
    Scenario: A TSR is set in that authority
      When the TSRS sets TSR 1 of 120 km/h on track II from 34500 m to 35000 m
      Then train 1 holds a TSR of 120 km/h from 35000 m to 34500 m

    @rbc:6.4.22
    Scenario: A block of that authority becomes occupied
      When block II-34 is occupied
      Then train 1 is told to stop at 36000 m

  @rbc:6.7.1 @rbc:6.7.4
  Rule: A TSR that reached the train through the neighbour is revoked by the identity that it had there

    Scenario: It is cancelled after the taking over, and an earlier one before it
      Given the TSRS sets TSR 1 of 160 km/h on track II from 38500 m to 39000 m
      And train 1 stands 300 m before the end of block II-40
      And the neighbour pre-announces train 1 on track II
      And the route information for train 1 has a TSR of 160 km/h from 39000 m to 38500 m
      And the TSRS sets TSR 2 of 120 km/h on track II from 34500 m to 35000 m
      And the route information for train 1 has a TSR of 120 km/h from 35000 m to 34500 m
      And the TSRS cancels TSR 1
      And the route information for train 1 revokes the TSR at 38700 m
      And train 1 opens its session under way
      And the neighbour passes its route information on to train 1
      And train 1 runs to 39700 m
      And the neighbour receives the taking over for train 1
      When the TSRS cancels TSR 2
      Then train 1 does not hold a TSR at 34700 m
      And the TSR of train 1 at 34700 m is revoked by its identity
