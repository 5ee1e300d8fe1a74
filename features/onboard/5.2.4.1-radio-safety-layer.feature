@onboard:5.2.4.1
Feature: The radio transmission unit

  Rule: The unit carries messages both ways between the onboard and the RBC, and protects them cryptographically

    Background:
      Given the onboard's radio goes through the safety layer

    Scenario: A session is opened in frames that are signed with the onboard's key
      Given the onboard has started up
      When the driver answers the DMI from now on
      Then the onboard calls the RBC within 60 s
      And the onboard establishes a session with the RBC
      And every frame that the onboard has sent is sound

    Scenario: A message with a wrong MAC is dropped
      Given the train runs at 30 km/h in CTCS-3 FS
      When the frames from the RBC have a wrong MAC
      And the RBC sends an unconditional emergency stop
      Then the mode stays FS for the response time plus 1 s
      When the frames from the RBC are sound again
      And the RBC sends an unconditional emergency stop
      Then the mode is TR

    Scenario: Messages with a wrong MAC do not put off the radio time-out
      Given the train runs at 100 km/h in CTCS-3 FS
      Then the full service brake stays released for 25 s
      When the frames from the RBC have a wrong MAC
      Then the full service brake is applied within 20 s plus the response time

    Scenario: A handshake message on a running connection ends it
      Given the train stands in CTCS-3 OS
      Then the onboard does not release its connection to the RBC
      When the RBC repeats the last message of its handshake
      Then the onboard releases its connection to the RBC

    Scenario: A frame with the onboard's own direction flag is not used
      Given the train runs at 30 km/h in CTCS-3 FS
      When the RBC sends the plain text "Genuine"
      Then the DMI shows the text "Genuine"
      When the frames from the RBC have the wrong direction flag
      And the RBC sends an unconditional emergency stop
      Then the mode stays FS for the response time plus 1 s

    Scenario: A replayed message, which has a good MAC and an old time stamp, is not used
      Given the train runs at 30 km/h in CTCS-3 FS
      And the frames from the RBC are recorded
      And the RBC sends an order to register with network "46099"
      And the onboard tells each terminal to register with network "46099"
      When the RBC sends an order to register with network "46088"
      Then the onboard tells each terminal to register with network "46088"
      When the frames from the RBC are replayed
      Then the onboard does not tell each terminal to register with network "46099" for 5 s

    Scenario Outline: An RBC that does not prove that it holds the key gets no connection
      Given the train runs at 30 km/h in CTCS-3 OS
      When the RBC answers its next calls with <flaw>
      And the connection to the RBC is lost
      Then the onboard breaks off its next handshake
      When the RBC answers its next calls with the right key
      Then the DMI shows the RBC as connected within the declared connection_retry_s plus 5 s

      Examples:
        | flaw                           |
        | a wrong key                    |
        | a wrong MAC in the handshake   |
        | a replay of its last handshake |

    Scenario: An answer from another RBC than was called ends the attempt, although it has the right key
      Given the train runs at 30 km/h in CTCS-3 OS
      When the RBC answers its next calls with another identity in its answer
      And the connection to the RBC is lost
      Then the onboard breaks off its next handshake at once
      When the RBC answers its next calls with the right key
      Then the DMI shows the RBC as connected within the declared connection_retry_s plus 5 s

    @onboard:6.3.1.10.b
    Scenario: The safe connection is released after the session, and another can be made
      Given the train stands in CTCS-3 OS
      When the RBC sends an order to end the session with the RBC
      Then the onboard releases its connection to the RBC within 3 times the response time
      When a balise group sends an order to open the session with the RBC
      Then the onboard establishes a session with the RBC
      And every frame that the onboard has sent is sound
