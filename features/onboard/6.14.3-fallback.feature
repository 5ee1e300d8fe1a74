Feature: Falling back to CTCS-2 when the radio times out

  @onboard:6.3.2.6 @onboard:6.14.3 @onboard:10.1 @onboard:7.5.2.5
  Rule: After a time-out in FS the full service brake is applied. CTCS-2 takes over once the train has braked for 10 s or is under 160 km/h, provided that it is under the CTCS-2 permitted speed

    Scenario: Well above 160 km/h, the change comes after 10 s of braking
      Given the line is equipped for CTCS-2
      And the train runs at 230 km/h in CTCS-3 FS
      When the RBC falls silent
      Then the full service brake is applied after 20 s
      And the level is CTCS-2 after 10 s
      And the mode is FS
      And no brake is applied

    Scenario: Just above 160 km/h, the change comes as the speed falls under it
      Given the line is equipped for CTCS-2
      And the train runs at 168 km/h in CTCS-3 FS
      When the RBC falls silent
      Then the full service brake is applied after 20 s
      And the level is CTCS-2 when the speed falls to 160 km/h

    Scenario: Under 160 km/h, the change comes with the time-out
      Given the line is equipped for CTCS-2
      And the train runs at 155 km/h in CTCS-3 FS
      When the RBC falls silent
      Then the level stays CTCS-3 for 20 s less the response time
      And the level is CTCS-2 within 3 times the response time
      And the mode is FS

    @needs:train-for-300
    Scenario: After 10 s of braking, the change waits for the CTCS-2 line speed
      Given the line is equipped for CTCS-2 up to 250 km/h
      And the train runs at 300 km/h in CTCS-3 FS
      When the RBC falls silent
      Then the full service brake is applied after 20 s
      And the level is CTCS-2 when the speed falls to 250 km/h
      And the permitted speed is 250 km/h

    Scenario: Under 160 km/h and with no CTCS-2 line data, the change waits for the 45 km/h of PS
      Given the train runs at 80 km/h in CTCS-3 FS
      When the RBC falls silent
      Then the full service brake is applied after 20 s
      And the level is CTCS-2 when the speed falls to 45 km/h
      And the mode is PS

    Scenario: A message during the braking keeps the train at CTCS-3
      Given the line is equipped for CTCS-2
      And the train runs at 200 km/h in CTCS-3 FS
      And the RBC falls silent
      And the full service brake is applied within 20 s plus the response time
      And the onboard calls the RBC within 5 s
      And the bench waits the response time
      When the RBC speaks again
      Then the level stays CTCS-3 for 14 s
      And the full service brake stays released

    Scenario: The 10 s of braking count afresh at a second time-out
      Given the line is equipped for CTCS-2
      And the train runs at 230 km/h in CTCS-3 FS
      And the RBC falls silent
      And the full service brake is applied within 20 s plus the response time
      And the RBC speaks again
      And no brake is applied
      And the level is CTCS-3
      When the RBC falls silent
      Then the full service brake is applied after 20 s
      And the level is CTCS-2 after 10 s

  @onboard:6.3.2.6
  Rule: With the fallback, the onboard gives up its connection to the RBC

    Scenario: The connection that was restored during the braking is released for good
      Given the line is equipped for CTCS-2
      And the train runs at 200 km/h in CTCS-3 FS
      And the RBC falls silent
      And the onboard calls the RBC within 26 s
      When the bench waits the response time
      Then the level is CTCS-2 within 10 s plus the response time
      And the onboard releases its connection to the RBC within 3 times the declared message_repeat_s plus 2 times the response time
      And the onboard does not call the RBC for the declared connection_retry_s plus the response time

    Scenario: A connection that could not be restored is not tried again
      Given the line is equipped for CTCS-2
      And the train runs at 200 km/h in CTCS-3 FS
      And the RBC refuses calls
      And the RBC falls silent
      And the onboard calls the RBC within 26 s
      And the level is CTCS-2 within 10 s plus the response time
      And the bench waits the response time
      When the RBC accepts calls
      Then the onboard does not call the RBC for 2 times the declared connection_retry_s

  @onboard:10.1
  Rule: A failed radio link leads to the fallback just as a failed RBC does

    Scenario: The connection is lost and cannot be restored
      Given the line is equipped for CTCS-2
      And the train runs at 250 km/h in CTCS-3 FS
      And the RBC refuses calls
      And the RBC sends nothing special
      And the bench waits 0.5 s
      When the connection to the RBC is lost
      Then the full service brake is applied after 19.5 s
      And the level is CTCS-2 after 10 s
      And the mode is FS

  @onboard:6.14.3 @onboard:10.1
  Rule: After the fallback CTCS-2 supervises the train, and CTCS-3 goes on watching the equipment

    Background:
      Given the line is equipped for CTCS-2
      And the train runs at 60 km/h in CTCS-3 FS
      And the train runs to the train's length ahead
      And the RBC falls silent
      And the level is CTCS-2 within 20 s plus 2 times the response time
      And no brake is applied

    Scenario: The train is stopped before a signal at stop
      When signal 2 is at stop
      Then the train stops short of signal 2

    Scenario: A failure of the equipment stops the train
      When both channels of the BTM fail
      Then some brake is applied until the train stands

  @onboard:6.12.1
  Rule: The level is part of the working state that the recorder logs

    Scenario: The fallback is logged
      Given the line is equipped for CTCS-2
      And the train runs at 60 km/h in CTCS-3 FS
      When the RBC falls silent
      And the level is CTCS-2 within 20 s plus 2 times the response time
      Then the recorder logs the level change within 3 times the response time
