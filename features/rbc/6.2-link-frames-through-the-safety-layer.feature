Feature: Link frames through the safety layer

  @rbc:6.2.5
  Rule: Type A keeps a safe connection for as long as link frames come on it

    Scenario: They are keep-alive packets of the safety layer
      Given the RBC's radio goes through the safety layer
      And the RBC is in service
      And train 1 is registered
      When train 1 sends only link frames
      Then the RBC keeps the connection of train 1 for the declared link_timeout_s plus 10 s
      When train 1 falls silent
      Then the RBC releases the connection of train 1 within the declared link_timeout_s plus the response time
