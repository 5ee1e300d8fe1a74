Feature: What becomes of stored data when the CTCS-3 module goes into the background

  The train goes to CTCS-2 and comes back, since most of this data has its effect at CTCS-3 only.

  Rule: The MA, the track description, the mode profile and linking are deleted

    Scenario Outline: A return to CTCS-3 that relies on the old data trips the train
      Given the train stands in CTCS-3 FS
      When the journey goes on to CTCS-2
      And the RBC sends a level transition order to CTCS-3, <sent again>
      And the level is CTCS-3
      Then the mode is TR

      @onboard:7.11.5.1.b
      Examples:
        | sent again                 |
        | gradients, a speed profile |

      @onboard:7.11.5.1.c
      Examples:
        | sent again                                |
        | a bare MA to 600 m ahead, a speed profile |

      @onboard:7.11.5.1.d
      Examples:
        | sent again                          |
        | a bare MA to 600 m ahead, gradients |

    Scenario Outline: The same holds where the RBC ordered the change to CTCS-2
      Given the train stands in CTCS-3 FS
      When the RBC sends a level transition order to CTCS-2
      And the level is CTCS-2
      And the RBC sends a level transition order to CTCS-3, <sent again>
      And the level is CTCS-3
      Then the mode is TR

      @onboard:7.11.5.1.b
      Examples:
        | sent again                 |
        | gradients, a speed profile |

      @onboard:7.11.5.1.c
      Examples:
        | sent again                                |
        | a bare MA to 600 m ahead, a speed profile |

      @onboard:7.11.5.1.d
      Examples:
        | sent again                          |
        | a bare MA to 600 m ahead, gradients |

    @onboard:7.11.5.1.b @onboard:7.11.5.1.c @onboard:7.11.5.1.d
    Scenario: A return with all three sent again leads to FS
      Given the train stands in CTCS-3 FS
      When the journey goes on to CTCS-2
      And the RBC sends a level transition order to CTCS-3, a bare MA to 600 m ahead, gradients, a speed profile
      And the level is CTCS-3
      Then the mode is FS for 2 s

    @onboard:7.11.5.1.k
    Scenario Outline: The mode profile goes, which a new MA would hide
      Given the train stands in CTCS-3 FS
      And the RBC sends an MA, a call-on area from 500 m ahead
      And the onboard holds a mode profile
      When <the level changes>
      And the level is CTCS-2
      Then the onboard no longer holds a mode profile

      Examples:
        | the level changes                                |
        | the journey goes on to CTCS-2                    |
        | the RBC sends a level transition order to CTCS-2 |

    @onboard:7.11.5.1.a
    Scenario Outline: An unannounced group is taken again
      Given the train runs at 20 km/h in CTCS-3 FS
      And the RBC sends linking
      And a balise group sends the plain text "Before", marked as linked
      And the DMI does not show the text "Before"
      When <the level changes>
      And the level is CTCS-2
      And the journey goes on to CTCS-3 FS
      And the driver brings the speed to 20 km/h
      And a balise group sends the plain text "After", marked as linked
      Then the DMI shows the text "After"

      Examples:
        | the level changes                                |
        | the journey goes on to CTCS-2                    |
        | the RBC sends a level transition order to CTCS-2 |

  Rule: The level transition order, the CTCS-2 speed limit and the handover order are deleted

    @onboard:7.11.5.1.f
    Scenario: The border of an order to CTCS-3 passes with no change of level
      Given the train stands in CTCS-3 FS
      And the RBC sends a level transition order to CTCS-3 at 100 m ahead
      When the journey goes on to CTCS-2
      And the RBC sends an order to end the session with the RBC
      And the driver brings the speed to 15 km/h
      And a balise group sends an order to open the session with the RBC
      And the onboard establishes a session with the RBC
      And the train runs to 10 m beyond the level border
      Then the level stays CTCS-2
      When the RBC sends a level transition order to CTCS-3, an MA
      Then the level is CTCS-3

    @onboard:7.11.5.1.e
    Scenario Outline: The CTCS-2 speed limit goes, which the order to return would hide
      Given the train stands in CTCS-3 FS
      And the RBC sends a level transition order to CTCS-2 at 500 m ahead
      And the onboard holds a CTCS-2 speed limit
      When <the level changes>
      And the level is CTCS-2
      Then the onboard no longer holds a CTCS-2 speed limit

      Examples:
        | the level changes                                |
        | the journey goes on to CTCS-2                    |
        | the RBC sends a level transition order to CTCS-2 |

    @onboard:7.11.5.1.l
    Scenario Outline: The first RBC still supervises beyond the border
      Given the train stands in CTCS-3 FS
      And the RBC sends a handover order to RBC 2 at 50 m ahead
      And the onboard establishes a session with RBC 2
      And <the level changes>
      And the level is CTCS-2
      And the journey goes on to CTCS-3 FS
      When the train runs to 10 m beyond the RBC border
      And the RBC sends the plain text "From the first RBC"
      Then the DMI shows the text "From the first RBC"
      And the onboard does not call RBC 2

      Examples:
        | the level changes                                |
        | the journey goes on to CTCS-2                    |
        | the RBC sends a level transition order to CTCS-2 |

  Rule: TSRs, plain texts, chainage, neutral sections and track ahead free requests are deleted

    Scenario Outline: What was in effect before is no longer so at CTCS-3
      Given the train stands in CTCS-3 FS
      And <sender> sends <information>
      And <before> within 2 times the response time
      When the journey goes on to CTCS-2
      And the journey goes on to CTCS-3 FS
      Then <after> for 2 s

      @onboard:7.11.5.1.g
      Examples:
        | sender  | information      | before                         | after                                |
        | the RBC | a TSR of 25 km/h | the permitted speed is 25 km/h | the permitted speed is above 30 km/h |

      @onboard:7.11.5.1.h
      Examples:
        | sender  | information            | before                         | after                                  |
        | the RBC | the plain text "Works" | the DMI shows the text "Works" | the DMI does not show the text "Works" |

      @onboard:7.11.5.1.i
      Examples:
        | sender         | information            | before                     | after                                |
        | a balise group | a chainage of 123400 m | the DMI shows the chainage | the DMI no longer shows the chainage |

    Scenario Outline: It also goes where the RBC ordered the change to CTCS-2
      Given the train stands in CTCS-3 FS
      And <sender> sends <information>
      And <before> within 2 times the response time
      When the RBC sends a level transition order to CTCS-2
      And the level is CTCS-2
      And the journey goes on to CTCS-3 FS
      Then <after> for 2 s

      @onboard:7.11.5.1.g
      Examples:
        | sender  | information      | before                         | after                                |
        | the RBC | a TSR of 25 km/h | the permitted speed is 25 km/h | the permitted speed is above 30 km/h |

      @onboard:7.11.5.1.h
      Examples:
        | sender  | information            | before                         | after                                  |
        | the RBC | the plain text "Works" | the DMI shows the text "Works" | the DMI does not show the text "Works" |

      @onboard:7.11.5.1.i
      Examples:
        | sender         | information            | before                     | after                                |
        | a balise group | a chainage of 123400 m | the DMI shows the chainage | the DMI no longer shows the chainage |

    @onboard:7.11.5.1.j
    Scenario Outline: No command is given at the neutral section that was sent before
      Given the train stands in CTCS-3 FS
      And the RBC sends a neutral section from 70 m ahead to 200 m ahead
      When <the level changes>
      And the level is CTCS-2
      And the journey goes on to CTCS-3 FS
      And the train runs to the start of the neutral section
      Then the neutral section command stays released
      When the RBC sends a neutral section from 70 m ahead to 200 m ahead
      And the train runs to the start of the neutral section
      Then the neutral section command is applied

      Examples:
        | the level changes                                |
        | the journey goes on to CTCS-2                    |
        | the RBC sends a level transition order to CTCS-2 |

    @onboard:7.11.5.1.p
    Scenario Outline: The track ahead free request that was sent before is not answered
      Given the train stands in CTCS-3 CO
      And the driver always answers the call-on acknowledgement prompt
      And the RBC sends a track ahead free request from 30 m ahead
      When <the level changes>
      And the level is CTCS-2
      And the RBC sends a level transition order to CTCS-3, an MA, a call-on area
      And the level is CTCS-3
      And the mode is CO within 2 times the response time
      And the train runs to 50 m ahead
      Then the onboard does not send track ahead free
      When the RBC sends a track ahead free request
      Then the onboard sends track ahead free

      Examples:
        | the level changes                                |
        | the journey goes on to CTCS-2                    |
        | the RBC sends a level transition order to CTCS-2 |

  Rule: Emergency stops are deleted

    @onboard:7.11.5.1.m
    Scenario: After an unconditional stop, the MA for the return is taken with no revocation
      Given the train stands in CTCS-3 FS
      And the RBC sends an unconditional emergency stop
      And the DMI asks the driver to press the trip acknowledgement key within 2 times the response time
      And the RBC sends a level transition order to CTCS-2
      And the bench waits the response time
      And the driver presses the trip acknowledgement key
      And the bench waits the response time
      And the level is CTCS-2
      When the RBC sends a level transition order to CTCS-3, an MA
      And the level is CTCS-3
      Then the mode is FS for 2 s

    @onboard:7.11.5.1.n
    Scenario Outline: After a conditional stop, the MA for the return is taken with no revocation
      Given the train stands in CTCS-3 FS
      And the RBC sends a conditional emergency stop at 300 m ahead
      And the target is at the stop point
      When <the level changes>
      And the level is CTCS-2
      And the RBC sends a level transition order to CTCS-3, an MA to 600 m ahead
      And the level is CTCS-3
      Then the mode is FS
      And the target is at the EoA

      Examples:
        | the level changes                                |
        | the journey goes on to CTCS-2                    |
        | the RBC sends a level transition order to CTCS-2 |

  Rule: The RBC's ID and number are deleted

    @onboard:7.11.5.1.o
    Scenario Outline: The next start of mission at CTCS-3 does not offer them
      Given the train stands in CTCS-3 FS
      And <the level changes>
      And the level is CTCS-2
      And the RBC sends an order to end the session with the RBC
      And the cab is closed
      And the bench waits 3 times the response time
      And the cab is opened
      And the driver completes the start of mission at CTCS-2
      When the driver enters "CTCS-3" as the level
      And the driver answers the DMI from now on, except for the RBC ID
      Then the entry field no longer holds the usual RBC ID within 5 times the response time

      Examples:
        | the level changes                                |
        | the journey goes on to CTCS-2                    |
        | the RBC sends a level transition order to CTCS-2 |

  Rule: National values and both sets of parameters stay in use

    @onboard:7.11.5.2.a
    Scenario Outline: The ceiling that was sent before still applies
      Given the train stands in CTCS-3 FS
      And the RBC sends national values with V_NVSTFF = 25 km/h
      When <the level changes>
      And the level is CTCS-2
      And the journey goes on to CTCS-3 OS
      Then the permitted speed is 25 km/h for 2 s

      Examples:
        | the level changes                                |
        | the journey goes on to CTCS-2                    |
        | the RBC sends a level transition order to CTCS-2 |

    @onboard:7.11.5.2.b
    Scenario Outline: MA requests keep the period that was sent before
      Given the train stands in CTCS-3 FS
      And the RBC sends MA request parameters with a cycle of 3 s
      When <the level changes>
      And the level is CTCS-2
      And the journey goes on to CTCS-3 OS
      And the driver presses the start key
      Then the onboard sends an MA request every 3 s

      Examples:
        | the level changes                                |
        | the journey goes on to CTCS-2                    |
        | the RBC sends a level transition order to CTCS-2 |

    @onboard:7.11.5.2.c
    Scenario Outline: Position reports keep the period that was sent before
      Given the train stands in CTCS-3 FS
      And the RBC sends position report parameters with a cycle of 3 s
      When <the level changes>
      And the level is CTCS-2
      And the journey goes on to CTCS-3 FS
      Then the onboard sends a position report every 3 s

      Examples:
        | the level changes                                |
        | the journey goes on to CTCS-2                    |
        | the RBC sends a level transition order to CTCS-2 |

  Rule: The position and the last eight LRBGs stay in use

    @onboard:7.11.5.2.d
    Scenario Outline: The report from the background places the train
      Given the train stands in CTCS-3 FS
      And the driver stops the train at 80 m ahead
      When <the level changes>
      And the level is CTCS-2
      Then the onboard reports where the train stands in mode SN within the declared message_repeat_s plus the response time

      Examples:
        | the level changes                                |
        | the journey goes on to CTCS-2                    |
        | the RBC sends a level transition order to CTCS-2 |

    @onboard:7.11.5.2.i
    Scenario Outline: A message that counts from the oldest of them is still taken
      Given the train runs at 30 km/h in CTCS-3 FS
      And the train passes 7 added linked balise groups
      When <the level changes>
      And the level is CTCS-2
      And the journey goes on to CTCS-3 FS
      And the RBC sends the plain text "Old group", counted from the oldest of the last 8 LRBGs
      Then the DMI shows the text "Old group"

      Examples:
        | the level changes                                |
        | the journey goes on to CTCS-2                    |
        | the RBC sends a level transition order to CTCS-2 |

  Rule: The train data, the driver ID, the train number and the radio network's ID stay in use

    Scenario Outline: The data view still has the value
      Given the train stands in CTCS-3 FS
      And the journey goes on to CTCS-2
      When the driver presses the view data key
      Then the data view shows the usual <entry>

      @onboard:7.11.5.2.e
      Examples:
        | entry          |
        | number of cars |

      @onboard:7.11.5.2.f
      Examples:
        | entry     |
        | driver ID |

      @onboard:7.11.5.2.h
      Examples:
        | entry        |
        | train number |

    Scenario Outline: It also has it where the RBC ordered the change to CTCS-2
      Given the train stands in CTCS-3 FS
      And the RBC sends a level transition order to CTCS-2
      And the level is CTCS-2
      When the driver presses the view data key
      Then the data view shows the usual <entry>

      @onboard:7.11.5.2.e
      Examples:
        | entry          |
        | number of cars |

      @onboard:7.11.5.2.f
      Examples:
        | entry     |
        | driver ID |

      @onboard:7.11.5.2.h
      Examples:
        | entry        |
        | train number |

    @onboard:7.11.5.2.g
    Scenario Outline: The next start of mission uses the network that was ordered before
      Given the train stands in CTCS-3 FS
      And the RBC sends an order to register with network "46099"
      And the onboard tells each terminal to register with network "46099"
      And the driver confirms the offered network ID from now on
      When <the level changes>
      And the level is CTCS-2
      And the journey goes on to CTCS-3 FS
      And the journey goes on to CTCS-3 SB
      And the driver answers the DMI from now on
      Then the onboard calls the RBC within the declared brake_test_s plus 15 times the response time
      And the onboard has not registered with a network other than "46099"

      Examples:
        | the level changes                                |
        | the journey goes on to CTCS-2                    |
        | the RBC sends a level transition order to CTCS-2 |
