Feature: General rules for placing balises

  @balise:5.1.1
  Rule: A group has no more than three balises, and one that only gives location may have just one

    Scenario: Size of a group
      Then each group has at most 3 balises

    Scenario: Single balises
      Then only a group that serves for location alone has a single balise

  @balise:5.1.2
  Rule: The balises of a group stand 5 m apart, or at least 3 m apart in a group for shunting alone

    Scenario: Groups for trains
      Then the balises of a group for trains are 5 to 5.5 m apart, and 4.5 to 5 m gives a warning

    Scenario: Shunting groups
      Then the balises of a group for shunting alone are at least 3 m apart

  @balise:5.1.3
  Rule: In a station, a group's switchable balise is at the end towards the signal

    Scenario: Place of the switchable balise
      Then the switchable balise of a group at a signal is the one nearest to the signal

  @balise:5.1.4
  Rule: Linked groups should be 200 m apart, and in a depot they must be 35 m apart

    Scenario: Outside depots
      Given this part of the clause is only a recommendation
      Then linked groups outside depots are at least 200 m apart

    Scenario: In depots
      Then linked groups in depots are at least 35 m apart

  @balise:5.1.5
  Rule: A group sends each packet once for a direction, and unchanging data belongs in its fixed balises

    Scenario: No packet twice
      Then no group sends a packet twice for one direction, other than ETCS-44

    Scenario: Unchanging data
      Given this part of the clause is only a recommendation
      Then no switchable balise sends one of ETCS-21, ETCS-27, ETCS-68, ETCS-72, ETCS-79 or CTCS-1 in every state, where a fixed balise could

  @balise:5.1.6
  Rule: Every group is linked, unless it serves for shunting alone

    Scenario: The header says so
      Then each group has Q_LINK = 1, unless it is for shunting alone

    Scenario: Linking leaves none out
      Then no linking packet passes over a linked group

    Scenario: Some group links each one
      Then each linked group that has others on both sides is named in a link

  @balise:5.1.7
  Rule: Groups keep out of neutral sections

    Scenario: Neutral sections
      Then no group lies within a neutral section

  @balise:5.1.8
  Rule: In the normal direction, no single group is indispensable

    Scenario: Linking outlasts the next group
      Given the Q and ZJ2 groups
      Then each group links:
        | when   | direction | groups                   |
        | always | ahead     | 2, up to the home signal |

    Scenario: Line data outlasts the next group
      Given the Q and ZJ2 groups
      Then the data of each group reaches:
        | when   | direction | packets                  | to                | plus |
        | always | ahead     | CTCS-1, ETCS-21, ETCS-27 | second data group | 0 m  |

    Scenario: Linking from a station's exit outlasts the next group
      Given the FJZ groups
      Then each group links:
        | when          | direction | groups                   |
        | trains depart | back      | 2, up to the home signal |

    Scenario: Line data from a station's exit outlasts the next group
      Given the FJZ groups
      Then the data of each group reaches:
        | when   | direction | packets                  | to                | plus |
        | always | back      | CTCS-1, ETCS-21, ETCS-27 | second data group | 0 m  |

  @balise:5.1.9
  Rule: Groups keep clear of insulated joints, measured from the nearest balise

    Scenario: The open line
      Given this part of the clause is only a recommendation
      Then groups on the open line are at least 200 m from a joint

    Scenario: Main tracks in stations
      Then groups on main station tracks are at least 30 m from a joint

    Scenario: Sidings
      Then groups on sidings are at least 20 m from a joint
