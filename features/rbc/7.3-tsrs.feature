Feature: The interface to the TSRS

  @rbc:7.3.1.3
  Rule: TSRs come from a single TSRS, and no other is obeyed

    Scenario: A second one is not listened to
      Given the RBC is in service
      And route A-XI-out is set
      And train 1 starts in FS 100 m before signal A-XI
      When a second TSRS sets a TSR on track I from 19000 m to 20000 m
      And the TSRS sets TSR 1 of 120 km/h on track I from 23000 m to 25000 m
      Then train 1 holds a TSR of 120 km/h from 23000 m to 25000 m
      And train 1 does not hold a TSR at 19500 m

  @rbc:7.3.2.1 @rbc:7.3.2.2
  Rule: The RBC takes initialisation and TSR commands, and reports the state of both

    Scenario: Its status follows each command
      Given the TSRS withholds its initialisation command
      When the RBC is switched on
      Then the RBC tells the TSRS that it is not initialised
      When the TSRS completes the initialisation
      Then the RBC tells the TSRS that it is initialised
      When the TSRS sets TSR 1 of 120 km/h on track I from 23000 m to 25000 m
      And the TSRS sets TSR 2 of 160 km/h on track II from 19000 m to 20000 m
      Then the RBC tells the TSRS that it holds 2 TSRs
      When the TSRS cancels TSR 1
      Then the RBC tells the TSRS that it holds 1 TSR

  @rbc:7.3.2.3
  Rule: A TSR that crosses the border of the RBC's area is accepted whole

    Scenario: It is confirmed as given, and the train has the RBC's part
      Given the RBC is in service
      And the neighbour offers 0 m beyond the border
      And route B-XI-out is set
      And train 1 starts in FS 100 m before signal B-XI
      When the TSRS sets TSR 1 of 120 km/h on track I from 39000 m to 41000 m
      Then the RBC tells the TSRS that it holds 1 TSR
      And train 1 holds a TSR of 120 km/h from 39000 m to 40000 m

  @rbc:7.3.3.1
  Rule: A TSRS that is silent for the configured time is taken as lost, with an alarm

    Scenario: The alarm comes after the configured time and not before
      Given the RBC is in service
      When the link from the TSRS falls silent
      Then the maintenance unit does not show the alarm "TSRS link lost" for the declared tsrs_timeout_s less 1 s
      And the maintenance unit shows the alarm "TSRS link lost" within 1 s plus the response time

  Rule: With the TSRS lost, the RBC goes on with the TSRs that it has, and with all else

    Background:
      Given the RBC is in service
      And the TSRS sets TSR 1 of 120 km/h on track I from 23000 m to 25000 m
      And the link from the TSRS falls silent
      And the maintenance unit shows the alarm "TSRS link lost" within the declared tsrs_timeout_s plus the response time
      And route A-XI-out is set
      And train 1 stands 100 m before signal A-XI

    @rbc:7.3.3.2
    Scenario: A new train has the stored TSR, until the link is back with other ones
      Given the TSRS cancels TSR 1
      And the TSRS sets TSR 2 of 160 km/h on track I from 19000 m to 20000 m
      When train 1 tries to register
      And train 1 sends an MA request
      Then the MA of train 1 ends at signal B-X
      And train 1 holds a TSR of 120 km/h from 23000 m to 25000 m
      When the link from the TSRS is restored
      Then train 1 holds a TSR of 160 km/h from 19000 m to 20000 m
      And train 1 does not hold a TSR at 24000 m

    @rbc:7.3.3.3
    Scenario: Registration, MAs and texts work
      When train 1 tries to register
      And train 1 sends an MA request
      Then the MA of train 1 ends at signal B-X
      When the CTC sends train 1 the text "Call the dispatcher"
      Then train 1 receives the plain text "Call the dispatcher"

  @rbc:7.3.3.3
  Rule: Losing the TSRS does not disturb a train that already has an MA

    Scenario: The train keeps it, and is given a longer one
      Given the RBC is in service
      And route A-XI-out is set
      And train 1 starts in FS 100 m before signal A-XI
      When the link from the TSRS falls silent
      Then train 1 does not receive a shortened MA for the declared tsrs_timeout_s plus 5 s
      And train 1 does not receive an unconditional emergency stop for 1 s
      When route B-X-I is set
      Then the MA of train 1 ends at signal B-XI
