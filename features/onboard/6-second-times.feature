Feature: What has happened once must work again

  A supervision that works only the first time, or that carries a count over from an earlier event, passes every
  scenario with a single event.

  @onboard:6.3.2.3
  Rule: An RBC silent for longer than T_NVCONTACT brings the full service brake, also after an earlier time-out

    Scenario: The RBC comes back, and then falls silent again
      Given the train runs at 140 km/h in CTCS-3 FS
      And the RBC falls silent
      And the onboard releases its connection to the RBC within 25 s
      And the RBC speaks again
      And no brake is applied
      When the RBC falls silent
      Then the full service brake is applied after 20 s

  @onboard:6.3.1.8
  Rule: A lost safe connection is made again, each time that it is lost

    Scenario: Four losses do not use up the attempts
      Given the train stands in CTCS-3 FS
      When the connection to the RBC is lost
      Then the onboard calls the RBC within the declared connection_retry_s plus the response time
      When the RBC speaks again
      And the connection to the RBC is lost
      Then the onboard calls the RBC within the declared connection_retry_s plus the response time
      When the RBC speaks again
      And the connection to the RBC is lost
      Then the onboard calls the RBC within the declared connection_retry_s plus the response time
      When the RBC speaks again
      And the connection to the RBC is lost
      Then the onboard calls the RBC within the declared connection_retry_s plus the response time
      When the RBC speaks again
      And the RBC sends nothing special, asking for an acknowledgement
      Then the onboard acknowledges that message

  @onboard:7.3.2.6
  Rule: OS prompts the driver after every 50 s, not only after the first

    Scenario: The prompt is spoken again 50 s after the driver has answered it
      Given the driver ignores the vigilance prompt
      And the train stands in CTCS-3 OS
      And the DMI plays the vigilance prompt within 55 s
      When the driver presses the vigilance key
      And the bench waits 5 s
      Then the DMI plays the vigilance prompt after 45 s

    Scenario: Time and distance in the mode before do not count towards the first prompt
      Given the train runs at 40 km/h in CTCS-3 FS
      And the train runs to 250 m ahead
      And the driver stops the train
      And the driver ignores the vigilance prompt
      And the bench waits the response time
      When the driver presses the on-sight key
      Then the DMI asks the driver to press the vigilance key after 50 s

  @onboard:7.10.5.3.f
  Rule: Each trip needs its own acknowledgement of the exit before PT accepts information

    Scenario: The acknowledgement of an earlier trip does not count
      Given the train stands in CTCS-3 PT
      And the journey goes on to CTCS-3 FS
      And the onboard is left waiting for a trip exit acknowledgement
      When the RBC sends the plain text "Too early"
      And the bench waits the response time
      And the RBC sends a trip exit acknowledgement
      And the bench waits the response time
      And the RBC sends the plain text "In time"
      And the journey goes on to CTCS-3 OS
      Then the DMI shows the text "In time"
      And the DMI does not show the text "Too early"

  @onboard:A.4.a
  Rule: The 5 s for which an MA must exceed the code's authority start again after any break

    Scenario: The code is one that is not checked for a while
      Given the train stands in CTCS-3 FS
      And mark A is 5 declared block lengths ahead
      And the RBC sends an MA to 500 m beyond mark A
      And the bench waits the response time
      And the cab signal changes to code LU
      And the cab signal changes to code L5
      And the bench waits 6 s
      When the cab signal changes to code LU
      Then the recorder does not log the code check alarm for 5 s less the response time
      And the recorder logs the code check alarm within 2 times the response time

  @onboard:6.1.1
  Rule: The onboard changes between CTCS-3 and CTCS-2, also back into a level that it has been at before

    Scenario: From CTCS-2 FS to CTCS-3 and into CTCS-2 FS again
      Given the train runs at 60 km/h in CTCS-2 FS
      And a balise group sends an order to open the session with the RBC
      And the onboard establishes a session with the RBC
      And the RBC sends a level transition order to CTCS-3 at 200 m ahead
      And the RBC sends an MA
      And the level is CTCS-3 before the front passes 100 m beyond the level border
      When the RBC sends a level transition order to CTCS-2 at 300 m ahead
      Then the level is CTCS-2 when the estimated front passes the level border
      And the mode is FS
      And the DMI shows the train's speed
      And no brake stays applied

  @onboard:7.7.1
  Rule: SL protects nothing, so a count that began in an earlier mode brings no brake

    Scenario: The 60 s of OS run out in SL
      Given the driver ignores the vigilance prompt
      And the train stands in CTCS-3 OS
      When the journey goes on to CTCS-3 SL
      Then no brake stays applied for 65 s
      And the mode stays SL

  @onboard:6.10.2
  Rule: Rolling away by more than 5 m brings the emergency brake, counted afresh after each release

    Scenario: The second 5 m count from the release
      Given the train stands in CTCS-3 FS
      And the direction handle is set to neutral
      And the train is pushed 7 m forward
      And the emergency brake is applied
      And the DMI asks the driver to press the release key
      And the driver presses the release key
      And the emergency brake is released
      When the train is pushed 4 m forward
      Then the emergency brake stays released
      When the train is pushed 2 m forward
      Then the emergency brake is applied

  @onboard:6.13.1.2.b @onboard:6.13.1.2.c
  Rule: The neutral section command is given and withdrawn at each neutral section

    Scenario: Two sections, one after the other
      Given the train runs at 120 km/h in CTCS-3 FS
      And mark A is 600 m ahead
      And the RBC sends a neutral section from mark A to 100 m beyond mark A
      And the neutral section command is applied before the front passes mark A
      And the neutral section command is released before the front passes the declared neutral_section_clear_m plus 300 m beyond mark A
      And mark B is 600 m ahead
      When the RBC sends a neutral section from mark B to 100 m beyond mark B
      Then the neutral section command is applied when the max safe front passes the declared neutral_section_lead_s of running before mark B
      And the neutral section command is released when the min safe front passes the declared neutral_section_clear_m plus 100 m beyond mark B

  @onboard:7.5.2.15
  Rule: FS handles one RBC handover after another

    Scenario: From the RBC to RBC 2, and on to RBC 3
      Given the train runs at 120 km/h in CTCS-3 FS
      And the RBC sends a handover order to RBC 2 at 400 m ahead
      And the onboard establishes a session with RBC 2
      And the train runs to the train's length plus 150 m beyond the RBC border
      And the RBC sends an order to end the session with the RBC
      And the onboard releases its connection to the RBC within 3 times the response time
      When RBC 2 sends a handover order to RBC 3 at 500 m ahead
      Then the onboard establishes a session with RBC 3
      When RBC 3 sends the plain text "Third area"
      Then the DMI does not show the text "Third area" until 80 m before the RBC border
      And the DMI shows the text "Third area" before the front passes 100 m beyond the RBC border

  @onboard:7.4.3.4
  Rule: Each entry into a call-on area asks for its own acknowledgement

    Scenario: The acknowledgement of the first area does not count for the second
      Given the train runs at 30 km/h in CTCS-3 CO
      And the RBC sends an MA
      And the mode is FS
      When the RBC sends an MA, a call-on area from 100 m ahead
      Then the mode is CO when the max safe front passes the start of the call-on area
      And the DMI asks the driver to press the call-on acknowledgement key

  Rule: Two announced groups that are lost count as lost in a row, whatever unlinked group lies between them

    @onboard:6.5.2.5.m @onboard:10.3.3
    Scenario: At CTCS-3 the second loss brakes
      Given the train runs at 100 km/h in CTCS-3 FS
      And the RBC sends linking with no reaction for a lost group
      And mark A is the next balise group
      And a balise group at 500 m beyond mark A holds nothing special
      When the next balise group is missing
      And the second next balise group is missing
      Then no brake stays applied until 900 m beyond mark A
      And the full service brake is applied before the front passes 1200 m beyond mark A

    @onboard:8.3.2.3 @onboard:8.4.3.4 @onboard:10.3.4
    Scenario: At CTCS-2 the second loss leads to PS
      Given the train runs at 80 km/h in CTCS-2 FS
      And mark A is the next balise group
      And a balise group at 500 m beyond mark A holds nothing special
      When the next balise group is missing
      And the second next balise group is missing
      Then the mode stays FS until 900 m beyond mark A
      And the mode is PS before the front passes 1300 m beyond mark A

  @onboard:6.15.2
  Rule: The platform side is announced at each stop within the platform's range

    Scenario: The train stops, draws forward and stops again
      Given the train runs at 20 km/h in CTCS-3 FS
      And a balise group sends a platform on the left from 20 m ahead to 600 m ahead
      And the train runs to 100 m ahead
      And the driver stops the train
      And the DMI shows the platform icon on the left
      And the bench waits 8 s
      And the driver brings the speed to 10 km/h
      And the DMI no longer shows the platform icon
      When the driver stops the train
      Then the platform icon flashes 3 times at 1 Hz on the left, and then stays lit
      And the DMI plays the left platform prompt
