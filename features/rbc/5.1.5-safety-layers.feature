@rbc:5.1.5
Feature: Safety protocols with keys

  Rule: A train is heard only over a safe connection made with its key

    Background:
      Given the RBC's radio goes through the safety layer
      And the RBC is in service

    Scenario: The RBC proves that it holds the key, and signs what it sends
      When train 1 calls the RBC
      Then the RBC accepts the connection of train 1
      When train 1 is registered
      Then every frame that the RBC has sent to train 1 is sound

    Scenario Outline: A caller that does not prove that it holds the key is not accepted
      Given train 1 calls the RBC
      And the RBC accepts the connection of train 1
      And train 1 releases its connection
      And the bench waits 5 s
      When train 1 makes its next connections with <flaw>
      And train 1 calls the RBC
      Then the RBC does not accept the connection of train 1 for 20 s
      When train 1 makes its next connections with the right key
      And train 1 calls the RBC
      Then the RBC accepts the connection of train 1

      Examples:
        | flaw                           |
        | a wrong key                    |
        | a wrong MAC in the handshake   |
        | a replay of its last handshake |

    Scenario: A message with a wrong MAC is dropped
      Given train 1 is registered without train data
      When the frames from train 1 have a wrong MAC
      And train 1 sends train data
      Then train 1 does not receive a train data acknowledgement for the response time plus 1 s
      When the frames from train 1 are sound again
      And train 1 sends train data
      Then train 1 receives a train data acknowledgement

  Rule: A trackside peer is heard only over a safe connection made with its key

    Background:
      Given the RBC's trackside links go through the safety layer

    Scenario Outline: The RBC proves to each peer that it holds the key, and signs what it sends
      When the RBC is switched on
      Then the RBC has a safe connection with <peer>
      And every frame that the RBC has sent to <peer> is sound

      Examples:
        | peer               |
        | interlocking CBI-A |
        | the TSRS           |
        | the CTC            |
        | neighbour RBC-2    |

    Scenario Outline: A peer that does not prove that it holds the key gets no connection
      Given the RBC is in service
      And the RBC has a safe connection with <peer>
      When <peer> makes its next connections with <flaw>
      Then the RBC makes no safe connection with <peer> for 15 s
      When <peer> makes its next connections with the right key
      Then the RBC has a safe connection with <peer>

      Examples:
        | peer               | flaw                           |
        | interlocking CBI-A | a wrong key                    |
        | interlocking CBI-A | a wrong MAC in the handshake   |
        | interlocking CBI-A | a replay of its last handshake |
        | the TSRS           | a wrong key                    |
        | the TSRS           | a wrong MAC in the handshake   |
        | the CTC            | a wrong key                    |
        | the CTC            | a wrong MAC in the handshake   |
        | neighbour RBC-2    | a wrong key                    |
        | neighbour RBC-2    | a wrong MAC in the handshake   |

    Scenario Outline: The right key does not let a stranger stand in for <peer>
      Given the RBC is in service
      And the RBC has a safe connection with <peer>
      When <peer> makes its next connections with the identity of a stranger
      Then the RBC makes no safe connection with <peer> for 15 s
      When <peer> makes its next connections with the right key
      Then the RBC has a safe connection with <peer>

      Examples:
        | peer               |
        | interlocking CBI-A |
        | the TSRS           |
        | the CTC            |
        | neighbour RBC-2    |

    Scenario Outline: After a good handshake, frames with a wrong MAC start nothing
      Given the RBC is in service
      When the frames from <peer> have a wrong MAC
      And <peer> connects again
      Then the RBC makes no safe connection with <peer> for 15 s
      When the frames from <peer> are sound again
      And <peer> connects again
      Then the RBC has a safe connection with <peer>

      Examples:
        | peer               |
        | interlocking CBI-A |
        | the TSRS           |
        | the CTC            |
        | neighbour RBC-2    |

    Scenario: A command with a wrong MAC is not carried out
      Given the RBC is in service
      And train 1 is registered
      When the frames from the CTC have a wrong MAC
      And the CTC sends train 1 the text "Forged"
      Then train 1 does not receive a plain text for 10 s
      When the frames from the CTC are sound again
      And the CTC connects again
      And the RBC has a safe connection with the CTC
      And the CTC sends train 1 the text "Genuine"
      Then train 1 receives the plain text "Genuine"
