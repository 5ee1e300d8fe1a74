@onboard:7.12
Feature: Figure 15: the changes to FS and CO

  Rule: Condition 1: an MA that asks for no call-on takes SB, OS, CO and PT to FS

    Scenario Outline: An MA takes <mode> to FS
      Given the train stands in CTCS-3 <mode>
      When the RBC sends gradients, a speed profile
      Then the mode stays <mode>
      When the RBC sends an MA
      Then the mode is FS
      And the onboard sends a position report in mode FS

      @onboard:7.2.4.3 @onboard:7.5.3.1
      Examples:
        | mode |
        | SB   |

      @onboard:7.3.4.3 @onboard:7.5.3.1
      Examples:
        | mode |
        | OS   |

      @onboard:7.4.4.3 @onboard:7.5.3.1
      Examples:
        | mode |
        | CO   |

      @onboard:7.10.4.3 @onboard:7.5.3.1
      Examples:
        | mode |
        | PT   |

    @onboard:7.4.4.3
    Scenario: CO lasts for as long as the MA asks for it
      Given the train runs at 30 km/h in CTCS-3 CO
      When the RBC sends an MA, a call-on area to 150 m ahead
      Then the mode stays CO until the end of the call-on area
      And the mode is FS before the front passes 80 m beyond the end of the call-on area

  @onboard:7.4.3.3 @onboard:7.5.4.3
  Rule: Condition 2: in the acknowledgement area of a call-on MA, at 40 km/h or less, the driver's acknowledgement takes FS to CO

    Scenario: The change waits for the driver
      Given the train runs at 36 km/h in CTCS-3 FS
      And the driver brings the indicated speed to 39 km/h
      When the RBC sends an MA, a call-on area from 1500 m ahead with an acknowledgement area of 1500 m
      Then the DMI asks the driver to press the call-on acknowledgement key
      And the mode stays FS for 6 s
      When the driver presses the call-on acknowledgement key
      Then the mode is CO
      And the onboard sends a position report in mode CO
      And no brake stays applied for 7 s
      And the mode stays CO

    Scenario: Over 40 km/h the acknowledgement is not taken
      Given the train runs at 40 km/h in CTCS-3 FS
      And the driver brings the indicated speed to 41 km/h
      And the RBC sends an MA, a call-on area from 1500 m ahead with an acknowledgement area of 1500 m
      And the bench waits the response time
      When the driver presses the call-on acknowledgement key
      Then the mode stays FS
      When the driver brings the indicated speed to 39 km/h
      And the bench waits the response time
      And the driver presses the call-on acknowledgement key
      Then the mode is CO

    Scenario: Short of the acknowledgement area it is not taken
      Given the train runs at 30 km/h in CTCS-3 FS
      And the RBC sends an MA, a call-on area from 500 m ahead with an acknowledgement area of 350 m
      And the train runs to 70 m before the start of the acknowledgement area
      When the driver presses the call-on acknowledgement key
      Then the mode stays FS
      When the train runs to 50 m beyond the start of the acknowledgement area
      And the driver presses the call-on acknowledgement key
      Then the mode is CO

    Scenario: With no call-on MA it is not taken
      Given the train runs at 30 km/h in CTCS-3 FS
      When the driver presses the call-on acknowledgement key
      Then the mode stays FS
      When the RBC sends an MA, a call-on area from 500 m ahead with an acknowledgement area of 500 m
      And the bench waits the response time
      And the driver presses the call-on acknowledgement key
      Then the mode is CO

  Rule: Condition 3: OS and FS change to CO when the max safe front enters the area of a call-on MA, and the driver has 5 s to acknowledge

    Scenario Outline: From <mode>, CO begins where the area does
      Given the train runs at 30 km/h in CTCS-3 <mode>
      When the RBC sends an MA, a call-on area from 150 m ahead
      Then the mode is CO when the max safe front passes the start of the call-on area
      And the onboard sends a position report in mode CO

      @onboard:7.3.4.2 @onboard:7.4.3.2
      Examples:
        | mode |
        | OS   |

      @onboard:7.4.3.4 @onboard:7.5.4.4
      Examples:
        | mode |
        | FS   |

    @onboard:7.4.3.4 @onboard:7.5.4.4
    Scenario Outline: The area is found in steps of <scale>, heading in the <direction> direction
      Given the train heads in the <direction> direction of the balise groups
      And distances are sent in steps of <scale>
      And the train runs at 30 km/h in CTCS-3 FS
      When the RBC sends an MA, a call-on area from 250 m beyond the last balise group to 900 m beyond the last balise group
      Then the mode is CO when the max safe front passes the start of the call-on area

      Examples:
        | scale | direction |
        | 10 cm | reverse   |
        | 1 m   | reverse   |
        | 10 m  | nominal   |

    Scenario Outline: From <mode>, an acknowledgement in time keeps the brakes off
      Given the train runs at 30 km/h in CTCS-3 <mode>
      When the RBC sends an MA, a call-on area
      Then the mode is CO
      And the DMI asks the driver to press the call-on acknowledgement key
      When the driver presses the call-on acknowledgement key
      Then the DMI no longer asks the driver to press the call-on acknowledgement key
      And no brake stays applied for 8 s

      @onboard:7.3.4.2 @onboard:7.4.3.2
      Examples:
        | mode |
        | OS   |

      @onboard:7.4.3.4 @onboard:7.5.4.4
      Examples:
        | mode |
        | FS   |

    Scenario Outline: From <mode>, the driver has the whole 5 s
      Given the train runs at 30 km/h in CTCS-3 <mode>
      When the RBC sends an MA, a call-on area
      Then the mode is CO
      And no brake stays applied for 5 s less the response time
      And the DMI asks the driver to press the call-on acknowledgement key within 0 s

      @onboard:7.3.4.2 @onboard:7.4.3.2
      Examples:
        | mode |
        | OS   |

      @onboard:7.4.3.4 @onboard:7.5.4.4
      Examples:
        | mode |
        | FS   |

    @onboard:7.4.3.4 @onboard:7.5.4.4
    Scenario: An area that a later MA has dropped is passed in FS
      Given the train runs at 30 km/h in CTCS-3 FS
      And the RBC sends an MA, a call-on area from 100 m ahead
      When the RBC sends an MA
      Then the mode stays FS until 30 m beyond the start of the call-on area
      When the RBC sends an MA, a call-on area
      Then the mode is CO

  Rule: Condition 4: a call-on MA and the driver's acknowledgement take SB and PT to CO

    Scenario Outline: Neither the key nor the MA alone takes <mode> to CO
      Given the train stands in CTCS-3 <mode>
      When the driver presses the call-on acknowledgement key
      Then the mode stays <mode>
      When the RBC sends an MA, a call-on area
      Then the mode stays <mode> for 7 s
      And the DMI asks the driver to press the call-on acknowledgement key
      When the driver presses the call-on acknowledgement key
      Then the mode is CO
      And the onboard sends a position report in mode CO

      @onboard:7.2.4.2 @onboard:7.4.3.1
      Examples:
        | mode |
        | SB   |

      @onboard:7.4.3.5 @onboard:7.10.4.2
      Examples:
        | mode |
        | PT   |
