Feature: What the CTCS-3 module accepts while it works in the background

  Rule: In the background the CTCS-3 module opens and ends sessions: it takes a balise group's orders, and the RBC's system version

    @onboard:7.11.4.1.a
    Scenario: Balise groups have the session opened and ended
      Given the train runs at 15 km/h in CTCS-2 PS
      When a balise group sends an order to open the session with the RBC
      Then the onboard establishes a session with the RBC
      When a balise group sends an order to end the session with the RBC
      Then the onboard sends a session termination

    @onboard:7.11.4.3.g
    Scenario: The version completes the session
      Given the RBC does not answer a session initiation
      And the train runs at 15 km/h in CTCS-2 PS
      And a balise group sends an order to open the session with the RBC
      And the onboard sends a session initiation within 3 times the response time
      And the onboard does not send a session confirmation
      When the RBC sends the system version
      Then the onboard sends a session confirmation

  Rule: In the background the CTCS-3 module accepts the train data acknowledgement

    @onboard:7.11.4.3.f
    Scenario: The acknowledgement stops the repetitions
      Given the RBC does not answer train data
      And the train runs at 15 km/h in CTCS-2 PS
      And a balise group sends an order to open the session with the RBC
      And the driver aims for 0 km/h
      And the onboard sends train data within 5 times the response time
      And the onboard sends train data within the declared message_repeat_s plus the response time
      When the RBC sends a train data acknowledgement
      Then the onboard does not send train data for the declared message_repeat_s plus 2 times the response time

  Rule: In the background the CTCS-3 module accepts a level transition order from a balise group and from the RBC

    Background:
      Given the train runs at 15 km/h in CTCS-2 PS
      And a balise group sends an order to open the session with the RBC, marked as linked
      And the onboard establishes a session with the RBC
      And the driver stops the train

    Scenario Outline: The level changes at the border
      When <sender> sends a level transition order to CTCS-3 at 40 m ahead
      And the bench waits the response time
      And the RBC sends an MA
      And the train runs to 5 m beyond the level border
      Then the level is CTCS-3

      @onboard:7.11.4.1.b
      Examples:
        | sender         |
        | a balise group |

      @onboard:7.11.4.3.a
      Examples:
        | sender  |
        | the RBC |

  Rule: In the background the CTCS-3 module accepts from the RBC session management, both sets of parameters, an orientation and the session end acknowledgement

    Background:
      Given the train runs at 15 km/h in CTCS-2 PS
      And a balise group sends an order to open the session with the RBC, marked as linked
      And the onboard establishes a session with the RBC
      And the driver stops the train

    @onboard:7.11.4.3.b
    Scenario: The session is ended as ordered
      When the RBC sends an order to end the session with the RBC
      Then the onboard sends a session termination

    @onboard:7.11.4.3.h
    Scenario: The acknowledgement frees the connection
      Given the RBC does not answer a session termination
      And the RBC sends an order to end the session with the RBC
      And the onboard sends a session termination
      And the onboard does not release its connection to the RBC
      When the RBC sends a session end acknowledgement
      Then the onboard releases its connection to the RBC

    @onboard:7.11.4.3.c
    Scenario: MA requests take the new period
      When the RBC sends MA request parameters with a cycle of 3 s
      And the journey goes on to CTCS-3 OS
      And the driver presses the start key
      Then the onboard sends an MA request every 3 s

    @onboard:7.11.4.3.d
    Scenario: Position reports take the new period
      When the RBC sends position report parameters with a cycle of 3 s
      Then the onboard sends a position report every 3 s

    @onboard:7.11.4.3.e
    Scenario Outline: The next report takes the orientation that was assigned
      Given the driver brings the speed to 15 km/h
      And a balise group sends nothing special, marked as linked, from a single balise
      And the onboard sends a position report from two groups within 2 times the response time
      When the RBC sends the <orientation> orientation for the LRBG
      And the bench waits the response time
      Then the level stays CTCS-2
      When the driver stops the train
      Then the onboard sends a position report with Q_DIRLRBG = <Q_DIRLRBG>
      And the onboard does not send a position report from two groups

      Examples:
        | orientation | Q_DIRLRBG |
        | nominal     | 1         |
        | reverse     | 0         |

  @onboard:7.11.4.4.c
  Rule: In the background an MA is kept only once a change to CTCS-3 is announced

    Scenario: A change that relies on an earlier MA trips the train
      Given the train runs at 15 km/h in CTCS-2 PS
      And a balise group sends an order to open the session with the RBC, marked as linked
      And the onboard establishes a session with the RBC
      And the driver stops the train
      When the RBC sends an MA
      And the bench waits the response time
      And the RBC sends a level transition order to CTCS-3
      And the level is CTCS-3
      Then the mode is TR
