Feature: Annex B: the packets and ranges of each kind of group

  @balise:B.1
  Rule: Each kind of group sends the packets of table B.1

    Scenario: Q
      Given the Q groups
      Then each group sends:
        | when   | direction | packets                                             |
        | always | ahead     | ETCS-5, ETCS-21, ETCS-27, ETCS-68 if needed, CTCS-1 |
        | always | back      | ETCS-5                                              |

    Scenario: FQ
      Given the FQ groups
      Then each group sends:
        | when   | direction | packets                                             |
        | always | ahead     | ETCS-5, ETCS-21, ETCS-27, ETCS-68 if needed, CTCS-1 |
        | always | back      | ETCS-5                                              |

    Scenario: JZ and FJZ
      Given the JZ and FJZ groups
      Then each group sends:
        | when             | direction | packets                                                                   |
        | always           | ahead     | ETCS-21, ETCS-79                                                          |
        | always           | back      | ETCS-21, ETCS-27, ETCS-68 if needed, ETCS-79, ETCS-132 Q_ASPECT=0, CTCS-1 |
        | main route       | ahead     | ETCS-5, CTCS-2                                                            |
        | side route       | ahead     | ETCS-5, ETCS-27, ETCS-68 if needed, CTCS-1, CTCS-2                        |
        | signal at stop   | ahead     | CTCS-5, ETCS-132 Q_ASPECT=0, ETCS-137 Q_SRSTOP=0                          |
        | trains depart    | back      | ETCS-5, CTCS-2                                                            |
        | equipment failed | ahead     | ETCS-137 Q_SRSTOP=0, ETCS-254                                             |

    Scenario: CZ and FCZ
      Given the switchable CZ and FCZ groups
      Then each group sends:
        | when             | direction | packets                                            |
        | always           | ahead     | ETCS-21                                            |
        | side route       | ahead     | ETCS-5, ETCS-27, ETCS-68 if needed, CTCS-1, CTCS-2 |
        | signal at stop   | ahead     | CTCS-5, ETCS-132 Q_ASPECT=0, ETCS-137 Q_SRSTOP=0   |
        | equipment failed | ahead     | ETCS-137 Q_SRSTOP=0, ETCS-254                      |

    Scenario: CZ and FCZ of sidings
      Given the starting signals of sidings and their switchable groups
      Then each group sends:
        | when             | direction | packets                     |
        | equipment failed | ahead     | CTCS-5, ETCS-132 Q_ASPECT=0 |

    Scenario: ZJ1
      Given the ZJ1 groups
      Then each group sends:
        | when             | direction | packets                                             |
        | always           | ahead     | ETCS-5                                              |
        | always           | back      | ETCS-5, ETCS-21, ETCS-27, ETCS-68 if needed, CTCS-1 |
        | normal working   | ahead     | CTCS-2                                              |
        | reverse working  | back      | CTCS-2                                              |
        | equipment failed | both      | ETCS-254                                            |

    Scenario: ZJ2
      Given the ZJ2 groups
      Then each group sends:
        | when             | direction | packets                                                      |
        | always           | ahead     | ETCS-5, ETCS-21, ETCS-27, ETCS-68 if needed, ETCS-79, CTCS-1 |
        | always           | back      | ETCS-5                                                       |
        | normal working   | ahead     | CTCS-2                                                       |
        | reverse working  | back      | CTCS-2                                                       |
        | equipment failed | both      | ETCS-254                                                     |

    Scenario: YG0-2 and YG2-0
      Given the YG0-2, FYG0-2, YG2-0 and FYG2-0 groups
      Then each group sends:
        | when   | direction | packets                                   |
        | always | ahead     | ETCS-5, ETCS-21, ETCS-27, ETCS-41, CTCS-1 |
        | always | back      | ETCS-5                                    |

    Scenario: ZX0-2 and ZX2-0
      Given the ZX0-2, FZX0-2, ZX2-0 and FZX2-0 groups
      Then each group sends:
        | when   | direction | packets                  |
        | always | ahead     | ETCS-5, ETCS-41, ETCS-79 |

    Scenario: CZ-C0 and FCZ-C0
      Given the CZ-C0 and FCZ-C0 groups
      Then each group sends:
        | when          | direction | packets                                     |
        | always        | ahead     | CTCS-1, ETCS-21, ETCS-27, ETCS-68 if needed |
        | trains depart | ahead     | ETCS-5, CTCS-2                              |

    Scenario: DD
      Given the DD groups
      Then each group sends:
        | when                | direction | packets  |
        | large turnout route | ahead     | CTCS-4   |
        | equipment failed    | ahead     | ETCS-254 |

    Scenario: DC on train routes
      Given the shunting signals on train routes and their groups
      Then each group sends:
        | when             | direction | packets                       |
        | signal at stop   | ahead     | ETCS-132 Q_ASPECT=0           |
        | equipment failed | ahead     | ETCS-132 Q_ASPECT=0, ETCS-254 |

    Scenario: DC off train routes
      Given the shunting signals off train routes and their groups
      Then each group sends:
        | when             | direction | packets                                                    |
        | signal at stop   | ahead     | CTCS-5, ETCS-132 Q_ASPECT=0, ETCS-137 Q_SRSTOP=0           |
        | equipment failed | ahead     | CTCS-5, ETCS-132 Q_ASPECT=0, ETCS-137 Q_SRSTOP=0, ETCS-254 |

    Scenario: RL
      Given the RL and FRL groups
      Then each group sends:
        | when   | direction | packets         |
        | always | ahead     | ETCS-42 Q_RBC=1 |

    Scenario: ZX2-3
      Given the ZX2-3 and FZX2-3 groups
      Then each group sends:
        | when   | direction | packets |
        | always | ahead     | ETCS-79 |

    Scenario: YG3-2 and ZX3-2
      Given the YG3-2, FYG3-2, ZX3-2 and FZX3-2 groups
      Then each group sends:
        | when   | direction | packets |
        | always | ahead     | ETCS-41 |

    Scenario: ZX-R and FZX-R
      Given the ZX-R and FZX-R groups
      Then each group sends:
        | when   | direction | packets  |
        | always | ahead     | ETCS-131 |

  @balise:B.2
  Rule: A block group links and describes the line as table B.2 says

    Scenario: Links of Q
      Given the Q groups
      Then each group links:
        | when   | direction | groups                   |
        | always | ahead     | 2, up to the home signal |
        | always | back      | 1                        |

    Scenario: Ranges of Q
      Given the Q groups
      Then the data of each group reaches:
        | when   | direction | packets          | to                                          | plus                                      |
        | always | ahead     | CTCS-1           | second data group, or the one after an exit | braking distance, at most a code sequence |
        | always | ahead     | ETCS-21, ETCS-27 | end of CTCS-1                               | 0 m                                       |

  @balise:B.3
  Rule: A reverse block group links and describes the line as table B.3 says

    Scenario: Links of FQ
      Given the FQ groups
      Then each group links:
        | when   | direction | groups                   |
        | always | back      | 2, up to the home signal |
        | always | ahead     | 1                        |

    Scenario: Ranges of FQ
      Given the FQ groups
      Then the data of each group reaches:
        | when   | direction | packets          | to              | plus                                      |
        | always | ahead     | CTCS-1           | next data group | braking distance, at most a code sequence |
        | always | ahead     | ETCS-21, ETCS-27 | end of CTCS-1   | 0 m                                       |

  @balise:B.4
  Rule: A home group links and describes the line as table B.4 says

    Scenario: Links of JZ
      Given the JZ groups
      Then each group links:
        | when                   | direction | groups                 |
        | main route             | ahead     | all to the exit group  |
        | side route to a signal | ahead     | all to the route's end |
        | side route out         | ahead     | all to the exit group  |
        | trains depart          | back      | 1                      |

    Scenario: Ranges of JZ
      Given the JZ groups
      Then the data of each group reaches:
        | when                   | direction | packets          | to                        | plus                                      |
        | always                 | back      | CTCS-1           | next data group           | braking distance, at most a code sequence |
        | always                 | back      | ETCS-21, ETCS-27 | end of CTCS-1             | 0 m                                       |
        | always                 | ahead     | ETCS-21          | data group past the exit  | braking distance                          |
        | side route to a signal | ahead     | CTCS-1           | route's end               | 0 m                                       |
        | side route out         | ahead     | CTCS-1           | exit group                | braking distance                          |
        | side route             | ahead     | ETCS-27          | end of CTCS-1             | 0 m                                       |
        | main route             | ahead     | CTCS-2           | exit of the station after | code sequence + 200 m                     |
        | side route to a signal | ahead     | CTCS-2           | route's end               | 80 m                                      |
        | side route out         | ahead     | CTCS-2           | exit group                | 80 m                                      |

    Scenario: Posts and neutral sections of JZ
      Given the JZ groups
      Then each group sends:
        | when       | direction | packets           |
        | always     | both      | ETCS-79           |
        | always     | back      | ETCS-68 if needed |
        | side route | ahead     | ETCS-68 if needed |

  @balise:B.5
  Rule: A reverse home group links and describes the line as table B.5 says

    Scenario: Links of FJZ
      Given the FJZ groups
      Then each group links:
        | when                   | direction | groups                 |
        | main route             | ahead     | all to the exit group  |
        | side route to a signal | ahead     | all to the route's end |
        | side route out         | ahead     | all to the exit group  |
        | trains depart          | back      | 2                      |

    Scenario: Ranges of FJZ
      Given the FJZ groups
      Then the data of each group reaches:
        | when                   | direction | packets          | to                                          | plus                                      |
        | always                 | back      | CTCS-1           | second data group, or the one after an exit | braking distance, at most a code sequence |
        | always                 | back      | ETCS-21, ETCS-27 | end of CTCS-1                               | 0 m                                       |
        | always                 | ahead     | ETCS-21          | exit group                                  | braking distance                          |
        | side route to a signal | ahead     | CTCS-1           | route's end                                 | 0 m                                       |
        | side route out         | ahead     | CTCS-1           | exit group                                  | braking distance                          |
        | side route             | ahead     | ETCS-27          | end of CTCS-1                               | 0 m                                       |
        | main route             | ahead     | CTCS-2           | exit of the station after                   | code sequence + 200 m                     |
        | side route to a signal | ahead     | CTCS-2           | route's end                                 | 80 m                                      |
        | side route out         | ahead     | CTCS-2           | exit group                                  | 80 m                                      |

    Scenario: Posts and neutral sections of FJZ
      Given the FJZ groups
      Then each group sends:
        | when       | direction | packets           |
        | always     | both      | ETCS-79           |
        | always     | back      | ETCS-68 if needed |
        | side route | ahead     | ETCS-68 if needed |

  @balise:B.6
  Rule: A starting group links and describes the line as table B.6 says

    Scenario: Links of CZ and FCZ
      Given the switchable CZ and FCZ groups
      Then each group links:
        | when           | direction | groups                |
        | side route out | ahead     | all to the exit group |

    Scenario: Ranges of CZ and FCZ
      Given the switchable CZ and FCZ groups
      Then the data of each group reaches:
        | when                   | direction | packets         | to                        | plus                  |
        | side route out         | ahead     | CTCS-1, ETCS-21 | exit group                | braking distance      |
        | side route out         | ahead     | ETCS-27         | end of CTCS-1             | 0 m                   |
        | side route out         | ahead     | CTCS-2          | exit group                | 80 m                  |
        | side route out, no TSR | ahead     | CTCS-2          | exit of the station after | code sequence + 200 m |

  @balise:B.7
  Rule: A CTCS-0 station's exit group links and describes the line as table B.7 says

    Scenario: Links of CZ-C0
      Given the CZ-C0 groups
      Then each group links:
        | when          | direction | groups                   |
        | trains depart | ahead     | 2, up to the home signal |
        | trains depart | back      | 1                        |

    Scenario: Ranges of CZ-C0
      Given the CZ-C0 groups
      Then the data of each group reaches:
        | when          | direction | packets          | to                         | plus                                      |
        | always        | ahead     | CTCS-1           | data group past the border | braking distance, at most a code sequence |
        | always        | ahead     | ETCS-21, ETCS-27 | end of CTCS-1              | 0 m                                       |
        | trains depart | ahead     | CTCS-2           | next station's exit        | code sequence + 200 m                     |

  @balise:B.8
  Rule: A CTCS-0 station's reverse exit group links and describes the line as table B.8 says

    Scenario: Links of FCZ-C0
      Given the FCZ-C0 groups
      Then each group links:
        | when          | direction | groups                   |
        | trains depart | back      | 2, up to the home signal |
        | trains depart | ahead     | 1                        |

    Scenario: Ranges of FCZ-C0
      Given the FCZ-C0 groups
      Then the data of each group reaches:
        | when          | direction | packets          | to                         | plus                                      |
        | always        | ahead     | CTCS-1           | data group past the border | braking distance, at most a code sequence |
        | always        | ahead     | ETCS-21, ETCS-27 | end of CTCS-1              | 0 m                                       |
        | trains depart | ahead     | CTCS-2           | next station's exit        | code sequence + 200 m                     |

  @balise:B.9
  Rule: A group that announces CTCS-2 links and describes the line as table B.9 says

    Scenario: Links of YG0-2
      Given the YG0-2 groups
      Then each group links:
        | when   | direction | groups                   |
        | always | ahead     | 2, up to the home signal |
        | always | back      | 1                        |

    Scenario: Ranges of YG0-2
      Given the YG0-2 groups
      Then the data of each group reaches:
        | when   | direction | packets          | to                         | plus                                      |
        | always | ahead     | CTCS-1           | data group past the border | braking distance, at most a code sequence |
        | always | ahead     | ETCS-21, ETCS-27 | end of CTCS-1              | 0 m                                       |

    Scenario: Level order of YG0-2
      Given the YG0-2 groups
      Then each group sends:
        | when   | direction | packets           |
        | always | ahead     | ETCS-41 NID_STM=3 |

  @balise:B.10
  Rule: A group that announces CTCS-2 in reverse links and describes the line as table B.10 says

    Scenario: Links of FYG0-2
      Given the FYG0-2 groups
      Then each group links:
        | when   | direction | groups                   |
        | always | back      | 2, up to the home signal |
        | always | ahead     | 1                        |

    Scenario: Ranges of FYG0-2
      Given the FYG0-2 groups
      Then the data of each group reaches:
        | when   | direction | packets          | to                         | plus                                      |
        | always | ahead     | CTCS-1           | data group past the border | braking distance, at most a code sequence |
        | always | ahead     | ETCS-21, ETCS-27 | end of CTCS-1              | 0 m                                       |

    Scenario: Level order of FYG0-2
      Given the FYG0-2 groups
      Then each group sends:
        | when   | direction | packets           |
        | always | ahead     | ETCS-41 NID_STM=3 |

  @balise:B.11
  Rule: A group that announces CTCS-0 links and describes the line as table B.11 says

    Scenario: Links of YG2-0
      Given the YG2-0 groups
      Then each group links:
        | when   | direction | groups                   |
        | always | ahead     | 2, up to the home signal |
        | always | back      | 1                        |

    Scenario: Ranges of YG2-0
      Given the YG2-0 groups
      Then the data of each group reaches:
        | when   | direction | packets          | to              | plus                                      |
        | always | ahead     | CTCS-1           | executing group | braking distance, at most a code sequence |
        | always | ahead     | ETCS-21, ETCS-27 | end of CTCS-1   | 0 m                                       |

    Scenario: Level order of YG2-0
      Given the YG2-0 groups
      Then each group sends:
        | when   | direction | packets           |
        | always | ahead     | ETCS-41 NID_STM=1 |

  @balise:B.12
  Rule: A group that announces CTCS-0 in reverse links and describes the line as table B.12 says

    Scenario: Links of FYG2-0
      Given the FYG2-0 groups
      Then each group links:
        | when   | direction | groups                   |
        | always | back      | 2, up to the home signal |
        | always | ahead     | 1                        |

    Scenario: Ranges of FYG2-0
      Given the FYG2-0 groups
      Then the data of each group reaches:
        | when   | direction | packets          | to              | plus                                      |
        | always | ahead     | CTCS-1           | executing group | braking distance, at most a code sequence |
        | always | ahead     | ETCS-21, ETCS-27 | end of CTCS-1   | 0 m                                       |

    Scenario: Level order of FYG2-0
      Given the FYG2-0 groups
      Then each group sends:
        | when   | direction | packets           |
        | always | ahead     | ETCS-41 NID_STM=1 |

  @balise:B.13
  Rule: The executing group of a CTCS-0/2 border links, orders the level and gives its post in both directions

    Scenario: Links of ZX0-2 and ZX2-0
      Given the ZX0-2 and ZX2-0 groups
      Then each group links:
        | when   | direction | groups                   |
        | always | ahead     | 2, up to the home signal |
        | always | back      | 1                        |

    Scenario: Packets of ZX0-2 and ZX2-0
      Given the ZX0-2 and ZX2-0 groups
      Then each group sends:
        | when   | direction | packets          |
        | always | both      | ETCS-41, ETCS-79 |

  @balise:B.14
  Rule: The group at an RBC border orders the handover in both directions

    Scenario: Packets of ZX-R
      Given the ZX-R groups
      Then each group sends:
        | when   | direction | packets  |
        | always | both      | ETCS-131 |

    Scenario: RBCs of ZX-R
      Given the RBC borders
      Then the handover orders for the two directions name different RBCs

  @balise:B.15
  Rule: A turnout group gives the distance and speed of its turnout

    Scenario: Packets of DD
      Given the DD groups
      Then each group sends:
        | when                | direction | packets |
        | large turnout route | ahead     | CTCS-4  |

    Scenario: Speed of DD
      Then V_TURNOUT is no higher than the side speed of its route

    Scenario: Distance of DD
      Then D_TURNOUT is the distance to the signal that protects the turnout, true to 5 m

  @balise:B.16
  Rule: A first relay group links and describes the line as table B.16 says

    Scenario: Links of ZJ1
      Given the ZJ1 groups
      Then each group links:
        | when   | direction | groups                   |
        | always | ahead     | 2, up to the home signal |
        | always | back      | 1                        |

    Scenario: Ranges of ZJ1
      Given the ZJ1 groups
      Then the data of each group reaches:
        | when            | direction | packets          | to                  | plus                                      |
        | always          | back      | CTCS-1           | next data group     | braking distance, at most a code sequence |
        | always          | back      | ETCS-21, ETCS-27 | end of CTCS-1       | 0 m                                       |
        | normal working  | ahead     | CTCS-2           | next station's exit | code sequence + 200 m                     |
        | reverse working | back      | CTCS-2           | next station's exit | code sequence + 200 m                     |

  @balise:B.17
  Rule: A second relay group links and describes the line as table B.17 says

    Scenario: Links of ZJ2
      Given the ZJ2 groups
      Then each group links:
        | when   | direction | groups                   |
        | always | ahead     | 2, up to the home signal |
        | always | back      | 1                        |

    Scenario: Ranges of ZJ2
      Given the ZJ2 groups
      Then the data of each group reaches:
        | when            | direction | packets          | to                                          | plus                                      |
        | always          | ahead     | CTCS-1           | second data group, or the one after an exit | braking distance, at most a code sequence |
        | always          | ahead     | ETCS-21, ETCS-27 | end of CTCS-1                               | 0 m                                       |
        | normal working  | ahead     | CTCS-2           | next station's exit                         | code sequence + 200 m                     |
        | reverse working | back      | CTCS-2           | next station's exit                         | code sequence + 200 m                     |

    Scenario: Post of ZJ2
      Given the ZJ2 groups
      Then each group sends:
        | when   | direction | packets |
        | always | both      | ETCS-79 |
