Feature: The modes' lists: the driver ID, the train number and the train data

  The number of cars stands for the train data, since it is the part that the driver enters.

  Rule: The driver ID, the train number and the train data stay in use on entering OS, CO, FS, TR and PT, and the first two on entering SH

    Scenario Outline: The data view still has the value
      Given the train stands in CTCS-3 <from>
      And the journey goes on to CTCS-3 <mode>
      When the driver presses the view data key
      Then the data view shows the usual <entry>

      @onboard:7.4.6.r
      Examples:
        | from | mode | entry          |
        | FS   | CO   | number of cars |

      @onboard:7.4.6.s
      Examples:
        | from | mode | entry     |
        | FS   | CO   | driver ID |

      @onboard:7.4.6.w
      Examples:
        | from | mode | entry        |
        | FS   | CO   | train number |

      @onboard:7.5.6.2.s
      Examples:
        | from | mode | entry          |
        | CO   | FS   | number of cars |

      @onboard:7.5.6.2.t
      Examples:
        | from | mode | entry     |
        | CO   | FS   | driver ID |

      @onboard:7.5.6.2.x
      Examples:
        | from | mode | entry        |
        | CO   | FS   | train number |

      @onboard:7.6.6.2.e
      Examples:
        | from | mode | entry     |
        | FS   | SH   | driver ID |

      @onboard:7.6.6.2.i
      Examples:
        | from | mode | entry        |
        | FS   | SH   | train number |

      @onboard:7.9.6.2.l
      Examples:
        | from | mode | entry          |
        | FS   | TR   | number of cars |

      @onboard:7.9.6.2.m
      Examples:
        | from | mode | entry     |
        | FS   | TR   | driver ID |

      @onboard:7.9.6.2.q
      Examples:
        | from | mode | entry        |
        | FS   | TR   | train number |

      @onboard:7.10.6.s
      Examples:
        | from | mode | entry          |
        | FS   | PT   | number of cars |

      @onboard:7.10.6.t
      Examples:
        | from | mode | entry     |
        | FS   | PT   | driver ID |

      @onboard:7.10.6.x
      Examples:
        | from | mode | entry        |
        | FS   | PT   | train number |

    Scenario Outline: The data view still has the value at the start of a run on sight
      Given the onboard has started up
      And the driver completes the start of mission
      And the journey goes on to CTCS-3 OS
      When the driver presses the view data key
      Then the data view shows the usual <entry>

      @onboard:7.3.6.2.h
      Examples:
        | entry          |
        | number of cars |

      @onboard:7.3.6.2.i
      Examples:
        | entry     |
        | driver ID |

      @onboard:7.3.6.2.m
      Examples:
        | entry        |
        | train number |

  Rule: On entering SB the train data, the train number and the driver ID have to be confirmed again

    Scenario Outline: The next start of mission asks for the value, and waits for it
      Given the train stands in CTCS-3 FS
      And the journey goes on to CTCS-3 SB
      When the driver answers the DMI from now on, except for the <entry>
      Then the DMI asks the driver to enter the <entry> within the declared brake_test_s plus 15 times the response time
      And the DMI does not ask the driver to press the start key for 2 times the response time

      @onboard:7.2.6.3.a
      Examples:
        | entry          |
        | number of cars |

      @onboard:7.2.6.3.b
      Examples:
        | entry        |
        | train number |

      @onboard:7.2.6.3.c
      Examples:
        | entry     |
        | driver ID |

  Rule: The train data, but for the train number, is deleted on entering SH

    @onboard:7.6.6.1.n
    Scenario: The data view has lost the number of cars
      Given the train stands in CTCS-3 FS
      And the driver presses the view data key
      And the data view shows the usual number of cars
      And the journey goes on to CTCS-3 SH
      When the driver presses the view data key
      Then the data view no longer holds the usual number of cars
      And the data view shows the usual train number

  Rule: On entering SL the driver ID and the train number are deleted, and the train data stays

    Scenario Outline: The value is not offered at the next start of mission
      Given the train stands in CTCS-3 SB
      When the journey goes on to CTCS-3 SL
      And the journey goes on to CTCS-3 SB
      And the driver answers the DMI from now on, except for the <entry>
      Then the entry field no longer holds the usual <entry> within the declared brake_test_s plus 15 times the response time

      @onboard:7.7.6.1.m
      Examples:
        | entry     |
        | driver ID |

      @onboard:7.7.6.1.n
      Examples:
        | entry        |
        | train number |

    @onboard:7.7.6.2.f
    Scenario: The next start of mission needs no new number of cars
      Given the train stands in CTCS-3 SB
      And the driver confirms the offered number of cars from now on
      When the journey goes on to CTCS-3 SL
      And the journey goes on to CTCS-3 SB
      And the driver answers the DMI from now on
      Then the onboard sends the declared train data with the train number 1234 within the declared brake_test_s plus 18 times the response time

    @onboard:7.7.6.2.f
    Scenario: The train data is still stored, which a DMI that always offers the number of cars would hide
      Given the train stands in CTCS-3 SB
      And the onboard holds train data
      When the journey goes on to CTCS-3 SL
      Then the onboard holds train data for 2 s
