Feature: The CTCS packets

  @balise:7.2.15.1
  Rule: The track section packet has the fields, widths and values of its table

    Scenario: Layout of CTCS-1
      Then each CTCS-1 packet has this layout, and the length that L_PACKET gives:
        | field         | bits | values  |
        | NID_XUSER     | 9    | 1       |
        | Q_DIR         | 2    | 0 to 2  |
        | L_PACKET      | 13   |         |
        | Q_SCALE       | 2    | 0 to 2  |
        | D_SIGNAL      | 15   |         |
        | NID_SIGNAL    | 4    | 0 to 7  |
        | NID_FREQUENCY | 5    | 0 to 12 |
        | L_SECTION     | 15   |         |
        | N_ITER        | 5    |         |

  @balise:7.2.15.3
  Rule: The sections that are sent are the real ones, starting with the first ahead

    Scenario: The first section
      Then D_SIGNAL is 0 or the distance to the first joint ahead, true to 5 m

    Scenario: Lengths and carriers
      Then each section that is sent ends at a joint, true to 5 m, and has its real carrier or none

    Scenario: Blocks that are merged
      Then blocks are merged with no carrier only in a telegram that has no room for their sections

  @balise:7.2.15.4
  Rule: Each section says what stands at its exit

    Scenario: Signal types
      Then each section ends at the next signal or sooner, and NID_SIGNAL says what stands at its exit:
        | at the exit                                 | NID_SIGNAL |
        | no signal                                   | 0          |
        | home or receiving route signal              | 1          |
        | starting signal without a switchable balise | 2          |
        | block signal                                | 3          |
        | single-route signal                         | 4          |
        | shunting signal                             | 5          |
        | station exit                                | 6          |
        | starting signal with a switchable balise    | 7          |

  @balise:7.2.15.5
  Rule: In reverse, a block ends at a block signal only if the track sends a code sequence

    Scenario: Signal types in reverse
      Then in reverse, NID_SIGNAL at the end of a block depends on what the track sends:
        | the track sends | NID_SIGNAL |
        | 27.9 Hz         | 0          |
        | a code sequence | 3          |

  @balise:7.2.15.6
  Rule: Neighbouring sections of a block on one base carrier are sent as one

    Scenario: Sections on one carrier
      Then no two neighbouring sections of one block have the same base carrier

  @balise:7.2.16.1
  Rule: The TSR packet has the fields, widths and values of its table

    Scenario: Layout of CTCS-2
      Then each CTCS-2 packet has this layout, and the length that L_PACKET gives:
        | field     | bits | values |
        | NID_XUSER | 9    | 2      |
        | Q_DIR     | 2    | 0 to 2 |
        | L_PACKET  | 13   |        |
        | Q_SCALE   | 2    | 0 to 2 |
        | L_TSRarea | 15   |        |
        | D_TSR     | 15   |        |
        | L_TSR     | 15   |        |
        | Q_FRONT   | 1    |        |
        | V_TSR     | 7    |        |
        | N_ITER    | 5    |        |

  @balise:7.2.16.3
  Rule: TSR areas leave no gap, and overlap by 80 m at the least

    Scenario: Overlap of TSR areas
      Then each TSR area reaches 80 m past the next group that sends TSRs

  @balise:7.2.17.1
  Rule: The reverse running packet has the fields, widths and values of its table

    Scenario: Layout of CTCS-3
      Then each CTCS-3 packet has this layout, and the length that L_PACKET gives:
        | field          | bits | values |
        | NID_XUSER      | 9    | 3      |
        | Q_DIR          | 2    | 0 to 2 |
        | L_PACKET       | 13   |        |
        | Q_SCALE        | 2    | 0 to 2 |
        | D_STARTREVERSE | 15   |        |
        | L_REVERSEAREA  | 15   |        |

  @balise:7.2.17.2
  Rule: Where the track sends no code sequence in reverse, a departing train is told where reverse running begins and ends

    Scenario: Reverse running
      Given the JZ groups
      Then under 27.9 Hz, each group gives reverse running from the next joint to the home signal, true to 5 m

  @balise:7.2.18.1
  Rule: The large turnout packet has the fields, widths and values of its table

    Scenario: Layout of CTCS-4
      Then each CTCS-4 packet has this layout, and the length that L_PACKET gives:
        | field     | bits | values |
        | NID_XUSER | 9    | 4      |
        | Q_DIR     | 2    | 0 to 2 |
        | L_PACKET  | 13   |        |
        | Q_SCALE   | 2    | 0 to 2 |
        | D_TURNOUT | 15   |        |
        | V_TURNOUT | 7    |        |

  @balise:7.2.18.3
  Rule: The distance to a large turnout is that to its signal

    Scenario: Distance to the turnout
      Then D_TURNOUT is the distance to the signal that protects the turnout, true to 5 m

  @balise:7.2.18.5
  Rule: A turnout group says nothing for a straight route or in reverse

    Scenario: Silent turnout groups
      Given the DD groups
      Then each group sends:
        | when            | direction | packets |
        | main route      | both      | nothing |
        | reverse working | both      | nothing |

  @balise:7.2.19
  Rule: The absolute stop packet has the fields, widths and values of its table

    Scenario: Layout of CTCS-5
      Then each CTCS-5 packet has this layout, and the length that L_PACKET gives:
        | field     | bits | values |
        | NID_XUSER | 9    | 5      |
        | Q_DIR     | 2    | 0 to 2 |
        | L_PACKET  | 13   |        |
        | Q_STOP    | 1    | 0      |
