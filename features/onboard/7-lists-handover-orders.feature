Feature: The modes' lists: RBC handover orders

  An order has been taken if the onboard calls the accepting RBC. It is still in force if that RBC supervises beyond the
  border, which shows in whose texts the DMI takes.

  Rule: SB, OS, CO, FS, TR and PT accept a handover order from a balise group, and all but TR from the supervising RBC

    Scenario Outline: The onboard calls the accepting RBC
      Given the train stands in CTCS-3 <mode>
      When <sender> sends a handover order to RBC 2 at 500 m ahead
      Then the onboard calls RBC 2
      And the onboard does not send a session termination

      @onboard:7.2.5.1.c
      Examples:
        | mode | sender         |
        | SB   | a balise group |

      @onboard:7.2.5.2.n
      Examples:
        | mode | sender  |
        | SB   | the RBC |

      @onboard:7.3.5.1.e
      Examples:
        | mode | sender         |
        | OS   | a balise group |

      @onboard:7.3.5.3.h
      Examples:
        | mode | sender  |
        | OS   | the RBC |

      @onboard:7.4.5.1.d
      Examples:
        | mode | sender         |
        | CO   | a balise group |

      @onboard:7.4.5.3.h
      Examples:
        | mode | sender  |
        | CO   | the RBC |

      @onboard:7.5.5.1.d
      Examples:
        | mode | sender         |
        | FS   | a balise group |

      @onboard:7.5.5.2.c @onboard:7.5.5.3.h
      Examples:
        | mode | sender  |
        | FS   | the RBC |

      @onboard:7.9.5.1.d
      Examples:
        | mode | sender         |
        | TR   | a balise group |

      @onboard:7.10.5.1.d
      Examples:
        | mode | sender         |
        | PT   | a balise group |

      @onboard:7.10.5.4.d
      Examples:
        | mode | sender  |
        | PT   | the RBC |

  Rule: A handover order from the supervising RBC is rejected until the train data is acknowledged, and in PT any until the trip exit is

    Scenario Outline: An order that comes before the acknowledgement brings no call
      Given the train stands in CTCS-3 <mode>
      And the onboard is left waiting for a <awaited> acknowledgement
      When <sender> sends a handover order to RBC 2 at 500 m ahead
      And the bench waits the response time
      And the RBC sends a <awaited> acknowledgement
      Then the onboard does not call RBC 2
      When the RBC sends a handover order to RBC 2 at 500 m ahead
      Then the onboard calls RBC 2

      @onboard:7.2.5.3.h
      Examples:
        | mode | sender  | awaited    |
        | SB   | the RBC | train data |

      @onboard:7.3.5.3.h
      Examples:
        | mode | sender  | awaited    |
        | OS   | the RBC | train data |

      @onboard:7.4.5.3.h
      Examples:
        | mode | sender  | awaited    |
        | CO   | the RBC | train data |

      @onboard:7.5.5.3.h
      Examples:
        | mode | sender  | awaited    |
        | FS   | the RBC | train data |

      @onboard:7.10.5.4.d
      Examples:
        | mode | sender  | awaited    |
        | PT   | the RBC | train data |
        | PT   | the RBC | trip exit  |

      @onboard:7.10.5.1.d
      Examples:
        | mode | sender         | awaited   |
        | PT   | a balise group | trip exit |

  Rule: SL accepts a handover order from a balise group, and deletes on entry the one that it had

    @onboard:7.7.5.c
    Scenario: An onboard that slept through the border calls the accepting RBC
      Given the train stands in CTCS-3 SL
      And the driver confirms the offered RBC ID from now on
      And the driver confirms the offered RBC number from now on
      When a balise group sends a handover order to RBC 2 at 30 m ahead
      And the train runs to 10 m beyond the RBC border
      And the journey goes on to CTCS-3 SB
      And the driver answers the DMI from now on
      Then the onboard calls RBC 2 within the declared brake_test_s plus 15 times the response time

    @onboard:7.7.6.1.j
    Scenario: The border of an order from before the sleep does not change the RBC
      Given the train stands in CTCS-3 SB
      And the driver confirms the offered RBC ID from now on
      And the driver confirms the offered RBC number from now on
      And the RBC sends a handover order to RBC 2 at 40 m ahead
      And the onboard establishes a session with RBC 2
      And the journey goes on to CTCS-3 SL
      When the train runs to 10 m beyond the RBC border
      And the journey goes on to CTCS-3 SB
      And the driver answers the DMI from now on
      Then the onboard calls the RBC within the declared brake_test_s plus 15 times the response time
      And the onboard does not call RBC 2

  Rule: A handover order stays in force on entering CO, FS and PT

    Scenario Outline: The accepting RBC supervises beyond the border
      Given the train stands in CTCS-3 <from>
      And a balise group sends a handover order to RBC 2 at 50 m ahead
      And the onboard establishes a session with RBC 2
      And the journey goes on to CTCS-3 <mode>
      And the journey goes on to CTCS-3 <run in>
      When the train runs to 10 m beyond the RBC border
      And the bench waits the response time
      And the RBC sends the plain text "From the first RBC"
      Then the DMI does not show the text "From the first RBC"
      When RBC 2 sends the plain text "From RBC 2"
      Then the DMI shows the text "From RBC 2"

      @onboard:7.4.6.m
      Examples:
        | from | mode | run in |
        | FS   | CO   | CO     |

      @onboard:7.5.6.2.n
      Examples:
        | from | mode | run in |
        | CO   | FS   | FS     |

      @onboard:7.10.6.n
      Examples:
        | from | mode | run in |
        | TR   | PT   | FS     |

  Rule: A handover order is deleted on entering SB, OS and TR

    Scenario Outline: The first RBC still supervises beyond the border
      Given the train stands in CTCS-3 FS
      And the RBC sends a handover order to RBC 2 at 50 m ahead
      And the onboard establishes a session with RBC 2
      And the journey goes on to CTCS-3 <mode>
      And the journey goes on to CTCS-3 <run in>
      When the train runs to 10 m beyond the RBC border
      And the RBC sends the plain text "From the first RBC"
      Then the DMI shows the text "From the first RBC"
      And the onboard does not call RBC 2

      @onboard:7.2.6.1.j
      Examples:
        | mode | run in |
        | SB   | FS     |

      @onboard:7.3.6.1.h
      Examples:
        | mode | run in |
        | OS   | OS     |

      @onboard:7.9.6.1.g
      Examples:
        | mode | run in |
        | TR   | FS     |
