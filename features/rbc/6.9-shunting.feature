Feature: Shunting

  The shunting area of the test line is track 3 of station B, from 28600 m to 29200 m.

  Background:
    Given the RBC is in service

  @rbc:6.9.1
  Rule: Shunting is not authorised outside a shunting area

    Scenario Outline: A train outside the area is not authorised, and one inside it is
      Given train 1 stands <outside>
      And train 2 stands 450 m before signal B-X3
      And train 1 is registered
      And train 2 is registered
      When train 1 sends a shunting request
      Then train 1 does not receive a shunting authorisation for 10 s
      When train 2 sends a shunting request
      Then train 2 receives a shunting authorisation

      Examples:
        | outside                            |
        | 450 m before signal B-XI           |
        | 450 m before signal A-X3           |
        | 100 m before the end of block I-20 |

    Scenario: A train that has run past the end of the area is not authorised
      Given train 1 stands 220 m before signal B-X3
      And train 1 is registered
      When train 1 sends a shunting request
      Then train 1 receives a shunting authorisation
      When train 1 sends a session termination
      And train 1 is registered
      And train 1 changes to OS
      And train 1 runs to 180 m before signal B-X3
      And train 1 sends a shunting request
      Then train 1 does not receive a shunting authorisation for 10 s

    Scenario: A train whose position is unknown is not authorised
      Given train 1 has an unknown position
      And train 2 stands 450 m before signal B-X3
      And train 1 is registered
      And train 2 is registered
      When train 1 sends a shunting request
      Then train 1 does not receive a shunting authorisation for 10 s
      When train 2 sends a shunting request
      Then train 2 receives a shunting authorisation

  @rbc:6.9.2
  Rule: Shunting is neither authorised nor refused without a request

    Scenario: In the area and outside it, only the train that asks is answered
      Given train 1 stands 450 m before signal B-X3
      And train 2 stands 450 m before signal B-XI
      When train 1 is registered
      And train 2 is registered
      And train 1 sends an MA request
      And train 2 sends an MA request
      Then train 1 does not receive a shunting authorisation or refusal for 20 s
      And train 2 does not receive a shunting authorisation or refusal for 1 s
      When train 1 sends a shunting request
      Then train 1 receives a shunting authorisation or refusal
      And train 2 does not receive a shunting authorisation or refusal for 5 s

  @rbc:6.9.3
  Rule: The CTC is told when a train has changed to SH

    Scenario: After the authorisation the train reports SH
      Given train 1 stands 450 m before signal B-X3
      And train 1 is registered
      When train 1 sends a shunting request
      And train 1 receives a shunting authorisation
      Then the CTC is told that train 1 is in SH
