Feature: States that are half finished, or left over from something else

  @onboard:7.2.4.1
  Rule: SB goes to OS only with valid train data, which has been confirmed for this mission

    Scenario Outline: The data of the last mission is still held, and the DMI asks for the <entry>
      Given the train stands in CTCS-3 FS
      And the journey goes on to CTCS-3 SB
      And the driver answers the DMI until it asks for the <entry>
      When the driver presses the on-sight key
      Then the mode stays SB
      When the driver completes the start of mission
      And the driver presses the on-sight key
      Then the mode is OS

      Examples:
        | entry          |
        | train number   |
        | number of cars |

  @onboard:6.2.5
  Rule: The start of mission goes on according to the level that the driver selects

    Scenario: Train data without a level starts none
      Given the onboard has started up
      And the driver answers the DMI until it asks for the level
      When the driver enters the usual train number
      And the driver enters the usual number of cars
      And the bench waits the response time
      And the driver presses the on-sight key
      Then the mode stays SB
      When the driver completes the start of mission
      And the driver presses the on-sight key
      Then the mode is OS

  @onboard:6.3.1.3
  Rule: The DMI shows the network as registered only once a terminal has been told so

    Scenario: The network is slow to answer after power-up
      Given the network ignores registrations
      When the onboard has started up
      Then the DMI shows the network as not registered for 5 s
      When the network answers registrations
      And each terminal finds the network
      Then the DMI shows the network as registered within 2 times the response time

  @onboard:5.3.1.2
  Rule: A DMI that loses its link to the main unit clears the platform icon too

    Scenario: The train stands at a platform
      Given the train runs at 20 km/h in CTCS-3 FS
      And a balise group sends a platform on the left from 20 m ahead to 600 m ahead
      And the train runs to 60 m ahead
      And the driver stops the train
      And the bench waits 5 s
      And the DMI shows the platform icon on the left
      When both channels of the DMI fail
      Then the DMI no longer shows the platform icon for 3 s

  @onboard:6.3.3.3
  Rule: A new MA is rejected until every accepted emergency stop has been revoked

    Scenario Outline: Of two conditional stops, number <first> is revoked first
      Given the train stands in CTCS-3 FS
      And the RBC sends a conditional emergency stop number 1 at 200 m ahead
      And the RBC sends a conditional emergency stop number 2 at 150 m ahead
      And the permitted speed is below 60 km/h
      When the RBC sends an emergency stop revocation for number <first>
      And the RBC sends an MA to 5000 m ahead
      Then the permitted speed stays below 60 km/h for 3 s
      When the RBC sends an emergency stop revocation for number <second>
      And the RBC sends an MA to 5000 m ahead
      Then the permitted speed is above 100 km/h

      Examples:
        | first | second |
        | 1     | 2      |
        | 2     | 1      |

  @onboard:7.2.5.2.o
  Rule: An assignment of coordinates that has no group to apply to does no harm

    Scenario: It comes before the train has passed any
      Given the onboard has started up
      And the driver completes the start of mission
      When the RBC sends the nominal orientation for the LRBG
      And the bench waits the response time
      And the RBC sends nothing special, asking for an acknowledgement
      Then the onboard acknowledges that message
      And the mode is SB

  @onboard:7.7.2.2
  Rule: In SL the onboard notes a change of RBC, also while it has a session with the old one

    Scenario: The order does not ask a sleeping onboard to call the new RBC
      Given the train runs at 30 km/h in CTCS-3 SL
      And the driver confirms the offered RBC ID from now on
      And the driver confirms the offered RBC number from now on
      And a balise group sends an order to open the session with the RBC even asleep
      And the onboard establishes a session with the RBC
      When a balise group sends a handover order to RBC 2 at 80 m ahead
      And the driver stops the train at 150 m ahead
      And the sleep signal is removed
      And the cab is opened
      And the driver answers the DMI from now on
      Then the onboard calls RBC 2 within the declared brake_test_s plus 60 s

  Rule: A mode has its own EBI, whatever ceiling had fallen under the train before it stopped

    Scenario Outline: <mode> follows a lost code at 120 km/h
      Given the train runs at 120 km/h in CTCS-2 FS
      And the cab signal changes to no code
      And the train is at a standstill within 90 s
      And the bench waits the response time
      And the driver presses the <key> key
      And the mode is <mode>
      And the driver presses the release key
      When the driver brings the indicated speed to 49 km/h
      Then the emergency brake stays released
      When the driver brings the indicated speed to 51 km/h
      Then the emergency brake is applied

      @onboard:8.6.4
      Examples:
        | mode | key      |
        | OS   | on-sight |

      @onboard:8.7.4.1
      Examples:
        | mode | key      |
        | SH   | shunting |

  @onboard:8.5.4.2
  Rule: Under HU, CO stops the train before the first signal ahead, also if the track sections end there

    Scenario: Only one block is described
      Given the line is equipped for CTCS-2
      And the CTCS-2 line data ends at signal 1
      And the train runs at 38 km/h in CTCS-2 CO
      When the cab signal changes to code HU
      Then the target is at signal 1 for 3 s
      When the train runs to 300 m before signal 1
      Then the train is at a standstill before the front passes signal 1

  @onboard:8.4.10
  Rule: Table 13: FS shows equipment brake priority unless the train is received on a side route

    Scenario: FS is entered under HU, with no other code since the start
      Given the line is equipped for CTCS-2
      And signal 1 is at stop
      And the train stands in CTCS-2 PS
      And the direction handle is set to forward
      When the train is pushed 50 m forward
      And the mode is FS
      Then the DMI shows equipment brake priority

  @onboard:7.7.1
  Rule: SL commands no brake, although the cab was closed in the middle of the brake test

    Scenario: The test had just applied a brake
      Given the onboard has started up
      And the driver answers the DMI until it asks for the brake test key
      And no brake is applied
      And the driver presses the brake test key
      And some brake is applied within the declared brake_test_s
      When the cab is closed
      And the sleep signal is given
      Then the mode is SL
      And no brake is applied within the declared brake_test_s plus the declared brake_feedback_s plus the response time
      And no brake stays applied for 5 s
