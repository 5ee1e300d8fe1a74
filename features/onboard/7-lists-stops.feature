Feature: The modes' lists: emergency stops and orders to stop

  An emergency stop is in force for as long as the onboard rejects a new MA.

  Rule: SB, OS, CO and FS accept an unconditional emergency stop from the supervising RBC

    Scenario Outline: The train is tripped
      Given the train stands in CTCS-3 <mode>
      When the RBC sends an unconditional emergency stop
      Then the mode is TR
      And the emergency brake is applied
      And the onboard sends an emergency stop acknowledgement with NID_EM = 1

      @onboard:7.2.5.2.r
      Examples:
        | mode |
        | SB   |

      @onboard:7.3.5.2.i
      Examples:
        | mode |
        | OS   |

      @onboard:7.4.5.2.h
      Examples:
        | mode |
        | CO   |

      @onboard:7.5.5.2.i
      Examples:
        | mode |
        | FS   |

  Rule: CO and FS accept a conditional emergency stop from the supervising RBC

    Scenario Outline: The stop point becomes the end of the MA
      Given the train stands in CTCS-3 <mode>
      When the RBC sends a conditional emergency stop at 300 m ahead
      Then the target is at the stop point
      And the onboard sends an emergency stop acknowledgement with NID_EM = 1

      @onboard:7.4.5.2.i
      Examples:
        | mode |
        | CO   |

      @onboard:7.5.5.2.j
      Examples:
        | mode |
        | FS   |

  Rule: OS, CO, FS and PT accept the revocation of an emergency stop from the supervising RBC, PT once the trip exit is acknowledged

    Scenario Outline: An MA is taken after the revocation
      Given the train stands in CTCS-3 <from>
      And the RBC sends a conditional emergency stop at 300 m ahead
      And the onboard sends an emergency stop acknowledgement
      And the journey goes on to CTCS-3 <mode>
      When the RBC sends an emergency stop revocation
      And the bench waits the response time
      And the RBC sends an MA to 600 m ahead
      Then the mode is FS
      And the target is at the EoA
      And the onboard does not send an error report

      @onboard:7.3.5.2.j
      Examples:
        | from | mode |
        | FS   | OS   |

      @onboard:7.4.5.2.j
      Examples:
        | from | mode |
        | CO   | CO   |

      @onboard:7.5.5.2.k
      Examples:
        | from | mode |
        | FS   | FS   |

      @onboard:7.10.5.3.h
      Examples:
        | from | mode |
        | FS   | PT   |

    @onboard:7.10.5.3.h
    Scenario: A revocation that comes before the trip exit acknowledgement is rejected
      Given the train stands in CTCS-3 FS
      And the RBC sends a conditional emergency stop at 300 m ahead
      And the onboard is left waiting for a trip exit acknowledgement
      When the RBC sends an emergency stop revocation
      And the bench waits the response time
      And the RBC sends a trip exit acknowledgement
      And the bench waits the response time
      And the RBC sends an MA
      Then the mode stays PT
      When the RBC sends an emergency stop revocation
      And the bench waits the response time
      And the RBC sends an MA
      Then the mode is FS

  Rule: Emergency stops stay in force on entering CO, FS, TR and PT

    Scenario Outline: A conditional stop still bars an MA beyond the edge of a call-on area
      Given the train stands in CTCS-3 <from>
      And the driver always answers the call-on acknowledgement prompt
      And the RBC sends an MA to 700 m ahead, a call-on area <area>
      And the bench waits the response time
      And the RBC sends a conditional emergency stop at 400 m ahead
      And the train runs to 80 m ahead
      And the mode is <mode>
      When the RBC sends an MA to 900 m ahead
      Then the target stays at the stop point
      When the RBC sends an emergency stop revocation
      And the bench waits the response time
      And the RBC sends an MA to 900 m ahead
      Then the target is at the EoA

      @onboard:7.4.6.p
      Examples:
        | from | area                           | mode |
        | FS   | from 50 m ahead to 700 m ahead | CO   |

      @onboard:7.5.6.2.q
      Examples:
        | from | area          | mode |
        | CO   | to 50 m ahead | FS   |

    Scenario Outline: A stop still bars an MA after the trip
      Given the train stands in CTCS-3 FS
      And the RBC sends <stop>
      And the journey goes on to CTCS-3 PT
      When the RBC sends an MA
      Then the mode stays PT
      When the RBC sends an emergency stop revocation
      And the bench waits the response time
      And the RBC sends an MA
      Then the mode is FS

      @onboard:7.9.6.2.i @onboard:7.10.6.p
      Examples:
        | stop                            |
        | an unconditional emergency stop |

      @onboard:7.9.6.2.j @onboard:7.10.6.q
      Examples:
        | stop                                        |
        | a conditional emergency stop at 300 m ahead |

    Scenario Outline: An MA is no way to shed an unconditional stop
      Given the train stands in CTCS-3 <mode>
      And the driver always answers the call-on acknowledgement prompt
      And the RBC sends an unconditional emergency stop
      And the journey goes on to CTCS-3 PT
      When the RBC sends <authority>
      Then the mode stays PT for 2 times the response time
      When the RBC sends an emergency stop revocation
      And the bench waits the response time
      And the RBC sends <authority>
      Then the mode is <mode> within 2 times the response time

      @onboard:7.4.6.o
      Examples:
        | mode | authority             |
        | CO   | an MA, a call-on area |

      @onboard:7.5.6.2.p
      Examples:
        | mode | authority |
        | FS   | an MA     |

  Rule: Emergency stops are deleted on entering SB, OS and SL

    Scenario Outline: An MA is taken with no revocation
      Given the train stands in CTCS-3 FS
      And the RBC sends <stop>
      And the onboard sends an emergency stop acknowledgement
      When the journey goes on to CTCS-3 OS
      And the RBC sends an MA
      Then the mode is FS

      @onboard:7.3.6.1.j
      Examples:
        | stop                            |
        | an unconditional emergency stop |

      @onboard:7.3.6.1.k
      Examples:
        | stop                                        |
        | a conditional emergency stop at 300 m ahead |

    Scenario Outline: The next mission takes an MA with no revocation
      Given the train stands in CTCS-3 FS
      And the RBC sends <stop>
      And the onboard sends an emergency stop acknowledgement
      When the journey goes on to CTCS-3 <mode>
      And the journey goes on to CTCS-3 SB
      And the driver completes the start of mission
      And the RBC sends an MA
      Then the mode is FS

      @onboard:7.2.6.1.k
      Examples:
        | mode | stop                            |
        | SB   | an unconditional emergency stop |

      @onboard:7.2.6.1.l
      Examples:
        | mode | stop                                        |
        | SB   | a conditional emergency stop at 300 m ahead |

      @onboard:7.7.6.1.k
      Examples:
        | mode | stop                            |
        | SL   | an unconditional emergency stop |

      @onboard:7.7.6.1.l
      Examples:
        | mode | stop                                        |
        | SL   | a conditional emergency stop at 300 m ahead |

  Rule: From a balise group, OS accepts the order to stop if on sight, and SH accepts danger for shunting

    Scenario Outline: The order trips the train, and its opposite does not
      Given the train runs at 20 km/h in CTCS-3 <mode>
      When a balise group sends <permission>
      Then the mode stays <mode>
      When a balise group sends <order>
      Then the mode is TR
      And the emergency brake is applied

      @onboard:7.3.5.1.c
      Examples:
        | mode | permission          | order            |
        | OS   | proceed if on sight | stop if on sight |

      @onboard:7.6.5.1.b
      Examples:
        | mode | permission           | order               |
        | SH   | proceed for shunting | danger for shunting |
