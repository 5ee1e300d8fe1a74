Feature: Radio network registration and communication sessions

  @onboard:6.3.1.2.a
  Rule: At power-up the onboard has all its terminals register with the network

    Scenario: Both terminals register once there is power
      Then the onboard does not tell each terminal to register for 2 s
      When the onboard is switched on
      Then the onboard tells each terminal to register within the declared start_up_s plus the response time

  @onboard:6.3.1.2.b
  Rule: On an order from the trackside the onboard has all its terminals register with the network named

    Scenario Outline: Both terminals register with the ordered network
      Given the train runs at 30 km/h in CTCS-3 FS
      When <sender> sends an order to register with network "46099"
      Then the onboard tells each terminal to register with network "46099"

      Examples:
        | sender         |
        | a balise group |
        | the RBC        |

  @onboard:6.3.1.2.c
  Rule: At the start of a mission the terminals register with the network, once the driver has entered it

    Scenario: The registration waits for the driver's entry
      Given the onboard has started up
      And the driver answers the DMI until it asks for the network ID
      When the bench waits 1 s
      Then the onboard does not tell each terminal to register for 5 s
      When the driver enters "46077" as the network ID
      Then the onboard tells each terminal to register with network "46077"

  @onboard:6.3.1.3
  Rule: The DMI shows whether the onboard is registered with the radio network

    Scenario: The display follows the registration
      Given each terminal loses the network
      And the onboard has started up
      Then the DMI shows the network as not registered for 3 s
      When each terminal finds the network
      Then the DMI shows the network as registered
      When each terminal loses the network
      Then the DMI shows the network as not registered

  @onboard:6.3.1.4
  Rule: With no terminal registered, a balise group's order to call an RBC is rejected

    Scenario: The order is dropped, and is not carried out when the network returns
      Given the train runs at 30 km/h in CTCS-3 OS
      And each terminal loses the network
      And the DMI shows the network as not registered
      When a balise group sends an order to open the session with RBC 2
      Then the onboard does not call RBC 2
      When each terminal finds the network
      Then the onboard does not call RBC 2 for the declared connection_retry_s plus the response time
      When a balise group sends an order to open the session with RBC 2
      Then the onboard calls RBC 2 within 3 times the response time

  @onboard:6.3.1.5.a
  Rule: A start of mission at CTCS-3 opens a session with the RBC, once a terminal is registered

    Scenario: The session is opened at CTCS-3
      Given the onboard has started up
      When the driver answers the DMI from now on
      Then the onboard calls the RBC within the declared brake_test_s plus 60 s
      And the onboard establishes a session with the RBC
      And the onboard does not call the RBC for 10 s
      And every message from the onboard has been well formed

    Scenario: No call is made while no terminal is registered
      Given each terminal loses the network
      And the onboard has started up
      When the driver answers the DMI from now on
      Then the onboard does not call the RBC for the declared brake_test_s plus 15 times the response time
      When each terminal finds the network
      Then the onboard calls the RBC within the declared connection_retry_s plus the response time

  @onboard:6.3.1.5.b
  Rule: A balise group's order opens a session, unless one with that RBC exists or is being opened

    Scenario: The ordered RBC is called
      Given the train runs at 30 km/h in CTCS-3 OS
      When a balise group sends an order to open the session with RBC 2
      Then the onboard establishes a session with RBC 2

    Scenario: An RBC that has a session is not called again
      Given the train runs at 30 km/h in CTCS-3 OS
      When a balise group sends an order to open the session with the RBC
      Then the onboard does not call the RBC for 10 s
      When the RBC sends nothing special, asking for an acknowledgement
      Then the onboard sends an acknowledgement to the RBC

    Scenario: An RBC whose session is being opened is not called again
      Given the train runs at 30 km/h in CTCS-3 OS
      And RBC 2 does not answer a session initiation
      And a balise group sends an order to open the session with RBC 2
      And the onboard sends a session initiation to RBC 2 within 5 times the response time
      When a balise group sends an order to open the session with RBC 2
      Then the onboard does not call RBC 2

    Scenario: The last session lost its connection while it was being ended
      Given the train stands in CTCS-3 OS
      And the RBC does not answer a session termination
      And the RBC sends an order to end the session with the RBC
      And the onboard sends a session termination
      And the connection to the RBC is lost
      And the RBC answers a session termination
      And the bench waits 3 times the declared message_repeat_s plus the response time
      When a balise group sends an order to open the session with the RBC
      Then the onboard establishes a session with the RBC

  @onboard:6.3.1.5.c
  Rule: A handover order from the RBC or a balise group opens a session with the accepting RBC, and only one

    Scenario Outline: The accepting RBC is called once
      Given the train runs at 30 km/h in CTCS-3 FS
      When <sender> sends a handover order to RBC 2 at 3000 m ahead
      Then the onboard establishes a session with RBC 2
      When <sender> sends a handover order to RBC 2 at the RBC border
      Then the onboard does not call RBC 2 for 10 s

      Examples:
        | sender         |
        | a balise group |
        | the RBC        |

    Scenario: An accepting RBC that is being called is not called a second time
      Given the train runs at 30 km/h in CTCS-3 FS
      And RBC 2 does not answer a session initiation
      And the RBC sends a handover order to RBC 2 at 3000 m ahead
      And the onboard sends a session initiation to RBC 2 within 3 times the response time
      When the RBC sends a handover order to RBC 2 at the RBC border together with an order to end the session with the RBC
      Then the onboard does not call RBC 2 for 4 times the response time

  @onboard:6.3.1.6
  Rule: An order to open a session with another RBC ends the present session, except in a handover

    Scenario Outline: The old session ends and the new one opens
      Given the train runs at 30 km/h in CTCS-3 OS
      When <sender> sends an order to open the session with RBC 2
      Then the onboard sends a session termination to the RBC
      And the onboard establishes a session with RBC 2

      Examples:
        | sender         |
        | a balise group |
        | the RBC        |

    Scenario: In a handover the session with the handing-over RBC stays
      Given the train runs at 30 km/h in CTCS-3 FS
      When the RBC sends a handover order to RBC 2 at 3000 m ahead
      Then the onboard establishes a session with RBC 2
      And the onboard does not send a session termination for 10 s

    Scenario Outline: An order to call the accepting RBC does not cut the handover short
      Given the train runs at 30 km/h in CTCS-3 FS
      And the RBC sends a handover order to RBC 2 at 3000 m ahead
      And the onboard establishes a session with RBC 2
      When <sender> sends an order to open the session with RBC 2
      Then the onboard does not send a session termination for 5 s
      When the RBC sends a TSR of 60 km/h
      Then the permitted speed is 60 km/h

      Examples:
        | sender         |
        | a balise group |
        | the RBC        |

  @onboard:6.3.1.7.a
  Rule: The onboard tries three times for a safe connection, and then tells the driver that it failed

    Background:
      Given the onboard has started up

    Scenario: Three refused calls, and no fourth
      Given the RBC refuses calls
      When the driver answers the DMI from now on
      Then the onboard calls the RBC within the declared brake_test_s plus 60 s
      And the onboard calls the RBC after the declared connection_retry_s
      And the onboard calls the RBC after the declared connection_retry_s
      And the DMI no longer reports a failed connection within 0 s
      And the DMI reports a failed connection within the response time plus 0.2 s
      And the onboard does not call the RBC for 2 times the declared connection_retry_s

    Scenario: Three unanswered calls, and no fourth
      Given the RBC ignores calls
      When the driver answers the DMI from now on
      Then the onboard calls the RBC within the declared brake_test_s plus 60 s
      And the onboard calls the RBC after the declared connection_timeout_s plus the declared connection_retry_s
      And the onboard calls the RBC after the declared connection_timeout_s plus the declared connection_retry_s
      And the DMI reports a failed connection after the declared connection_timeout_s
      And the onboard does not call the RBC for 2 times the declared connection_retry_s

    Scenario: The third call succeeds
      Given the RBC refuses calls
      And the driver answers the DMI from now on
      And the onboard calls the RBC within the declared brake_test_s plus 60 s
      And the onboard calls the RBC after the declared connection_retry_s
      And the bench waits 1 s
      When the RBC accepts calls
      Then the onboard sends a session initiation within the declared connection_retry_s plus 2 times the response time
      And the DMI does not report a failed connection

  @onboard:6.3.1.7.b
  Rule: As soon as the safe connection is up, the onboard initiates the session

    Scenario: The initiation follows the accepted call
      Given the onboard has started up
      And the driver answers the DMI from now on
      When the onboard calls the RBC within the declared brake_test_s plus 60 s
      Then the onboard sends a session initiation to the RBC within the response time plus 0.2 s

  @onboard:6.3.1.7.c
  Rule: The RBC's system version is answered with a confirmation if it is compatible, and a mismatch if not

    Background:
      Given the onboard has started up
      And the RBC does not answer a session initiation
      And the driver answers the DMI from now on
      And the onboard sends a session initiation within the declared brake_test_s plus 60 s

    Scenario Outline: The answer depends on the first number of the version
      Then the onboard does not send <answer>
      When the RBC sends the system version <version>
      Then the onboard sends <answer> to the RBC
      And the onboard does not send <other answer>

      Examples:
        | version | answer                 | other answer           |
        | 1.0     | a session confirmation | a version mismatch     |
        | 1.1     | a session confirmation | a version mismatch     |
        | 2.0     | a version mismatch     | a session confirmation |

  @onboard:6.3.1.8
  Rule: A session outlives a lost connection while the onboard tries to restore it, and ends when it gives up

    Background:
      Given the train stands in CTCS-3 OS

    Scenario: The connection is restored and the session goes on with no new initiation
      When the connection to the RBC is lost
      Then the onboard calls the RBC within the declared connection_retry_s plus the response time
      And the onboard does not send a session initiation for 2 times the response time
      When the RBC sends nothing special, asking for an acknowledgement
      Then the onboard sends an acknowledgement to the RBC

    Scenario: The onboard keeps calling for the declared time, and then stops
      Given the RBC refuses calls
      When the connection to the RBC is lost
      And the bench waits the declared reconnection_s less the declared connection_retry_s less 2 times the response time
      Then the onboard calls the RBC
      When the bench waits 0 s
      Then the onboard calls the RBC within the declared connection_retry_s plus the response time
      When the bench waits the declared connection_retry_s plus 3 times the response time
      Then the DMI shows the RBC as not connected
      When the RBC accepts calls
      Then the onboard does not call the RBC for 2 times the declared connection_retry_s

    Scenario: After giving up, the next connection opens a new session
      Given the RBC refuses calls
      And the connection to the RBC is lost
      And the bench waits the declared reconnection_s plus the response time
      And the RBC accepts calls
      When a balise group sends an order to open the session with the RBC
      Then the onboard sends a session initiation to the RBC within 2 times the response time

    Scenario: Refused calls are repeated at the declared interval
      Given the RBC refuses calls
      When the connection to the RBC is lost
      Then the onboard calls the RBC within the declared connection_retry_s plus the response time
      And the onboard calls the RBC after the declared connection_retry_s

  @onboard:6.3.1.9.a
  Rule: The onboard ends a session when the RBC or a balise group orders it

    Scenario Outline: Only an order that names the session's RBC ends it
      Given the train runs at 30 km/h in CTCS-3 OS
      When <sender> sends an order to end the session with RBC 2
      Then the onboard does not send a session termination
      When <sender> sends an order to end the session with the RBC
      Then the onboard sends a session termination to the RBC

      Examples:
        | sender         |
        | a balise group |
        | the RBC        |

  @onboard:6.3.1.9.b
  Rule: The onboard ends a session on an error that forbids it, such as an incompatible version

    Scenario: An incompatible RBC is left
      Given the onboard has started up
      And the RBC has system version 2.0
      And the driver answers the DMI from now on
      When the onboard sends a session initiation within the declared brake_test_s plus 60 s
      Then the onboard sends a session termination to the RBC within 2 times the response time
      And the onboard releases its connection to the RBC within 2 times the response time

  @onboard:6.3.1.9.c
  Rule: The onboard ends a session when a message has gone three times without its answer

    Scenario Outline: Three transmissions, and then the end of the session
      Given the onboard has started up
      And the RBC does not answer <message>
      When the driver answers the DMI from now on
      Then the onboard sends <message> within the declared brake_test_s plus 60 s
      And the onboard sends <message> after the declared message_repeat_s
      And the onboard sends <message> after the declared message_repeat_s
      And the onboard sends a session termination after the declared message_repeat_s
      And the onboard does not send <message> for the declared message_repeat_s

      Examples:
        | message              |
        | a session initiation |
        | train data           |

  @onboard:6.3.1.9.d
  Rule: The onboard ends a session when the driver closes the cab during the start of a mission

    Scenario: Closing the cab in SB ends the session
      Given the onboard has started up
      And the driver completes the start of mission
      Then the onboard does not send a session termination for 5 s
      When the cab is closed
      Then the onboard sends a session termination to the RBC

    Scenario: Moving the direction handle does not
      Given the onboard has started up
      And the driver completes the start of mission
      When the direction handle is set to forward
      And the bench waits the response time
      And the direction handle is set to neutral
      Then the onboard does not send a session termination for 2 times the response time
      When the cab is closed
      Then the onboard sends a session termination to the RBC

  @onboard:6.3.1.10.a
  Rule: The onboard begins to end a session by sending a session termination

    Scenario: The termination is sent before the connection is released
      Given the train stands in CTCS-3 OS
      And the RBC does not answer a session termination
      When the RBC sends an order to end the session with the RBC
      Then the onboard sends a session termination to the RBC
      And the onboard does not release its connection to the RBC

  @onboard:6.3.1.10.b
  Rule: When the RBC acknowledges the termination, the session is over and the onboard releases the connection

    Scenario: The release waits for the acknowledgement
      Given the train stands in CTCS-3 OS
      And the RBC does not answer a session termination
      And the RBC sends an order to end the session with the RBC
      And the onboard sends a session termination to the RBC
      Then the onboard does not release its connection to the RBC
      When the RBC sends a session end acknowledgement
      Then the onboard releases its connection to the RBC
      And the DMI shows the RBC as not connected
      And the onboard does not call the RBC for 2 times the declared connection_retry_s

  @onboard:6.3.1.11
  Rule: An unacknowledged termination is sent three times in all, and nothing is sent after that

    Scenario: Three terminations, and then silence
      Given the train runs at 30 km/h in CTCS-3 OS
      And the RBC does not answer a session termination
      When the RBC sends an order to end the session with the RBC
      Then the onboard sends a session termination
      And the onboard sends a session termination after the declared message_repeat_s
      And the onboard sends a session termination after the declared message_repeat_s
      When the driver aims for 0 km/h
      Then the onboard does not send a message for 3 times the declared message_repeat_s

    Scenario: A second order to end the session does not start the count again
      Given the train runs at 30 km/h in CTCS-3 OS
      And the RBC does not answer a session termination
      And a balise group at 4 times the response time of running ahead holds an order to end the session with the RBC
      When the RBC sends an order to end the session with the RBC
      Then the onboard sends a session termination
      And the onboard sends a session termination within the declared message_repeat_s plus the response time
      And the onboard sends a session termination within the declared message_repeat_s plus the response time
      And the onboard does not send a session termination for 2 times the declared message_repeat_s

  @onboard:6.3.1.12
  Rule: A session that the onboard is ending is deaf: only the acknowledgement of the end still gets through

    Scenario: An emergency stop is ignored, and the acknowledgement is taken
      Given the train stands in CTCS-3 OS
      And the RBC does not answer a session termination
      And the RBC sends an order to end the session with the RBC
      And the onboard sends a session termination
      When the RBC sends an unconditional emergency stop, asking for an acknowledgement
      Then the mode stays OS
      And the onboard does not send an acknowledgement for 0 s
      And the onboard does not send an emergency stop acknowledgement for 0 s
      When the RBC sends a session end acknowledgement
      Then the onboard releases its connection to the RBC
