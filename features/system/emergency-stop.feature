Feature: An emergency stop and the recovery from it

  Background:
    Given both RBCs are in service
    And the onboard's train starts in CTCS-3 FS before signal B-XI
    And mark A is on the line at 34000 m
    And the driver aims for 120 km/h

  @rbc:6.10.7
  Rule: A train inside a disaster area is sent an unconditional emergency stop

    Scenario: The RBC knows where it is from the onboard's own report
      Given the train runs to 200 m beyond mark A
      When the onboard sends a position report to the RBC within 30 s
      And disaster area Z1 is active
      Then train 1 receives an unconditional emergency stop

  @rbc:6.10.4
  Rule: An emergency stop is not repeated once the onboard has answered it

    Scenario: The answer is the onboard's own
      Given the train runs to 200 m beyond mark A
      When disaster area Z1 is active
      And the onboard sends an emergency stop acknowledgement with Q_EMERGENCYSTOP = 2 within 10 s
      Then train 1 no longer receives an unconditional emergency stop for 20 s

  @rbc:6.10.2
  Rule: An emergency stop is revoked by its identity

    Scenario: The cause has gone, and the onboard is in PT
      Given the train runs to 200 m beyond mark A
      And disaster area Z1 is active
      And train 1 receives an unconditional emergency stop
      When the train is at a standstill within 120 s
      And disaster area Z1 is quiet
      And the onboard is led into CTCS-3 PT
      And train 1 receives an emergency stop revocation within 20 s
      Then the emergency stop of train 1 is revoked by its identity

  @onboard:7.9.2.4 @onboard:7.9.2.6 @onboard:7.10.3 @onboard:7.10.4.1
  Rule: A tripped train is held by the emergency brake, and goes on through PT

    Scenario: From the trip to OS
      Given the train runs to 200 m beyond mark A
      When disaster area Z1 is active
      And train 1 receives an unconditional emergency stop
      Then the mode is TR
      And the emergency brake is applied until the train stands
      And the DMI asks the driver to press the trip acknowledgement key within 5 s
      When disaster area Z1 is quiet
      And the driver presses the trip acknowledgement key
      Then the mode is PT
      When the driver presses the on-sight key
      Then the mode is OS

  @general:4.2.1.1
  Rule: A train that has been stopped has no authority until the RBC gives it a new one

    The run that follows is the control. It is awaited and not judged, since the clause does not ask that a train go on.

    Scenario: From the stop back to FS, and over the RBC border
      Given the train runs to 200 m beyond mark A
      When disaster area Z1 is active
      Then the mode is TR within 10 s
      And the emergency brake is applied until the train stands
      When the onboard is led into CTCS-3 PT
      And the driver presses the start key
      Then the mode stays PT for 40 s
      When disaster area Z1 is quiet
      And the driver presses the on-sight key
      And the mode is OS
      And the driver aims for 30 km/h
      And the mode is FS before the front passes 2500 m beyond mark A
      And the driver aims for 200 km/h
      And the train's speed is above 199 km/h within 200 s
      And the mode stays FS until 1000 m beyond the RBC border
