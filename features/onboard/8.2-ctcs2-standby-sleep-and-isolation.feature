Feature: CTCS-2 SB, SL and IS

  @onboard:8.2.1 @onboard:8.2.4.1
  Rule: SB holds the train with the full service brake

    Scenario: The brake lasts until the mission starts
      Given the train stands in CTCS-2 SB
      Then the full service brake stays applied for 5 s
      And the emergency brake stays released
      When the driver presses the start key
      And the mode is PS
      And the driver presses the release key
      Then the full service brake is released

  @onboard:8.2.4.2
  Rule: Standstill protection works in SB

    Scenario Outline: A push <way> brings the emergency brake beyond 5 m
      Given the train stands in CTCS-2 SB
      When the train is pushed 4.5 m <way>
      Then the emergency brake stays released
      When the train is pushed 1 m <way>
      Then the emergency brake is applied

      Examples:
        | way      |
        | forward  |
        | backward |

  @onboard:8.2.4.3
  Rule: SB takes no TSR

    Scenario: A TSR read in SB does not bind the mission, and one read in PS does
      Given the train stands in CTCS-2 SB
      When a balise group sends a CTCS-2 TSR of 20 km/h
      And the driver presses the start key
      And the mode is PS
      Then the permitted speed is 45 km/h for 3 s
      When the driver brings the speed to 15 km/h
      And a balise group sends a CTCS-2 TSR of 20 km/h
      Then the permitted speed is 20 km/h

  @onboard:8.9.1
  Rule: SL supervises nothing but keeps track of the position and the level, and the onboard can lead again once its cab is opened

    Scenario Outline: A sleeping onboard is hauled <way> under code H, and then takes over
      Given the train stands in CTCS-2 SL
      When the rails carry code H
      And the driver aims for 60 km/h <way>
      Then no brake stays applied for 20 s
      When the driver stops the train
      And the rails carry code L
      And the sleep signal is removed
      And the cab is opened
      Then the mode is SB
      When the driver completes the start of mission at CTCS-2
      And the driver presses the start key
      Then the mode is PS

      Examples:
        | way      |
        | forward  |
        | backward |

    Scenario: The next mission knows the group that was passed asleep, and the distance run from it
      Given the train runs at 35 km/h in CTCS-2 SL
      And the train passes the next balise group
      And the driver stops the train at 300 m ahead
      And the sleep signal is removed
      And the mode is SB within 2 times the response time
      When the cab is opened
      And the driver completes the start of mission at CTCS-2
      And the driver enters "CTCS-3" as the level
      And the bench waits the response time
      And the driver completes the start of mission at CTCS-3
      Then the onboard reports where the train stands in mode SB

    Scenario Outline: After <information>, the onboard that fell asleep at CTCS-2 wakes at <level>
      Given the train runs at 30 km/h in CTCS-2 SL
      When a balise group sends <information>
      And the driver stops the train at 150 m ahead
      And the sleep signal is removed
      And the cab is opened
      Then the mode is SB
      And the level is <level> for 2 s

      Examples:
        | information                                      | level  |
        | a level transition order to CTCS-3 at 80 m ahead | CTCS-3 |
        | nothing special                                  | CTCS-2 |

    Scenario: An absolute stop brakes the train once the onboard leads, and not while it sleeps
      Given the train runs at 20 km/h in CTCS-2 SL
      When a balise group sends an absolute stop
      Then no brake stays applied for 2 s
      When the driver stops the train
      And the sleep signal is removed
      And the cab is opened
      And the driver completes the start of mission at CTCS-2
      And the driver presses the start key
      And the mode is PS
      And a balise group sends an absolute stop
      Then the emergency brake is applied

  @onboard:8.10.1
  Rule: IS gives no brake, no traction cut-off and no neutral section signal

    Scenario: Every command that was on goes off
      Given the train runs at 30 km/h in CTCS-2 FS
      And a balise group sends a neutral section from 40 m ahead to 400 m ahead
      And the neutral section command is applied within 10 s
      And the ATP neutral section selection is applied
      And the cab signal changes to code H
      And the emergency brake is applied
      And the train is at a standstill within 20 s
      When the isolation switch is set to isolate
      Then no brake is applied
      And the traction cut-off is released
      And the neutral section command is released
      And the ATP neutral section selection is released

  @onboard:8.10.4
  Rule: IS does not supervise the train

    Scenario: The train passes a signal at stop, and the onboard comes back when switched to run
      Given the line is equipped for CTCS-2
      And the train stands in CTCS-2 FS
      When the isolation switch is set to isolate
      And the bench waits the response time
      And signal 1 is at stop
      And the driver aims for 100 km/h
      Then no brake stays applied until 50 m beyond signal 1
      When the driver stops the train
      And the isolation switch is set to run
      And the onboard is switched off
      And the bench waits 2 s
      And the onboard is switched on
      Then the mode is SB within the declared start_up_s plus the response time

  @onboard:8.10.5
  Rule: IS heeds no TSR

    Scenario: The train runs through a TSR, and the onboard comes back when switched to run
      Given the line has a TSR of 45 km/h from 200 m before signal 1 to signal 2
      And the train stands in CTCS-2 FS
      When the isolation switch is set to isolate
      And the bench waits the response time
      And the next balise group holds a CTCS-2 TSR of 20 km/h
      And the driver aims for 100 km/h
      Then no brake stays applied until 300 m beyond signal 1
      When the driver stops the train
      And the isolation switch is set to run
      And the onboard is switched off
      And the bench waits 2 s
      And the onboard is switched on
      Then the mode is SB within the declared start_up_s plus the response time

  @onboard:8.10.6
  Rule: IS heeds no linking

    Scenario: The train misses an announced group, and the onboard comes back when switched to run
      Given the balise groups link each other with the emergency brake for a lost group
      And the train stands in CTCS-2 FS
      When the isolation switch is set to isolate
      And the bench waits the response time
      And the next balise group is missing
      And the driver aims for 100 km/h
      Then no brake stays applied until 400 m beyond signal 1
      When the driver stops the train
      And the isolation switch is set to run
      And the onboard is switched off
      And the bench waits 2 s
      And the onboard is switched on
      Then the mode is SB within the declared start_up_s plus the response time

  @onboard:8.10.7
  Rule: IS does not react to a failed track circuit

    Scenario: The train runs without a code, and the onboard comes back when switched to run
      Given the line is equipped for CTCS-2
      And the train stands in CTCS-2 FS
      When the isolation switch is set to isolate
      And the bench waits the response time
      And the rails carry no code
      And the driver aims for 100 km/h
      Then no brake stays applied until 100 m ahead
      When the driver stops the train
      And the isolation switch is set to run
      And the onboard is switched off
      And the bench waits 2 s
      And the onboard is switched on
      Then the mode is SB within the declared start_up_s plus the response time
