Feature: Checking radio messages, and supervising the link

  A TSR of 60 km/h shows whether a message was used: the permitted speed falls if it was.

  @onboard:6.3.2.1
  Rule: A radio message that fails its checks is not used, and the RBC is told

    Scenario Outline: A faulty message is rejected and reported, and a sound one is then used
      Given the train stands in CTCS-3 FS
      When the RBC sends a TSR of 60 km/h, <damage>
      Then the onboard sends a radio error report to the RBC
      And the permitted speed stays above 200 km/h
      When the RBC sends a TSR of 60 km/h
      Then the permitted speed is 60 km/h
      And the onboard does not send an error report

      Examples:
        | damage                          |
        | cut short after 14 bytes        |
        | with "Q_SCALE" overwritten by 3 |
        | stamped like the message before |

  Rule: A message is faulty if it cannot be decoded, holds an invalid value, or has a wrong time stamp

    Scenario Outline: Each kind of fault is found
      Given the train stands in CTCS-3 FS
      And the RBC sends nothing special
      When the RBC sends a TSR of 60 km/h, <damage>
      Then the onboard sends a radio error report to the RBC
      And the permitted speed stays above 200 km/h
      When the RBC sends a TSR of 60 km/h
      Then the permitted speed is 60 km/h

      @onboard:6.3.2.2.a
      Examples: The message cannot be decoded
        | damage                               |
        | cut short after 11 bytes             |
        | with "NID_MESSAGE" overwritten by 99 |
        | with "L_MESSAGE" overwritten by 40   |
        | with "L_PACKET" overwritten by 200   |

      @onboard:6.3.2.2.b
      Examples: A variable has an invalid value
        | damage                                             |
        | with "Q_SCALE" overwritten by 3                    |
        | with "Q_DIR" overwritten by 3                      |
        | counted from a group that the train has not passed |

      @onboard:6.3.2.2.c
      Examples: The time stamp is not later than that of the message before
        | damage                                        |
        | stamped like the message before               |
        | stamped 10 ms earlier than the message before |

      @onboard:6.3.2.2.d
      Examples: The time stamp is later than the onboard's own time
        | damage                                     |
        | stamped 1 s ahead of the onboard's clock   |
        | stamped 600 s ahead of the onboard's clock |

  @onboard:6.3.2.3
  Rule: When the RBC's newest message is older than T_NVCONTACT, the onboard applies the full service brake and says why

    Background:
      Given the train runs at 100 km/h in CTCS-3 FS

    Scenario: The brake comes after the default limit and not before
      When the RBC falls silent
      Then the full service brake is applied after 20 s
      And the DMI reports the radio time-out
      And the emergency brake stays released
      And the mode stays FS

    Scenario: The limit is the national value in force
      Given the RBC sends national values with T_NVCONTACT = 10 s
      When the RBC falls silent
      Then the full service brake is applied after 10 s

    Scenario: Each valid message starts the time afresh
      Given the RBC falls silent
      And the bench waits 15 s
      When the RBC sends nothing special
      Then the full service brake is applied after 20 s

    Scenario: Messages from the accepting RBC of a handover do not count
      Given the RBC sends a handover order to RBC 2 at 5000 m ahead
      And the onboard establishes a session with RBC 2
      When the RBC falls silent
      Then the full service brake is applied after 20 s

    Scenario: A faulty message does not count
      Given the RBC falls silent
      And the bench waits 12 s
      When the RBC sends a TSR of 200 km/h, cut short after 14 bytes
      Then the full service brake is applied after 8 s

    Scenario: A message that was delayed counts from its time stamp, and not from its arrival
      Given the RBC falls silent
      And the bench waits 12 s
      When the RBC sends a TSR of 200 km/h, stamped 10 ms later than the message before
      Then the full service brake is applied after 8 s

    Scenario: The time runs on when the session has been ended
      When the RBC sends an order to end the session with the RBC
      And the onboard releases its connection to the RBC within 3 times the response time
      Then the full service brake is applied within 20 s plus the response time

  @onboard:6.3.2.4
  Rule: After a time-out the onboard releases the safe connection and sets up a new one, within the same session

    Scenario: The connection is released and set up again with no new initiation
      Given the train runs at 100 km/h in CTCS-3 FS
      When the RBC falls silent
      Then the onboard releases its connection to the RBC after 20 s
      And the onboard calls the RBC within the declared connection_retry_s plus the response time
      And the onboard does not send a session initiation
      And the onboard does not send a session termination for 0 s
      When the RBC sends nothing special, asking for an acknowledgement
      Then the onboard acknowledges that message

  @onboard:6.3.2.5
  Rule: After a time-out, a new valid message from the supervising RBC releases the brake at once

    Scenario: A faulty message leaves the brake on, and a valid one releases it
      Given the train runs at 140 km/h in CTCS-3 FS
      When the RBC falls silent
      And the onboard releases its connection to the RBC within 25 s
      And the onboard calls the RBC within the declared connection_retry_s plus the response time
      And the bench waits 1 s
      And the RBC sends a TSR of 200 km/h, cut short after 14 bytes
      Then the full service brake stays applied
      When the RBC speaks again
      Then no brake is applied
      And the level stays CTCS-3
      And the train's speed is above 50 km/h

    Scenario: A message from the accepting RBC of a handover leaves the brake on
      Given the train runs at 140 km/h in CTCS-3 FS
      And the RBC sends a handover order to RBC 2 at 5000 m ahead
      And the onboard establishes a session with RBC 2
      And the RBC falls silent
      And the full service brake is applied within 25 s
      When RBC 2 sends nothing special
      Then the full service brake stays applied
      When the RBC speaks again
      Then the full service brake is released

  @onboard:6.3.2.7
  Rule: A train that a time-out stops at CTCS-3 has its brake released, and its MA and track data cut back to its front

    Scenario: At the standstill the brake goes and so does the authority
      Given the rails carry no code
      And the train runs at 40 km/h in CTCS-3 FS
      And the RBC falls silent
      When the full service brake is applied within 25 s
      Then the full service brake is released when the train stands
      And the permitted speed is 0 km/h
      And the level stays CTCS-3
      When the RBC speaks again
      And the RBC sends a bare MA to 3000 m ahead
      Then the permitted speed stays 0 km/h
      When the RBC sends an MA to 3000 m ahead
      Then the permitted speed is above 100 km/h

  @onboard:6.3.2.8
  Rule: A message that asks for an acknowledgement gets one

    Scenario Outline: Only the message that asks is acknowledged
      Given the train stands in CTCS-3 <mode>
      When the RBC sends <information>
      Then the onboard does not send an acknowledgement
      When the RBC sends <information>, asking for an acknowledgement
      Then the onboard acknowledges that message

      Examples:
        | mode | information     |
        | SB   | national values |
        | FS   | an MA           |
        | OS   | nothing special |

  @onboard:6.3.2.9
  Rule: MA requests follow the RBC's parameters, and a default cycle until there are any

    Scenario: With no parameters the declared cycle holds
      Given the train stands in CTCS-3 SB
      When the driver presses the start key
      Then the onboard sends an MA request
      And the onboard sends an MA request after the declared ma_request_cycle_s
      And the onboard sends an MA request after the declared ma_request_cycle_s

    Scenario Outline: The RBC's cycle replaces the default
      Given the train stands in CTCS-3 SB
      And the RBC sends MA request parameters with a cycle of <cycle> s
      And the bench waits the response time
      When the driver presses the start key
      Then the onboard sends an MA request
      And the onboard sends an MA request after <cycle> s
      And the onboard sends an MA request after <cycle> s

      Examples:
        | cycle |
        | 6     |
        | 45    |

    Scenario: The first request comes T_MAR before the permitted speed starts to fall
      Given the line speed is 80 km/h
      And the train runs at 78 km/h in CTCS-3 FS
      And the RBC sends an MA to 2500 m ahead
      And the onboard sends a report of deleted track data
      When the RBC sends MA request parameters with a lead of 30 s with a cycle of 10 s
      Then the onboard does not send an MA request for 20 s
      And the onboard sends an MA request within 80 s
      And the permitted speed stays 80 km/h for 27 s less the response time
      And the permitted speed is below 80 km/h within 20 s plus the response time

    Scenario: Each EoA that the train nears brings a request, however long the cycle is
      Given the line speed is 40 km/h
      And the train runs at 36 km/h in CTCS-3 FS
      And the RBC sends MA request parameters with a lead of 60 s with a cycle of 250 s
      When the RBC sends an MA to 900 m ahead
      Then the onboard sends an MA request before the front passes 600 m before the EoA
      And the mode stays FS until 550 m before the EoA
      When the RBC sends an MA to 1400 m ahead
      Then the onboard sends an MA request with Q_TRACKDEL = 0 before the front passes 600 m before the EoA
