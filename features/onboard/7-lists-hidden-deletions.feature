Feature: The modes' lists: deletions that only the diagnostics port can show

  None of this data has an effect in the mode that is entered, and every way on from there deletes or replaces it.

  Rule: The mode profile is deleted on entering SB, OS and TR, and the CTCS-2 speed limit on entering TR

    Scenario Outline: The data goes with the change from FS
      Given the train stands in CTCS-3 FS
      And the RBC sends <information>
      And the onboard holds <data>
      When the journey goes on to CTCS-3 <mode>
      Then the onboard no longer holds <data>

      @onboard:7.2.6.1.i
      Examples:
        | mode | information                            | data           |
        | SB   | an MA, a call-on area from 500 m ahead | a mode profile |

      @onboard:7.3.6.1.g
      Examples:
        | mode | information                            | data           |
        | OS   | an MA, a call-on area from 500 m ahead | a mode profile |

      @onboard:7.9.6.1.f
      Examples:
        | mode | information                            | data           |
        | TR   | an MA, a call-on area from 500 m ahead | a mode profile |

      @onboard:7.9.6.1.e
      Examples:
        | mode | information                                       | data                 |
        | TR   | a level transition order to CTCS-2 at 500 m ahead | a CTCS-2 speed limit |

  Rule: The speed and distance of OS are deleted on entering FS

    @onboard:7.5.6.1.a
    Scenario: They go with the change from OS
      Given the train stands in CTCS-3 OS
      And the onboard holds an on-sight speed and distance
      When the journey goes on to CTCS-3 FS
      Then the onboard no longer holds an on-sight speed and distance

  Rule: On entering SH the onboard deletes the MA, all that it knows of the way ahead, its orders and its emergency stops

    Scenario Outline: The data goes with the change to SH
      Given the train stands in CTCS-3 <from>
      And the RBC sends <information>
      And the onboard holds <data>
      When the journey goes on to CTCS-3 SH
      Then the onboard no longer holds <data>

      @onboard:7.6.6.1.a
      Examples:
        | from | information | data    |
        | FS   | linking     | linking |

      @onboard:7.6.6.1.b
      Examples:
        | from | information | data                 |
        | FS   | an MA       | a movement authority |

      @onboard:7.6.6.1.c
      Examples:
        | from | information | data      |
        | FS   | gradients   | gradients |

      @onboard:7.6.6.1.d
      Examples:
        | from | information     | data            |
        | FS   | a speed profile | a speed profile |

      @onboard:7.6.6.1.e
      Examples:
        | from | information                                       | data                 |
        | FS   | a level transition order to CTCS-2 at 500 m ahead | a CTCS-2 speed limit |

      @onboard:7.6.6.1.f
      Examples:
        | from | information                                       | data                     |
        | FS   | a level transition order to CTCS-2 at 500 m ahead | a level transition order |

      @onboard:7.6.6.1.g
      Examples:
        | from | information      | data  |
        | FS   | a TSR of 25 km/h | a TSR |

      @onboard:7.6.6.1.j
      Examples:
        | from | information                            | data           |
        | FS   | an MA, a call-on area from 500 m ahead | a mode profile |

      @onboard:7.6.6.1.k
      Examples:
        | from | information                              | data             |
        | FS   | a handover order to RBC 2 at 500 m ahead | a handover order |

      @onboard:7.6.6.1.l
      Examples:
        | from | information                     | data                            |
        | FS   | an unconditional emergency stop | an unconditional emergency stop |

      @onboard:7.6.6.1.m
      Examples:
        | from | information                                 | data                         |
        | FS   | a conditional emergency stop at 300 m ahead | a conditional emergency stop |

      @onboard:7.6.6.1.o
      Examples:
        | from | information                                 | data                       |
        | CO   | a track ahead free request from 500 m ahead | a track ahead free request |

      @onboard:7.6.6.1.p
      Examples:
        | from | information                                       | data              |
        | FS   | a neutral section from 500 m ahead to 700 m ahead | a neutral section |

  Rule: On entering SL the onboard deletes the MA, all that it knows of the way ahead, its texts and its requests

    Scenario Outline: The data goes with the change to SL
      Given the train stands in CTCS-3 SB
      And the RBC sends <information>
      And the onboard holds <data>
      When the journey goes on to CTCS-3 SL
      Then the onboard no longer holds <data>

      @onboard:7.7.6.1.a
      Examples:
        | information | data    |
        | linking     | linking |

      @onboard:7.7.6.1.b
      Examples:
        | information           | data                 |
        | an MA, a call-on area | a movement authority |

      @onboard:7.7.6.1.c
      Examples:
        | information | data      |
        | gradients   | gradients |

      @onboard:7.7.6.1.d
      Examples:
        | information     | data            |
        | a speed profile | a speed profile |

      @onboard:7.7.6.1.g
      Examples:
        | information      | data  |
        | a TSR of 25 km/h | a TSR |

      @onboard:7.7.6.1.h
      Examples:
        | information                  | data         |
        | the plain text "Works ahead" | a plain text |

      @onboard:7.7.6.1.i
      Examples:
        | information           | data           |
        | an MA, a call-on area | a mode profile |

      @onboard:7.7.6.1.o
      Examples:
        | information                                 | data                       |
        | a track ahead free request from 500 m ahead | a track ahead free request |

      @onboard:7.7.6.1.p
      Examples:
        | information                                       | data              |
        | a neutral section from 500 m ahead to 700 m ahead | a neutral section |
