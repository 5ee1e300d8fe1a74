Feature: The basic functions of CTCS

  The general provisions bind every level. They give no figures, so margins and distances are the onboard standard's.

  @general:4.2.1.1
  Rule: No train runs without a movement authority

    Scenario Outline: A train that has none yet is not let go at <level>
      Given the train stands in <level> SB
      When the direction handle is set to forward
      And the train is pushed 7 m forward
      Then the emergency brake is applied

      Examples:
        | level  |
        | CTCS-3 |
        | CTCS-2 |

    Scenario: A train is stopped before its authority ends
      Given the train runs at 80 km/h in CTCS-3 FS
      When the RBC sends an MA to 1200 m ahead
      Then no brake stays applied for 5 s
      And the train stops short of the EoA

    Scenario: It is stopped there even if its service brake does nothing
      Given the train runs at 40 km/h in CTCS-3 FS
      And the train does not respond to the service brake
      When the RBC sends an MA to 500 m ahead
      Then the train stops short of the EoA

    Scenario: At CTCS-2 the authority ends at the signal at stop
      Given signal 2 is at stop
      And the train runs at 60 km/h in CTCS-2 FS
      When the train runs to 700 m before signal 2
      Then the train stops short of signal 2

    Scenario: A train whose authority is taken away is stopped
      Given the train runs at 80 km/h in CTCS-3 FS
      When the RBC sends an unconditional emergency stop
      Then the emergency brake is applied until the train stands

  @general:4.2.1.2.a
  Rule: The speed that a route allows is not exceeded

    Scenario Outline: Each brake comes in time for <route>
      Given signal 5 is clear for <route>
      And the train runs at 110 km/h in CTCS-2 FS
      When the train runs to 1500 m before signal 5
      And the train does not respond to the service brake
      Then the full service brake comes in time for <SBI> km/h at signal 5, and not far too early
      And the emergency brake comes in time for <EBI> km/h at signal 5, and not far too early

      Examples:
        | route             | SBI | EBI |
        | a side route      | 50  | 55  |
        | a fast side route | 85  | 90  |

  @general:4.2.1.2.b
  Rule: The speed that the line is built for is not exceeded

    Scenario: The line speed is enforced
      Given the line speed is 100 km/h
      And the train runs at 97 km/h in CTCS-3 FS
      When the driver brings the indicated speed to 104 km/h
      Then no brake stays applied
      When the driver brings the indicated speed to 106 km/h
      Then the full service brake is applied
      And the train's speed is below 100 km/h within 120 s

  @general:4.2.1.2.c
  Rule: The speed that the train is built for is not exceeded

    Scenario: On a faster line the train's own top speed is enforced
      Given the line speed is 600 km/h
      And the train runs at 60 km/h in CTCS-3 FS
      Then the permitted speed is the train's declared top speed
      When the RBC sends an MA to 32000 m ahead
      And the driver brings the indicated speed to the permitted speed
      Then no brake stays applied
      When the driver brings the indicated speed to 6 km/h over the permitted speed
      Then the full service brake is applied

  @general:4.2.1.2.d
  Rule: Temporary and emergency speed limits are not exceeded

    Background:
      Given the train runs at 100 km/h in CTCS-3 FS

    Scenario: Each brake comes in time for a limit announced ahead
      When the RBC sends a TSR of 45 km/h from 1400 m ahead to 1800 m ahead
      And the train does not respond to the service brake
      Then the full service brake comes in time for 50 km/h at the start of the TSR, and not far too early
      And the emergency brake comes in time for 55 km/h at the start of the TSR, and not far too early

    Scenario: A limit put on the track under the train brakes it at once
      Then no brake stays applied
      When the RBC sends a TSR of 45 km/h
      Then some brake is applied
      And the train's speed is below 50 km/h within 120 s

  @general:4.2.1.2.e
  Rule: The limits of other railway equipment are not exceeded

    Scenario: Each brake comes in time for a short limit, as over a bridge or a crossing
      Given the line speed is 60 km/h from 3500 m ahead to 3550 m ahead
      And the train runs at 100 km/h in CTCS-3 FS
      When the train runs to 1300 m before the start of the speed limit
      And the train does not respond to the service brake
      Then the full service brake comes in time for 65 km/h at the start of the speed limit, and not far too early
      And the emergency brake comes in time for 70 km/h at the start of the speed limit, and not far too early

  @general:4.2.1.3
  Rule: A train is kept from rolling away

    Scenario Outline: With the handle at <handle>, a train that rolls <way> at <level> is braked
      Given the train stands in <level> <mode>
      And the direction handle is set to <handle>
      Then the emergency brake stays released
      When the train is pushed 6 m <way>
      Then the emergency brake is applied

      Examples:
        | level  | mode | handle  | way      |
        | CTCS-3 | FS   | neutral | forward  |
        | CTCS-3 | FS   | forward | backward |
        | CTCS-3 | FS   | neutral | backward |
        | CTCS-2 | PS   | forward | backward |
        | CTCS-2 | PS   | neutral | forward  |
        | CTCS-2 | PS   | neutral | backward |

  @general:4.2.1.4
  Rule: Some slip and slide leaves the protection as it was, and the wheel diameter can be corrected

    Scenario Outline: While a wheel reads 15% <way>, the limit is enforced at the true speed
      The limit is lowered while the wheel is still out, so that neither traction nor brakes bear on the result.

      Given the line speed is 80 km/h
      And the train runs at 78 km/h in CTCS-3 FS
      When wheel sensor 1 reads 15% <way>, building up over 4 s for 6 s
      Then no brake stays applied for 6 s
      And the DMI shows the train's speed within 0 s
      When the RBC sends a TSR of 70 km/h
      Then the full service brake is applied

      Examples:
        | way  |
        | high |
        | low  |

    Scenario: Worn wheels give the true speed once their diameter is entered
      Given every wheel has the smallest declared diameter
      And the train stands in CTCS-2 SB
      When the driver enters the smallest declared diameter for every wheel
      And the driver presses the start key
      And the mode is PS
      And the driver brings the speed to 40 km/h
      Then the speed shown is true to 2%

  @general:4.2.2.1
  Rule: The train's speed, the permitted speed, the target speed and the target distance are shown

    Scenario: All four are shown on the way to a lower limit
      Given the line speed is 120 km/h
      And the train runs at 100 km/h in CTCS-3 FS
      When the RBC sends a TSR of 60 km/h from 1500 m ahead
      Then the DMI shows the train's speed
      And the permitted speed is 120 km/h
      When the permitted speed is below 115 km/h within 60 s
      Then the target speed is 60 km/h
      And the target is at the start of the TSR

  @general:4.2.2.2
  Rule: Overspeed, braking, leave to release and faults are indicated as they arise

    Background:
      Given the train runs at 38 km/h in CTCS-3 OS

    Scenario: Overspeed, the brake and its release follow one another
      Then the overspeed light stays off
      And the DMI shows no brake icon
      When the driver brings the indicated speed to 43 km/h
      Then the overspeed light is on
      When the driver brings the indicated speed to 46 km/h
      Then the DMI shows the service brake icon
      And the DMI does not ask the driver to press the release key for 0.2 s
      When the train's speed is below 38 km/h within 120 s
      Then the DMI asks the driver to press the release key

    Scenario: A fault brings an alarm
      Then the DMI does not report a BTM failure
      When both channels of the BTM fail
      Then the DMI reports a BTM failure

  @general:4.2.2.4
  Rule: Train data is entered through a dialogue, which checks that it is valid

    Scenario Outline: "<wrong>" is refused as the <entry>, and the usual value is taken
      Given the onboard has started up
      And the driver answers the DMI until it asks for the <entry>
      When the driver enters "<wrong>" as the <entry>
      Then the DMI asks the driver to enter the <entry> for 2 times the response time
      When the driver enters the usual <entry>
      Then the DMI no longer asks the driver to enter the <entry>

      Examples:
        | entry          | wrong           |
        | number of cars | 0               |
        | number of cars | 99              |
        | train number   | G12345678901234 |

  @general:4.2.3.1
  Rule: The equipment tests itself at power-up, and goes on checking while it runs

    Scenario: A sound onboard passes at power-up
      Given the cab is opened
      When the onboard is switched on
      Then the DMI reports a passed self-test within the declared start_up_s plus the response time

    Scenario: A fault that is there at power-up is found
      Given both channels of the BTM fail
      And the cab is opened
      When the onboard is switched on
      Then the DMI reports a failed self-test within the declared start_up_s plus the response time

    Scenario Outline: A fault of the <unit> that arises on the way is found
      Given the train runs at 30 km/h in CTCS-3 FS
      Then the DMI or the recorder does not report a fault of the <unit>
      When channel 1 of the <unit> fails
      Then the DMI or the recorder reports a fault of the <unit>

      Examples:
        | unit              |
        | main control unit |
        | odometry unit     |
        | BTM               |

  @general:4.2.3.2
  Rule: Key data and key actions are recorded, and can be read from outside

    Scenario: A stop order, the brake and the driver's answer are recorded and can be fetched
      Given the train runs at 30 km/h in CTCS-3 FS
      When the RBC sends an unconditional emergency stop
      Then the recorder logs the received message
      And the recorder logs the brake command
      When the DMI asks the driver to press the trip acknowledgement key within 30 s
      And the driver presses the trip acknowledgement key
      Then the recorder logs the driver action
      When a remote download of the records is requested
      Then the download holds the last 10 entries that were logged within 60 s
