Feature: Shortening MAs, and stopping a train whose route is lost

  Background:
    Given the RBC is in service
    And block I-30 is occupied
    And route A-XI-out is set
    And route B-X-I is set
    And route B-XI-out is set
    And train 1 starts in FS 100 m before signal A-XI
    And the MA of train 1 ends at the start of block I-30

  @rbc:6.4.6.c @rbc:6.4.7.d
  Rule: News from the ground that calls for a shorter MA brings one, with no word from the train

    Scenario: A block far ahead becomes occupied
      Given train 1 stops its position reports
      When block I-26 is occupied
      Then train 1 receives an MA that ends at the start of block I-26

  @rbc:6.4.15 @rbc:6.4.16
  Rule: A train is stopped unconditionally when the route that it is in fails or becomes unavailable

    Scenario Outline: In a departure route, after the loss of another route has left it alone
      Given route A-XII-out is set
      And train 1 runs to 300 m beyond signal A-XI
      When route A-XII-out becomes unavailable through <cause>
      Then train 1 does not receive an unconditional emergency stop for 6 s
      When route A-XI-out becomes unavailable through <cause>
      Then train 1 receives an unconditional emergency stop

      Examples:
        | cause                     |
        | cancellation              |
        | a false occupation        |
        | a loss of point detection |

    Scenario: In a reception route, after running through routes that were released behind it
      When train 1 runs to 300 m beyond signal B-X at 300 km/h
      Then train 1 does not receive an unconditional emergency stop for 1 s
      When route B-X-I becomes unavailable through a false occupation
      Then train 1 receives an unconditional emergency stop

  Rule: An MA is pulled back to the signal of a route ahead that fails or becomes unavailable

    @rbc:6.4.17
    Scenario Outline: Type A does so by a shorter MA or a conditional stop
      When route <route> becomes unavailable through <cause>
      Then train 1 is told to stop at the start of route <route>

      Examples:
        | route    | cause                     |
        | B-X-I    | cancellation              |
        | B-X-I    | a false occupation        |
        | B-X-I    | a loss of point detection |
        | B-XI-out | cancellation              |
        | A-XI-out | cancellation              |

    @rbc:6.4.18
    Scenario Outline: Type B sends a shorter MA, which stays short
      When route <route> becomes unavailable
      Then train 1 receives an MA that ends at the start of route <route>
      And the MA of train 1 does not pass the start of route <route> for 12 s

      Examples:
        | route    |
        | A-XI-out |
        | B-X-I    |
        | B-XI-out |

  @rbc:6.4.22
  Rule: Type B shortens an MA to the start of an occupied block that is not the next one ahead

    Scenario Outline: From the second block ahead to the last, without waiting for the train to answer anything
      Given train 1 runs to 500 m beyond the start of block I-18
      And train 1 ignores emergency stops
      When block <block> is occupied
      Then train 1 receives an MA that ends at the start of block <block>

      Examples:
        | block |
        | I-22  |
        | I-26  |

    Scenario: A second shortening is not undone by a repeat of the first, which was never acknowledged
      Given train 1 withholds its acknowledgements
      And block I-26 is occupied
      And train 1 receives an MA that ends at the start of block I-26
      When block I-22 is occupied
      Then train 1 receives an MA that ends at the start of block I-22
      When what the RBC has sent so far is set aside
      Then the MA of train 1 does not pass the start of block I-22 for 15 s

    Scenario: A block on the other track changes nothing
      When block II-24 is occupied
      Then train 1 does not receive a shortened MA for 10 s
      When block I-24 is occupied
      Then train 1 receives an MA that ends at the start of block I-24
