Feature: Which of two RBCs calls the other

  @rbc:7.4.1.3 @rbc:7.4.1.4
  Rule: Of two RBCs, the one with the lower identity is the server

    Scenario: The connection is made the right way round, also after it is released
      Given the RBC's trackside links go through the safety layer
      And the RBC is in service
      When neighbour RBC-2 connects again
      Then the lower identity of the RBC and neighbour RBC-2 is the server

    Scenario: With the lower identity the RBC waits to be called, also while the neighbour is away
      Given the RBC's trackside links go through the safety layer
      And the RBC is in service
      When the connection to the neighbour is lost
      And the bench waits 15 s
      And the connection to the neighbour is restored
      Then the lower identity of the RBC and neighbour RBC-2 is the server
      And the RBC has made no call to neighbour RBC-2

    @needs:plain-links
    Scenario: With the higher identity the RBC is the client, also after a release and after a restart
      The neighbour is number 2 of region 617.

      Given the RBC's trackside links go through the safety layer as number 3 of region 617
      When the RBC is switched on
      Then the lower identity of the RBC and neighbour RBC-2 is the server
      When neighbour RBC-2 connects again
      Then the lower identity of the RBC and neighbour RBC-2 is the server
      When the RBC is restarted
      Then the lower identity of the RBC and neighbour RBC-2 is the server

  @rbc:7.1.3 @needs:plain-links
  Rule: As a neighbour's client, the RBC codes and times the link as RSSP-II lays down

    Scenario: Its frames are sound, and it bears a short delay but not a long one
      Given the RBC's trackside links go through the safety layer as number 3 of region 617
      When the RBC is switched on
      Then the RBC has a safe connection with neighbour RBC-2
      When the frames from neighbour RBC-2 are delayed by less than the declared limit
      Then the RBC keeps its safe connection with neighbour RBC-2 for 20 s
      And every frame that the RBC has sent to neighbour RBC-2 is sound
      When the frames from neighbour RBC-2 are delayed by more than the declared limit
      Then the RBC releases its safe connection with neighbour RBC-2

  @rbc:7.1.10 @needs:plain-links
  Rule: As a neighbour's client, type B starts TTS only if both ends agree on the offset between their clocks

    Scenario Outline: The neighbour's <bound> offset does not fit the RBC's own estimate
      Given the RBC's trackside links go through the safety layer as number 3 of region 617
      And the RBC is in service
      And the RBC has a safe connection with neighbour RBC-2
      When neighbour RBC-2 connects again and misstates its <bound> clock offset
      Then the RBC makes no safe connection with neighbour RBC-2 for 15 s
      When neighbour RBC-2 connects again
      Then the RBC has a safe connection with neighbour RBC-2

      Examples:
        | bound   |
        | minimum |
        | maximum |

  @rbc:5.1.5 @needs:plain-links
  Rule: As a neighbour's client, the RBC takes only an answer from that neighbour under its key

    Scenario Outline: The neighbour answers with <flaw>
      Given the RBC's trackside links go through the safety layer as number 3 of region 617
      And the RBC is in service
      And the RBC has a safe connection with neighbour RBC-2
      When neighbour RBC-2 makes its next connections with <flaw>
      Then the RBC makes no safe connection with neighbour RBC-2 for 15 s
      When neighbour RBC-2 makes its next connections with the right key
      Then the RBC has a safe connection with neighbour RBC-2

      Examples:
        | flaw                           |
        | a wrong key                    |
        | a replay of its last handshake |
        | another identity in its answer |
