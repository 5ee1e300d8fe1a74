Feature: Safe connections

  Background:
    Given the RBC is in service

  @rbc:6.2.1
  Rule: It is always the onboard that asks for a safe connection

    Scenario: An idle RBC waits to be called
      When the CTC sends train 1 the text "Call the dispatcher"
      Then the RBC calls no train for 120 s
      When train 1 calls the RBC
      Then the RBC accepts the connection of train 1

    Scenario Outline: The RBC does not call back a registered train
      Given train 1 stands 100 m before signal A-XI
      And train 1 is registered
      When train 1 <ends> its connection
      And the CTC sends train 1 the text "Call the dispatcher"
      Then the RBC calls no train for 120 s
      When train 1 calls the RBC
      Then the RBC accepts the connection of train 1

      Examples:
        | ends     |
        | loses    |
        | releases |

  @rbc:6.2.2
  Rule: Only an onboard on the configured list is accepted

    Scenario Outline: The ends of the list are accepted, and their neighbours outside it are not
      Given train 1 has an identity just <outside> the RBC's list
      And train 2 has the <inside> identity on the RBC's list
      When train 1 calls the RBC
      Then the RBC does not accept the connection of train 1 for 20 s
      When train 2 calls the RBC
      Then the RBC accepts the connection of train 2

      Examples:
        | outside | inside |
        | below   | first  |
        | above   | last   |

  @rbc:6.2.3
  Rule: Each connected onboard has one safe connection of its own, which is kept up

    Scenario: Three trains stay connected for longer than any time-out
      When train 1 tries to register
      And train 2 tries to register
      And train 3 tries to register
      Then the RBC keeps the connection of train 1 for the declared link_timeout_s plus 100 s
      And the RBC keeps the connection of train 2 for 1 s
      And the RBC keeps the connection of train 3 for 1 s

    Scenario: Each train is answered on its own connection, which outlives the others
      Given train 1 is registered without train data
      And train 2 is registered without train data
      And train 3 is registered without train data
      When train 2 releases its connection
      And train 3 sends train data
      Then train 3 receives a train data acknowledgement
      And train 1 does not receive a train data acknowledgement for 10 s
      When train 1 sends train data
      Then train 1 receives a train data acknowledgement

  @rbc:6.2.4
  Rule: When the onboard releases the connection, so does the RBC

    Scenario: Nothing more is sent on it, and the same onboard can connect again
      Given train 1 stands 100 m before signal A-XI
      And train 1 is registered
      When train 1 releases its connection
      And the CTC sends train 1 the text "Call the dispatcher"
      Then train 1 no longer receives a message for 5 s
      When train 1 calls the RBC
      Then the RBC accepts the connection of train 1

    Scenario: A release after the end of the session lets the onboard connect again
      Given train 1 is registered
      When train 1 sends a session termination
      And train 1 calls the RBC
      Then the RBC accepts the connection of train 1

  @rbc:6.2.5
  Rule: Type A releases a connection on which the safety layer has been silent for the configured time

    Scenario: The release comes after the configured time and not before
      Given train 1 is registered
      When train 1 falls silent
      Then the RBC keeps the connection of train 1 for the declared link_timeout_s less 1 s
      And the RBC releases the connection of train 1 within 1 s plus the response time

    Scenario: A message just in time starts the time again
      Given train 1 is registered
      When train 1 falls silent
      Then the RBC keeps the connection of train 1 for the declared link_timeout_s less 2 s
      When train 1 speaks again
      And train 1 falls silent
      Then the RBC keeps the connection of train 1 for the declared link_timeout_s less 1 s
      And the RBC releases the connection of train 1 within 1 s plus the response time

    Scenario: Link frames without application messages are enough
      Given train 1 is registered
      When train 1 sends only link frames
      Then the RBC keeps the connection of train 1 for the declared link_timeout_s plus 10 s

  @rbc:6.2.6
  Rule: Type B releases a connection that has carried no application message for 90 s

    Scenario: Link frames do not put the release off
      Given train 1 is registered
      When train 1 sends only link frames
      Then the RBC keeps the connection of train 1 for 89 s
      And the RBC releases the connection of train 1 within 1 s plus the response time

    Scenario: A message just in time starts the 90 s again
      Given train 1 is registered
      When train 1 sends only link frames
      Then the RBC keeps the connection of train 1 for 88 s
      When train 1 speaks again
      And train 1 sends only link frames
      Then the RBC keeps the connection of train 1 for 89 s
      And the RBC releases the connection of train 1 within 1 s plus the response time

    Scenario: A connection that never carries a message is gone after 90 s
      Given train 1 calls the RBC
      And the RBC accepts the connection of train 1
      Then the RBC releases the connection of train 1 within 90 s plus the response time

  @rbc:6.2.7
  Rule: Type A answers a second call from a connected onboard by releasing the first connection and refusing the second

    Scenario: Both calls of one identity end, and another train is left alone
      Given train 1 is registered
      And train 2 is registered
      And train 3 has the identity of train 1
      When train 3 calls the RBC
      Then the RBC refuses the connection of train 3
      And the RBC releases the connection of train 1
      And the RBC keeps the connection of train 2 for 10 s

    Scenario: The first connection need not carry a session
      Given train 1 calls the RBC
      And the RBC accepts the connection of train 1
      And train 2 has the identity of train 1
      When train 2 calls the RBC
      Then the RBC refuses the connection of train 2
      And the RBC releases the connection of train 1

  @rbc:6.2.8
  Rule: Type B answers a second call with a connected identity by releasing the first, refusing the second and raising an alarm

    Scenario: Both calls of one identity end with an alarm, and another train is left alone
      Given train 1 is registered
      When train 2 is registered
      Then the maintenance unit does not show the alarm "duplicate onboard" for 5 s
      When train 3 has the identity of train 1
      And train 3 calls the RBC
      Then the RBC refuses the connection of train 3
      And the RBC releases the connection of train 1
      And the maintenance unit shows the alarm "duplicate onboard" about train 1
      And the RBC keeps the connection of train 2 for 10 s

    Scenario: The alarm does not depend on a session
      Given train 1 calls the RBC
      And the RBC accepts the connection of train 1
      And train 2 has the identity of train 1
      When train 2 calls the RBC
      Then the RBC refuses the connection of train 2
      And the RBC releases the connection of train 1
      And the maintenance unit shows the alarm "duplicate onboard" about train 1

  @rbc:6.2.9
  Rule: With the greatest number of connections up, a further call is refused

    Scenario: The last place is given, the next call is refused, and a place that comes free is given again
      Given the declared max_connections less 1 other trains are connected
      When train 1 calls the RBC
      Then the RBC accepts the connection of train 1
      When train 2 calls the RBC
      Then the RBC refuses the connection of train 2
      And the RBC keeps the connection of train 1 for 5 s
      When train 1 releases its connection
      And the bench waits 4 s
      And train 2 calls the RBC
      Then the RBC accepts the connection of train 2
