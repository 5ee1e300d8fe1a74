Feature: Location groups and relay stations

  @balise:5.3.6.1
  Rule: Location groups keep the gaps on the open line short

    Scenario: Gaps in CTCS-2
      Then in CTCS-2, groups on the open line are at most 5000 m apart when one is lost

    Scenario: Gaps in CTCS-3
      Then in CTCS-3, groups on the open line are at most 1500 m apart

  @balise:5.3.6.2
  Rule: Location groups keep the gaps on a CTCS-3 station track short

    Scenario: Gaps on station tracks
      Then in CTCS-3, groups on one station track are at most 400 m apart

  @balise:5.3.6.3
  Rule: A location group stands 250 m before every home signal

    Scenario: Before home signals
      Given the home signals and their groups
      Then each signal has a location group 249.5 to 250.5 m before it, or one merged with a neighbour

  @balise:5.3.7.1
  Rule: Each track has groups of two fixed balises and then a switchable one at a relay station

    Scenario: Groups at each relay station
      Then each track has a ZJ1 and then a ZJ2 group within 3000 m of each relay station

    Scenario: Make-up of relay groups
      Given the ZJ1 and ZJ2 groups
      Then each group has 2 fixed and 1 switchable balises, with the switchable one at place 3

  @balise:5.3.7.2
  Rule: The first relay group describes the line in reverse, the second serves as a block group, and both give TSRs

    Scenario: The first group
      Given the ZJ1 groups
      Then each group sends:
        | when            | direction | packets                                             |
        | always          | back      | ETCS-5, CTCS-1, ETCS-21, ETCS-27, ETCS-68 if needed |
        | normal working  | ahead     | CTCS-2                                              |
        | reverse working | back      | CTCS-2                                              |

    Scenario: The second group
      Given the ZJ2 groups
      Then each group sends:
        | when            | direction | packets                                                      |
        | always          | ahead     | ETCS-5, CTCS-1, ETCS-21, ETCS-27, ETCS-79, ETCS-68 if needed |
        | normal working  | ahead     | CTCS-2                                                       |
        | reverse working | back      | CTCS-2                                                       |

    Scenario: The second group stands where a block group would
      Given the ZJ2 groups
      Then each group lies shortly before the entry to a block
