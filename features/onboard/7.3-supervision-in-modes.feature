Feature: Speed, distance and vigilance supervision in each mode

  Chapter 6 has the scenarios that probe each function in depth. These show that a mode performs it.

  Rule: OS, CO and SH hold the train to a ceiling of 40 km/h

    Scenario Outline: The brakes come 5 and 10 km/h over the ceiling of <mode>
      Given the train runs at 38 km/h in CTCS-3 <mode>
      Then the permitted speed is 40 km/h
      When the driver brings the indicated speed to 44 km/h
      Then no brake stays applied
      When the driver brings the indicated speed to 46 km/h
      Then the full service brake is applied
      When the driver brings the indicated speed to 49 km/h
      Then the emergency brake stays released
      When the driver brings the indicated speed to 51 km/h
      Then the emergency brake is applied

      @onboard:7.3.1 @onboard:7.3.2.5
      Examples:
        | mode |
        | OS   |

      @onboard:7.4.1 @onboard:7.4.2.7
      Examples:
        | mode |
        | CO   |

      @onboard:7.6.1 @onboard:7.6.2.6
      Examples:
        | mode |
        | SH   |

  @onboard:7.3.1 @onboard:7.3.2.6
  Rule: In OS the driver is asked to confirm after every 200 m or 50 s

    Scenario: A standing train is prompted every 50 s
      Given the train stands in CTCS-3 FS
      And the driver ignores the vigilance prompt
      When the driver presses the on-sight key
      Then the DMI asks the driver to press the vigilance key after 50 s
      When the driver presses the vigilance key
      Then the DMI no longer asks the driver to press the vigilance key within the response time
      And the DMI asks the driver to press the vigilance key after 50 s

    Scenario: A running train is prompted after 200 m
      Given the train stands in CTCS-3 FS
      And the driver ignores the vigilance prompt
      And mark A is 200 m ahead
      And the onboard is led into CTCS-3 OS
      When the driver aims for 35 km/h
      Then the DMI asks the driver to press the vigilance key when the estimated front passes mark A

  @onboard:7.3.1 @onboard:7.3.2.7
  Rule: In OS, 300 m or 60 s with no confirmation bring the emergency brake

    Scenario: A standing train is braked after 60 s
      Given the train stands in CTCS-3 FS
      And the driver ignores the vigilance prompt
      When the driver presses the on-sight key
      Then the emergency brake is applied after 60 s

    Scenario: A running train is braked after 300 m, down to a stand
      Given the train stands in CTCS-3 FS
      And the driver ignores the vigilance prompt
      And mark A is 300 m ahead
      And the onboard is led into CTCS-3 OS
      When the driver aims for 35 km/h
      Then the emergency brake is applied when the estimated front passes mark A
      And the emergency brake stays applied until the train stands

    Scenario: A driver who confirms each prompt runs on
      Given the train runs at 35 km/h in CTCS-3 OS
      When the driver always answers the vigilance prompt
      Then no brake stays applied until 700 m ahead

  @onboard:7.3.2.14
  Rule: In OS the vigilance key may be pressed at any time, and starts both counts afresh

    Scenario: The time counts from a press that nothing asked for
      Given the train stands in CTCS-3 OS
      And the driver ignores the vigilance prompt
      And the bench waits 15 s
      When the driver presses the vigilance key
      Then the DMI asks the driver to press the vigilance key after 50 s

    Scenario: The distance counts from a press that nothing asked for
      Given the train stands in CTCS-3 OS
      And the driver ignores the vigilance prompt
      And the driver aims for 35 km/h
      And the driver stops the train at 80 m ahead
      And mark A is 200 m ahead
      And mark B is 300 m ahead
      When the driver presses the vigilance key
      And the driver aims for 35 km/h
      Then the DMI asks the driver to press the vigilance key when the estimated front passes mark A
      And the emergency brake is applied when the estimated front passes mark B

  Rule: CO and FS supervise a continuous curve to the EoA, and show the speed, the permitted speed and the target

    Scenario Outline: The permitted speed of <mode> falls toward the EoA
      Given the line speed is 40 km/h
      And the train runs at 30 km/h in CTCS-3 <mode>
      When the RBC sends <authority>
      And the driver keeps under the permitted speed
      Then the permitted speed is 40 km/h
      And the DMI shows the train's speed
      And the permitted speed is below 35 km/h before the front passes the EoA
      And the target speed is 0 km/h
      And the target is at the EoA
      And the permitted speed is below 15 km/h before the front passes the EoA

      @onboard:7.4.1 @onboard:7.4.7
      Examples:
        | mode | authority                            |
        | CO   | an MA to 700 m ahead, a call-on area |

      @onboard:7.5.1 @onboard:7.5.7
      Examples:
        | mode | authority            |
        | FS   | an MA to 700 m ahead |

    @onboard:7.5.1
    Scenario: FS waits for the line's data
      Given the train stands in CTCS-3 OS
      When the RBC sends a bare MA
      Then the mode stays OS for 2 times the response time
      When the RBC sends an MA
      Then the mode is FS

    @onboard:7.5.1
    Scenario: FS waits for the train's data
      Given the train stands in CTCS-3 FS
      And the onboard is led into CTCS-3 SB
      And the cab is opened
      And the RBC does not answer train data
      And the driver completes the start of mission
      When the RBC sends an MA
      Then the mode stays SB
      When the RBC sends a train data acknowledgement
      And the RBC sends an MA
      Then the mode is FS

  Rule: CO and FS work out the most restrictive speed

    Scenario Outline: In <mode>, a line speed of <line> km/h and a TSR of <TSR> km/h permit <permitted> km/h
      Given the line speed is <line> km/h
      And the train stands in CTCS-3 <mode>
      When the RBC sends a TSR of <TSR> km/h
      Then the permitted speed is <permitted> km/h for 2 s

      @onboard:7.4.2.6
      Examples:
        | mode | line | TSR | permitted |
        | CO   | 25   | 35  | 25        |
        | CO   | 35   | 20  | 20        |
        | CO   | 80   | 60  | 40        |

      @onboard:7.5.2.8
      Examples:
        | mode | line | TSR | permitted |
        | FS   | 120  | 160 | 120       |
        | FS   | 160  | 80  | 80        |

    @onboard:7.4.2.6
    Scenario Outline: A later call-on area of <later> km/h does not raise the <permitted> km/h of this one
      Given the line speed is <line> km/h
      And the train stands in CTCS-3 <mode>
      When the RBC sends an MA, a call-on area to 1000 m ahead, a later call-on area of <later> km/h from <start> ahead to 3000 m ahead
      Then the mode is CO
      And the permitted speed is <permitted> km/h for 2 s

      Examples:
        | mode | line | later | start  | permitted |
        | CO   | 120  | 80    | 2000 m | 40        |
        | CO   | 120  | 45    | 1010 m | 40        |
        | CO   | 30   | 60    | 2000 m | 30        |
        | FS   | 120  | 100   | 2000 m | 40        |

  Rule: CO and FS keep the train under the most restrictive speed and within the MA

    Scenario Outline: A heedless driver in <mode> is stopped short of the EoA
      Given the train runs at <speed> km/h in CTCS-3 <mode>
      When the RBC sends <authority>
      Then some brake is applied before the front passes the EoA
      And the train is at a standstill before the front passes the EoA
      And the mode stays <mode>

      @onboard:7.4.2.7
      Examples:
        | mode | speed | authority                            |
        | CO   | 38    | an MA to 500 m ahead, a call-on area |

      @onboard:7.5.2.9
      Examples:
        | mode | speed | authority             |
        | FS   | 80    | an MA to 1200 m ahead |

    Scenario Outline: A heedless driver in <mode> is slowed for a limit of <limit> km/h
      Given the train runs at <speed> km/h in CTCS-3 <mode>
      And the line speed is <limit> km/h from <distance> ahead
      When the RBC sends <authority>
      Then no brake stays applied
      And the train's speed is below <SBI> km/h before the front passes the start of the speed limit

      @onboard:7.4.2.7
      Examples:
        | mode | speed | limit | SBI | distance | authority             |
        | CO   | 38    | 20    | 25  | 500 m    | an MA, a call-on area |

      @onboard:7.5.2.9
      Examples:
        | mode | speed | limit | SBI | distance | authority |
        | FS   | 80    | 45    | 50  | 1200 m   | an MA     |

  Rule: CO, FS and PT deal with temporary speed restrictions

    Scenario Outline: A TSR binds in <mode> until it is revoked
      Given the line speed is 80 km/h
      And the train runs at 15 km/h in CTCS-3 <mode>
      When the RBC sends a TSR of 20 km/h
      Then the permitted speed is 20 km/h
      When the driver brings the indicated speed to 26 km/h
      Then the full service brake is applied
      When the RBC sends a TSR revocation
      Then the permitted speed is <otherwise> km/h

      @onboard:7.4.2.11
      Examples:
        | mode | otherwise |
        | CO   | 40        |

      @onboard:7.5.2.13
      Examples:
        | mode | otherwise |
        | FS   | 80        |

    @onboard:7.10.2.6
    Scenario: What is set and revoked in PT holds in the FS that follows
      Given the train stands in CTCS-3 PT
      When the RBC sends a TSR number 1 of 45 km/h
      And the RBC sends a TSR number 2 of 80 km/h
      And the RBC sends a TSR revocation for number 1
      And the onboard is led into CTCS-3 FS
      Then the permitted speed is 80 km/h for 2 s

  Rule: CO and FS obey conditional emergency stops, and with OS they obey unconditional ones

    Scenario Outline: A conditional stop in <mode> moves the EoA back until it is revoked
      Given the train stands in CTCS-3 <mode>
      When the RBC sends a conditional emergency stop number 3 at 150 m ahead
      Then the onboard sends an emergency stop acknowledgement with NID_EM = 3
      And the target is at the stop point
      When the RBC sends <authority>
      Then the target stays at the stop point
      When the RBC sends an emergency stop revocation for number 3
      And the RBC sends <authority>
      Then the target is at the EoA

      @onboard:7.4.2.5
      Examples:
        | mode | authority                            |
        | CO   | an MA to 400 m ahead, a call-on area |

      @onboard:7.5.2.7
      Examples:
        | mode | authority            |
        | FS   | an MA to 400 m ahead |

    Scenario Outline: An unconditional stop in <mode> is carried out and acknowledged
      Given the train runs at 30 km/h in CTCS-3 <mode>
      When the RBC sends an unconditional emergency stop number 5
      Then the emergency brake is applied
      And the onboard sends an emergency stop acknowledgement with NID_EM = 5

      @onboard:7.3.2.4
      Examples:
        | mode |
        | OS   |

      @onboard:7.4.2.5
      Examples:
        | mode |
        | CO   |

      @onboard:7.5.2.7
      Examples:
        | mode |
        | FS   |

  Rule: CO, FS, TR and PT control the passage of a neutral section

    Scenario Outline: The command covers the section in <mode>
      Given the train runs at 35 km/h in CTCS-3 <mode>
      When the RBC sends a neutral section from 250 m ahead to 300 m ahead
      Then the neutral section command stays released until 130 m before the start of the neutral section
      And the neutral section command is applied before the front passes the start of the neutral section
      And the neutral section command stays applied until the end of the neutral section
      And the neutral section command is released before the front passes the declared neutral_section_clear_m plus 120 m beyond the end of the neutral section

      @onboard:7.4.2.12
      Examples:
        | mode |
        | CO   |

      @onboard:7.5.2.14
      Examples:
        | mode |
        | FS   |

    @onboard:7.9.2.8
    Scenario: A tripped train that slides into the section gets the command
      Given the train runs at 160 km/h in CTCS-3 FS
      And the RBC sends a neutral section from 650 m ahead to 900 m ahead
      When the RBC sends an unconditional emergency stop
      And the mode is TR
      And the neutral section command stays released for 0 s
      Then the neutral section command is applied before the front passes the start of the neutral section
      And the neutral section command stays applied until 50 m beyond the start of the neutral section

    @onboard:7.10.2.7
    Scenario: A train that stands in the section keeps the command in PT
      Given the train runs at 30 km/h in CTCS-3 FS
      And the RBC sends a neutral section from 150 m ahead to 400 m ahead
      And the neutral section command is released
      And the train runs to the start of the neutral section
      And the onboard is led into CTCS-3 TR
      When the onboard is led into CTCS-3 PT
      Then the neutral section command stays applied for 5 s
