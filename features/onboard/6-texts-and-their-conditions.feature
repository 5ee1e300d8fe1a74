Feature: The conditions of a plain text

  The variables of packet 72 have the meanings that the balise standard gives them in 7.2.9.

  Background:
    Given the train stands in CTCS-3 FS

  @onboard:7.5.5.2.g
  Rule: FS accepts a plain text from the supervising RBC, with the conditions for its start and its end

    Scenario: A text for CTCS-3 is shown, and one for CTCS-4 is not
      When the RBC sends the plain text "Not for us", with "M_LEVELTEXTDISPLAY" overwritten by 4
      And the bench waits the response time
      And the RBC sends the plain text "For us", with "M_LEVELTEXTDISPLAY" overwritten by 3
      Then the DMI shows the text "For us"
      And the DMI does not show the text "Not for us"

    Scenario: A text for 10 s goes after that time
      When the RBC sends the plain text "Works ahead", with "L_TEXTDISPLAY" overwritten by 32767, with "T_TEXTDISPLAY" overwritten by 10
      Then the DMI shows the text "Works ahead" for 10 s less the response time
      And the DMI no longer shows the text "Works ahead" within 2 times the response time

    Scenario: A text for the present place and for CO waits, unless one condition is enough
      When the RBC sends the plain text "Both", with "M_MODETEXTDISPLAY" overwritten by 1
      And the bench waits the response time
      And the RBC sends the plain text "Either", with "M_MODETEXTDISPLAY" overwritten by 1, with "Q_TEXTDISPLAY" overwritten by 0
      Then the DMI shows the text "Either"
      And the DMI does not show the text "Both"

    Scenario: A text that needs confirming outlasts its time with no brake, until the driver confirms it
      When the RBC sends the plain text "Read this", with "L_TEXTDISPLAY" overwritten by 32767, with "T_TEXTDISPLAY" overwritten by 3, with "Q_TEXTCONFIRM" overwritten by 1
      Then the DMI shows the text "Read this" for 6 s
      And no brake stays applied
      And the DMI asks the driver to press the text acknowledgement key
      When the driver presses the text acknowledgement key
      Then the DMI no longer shows the text "Read this"

    Scenario: With Q_TEXTCONFIRM = 2, a text that ends unconfirmed brings the service brake
      When the RBC sends the plain text "Read this", with "L_TEXTDISPLAY" overwritten by 32767, with "T_TEXTDISPLAY" overwritten by 8, with "Q_TEXTCONFIRM" overwritten by 2
      Then no brake stays applied for 7 s
      And service brake 1 is applied within 1 s plus 2 times the response time

    Scenario: With Q_TEXTCONFIRM = 2, a text that is confirmed in time brings none
      Given the RBC sends the plain text "Read this", with "L_TEXTDISPLAY" overwritten by 32767, with "T_TEXTDISPLAY" overwritten by 8, with "Q_TEXTCONFIRM" overwritten by 2
      And the DMI asks the driver to press the text acknowledgement key
      When the driver presses the text acknowledgement key
      Then no brake stays applied for 12 s
