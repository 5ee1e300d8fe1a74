Feature: Taking, refusing and shortening a movement authority

  With the EoA 150 m ahead a standing train is permitted less than 60 km/h, and with it kilometres away far more.
  A bare MA comes with no gradients and no speed profile.

  @onboard:6.3.2.10
  Rule: A new valid MA replaces the old one at once

    Scenario Outline: A shorter and then a longer MA each take effect
      Given the train heads in the <direction> direction of the balise groups
      And distances are sent in steps of <step>
      And the train stands in CTCS-3 FS
      When the RBC sends an MA to 150 m ahead
      Then the permitted speed is below 60 km/h
      And the target is at the EoA
      When the RBC sends an MA to 5000 m ahead
      Then the permitted speed is above 150 km/h

      Examples:
        | direction | step  |
        | nominal   | 10 cm |
        | nominal   | 1 m   |
        | nominal   | 10 m  |
        | reverse   | 10 cm |
        | reverse   | 1 m   |
        | reverse   | 10 m  |

    Scenario: The train runs past the end of an MA that has been replaced
      Given the train runs at 30 km/h in CTCS-3 FS
      And the RBC sends an MA to 400 m ahead
      And mark A is the EoA
      When the RBC sends an MA to 5000 m ahead
      Then no brake stays applied until 100 m beyond mark A
      And the mode is FS

  @onboard:6.3.2.11
  Rule: An MA that the speed profile and the gradients do not both cover is rejected, with its mode profile

    Background:
      Given the train stands in CTCS-3 FS
      And the RBC sends an MA to 150 m ahead
      And the permitted speed is below 60 km/h
      And mark A is 5000 m ahead

    Scenario Outline: Track data that ends short loses the MA, and data that reaches its end does not
      When the RBC sends a bare MA to mark A, gradients to <gradients>, a speed profile to <speeds>
      Then the permitted speed stays below 60 km/h
      When the RBC sends a bare MA to mark A, gradients to mark A, a speed profile to mark A
      Then the permitted speed is above 150 km/h

      Examples:
        | gradients          | speeds             |
        | 10 m before mark A | mark A             |
        | mark A             | 10 m before mark A |

    Scenario: Track data that was stored before counts
      When the RBC sends a bare MA to mark A
      Then the permitted speed stays below 60 km/h
      When the RBC sends gradients to mark A, a speed profile to mark A
      And the RBC sends a bare MA to mark A
      Then the permitted speed is above 150 km/h

    Scenario: The mode profile falls with its MA
      When the RBC sends a bare MA to mark A, a call-on area to mark A
      Then the mode stays FS
      When the RBC sends an MA to mark A, a call-on area to mark A
      Then the mode is CO

    Scenario: The mode profile falls with its MA also when the message holds something that is used
      When the RBC sends a bare MA to mark A, a call-on area to mark A, gradients to mark A
      Then the mode stays FS
      When the RBC sends an MA to mark A, a call-on area to mark A
      Then the mode is CO

    Scenario: The mode profile stands with an MA that track data stored before covers
      Given the RBC sends gradients to mark A, a speed profile to mark A
      When the RBC sends a bare MA to mark A, a call-on area to mark A
      Then the mode is CO

  Rule: Track data and linking beyond a shortened authority are deleted; a running train keeps its neutral sections

    Scenario Outline: The track description beyond the new end is gone
      Given the train stands in CTCS-3 FS
      And the RBC sends <shortening>
      And the permitted speed is below 60 km/h
      And the RBC sends an emergency stop revocation
      When the RBC sends a bare MA to 5000 m ahead, <one profile>
      Then the permitted speed stays below 60 km/h
      When the RBC sends a bare MA to 5000 m ahead, gradients, a speed profile
      Then the permitted speed is above 150 km/h

      @onboard:6.3.2.12.a
      Examples: A shorter MA
        | shortening               | one profile     |
        | a bare MA to 150 m ahead | gradients       |
        | a bare MA to 150 m ahead | a speed profile |

      @onboard:6.3.2.12.b
      Examples: An accepted emergency stop
        | shortening                                  | one profile     |
        | a conditional emergency stop at 150 m ahead | gradients       |
        | a conditional emergency stop at 150 m ahead | a speed profile |

    Scenario Outline: Linking is deleted beyond the new end, and kept before it
      Given the train runs at 60 km/h in CTCS-3 FS
      And the RBC sends linking with a trip for a lost group
      And the RBC sends <shortening>
      And the RBC sends an emergency stop revocation
      And the RBC sends an MA
      And mark A is the next balise group
      When the next balise group is missing
      And the train runs to 20 m before mark A
      Then the mode <outcome>

      @onboard:6.3.2.12.a
      Examples: A shorter MA
        | shortening                                       | outcome                            |
        | a bare MA to 100 m before the next balise group  | stays FS until 150 m beyond mark A |
        | a bare MA to 1500 m beyond the next balise group | is TR within 15 s                  |

      @onboard:6.3.2.12.b
      Examples: An accepted emergency stop
        | shortening                                                          | outcome                            |
        | a conditional emergency stop at 100 m before the next balise group  | stays FS until 150 m beyond mark A |
        | a conditional emergency stop at 1500 m beyond the next balise group | is TR within 15 s                  |

    Scenario Outline: A neutral section beyond the new end is kept
      Given the train runs at 60 km/h in CTCS-3 FS
      And the RBC sends a neutral section from 900 m ahead to 1100 m ahead
      And the RBC sends <shortening>
      And the RBC sends an emergency stop revocation
      When the RBC sends an MA
      Then the neutral section command is applied before the front passes the start of the neutral section

      @onboard:6.3.2.12.a
      Examples: A shorter MA
        | shortening               |
        | a bare MA to 700 m ahead |

      @onboard:6.3.2.12.b
      Examples: An accepted emergency stop
        | shortening                                  |
        | a conditional emergency stop at 700 m ahead |

  @onboard:6.3.2.13
  Rule: The RBC is told when the onboard has deleted track data

    Scenario Outline: A deletion is reported, and an MA that deletes nothing is not
      Given the train stands in CTCS-3 FS
      When the RBC sends an MA
      Then the onboard does not send a report of deleted track data
      When the RBC sends <shortening>
      Then the onboard sends a report of deleted track data to the RBC

      Examples:
        | shortening                                   |
        | a bare MA to 2000 m ahead                    |
        | a conditional emergency stop at 2000 m ahead |

  @onboard:6.3.2.14
  Rule: A call-on area is forgotten as soon as an MA comes without it

    Scenario Outline: The call-on area lasts only if the new MA has it too
      Given the train runs at 30 km/h in CTCS-3 FS
      And the RBC sends an MA, a call-on area from 200 m ahead to 600 m ahead
      And the bench waits the response time
      When the RBC sends <authority>
      Then the mode <outcome> 50 m beyond the start of the call-on area

      Examples:
        | authority                                                                               | outcome                       |
        | an MA                                                                                   | stays FS until                |
        | an MA, a call-on area from the start of the call-on area to the end of the call-on area | is CO before the front passes |

  @onboard:6.3.2.15
  Rule: Call-on supervision begins when the max safe front passes the start of the call-on area

    Scenario Outline: CO begins at the start of the area, by the max safe front
      Given the train heads in the <direction> direction of the balise groups
      And the train runs at 30 km/h in CTCS-3 FS
      And the driver always answers the call-on acknowledgement prompt
      And the RBC sends linking accurate to 50 m
      And the train passes the next balise group
      And the onboard sends a position report
      When the RBC sends an MA, a call-on area from 200 m ahead to 600 m ahead
      Then the mode is CO when the max safe front passes the start of the call-on area
      And the permitted speed is 40 km/h

      Examples:
        | direction |
        | nominal   |
        | reverse   |

  @onboard:6.3.2.16
  Rule: Call-on supervision ends when the min safe front passes the end of the call-on area

    Scenario Outline: FS returns at the end of the area, by the min safe front
      Given the train heads in the <direction> direction of the balise groups
      And the train runs at 30 km/h in CTCS-3 FS
      And the driver always answers the call-on acknowledgement prompt
      And the RBC sends linking accurate to 50 m
      And the train passes the next balise group
      And the onboard sends a position report
      And the RBC sends an MA, a call-on area to 200 m ahead
      When the mode is CO
      Then the mode is FS when the min safe front passes the end of the call-on area
      And the permitted speed is above 40 km/h

      Examples:
        | direction |
        | nominal   |
        | reverse   |

  @onboard:6.3.2.17
  Rule: Two revocable TSRs with one number in one message are rejected, and the onboard shuts down

    Background:
      Given the train stands in CTCS-3 FS

    Scenario: The same number twice shuts the onboard down
      When the RBC sends a TSR number 7 of 60 km/h, a TSR number 7 of 80 km/h from 500 m ahead
      Then the emergency brake is applied
      When the driver presses the release key
      Then the emergency brake stays applied for 5 s
      When the driver answers the DMI from now on
      Then the onboard does not send a session initiation for 30 s

    Scenario Outline: Other pairs are used
      When the RBC sends <first> of 60 km/h, <second> of 80 km/h from 500 m ahead
      Then the permitted speed is 60 km/h
      And no brake stays applied

      Examples:
        | first               | second              |
        | a TSR number 7      | a TSR number 8      |
        | a non-revocable TSR | a non-revocable TSR |

  @onboard:6.3.2.19
  Rule: Train data that is not acknowledged is sent twice more, and then the connection is given up

    Background:
      Given the onboard has started up
      And the RBC does not answer train data
      And the driver answers the DMI from now on

    Scenario: Three transmissions, and the connection goes
      When the onboard sends train data within the declared brake_test_s plus 60 s
      Then the onboard sends train data after the declared message_repeat_s
      And the onboard sends train data after the declared message_repeat_s
      And the onboard releases its connection to the RBC within the declared message_repeat_s plus 3 times the response time
      And the onboard does not send train data

    Scenario: An acknowledgement of the last transmission keeps the connection
      Given the onboard sends train data within the declared brake_test_s plus 60 s
      And the onboard sends train data after the declared message_repeat_s
      And the onboard sends train data after the declared message_repeat_s
      When the RBC sends a train data acknowledgement
      Then the onboard does not release its connection to the RBC for the declared message_repeat_s plus 3 times the response time
      And the onboard does not send train data
