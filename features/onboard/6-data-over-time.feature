Feature: Orders and data that come in parts, or outlast their use

  @onboard:6.5.1.9
  Rule: An order that is bound to a place is carried out once

    Scenario: A level border that lies behind does not undo the driver's later choice
      Given the train runs at 30 km/h in CTCS-2 PS
      And a balise group sends an order to open the session with the RBC
      And the onboard establishes a session with the RBC
      And the RBC sends a level transition order to CTCS-3 at 100 m ahead
      And the RBC sends an MA
      And the level is CTCS-3 before the front passes 60 m beyond the level border
      And the driver stops the train
      When the driver enters "CTCS-2" as the level
      Then the level is CTCS-2 for 5 s

    Scenario: Nor does an order to CTCS-2 that was carried out in SB
      Given the train stands in CTCS-3 SB
      And a balise group sends a level transition order to CTCS-2
      And the level is CTCS-2
      When the driver enters "CTCS-3" as the level
      Then the level is CTCS-3 for 5 s

  @onboard:6.3.2.11
  Rule: The stored description and the one that comes with an MA must together reach its end

    Scenario Outline: A description that ends 1 m short is not enough
      Given the train stands in CTCS-3 OS
      And mark A is 600 m ahead
      When the RBC sends a bare MA to mark A, gradients to <gradients>, a speed profile to <speeds>
      Then the mode stays OS
      When the RBC sends a bare MA to mark A, gradients to mark A, a speed profile to mark A
      Then the mode is FS

      Examples:
        | gradients         | speeds            |
        | 1 m before mark A | mark A            |
        | mark A            | 1 m before mark A |

  @onboard:6.7.3
  Rule: A lower limit holds until the rear has left it, also when a newer profile begins beyond it

    Scenario: The profile is sent again from a group beyond the end of the limit
      Given mark A is 1000 m ahead
      And the line speed is 40 km/h to 50 m before mark A
      And the train runs at 36 km/h in CTCS-3 FS
      And the train runs to 60 m beyond mark A
      When the RBC sends an MA
      Then the permitted speed stays 40 km/h until the train's length less 80 m beyond mark A
      And the permitted speed is above 40 km/h before the front passes the train's length plus 50 m beyond mark A

  @onboard:6.5.2.4
  Rule: A telegram of another language version is an error that is recorded and reported

    Scenario: In FS
      Given the train runs at 30 km/h in CTCS-3 FS
      When a balise group sends nothing special, in language version 2.0
      Then the recorder logs the balise error
      And the onboard sends an error report

  @onboard:7.5.5.2.g
  Rule: A plain text is shown over the length that it names

    Scenario: It goes after 200 m
      Given the train stands in CTCS-3 FS
      And mark A is 200 m beyond the last balise group
      When the RBC sends the plain text "Works ahead", with "L_TEXTDISPLAY" overwritten by 200
      And the driver aims for 30 km/h
      Then the DMI shows the text "Works ahead" until 30 m before mark A
      And the DMI no longer shows the text "Works ahead" before the front passes 80 m beyond mark A

  @onboard:7.5.7
  Rule: Table 4: FS shows the brake icon for any brake command

    Scenario: Service brake 1 on the curve to the EoA
      Given the train runs at 100 km/h in CTCS-3 FS
      And the DMI shows no brake icon
      When the RBC sends an MA to 2000 m ahead
      And service brake 1 is applied before the front passes the EoA
      Then the DMI shows the service brake icon

  @onboard:6.4.4
  Rule: A new wheel diameter counts from when it is entered

    Scenario: It does not move a train that has already run
      Given the train runs at 60 km/h in CTCS-3 FS
      And mark A is the next balise group
      And the train runs to 100 m beyond mark A
      And the journey goes on to CTCS-3 SB
      And the driver completes the start of mission
      When the driver enters the smallest declared diameter for every wheel
      And the bench waits the response time
      And the train is pushed 1 m forward
      Then no brake stays applied
      And the reported position is true to 2% of the distance from the group at mark A

  @onboard:5.3.5.5
  Rule: One dead speed sensor does not stop the train, even if it is dead from power-up

    Scenario: The mission starts and the speed is shown
      Given wheel sensor 1 goes dead
      When the train runs at 30 km/h in CTCS-3 FS
      Then the DMI shows the train's speed
      And no brake stays applied

  @onboard:8.5.4.1
  Rule: Under HB, CO has a fixed ceiling of 40 km/h, also after a curve to a signal

    Scenario: HU gives way to HB again, and the train passes the signal
      Given the line is equipped for CTCS-2
      And the train runs at 36 km/h in CTCS-2 CO
      And the train runs to 300 m beyond signal 1
      And the cab signal changes to code HU
      And the target is at signal 2
      When the cab signal changes to code HB
      Then the permitted speed is 40 km/h until 50 m before signal 2
      And no brake stays applied

  Rule: The speed profile on the DMI is that of the track ahead

    Scenario Outline: A limit goes from it once the train has left it
      Given the train runs at 20 km/h in CTCS-3 <mode>
      And the RBC sends a TSR of 25 km/h from 50 m ahead to 100 m ahead
      And the DMI shows a speed limit of 25 km/h
      When the train runs to the train's length plus 50 m beyond the end of the TSR
      Then the DMI no longer shows a speed limit of 25 km/h

      @onboard:7.4.7
      Examples:
        | mode |
        | CO   |

      @onboard:7.5.7
      Examples:
        | mode |
        | FS   |

  @onboard:6.3.1.5.b
  Rule: A session is opened on a balise group's order, however the one before ended

    Scenario: The RBC hangs up as it acknowledges the end of the session
      Given the train stands in CTCS-3 OS
      And the RBC does not answer a session termination
      And the RBC sends an order to end the session with the RBC
      And the onboard sends a session termination
      When the RBC sends a session end acknowledgement
      And the connection to the RBC is released by it
      And the bench waits the response time
      And a balise group sends an order to open the session with the RBC
      Then the onboard establishes a session with the RBC

  Rule: The brake for a restrictive code goes by itself, also if a better code has come meanwhile

    Scenario Outline: <code> gives way to L5 while the train is braked
      Given the train runs at <speed> km/h in CTCS-3 FS
      And the cab signal changes to code <code>
      And the full service brake is applied
      When the cab signal changes to code L5
      Then the full service brake is released within 40 s
      And the train's speed is above <least> km/h

      @onboard:A.6.a
      Examples:
        | code | speed | least |
        | U    | 110   | 65    |

      @onboard:A.6.b
      Examples:
        | code | speed | least |
        | HU   | 70    | 25    |
