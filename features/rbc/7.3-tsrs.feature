Feature: The interface to the TSRS

  @rbc:7.3.1.3
  Rule: Restrictions come from a single TSRS, and no other is obeyed

    Scenario: A second one is not listened to
      Given the RBC is in service
      And route A-XI-out is set
      And train 1 starts in FS 100 m before signal A-XI
      When a second TSRS sets a restriction on track I from 19000 m to 20000 m
      And the TSRS sets restriction 1 of 120 km/h on track I from 23000 m to 25000 m
      Then train 1 is restricted to 120 km/h from 23000 m to 25000 m
      And train 1 is not restricted at 19500 m

  @rbc:7.3.2.1 @rbc:7.3.2.2
  Rule: The RBC takes initialisation and restriction commands, and reports the state of both

    Scenario: Its status follows each command
      Given the TSRS withholds its initialisation command
      When the RBC is switched on
      Then the RBC tells the TSRS that it is not initialised
      When the TSRS completes the initialisation
      Then the RBC tells the TSRS that it is initialised
      When the TSRS sets restriction 1 of 120 km/h on track I from 23000 m to 25000 m
      And the TSRS sets restriction 2 of 160 km/h on track II from 19000 m to 20000 m
      Then the RBC tells the TSRS that it holds 2 restrictions
      When the TSRS cancels restriction 1
      Then the RBC tells the TSRS that it holds 1 restriction

  @rbc:7.3.2.3
  Rule: A restriction that crosses the border of the RBC's area is accepted whole

    Scenario: It is confirmed as given, and the train has the RBC's part
      Given the RBC is in service
      And the neighbour offers 0 m beyond the border
      And route B-XI-out is set
      And train 1 starts in FS 100 m before signal B-XI
      When the TSRS sets restriction 1 of 120 km/h on track I from 39000 m to 41000 m
      Then the RBC tells the TSRS that it holds 1 restriction
      And train 1 is restricted to 120 km/h from 39000 m to 40000 m

  @rbc:7.3.3.1
  Rule: A TSRS that is silent for the configured time is taken as lost, with an alarm

    Scenario: The alarm comes after the configured time and not before
      Given the RBC is in service
      When the link from the TSRS falls silent
      Then the maintenance unit does not show the alarm "TSRS link lost" for the declared tsrs_timeout_s less 1 s
      And the maintenance unit shows the alarm "TSRS link lost" within 1 s plus the response time

  Rule: With the TSRS lost, the RBC goes on with the restrictions that it has, and with all else

    Background:
      Given the RBC is in service
      And the TSRS sets restriction 1 of 120 km/h on track I from 23000 m to 25000 m
      And the link from the TSRS falls silent
      And the maintenance unit shows the alarm "TSRS link lost" within the declared tsrs_timeout_s plus the response time
      And route A-XI-out is set
      And train 1 stands 100 m before signal A-XI

    @rbc:7.3.3.2
    Scenario: A new train has the stored restriction, until the link is back with other ones
      Given the TSRS cancels restriction 1
      And the TSRS sets restriction 2 of 160 km/h on track I from 19000 m to 20000 m
      When train 1 tries to register
      And train 1 asks for an authority
      Then the authority of train 1 ends at signal B-X
      And train 1 is restricted to 120 km/h from 23000 m to 25000 m
      When the link from the TSRS is restored
      Then train 1 is restricted to 160 km/h from 19000 m to 20000 m
      And train 1 is not restricted at 24000 m

    @rbc:7.3.3.3
    Scenario: Registration, authorities and texts work
      When train 1 tries to register
      And train 1 asks for an authority
      Then the authority of train 1 ends at signal B-X
      When the CTC sends train 1 the text "Call the dispatcher"
      Then train 1 receives the text "Call the dispatcher"

  @rbc:7.3.3.3
  Rule: Losing the TSRS does not disturb a train that already has an authority

    Scenario: The train keeps it, and is given a longer one
      Given the RBC is in service
      And route A-XI-out is set
      And train 1 starts in FS 100 m before signal A-XI
      When the link from the TSRS falls silent
      Then train 1 does not receive a shortened authority for the declared tsrs_timeout_s plus 5 s
      And train 1 does not receive an unconditional emergency stop for 1 s
      When route B-X-I is set
      Then the authority of train 1 ends at signal B-XI
