Feature: The onboard at CTCS-2

  Where the technical conditions give no figure, the onboard standard's holds.

  @ctcs2:5.2.1
  Rule: The DMI shows the speeds and the target, and indicates overspeed, braking, leave to release and faults

    Scenario: Speed, permitted speed, target speed and target distance
      Given the line is equipped for CTCS-2 up to 120 km/h
      And signal 3 is at stop
      And the train runs at 60 km/h in CTCS-2 FS
      Then the DMI shows the train's speed
      And the permitted speed is 120 km/h
      And the target speed is 0 km/h
      And the target is at signal 3

    Scenario: Overspeed by sound and light, each brake, and leave to release
      Given the train runs at 43 km/h in CTCS-2 PS
      And the train does not respond to the service brake
      Then the overspeed light stays off
      And the DMI shows no brake icon
      When the driver brings the indicated speed to 48 km/h
      Then the overspeed light is on
      And the overspeed sound is on
      When the driver brings the indicated speed to 51 km/h
      Then the DMI shows the service brake icon
      When the driver brings the indicated speed to 56 km/h
      Then the DMI shows the emergency brake icon
      When the train is at a standstill within 120 s
      Then the DMI asks the driver to press the release key

    Scenario: A fault
      Given the train runs at 30 km/h in CTCS-2 PS
      Then the DMI does not report an odometry failure
      When both channels of the odometry unit fail
      Then the DMI reports an odometry failure

  @ctcs2:5.2.2
  Rule: The driver can enter the train's parameters and see them, and both values and procedure are checked

    Scenario: An entry is taken and shown
      Given the train stands in CTCS-2 SB
      When the driver enters "D4321" as the train number
      And the driver presses the view data key
      Then the data view shows "D4321" as the train number

    Scenario Outline: A train of <cars> cars is not believed
      Given the train stands in CTCS-2 SB
      When the driver enters "<cars>" as the number of cars
      And the driver presses the view data key
      Then the data view shows the usual number of cars

      Examples:
        | cars |
        | 0    |
        | 99   |

    Scenario: The wheel diameter can be changed at a standstill
      Given the train stands in CTCS-2 SB
      When the driver enters the smallest declared diameter for wheel 1
      And the driver presses the view data key
      Then the data view shows the smallest declared diameter for wheel 1

    Scenario: The wheel diameter cannot be changed under a running train
      Given the train runs at 30 km/h in CTCS-2 PS
      When the driver enters the smallest declared diameter for wheel 1
      And the driver presses the view data key
      Then the data view shows the largest declared diameter for wheel 1

  @ctcs2:5.2.5
  Rule: New information is shown within 3.5 s, and overspeed brings the brake within 2 s

    Scenario: A new code is shown
      Given the train runs at 30 km/h in CTCS-2 FS
      When signal 2 is at stop
      Then the DMI shows code U as the cab signal within 3.5 s

    Scenario: The target that a new code gives is shown
      Given the train runs at 30 km/h in CTCS-2 FS
      When signal 2 is at stop
      Then the target is at signal 2 within 3.5 s

    Scenario: A limit from a balise group is shown
      Given the train runs at 30 km/h in CTCS-2 FS
      When a balise group sends a CTCS-2 TSR of 60 km/h
      Then the permitted speed is 60 km/h within 3.5 s

    Scenario Outline: The time to <brake> is measured
      Given the line is equipped for CTCS-2 up to 80 km/h
      And the train runs at 78 km/h in CTCS-2 FS
      And the train does not respond to the service brake
      When the driver brings the indicated speed to <just under> km/h
      Then <brake> follows within 2 s once the speed has risen by 2 km/h

      Examples:
        | just under | brake                  |
        | 84         | the full service brake |
        | 89         | the emergency brake    |

  @ctcs2:5.2.6
  Rule: Overspeed is met by a warning in sound and light, the traction cut-off, the service brake and the emergency brake

    Scenario: A train that goes on gaining speed meets all four
      Given the line is equipped for CTCS-2 up to 80 km/h
      And the train runs at 78 km/h in CTCS-2 FS
      And the train does not respond to the service brake
      Then the overspeed sound stays off
      And the traction cut-off stays released
      When the driver brings the indicated speed to 83 km/h
      Then the overspeed light is on
      And the overspeed sound is on
      When the driver brings the indicated speed to 86 km/h
      Then the traction cut-off is applied
      And the full service brake is applied
      When the driver brings the indicated speed to 91 km/h
      Then the emergency brake is applied

  @ctcs2:5.2.7
  Rule: Over the limit of either brake, traction is cut and that brake slows or stops the train

    Background:
      Given the train runs at 43 km/h in CTCS-2 PS

    Scenario: The service brake's limit
      When the driver brings the indicated speed to 49 km/h
      Then no brake stays applied
      When the driver brings the indicated speed to 51 km/h
      Then the full service brake is applied
      And the traction cut-off is applied
      And the train's speed is below 45 km/h within 120 s

    Scenario: The emergency brake's limit
      Given the train does not respond to the service brake
      When the driver brings the indicated speed to 54 km/h
      Then the emergency brake stays released
      When the driver brings the indicated speed to 56 km/h
      Then the emergency brake is applied
      And the traction cut-off is applied until the train stands

  @ctcs2:5.2.8
  Rule: The driver can release the service brake only under the permitted speed, and the emergency brake, which also applies on loss of power, only at a stand

    Background:
      Given the train runs at 43 km/h in CTCS-2 PS
      And the train does not respond to the service brake

    Scenario: The release key does nothing at 46 km/h, and works at 44 km/h
      Given the driver brings the indicated speed to 51 km/h
      And the full service brake is applied
      When the driver brings the indicated speed to 46 km/h
      And the driver presses the release key
      Then the full service brake stays applied
      When the driver brings the indicated speed to 44 km/h
      And the bench waits the response time
      And the driver presses the release key
      Then no brake is applied

    Scenario: Nothing that the driver does takes the emergency brake off a moving train
      Given the driver brings the indicated speed to 56 km/h
      And the emergency brake is applied
      When the train's speed is below 35 km/h within 120 s
      And the driver presses the release key
      And the driver presses the vigilance key
      And the driver presses the start key
      And the driver presses the on-sight key
      Then the emergency brake stays applied until the train stands
      When the bench waits 2 times the response time
      And the driver presses the release key
      Then the emergency brake is released

    Scenario: The emergency brake applies when its line loses power
      Then the emergency brake stays released
      When the onboard is switched off
      Then the emergency brake is applied until the train stands

  @ctcs2:5.2.9
  Rule: A set time after a stop, roll-away protection is on by itself, and the driver lifts it before going on

    Background:
      Given the train runs at 20 km/h in CTCS-2 PS
      And the driver stops the train

    Scenario Outline: With the handle left at <handle>, rolling <way> is braked until the driver acts
      Given the direction handle is set to <handle>
      When the bench waits the declared roll_away_arming_s
      And the train is pushed 6 m <way>
      Then some brake is applied for 10 s
      When the direction handle is set to forward
      And the driver presses the release key
      Then no brake is applied

      Examples:
        | handle  | way      |
        | forward | backward |
        | neutral | forward  |
        | neutral | backward |

    Scenario: Once the driver has lifted it the train goes on, and after the next stop it is on again
      Given the direction handle is set to neutral
      And the bench waits the declared roll_away_arming_s
      When the direction handle is set to forward
      And the driver presses the release key
      And no brake is applied
      And the driver aims for 20 km/h
      Then no brake stays applied for 10 s
      And the train's speed is above 0 km/h
      When the driver stops the train
      And the direction handle is set to neutral
      And the bench waits the declared roll_away_arming_s
      And the train is pushed 6 m forward
      Then some brake is applied

  @ctcs2:5.2.10
  Rule: The odometry tells the direction of movement, and measures speed to 2%

    Scenario: The error is measured from 20 to 250 km/h
      Given the train runs at 20 km/h in CTCS-2 FS
      Then the speed shown is true to 2%
      When the driver brings the speed to 120 km/h
      Then the speed shown is true to 2%
      When the driver brings the speed to 245 km/h
      Then the speed shown is true to 2%

    Scenario: The same distance is allowed forward and braked backward
      Given the train stands in CTCS-2 PS
      And the direction handle is set to forward
      When the train is pushed 7 m forward
      Then the emergency brake stays released
      When the train is pushed 7 m backward
      Then the emergency brake is applied

  @ctcs2:5.2.8
  Rule: An emergency brake that a code has brought lasts to the stand, whatever the rails carry by then

    Scenario Outline: In <mode>, HU gives way to <signal>, and a proceed code follows
      Given the train runs at <speed> km/h in CTCS-2 <mode>
      And the cab signal changes to code HU
      And the train does not respond to the service brake
      And the rails carry <signal>
      And the emergency brake is applied within 4.8 s plus the response time
      When the rails carry code L
      And the driver presses the release key
      Then the emergency brake stays applied until the train stands

      Examples:
        | mode | speed | signal  |
        | FS   | 60    | no code |
        | CS   | 70    | code H  |
        | PS   | 43    | code H  |
