Feature: The balise transmission module

  @onboard:6.5.2.1 @needs:shaped-telegrams
  Rule: The BTM checks and decodes the 1023 bits on the air into the telegram's 830

    Scenario: Sound bits give their text, and bits with one error do not
      Given the train runs at 40 km/h in CTCS-3 FS
      When a balise group sends the plain text "完好"
      Then the DMI shows the text "完好"
      When a balise group sends the plain text "有误", with balise 1 garbled
      Then the DMI does not show the text "有误" for 4 s

    Scenario: The first group after power-up is decoded
      Given the onboard has started up
      And the driver completes the start of mission
      And the onboard is led into CTCS-3 OS
      When the train passes the next balise group
      Then the onboard reports its position from the group at the last balise group
