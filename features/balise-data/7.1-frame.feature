Feature: The frame of a telegram

  @balise:7.1.1
  Rule: A telegram is a header of 50 bits, up to 772 bits of packets, and the end mark

    Scenario: Header, capacity and end mark
      Then each telegram has 830 bits: this header, then whole packets, then the end mark:
        | field     | bits | values |
        | Q_UPDOWN  | 1    | 1      |
        | M_VERSION | 7    | 16     |
        | Q_MEDIA   | 1    | 0      |
        | N_PIG     | 3    |        |
        | N_TOTAL   | 3    |        |
        | M_DUP     | 2    | 0 to 2 |
        | M_MCOUNT  | 8    |        |
        | NID_C     | 10   |        |
        | NID_BG    | 14   |        |
        | Q_LINK    | 1    |        |

    Scenario: Duplicates
      Then a balise that M_DUP calls a duplicate has the same packets as its neighbour

    Scenario: Other packets
      Given this part of the clause is only a recommendation
      Then each telegram holds only packets that the standard defines

    Scenario: The header names its balise
      Then each header gives its balise's number, its place and the size of its group as the balises table does

  @balise:7.1.2
  Rule: A fixed balise counts 255

    Scenario: Counter of fixed balises
      Then a fixed balise's telegram has M_MCOUNT = 255

  @balise:7.1.3
  Rule: The default telegram of a switchable balise counts 252

    Scenario: Counter of a balise's default
      Then a switchable balise's own default telegram has M_MCOUNT = 252

  @balise:7.1.4
  Rule: The default telegram of an LEU counts 0

    Scenario: Counter of an LEU's default
      Then an LEU's default telegram has M_MCOUNT = 0

  @balise:7.1.5
  Rule: A control centre's default telegram counts 253, and its other telegrams 255

    Scenario: Counter of a control centre's default
      Then a control centre's default telegram has M_MCOUNT = 253

    Scenario: Counter of normal telegrams
      Then a control centre's normal telegram has M_MCOUNT = 255

    Scenario: No other counter is in use
      Then each telegram has M_MCOUNT 0, 252, 253 or 255 in its header

    Scenario: A default telegram does not count as a normal one
      Then each telegram with ETCS-254 has M_MCOUNT 0, 252 or 253 in its header
