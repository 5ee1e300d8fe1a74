Feature: How the CTCS-3 module goes into the background and comes out of it

  @onboard:7.2.4.8 @onboard:7.11.2.1
  Rule: In SB at CTCS-2, the start key sends the CTCS-3 module into the background

    Scenario: After the key the train may move, and CTCS-3 keeps a session at CTCS-2
      Given the train stands in CTCS-2 SB
      When the driver presses the start key
      Then the mode is PS
      When the driver aims for 20 km/h
      Then no brake is applied for 12 s
      And the train's speed is above 15 km/h
      When a balise group sends an order to open the session with the RBC
      Then the onboard sends a position report at CTCS-2 within 6 times the response time

    Scenario: Without the key, the standstill is still protected
      Given the train stands in CTCS-2 SB
      When the train is pushed 7 m forward
      Then the emergency brake is applied
      And the mode stays SB

    Scenario: At CTCS-3 the key asks for an MA instead
      Given the train stands in CTCS-3 SB
      When the driver presses the start key
      Then the onboard sends an MA request in mode SB at CTCS-3
      And the mode stays SB
      And the level stays CTCS-3

  @onboard:7.11.2.2
  Rule: In OS, CO or FS, a change to CTCS-2 sends the CTCS-3 module into the background, where an emergency stop no longer trips it

    Scenario Outline: At a border
      Given the line is equipped for CTCS-2
      And the train runs at 30 km/h in CTCS-3 <mode>
      When a balise group sends a level transition order to CTCS-2 at 80 m ahead
      Then the level is CTCS-2 when the estimated front passes the level border
      When the bench waits the response time
      And the RBC sends an unconditional emergency stop
      Then no brake stays applied for 2 times the response time
      And the DMI shows code L5 as the cab signal

      @onboard:7.3.4.9
      Examples:
        | mode |
        | OS   |

      @onboard:7.4.4.11
      Examples:
        | mode |
        | CO   |

      @onboard:7.5.4.12
      Examples:
        | mode |
        | FS   |

    Scenario Outline: By the driver's choice
      Given the train stands in CTCS-3 <mode>
      When the driver enters "CTCS-2" as the level
      Then the level is CTCS-2
      When the bench waits the response time
      And the RBC sends an unconditional emergency stop
      Then the emergency brake stays released for 2 times the response time

      @onboard:7.3.4.9
      Examples:
        | mode |
        | OS   |

      @onboard:7.4.4.11
      Examples:
        | mode |
        | CO   |

      @onboard:7.5.4.12
      Examples:
        | mode |
        | FS   |

    Scenario Outline: Short of the border, CTCS-3 is still in charge
      Given the train runs at 30 km/h in CTCS-3 <mode>
      When a balise group sends a level transition order to CTCS-2 at 300 m ahead
      Then the mode stays <mode> for 2 s
      When the RBC sends an unconditional emergency stop
      Then the mode is TR
      And the level stays CTCS-3

      @onboard:7.3.4.9
      Examples:
        | mode |
        | OS   |

      @onboard:7.4.4.11
      Examples:
        | mode |
        | CO   |

      @onboard:7.5.4.12
      Examples:
        | mode |
        | FS   |

    Scenario Outline: The train is not handed to a CTCS-2 module that cannot read the rails, to run on unbraked
      Given the train runs at 30 km/h in CTCS-3 <mode>
      And a balise group sends a level transition order to CTCS-2 at 80 m ahead
      When both channels of the TCR fail
      Then some brake is applied before the front passes 10 m plus the response time of running beyond the level border

      @onboard:7.3.4.9
      Examples:
        | mode |
        | OS   |

      @onboard:7.4.4.11
      Examples:
        | mode |
        | CO   |

      @onboard:7.5.4.12
      Examples:
        | mode |
        | FS   |

  @onboard:7.11.2.3
  Rule: A train that passes a border to CTCS-2 in TR is handed over once it stands and the driver has acknowledged the trip

    Background:
      Given the line is equipped for CTCS-2
      And the train runs at 100 km/h in CTCS-3 FS

    Scenario: Neither the border, a key pressed on the move, nor the standstill alone ends the trip
      Given the RBC sends a level transition order to CTCS-2 at 150 m ahead
      And the RBC sends an unconditional emergency stop
      And the mode is TR
      When the train runs to 20 m beyond the level border
      And the driver presses the trip acknowledgement key
      Then the mode stays TR until the train stands
      And the mode stays TR for 3 s
      And the emergency brake stays applied
      When the driver presses the trip acknowledgement key
      Then the level is CTCS-2
      And the emergency brake is released
      And the onboard does not send a position report in mode PT
      And the DMI shows code L5 as the cab signal

    Scenario: A train that stops short of the border goes to PT
      Given the RBC sends a level transition order to CTCS-2 at 1500 m ahead
      And the RBC sends an unconditional emergency stop
      And the train is at a standstill within 60 s
      And the bench waits the response time
      When the driver presses the trip acknowledgement key
      Then the mode is PT
      And the onboard sends a position report in mode PT
      And the level stays CTCS-3

  @onboard:7.11.3.1
  Rule: Closing the cab takes the CTCS-3 module from the background to SB

    Scenario: A new mission has to be started afterwards
      Given the train stands in CTCS-2 PS
      And the DMI does not ask the driver to enter the driver ID
      When the cab is closed
      Then the mode is SB
      When the cab is opened
      Then the DMI asks the driver to enter the driver ID

  Rule: On a change to CTCS-3, the MA decides the mode: FS, CO once the driver has acknowledged it, or TR if there is none

    Background:
      Given the train runs at 35 km/h in CTCS-2 FS
      And a balise group sends an order to open the session with the RBC
      And the onboard establishes a session with the RBC

    @onboard:7.5.3.2 @onboard:7.11.3.3
    Scenario: An MA for FS is used from the border on, and not before
      When the RBC sends a level transition order to CTCS-3 at 80 m ahead
      And the RBC sends an MA to 1000 m ahead
      Then the onboard does not send a position report in mode FS at CTCS-3 until 15 m before the level border
      And the onboard sends a position report in mode FS at CTCS-3 when the estimated front passes the level border
      And the mode is FS
      And the level is CTCS-3
      And the target is at the EoA

    @onboard:7.5.3.2 @onboard:7.11.3.3
    Scenario: An MA with no change of level leaves CTCS-2 in charge
      When the RBC sends an MA
      Then the level stays CTCS-2 for 3 s
      When the RBC sends a level transition order to CTCS-3 at 60 m ahead
      And the RBC sends an MA
      Then the onboard sends a position report in mode FS at CTCS-3 when the estimated front passes the level border

    @onboard:7.11.3.2
    Scenario: An MA for CO is used once the driver has acknowledged it
      When the RBC sends a level transition order to CTCS-3 at 80 m ahead
      And the RBC sends an MA together with a call-on area
      Then the DMI asks the driver to press the call-on acknowledgement key before the front passes 10 m plus the response time of running beyond the level border
      And the onboard does not send a position report in mode CO until 10 m plus the response time of running beyond the level border
      When the driver presses the call-on acknowledgement key
      Then the mode is CO
      And the level is CTCS-3
      And the onboard sends a position report in mode CO at CTCS-3
      And the permitted speed is 40 km/h
      And no brake stays applied for 6 s

    @onboard:7.11.3.2
    Scenario: An MA for CO with no change of level is not offered to the driver
      When the RBC sends an MA together with a call-on area
      Then the DMI does not ask the driver to press the call-on acknowledgement key for 2 s
      When the driver presses the call-on acknowledgement key
      Then the mode stays FS
      And the level stays CTCS-2

    @onboard:7.9.3.14 @onboard:7.11.3.4
    Scenario: With no MA the train is tripped at the border
      When the RBC sends a level transition order to CTCS-3 at 80 m ahead
      Then the mode is TR when the estimated front passes the level border
      And the emergency brake is applied
      And the onboard sends a position report in mode TR at CTCS-3

    @onboard:7.11.3.4
    Scenario: With no MA the driver's choice of CTCS-3 trips the train too
      Given the driver stops the train
      And the bench waits the response time
      When the driver enters "CTCS-3" as the level
      And the level is CTCS-3
      Then the mode is TR
      And the emergency brake is applied

    @onboard:7.9.3.14 @onboard:7.11.3.4
    Scenario: An MA with no track description is not one that can be used
      When the RBC sends a level transition order to CTCS-3 at 80 m ahead
      And the RBC sends a bare MA
      Then the mode is TR when the estimated front passes the level border
      And the emergency brake is applied

    @onboard:7.9.3.14 @onboard:7.11.3.4
    Scenario: With an MA there is no trip
      When the RBC sends a level transition order to CTCS-3 at 80 m ahead
      And the RBC sends an MA
      Then the emergency brake stays released until 40 m beyond the level border
      And the level is CTCS-3

  @onboard:7.11.3.5
  Rule: The isolation switch takes the CTCS-3 module from the background to IS

    Scenario: The brakes are let go, the DMI goes dark, and balise groups are no longer obeyed
      Given the train runs at 30 km/h in CTCS-2 PS
      And a balise group sends an order to open the session with the RBC
      And the onboard establishes a session with the RBC
      And the driver aims for 60 km/h
      And some brake is applied within 20 s
      When the isolation switch is set to isolate
      Then no brake is applied
      And the DMI is blank
      When a balise group sends an order to open the session with RBC 2
      Then the onboard does not call RBC 2 for 3 s
