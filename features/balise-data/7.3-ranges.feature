Feature: How far the data of a group goes

  @balise:7.3.1
  Rule: A train in the normal direction need not brake when it misses one block group

    Scenario: One block group is lost
      Given the Q and ZJ2 groups
      Then the data of each group reaches:
        | when   | direction | packets                  | to                | plus             |
        | always | ahead     | CTCS-1, ETCS-21, ETCS-27 | second data group | braking distance |

    Scenario: The first block group after a station is lost
      Given the FJZ groups
      Then the data of each group reaches:
        | when   | direction | packets                  | to                | plus             |
        | always | back      | CTCS-1, ETCS-21, ETCS-27 | second data group | braking distance |

  @balise:7.3.2
  Rule: The data of a side route onto the open line goes so far past the first block signal that the train need not brake

    Scenario: Side routes onto the open line
      Given the switchable JZ, FJZ, CZ, FCZ, JL and FJL groups
      Then the data of each group reaches:
        | when           | direction | packets         | to                 | plus             |
        | side route out | ahead     | CTCS-1, ETCS-27 | first block signal | braking distance |

    Scenario: Gradients of side routes onto the open line
      Given the switchable CZ and FCZ groups
      Then the data of each group reaches:
        | when           | direction | packets | to                 | plus             |
        | side route out | ahead     | ETCS-21 | first block signal | braking distance |

    Scenario: Gradients of side routes from departure route signals
      Given the departure route signals and their switchable groups
      Then the data of each group reaches:
        | when           | direction | packets | to                 | plus             |
        | side route out | ahead     | ETCS-21 | first block signal | braking distance |

  @balise:7.3.3
  Rule: Data ends where a block does

    Scenario: End of the data
      Then the data of CTCS-1, ETCS-21 and ETCS-27 ends at the end of a block, true to 5 m

  @balise:7.3.4
  Rule: Kilometre posts are given at home signals for both directions, and on each side of a chainage break

    Scenario: Posts at home signals
      Given the JZ and FJZ groups
      Then each group sends:
        | when   | direction | packets |
        | always | both      | ETCS-79 |

    Scenario: Posts at chainage breaks
      Then the last group before a chainage break, in each direction, sends ETCS-79 for that direction

  @balise:7.3.5
  Rule: On the open line a group links two groups ahead and one behind, and none past a home signal

    Scenario: Linking from block, location and relay groups
      Given the Q, DW, ZJ1 and ZJ2 groups
      Then each group on the open line links:
        | when   | direction | groups                   |
        | always | ahead     | 2, up to the home signal |
        | always | back      | 1, up to the home signal |

    Scenario: Linking from reverse block groups
      Given the FQ groups
      Then each group on the open line links:
        | when   | direction | groups                   |
        | always | back      | 2, up to the home signal |
        | always | ahead     | 1, up to the home signal |

  @balise:7.3.6
  Rule: A group at an insulated joint has nothing for CTCS-2

    Scenario: Groups at joints
      Then a group at most 2 m from a joint sends none of ETCS-21, ETCS-27, ETCS-68, CTCS-1, CTCS-2, CTCS-3, CTCS-4 or CTCS-5

  @balise:7.3.7
  Rule: A station's name is best sent from three blocks before its home signal

    Scenario: Place of the station's name
      Given the home signals and their groups
      Then a group at least 3 blocks before each signal sends ETCS-72
