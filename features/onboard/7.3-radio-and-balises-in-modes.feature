Feature: Radio and balise functions in each mode

  Chapter 6 has the scenarios that probe each function in depth. These show that a mode performs it.

  Rule: In SB, OS and PT the start key makes the onboard ask for an MA again and again

    Scenario Outline: The requests of <mode> wait for the key, and then follow the RBC's cycle
      Given the train stands in CTCS-3 <mode>
      When the RBC sends MA request parameters with a cycle of 6 s
      Then the onboard does not send an MA request for 8 s
      When the driver presses the start key
      Then the onboard sends an MA request
      And the onboard sends an MA request after 6 s
      And the onboard sends an MA request after 6 s

      @onboard:7.2.2.2
      Examples:
        | mode |
        | SB   |

      @onboard:7.3.2.3
      Examples:
        | mode |
        | OS   |

      @onboard:7.10.2.2
      Examples:
        | mode |
        | PT   |

  Rule: In CO and FS the onboard asks for an MA again and again from T_MAR before the braking point

    Scenario Outline: The requests of <mode> begin at least T_MAR before the EoA
      Given the line speed is 40 km/h
      And the train runs at 36 km/h in CTCS-3 <mode>
      And the RBC sends <authority>
      When the RBC sends MA request parameters with a lead of 60 s with a cycle of 6 s
      Then the onboard does not send an MA request with Q_TRACKDEL = 0 until 1300 m before the EoA
      And the onboard sends an MA request with Q_TRACKDEL = 0 before the front passes 600 m before the EoA
      And the onboard sends an MA request with Q_TRACKDEL = 0 after 6 s
      And the onboard sends an MA request with Q_TRACKDEL = 0 after 6 s

      @onboard:7.4.2.4
      Examples:
        | mode | authority                             |
        | CO   | an MA to 1400 m ahead, a call-on area |

      @onboard:7.5.2.6
      Examples:
        | mode | authority             |
        | FS   | an MA to 1400 m ahead |

    @onboard:7.5.2.6
    Scenario Outline: The requests that the start key began in <mode> do not go on in FS, far from the EoA
      Given the train stands in CTCS-3 <mode>
      And the RBC sends MA request parameters with a lead of 60 s with a cycle of 6 s
      And the bench waits the response time
      And the driver presses the start key
      And the onboard sends an MA request
      When the RBC sends an MA
      And the mode is FS
      And the bench waits the response time
      Then the onboard does not send an MA request for 6 s plus the response time

      Examples:
        | mode |
        | SB   |
        | OS   |
        | PT   |

  Rule: SB, OS, CO, FS, TR and PT open and end sessions

    @onboard:7.2.2.4
    Scenario: A start of mission opens a session in SB
      Given the onboard has started up
      When the driver answers the DMI from now on
      Then the onboard calls the RBC within the declared brake_test_s plus 60 s
      And the onboard establishes a session with the RBC

    Scenario Outline: A session is ended and another is opened in <mode>
      Given the train stands in CTCS-3 <mode>
      When the RBC sends an order to end the session with the RBC
      Then the onboard sends a session termination
      And the onboard releases its connection to the RBC within the response time plus 1 s
      When a balise group sends an order to open the session with RBC 2
      Then the onboard establishes a session with RBC 2
      And the mode stays <mode>

      @onboard:7.2.2.4
      Examples:
        | mode |
        | SB   |

      @onboard:7.3.2.11
      Examples:
        | mode |
        | OS   |

      @onboard:7.4.2.10
      Examples:
        | mode |
        | CO   |

      @onboard:7.5.2.12
      Examples:
        | mode |
        | FS   |

      @onboard:7.9.2.7
      Examples:
        | mode |
        | TR   |

      @onboard:7.10.2.5
      Examples:
        | mode |
        | PT   |

  Rule: OS, CO, FS, TR and PT check each radio message for consistency

    Scenario Outline: A message out of sequence is rejected and reported in <mode>
      Given the train stands in CTCS-3 <mode>
      And the RBC sends nothing special
      When the RBC sends an order to end the session with the RBC, stamped like the message before
      Then the onboard sends a radio error report
      And the onboard does not send a session termination
      When the RBC sends an order to end the session with the RBC
      Then the onboard sends a session termination

      @onboard:7.3.2.2
      Examples:
        | mode |
        | OS   |

      @onboard:7.4.2.2
      Examples:
        | mode |
        | CO   |

      @onboard:7.5.2.3
      Examples:
        | mode |
        | FS   |

      @onboard:7.9.2.2
      Examples:
        | mode |
        | TR   |

      @onboard:7.10.2.1
      Examples:
        | mode |
        | PT   |

  Rule: CO and FS supervise the radio link

    Scenario Outline: Silence for 20 s in <mode> brings the full service brake
      # With no code in the rails, CTCS-2 cannot take over and release the brake.
      Given the train runs at 35 km/h in CTCS-3 <mode>
      And the rails carry no code
      When the RBC falls silent
      Then the full service brake is applied after 20 s
      And the DMI reports the radio time-out

      @onboard:7.4.2.3
      Examples:
        | mode |
        | CO   |

      @onboard:7.5.2.4
      Examples:
        | mode |
        | FS   |

  Rule: OS, CO, FS and TR pass from one RBC to the next

    Scenario Outline: The accepting RBC takes over in <mode>
      Given the train runs at 30 km/h in CTCS-3 <mode>
      When the RBC sends a handover order to RBC 2 at 180 m ahead
      Then the onboard establishes a session with RBC 2
      When the train runs to 60 m before the RBC border
      Then the onboard sends a position report to the RBC when the max safe front passes the RBC border
      When the train runs to 30 m beyond the RBC border
      And RBC 2 sends an unconditional emergency stop
      Then the mode is TR

      @onboard:7.3.2.12
      Examples:
        | mode |
        | OS   |

      @onboard:7.4.2.13
      Examples:
        | mode |
        | CO   |

      @onboard:7.5.2.15
      Examples:
        | mode |
        | FS   |

    @onboard:7.9.2.9
    Scenario: A tripped train calls the accepting RBC, and reports at the border
      Given the train runs at 160 km/h in CTCS-3 FS
      And the train passes the next balise group
      And the RBC sends an unconditional emergency stop
      And the mode is TR
      When a balise group sends a handover order to RBC 2 at 500 m ahead
      Then the onboard establishes a session with RBC 2
      When the train runs to 60 m before the RBC border
      Then the onboard sends a position report in mode TR to the RBC when the max safe front passes the RBC border

    @onboard:7.5.2.15
    Scenario Outline: A second order for the same RBC moves the border <way>
      Given the train runs at 40 km/h in CTCS-3 FS
      And mark A is <second> m ahead
      And the RBC sends a handover order to RBC 2 at <first> m ahead
      And the onboard establishes a session with RBC 2
      When the RBC sends a handover order to RBC 2 at mark A
      And the train runs to 130 m before mark A
      And the RBC sends a TSR of 60 km/h
      Then the permitted speed is 60 km/h
      When the train runs to 60 m before mark A
      Then the onboard sends a position report to the RBC when the max safe front passes mark A
      When the train runs to 30 m beyond mark A
      And RBC 2 sends an unconditional emergency stop
      Then the mode is TR

      Examples:
        | way     | first | second |
        | nearer  | 650   | 400    |
        | further | 250   | 500    |

  Rule: OS, CO, FS, SH and TR check each balise group's message for consistency

    Scenario Outline: An incomplete group that is marked as <marking> brings the service brake in <mode>
      Given the train runs at 30 km/h in CTCS-3 <mode>
      When a balise group sends nothing special, marked as <marking>
      Then no brake stays applied until 40 m ahead
      When a balise group sends nothing special, marked as <marking>, with balise 2 missing
      Then the full service brake is applied before the front passes 15 m plus the response time of running ahead

      @onboard:7.3.2.1
      Examples:
        | mode | marking  |
        | OS   | linked   |
        | OS   | unlinked |

      @onboard:7.4.2.1
      Examples:
        | mode | marking  |
        | CO   | linked   |
        | CO   | unlinked |

      @onboard:7.5.2.1
      Examples:
        | mode | marking |
        | FS   | linked  |

      @onboard:7.5.2.2
      Examples:
        | mode | marking  |
        | FS   | unlinked |

      @onboard:7.6.2.3
      Examples:
        | mode | marking  |
        | SH   | linked   |
        | SH   | unlinked |

    Scenario Outline: An incomplete group that linking has announced brings its reaction in <mode>
      Given the train runs at 35 km/h in CTCS-3 <mode>
      And the RBC sends linking with the service brake for a lost group
      And the next balise group holds nothing special, with balise 2 missing
      And mark A is the next balise group
      When the train runs to 20 m before mark A
      Then no brake stays applied
      And the full service brake is applied before the front passes 150 m beyond mark A
      And the onboard sends a balise error report

      @onboard:7.4.2.1
      Examples:
        | mode |
        | CO   |

      @onboard:7.5.2.1
      Examples:
        | mode |
        | FS   |

    @onboard:7.9.2.1
    Scenario Outline: An incomplete group that is marked as <marking> is reported in TR
      Given the train runs at 100 km/h in CTCS-3 TR
      When a balise group sends nothing special, marked as <marking>
      Then the onboard does not send a balise error report
      When a balise group sends nothing special, marked as <marking>, with balise 2 missing
      Then the onboard sends a balise error report within 2 s plus the response time

      Examples:
        | marking  |
        | linked   |
        | unlinked |
