Feature: Groups on the open line

  @balise:5.2.1.1
  Rule: A block group stands just before a block begins

    Scenario: Place of block groups
      Given the Q groups
      Then each group lies shortly before the entry to a block

  @balise:5.2.1.2
  Rule: A block group describes the line ahead from its fixed balises

    Scenario: Packets of block groups
      Given the Q groups
      Then each group sends:
        | when   | direction | packets                                     |
        | always | ahead     | ETCS-21, ETCS-27, CTCS-1, ETCS-68 if needed |

  @balise:5.2.2.1
  Rule: A reverse block group stands on the open line, short of a joint

    Scenario: Place of reverse block groups
      Given the FQ groups
      Then each group lies wholly within one track section of the open line

  @balise:5.2.2.2
  Rule: Where reverse data from a station or relay station cannot reach far enough, a reverse block group carries on

    Scenario: Reverse data from a station meets the next
      Given the JZ groups
      Then the data of each group reaches:
        | when   | direction | packets                  | to              | plus |
        | always | back      | CTCS-1, ETCS-21, ETCS-27 | next data group | 0 m  |

    Scenario: Reverse data from a relay station meets the next
      Given the ZJ1 groups
      Then the data of each group reaches:
        | when   | direction | packets                  | to              | plus |
        | always | back      | CTCS-1, ETCS-21, ETCS-27 | next data group | 0 m  |

    Scenario: Reverse data from a reverse block group meets the next
      Given the FQ groups
      Then the data of each group reaches:
        | when   | direction | packets                  | to              | plus |
        | always | ahead     | CTCS-1, ETCS-21, ETCS-27 | next data group | 0 m  |
