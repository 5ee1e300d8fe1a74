Feature: The modes' lists: the RBC's answers

  Rule: SB, OS, CO and FS accept the train data acknowledgement from the supervising RBC

    @onboard:7.2.5.2.q
    Scenario: The acknowledgement stops the repetitions at the start of a mission
      Given the RBC does not answer train data
      And the onboard has started up
      And the driver completes the start of mission
      When the RBC sends a train data acknowledgement
      Then the onboard does not send train data for the declared message_repeat_s plus 2 times the response time
      When the RBC sends nothing special, asking for an acknowledgement
      Then the onboard acknowledges that message

    Scenario Outline: The acknowledgement stops the repetitions, and opens the way for a TSR
      Given the train stands in CTCS-3 <mode>
      And the onboard is left waiting for a train data acknowledgement
      When the RBC sends a train data acknowledgement
      Then the onboard does not send train data for the declared message_repeat_s plus 2 times the response time
      When the RBC sends a TSR of 25 km/h
      And the journey goes on to CTCS-3 FS
      Then the permitted speed is 25 km/h

      @onboard:7.3.5.2.h
      Examples:
        | mode |
        | OS   |

      @onboard:7.4.5.2.g
      Examples:
        | mode |
        | CO   |

      @onboard:7.5.5.2.h
      Examples:
        | mode |
        | FS   |

  Rule: SB accepts the RBC's acceptance of a train whose position is unknown

    @onboard:7.2.5.2.v
    Scenario: The start of mission goes on, and the session lasts
      Given the RBC does not answer a start-of-mission report
      And the onboard has started up
      And the driver answers the DMI from now on
      And the onboard sends a start-of-mission report within the declared brake_test_s plus 18 times the response time
      When the RBC sends a train acceptance
      Then the onboard does not send a start-of-mission report for 3 times the declared message_repeat_s plus the response time
      And the onboard does not send a session termination
      And the DMI shows the RBC as connected
      And the DMI asks the driver to press the start key

  Rule: PT accepts the trip exit acknowledgement from the supervising RBC

    @onboard:7.10.5.2.c
    Scenario: An MA is taken after the acknowledgement
      Given the train stands in CTCS-3 FS
      And the onboard is left waiting for a trip exit acknowledgement
      When the RBC sends a trip exit acknowledgement
      And the bench waits the response time
      And the RBC sends an MA
      Then the mode is FS

  Rule: SB, OS and PT accept the orientation of a single balise from the supervising RBC, PT once the trip exit is acknowledged

    Scenario Outline: The next report takes the orientation that was assigned
      Given the train stands in CTCS-3 <mode>
      And a balise group sends nothing special, marked as linked, from a single balise
      And the onboard sends a position report from two groups within 2 times the response time
      When the RBC sends the <orientation> orientation for the LRBG
      And the bench waits the response time
      Then the mode stays <mode>
      When the driver presses the shunting key
      Then the onboard sends a shunting request with Q_DIRLRBG = <Q_DIRLRBG>
      And the onboard does not send a position report from two groups

      @onboard:7.2.5.2.o
      Examples:
        | mode | orientation | Q_DIRLRBG |
        | SB   | nominal     | 1         |
        | SB   | reverse     | 0         |

      @onboard:7.3.5.2.f
      Examples:
        | mode | orientation | Q_DIRLRBG |
        | OS   | nominal     | 1         |
        | OS   | reverse     | 0         |

      @onboard:7.10.5.3.g
      Examples:
        | mode | orientation | Q_DIRLRBG |
        | PT   | nominal     | 1         |
        | PT   | reverse     | 0         |

    @onboard:7.10.5.3.g
    Scenario: An orientation that comes before the trip exit acknowledgement is not used
      Given the train stands in CTCS-3 FS
      And the onboard is left waiting for a trip exit acknowledgement
      And a balise group sends nothing special, marked as linked, from a single balise
      And the onboard sends a position report from two groups within 2 times the response time
      And the RBC sends the reverse orientation for the LRBG
      And the bench waits the response time
      When the RBC sends a trip exit acknowledgement
      And the journey goes on to CTCS-3 OS
      Then the onboard sends a position report from two groups in mode OS

  Rule: OS, CO, FS and PT accept the answer to a shunting request once the train data, and in PT the trip exit, is acknowledged

    Scenario Outline: An authorisation leads to SH
      Given the train stands in CTCS-3 <mode>
      And the RBC does not answer a shunting request
      And the driver presses the shunting key
      And the onboard sends a shunting request
      When the RBC sends a shunting authorisation
      Then the mode is SH

      @onboard:7.3.5.3.k
      Examples:
        | mode |
        | OS   |

      @onboard:7.4.5.3.k
      Examples:
        | mode |
        | CO   |

      @onboard:7.5.5.3.k
      Examples:
        | mode |
        | FS   |

      @onboard:7.10.5.4.b
      Examples:
        | mode |
        | PT   |

    Scenario Outline: An authorisation that comes before the acknowledgement is rejected
      Given the train stands in CTCS-3 <mode>
      And the RBC does not answer a shunting request
      And the onboard is left waiting for a <awaited> acknowledgement
      And the driver presses the shunting key
      And the onboard sends a shunting request
      When the RBC sends a shunting authorisation
      Then the mode stays <mode>
      When the RBC sends a <awaited> acknowledgement
      And the driver presses the shunting key
      And the bench waits the response time
      And the RBC sends a shunting authorisation
      Then the mode is SH

      @onboard:7.3.5.3.k
      Examples:
        | mode | awaited    |
        | OS   | train data |

      @onboard:7.4.5.3.k
      Examples:
        | mode | awaited    |
        | CO   | train data |

      @onboard:7.5.5.3.k
      Examples:
        | mode | awaited    |
        | FS   | train data |

      @onboard:7.10.5.4.b
      Examples:
        | mode | awaited    |
        | PT   | train data |
        | PT   | trip exit  |

    Scenario Outline: A refusal is passed on to the driver
      Given the train stands in CTCS-3 <mode>
      And the RBC does not answer a shunting request
      And the driver presses the shunting key
      And the onboard sends a shunting request
      When the RBC sends a shunting refusal
      Then the DMI reports that shunting is refused
      And the mode stays <mode>

      @onboard:7.3.5.3.j
      Examples:
        | mode |
        | OS   |

      @onboard:7.4.5.3.j
      Examples:
        | mode |
        | CO   |

      @onboard:7.5.5.3.j
      Examples:
        | mode |
        | FS   |

      @onboard:7.10.5.4.a
      Examples:
        | mode |
        | PT   |

    Scenario Outline: A refusal that comes before the acknowledgement is rejected
      Given the train stands in CTCS-3 <mode>
      And the RBC does not answer a shunting request
      And the onboard is left waiting for a <awaited> acknowledgement
      And the driver presses the shunting key
      And the onboard sends a shunting request
      When the RBC sends a shunting refusal
      Then the DMI does not report that shunting is refused
      When the RBC sends a <awaited> acknowledgement
      And the driver presses the shunting key
      And the bench waits the response time
      And the RBC sends a shunting refusal
      Then the DMI reports that shunting is refused

      @onboard:7.3.5.3.j
      Examples:
        | mode | awaited    |
        | OS   | train data |

      @onboard:7.4.5.3.j
      Examples:
        | mode | awaited    |
        | CO   | train data |

      @onboard:7.5.5.3.j
      Examples:
        | mode | awaited    |
        | FS   | train data |

      @onboard:7.10.5.4.a
      Examples:
        | mode | awaited    |
        | PT   | train data |
        | PT   | trip exit  |
