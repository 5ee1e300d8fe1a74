Feature: The onboard's overall protection functions

  @onboard:6.1.2
  Rule: The onboard keeps one continuous curve to the target, from train data, MA and track data, and enforces it

    Scenario: The permitted speed falls steadily, and a train that ignores it is braked
      Given the line speed is 160 km/h
      And the train runs at 156 km/h in CTCS-3 FS
      When the RBC sends an MA to 4000 m ahead
      Then the permitted speed is 160 km/h
      And the permitted speed is below 150 km/h before the front passes the EoA
      And the permitted speed is above 140 km/h
      And the permitted speed is below 80 km/h before the front passes the EoA
      And the permitted speed is above 70 km/h
      And the train stops short of the EoA

    Scenario Outline: The curve fits the train's brakes and the gradient
      Given the gradient is <gradient> per mille
      And the train runs at 100 km/h in CTCS-3 FS
      And the train does not respond to the service brake
      When the RBC sends an MA to <distance> m ahead, linking
      Then the full service brake comes in time for 0 km/h at the EoA, and not far too early

      Examples:
        | gradient | distance |
        | -30      | 2000     |
        | 20       | 1200     |

  @onboard:6.1.4
  Rule: Equipment priority is the normal way of working

    Scenario: In FS the equipment has priority, and takes its own brake off
      Given the train runs at 100 km/h in CTCS-3 FS
      Then the DMI shows equipment brake priority
      When the RBC sends a TSR of 90 km/h from 900 m ahead
      Then some brake is applied before the front passes the start of the TSR
      And no brake is applied within 20 s

  @onboard:6.1.5
  Rule: The onboard brakes with the service or the emergency brake, and the driver can take the latter off only at a stand

    Scenario: Both brakes are used, and the emergency brake outlasts every key until the stop
      Given the line speed is 60 km/h
      And the train runs at 58 km/h in CTCS-3 FS
      And the train does not respond to the service brake
      When the driver brings the indicated speed to 66 km/h
      Then the full service brake is applied
      When the driver brings the indicated speed to 71 km/h
      Then the emergency brake is applied
      When the train's speed is below 30 km/h within 30 s
      And the driver presses the release key
      Then the emergency brake stays applied until the train stands
      And the emergency brake stays applied for 5 s
      When the driver presses the release key
      Then the emergency brake is released

  @onboard:6.1.6
  Rule: The onboard has standstill, roll-away and reverse protection

    Scenario Outline: Each brakes after 5 m and not before
      Given the train stands in CTCS-3 <mode>
      And the direction handle is set to <handle>
      When the train is pushed 4 m <way>
      Then the emergency brake stays released
      When the train is pushed 2 m <way>
      Then the emergency brake is applied

      Examples:
        | mode | handle   | way      |
        | SB   | forward  | forward  |
        | FS   | neutral  | forward  |
        | FS   | backward | backward |
