Feature: The modes' lists: level transition orders and the CTCS-2 speed limit

  An order to CTCS-2 is in force if the level changes at its border. The CTCS-2 speed limit is the speed that the
  CTCS-2 module allows at that border: with no line data of its own, the 45 km/h of PS.

  Rule: SB, OS, CO, FS, TR and PT accept a level transition order from a balise group and from the supervising RBC, and SL from a balise group

    Scenario Outline: The level changes at the border
      Given the train stands in CTCS-3 <mode>
      When <sender> sends a level transition order to CTCS-2 at 60 m ahead
      And the journey goes on to CTCS-3 <run in>
      And the train runs to 10 m beyond the level border
      Then the level is CTCS-2

      @onboard:7.2.5.1.a
      Examples:
        | mode | sender         | run in |
        | SB   | a balise group | FS     |

      @onboard:7.2.5.2.f
      Examples:
        | mode | sender  | run in |
        | SB   | the RBC | FS     |

      @onboard:7.3.5.1.a
      Examples:
        | mode | sender         | run in |
        | OS   | a balise group | OS     |

      @onboard:7.3.5.2.b
      Examples:
        | mode | sender  | run in |
        | OS   | the RBC | OS     |

      @onboard:7.4.5.1.a
      Examples:
        | mode | sender         | run in |
        | CO   | a balise group | CO     |

      @onboard:7.4.5.2.b
      Examples:
        | mode | sender  | run in |
        | CO   | the RBC | CO     |

      @onboard:7.5.5.1.a
      Examples:
        | mode | sender         | run in |
        | FS   | a balise group | FS     |

      @onboard:7.5.5.2.b
      Examples:
        | mode | sender  | run in |
        | FS   | the RBC | FS     |

      @onboard:7.9.5.1.a
      Examples:
        | mode | sender         | run in |
        | TR   | a balise group | FS     |

      @onboard:7.9.5.2.b
      Examples:
        | mode | sender  | run in |
        | TR   | the RBC | FS     |

      @onboard:7.10.5.1.a
      Examples:
        | mode | sender         | run in |
        | PT   | a balise group | FS     |

      @onboard:7.10.5.3.b
      Examples:
        | mode | sender  | run in |
        | PT   | the RBC | FS     |

    @onboard:7.7.5.a
    Scenario: A sleeping onboard wakes at the level that it was ordered to
      Given the train stands in CTCS-3 SL
      When a balise group sends a level transition order to CTCS-2 at 30 m ahead
      And the train runs to 10 m beyond the level border
      And the journey goes on to CTCS-3 SB
      Then the level is CTCS-2

  Rule: PT accepts a level transition order only once the trip exit is acknowledged

    Scenario Outline: An order that comes before the acknowledgement is not carried out
      Given the train stands in CTCS-3 FS
      And the onboard is left waiting for a trip exit acknowledgement
      When <sender> sends a level transition order to CTCS-2 at 60 m ahead
      And the bench waits the response time
      And the RBC sends a trip exit acknowledgement
      And the journey goes on to CTCS-3 FS
      And the train runs to 10 m beyond the level border
      Then the level stays CTCS-3
      When <sender> sends a level transition order to CTCS-2
      Then the level is CTCS-2

      @onboard:7.10.5.1.a
      Examples:
        | sender         |
        | a balise group |

      @onboard:7.10.5.3.b
      Examples:
        | sender  |
        | the RBC |

  Rule: A level transition order stays in force on entering CO, FS, TR and PT

    Scenario Outline: The level changes at the border that was ordered before
      Given the train stands in CTCS-3 <from>
      And the RBC sends a level transition order to CTCS-2 at 60 m ahead
      When the journey goes on to CTCS-3 <mode>
      And the journey goes on to CTCS-3 <run in>
      And the train runs to 10 m beyond the level border
      Then the level is CTCS-2

      @onboard:7.4.6.f
      Examples:
        | from | mode | run in |
        | FS   | CO   | CO     |

      @onboard:7.5.6.2.g
      Examples:
        | from | mode | run in |
        | CO   | FS   | FS     |

      @onboard:7.9.6.2.b
      Examples:
        | from | mode | run in |
        | FS   | TR   | FS     |

      @onboard:7.10.6.g
      Examples:
        | from | mode | run in |
        | FS   | PT   | FS     |

  Rule: A level transition order is deleted on entering SB, OS and SL

    Scenario Outline: The border passes with no change of level
      Given the train stands in CTCS-3 FS
      And the RBC sends a level transition order to CTCS-2 at 60 m ahead
      When the journey goes on to CTCS-3 <mode>
      And the journey goes on to CTCS-3 <run in>
      And the train runs to 10 m beyond the level border
      Then the level stays CTCS-3
      When the RBC sends a level transition order to CTCS-2
      Then the level is CTCS-2

      @onboard:7.2.6.1.f
      Examples:
        | mode | run in |
        | SB   | FS     |

      @onboard:7.3.6.1.f
      Examples:
        | mode | run in |
        | OS   | OS     |

    @onboard:7.7.6.1.f
    Scenario: A sleeping onboard passes the border and wakes at its old level
      Given the train stands in CTCS-3 SB
      And the RBC sends a level transition order to CTCS-2 at 30 m ahead
      When the journey goes on to CTCS-3 SL
      And the train runs to 10 m beyond the level border
      And the journey goes on to CTCS-3 SB
      Then the level is CTCS-3 for 2 s
      When a balise group sends a level transition order to CTCS-2
      Then the level is CTCS-2

  Rule: The CTCS-2 speed limit stays in use on entering CO and FS, and applies again after PT

    Scenario Outline: The limit at the border is still there
      Given the line speed is 240 km/h
      And the train stands in CTCS-3 FS
      And the RBC sends a level transition order to CTCS-2 at 500 m ahead
      And the DMI shows a speed limit of 45 km/h from the level border within 2 times the response time
      When the journey goes on to CTCS-3 <mode>
      And the journey goes on to CTCS-3 FS
      Then the DMI shows a speed limit of 240 km/h within 2 times the response time
      And the DMI shows a speed limit of 45 km/h from the level border for 2 s

      @onboard:7.4.6.z
      Examples:
        | mode |
        | CO   |

      @onboard:7.10.6.f
      Examples:
        | mode |
        | PT   |

    @onboard:7.5.6.2.f
    Scenario: A limit that was learnt in CO applies in FS
      Given the line speed is 240 km/h
      And the train stands in CTCS-3 CO
      And the RBC sends a level transition order to CTCS-2 at 500 m ahead
      When the journey goes on to CTCS-3 FS
      Then the DMI shows a speed limit of 240 km/h within 2 times the response time
      And the DMI shows a speed limit of 45 km/h from the level border for 2 s

  Rule: The CTCS-2 speed limit is deleted on entering SB, OS and SL

    Scenario Outline: The limit at the border is gone
      Given the line speed is 240 km/h
      And the train stands in CTCS-3 FS
      And the RBC sends a level transition order to CTCS-2 at 500 m ahead
      And the DMI shows a speed limit of 45 km/h from the level border within 2 times the response time
      When the journey goes on to CTCS-3 <mode>
      And the journey goes on to CTCS-3 FS
      And the bench waits the response time
      Then the DMI shows a speed limit of 240 km/h
      And the DMI does not show a speed limit of 45 km/h

      @onboard:7.2.6.1.e
      Examples:
        | mode |
        | SB   |

      @onboard:7.3.6.1.e
      Examples:
        | mode |
        | OS   |

      @onboard:7.7.6.1.e
      Examples:
        | mode |
        | SL   |
