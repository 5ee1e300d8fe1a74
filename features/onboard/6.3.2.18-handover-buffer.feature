Feature: The store for messages from the accepting RBC

  @onboard:6.3.2.18
  Rule: Until the accepting RBC supervises, its three newest messages are stored; cancelling the handover deletes them

    Scenario: Three messages are all used at the border
      Given the train stands in CTCS-3 FS
      And the RBC sends a handover order to RBC 2 at 45 m ahead
      And the onboard establishes a session with RBC 2
      And RBC 2 falls silent
      And RBC 2 sends the plain text "First"
      And RBC 2 sends the plain text "Second"
      And RBC 2 sends the plain text "Third"
      When the bench waits the response time
      Then the DMI does not show the text "Third"
      When the train runs to 5 m beyond the RBC border
      And RBC 2 speaks again
      Then the DMI shows the text "First"
      And the DMI shows the text "Second"
      And the DMI shows the text "Third"

    Scenario: A fourth message pushes the oldest out
      Given the train stands in CTCS-3 FS
      And the RBC sends a handover order to RBC 2 at 45 m ahead
      And the onboard establishes a session with RBC 2
      And RBC 2 falls silent
      And RBC 2 sends the plain text "First"
      And RBC 2 sends the plain text "Second"
      And RBC 2 sends the plain text "Third"
      And RBC 2 sends the plain text "Fourth"
      When the train runs to 5 m beyond the RBC border
      And RBC 2 speaks again
      Then the DMI shows the text "Second"
      And the DMI shows the text "Third"
      And the DMI shows the text "Fourth"
      And the DMI does not show the text "First"

    Scenario: A handover to another RBC cancels the first, and its messages with it
      Given the train stands in CTCS-3 FS
      And the RBC sends a handover order to RBC 2 at 45 m ahead
      And the onboard establishes a session with RBC 2
      And RBC 2 falls silent
      And RBC 2 sends the plain text "From RBC 2"
      And the bench waits the response time
      And RBC 2 speaks again
      When the RBC sends a handover order to RBC 3 at the RBC border
      And the onboard sends train data to RBC 3 within 8 times the response time
      And the train runs to 5 m beyond the RBC border
      And RBC 3 sends the plain text "From RBC 3"
      Then the DMI shows the text "From RBC 3"
      And the DMI does not show the text "From RBC 2"

    Scenario: Messages of a handover that a change of mode cancelled are not used in the next
      Given the train stands in CTCS-3 FS
      And the RBC sends a handover order to RBC 2 at 45 m ahead
      And the onboard establishes a session with RBC 2
      And RBC 2 falls silent
      And RBC 2 sends the plain text "Cancelled"
      And the bench waits the response time
      And RBC 2 speaks again
      When the journey goes on to CTCS-3 OS
      And the bench waits 3 times the response time
      And the RBC sends a handover order to RBC 2 at the RBC border
      And the bench waits 5 times the response time
      And the train runs to 5 m beyond the RBC border
      And RBC 2 sends the plain text "Current"
      Then the DMI shows the text "Current"
      And the DMI does not show the text "Cancelled"
