Feature: Driver priority and equipment priority

  @onboard:6.9.2.1
  Rule: FS gives the equipment priority, at CTCS-3 only until a curve to a stop falls under 40 km/h; other modes give it to the driver

    Scenario: Priority passes to the driver at 40 km/h on the way to a stop
      Given the train runs at 60 km/h in CTCS-3 FS
      And the driver keeps under the permitted speed
      Then the DMI shows equipment brake priority
      When the RBC sends an MA to 600 m ahead
      And the permitted speed is below 46 km/h within 60 s
      Then the DMI shows equipment brake priority within 0 s
      When the permitted speed is below 39 km/h within 20 s
      Then the DMI shows driver brake priority

    Scenario: Priority stays with the equipment on the way to a limit that is not a stop
      Given the train runs at 60 km/h in CTCS-3 FS
      And the driver keeps under the permitted speed
      When the RBC sends a TSR of 20 km/h from 600 m ahead
      Then the DMI shows equipment brake priority until the start of the TSR
      And the permitted speed is 20 km/h

    Scenario Outline: Outside FS the driver has priority
      Given the train runs at 20 km/h in CTCS-3 <mode>
      Then the DMI shows driver brake priority for 2 s

      Examples:
        | mode |
        | OS   |
        | CO   |
        | SH   |

  @onboard:6.9.2.2
  Rule: With driver priority, the service brake is offered for release under the permitted speed, and goes on the key

    Scenario: The key does nothing while the train is too fast, and is needed afterwards
      Given the train runs at 38 km/h in CTCS-3 CO
      And the train does not respond to the service brake
      And the driver brings the indicated speed to 46 km/h
      And the full service brake is applied
      And the driver brings the indicated speed to 41 km/h
      When the driver presses the release key
      Then the full service brake stays applied
      And the DMI does not ask the driver to press the release key
      When the driver brings the indicated speed to 39 km/h
      Then the DMI asks the driver to press the release key
      And the full service brake stays applied for 3 s
      When the driver presses the release key
      Then no brake is applied

  @onboard:6.9.2.3
  Rule: With equipment priority, the service brake goes by itself under the permitted speed

    Scenario: The brake stays over the permitted speed and goes under it
      Given the line speed is 80 km/h
      And the train runs at 78 km/h in CTCS-3 FS
      And the train does not respond to the service brake
      And the driver brings the indicated speed to 86 km/h
      And the full service brake is applied
      When the driver brings the indicated speed to 81 km/h
      Then some brake stays applied
      When the driver brings the indicated speed to 79 km/h
      Then no brake is applied

  @onboard:6.9.2.4
  Rule: With equipment priority, a braking curve first brings the weaker steps of the service brake

    Scenario: A weaker step comes before the full service brake
      Given the train runs at 120 km/h in CTCS-3 FS
      When the RBC sends a TSR of 60 km/h from 1500 m ahead
      Then service brake 1 is applied before the front passes the start of the TSR
      And the full service brake stays released for 0.2 s

  @onboard:6.9.2.5
  Rule: Driver priority under a ceiling: the service brake comes at the SBI, and the driver releases it

    Scenario: Brake, slowing and release in OS
      Given the train runs at 38 km/h in CTCS-3 OS
      When the driver brings the indicated speed to 44 km/h
      Then no brake stays applied
      When the driver brings the indicated speed to 46 km/h
      Then the full service brake is applied
      And the DMI asks the driver to press the release key within 20 s plus the response time
      And the full service brake stays applied
      When the driver aims for 20 km/h
      And the driver presses the release key
      Then no brake is applied

  @onboard:6.9.2.6
  Rule: Driver priority under a ceiling: the emergency brake comes at the EBI, and the driver releases it after the stop

    Scenario: Brake, stop and release in OS
      Given the train runs at 38 km/h in CTCS-3 OS
      And the train does not respond to the service brake
      When the driver brings the indicated speed to 49 km/h
      Then the emergency brake stays released
      When the driver brings the indicated speed to 51 km/h
      Then the emergency brake is applied until the train stands
      And the emergency brake stays applied for 5 s
      When the driver presses the release key
      Then no brake is applied

  @onboard:6.9.2.7
  Rule: Driver priority on a curve: the service brake comes at the SBI with no weaker step first, and the driver releases it

    Scenario: Brake and release on the way to the EoA in CO
      Given the train runs at 38 km/h in CTCS-3 CO
      When the RBC sends an MA to 400 m ahead, a call-on area
      Then the full service brake comes in time for 0 km/h at the declared service_safety_distance_m before the EoA, and not far too early
      And the emergency brake stays released for 0 s
      And the full service brake stays applied until the train stands
      And the full service brake stays applied for 3 s
      When the RBC sends an MA, a call-on area
      And the DMI asks the driver to press the release key
      And the driver presses the release key
      Then no brake is applied

    Scenario: No weaker step comes first
      Given the train runs at 38 km/h in CTCS-3 CO
      When the RBC sends an MA to 400 m ahead, a call-on area
      And service brake 1 is applied within 60 s
      Then the full service brake is applied

  @onboard:6.9.2.8
  Rule: Driver priority on a curve: the emergency brake comes at the EBI, and the driver releases it after the stop

    Scenario: Brake, stop and release on the way to the EoA in CO
      Given the train runs at 38 km/h in CTCS-3 CO
      And the train does not respond to the service brake
      When the RBC sends an MA to 400 m ahead, a call-on area
      Then the emergency brake comes in time for 0 km/h at the declared emergency_safety_distance_m before the EoA, and not far too early
      And the emergency brake stays applied until the train stands
      And the emergency brake stays applied for 5 s
      When the driver presses the release key
      Then the emergency brake is released

  @onboard:6.9.2.9
  Rule: Equipment priority under a ceiling: the service brake comes at the SBI, and goes by itself

    Scenario: Brake and release with no key
      Given the line speed is 120 km/h
      And the train runs at 117 km/h in CTCS-3 FS
      When the driver brings the indicated speed to 124 km/h
      Then the full service brake stays released
      When the driver brings the indicated speed to 126 km/h
      Then the full service brake is applied
      And no brake is applied within 20 s plus the response time
      And the train's speed is above 100 km/h

  @onboard:6.9.2.10
  Rule: Equipment priority under a ceiling: the emergency brake comes at the EBI, and the driver releases it after the stop

    Scenario: Brake, stop and release
      Given the line speed is 60 km/h
      And the train runs at 58 km/h in CTCS-3 FS
      And the train does not respond to the service brake
      When the driver brings the indicated speed to 69 km/h
      Then the emergency brake stays released
      When the driver brings the indicated speed to 71 km/h
      Then the emergency brake is applied until the train stands
      And the emergency brake stays applied for 5 s
      When the driver presses the release key
      Then no brake is applied

  @onboard:6.9.2.11
  Rule: Equipment priority on a curve: weaker steps come first, the full service brake at the SBI, and all go by themselves

    Scenario: The steps come in turn, and go when the curve does
      Given the train runs at 120 km/h in CTCS-3 FS
      And the train does not respond to the service brake
      When the RBC sends a TSR of 45 km/h from 1600 m ahead
      Then service brake 1 is applied before the front passes the start of the TSR
      And the full service brake stays released for 0.2 s
      And the full service brake comes in time for 50 km/h at the start of the TSR, and not far too early
      When the RBC sends a TSR revocation
      Then the full service brake is released

  @onboard:6.9.2.12
  Rule: Equipment priority on a curve: the emergency brake comes at the EBI, and the driver releases it after the stop

    Scenario: Brake, stop and release on the way to a lower limit
      Given the train runs at 120 km/h in CTCS-3 FS
      And the train does not respond to the service brake
      When the RBC sends a TSR of 45 km/h from 1600 m ahead
      Then the emergency brake comes in time for 55 km/h at the start of the TSR, and not far too early
      And the emergency brake stays applied until the train stands
      And the emergency brake stays applied for 5 s
      When the driver presses the release key
      Then no brake is applied
