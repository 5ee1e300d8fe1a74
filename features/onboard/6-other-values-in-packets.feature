Feature: Information in its less usual forms

  @onboard:7.5.5.2.g
  Rule: FS accepts a plain text from the supervising RBC, whatever the condition for showing it

    Background:
      Given the train stands in CTCS-3 FS

    Scenario: A text with no condition is shown at once
      When the RBC sends the plain text "Works ahead", with "D_TEXTDISPLAY" overwritten by 32767
      Then the DMI shows the text "Works ahead"

    Scenario: A text for a place ahead waits for it
      Given mark A is 200 m beyond the last balise group
      When the RBC sends the plain text "Works ahead", with "D_TEXTDISPLAY" overwritten by 200
      And the driver aims for 30 km/h
      Then the DMI does not show the text "Works ahead" until 30 m before mark A
      And the DMI shows the text "Works ahead" before the front passes 60 m beyond mark A

    Scenario: A text for FS is shown, and one for CO is not
      When the RBC sends the plain text "Not for us", with "M_MODETEXTDISPLAY" overwritten by 1
      And the bench waits the response time
      And the RBC sends the plain text "For us", with "M_MODETEXTDISPLAY" overwritten by 0
      Then the DMI shows the text "For us"
      And the DMI does not show the text "Not for us"

  @onboard:6.13.1.1
  Rule: Only a track condition that is a neutral section is handled as one

    Scenario: A radio hole brings no command, and a neutral section does
      Given the train runs at 60 km/h in CTCS-3 FS
      When the RBC sends a neutral section from 300 m ahead to 400 m ahead, with "M_TRACKCOND" overwritten by 4
      Then the neutral section command stays released until the end of the neutral section
      When the RBC sends a neutral section from 300 m ahead to 400 m ahead
      Then the neutral section command is applied before the front passes the start of the neutral section

  @onboard:6.5.1.7
  Rule: An earlier LRBG stays usable after the RBC has assigned an orientation to a later one

    Scenario: An MA counts from the group before the single balise
      Given the train stands in CTCS-3 OS
      And a balise group sends nothing special, marked as linked, from a single balise
      And the onboard sends a position report from two groups within 2 times the response time
      And the RBC sends the nominal orientation for the LRBG
      And the bench waits the response time
      When the RBC sends an MA to 400 m ahead, counted from the oldest of the last 2 LRBGs
      Then the mode is FS
      And the target is at the EoA

  @onboard:6.5.1.7
  Rule: A single balise keeps the orientation that the RBC has assigned for as long as information may count from it

    Scenario: An MA counts from the single balise once a later group has become the LRBG
      Given the train runs at 20 km/h in CTCS-3 OS
      And a balise group sends nothing special, marked as linked, from a single balise
      And the onboard sends a position report from two groups within 2 times the response time
      And the RBC sends the nominal orientation for the LRBG
      And the bench waits the response time
      And a balise group sends nothing special, marked as linked
      And the onboard reports its position from the group at the added balise group
      And the driver stops the train
      When the RBC sends an MA to 400 m ahead, counted from the oldest of the last 2 LRBGs
      Then the mode is FS
      And the target is at the EoA

  @onboard:6.5.1.2.b
  Rule: With no linking, the LRBG is the last linked group passed, whichever group the RBC assigns an orientation to

    Scenario: The orientation for a single balise comes after the next group has been passed
      Given the train runs at 20 km/h in CTCS-3 OS
      And a balise group sends nothing special, marked as linked, from a single balise
      And the onboard sends a position report from two groups within 2 times the response time
      And a balise group sends nothing special, marked as linked
      And the onboard reports its position from the group at the added balise group
      When the RBC sends the nominal orientation for the LRBG, counted from the oldest of the last 2 LRBGs
      And the bench waits the response time
      And the driver stops the train
      Then the reported position is true to 2% of the distance from the group at the added balise group

  @onboard:6.3.2.18
  Rule: An order that names the supervising RBC cancels the handover, and what the other RBC has sent is deleted

    Scenario: The stored text is not shown when the handover is ordered anew and takes place
      Given the train runs at 60 km/h in CTCS-3 FS
      And mark A is 1000 m ahead
      And the RBC sends a handover order to RBC 2 at mark A
      And the onboard establishes a session with RBC 2
      And RBC 2 sends the plain text "Before"
      And the bench waits the response time
      When the RBC sends a handover order to the RBC at mark A
      And the bench waits 4 times the response time
      And the RBC sends a handover order to RBC 2 at mark A
      And the bench waits 8 times the response time
      And RBC 2 sends the plain text "After"
      And the train runs to 30 m beyond mark A
      Then the DMI shows the text "After"
      And the DMI does not show the text "Before"

  @onboard:6.5.2.5.k
  Rule: An inconsistent unlinked group brings the full service brake at CTCS-2 too, and it is released at standstill

    Scenario Outline: A balise is missing in <mode>
      Given the train runs at 35 km/h in CTCS-2 <mode>
      When a balise group sends nothing special
      Then no brake stays applied
      When a balise group sends nothing special, with balise 2 missing
      Then the full service brake is applied within the response time plus 2 s
      And the full service brake is released when the train stands

      Examples:
        | mode |
        | PS   |
        | FS   |

  @onboard:7.7.2.1
  Rule: SL keeps the train's position, also at the rear end, which runs backward

    Scenario: The train goes back over a group
      Given the train stands in CTCS-3 SL
      And mark A is the next balise group
      And the train runs to 60 m beyond mark A
      And the driver stops the train
      When the train is pushed 150 m backward
      And the journey goes on to CTCS-3 SB
      And the driver completes the start of mission
      Then the reported position is true to 2% of the distance from the group at mark A

  @onboard:6.7.3
  Rule: A TSR holds until the rear has left it, also when another comes meanwhile

    Scenario: The next TSR is sent with the front beyond the first
      Given the train runs at 28 km/h in CTCS-3 FS
      And mark A is 100 m ahead
      And the RBC sends a TSR number 1 of 30 km/h from here to mark A
      And the train runs to 40 m beyond mark A
      When the RBC sends a TSR number 2 of 200 km/h from 2000 m ahead to 2500 m ahead
      Then the permitted speed stays 30 km/h until the train's length less 20 m beyond mark A
      And the permitted speed is above 30 km/h before the front passes the train's length plus 100 m beyond mark A

  Rule: A group that counts as lost gives CTCS-2 no data

    Scenario Outline: A TSR from a group <flaw> is not used
      Given the train runs at 15 km/h in CTCS-2 PS
      When a balise group sends a CTCS-2 TSR of 20 km/h, <damage>
      Then the permitted speed stays 45 km/h for 3 s
      When the driver stops the train
      And a balise group sends a CTCS-2 TSR of 20 km/h
      Then the permitted speed is 20 km/h

      @onboard:6.5.2.5.a
      Examples:
        | flaw                | damage                            |
        | with a wrong number | with "N_PIG" set to 0 in balise 2 |

      @onboard:6.5.2.5.c
      Examples:
        | flaw                      | damage                  |
        | that has the packet twice | a CTCS-2 TSR of 25 km/h |

  @onboard:6.5.2.4
  Rule: A group that is passed against its announced direction is an error that is recorded and reported

    Scenario: In FS
      Given the train runs at 100 km/h in CTCS-3 FS
      And the RBC sends linking
      When the next balise group is turned round
      And the train passes the next balise group
      Then the recorder logs the balise error
      And the onboard sends an error report
