Feature: Emergency messages

  With its authority ending 150 m ahead a standing train is permitted less than 60 km/h.

  @onboard:6.3.3.1
  Rule: Each emergency message number holds one message, the latest

    Background:
      Given the train stands in CTCS-3 FS
      And the RBC sends a conditional emergency stop number 3 at 2000 m ahead

    Scenario: One revocation lifts two messages with one number
      When the RBC sends a conditional emergency stop number 3 at 150 m ahead
      Then the permitted speed is below 60 km/h
      When the RBC sends an emergency stop revocation for number 3
      And the RBC sends an MA
      Then the permitted speed is above 200 km/h

    Scenario: Messages with two numbers stand side by side
      Given the RBC sends a conditional emergency stop number 4 at 150 m ahead
      And the permitted speed is below 60 km/h
      When the RBC sends an emergency stop revocation for number 4
      And the RBC sends an MA
      Then the permitted speed stays below 60 km/h
      When the RBC sends an emergency stop revocation for number 3
      And the RBC sends an MA
      Then the permitted speed is above 200 km/h

    Scenario: One revocation lifts an unconditional stop that was repeated under the same number
      Given the RBC sends an unconditional emergency stop number 3
      And the mode is TR
      And the journey goes on to CTCS-3 PT
      And the RBC sends an unconditional emergency stop number 3
      And the bench waits the response time
      When the RBC sends an emergency stop revocation for number 3
      And the RBC sends an MA
      Then the mode is FS

  @onboard:6.3.3.2.a
  Rule: A conditional stop whose place the min safe front has passed is ignored, and the RBC is told so

    Scenario Outline: A stop just behind the min safe front changes nothing
      Given the train heads in the <direction> direction of the balise groups
      And the train stands in CTCS-3 FS
      And the driver stops the train at 100 m ahead
      When the RBC sends a conditional emergency stop number 5 at 25 m behind
      Then the onboard sends an emergency stop acknowledgement with NID_EM = 5 and Q_EMERGENCYSTOP = 1
      And the permitted speed stays above 200 km/h
      And the mode stays FS
      When the RBC sends an MA to 150 m ahead
      Then the permitted speed is below 60 km/h

      Examples:
        | direction |
        | nominal   |
        | reverse   |

  @onboard:6.3.3.2.b
  Rule: A conditional stop not yet passed is accepted, and becomes the EoA unless it lies beyond the present one

    Scenario Outline: A stop ahead becomes the EoA
      Given the train heads in the <direction> direction of the balise groups
      And distances are sent in steps of <step>
      And the train stands in CTCS-3 FS
      When the RBC sends a conditional emergency stop number 5 at 150 m ahead
      Then the onboard sends an emergency stop acknowledgement with NID_EM = 5 and Q_EMERGENCYSTOP = 0
      And the target is at the stop point
      And the permitted speed is below 60 km/h

      Examples:
        | direction | step  |
        | nominal   | 10 cm |
        | nominal   | 10 m  |
        | reverse   | 1 m   |

    Scenario: A stop behind the front but ahead of the min safe front is accepted
      Given the train stands in CTCS-3 FS
      When the RBC sends a conditional emergency stop number 5 at 6 m behind
      Then the onboard sends an emergency stop acknowledgement with NID_EM = 5 and Q_EMERGENCYSTOP = 0
      And the permitted speed is 0 km/h

    Scenario: A stop beyond the EoA is accepted and does not lengthen the authority
      Given the train stands in CTCS-3 FS
      And the RBC sends an MA to 150 m ahead
      And the permitted speed is below 60 km/h
      When the RBC sends a conditional emergency stop number 5 at 3000 m ahead
      Then the onboard sends an emergency stop acknowledgement with NID_EM = 5 and Q_EMERGENCYSTOP = 0
      And the target stays at the EoA
      And the permitted speed stays below 60 km/h

  @onboard:6.3.3.3
  Rule: Until an accepted emergency stop is revoked, a new MA is rejected and track data is not

    Scenario: The MA is rejected, and the track data that came with it is there after the revocation
      Given the train stands in CTCS-3 FS
      And the RBC sends a conditional emergency stop at 150 m ahead
      And the permitted speed is below 60 km/h
      When the RBC sends an MA to 5000 m ahead, a TSR of 120 km/h
      Then the permitted speed stays below 60 km/h
      When the RBC sends an emergency stop revocation
      Then the permitted speed stays below 60 km/h
      When the RBC sends a bare MA to 4000 m ahead
      Then the permitted speed is 120 km/h
