Feature: Level orders, radio orders and the small packets

  @balise:7.2.4.1
  Rule: The level transition packet has the fields, widths and values of its table

    Scenario: Layout of ETCS-41
      Then each ETCS-41 packet has this layout, and the length that L_PACKET gives:
        | field        | bits | values     |
        | NID_PACKET   | 8    | 41         |
        | Q_DIR        | 2    | 0 to 2     |
        | L_PACKET     | 13   |            |
        | Q_SCALE      | 2    | 0 to 2     |
        | D_LEVELTR    | 15   |            |
        | M_LEVELTR    | 3    | 0 to 4     |
        | NID_STM      | 8    | 1 to 3, 16 |
        | L_ACKLEVELTR | 15   |            |
        | N_ITER       | 5    |            |

  @balise:7.2.4.2
  Rule: Only a level of the STM kind is followed by NID_STM

    Scenario: NID_STM in level orders
      Then each ETCS-41 packet holds NID_STM after M_LEVELTR = 1, and after no other level

  @balise:7.2.4.3
  Rule: An announcement leaves the driver 5 s to acknowledge, and the order at the border leaves no distance

    Scenario: Acknowledgement in announcements
      Then an announced level order has an acknowledgement area of 5 s or more at the line speed

    Scenario: Acknowledgement at the border
      Then a level order at its border has L_ACKLEVELTR = 0

  @balise:7.2.4.4
  Rule: An order lists the levels that the line has beyond its point, from the highest down

    Scenario: Order of levels
      Then each level order lists its levels from the highest to the lowest

    Scenario: The first level
      Then each level order begins with the level that the line has beyond its point

  @balise:7.2.5.1
  Rule: The session management packet has the fields, widths and values of its table

    Scenario: Layout of ETCS-42
      Then each ETCS-42 packet has this layout, and the length that L_PACKET gives:
        | field          | bits | values |
        | NID_PACKET     | 8    | 42     |
        | Q_DIR          | 2    | 0 to 2 |
        | L_PACKET       | 13   |        |
        | Q_RBC          | 1    |        |
        | NID_C          | 10   |        |
        | NID_RBC        | 14   |        |
        | NID_RADIO      | 64   |        |
        | Q_SLEEPSESSION | 1    |        |

  @balise:7.2.5.3
  Rule: A phone number is written from the left, and filled up with F

    Scenario: Phone numbers
      Then each NID_RADIO is decimal digits from the left, and then only F

  @balise:7.2.6.1
  Rule: The wrapping packet has the fields, widths and values of its table

    Scenario: Layout of ETCS-44
      Then each ETCS-44 packet has this layout, and the length that L_PACKET gives:
        | field      | bits | values |
        | NID_PACKET | 8    | 44     |
        | Q_DIR      | 2    | 0 to 2 |
        | L_PACKET   | 13   |        |
        | NID_XUSER  | 9    |        |

  @balise:7.2.6.2
  Rule: A wrapper holds one CTCS packet, for the same direction

    Scenario: Content of wrappers
      Then each ETCS-44 packet holds one CTCS packet, with the same Q_DIR

  @balise:7.2.7.1
  Rule: The conditional level packet has the fields, widths and values of its table

    Scenario: Layout of ETCS-46
      Then each ETCS-46 packet has this layout, and the length that L_PACKET gives:
        | field      | bits | values     |
        | NID_PACKET | 8    | 46         |
        | Q_DIR      | 2    | 0 to 2     |
        | L_PACKET   | 13   |            |
        | M_LEVELTR  | 3    | 0 to 4     |
        | NID_STM    | 8    | 1 to 3, 16 |
        | N_ITER     | 5    |            |

  @balise:7.2.8.1
  Rule: The track condition packet has the fields, widths and values of its table

    Scenario: Layout of ETCS-68
      Then each ETCS-68 packet has this layout, and the length that L_PACKET gives:
        | field       | bits | values |
        | NID_PACKET  | 8    | 68     |
        | Q_DIR       | 2    | 0 to 2 |
        | L_PACKET    | 13   |        |
        | Q_SCALE     | 2    | 0 to 2 |
        | Q_TRACKINIT | 1    |        |
        | D_TRACKINIT | 15   |        |
        | D_TRACKCOND | 15   |        |
        | L_TRACKCOND | 15   |        |
        | M_TRACKCOND | 4    | 0 to 9 |
        | N_ITER      | 5    |        |

  @balise:7.2.8.3
  Rule: An order to resume the initial state points past the special section

    Scenario: Where the initial state resumes
      Then D_TRACKINIT leads to a place outside every neutral section

  @balise:7.2.11.1
  Rule: The RBC transition packet has the fields, widths and values of its table

    Scenario: Layout of ETCS-131
      Then each ETCS-131 packet has this layout, and the length that L_PACKET gives:
        | field          | bits | values |
        | NID_PACKET     | 8    | 131    |
        | Q_DIR          | 2    | 0 to 2 |
        | L_PACKET       | 13   |        |
        | Q_SCALE        | 2    | 0 to 2 |
        | D_RBCTR        | 15   |        |
        | NID_C          | 10   |        |
        | NID_RBC        | 14   |        |
        | NID_RADIO      | 64   |        |
        | Q_SLEEPSESSION | 1    |        |

  @balise:7.2.11.2
  Rule: A handover order says how far off the RBC border is

    Scenario: Distance to the handover
      Then D_RBCTR is the distance to the RBC border, true to 10 m

  @balise:7.2.12.1
  Rule: The danger for shunting packet has the fields, widths and values of its table

    Scenario: Layout of ETCS-132
      Then each ETCS-132 packet has this layout, and the length that L_PACKET gives:
        | field      | bits | values |
        | NID_PACKET | 8    | 132    |
        | Q_DIR      | 2    | 0 to 2 |
        | L_PACKET   | 13   |        |
        | Q_ASPECT   | 1    |        |

  @balise:7.2.13.1
  Rule: The stop if on sight packet has the fields, widths and values of its table

    Scenario: Layout of ETCS-137
      Then each ETCS-137 packet has this layout, and the length that L_PACKET gives:
        | field      | bits | values |
        | NID_PACKET | 8    | 137    |
        | Q_DIR      | 2    | 0 to 2 |
        | L_PACKET   | 13   |        |
        | Q_SRSTOP   | 1    |        |

  @balise:7.2.14.1
  Rule: The default packet has the fields, widths and values of its table

    Scenario: Layout of ETCS-254
      Then each ETCS-254 packet has this layout, and the length that L_PACKET gives:
        | field      | bits | values |
        | NID_PACKET | 8    | 254    |
        | Q_DIR      | 2    | 0 to 2 |
        | L_PACKET   | 13   |        |
