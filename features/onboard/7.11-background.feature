Feature: What the CTCS-3 module does in the background

  Background:
    Given the train runs at 60 km/h in CTCS-2 FS
    And the onboard does not call the RBC

  @onboard:7.11.1.2
  Rule: The CTCS-3 module manages sessions

    Scenario: A session is opened, restored after a loss, and ended
      When a balise group sends an order to open the session with the RBC
      Then the onboard establishes a session with the RBC
      When the connection to the RBC is lost
      Then the onboard calls the RBC within the declared connection_retry_s plus the response time
      When the bench waits 2 times the response time
      And the RBC sends an order to end the session with the RBC
      Then the onboard sends a session termination
      And the onboard releases its connection to the RBC within 2 times the response time
      And the level stays CTCS-2

  @onboard:7.11.1.4
  Rule: The CTCS-3 module checks radio messages, and records a fault without braking

    Scenario Outline: A faulty message is recorded and not obeyed, unlike a sound one
      Given a balise group sends an order to open the session with the RBC
      And the onboard establishes a session with the RBC
      And the RBC sends nothing special
      And the recorder does not log the radio error
      When the RBC sends an order to end the session with the RBC, <damage>
      Then the recorder logs the radio error
      And no brake stays applied for 2 s
      And the onboard does not send a session termination
      When the RBC sends an order to end the session with the RBC
      Then the onboard sends a session termination

      Examples:
        | damage                                   |
        | cut short after 11 bytes                 |
        | with "Q_DIR" overwritten by 3            |
        | stamped like the message before          |
        | stamped 5 s ahead of the onboard's clock |

  @onboard:7.11.1.5
  Rule: The CTCS-3 module locates the train from the LRBG, and reports it while there is a session

    Scenario: The reports count from a group passed before the session, and then from the next
      When a balise group sends an order to open the session with the RBC
      And the onboard establishes a session with the RBC
      And the RBC sends position report parameters with a cycle of 3 s
      Then the onboard reports its position from the group at the last balise group within 3 s plus the response time
      When the train passes the next balise group
      Then the onboard reports its position from the group at the last balise group within 2 times the response time
      When the driver stops the train
      Then the onboard reports where the train stands within 3 s plus the response time
      And the onboard sends a position report at CTCS-2 within 3 s plus the response time

  @onboard:7.11.6
  Rule: Table 8: the DMI shows what the CTCS-2 module works out, and the state of the network and of the RBC connection

    Scenario: The speeds, the mode, the level, the cab signal and the priority
      When a balise group sends a CTCS-2 TSR of 120 km/h
      Then the permitted speed is 120 km/h within 2 times the response time
      And the DMI shows the train's speed
      And the mode is FS
      And the level is CTCS-2
      And the DMI shows code L5 as the cab signal
      And the DMI shows equipment brake priority
      When the rails carry code UU
      Then the DMI shows code UU as the cab signal within 3.5 s plus the response time
      And the DMI shows driver brake priority

    Scenario: The spoken prompt, the brake warning and the brake icon before a signal at stop
      Then the brake warning stays off
      And the DMI shows no brake icon
      When the driver brings the speed to 100 km/h
      And signal 12 is at stop
      Then the DMI plays the slow down prompt before the front passes 500 m before signal 12
      When the train runs to 1500 m before signal 12
      Then the brake warning is on before the front passes signal 12
      And the DMI shows the service brake icon before the front passes signal 12

    Scenario: A functional text and a maintenance text
      When a balise group sends the plain text "Hefei South"
      Then the DMI shows the text "Hefei South" within 2 times the response time
      When both channels of the BTM fail
      Then the DMI reports a BTM failure

    Scenario: The network and the RBC connection
      Then the DMI shows the network as registered
      And the DMI shows the RBC as not connected
      When a balise group sends an order to open the session with the RBC
      And the onboard establishes a session with the RBC
      Then the DMI shows the RBC as connected
      When each terminal loses the network
      Then the DMI shows the network as not registered
      And the DMI shows the RBC as not connected
