Feature: The modes' lists: session management, the system version and the end of a session

  Rule: SB, OS, CO, FS, TR and PT accept session management from a balise group and from the supervising RBC

    Scenario Outline: The session is ended or opened as ordered
      Given the train stands in CTCS-3 <mode>
      When <sender> sends an order to <order>
      Then the onboard <reaction> within 3 times the response time

      @onboard:7.3.5.1.b
      Examples:
        | mode | sender         | order                        | reaction                               |
        | OS   | a balise group | end the session with the RBC | sends a session termination to the RBC |
        | OS   | a balise group | open the session with RBC 2  | calls RBC 2                            |

      @onboard:7.3.5.2.c
      Examples:
        | mode | sender  | order                        | reaction                               |
        | OS   | the RBC | end the session with the RBC | sends a session termination to the RBC |
        | OS   | the RBC | open the session with RBC 2  | calls RBC 2                            |

      @onboard:7.4.5.1.b
      Examples:
        | mode | sender         | order                        | reaction                               |
        | CO   | a balise group | end the session with the RBC | sends a session termination to the RBC |
        | CO   | a balise group | open the session with RBC 2  | calls RBC 2                            |

      @onboard:7.4.5.2.c
      Examples:
        | mode | sender  | order                        | reaction                               |
        | CO   | the RBC | end the session with the RBC | sends a session termination to the RBC |
        | CO   | the RBC | open the session with RBC 2  | calls RBC 2                            |

      @onboard:7.5.5.1.b
      Examples:
        | mode | sender         | order                        | reaction                               |
        | FS   | a balise group | end the session with the RBC | sends a session termination to the RBC |
        | FS   | a balise group | open the session with RBC 2  | calls RBC 2                            |

      @onboard:7.5.5.2.d
      Examples:
        | mode | sender  | order                        | reaction                               |
        | FS   | the RBC | end the session with the RBC | sends a session termination to the RBC |
        | FS   | the RBC | open the session with RBC 2  | calls RBC 2                            |

      @onboard:7.9.5.1.b
      Examples:
        | mode | sender         | order                        | reaction                               |
        | TR   | a balise group | end the session with the RBC | sends a session termination to the RBC |
        | TR   | a balise group | open the session with RBC 2  | calls RBC 2                            |

      @onboard:7.9.5.2.c
      Examples:
        | mode | sender  | order                        | reaction                               |
        | TR   | the RBC | end the session with the RBC | sends a session termination to the RBC |
        | TR   | the RBC | open the session with RBC 2  | calls RBC 2                            |

      @onboard:7.10.5.1.b
      Examples:
        | mode | sender         | order                        | reaction                               |
        | PT   | a balise group | end the session with the RBC | sends a session termination to the RBC |
        | PT   | a balise group | open the session with RBC 2  | calls RBC 2                            |

      @onboard:7.10.5.3.c
      Examples:
        | mode | sender  | order                        | reaction                               |
        | PT   | the RBC | end the session with the RBC | sends a session termination to the RBC |
        | PT   | the RBC | open the session with RBC 2  | calls RBC 2                            |

    Scenario Outline: At the start of a mission the session is ended or opened as ordered
      Given the onboard has started up
      And the driver completes the start of mission
      When <sender> sends an order to <order>
      Then the onboard <reaction> within 3 times the response time

      @onboard:7.2.5.1.b
      Examples:
        | sender         | order                        | reaction                               |
        | a balise group | end the session with the RBC | sends a session termination to the RBC |
        | a balise group | open the session with RBC 2  | calls RBC 2                            |

      @onboard:7.2.5.2.g
      Examples:
        | sender  | order                        | reaction                               |
        | the RBC | end the session with the RBC | sends a session termination to the RBC |
        | the RBC | open the session with RBC 2  | calls RBC 2                            |

  Rule: PT accepts session management only once the trip exit is acknowledged

    Scenario Outline: An order that comes before the acknowledgement is not carried out
      Given the train stands in CTCS-3 FS
      And the onboard is left waiting for a trip exit acknowledgement
      When <sender> sends an order to end the session with the RBC
      Then the onboard does not send a session termination
      When the RBC sends a trip exit acknowledgement
      Then the onboard does not send a session termination
      When the RBC sends an order to end the session with the RBC
      Then the onboard sends a session termination

      @onboard:7.10.5.1.b
      Examples:
        | sender         |
        | a balise group |

      @onboard:7.10.5.3.c
      Examples:
        | sender  |
        | the RBC |

  Rule: SH accepts an order to end the session from a balise group and from the supervising RBC

    Scenario Outline: The session that outlasts the mission is ended as ordered
      Given the RBC does not answer an end of mission
      And the train stands in CTCS-3 SH
      And the onboard does not send a session termination
      When <sender> sends an order to end the session with the RBC
      Then the onboard sends a session termination

      @onboard:7.6.5.1.a
      Examples:
        | sender         |
        | a balise group |

      @onboard:7.6.5.2.a
      Examples:
        | sender  |
        | the RBC |

  Rule: SL accepts session management from a balise group

    @onboard:7.7.5.b
    Scenario: The onboard wakes and calls the RBC that it was given in its sleep
      Given the train stands in CTCS-3 SL
      And the driver confirms the offered RBC ID from now on
      And the driver confirms the offered RBC number from now on
      When a balise group sends an order to open the session with RBC 2
      And the journey goes on to CTCS-3 SB
      And the driver answers the DMI from now on
      Then the onboard calls RBC 2 within the declared brake_test_s plus 15 times the response time

  Rule: SB, OS, CO, FS, TR and PT accept the system version from the supervising RBC, PT with no trip exit acknowledgement

    @onboard:7.2.5.2.s
    Scenario: The version completes the first session of a mission
      Given the RBC does not answer a session initiation
      And the onboard has started up
      And the driver answers the DMI from now on
      And the onboard sends a session initiation within the declared brake_test_s plus 15 times the response time
      And the onboard does not send a session confirmation
      When the RBC sends the system version
      Then the onboard sends a session confirmation

    Scenario Outline: The version completes the session with a new supervising RBC
      Given the train stands in CTCS-3 <from>
      And RBC 2 does not answer a session initiation
      And the RBC sends an order to open the session with RBC 2
      And the onboard sends a session initiation to RBC 2 within 4 times the response time
      And the journey goes on to CTCS-3 <mode>
      And the onboard does not send a session confirmation to RBC 2
      When RBC 2 sends the system version
      Then the onboard sends a session confirmation to RBC 2

      @onboard:7.3.5.2.k
      Examples:
        | from | mode |
        | OS   | OS   |

      @onboard:7.4.5.2.k
      Examples:
        | from | mode |
        | CO   | CO   |

      @onboard:7.5.5.2.l
      Examples:
        | from | mode |
        | FS   | FS   |

      @onboard:7.9.5.2.d
      Examples:
        | from | mode |
        | TR   | TR   |

      @onboard:7.10.5.2.b
      Examples:
        | from | mode |
        | TR   | PT   |

  Rule: SB, OS, CO, FS, SH, TR and PT accept the session end acknowledgement, PT with no trip exit acknowledgement

    @onboard:7.2.5.2.u
    Scenario: The acknowledgement frees the connection at the start of a mission
      Given the onboard has started up
      And the driver completes the start of mission
      And the RBC does not answer a session termination
      And the RBC sends an order to end the session with the RBC
      And the onboard sends a session termination
      And the onboard does not release its connection to the RBC
      When the RBC sends a session end acknowledgement
      Then the onboard releases its connection to the RBC

    Scenario Outline: The acknowledgement frees the connection
      Given the RBC does not answer a session termination
      And the RBC does not answer an end of mission
      And the RBC does not answer a report of PT
      And the train stands in CTCS-3 <from>
      And the RBC sends an order to end the session with the RBC
      And the onboard sends a session termination
      And the journey goes on to CTCS-3 <mode>
      And the onboard does not release its connection to the RBC
      When the RBC sends a session end acknowledgement
      Then the onboard releases its connection to the RBC

      @onboard:7.3.5.2.l
      Examples:
        | from | mode |
        | OS   | OS   |

      @onboard:7.4.5.2.l
      Examples:
        | from | mode |
        | CO   | CO   |

      @onboard:7.5.5.2.m
      Examples:
        | from | mode |
        | FS   | FS   |

      @onboard:7.6.5.2.b
      Examples:
        | from | mode |
        | SH   | SH   |

      @onboard:7.9.5.2.e
      Examples:
        | from | mode |
        | TR   | TR   |

      @onboard:7.10.5.2.a
      Examples:
        | from | mode |
        | TR   | PT   |
