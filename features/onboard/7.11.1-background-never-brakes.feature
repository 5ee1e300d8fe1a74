Feature: The CTCS-3 module leaves braking to CTCS-2 while it is in the background

  @onboard:7.11.1.1
  Rule: At CTCS-2 that module supervises the train. CTCS-3 brakes only for a failure of the equipment that CTCS-2 depends on

    Scenario: The CTCS-3 EoA no longer counts, and the CTCS-2 one does
      Given the line is equipped for CTCS-2
      And the train runs at 40 km/h in CTCS-3 FS
      And the RBC sends an MA to 500 m ahead
      When the RBC sends a level transition order to CTCS-2
      And the level is CTCS-2
      Then no brake stays applied until 80 m beyond the EoA
      When signal 2 is at stop
      Then the train stops short of signal 2

    Scenario: A silent RBC brings no brake, and a failed BTM does
      Given the train runs at 40 km/h in CTCS-2 FS
      And a balise group sends an order to open the session with the RBC
      And the onboard establishes a session with the RBC
      When the RBC falls silent
      Then no brake stays applied for 25 s
      When both channels of the BTM fail
      Then some brake is applied until the train stands

    Scenario: The brake for a radio time-out ends as CTCS-3 goes into the background
      Given the train runs at 60 km/h in CTCS-3 FS
      And the driver aims for 55 km/h
      When the RBC falls silent
      And the full service brake is applied within 20 s plus the response time
      And the driver aims for 35 km/h
      And the level is CTCS-2 within 20 s
      Then no brake is applied for 3 s

  @onboard:7.11.1.3
  Rule: The CTCS-3 module checks balise group messages, and records a fault without braking

    Scenario Outline: A faulty group is recorded in CS, where CTCS-2 makes no use of balises
      Given the train runs at 30 km/h in CTCS-2 CS
      When a balise group sends nothing special<marking>
      Then the recorder does not log the balise error for 3 s
      When a balise group sends nothing special<marking>, <damage>
      Then the recorder logs the balise error within 3 s plus the response time
      And no brake stays applied for 2 s

      Examples:
        | marking            | damage                            |
        |                    | with balise 2 missing             |
        |                    | with balise 1 garbled             |
        |                    | with "M_DUP" set to 3 in balise 2 |
        | , marked as linked | with balise 2 missing             |
        | , marked as linked | with balise 1 garbled             |
        | , marked as linked | with "N_PIG" set to 0 in balise 2 |

    Scenario: A faulty linked group is recorded in FS, where the linking asks for no reaction
      Given the train runs at 100 km/h in CTCS-2 FS
      And the next balise group holds nothing special, with balise 2 garbled
      When the train passes the next balise group
      Then the recorder logs the balise error within 3 s plus the response time
      And no brake stays applied for 2 s
