Feature: Fixed parameters and default national values

  Clauses 9.1 and 9.2 only point to tables C.1 and C.2, so each row is checked once for both.

  @onboard:9.1 @onboard:C.1
  Rule: The fixed parameters have the values of table C.1

    Scenario: A safe connection is tried 3 times
      Given the onboard has started up
      And the RBC refuses calls
      When the driver answers the DMI from now on
      Then the onboard calls the RBC within the declared brake_test_s plus 60 s
      And the onboard calls the RBC after the declared connection_retry_s
      And the onboard calls the RBC after the declared connection_retry_s
      And the onboard does not call the RBC for 2 times the declared connection_retry_s

    Scenario: A radio message is sent 3 times
      Given the train stands in CTCS-3 OS
      And the RBC does not answer a shunting request
      When the driver presses the shunting key
      Then the onboard sends a shunting request
      And the onboard sends a shunting request after the declared message_repeat_s
      And the onboard sends a shunting request after the declared message_repeat_s
      And the onboard does not send a shunting request for 2 times the declared message_repeat_s

    Scenario: The driver has 5 s to acknowledge a change of mode
      Given the train runs at 20 km/h in CTCS-3 OS
      When the RBC sends an MA, a call-on area
      And the mode is CO
      Then no brake stays applied for 5 s less the response time
      And the DMI asks the driver to press the call-on acknowledgement key within 0 s

    Scenario: A group that no linking announced is located to 12 m
      Given the train stands in CTCS-3 OS
      Then the reported confidence interval reaches between 12 and 19 m to each side

    Scenario: A code counts as lost after 4 s
      Given the train stands in CTCS-3 OS
      And the DMI shows code L5 as the cab signal
      When the rails carry no code
      Then the DMI shows no code as the cab signal after 4 s

  @onboard:9.2 @onboard:C.2
  Rule: Until an RBC sends national values, those of table C.2 hold

    Scenario Outline: V_NVSHUNT, V_NVSTFF and V_NVONSIGHT are 40 km/h
      Given the train stands in CTCS-3 <mode>
      Then the permitted speed is 40 km/h

      Examples:
        | mode |
        | SH   |
        | OS   |
        | CO   |

    Scenario: V_NVUNFIT is 80 km/h, the limit on a line with no CTCS
      Given the onboard has started up
      And the driver completes the start of mission at CTCS-2
      And the driver presses the start key
      And the mode is PS
      When the driver presses the cab signal key
      Then the mode is CS
      And the permitted speed is 80 km/h

    Scenario: V_NVREL is 0, so no speed is left at the EoA
      Given the train stands in CTCS-3 FS
      When the RBC sends an MA to 10 m ahead
      Then the permitted speed is 0 km/h
      When the driver aims for 5 km/h
      Then some brake is applied within 5 s plus the response time

    Scenario: D_NVROLL is 5 m
      Given the train stands in CTCS-3 SB
      When the train is pushed 4 m forward
      Then the emergency brake stays released
      When the train is pushed 2 m forward
      Then the emergency brake is applied

    Scenario: Q_NVSRBKTRG lets the service brake be used to a target
      Given the train runs at 80 km/h in CTCS-3 FS
      When the RBC sends an MA to 900 m ahead
      Then service brake 1 is applied before the front passes the EoA
      And the emergency brake stays released for 0 s

    Scenario: Q_NVEMRRLS keeps the emergency brake on until the stop
      Given the train runs at 38 km/h in CTCS-3 OS
      And the driver brings the indicated speed to 51 km/h
      And the emergency brake is applied
      And the train's speed is below 30 km/h within 20 s
      When the driver presses the release key
      Then the emergency brake stays applied until the train stands
      When the bench waits 2 times the response time
      And the driver presses the release key
      Then the emergency brake is released

    Scenario: V_NVALLOWOVTRP is 0, so the on-sight key works only at a stand
      Given the train runs at 5 km/h in CTCS-3 FS
      When the driver presses the on-sight key
      Then the mode stays FS
      When the driver stops the train
      And the bench waits the response time
      And the driver presses the on-sight key
      Then the mode is OS

    Scenario: After passing the EoA on sight, V_NVSUPOVTRP is 40 km/h, and no distance or time ends the run
      Given the train stands in CTCS-3 FS
      And the RBC sends an MA to 100 m ahead
      And the onboard is led into CTCS-3 OS
      When the driver aims for 25 km/h
      Then the mode stays OS for 260 s
      And the permitted speed is 40 km/h
      And no brake is applied
      And the train's speed is above 24 km/h

    Scenario: M_NVDERUN forbids a new driver ID on the move
      Given the train runs at 10 km/h in CTCS-3 OS
      When the driver enters "7654321" as the driver ID
      And the driver presses the view data key
      Then the data view shows the usual driver ID
      When the driver stops the train
      And the bench waits the response time
      And the driver enters "7654321" as the driver ID
      And the driver presses the view data key
      Then the data view shows "7654321" as the driver ID

    Scenario: M_NVCONTACT is the service brake, and T_NVCONTACT is 20 s
      Given the train runs at 80 km/h in CTCS-3 FS
      When the RBC falls silent
      Then the full service brake is applied after 20 s
      And the emergency brake stays released

    Scenario: D_NVPOTRP is 0, so PT allows no more reversing than any other mode
      Given the train stands in CTCS-3 PT
      And the direction handle is set to backward
      And the emergency brake is released
      When the train is pushed 6 m backward
      Then the emergency brake is applied
