Feature: Deregistration of trains, and orders to end a session

  Background:
    Given the RBC is in service

  @rbc:6.3.2.1
  Rule: A train whose session is closed is deregistered, and the CTC is told

    Scenario: Only the train that closed its session goes
      Given train 1 is registered
      And train 2 is registered
      When train 1 sends a session termination
      Then the CTC is told that train 1 is deregistered
      And train 2 stays registered for 10 s

    Scenario: The session does not come back with a new connection
      Given train 1 stands 100 m before signal A-XI
      And train 1 is registered
      When train 1 sends a session termination
      Then the CTC is told that train 1 is deregistered
      When train 1 calls the RBC
      And the bench waits 4 s
      And train 1 sends a position report
      Then the CTC is told nothing of train 1 for 10 s

    Scenario: Its place among the most trains that can register goes to another
      Given the declared max_trains less 1 other trains are registered
      And train 1 is registered
      When train 1 sends a session termination
      Then the CTC is told that train 1 is deregistered
      When the bench waits the response time
      And train 2 tries to register
      Then the CTC is told the identity and train number of train 2

  @rbc:6.3.2.2
  Rule: Type A deregisters a train that has been without a connection for the configured time, and tells the CTC

    Scenario: It happens after the configured time and not before
      Given train 1 is registered
      When train 1 loses its connection
      Then train 1 stays registered for the declared deregistration_s less 1 s
      And the CTC is told that train 1 is deregistered within 1 s plus the response time

    Scenario: A train that connects again in time stays registered
      Given train 1 is registered
      When train 1 loses its connection
      Then train 1 stays registered for the declared deregistration_s less 5 s
      When train 1 calls the RBC
      Then train 1 stays registered for the declared deregistration_s plus 10 s
      And the CTC is told the identity and train number of train 1

  @rbc:6.3.2.3
  Rule: Type B deregisters a train that has sent no application message for 90 s, and tells the CTC

    Scenario: It happens after 90 s and not before, although the link is alive
      Given train 1 is registered
      When train 1 sends only link frames
      Then train 1 stays registered for 89 s
      And the CTC is told that train 1 is deregistered within 1 s plus the response time

    Scenario: A lost connection is timed in the same way
      Given train 1 is registered
      When train 1 loses its connection
      Then train 1 stays registered for 89 s
      And the CTC is told that train 1 is deregistered within 1 s plus the response time

    Scenario: A message just in time starts the 90 s again
      Given train 1 is registered
      When train 1 sends only link frames
      Then train 1 stays registered for 88 s
      When train 1 speaks again
      And train 1 sends only link frames
      Then train 1 stays registered for 89 s
      And the CTC is told that train 1 is deregistered within 1 s plus the response time

  @rbc:6.3.2.4.a @rbc:6.3.2.5.a
  Rule: A train that ends its mission is ordered to end its session

    Scenario: The order follows the end of mission, and not a mere change to SB
      Given route A-XI-out is set
      And train 1 starts in FS 100 m before signal A-XI
      When train 1 changes to SB
      Then train 1 does not receive an order to end the session for 5 s
      When train 1 sends an end of mission
      Then train 1 receives an order to end the session

  Rule: A train whose LRBG is outside the RBC's area, and that is not being handed over to it, is ordered to end its session

    @rbc:6.3.2.4.b @rbc:6.3.2.5.b
    Scenario: A train just beyond the border is sent away, and one just inside is not
      Given train 1 stands 900 m beyond the start of block I-40
      And train 2 stands 900 m before the end of block I-38
      When train 1 tries to register
      And train 2 tries to register
      Then train 1 receives an order to end the session
      And train 2 does not receive an order to end the session for 10 s

    @rbc:6.3.2.4.b @rbc:6.3.2.5.b
    Scenario: A registered train reports a balise group of some other line
      Given train 1 stands 100 m before signal A-XI
      And train 1 is registered
      When train 1 sends a position report from a group that the line does not have
      Then train 1 receives an order to end the session

    @rbc:6.3.2.4.b
    Scenario: Type A should tell the driver why
      Given this part of the clause is only a recommendation
      And train 1 stands 100 m before signal C-XI
      When train 1 tries to register
      Then train 1 receives the plain text "不在RBC管辖范围"

    @rbc:6.3.2.5.b
    Scenario: Type B tells the driver why
      Given train 1 stands 100 m before signal C-XI
      When train 1 tries to register
      Then train 1 receives an order to end the session
      And train 1 receives the plain text "不在RBC管辖范围"

  @rbc:6.3.2.4.d @rbc:6.3.2.5.d
  Rule: A train that changes from CTCS-3 to CTCS-2 is ordered to end its session

    Scenario: The order follows the report of CTCS-2
      Given route A-XI-out is set
      And train 1 starts in FS 100 m before signal A-XI
      Then train 1 does not receive an order to end the session for 10 s
      When train 1 is at CTCS-2
      Then train 1 receives an order to end the session

  @rbc:6.3.2.6.a
  Rule: Type B does not send away a train in OS, TR or PT whose LRBG is unknown or in its area

    Scenario Outline: With an LRBG in the area
      Given train 1 stands 100 m before signal A-XI
      When train 1 tries to register
      And train 1 changes to <mode>
      Then train 1 does not receive an order to end the session for 30 s
      When train 1 sends an end of mission
      Then train 1 receives an order to end the session

      Examples:
        | mode |
        | OS   |
        | TR   |
        | PT   |

    Scenario Outline: With an unknown LRBG
      Given train 1 has an unknown position
      When train 1 tries to register
      And train 1 changes to <mode>
      Then train 1 does not receive an order to end the session for 30 s
      When train 1 sends an end of mission
      Then train 1 receives an order to end the session

      Examples:
        | mode |
        | OS   |
        | TR   |
        | PT   |

  @rbc:6.3.2.6.b
  Rule: Type B does not send away a train at CTCS-2 whose LRBG is unknown or in its area

    Scenario: With an LRBG on the approach to CTCS-3
      Given train 1 stands 100 m before the end of block I-4
      And train 1 is at CTCS-2
      When train 1 tries to register
      Then train 1 does not receive an order to end the session for 30 s
      When train 1 sends a position report from a group that the line does not have
      Then train 1 receives an order to end the session

    Scenario: At CTCS-2 with an unknown LRBG
      Given train 1 has an unknown position
      And train 1 is at CTCS-2
      When train 1 tries to register
      Then train 1 does not receive an order to end the session for 30 s
      And the RBC keeps the connection of train 1 for 1 s
      And train 1 receives a train data acknowledgement

  Rule: A train whose rear has safely left the RBC's area, or for type B CTCS-3, is ordered to end its session

    @rbc:6.3.2.4.c @rbc:6.3.2.5.c
    Scenario: At the border to the neighbour, where the min safe rear is 260 m behind the estimated front
      Given route B-XI-out is set
      And train 1 starts in FS 100 m before signal B-XI
      And train 1 is unsure of its position by 60 m
      When train 1 runs to 40230 m at 350 km/h
      Then train 1 does not receive an order to end the session for 6 s
      When train 1 runs to 40290 m
      Then train 1 receives an order to end the session

    @rbc:6.3.2.5.c
    Scenario: At the border to CTCS-2, with a train that stays at CTCS-3
      Given route A-SII-out is set
      And train 1 ignores level transition orders
      And train 1 starts in FS 100 m before signal A-SII
      And train 1 is unsure of its position by 60 m
      When train 1 runs to 9785 m at 350 km/h
      Then train 1 does not receive an order to end the session for 6 s
      When train 1 runs to 9710 m
      Then train 1 receives an order to end the session

  Rule: A train that passes the border into CTCS-3 and stays at CTCS-2 is ordered to end its session, by type B after 100 m or 13 s

    Background:
      Given train 1 stands 200 m before the end of block I-6
      And train 1 is at CTCS-2
      And train 1 is registered
      And train 1 sends an MA request
      And train 1 holds a level transition order to CTCS-3 at 10000 m

    @rbc:6.3.2.4.e
    Scenario: Type A gives up within a kilometre and a minute
      Given train 1 ignores level transition orders
      When train 1 runs to 9900 m
      Then train 1 does not receive an order to end the session for 5 s
      When train 1 runs to 11000 m
      Then train 1 receives an order to end the session within 60 s

    @rbc:6.3.2.5.e
    Scenario: The train stands just short of 100 m
      Given train 1 ignores level transition orders
      And train 1 runs to 9950 m
      When train 1 sets off for 10060 m
      Then train 1 does not receive an order to end the session for 12 s
      And train 1 receives an order to end the session within 4 s plus the response time

    @rbc:6.3.2.5.e
    Scenario: The train runs past 100 m in a few seconds
      Given train 1 ignores level transition orders
      And train 1 runs to 9950 m
      When train 1 runs to 10120 m
      Then train 1 receives an order to end the session

    @rbc:6.3.2.4.e @rbc:6.3.2.5.e
    Scenario: A train that does change its level keeps its session
      When train 1 runs to 10500 m
      Then train 1 does not receive an order to end the session for 15 s
      And the CTC is told that train 1 is in FS

  @rbc:6.3.2.4.f @rbc:6.3.2.5.f
  Rule: When a handover is cancelled, the accepting RBC orders the train to end its session

    Scenario: The order follows the cancellation
      Given train 1 stands 1500 m before the end of block II-40
      And the neighbour pre-announces train 1 on track II
      And the neighbour is offered track up to 32000 m for train 1
      When train 1 opens its session under way
      And train 1 stops its position reports
      Then train 1 does not receive an order to end the session for 2 s
      When the neighbour cancels the handover of train 1
      Then train 1 receives an order to end the session

  @rbc:6.3.2.4.b @rbc:6.3.2.5.b
  Rule: A train that is being handed over to the RBC is not sent away for its LRBG

    Scenario: The announced train stays, and another in the neighbour's area is sent away
      Given train 1 stands 1500 m before the end of block II-40
      And train 2 stands 900 m beyond the start of block I-40
      And the neighbour pre-announces train 1 on track II
      And the neighbour is offered track up to 32000 m for train 1
      When train 1 opens its session under way
      And train 2 tries to register
      Then train 2 receives an order to end the session
      And train 1 does not receive an order to end the session for 10 s
