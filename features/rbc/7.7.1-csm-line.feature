Feature: The line to the CSM

  @rbc:7.7.1.2
  Rule: What type B and the CSM tell each other goes over a serial line

    Scenario: Messages cross the line in both directions
      Given the RBC is in service
      When the bench waits 1 s
      Then the CSM hears the RBC on its serial line
      And the maintenance unit does not show the alarm "CSM link lost" for the declared csm_timeout_s plus 5 s
