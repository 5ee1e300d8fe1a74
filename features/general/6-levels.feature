Feature: How the levels of CTCS work together

  @general:6.b
  Rule: An onboard also works on a line of a lower level

    Scenario: With no radio network, a CTCS-3 onboard supervises a train on a CTCS-2 line
      Given each terminal loses the network
      And signal 2 is at stop
      And the train runs at 60 km/h in CTCS-2 FS
      Then no brake stays applied for 5 s
      And the target is at signal 2
      And the train stops short of signal 2

    Scenario: On a line with codes and no balise data, it gives the cab signal and stops at red
      Given the train runs at 60 km/h in CTCS-2 CS
      When the rails carry code U
      Then the DMI shows code U as the cab signal within 3.5 s
      And no brake stays applied
      When the rails carry code H
      Then the emergency brake is applied within 3.5 s

  @general:6.c
  Rule: The level changes by itself

    Scenario: Down to CTCS-2, with no action by the driver
      Given the line is equipped for CTCS-2
      And the train runs at 100 km/h in CTCS-3 FS
      When the RBC sends a level transition order to CTCS-2 at 500 m ahead
      Then the level is CTCS-2 when the estimated front passes the level border

    Scenario: Up to CTCS-3, with no action by the driver
      Given the train runs at 100 km/h in CTCS-2 FS
      And a balise group sends an order to open the session with the RBC
      And the onboard establishes a session with the RBC
      When the RBC sends a level transition order to CTCS-3 at 500 m ahead
      And the bench waits the response time
      And the RBC sends an MA
      Then the level is CTCS-3 when the estimated front passes the level border

  @general:6.d
  Rule: After a failure the train may go on at a lower level, where line and train are equipped for it

    Scenario: The RBC fails, and the train goes on under CTCS-2
      Given the line is equipped for CTCS-2
      And the train runs at 100 km/h in CTCS-3 FS
      When the RBC refuses calls
      And the RBC falls silent
      Then the level is CTCS-2 within 30 s plus 2 times the response time
      And the mode is FS
      And no brake is applied for 10 s
      And the train's speed is above 60 km/h

    Scenario: On a line that gives CTCS-2 nothing, it is stopped
      Given the rails carry no code
      And the train runs at 60 km/h in CTCS-3 FS
      When the RBC refuses calls
      And the RBC falls silent
      Then the full service brake is applied within 20 s plus the response time
      And some brake stays applied until the train stands

  @general:6.e
  Rule: A change of level does not disturb the run

    Scenario: The train keeps its speed and its full supervision, down to CTCS-2
      Given the line is equipped for CTCS-2
      And the train runs at 100 km/h in CTCS-3 FS
      When the RBC sends a level transition order to CTCS-2 at 500 m ahead
      Then no brake stays applied until 300 m beyond the level border
      And the level is CTCS-2
      And the mode is FS
      And the train's speed is above 99 km/h

    Scenario: The train keeps its speed and its full supervision, up to CTCS-3
      Given the train runs at 100 km/h in CTCS-2 FS
      And a balise group sends an order to open the session with the RBC
      And the onboard establishes a session with the RBC
      When the RBC sends a level transition order to CTCS-3 at 500 m ahead
      And the bench waits the response time
      And the RBC sends an MA
      Then no brake stays applied until 300 m beyond the level border
      And the level is CTCS-3
      And the mode is FS
      And the train's speed is above 99 km/h

  @general:6.f
  Rule: The level in force is clearly shown

    Scenario: The DMI shows the level on each side of a border
      Given the line is equipped for CTCS-2
      And the train runs at 100 km/h in CTCS-3 FS
      When the RBC sends a level transition order to CTCS-2 at 500 m ahead
      Then the level stays CTCS-3 until 50 m before the level border
      When the train runs to 100 m beyond the level border
      Then the level is CTCS-2 for 5 s
