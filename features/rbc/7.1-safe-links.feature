Feature: Coding and timing on the safe links

  @rbc:7.1.3
  Rule: The trackside links are coded and sequenced as RSSP-II lays down

    Background:
      Given the RBC's trackside links go through the safety layer

    Scenario Outline: What the RBC sends is well formed, in sequence and in time
      When the RBC is switched on
      Then the RBC has a safe connection with <peer>
      When the bench waits 1 s
      Then the RBC keeps its safe connection with <peer> for 40 s
      And every frame that the RBC has sent to <peer> is sound

      Examples:
        | peer               |
        | interlocking CBI-A |
        | the TSRS           |
        | the CTC            |
        | neighbour RBC-2    |

    Scenario: A replayed command is not carried out a second time
      Given the RBC is in service
      And train 1 is registered
      And the frames from the CTC are recorded
      And the CTC sends train 1 the text "Once"
      And train 1 receives the plain text "Once"
      When the frames from the CTC are replayed
      Then train 1 does not receive a plain text for 10 s
      When the RBC has a safe connection with the CTC
      And the CTC sends train 1 the text "Twice"
      Then train 1 receives the plain text "Twice"

    Scenario: A message is taken after the longest gap in the sequence that is allowed, and not after a longer one
      Given the RBC is in service
      And train 1 is registered
      When the CTC skips as many sequence numbers as the declared window allows
      And the CTC sends train 1 the text "Within"
      Then train 1 receives the plain text "Within"
      When the CTC connects again
      Then the RBC has a safe connection with the CTC
      When the CTC skips one sequence number more than the declared window allows
      And the CTC sends train 1 the text "Beyond"
      Then the RBC releases its safe connection with the CTC
      And train 1 does not receive a plain text for 10 s

    Scenario: A command that is a little late is carried out, and a stale one is not
      Given the RBC is in service
      And train 1 is registered
      When the frames from the CTC are delayed by less than the declared limit
      And the CTC sends train 1 the text "Late"
      Then the RBC keeps its safe connection with the CTC for 20 s
      And train 1 receives the plain text "Late"
      When the frames from the CTC are delayed by more than the declared limit
      And the CTC sends train 1 the text "Stale"
      Then the RBC releases its safe connection with the CTC
      And train 1 does not receive a plain text for 15 s

    Scenario Outline: Each link bears a short delay and is released on a long one
      Given the RBC is in service
      And the RBC has a safe connection with <peer>
      When the frames from <peer> are delayed by less than the declared limit
      Then the RBC keeps its safe connection with <peer> for 20 s
      When the frames from <peer> are delayed by more than the declared limit
      Then the RBC releases its safe connection with <peer>

      Examples:
        | peer               |
        | interlocking CBI-A |
        | the TSRS           |
        | neighbour RBC-2    |

    Scenario: A delay that builds up in small steps ends the connection too
      Given the RBC is in service
      And the RBC has a safe connection with interlocking CBI-A
      When the frames from interlocking CBI-A fall behind by degrees
      Then the RBC releases its safe connection with interlocking CBI-A

    Scenario Outline: A delay check that is not answered ends the connection
      Given the RBC is in service
      And the RBC has a safe connection with <peer>
      When <peer> no longer answers delay checks
      Then the RBC makes a delay check on <peer>, and releases the connection for want of an answer

      Examples:
        | peer               |
        | interlocking CBI-A |
        | the TSRS           |
        | the CTC            |

    Scenario: A frame with the direction flag of the RBC's own frames ends the connection
      Given the RBC is in service
      And train 1 is registered
      When the frames from the CTC have the wrong direction flag
      And the CTC sends train 1 the text "Reflected"
      Then the RBC releases its safe connection with the CTC
      And train 1 does not receive a plain text for 5 s
      When the frames from the CTC are sound again
      And the CTC connects again
      And the RBC has a safe connection with the CTC
      And the CTC sends train 1 the text "Genuine"
      Then train 1 receives the plain text "Genuine"

    Scenario Outline: A handshake message from <peer> on a running connection ends it
      Given the RBC is in service
      And the RBC has a safe connection with <peer>
      When the bench waits 1 s
      Then the RBC keeps its safe connection with <peer> for 5 s
      When <peer> repeats the last message of its handshake
      Then the RBC releases its safe connection with <peer>

      Examples:
        | peer               |
        | interlocking CBI-A |
        | neighbour RBC-2    |

  @rbc:7.1.4
  Rule: The radio link is coded and sequenced as the CTCS-3 radio interface lays down

    Background:
      Given the RBC's radio goes through the safety layer
      And the RBC is in service

    Scenario: A start of mission goes through in well-formed frames
      When train 1 calls the RBC
      Then the RBC accepts the connection of train 1
      When train 1 is registered without train data
      And train 1 sends train data
      Then train 1 receives a train data acknowledgement
      And every frame that the RBC has sent to train 1 is sound

    Scenario: A train's frame with the RBC's own direction flag ends the connection
      Given train 1 is registered without train data
      When the frames from train 1 have the wrong direction flag
      And train 1 sends train data
      Then the RBC releases the connection of train 1
      And train 1 does not receive a train data acknowledgement for 1 s

    Scenario: A train's handshake message on a running connection ends it
      Given train 1 is registered
      And the RBC keeps the connection of train 1 for 3 s
      When train 1 repeats the last message of its handshake
      Then the RBC releases the connection of train 1

    Scenario: A replayed message, which has a good MAC and an old time stamp, is not answered
      Given train 1 stands 100 m before signal A-XI
      And train 1 is registered without train data
      And the frames from train 1 are recorded
      And train 1 sends train data
      And train 1 receives a train data acknowledgement
      And the bench waits 6 s
      When the frames from train 1 are replayed
      Then train 1 does not receive a train data acknowledgement for 10 s
      When train 1 sends train data
      Then train 1 receives a train data acknowledgement

  Rule: The link between RBCs uses TTS, or for type A either TTS or EC

    @rbc:7.1.9 @rbc:7.1.10
    Scenario: The link runs in that mode, and is supervised by it
      Type A declares its mode as safety.neighbour_timing. For type B the bench uses TTS.

      Given the RBC's trackside links go through the safety layer
      When the RBC is switched on
      Then the RBC has a safe connection with neighbour RBC-2
      When the frames from neighbour RBC-2 are delayed by less than the declared limit
      Then the RBC keeps its safe connection with neighbour RBC-2 for 20 s
      When the frames from neighbour RBC-2 are delayed by more than the declared limit
      Then the RBC releases its safe connection with neighbour RBC-2

    @rbc:7.1.10
    Scenario: Type B follows a neighbour's clock that drifts, by updating the offset
      It declares how often as safety.offset_update_s, and the drift is chosen to fit.

      Given the RBC's trackside links go through the safety layer
      And the RBC is in service
      When neighbour RBC-2 connects again with a slow clock
      Then the RBC has a safe connection with neighbour RBC-2 in TTS mode
      And the RBC keeps its safe connection with neighbour RBC-2 while that clock falls behind

    @rbc:7.1.10
    Scenario: Type B does not run the link in EC mode
      Given the RBC's trackside links go through the safety layer
      And the RBC is in service
      When neighbour RBC-2 connects again in EC mode
      Then the RBC makes no safe connection with neighbour RBC-2 for 15 s
      When neighbour RBC-2 connects again in TTS mode
      Then the RBC has a safe connection with neighbour RBC-2 in TTS mode

  @rbc:7.1.11
  Rule: The links to the interlockings, the TSRS and the CTC use EC

    Scenario Outline: The link runs in EC mode, is supervised by it, and does not run in TTS mode
      Given the RBC's trackside links go through the safety layer
      When the RBC is switched on
      Then the RBC has a safe connection with <peer> in EC mode
      When the frames from <peer> are delayed by more than the declared limit
      Then the RBC releases its safe connection with <peer>
      When <peer> connects again in TTS mode
      Then the RBC makes no safe connection with <peer> for 15 s

      Examples:
        | peer               |
        | interlocking CBI-A |
        | the TSRS           |
        | the CTC            |

    Scenario: A command without the cycle counter is not carried out
      Given the RBC's trackside links go through the safety layer
      And the RBC is in service
      And train 1 is registered
      When the CTC sends its data with a time stamp in place of the cycle counter
      And the CTC sends train 1 the text "Uncounted"
      Then train 1 does not receive a plain text for 10 s
      When the CTC connects again
      And the RBC has a safe connection with the CTC
      And the CTC sends train 1 the text "Counted"
      Then train 1 receives the plain text "Counted"

  @rbc:6.6.5
  Rule: A handover starts on a safe connection to the neighbour that has been released and made again

    Scenario: The train sets off after the new handshake
      Given the RBC's trackside links go through the safety layer
      And the RBC is in service
      And the RBC has a safe connection with neighbour RBC-2
      And neighbour RBC-2 connects again
      And the RBC has a safe connection with neighbour RBC-2
      And the bench waits 5 s
      And route B-XI-out is set
      When train 1 starts in FS 100 m before signal B-XI
      Then the pre-announcement for train 1 carries its train data
