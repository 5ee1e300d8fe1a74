@onboard:7.12
Feature: Figure 15: the changes to TR and PT

  Rule: Condition 13: CO and FS trip when the min safe front passes the EoA

    Scenario Outline: A train in <mode> that cannot stop in time is tripped beyond the EoA
      Given the train runs at 38 km/h in CTCS-3 <mode>
      When the RBC sends <authority>
      Then the mode is TR when the min safe front passes the EoA
      And the emergency brake is applied
      And the onboard sends a position report in mode TR

      @onboard:7.4.4.6 @onboard:7.9.3.4
      Examples:
        | mode | authority                           |
        | CO   | an MA to 20 m ahead, a call-on area |

      @onboard:7.5.4.7 @onboard:7.9.3.8
      Examples:
        | mode | authority           |
        | FS   | an MA to 20 m ahead |

    Scenario Outline: A standing train in <mode> is not tripped while only its estimated front is past the EoA
      Given the train stands in CTCS-3 <mode>
      And the driver stops the train at 50 m beyond the last balise group
      When the RBC sends <just passed>
      Then the mode stays <mode> for 2 times the response time
      When the RBC sends <well passed>
      Then the mode is TR

      @onboard:7.4.4.6 @onboard:7.9.3.4
      Examples:
        | mode | just passed                         | well passed                          |
        | CO   | an MA to 5 m behind, a call-on area | an MA to 22 m behind, a call-on area |

      @onboard:7.5.4.7 @onboard:7.9.3.8
      Examples:
        | mode | just passed         | well passed          |
        | FS   | an MA to 5 m behind | an MA to 22 m behind |

    @onboard:7.5.4.7 @onboard:7.9.3.8
    Scenario: Once the level is CTCS-2, the EoA of CTCS-3 trips nothing
      Given the train runs at 30 km/h in CTCS-3 FS
      When the RBC sends an MA to 450 m ahead, a level transition order to CTCS-2 at 100 m ahead
      And the level is CTCS-2 before the front passes 60 m beyond the level border
      Then the emergency brake stays released until 80 m beyond the EoA
      And the level stays CTCS-2

  Rule: Condition 14: CO and FS trip on a lost group whose linking reaction is a trip

    Scenario Outline: A lost group trips <mode>
      Given the train runs at 38 km/h in CTCS-3 <mode>
      And the RBC sends linking with a trip for a lost group
      And mark A is the next balise group
      When the next balise group is missing
      And the train runs to 40 m before mark A
      Then the mode stays <mode> until mark A
      And the mode is TR before the front passes 150 m beyond mark A
      And the emergency brake is applied
      And the onboard sends a position report in mode TR

      @onboard:7.4.4.7 @onboard:7.9.3.5
      Examples:
        | mode |
        | CO   |

      @onboard:7.5.4.8 @onboard:7.9.3.9
      Examples:
        | mode |
        | FS   |

    Scenario Outline: A lost group with <reaction> does not trip <mode>
      Given the train runs at 38 km/h in CTCS-3 <mode>
      And the RBC sends linking with <reaction> for a lost group
      When the next balise group is missing
      And the train runs to 20 m before the next balise group
      Then the onboard sends a balise error report within 20 s
      And the mode stays <mode> for 3 s

      @onboard:7.4.4.7 @onboard:7.9.3.5
      Examples:
        | mode | reaction          |
        | CO   | the service brake |

      @onboard:7.5.4.8 @onboard:7.9.3.9
      Examples:
        | mode | reaction          |
        | FS   | the service brake |
        | FS   | no reaction       |

  Rule: Condition 15: CO and FS trip on a linked group that is passed in the direction not announced

    Scenario Outline: In <mode>, heading in the <direction> direction, the group that is turned round trips the train
      Given the train heads in the <direction> direction of the balise groups
      And the train runs at 38 km/h in CTCS-3 <mode>
      And the RBC sends linking
      And the second next balise group is turned round
      When the train passes the next balise group
      Then the mode stays <mode> for 2 times the response time
      When the train runs to 20 m before the next balise group
      And the train passes the next balise group
      Then the mode is TR
      And the emergency brake is applied
      And the onboard sends a position report in mode TR

      @onboard:7.4.4.9 @onboard:7.9.3.7
      Examples:
        | mode | direction |
        | CO   | nominal   |

      @onboard:7.5.4.10 @onboard:7.9.3.11
      Examples:
        | mode | direction |
        | FS   | nominal   |
        | FS   | reverse   |

    Scenario Outline: With no linking, a group that is turned round does not trip <mode>
      Given the train runs at 38 km/h in CTCS-3 <mode>
      And the next balise group is turned round
      And the train runs to 20 m before the next balise group
      And no brake is applied
      When the train passes the next balise group
      Then the onboard sends a position report in mode <mode>
      And the mode stays <mode> for 3 s

      @onboard:7.4.4.9 @onboard:7.9.3.7
      Examples:
        | mode |
        | CO   |

      @onboard:7.5.4.10 @onboard:7.9.3.11
      Examples:
        | mode |
        | FS   |

  Rule: Condition 16: an unconditional emergency stop trips SB, OS, CO and FS

    Scenario Outline: An unconditional emergency stop trips <mode>
      Given the train stands in CTCS-3 <mode>
      When the RBC sends an unconditional emergency stop
      Then the mode is TR
      And the emergency brake is applied
      And the onboard sends a position report in mode TR

      @onboard:7.2.4.7 @onboard:7.9.3.1
      Examples:
        | mode |
        | SB   |

      @onboard:7.3.4.6 @onboard:7.9.3.2
      Examples:
        | mode |
        | OS   |

      @onboard:7.4.4.8 @onboard:7.9.3.6
      Examples:
        | mode |
        | CO   |

      @onboard:7.5.4.9 @onboard:7.9.3.10
      Examples:
        | mode |
        | FS   |

  @onboard:7.9.3.13
  Rule: Condition 17: a balise group in an incompatible version trips OS, CO, FS and SH

    Scenario Outline: An incompatible version trips <mode>
      Given the train runs at 30 km/h in CTCS-3 <mode>
      When a balise group sends nothing special, in language version 1.0
      Then the mode stays <mode>
      When a balise group sends nothing special, in language version 3.0
      Then the mode is TR
      And the emergency brake is applied

      @onboard:7.3.4.8
      Examples:
        | mode |
        | OS   |

      @onboard:7.4.4.10
      Examples:
        | mode |
        | CO   |

      @onboard:7.5.4.11
      Examples:
        | mode |
        | FS   |

      @onboard:7.6.4.4
      Examples:
        | mode |
        | SH   |

  @onboard:7.6.2.7 @onboard:7.6.4.3 @onboard:7.9.3.12
  Rule: Condition 18: danger for shunting trips SH

    Scenario Outline: Only danger for the train's own direction trips SH, heading in the <direction> direction
      Given the train heads in the <direction> direction of the balise groups
      And the train runs at 20 km/h in CTCS-3 SH
      When a balise group sends proceed for shunting
      Then the mode stays SH
      When a balise group sends danger for shunting, for the other direction
      Then the mode stays SH
      When a balise group sends danger for shunting
      Then the mode is TR
      And the emergency brake is applied

      Examples:
        | direction |
        | nominal   |
        | reverse   |

  @onboard:7.3.2.10 @onboard:7.3.4.7 @onboard:7.9.3.3
  Rule: Condition 19: an order to stop if on sight trips OS

    Scenario Outline: Only a stop for the train's own direction trips OS, heading in the <direction> direction
      Given the train heads in the <direction> direction of the balise groups
      And the train runs at 20 km/h in CTCS-3 OS
      When a balise group sends proceed if on sight
      Then the mode stays OS
      When a balise group sends stop if on sight, for the other direction
      Then the mode stays OS
      When a balise group sends stop if on sight
      Then the mode is TR
      And the emergency brake is applied
      And the onboard sends a position report in mode TR

      Examples:
        | direction |
        | nominal   |
        | reverse   |

  @onboard:7.9.4.2 @onboard:7.10.3
  Rule: Condition 20: at a standstill, the driver's acknowledgement takes TR to PT

    Scenario: Neither the key on the move nor the standstill alone leads to PT
      Given the train runs at 60 km/h in CTCS-3 TR
      When the driver presses the trip acknowledgement key
      Then the mode stays TR until the train stands
      And the mode stays TR for 6 s
      When the driver presses the trip acknowledgement key
      Then the mode is PT
      And the onboard sends a position report in mode PT
