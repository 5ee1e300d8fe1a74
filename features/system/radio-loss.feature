Feature: Loss of the radio between an onboard and an RBC

  Background:
    Given both RBCs are in service
    And the onboard's train starts in CTCS-3 FS before signal A-XI

  @onboard:6.3.1.8
  Rule: A session outlives a lost connection that the onboard restores

    Scenario: The train runs on in FS, and opens no new session
      Given the driver brings the speed to 120 km/h
      When the connection to the RBC is lost
      Then the onboard calls the RBC within the declared connection_retry_s plus the response time
      When the RBC accepts the connection of train 1
      Then the onboard sends a position report to the RBC before the front passes 1200 m ahead
      And the onboard does not send a session initiation to the RBC for 30 s
      And the mode is FS
      And the level is CTCS-3

  @onboard:6.3.2.3 @onboard:6.3.2.5
  Rule: A silent radio brings the full service brake, and the RBC's next message releases it

    Scenario: Above the speed from which the train could go on at CTCS-2
      Given the driver brings the speed to 240 km/h
      When train 1 receives a message within 20 s
      And the radio network loses every message
      Then the full service brake stays released for 12 s
      And the full service brake is applied within 8 s plus the response time
      And the DMI reports the radio time-out
      When the radio network carries messages again
      And train 1 receives a message within 40 s
      And the level stays CTCS-3 for 0.1 s
      Then the full service brake is released

  @general:6.d
  Rule: When the radio fails for good, the train goes on at the lower level

    Scenario: It is braked, changes to CTCS-2 and runs on in FS
      Given the driver brings the speed to 240 km/h
      When each terminal loses the network
      Then the full service brake is applied within 20 s plus the response time
      And the level is CTCS-2 within 60 s
      And the mode is FS
      And the full service brake is released within 30 s
      And the train's speed stays above 40 km/h until 2000 m ahead

  @rbc:6.3.2.2
  Rule: Type A deregisters a train whose connection stays lost

    Scenario: The train stands where there is no network
      When each terminal loses the network
      Then train 1 stays registered for the declared deregistration_s less 1 s
      And the CTC is told that train 1 is deregistered within the response time plus 1 s

  @rbc:6.3.2.3
  Rule: Type B deregisters a train that it has not heard for 90 s

    Scenario: The train stands where no message gets through
      Given the onboard sends a position report to the RBC within 60 s
      When the radio network loses every message
      Then train 1 stays registered for 88 s
      And the CTC is told that train 1 is deregistered within the response time plus 2 s
