Feature: Groups at level borders and RBC borders

  @balise:5.3.8.1
  Rule: A CTCS-0/2 border has an executing group 30 m from a block's entry, announced more than 5 s ahead

    Scenario: The CTCS-0/2 executing group
      Given the CTCS-0/2 borders
      Then each border has an executing group 29.5 to 30.5 m from a block's entry

    Scenario: The CTCS-0/2 announcing group
      Given the CTCS-0/2 borders
      Then each border has an announcing group more than 5 s ahead at the border's speed

    Scenario: Make-up of CTCS-0/2 groups
      Given the YG0-2, FYG0-2, YG2-0, FYG2-0, ZX0-2, FZX0-2, ZX2-0 and FZX2-0 groups
      Then each group has at least 2 fixed and 0 switchable balises, or more if it is shared

  @balise:5.3.8.3
  Rule: The announcing group on the CTCS-0 side describes the CTCS-2 line and announces it

    Scenario: Packets towards CTCS-2
      Given the YG0-2 and FYG0-2 groups
      Then each group sends:
        | when   | direction | packets                                                      |
        | always | ahead     | ETCS-5, ETCS-21, ETCS-27, CTCS-1, ETCS-68 if needed, ETCS-41 |

    Scenario: The announcement of CTCS-2
      Given the borders from CTCS-0 to CTCS-2
      Then the announcing group orders the level beyond the border, at a distance true to 5 m

    Scenario: The data goes on into CTCS-2
      Given the YG0-2 and FYG0-2 groups
      Then the data of each group reaches:
        | when   | direction | packets                  | to                               | plus |
        | always | ahead     | CTCS-1, ETCS-21, ETCS-27 | end of the block past the border | 0 m  |

  @balise:5.3.8.4
  Rule: The announcing group on the CTCS-2 side describes the CTCS-0 line and announces it

    Scenario: Packets towards CTCS-0
      Given the YG2-0 and FYG2-0 groups
      Then each group sends:
        | when   | direction | packets                                                      |
        | always | ahead     | ETCS-5, ETCS-21, ETCS-27, CTCS-1, ETCS-68 if needed, ETCS-41 |

    Scenario: The announcement of CTCS-0
      Given the borders from CTCS-2 to CTCS-0
      Then the announcing group orders the level beyond the border, at a distance true to 5 m

    Scenario: The data goes on into CTCS-0
      Given the YG2-0 and FYG2-0 groups
      Then the data of each group reaches:
        | when   | direction | packets                  | to                               | plus |
        | always | ahead     | CTCS-1, ETCS-21, ETCS-27 | end of the block past the border | 0 m  |

  @balise:5.3.8.5
  Rule: The executing group at a CTCS-0/2 border orders the change

    Scenario: The order at a CTCS-0/2 border
      Given the CTCS-0/2 borders
      Then the executing group orders the level beyond the border, at a distance true to 5 m

  @balise:5.3.9.1
  Rule: Each way out of a CTCS-0 station towards CTCS-2 has two switchable groups, with line data and TSRs

    Scenario: Groups at CTCS-0 exits
      Given the borders from CTCS-0 to CTCS-2
      Then each exit of the CTCS-0 station before the border has 2 switchable CZ-C0 groups

    Scenario: Packets at CTCS-0 exits
      Given the CZ-C0 and FCZ-C0 groups
      Then each group sends:
        | when          | direction | packets                  |
        | always        | ahead     | CTCS-1, ETCS-21, ETCS-27 |
        | trains depart | ahead     | CTCS-2                   |

  @balise:5.3.9.2
  Rule: The two exit groups keep their distance from each other and from the border

    Scenario: Spacing at CTCS-0 exits
      Given the borders from CTCS-0 to CTCS-2
      Then the CZ-C0 groups are at least 200 m apart, and the nearer is more than 450 m from the border

  @balise:5.3.10.1
  Rule: A CTCS-2/3 border has an announcing and an executing group, each with two fixed balises

    Scenario: The CTCS-2/3 executing group
      Given the CTCS-2/3 borders
      Then each border has an executing group

    Scenario: The CTCS-2/3 announcing group
      Given the CTCS-2/3 borders
      Then each border has an announcing group

    Scenario: Make-up of CTCS-2/3 groups
      Given the YG2-3, FYG2-3, YG3-2, FYG3-2, ZX2-3, FZX2-3, ZX3-2 and FZX3-2 groups
      Then each group has 2 fixed and 0 switchable balises, or more if it is shared

  @balise:5.3.10.2
  Rule: A train cannot turn off between the announcement of a CTCS-2/3 border and the border

    Scenario: Facing points
      Given the CTCS-2/3 borders
      Then no facing points lie between announcement and border, unless a YG-Q group follows them

  @balise:5.3.10.4
  Rule: A level border and an RBC border lie further apart than the track codes reach

    Scenario: Distance to RBC borders
      Given the CTCS-2/3 borders
      Then each border lies more than a whole code sequence from any RBC border

  @balise:5.3.10.5
  Rule: CTCS-3 is announced more than 20 s ahead, from another block

    Scenario: Time from the announcement of CTCS-3
      Given the borders from CTCS-2 to CTCS-3
      Then each border has an announcing group more than 20 s ahead at the line speed

    Scenario: Block of the announcement of CTCS-3
      Given the borders from CTCS-2 to CTCS-3
      Then each announcing group lies in another block than its executing group

  @balise:5.3.10.6
  Rule: The first group inside CTCS-3 sends a conditional level order that puts CTCS-3 first

    Scenario: After the executing group
      Given the borders from CTCS-2 to CTCS-3
      Then the group after each executing group sends ETCS-46 with M_LEVELTR = 3

  @balise:5.3.10.7
  Rule: CTCS-2 is announced early enough to brake to its speed, with 5 s to spare

    Scenario: Distance from the announcement of CTCS-2
      Given the borders from CTCS-3 to CTCS-2
      Then each border has an announcing group more than 5 s ahead at the line speed, plus the braking distance to the CTCS-2 speed

  @balise:5.3.10.8
  Rule: Both groups at the way out of CTCS-3 send the level order

    Scenario: The announcement on leaving CTCS-3
      Given the borders from CTCS-3 to CTCS-2
      Then the announcing group orders the level beyond the border, at a distance true to 5 m

    Scenario: The order on leaving CTCS-3
      Given the borders from CTCS-3 to CTCS-2
      Then the executing group orders the level beyond the border, at a distance true to 5 m

  @balise:5.3.11.1
  Rule: A group of two fixed balises has the train call the RBC more than 40 s before CTCS-3 begins

    Scenario: Place of the calling group
      Given the entries to the CTCS-3 area
      Then each border has a calling group more than 40 s ahead at the line speed

    Scenario: Make-up of calling groups
      Given the RL and FRL groups
      Then each group has 2 fixed and 0 switchable balises, or more if it is shared

    Scenario: Packets of calling groups
      Given the RL and FRL groups
      Then each group sends:
        | when   | direction | packets         |
        | always | ahead     | ETCS-42 Q_RBC=1 |

  @balise:5.3.11.2
  Rule: Before a re-entry point, the home signal's group has the train call the RBC more than 40 s ahead

    Scenario: Time from the home signal
      Given the re-entry points
      Then each border has a home signal's group more than 40 s ahead at the line speed

    Scenario: The call at the home signal
      Given the re-entry points
      Then the home signal's group before each border orders a call to the RBC

  @balise:5.3.12
  Rule: A train that has called the RBC and then turns away from CTCS-3 is told to hang up

    Scenario: Place of the group that ends the call
      Given the entries to the CTCS-3 area
      Then each line that turns away after a calling group begins with the group RL-Q

    Scenario: Make-up of the group that ends the call
      Given the RL-Q and FRL-Q groups
      Then each group has at least 2 balises

    Scenario: Packets of the group that ends the call
      Given the RL-Q and FRL-Q groups
      Then each group sends:
        | when   | direction | packets         |
        | always | ahead     | ETCS-42 Q_RBC=0 |

  @balise:5.3.13
  Rule: A train that turns away after CTCS-3 was announced has the order cancelled before it falls due

    Scenario: Place of the cancelling group
      Given the entries to the CTCS-3 area
      Then each line that turns away after an announcing group begins with the group YG-Q, nearer to the announcement than the border is

    Scenario: Make-up of the cancelling group
      Given the YG-Q and FYG-Q groups
      Then each group has 2 fixed and 0 switchable balises

    Scenario: Packets of the cancelling group
      Given the YG-Q and FYG-Q groups
      Then each group sends:
        | when   | direction | packets             |
        | always | ahead     | ETCS-41 M_LEVELTR=1 |

  @balise:5.3.14.1
  Rule: A group that announces an RBC border has two fixed balises or more, and stands more than 20 s ahead

    Scenario: Time from the announcement of a handover
      Given the RBC borders
      Then each border has an announcing group more than 20 s ahead at the line speed

    Scenario: Make-up of groups that announce a handover
      Given the YG-R and FYG-R groups
      Then each group has at least 2 fixed and 0 switchable balises, or more if it is shared

  @balise:5.3.14.2
  Rule: The announcement of an RBC border is also in the group before

    Scenario: The announcing group
      Given the YG-R and FYG-R groups
      Then each group sends:
        | when   | direction | packets  |
        | always | ahead     | ETCS-131 |

    Scenario: Its neighbour
      Given the RBC borders
      Then the group before each announcing group sends ETCS-131

    Scenario: Both name the RBC that takes over
      Given the RBC borders
      Then each announcement of a handover names the RBC that the executing group does

  @balise:5.3.15
  Rule: One group of two fixed balises marks an RBC border for both directions, 1 m from the joint

    Scenario: Place of the handover group
      Given the RBC borders
      Then each border has an executing group 0.5 to 1.5 m from its joint

    Scenario: One handover group for both directions
      Given the RBC borders
      Then one executing group serves both directions

    Scenario: Make-up of handover groups
      Given the ZX-R and FZX-R groups
      Then each group has 2 fixed and 0 switchable balises
