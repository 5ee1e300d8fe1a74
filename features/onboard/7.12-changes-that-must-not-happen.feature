@onboard:7.12
Feature: Figure 15: the empty cells, and the conditions that a cell does not list

  Each scenario ends with a change that is allowed, which shows that the onboard was listening.

  Rule: No key leads out of a mode unless the figure says so

    Scenario Outline: The <key> key does not end <mode>
      Given the train stands in CTCS-3 <mode>
      When the driver presses the <key> key
      Then the mode stays <mode> for 2 times the response time plus 1 s
      When the driver presses the <working key> key
      Then the mode is <next> within 2 times the response time plus 1 s

      Examples:
        | mode | key                  | working key          | next |
        | FS   | trip acknowledgement | on-sight             | OS   |
        | CO   | trip acknowledgement | on-sight             | OS   |
        | OS   | trip acknowledgement | shunting             | SH   |
        | SB   | trip acknowledgement | on-sight             | OS   |
        | SH   | trip acknowledgement | shunting             | SB   |
        | SH   | on-sight             | shunting             | SB   |
        | TR   | on-sight             | trip acknowledgement | PT   |
        | TR   | shunting             | trip acknowledgement | PT   |

    Scenario: No key ends SL
      Given the train stands in CTCS-3 SL
      When the driver presses the on-sight key
      And the driver presses the shunting key
      And the driver presses the trip acknowledgement key
      Then the mode stays SL for 2 times the response time plus 1 s
      When the cab is opened
      Then the mode is SB

  Rule: Only SB leads to SL

    Scenario Outline: The sleep signal does not end <mode> while the cab is open
      Given the train stands in CTCS-3 <mode>
      When the sleep signal is given
      Then the mode stays <mode> for 2 times the response time
      When the cab is closed
      Then the mode is SL within 2 times the response time

      Examples:
        | mode |
        | OS   |
        | CO   |
        | FS   |
        | SH   |

    Scenario Outline: The sleep signal and a closed cab do not end <mode>
      Given the train stands in CTCS-3 <mode>
      When the cab is closed
      And the sleep signal is given
      Then the mode stays <mode> for 2 times the response time
      When the sleep signal is removed
      And the cab is opened
      And the bench waits the response time
      And the driver presses the <key> key
      Then the mode is <next>

      Examples:
        | mode | key                  | next |
        | TR   | trip acknowledgement | PT   |
        | PT   | on-sight             | OS   |

  Rule: No MA leads out of SH, SL or TR, and no emergency stop out of SH, SL or PT

    Scenario Outline: In <mode>, <information> changes nothing
      Given the train stands in CTCS-3 <mode>
      When the RBC sends <information>
      Then the mode stays <mode>
      When the driver presses the call-on acknowledgement key
      Then the mode stays <mode>
      When the RBC sends an order to end the session with the RBC
      Then the onboard sends a session termination

      Examples:
        | mode | information                     |
        | TR   | an MA                           |
        | TR   | an MA, a call-on area           |
        | PT   | an unconditional emergency stop |

    Scenario Outline: In SH, before the session has ended, <information> changes nothing
      Given the RBC does not answer an end of mission
      And the train stands in CTCS-3 SH
      When the RBC sends <information>
      And the driver presses the call-on acknowledgement key
      Then the mode stays SH for 2 times the response time
      When the RBC sends an order to end the session with the RBC
      Then the onboard sends a session termination

      Examples:
        | information                     |
        | an MA                           |
        | an MA, a call-on area           |
        | an unconditional emergency stop |

    Scenario Outline: In SL, with a session opened by a balise group, <information> changes nothing
      Given the train stands in CTCS-3 SL
      And a balise group sends an order to open the session with the RBC even asleep
      And the onboard establishes a session with the RBC
      When the RBC sends <information>
      Then the mode stays SL for 2 times the response time
      When the cab is opened
      Then the mode is SB

      Examples:
        | information                     |
        | an MA                           |
        | an MA, a call-on area           |
        | an unconditional emergency stop |

  Rule: A balise group trips only the modes that the figure lists for its condition

    Scenario Outline: In <mode>, <information> does not trip the train
      Given the train runs at 20 km/h in CTCS-3 <mode>
      When a balise group sends <information>
      Then the mode stays <mode>
      And the emergency brake stays released
      When a balise group sends nothing special, in language version 3.0
      Then the mode is TR

      Examples:
        | mode | information         |
        | OS   | danger for shunting |
        | CO   | danger for shunting |
        | FS   | danger for shunting |
        | CO   | stop if on sight    |
        | FS   | stop if on sight    |
        | SH   | stop if on sight    |

    Scenario Outline: Standing in <mode>, <information> does not trip the train
      Given the train stands in CTCS-3 <mode>
      When a balise group sends <information>
      Then the mode stays <mode>
      When <cause>
      Then the mode is <next>

      Examples:
        | mode | information                              | cause                               | next |
        | SB   | danger for shunting, stop if on sight    | the driver presses the on-sight key | OS   |
        | SB   | nothing special, in language version 3.0 | the driver presses the on-sight key | OS   |
        | PT   | danger for shunting, stop if on sight    | the driver presses the on-sight key | OS   |
        | PT   | nothing special, in language version 3.0 | the driver presses the on-sight key | OS   |
        | SL   | danger for shunting, stop if on sight    | the cab is opened                   | SB   |
        | SL   | nothing special, in language version 3.0 | the cab is opened                   | SB   |

    Scenario Outline: In OS, a linked group that is <defect> does not trip the train
      Given the train runs at 38 km/h in CTCS-3 OS
      And the RBC sends linking with a trip for a lost group
      And mark A is the next balise group
      When the next balise group is <defect>
      And the train runs to mark A
      Then the mode stays OS for 15 s
      When the RBC sends an unconditional emergency stop
      Then the mode is TR

      Examples:
        | defect       |
        | missing      |
        | turned round |

    Scenario: OS has no EoA to pass
      Given the train stands in CTCS-3 FS
      And the RBC sends an MA to 60 m ahead
      And the bench waits the response time
      And the onboard is led into CTCS-3 OS
      When the driver aims for 30 km/h
      Then the mode stays OS until 60 m beyond the EoA
      When the RBC sends an unconditional emergency stop
      Then the mode is TR

  Rule: Nothing but the isolation switch and a power-up leads out of IS

    Scenario: The conditions for the other modes leave IS as it is
      Given the train stands in CTCS-3 IS
      When the driver presses the on-sight key
      And the driver presses the shunting key
      And the driver presses the trip acknowledgement key
      Then the DMI stays blank for 2 times the response time plus 1 s
      When a balise group sends nothing special, in language version 3.0
      Then the DMI stays blank
      And no brake stays applied
      When the cab is closed
      Then the DMI stays blank
      When the sleep signal is given
      Then the DMI stays blank
      When the sleep signal is removed
      And the cab is opened
      Then the DMI stays blank
      When the isolation switch is set to run
      And the onboard is switched off
      And the bench waits 2 s
      And the onboard is switched on
      Then the mode is SB within the declared start_up_s plus the response time
