Feature: Texts and kilometre posts

  @balise:7.2.9.1
  Rule: The text packet has the fields, widths and values of its table

    Scenario: Layout of ETCS-72
      Then each ETCS-72 packet has this layout, and the length that L_PACKET gives:
        | field              | bits | values     |
        | NID_PACKET         | 8    | 72         |
        | Q_DIR              | 2    | 0 to 2     |
        | L_PACKET           | 13   |            |
        | Q_SCALE            | 2    | 0 to 2     |
        | Q_TEXTCLASS        | 2    | 0, 1       |
        | Q_TEXTDISPLAY      | 1    |            |
        | D_TEXTDISPLAY      | 15   |            |
        | M_MODETEXTDISPLAY  | 4    |            |
        | M_LEVELTEXTDISPLAY | 3    | 0 to 5     |
        | NID_STM            | 8    | 1 to 3, 16 |
        | L_TEXTDISPLAY      | 15   |            |
        | T_TEXTDISPLAY      | 10   |            |
        | Q_TEXTCONFIRM      | 2    | 0 to 2     |
        | L_TEXT             | 8    |            |
        | X_TEXT             | 8    |            |

  @balise:7.2.9.2
  Rule: A text is auxiliary, holds in any mode and level, and comes from a group on the approach

    Scenario: Class of texts
      Then each ETCS-72 packet has Q_TEXTCLASS 0

    Scenario: Texts hold in any mode
      Then each ETCS-72 packet has M_MODETEXTDISPLAY 15

    Scenario: Texts hold in any level
      Then each ETCS-72 packet has M_LEVELTEXTDISPLAY 5

    Scenario: Texts come on the approach
      Given the home signals and their groups
      Then a group before each signal sends ETCS-72

  @balise:7.2.9.3
  Rule: Texts are in GB 18030

    Scenario: Encoding of texts
      Then each text is GB 18030, with 2 bytes to a Chinese character

  @balise:7.2.9.4
  Rule: An asterisk goes before a station's name

    Scenario: Station names
      Then a text that is a station's name begins with "*"

  @balise:7.2.10.1
  Rule: The kilometre post packet has the fields, widths and values of its table

    Scenario: Layout of ETCS-79
      Then each ETCS-79 packet has this layout, and the length that L_PACKET gives:
        | field        | bits | values |
        | NID_PACKET   | 8    | 79     |
        | Q_DIR        | 2    | 0 to 2 |
        | L_PACKET     | 13   |        |
        | Q_SCALE      | 2    | 0 to 2 |
        | Q_NEWCOUNTRY | 1    |        |
        | NID_C        | 10   |        |
        | NID_BG       | 14   |        |
        | D_POSOFF     | 15   |        |
        | Q_MPOSITION  | 1    |        |
        | M_POSITION   | 20   |        |
        | N_ITER       | 5    |        |

  @balise:7.2.10.2
  Rule: Home groups and second relay groups give their kilometre post

    Scenario: Groups that give posts
      Given the JZ, FJZ and ZJ2 groups
      Then each group sends:
        | when   | direction | packets |
        | always | ahead     | ETCS-79 |

  @balise:7.2.10.4
  Rule: A plain kilometre post is the group's own, and holds in both directions

    Scenario: Form of a plain post
      Then an ETCS-79 packet with one post has Q_DIR 2, and begins with its own group at offset 0

    Scenario: Value of a post
      Then the first post of each ETCS-79 packet is that of its group, true to 5 m

  @balise:7.2.10.5
  Rule: A packet that gives a chainage break holds in one direction, and gives its own group's post first

    Scenario: Form of a post before a break
      Then an ETCS-79 packet with several posts has Q_DIR 0 or 1, and begins with its own group at offset 0

  @balise:7.2.10.6
  Rule: A chainage break is given by how far off it is, and by the post that follows it

    Scenario: Breaks
      Then each further post gives the offset of a chainage break and the post after it, true to 5 m

  @balise:7.2.10.7
  Rule: Beyond kilometre 1048, posts count in steps of 10 m

    Scenario: Scale of far posts
      Then a group beyond kilometre 1048 gives its post with Q_SCALE = 2
