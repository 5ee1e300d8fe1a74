Feature: Linking, gradients and speeds

  @balise:7.2.1.1
  Rule: The linking packet has the fields, widths and values of its table

    Scenario: Layout of ETCS-5
      Then each ETCS-5 packet has this layout, and the length that L_PACKET gives:
        | field             | bits | values |
        | NID_PACKET        | 8    | 5      |
        | Q_DIR             | 2    | 0 to 2 |
        | L_PACKET          | 13   |        |
        | Q_SCALE           | 2    | 0 to 2 |
        | D_LINK            | 15   |        |
        | Q_NEWCOUNTRY      | 1    |        |
        | NID_C             | 10   |        |
        | NID_BG            | 14   |        |
        | Q_LINKORIENTATION | 1    |        |
        | Q_LINKREACTION    | 2    | 0 to 2 |
        | Q_LOCACC          | 6    |        |
        | N_ITER            | 5    |        |

  @balise:7.2.1.2
  Rule: A link names a region where it changes, and nowhere else

    Scenario: Regions in links
      Then a link gives NID_C only where the region differs from that of the group before

    Scenario: Links into another region
      Then a link gives NID_C wherever the region differs from that of the group before

  @balise:7.2.1.3
  Rule: A missed group brings no reaction, or the emergency brake where a miss would be unsafe

    Scenario: Linking reactions
      Then each ETCS-5 packet has Q_LINKREACTION 0 or 2

    Scenario: Where a miss may brake
      Then a link has Q_LINKREACTION = 0 only for a switchable starting group, a group on the open line or point C

  @balise:7.2.1.4
  Rule: Linking distances run from first balise to first balise

    Scenario: Distances and targets
      Then each link has the direction of its group, and the distance between first balises, true to 1 m

  @balise:7.2.1.5
  Rule: The accuracy of a link is usually 5 m

    Scenario: Linking accuracy
      Then each ETCS-5 packet has Q_LOCACC 5

  @balise:7.2.2.1
  Rule: The gradient packet has the fields, widths and values of its table

    Scenario: Layout of ETCS-21
      Then each ETCS-21 packet has this layout, and the length that L_PACKET gives:
        | field      | bits | values |
        | NID_PACKET | 8    | 21     |
        | Q_DIR      | 2    | 0 to 2 |
        | L_PACKET   | 13   |        |
        | Q_SCALE    | 2    | 0 to 2 |
        | D_GRADIENT | 15   |        |
        | Q_GDIR     | 1    |        |
        | G_A        | 8    |        |
        | N_ITER     | 5    |        |

    Scenario: Level track
      Given this part of the clause is only a recommendation
      Then level track has Q_GDIR = 0

  @balise:7.2.2.2
  Rule: Gradients are the line's own, rounded to the safe side

    Scenario: Gradient values
      Then each gradient is the real one, rounded downhill to 1 per mille

  @balise:7.2.2.3
  Rule: Gradients are placed to the metre, and within 5 m of the truth

    Scenario: Scale of gradients
      Then each ETCS-21 packet has Q_SCALE 1

    Scenario: Changes of gradient
      Then each change of gradient lies within 5 m of a real one

  @balise:7.2.2.4
  Rule: Gradients are merged only where formula 2 allows, and the worst of them stands for all

    Scenario: Merged gradients
      Then merged gradients keep the worst, and none is longer than 2000 m over its difference from their mean

  @balise:7.2.2.7
  Rule: Each gradient begins where the one before ends, and 255 closes the list

    Scenario: End of the gradients
      Then the entries of each ETCS-21 packet follow one another, and only the last has G_A = 255

  @balise:7.2.3.1
  Rule: The line speed packet has the fields, widths and values of its table

    Scenario: Layout of ETCS-27
      Then each ETCS-27 packet has this layout, and the length that L_PACKET gives:
        | field      | bits | values |
        | NID_PACKET | 8    | 27     |
        | Q_DIR      | 2    | 0 to 2 |
        | L_PACKET   | 13   |        |
        | Q_SCALE    | 2    | 0 to 2 |
        | D_STATIC   | 15   |        |
        | V_STATIC   | 7    |        |
        | Q_FRONT    | 1    |        |
        | N_ITER     | 5    |        |
        | NC_DIFF    | 4    | 0 to 2 |
        | V_DIFF     | 7    |        |

  @balise:7.2.3.2
  Rule: Speeds are the line's own, rounded down, and the train allows for its own length

    Scenario: Speed values
      Then each speed is the real one, within the CTCS-2 maximum, rounded down to 5 km/h

    Scenario: Front and rear
      Then each line speed has Q_FRONT = 0

  @balise:7.2.3.5
  Rule: Each speed begins where the one before ends, and 127 closes the list

    Scenario: End of the speeds
      Then the entries of each ETCS-27 packet follow one another, and only the last has V_STATIC = 127

  @balise:7.2.3.6
  Rule: Train categories appear only where one needs its own speed

    Scenario: Train categories
      Then a train category is listed only with a speed of its own

  @balise:7.2.3.7
  Rule: No speed is above the highest of CTCS-2

    Scenario: Highest speed
      Then no speed exceeds 300 km/h, or the line's CTCS-2 maximum where that is lower
