Feature: Groups at the signals of stations and depots

  @balise:5.3.1.1
  Rule: Each home signal has a switchable group that includes two fixed balises

    Scenario: A group at each home signal
      Given the home signals and their groups
      Then each signal has a switchable group before it

    Scenario: Make-up of home groups
      Given the JZ and FJZ groups
      Then each group has at least 2 fixed and at least 1 switchable balises

  @balise:5.3.1.2
  Rule: The fixed balises at a home signal describe the line for departures, and the gradients for arrivals

    Scenario: Fixed data of home groups
      Given the JZ and FJZ groups
      Then each group sends:
        | when   | direction | packets                                                          |
        | always | back      | ETCS-21, ETCS-27, CTCS-1, ETCS-68 if needed, ETCS-132 Q_ASPECT=0 |
        | always | ahead     | ETCS-21                                                          |

  @balise:5.3.1.3
  Rule: For arrivals, the switchable balise at a home signal stops the train or describes its route

    Scenario: Arrivals at home signals
      Given the home signals and their groups
      Then each group sends:
        | when           | direction | packets                                                       |
        | signal at stop | ahead     | CTCS-5                                                        |
        | main route     | ahead     | ETCS-5, CTCS-2, no CTCS-5                                     |
        | side route     | ahead     | ETCS-5, ETCS-27, CTCS-1, ETCS-68 if needed, CTCS-2, no CTCS-5 |

  @balise:5.3.1.4
  Rule: For departures, the switchable balise at a home signal gives linking and TSRs

    Scenario: Departures past home signals
      Given the JZ and FJZ groups
      Then each group sends:
        | when          | direction | packets                   |
        | trains depart | back      | ETCS-5, CTCS-2, no CTCS-5 |

  @balise:5.3.2.1
  Rule: A siding's starting signal has a switchable group, which in a depot may be as near as 15 m

    Scenario: Groups on sidings
      Given the starting signals of sidings and their groups
      Then each signal has a switchable group before it

    Scenario: Groups in depots
      Given the starting signals in depots and their groups
      Then each signal has a switchable group at least 15 m before it

  @balise:5.3.2.2
  Rule: A main track's starting signal has a fixed group in CTCS-3, and a switchable one where trains change lines

    Scenario: Main tracks in CTCS-3
      Given the other starting signals of main tracks in CTCS-3 and their groups
      Then each signal has a fixed group before it

    Scenario: Main tracks where trains change lines
      Given the starting signals of main tracks where trains change lines and their groups
      Then each signal has a switchable group before it

  @balise:5.3.2.3
  Rule: A switchable starting group gives the departure gradients, from its fixed balise unless they differ by route

    Scenario: Gradients for each departure
      Given the switchable CZ and FCZ groups
      Then the data of each group reaches:
        | when      | direction | packets | to          | plus |
        | any route | ahead     | ETCS-21 | route's end | 0 m  |

  @balise:5.3.2.4
  Rule: A starting group of fixed balises that has no further function sends its header and no packet

    Scenario: Fixed starting groups
      Given the fixed CZ and FCZ groups
      And shared groups are left out
      Then each group sends:
        | when   | direction | packets |
        | always | both      | nothing |

  @balise:5.3.2.5
  Rule: The switchable balise at a starting signal stops the train, describes a side route, or says nothing

    Scenario: Departures at starting signals
      Given the switchable CZ and FCZ groups
      Then each group sends:
        | when                 | direction | packets                                                       |
        | signal at stop       | ahead     | CTCS-5                                                        |
        | main route           | ahead     | nothing                                                       |
        | side route           | ahead     | ETCS-5, ETCS-27, CTCS-1, CTCS-2, ETCS-68 if needed, no CTCS-5 |
        | shunting signal open | ahead     | nothing                                                       |

  @balise:5.3.2.6
  Rule: A train that runs through a siding gets its departure data in advance, without TSRs, from the first starting group

    Scenario: Packets of advance data
      Given the starting signals of sidings and their switchable groups
      Then each group sends:
        | when               | direction | packets                            |
        | through the siding | back      | ETCS-5, ETCS-27, CTCS-1, no CTCS-2 |

    Scenario: Range of advance data
      Then advance data ends where the departure data for the same route does

  @balise:5.3.3.1
  Rule: A route signal that receives trains is equipped as a home signal is

    Scenario: A group at each receiving route signal
      Given the receiving route signals and their groups
      Then each signal has a switchable group before it

    Scenario: Make-up at receiving route signals
      Given the receiving route signals and their groups
      Then each group has at least 2 fixed and at least 1 switchable balises

    Scenario: Packets at receiving route signals
      Given the receiving route signals and their groups
      Then each group sends:
        | when           | direction | packets                                                       |
        | always         | ahead     | ETCS-21                                                       |
        | signal at stop | ahead     | CTCS-5                                                        |
        | main route     | ahead     | ETCS-5, CTCS-2, no CTCS-5                                     |
        | side route     | ahead     | ETCS-5, ETCS-27, CTCS-1, ETCS-68 if needed, CTCS-2, no CTCS-5 |

    Scenario: Departures past receiving route signals
      Given the receiving route signals next to the open line and their groups
      Then each group sends:
        | when          | direction | packets                                                          |
        | always        | back      | ETCS-21, ETCS-27, CTCS-1, ETCS-68 if needed, ETCS-132 Q_ASPECT=0 |
        | trains depart | back      | ETCS-5, CTCS-2, no CTCS-5                                        |

  @balise:5.3.3.2
  Rule: A route signal for departures is equipped as a starting signal is

    Scenario: A group at each departure route signal of a siding
      Given the departure route signals of sidings and their groups
      Then each signal has a switchable group before it

    Scenario: Switchable groups at departure route signals
      Given the departure route signals and their switchable groups
      Then each group sends:
        | when                 | direction | packets                                                       |
        | signal at stop       | ahead     | CTCS-5                                                        |
        | main route           | ahead     | nothing                                                       |
        | side route           | ahead     | ETCS-5, ETCS-27, CTCS-1, CTCS-2, ETCS-68 if needed, no CTCS-5 |
        | shunting signal open | ahead     | nothing                                                       |

    Scenario: Fixed groups at departure route signals
      Given the departure route signals and their fixed groups
      And shared groups are left out
      Then each group sends:
        | when   | direction | packets |
        | always | both      | nothing |

    Scenario: A group at each departure route signal that needs one
      Given the departure route signals of sidings or in CTCS-3 and their groups
      Then each signal has a group before it

    Scenario: Gradients at departure route signals
      Given the departure route signals and their switchable groups
      Then the data of each group reaches:
        | when      | direction | packets | to          | plus |
        | any route | ahead     | ETCS-21 | route's end | 0 m  |

  @balise:5.3.3.3
  Rule: A route signal may go without a switchable group only if it protects a single route

    Scenario: Signals that take this option
      Given the single-route signals and their groups
      Then each signal protects 1 route

  @balise:5.3.4.1
  Rule: A depot's combined signal has a switchable group 20 m before it, or no nearer than 15 m on a short track

    Scenario: The limits
      Given the combined route and shunting signals and their groups
      Then each signal has a switchable group 15 to 20.5 m before it

    Scenario: The usual place
      Given the combined route and shunting signals and their groups
      And this part of the clause is only a recommendation
      Then each signal has a switchable group 19.5 to 20.5 m before it

  @balise:5.3.4.2
  Rule: A depot's combined signal group stops everything, stops shunting, or says nothing, as its signal shows

    Scenario: Packets at combined signals
      Given the combined route and shunting signals and their groups
      Then each group sends:
        | when                 | direction | packets                        |
        | signal at stop       | ahead     | CTCS-5, ETCS-132 Q_ASPECT=0    |
        | any route            | ahead     | ETCS-132 Q_ASPECT=0, no CTCS-5 |
        | shunting signal open | ahead     | nothing                        |

  @balise:5.3.5.2
  Rule: A closed shunting signal stops shunting, and off the train routes it stops everything; an open one says nothing

    Scenario: On train routes
      Given the shunting signals on train routes and their groups
      Then each group sends:
        | when                 | direction | packets                        |
        | signal at stop       | ahead     | ETCS-132 Q_ASPECT=0, no CTCS-5 |
        | shunting signal open | ahead     | nothing                        |

    Scenario: Off train routes
      Given the shunting signals off train routes and their groups
      Then each group sends:
        | when                 | direction | packets                     |
        | signal at stop       | ahead     | CTCS-5, ETCS-132 Q_ASPECT=0 |
        | shunting signal open | ahead     | nothing                     |

  @ctcs2:5.3.4
  Rule: A spot device stops a train that passes a home or starting signal at danger

    Scenario: Home signals have a device
      Given the home signals and their groups
      Then each signal has a switchable group before it

    Scenario: Starting signals of sidings have a device
      Given the starting signals of sidings and their groups
      Then each signal has a switchable group before it

    Scenario: The devices order a stop
      Given the switchable JZ, FJZ, CZ and FCZ groups
      Then each group sends:
        | when           | direction | packets         |
        | signal at stop | ahead     | CTCS-5 Q_STOP=0 |
