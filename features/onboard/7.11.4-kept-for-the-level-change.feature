Feature: What the CTCS-3 module keeps in the background, once a change to CTCS-3 is announced

  The RBC sends no empty messages before the border, since an onboard may count them among the three that it keeps.

  Background:
    Given the train runs at 15 km/h in CTCS-2 PS
    And a balise group sends an order to open the session with the RBC, marked as linked
    And the onboard establishes a session with the RBC
    And the driver stops the train
    And the RBC falls silent
    And the RBC sends a level transition order to CTCS-3 at 30 m ahead
    And the bench waits the response time

  Rule: A plain text and chainage from a balise group are kept, and used beyond the border

    Scenario Outline: The DMI shows it at CTCS-3
      When a balise group sends <information>
      And the RBC sends an MA
      And the train runs to 5 m beyond the level border
      And the RBC speaks again
      And the level is CTCS-3
      Then the DMI shows <shown> for 2 s

      @onboard:7.11.4.2.a
      Examples:
        | information                  | shown                  |
        | the plain text "Works ahead" | the text "Works ahead" |

      @onboard:7.11.4.2.b
      Examples:
        | information            | shown        |
        | a chainage of 123400 m | the chainage |

  Rule: The MA, the track description, the mode profile and emergency stops from the RBC are kept, and used beyond the border

    Scenario Outline: It has no effect at CTCS-2, and its effect at CTCS-3
      Given the line speed is 30 km/h
      And the gradient is 5 per mille
      And the driver always answers the call-on acknowledgement prompt
      When the RBC sends <first message>
      And the RBC sends <second message>
      Then the permitted speed stays above 40 km/h
      And no brake stays applied
      When the driver aims for 15 km/h
      And the level is CTCS-3 before the front passes 25 m beyond the level border
      Then <outcome> within 2 times the response time

      @onboard:7.11.4.4.c
      Examples:
        | first message              | second message           | outcome                  |
        | gradients, a speed profile | a bare MA to 600 m ahead | the target is at the EoA |

      @onboard:7.11.4.4.d
      Examples:
        | first message | second message             | outcome                                 |
        | gradients     | a bare MA, a speed profile | the DMI shows a gradient of 5 per mille |

      @onboard:7.11.4.4.e
      Examples:
        | first message   | second message       | outcome                        |
        | a speed profile | a bare MA, gradients | the permitted speed is 30 km/h |

      @onboard:7.11.4.4.i
      Examples:
        | first message   | second message        | outcome        |
        | nothing special | an MA, a call-on area | the mode is CO |

      @onboard:7.11.4.4.k
      Examples:
        | first message | second message                  | outcome        |
        | an MA         | an unconditional emergency stop | the mode is TR |

      @onboard:7.11.4.4.l
      Examples:
        | first message | second message                              | outcome                         |
        | an MA         | a conditional emergency stop at 400 m ahead | the target is at the stop point |

  Rule: National values, linking, TSRs and their revocation, plain texts and neutral sections from the RBC are kept, and used beyond the border

    @onboard:7.11.4.4.a
    Scenario: The new ceiling of OS applies
      When the RBC sends national values with V_NVSTFF = 25 km/h
      And the RBC sends an MA
      And the train runs to 5 m beyond the level border
      And the RBC speaks again
      And the journey goes on to CTCS-3 OS
      Then the permitted speed is 25 km/h

    @onboard:7.11.4.4.b
    Scenario: An unannounced group is ignored
      When the RBC sends linking
      And the RBC sends an MA
      And the train runs to 5 m beyond the level border
      And the RBC speaks again
      And the level is CTCS-3
      And a balise group sends the plain text "Unannounced", marked as linked
      And a balise group sends the plain text "Unlinked"
      Then the DMI shows the text "Unlinked"
      And the DMI does not show the text "Unannounced"

    @onboard:7.11.4.4.f
    Scenario: The TSR waits for the border
      When the RBC sends a TSR of 25 km/h
      And the RBC sends an MA
      Then the permitted speed stays above 40 km/h
      When the train runs to 5 m beyond the level border
      And the RBC speaks again
      Then the permitted speed is 25 km/h

    @onboard:7.11.4.4.g
    Scenario: The lower of two TSRs is lifted
      When the RBC sends an MA, a TSR number 1 of 20 km/h, a TSR number 2 of 30 km/h
      And the RBC sends a TSR revocation for number 1
      And the train runs to 5 m beyond the level border
      And the RBC speaks again
      Then the permitted speed is 30 km/h

    @onboard:7.11.4.4.h
    Scenario: The text waits for the border
      When the RBC sends the plain text "Works ahead"
      And the RBC sends an MA
      Then the DMI does not show the text "Works ahead"
      When the train runs to 5 m beyond the level border
      And the RBC speaks again
      Then the DMI shows the text "Works ahead"

    @onboard:7.11.4.4.j
    Scenario: The command is given at the neutral section
      When the RBC sends a neutral section from 100 m ahead to 200 m ahead
      And the RBC sends an MA
      And the train runs to 5 m beyond the level border
      And the RBC speaks again
      And the train runs to the start of the neutral section
      Then the neutral section command is applied

  @onboard:7.11.4.5
  Rule: The three newest messages are kept; cancelling the change of level deletes them

    Scenario: Three messages are all used at the border
      When the RBC sends the plain text "First"
      And the RBC sends the plain text "Second"
      And the RBC sends an MA, the plain text "Third"
      And the train runs to 5 m beyond the level border
      And the RBC speaks again
      Then the DMI shows the text "First"
      And the DMI shows the text "Second"
      And the DMI shows the text "Third"

    Scenario: A fourth message pushes the oldest out
      When the RBC sends the plain text "First"
      And the RBC sends the plain text "Second"
      And the RBC sends the plain text "Third"
      And the RBC sends an MA, the plain text "Fourth"
      And the train runs to 5 m beyond the level border
      And the RBC speaks again
      Then the DMI shows the text "Second"
      And the DMI shows the text "Third"
      And the DMI shows the text "Fourth"
      And the DMI does not show the text "First"

    Scenario: What was kept for a cancelled change is not used in the next
      Given the RBC sends the plain text "Cancelled"
      And the bench waits the response time
      When the RBC sends a level transition order to CTCS-2
      And the bench waits the response time
      And the RBC sends a level transition order to CTCS-3 at 30 m ahead, an MA, the plain text "Current"
      And the train runs to 5 m beyond the level border
      And the RBC speaks again
      Then the DMI shows the text "Current"
      And the DMI does not show the text "Cancelled"

  Rule: What was kept for a change of level is deleted on entering SB

    Scenario Outline: It has no effect at the border of the next mission
      Given the RBC sends <kept>
      And the bench waits the response time
      And the RBC speaks again
      And the cab is closed
      And the bench waits 6 times the response time
      And the cab is opened
      And the driver completes the start of mission at CTCS-2
      And a balise group sends an order to open the session with the RBC
      And the bench waits 6 times the response time
      And the RBC falls silent
      And the driver presses the start key
      And the bench waits the response time
      When the RBC sends <order>
      And the level is CTCS-3
      Then the mode is <mode> for 2 s

      @onboard:7.2.6.1.b
      Examples:
        | kept  | order                              | mode |
        | an MA | a level transition order to CTCS-3 | TR   |

      @onboard:7.2.6.1.k
      Examples:
        | kept                            | order                                     | mode |
        | an unconditional emergency stop | a level transition order to CTCS-3, an MA | FS   |
