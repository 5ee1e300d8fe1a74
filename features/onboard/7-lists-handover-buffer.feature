Feature: The modes' lists: what is kept from the accepting RBC until it supervises

  RBC 2 sends no empty messages before the border, since an onboard may count them among the three that it keeps.

  Rule: OS, CO, FS and TR keep national values from the accepting RBC, and use them beyond the border

    Scenario Outline: The new ceiling waits for the border
      Given the train stands in CTCS-3 <mode>
      And a balise group sends a handover order to RBC 2 at 45 m ahead
      And the onboard establishes a session with RBC 2
      And RBC 2 falls silent
      When RBC 2 sends national values with V_NVSTFF = 25 km/h and V_NVONSIGHT = 25 km/h
      And the journey goes on to CTCS-3 <run in>
      Then the permitted speed is 40 km/h for 1 s
      When the train runs to 5 m beyond the RBC border
      And RBC 2 speaks again
      Then the permitted speed is 25 km/h

      @onboard:7.3.5.7.a
      Examples:
        | mode | run in |
        | OS   | OS     |

      @onboard:7.4.5.7.a
      Examples:
        | mode | run in |
        | CO   | CO     |

      @onboard:7.5.5.7.a
      Examples:
        | mode | run in |
        | FS   | CO     |

    @onboard:7.9.5.4.a
    Scenario: The new ceiling that came in TR is not used short of the border
      Given the train stands in CTCS-3 TR
      And a balise group sends a handover order to RBC 2 at 45 m ahead
      And the onboard establishes a session with RBC 2
      And RBC 2 falls silent
      When RBC 2 sends national values with V_NVSTFF = 25 km/h
      And the journey goes on to CTCS-3 OS
      Then the permitted speed is 40 km/h for 1 s

    @onboard:7.9.5.4.a
    Scenario: The new ceiling that came in TR is used beyond the border
      Given the train stands in CTCS-3 TR
      And a balise group sends a handover order to RBC 2 at 45 m ahead
      And the onboard establishes a session with RBC 2
      And RBC 2 falls silent
      When RBC 2 sends national values with V_NVSTFF = 25 km/h
      And the journey goes on to CTCS-3 FS
      And RBC 2 sends a train data acknowledgement
      And the train runs to 5 m beyond the RBC border
      And RBC 2 speaks again
      And the driver stops the train
      And the journey goes on to CTCS-3 OS
      Then the permitted speed is 25 km/h

  Rule: OS, CO, FS and TR keep a level transition order from the accepting RBC, and use it beyond the border

    Scenario Outline: An immediate order waits for the border
      Given the train stands in CTCS-3 <mode>
      And a balise group sends a handover order to RBC 2 at 45 m ahead
      And the onboard establishes a session with RBC 2
      And RBC 2 falls silent
      When RBC 2 sends a level transition order to CTCS-2
      Then the level stays CTCS-3
      When the train runs to 5 m beyond the RBC border
      Then the level is CTCS-2

      @onboard:7.3.5.7.b
      Examples:
        | mode |
        | OS   |

      @onboard:7.4.5.7.b
      Examples:
        | mode |
        | CO   |

      @onboard:7.5.5.7.b
      Examples:
        | mode |
        | FS   |

    @onboard:7.9.5.4.b
    Scenario: An immediate order waits until the train, once its trip is over, has passed the border
      Given the train stands in CTCS-3 TR
      And a balise group sends a handover order to RBC 2 at 45 m ahead
      And the onboard establishes a session with RBC 2
      And RBC 2 falls silent
      When RBC 2 sends a level transition order to CTCS-2
      Then the level stays CTCS-3
      When the journey goes on to CTCS-3 FS
      And RBC 2 sends a train data acknowledgement
      And the train runs to 5 m beyond the RBC border
      Then the level is CTCS-2

  Rule: OS, CO and FS keep MA request parameters from the accepting RBC, and use them beyond the border

    Scenario Outline: MA requests keep their period before the border
      Given the train stands in CTCS-3 <mode>
      And a balise group sends a handover order to RBC 2 at 45 m ahead
      And the onboard establishes a session with RBC 2
      And RBC 2 falls silent
      And the RBC sends MA request parameters with a cycle of 8 s
      And the bench waits the response time
      When RBC 2 sends MA request parameters with a cycle of 3 s
      And the journey goes on to CTCS-3 OS
      And the driver presses the start key
      Then the onboard sends an MA request every 8 s

      @onboard:7.3.5.7.c
      Examples:
        | mode |
        | OS   |

      @onboard:7.4.5.7.c
      Examples:
        | mode |
        | CO   |

      @onboard:7.5.5.7.c
      Examples:
        | mode |
        | FS   |

    Scenario Outline: MA requests take the new period beyond the border
      Given the train stands in CTCS-3 <mode>
      And a balise group sends a handover order to RBC 2 at 45 m ahead
      And the onboard establishes a session with RBC 2
      And RBC 2 falls silent
      When RBC 2 sends MA request parameters with a cycle of 3 s
      And the train runs to 5 m beyond the RBC border
      And RBC 2 speaks again
      And the driver stops the train
      And the journey goes on to CTCS-3 OS
      And the driver presses the start key
      Then the onboard sends an MA request every 3 s

      @onboard:7.3.5.7.c
      Examples:
        | mode |
        | OS   |

      @onboard:7.4.5.7.c
      Examples:
        | mode |
        | CO   |

      @onboard:7.5.5.7.c
      Examples:
        | mode |
        | FS   |

  Rule: OS, CO and FS keep position report parameters from the accepting RBC, and use them beyond the border

    Scenario Outline: Position reports keep their period before the border
      Given the train stands in CTCS-3 <mode>
      And a balise group sends a handover order to RBC 2 at 45 m ahead
      And the onboard establishes a session with RBC 2
      And RBC 2 falls silent
      And the RBC sends position report parameters with a cycle of 8 s
      And the bench waits the response time
      When RBC 2 sends position report parameters with a cycle of 3 s
      Then the onboard sends a position report to the RBC every 8 s

      @onboard:7.3.5.7.d
      Examples:
        | mode |
        | OS   |

      @onboard:7.4.5.7.d
      Examples:
        | mode |
        | CO   |

      @onboard:7.5.5.7.d
      Examples:
        | mode |
        | FS   |

    Scenario Outline: Position reports take the new period beyond the border
      Given the train stands in CTCS-3 <mode>
      And a balise group sends a handover order to RBC 2 at 45 m ahead
      And the onboard establishes a session with RBC 2
      And RBC 2 falls silent
      When RBC 2 sends position report parameters with a cycle of 3 s
      And the train runs to 5 m beyond the RBC border
      And RBC 2 speaks again
      And the driver stops the train
      Then the onboard sends a position report to RBC 2 every 3 s

      @onboard:7.3.5.7.d
      Examples:
        | mode |
        | OS   |

      @onboard:7.4.5.7.d
      Examples:
        | mode |
        | CO   |

      @onboard:7.5.5.7.d
      Examples:
        | mode |
        | FS   |

  Rule: OS, CO and FS keep a plain text from the accepting RBC, and show it beyond the border

    Scenario Outline: The text waits for the border
      Given the train stands in CTCS-3 <mode>
      And a balise group sends a handover order to RBC 2 at 45 m ahead
      And the onboard establishes a session with RBC 2
      And RBC 2 falls silent
      When RBC 2 sends the plain text "From RBC 2"
      Then the DMI does not show the text "From RBC 2"
      When the train runs to 5 m beyond the RBC border
      And RBC 2 speaks again
      Then the DMI shows the text "From RBC 2"

      @onboard:7.3.5.7.e
      Examples:
        | mode |
        | OS   |

      @onboard:7.4.5.7.e
      Examples:
        | mode |
        | CO   |

      @onboard:7.5.5.7.e
      Examples:
        | mode |
        | FS   |

  Rule: OS, CO and FS keep an unconditional emergency stop from the accepting RBC, and obey it beyond the border

    Scenario Outline: The trip waits for the border
      Given the train stands in CTCS-3 <mode>
      And a balise group sends a handover order to RBC 2 at 45 m ahead
      And the onboard establishes a session with RBC 2
      And RBC 2 falls silent
      When RBC 2 sends an unconditional emergency stop
      Then the mode stays <mode>
      When the driver aims for 15 km/h
      Then the mode is TR before the front passes 15 m beyond the RBC border
      And the emergency brake is applied

      @onboard:7.3.5.7.f
      Examples:
        | mode |
        | OS   |

      @onboard:7.4.5.7.f
      Examples:
        | mode |
        | CO   |

      @onboard:7.5.5.7.f
      Examples:
        | mode |
        | FS   |

  Rule: CO and FS keep a conditional emergency stop from the accepting RBC, and obey it beyond the border

    Scenario Outline: The stop point waits for the border
      Given the train stands in CTCS-3 <mode>
      And the RBC sends <authority>
      And a balise group sends a handover order to RBC 2 at 45 m ahead
      And the onboard establishes a session with RBC 2
      And RBC 2 falls silent
      When RBC 2 sends a conditional emergency stop at 400 m ahead
      Then the target stays at the EoA
      When the train runs to 5 m beyond the RBC border
      And RBC 2 speaks again
      Then the target is at the stop point

      @onboard:7.4.5.7.g
      Examples:
        | mode | authority                                           |
        | CO   | an MA to 800 m ahead, a call-on area to 800 m ahead |

      @onboard:7.5.5.7.g
      Examples:
        | mode | authority            |
        | FS   | an MA to 800 m ahead |
