Feature: Keys
  Keys are changed offline, so the RBC is restarted before a change is judged.

  Background:
    Given the RBC's radio goes through the safety layer
    And the RBC's trackside links go through the safety layer
    And the RBC is in service

  @rbc:5.5.14
  Rule: The RBC takes keys from the key management system

    Scenario: A train connects with a key that it has just been issued
      When the key management system installs a new 3DES key for train 1
      And the RBC is restarted
      And train 1 calls the RBC
      Then the RBC accepts the connection of train 1

    Scenario Outline: A trackside peer connects with a key that it has just been issued
      When the key management system installs a new 3DES key for <peer>
      And the RBC is restarted
      Then the RBC has a safe connection with <peer>

      Examples:
        | peer               |
        | interlocking CBI-A |
        | the TSRS           |
        | the CTC            |
        | neighbour RBC-2    |

  @rbc:6.12.1
  Rule: A key, with the connection that it is for, can be installed, deleted and updated

    Scenario: Deleting a train's key shuts out that train alone, and installing one lets it in again
      When the key management system deletes the RBC's key for train 1
      And the RBC is restarted
      And train 1 calls the RBC
      And train 2 calls the RBC
      Then the RBC accepts the connection of train 2
      And the RBC does not accept the connection of train 1 for 20 s
      When the key management system installs a new 3DES key for train 1
      And the RBC is restarted
      And train 1 calls the RBC
      Then the RBC accepts the connection of train 1

    Scenario: After an update only the new key serves
      When the key management system installs a new 3DES key for train 1
      And the RBC is restarted
      And train 1 makes its next connections with its former key
      And train 1 calls the RBC
      Then the RBC does not accept the connection of train 1 for 20 s
      When train 1 makes its next connections with the right key
      And train 1 calls the RBC
      Then the RBC accepts the connection of train 1

    Scenario: The key of a trackside link is deleted and installed in the same way
      When the key management system deletes the RBC's key for the CTC
      And the RBC is restarted
      Then the RBC has a safe connection with interlocking CBI-A
      And the RBC makes no safe connection with the CTC for 15 s
      When the key management system installs a new 3DES key for the CTC
      And the RBC is restarted
      Then the RBC has a safe connection with the CTC

  @rbc:6.12.4
  Rule: One key can serve different connections

    Scenario: Two trains with the same key are connected at the same time
      When the key management system installs a new 3DES key for train 1 and train 2
      And the RBC is restarted
      And train 1 calls the RBC
      And train 2 calls the RBC
      Then the RBC accepts the connection of train 1
      And the RBC accepts the connection of train 2
      And the RBC keeps the connection of train 1 for 10 s

    Scenario: Two interlockings with the same key are connected at the same time
      When the key management system installs a new 3DES key for interlocking CBI-A and interlocking CBI-B
      And the RBC is restarted
      Then the RBC has a safe connection with interlocking CBI-A
      And the RBC has a safe connection with interlocking CBI-B

    Scenario: A train connects again with the key that it used before
      When train 1 calls the RBC
      Then the RBC accepts the connection of train 1
      When train 1 releases its connection
      And the bench waits 5 s
      And train 1 calls the RBC
      Then the RBC accepts the connection of train 1

  @rbc:6.12.5
  Rule: Type B works with TDES keys and with SM4 keys

    Scenario Outline: A train with a key of either kind is accepted and answered, and one with a wrong key is not
      When the key management system installs a new <algorithm> key for train 1
      And the RBC is restarted
      And train 1 makes its next connections with a wrong key
      And train 1 calls the RBC
      Then the RBC does not accept the connection of train 1 for 10 s
      When train 1 makes its next connections with the right key
      And train 1 calls the RBC
      Then the RBC accepts the connection of train 1
      When train 1 is registered
      Then every frame that the RBC has sent to train 1 is sound

      Examples:
        | algorithm |
        | 3DES      |
        | SM4       |
