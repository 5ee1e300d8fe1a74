Feature: Start-up

  @rbc:6.1.1
  Rule: The RBC tests itself at start-up, and stays out of service if the test fails

    Scenario: A failed control unit keeps it out of service until it is repaired
      Given both channels of the RBC's control unit fail
      When the RBC is switched on
      And train 1 calls the RBC
      Then the RBC does not accept the connection of train 1 for 30 s
      When both channels of the RBC's control unit are repaired
      And the RBC is restarted
      And train 2 calls the RBC
      Then the RBC accepts the connection of train 2

    Scenario: A restart repeats the test
      Given the RBC is in service
      And train 1 is registered
      When both channels of the RBC's control unit fail
      And the RBC is restarted
      And train 2 calls the RBC
      Then the RBC does not accept the connection of train 2 for 30 s

  @rbc:6.1.2.a @rbc:6.1.3.a
  Rule: A restart clears what the RBC knew of routes and disasters

    Scenario: A route from before the restart gives no authority until the interlocking reports it again
      Given the RBC is in service
      And route A-XI-out is set
      And train 1 stands 100 m before signal A-XI
      And 5 s pass
      And the interlockings send only life signs
      And the RBC is restarted
      And train 1 is registered
      When train 1 asks for an authority
      Then the authority of train 1 does not pass signal A-XI for 20 s
      When the interlockings send their status again
      And train 1 asks for an authority
      Then the authority of train 1 ends at signal B-X

    Scenario: A disaster from before the restart no longer limits an authority
      Given the RBC is in service
      And disaster area Z1 is active
      And block I-38 is occupied
      And route B-XI-out is set
      And 5 s pass
      And the interlockings send only life signs
      And disaster area Z1 is quiet
      And the RBC is restarted
      And the interlockings send their status again
      When train 1 starts in FS 100 m before signal B-XI
      Then the authority of train 1 ends at the start of block I-38

  @rbc:6.1.2.b @rbc:6.1.3.c
  Rule: A restart clears the registration of every train, and all that the RBC knew of it

    Scenario: A train that goes on with its old session is a stranger until it registers again
      Given the RBC is in service
      And route A-XI-out is set
      And train 1 starts in FS 100 m before signal A-XI
      And the RBC is restarted
      When train 1 calls the RBC
      And 5 s pass
      And train 1 asks for an authority after deleting its own
      Then the CTC is told nothing of train 1 for 15 s
      And train 1 does not receive an authority for 1 s
      When train 1 tries to register
      Then the CTC is told the identity and running number of train 1
      When train 1 asks for an authority
      Then the authority of train 1 ends at signal B-X

  @rbc:6.1.5
  Rule: After start-up the RBC waits for the initialisation command of the TSRS

    Scenario: No train is served before the command
      Given the TSRS withholds its initialisation command
      And the RBC is switched on
      When train 1 tries to register
      Then the CTC is told nothing of train 1 for 30 s
      When the TSRS completes the initialisation
      And train 2 tries to register
      Then the CTC is told the identity and running number of train 2

    Scenario: A command from before a restart does not count
      Given the RBC is in service
      And the TSRS withholds its initialisation command
      And the RBC is restarted
      When train 1 tries to register
      Then the CTC is told nothing of train 1 for 30 s
      When the TSRS completes the initialisation
      And train 2 tries to register
      Then the CTC is told the identity and running number of train 2

  @rbc:6.1.6
  Rule: After start-up the RBC takes its time from the CTC

    Scenario: Its reports carry the CTC's time, and the new time after a restart
      Given the CTC's clock is set to 2031-05-06 07:08:09
      And the RBC is in service
      When train 1 is registered
      Then the CTC is told of train 1 with a time from its own clock
      When the CTC's clock is set to 2029-12-31 23:59:50
      And the RBC is restarted
      And train 2 is registered
      Then the CTC is told of train 2 with a time from its own clock
