Feature: Figure 22: the CTCS-2 modes that follow from codes and line data

  @onboard:8.11 @onboard:8.1.c @onboard:8.3.3.3 @onboard:8.4.2.1
  Rule: Condition 9: a known position, full line data and a proceed code or HU lead from PS to FS

    Scenario Outline: The first group brings FS under code <code>
      Given the line is equipped for CTCS-2
      And the rails carry code <code>
      And the train stands in CTCS-2 PS
      Then the mode stays PS
      When the train passes the next balise group
      Then the mode is FS

      Examples:
        | code |
        | L5   |
        | L    |
        | LU   |
        | U    |
        | U2   |
        | UU   |

    Scenario Outline: A group passed while braking for <code> leaves the onboard in <mode>
      Given the balise groups leave out track sections
      And the train runs at 43 km/h in CTCS-2 PS
      And mark A is the next balise group
      And the train runs to <lead> m before mark A
      And the balise groups again send track sections
      When the cab signal changes to <code>
      And the train runs to 20 m beyond mark A
      Then the mode is <mode> for 3 s
      When the cab signal changes to code L
      Then the mode is FS

      Examples:
        | code    | lead | mode |
        | code HU | 45   | FS   |
        | code H  | 45   | PS   |
        | no code | 80   | PS   |

    Scenario Outline: Without <data> the onboard stays in PS
      Given the balise groups leave out <data>
      And the train stands in CTCS-2 PS
      When the driver aims for 40 km/h
      And the train passes the next balise group
      Then the mode stays PS for 5 s
      When the balise groups again send <data>
      And the train passes the next balise group
      Then the mode is FS

      Examples:
        | data           |
        | track sections |
        | line speeds    |
        | gradients      |

  @onboard:8.11
  Rule: Condition 14: a proceed code other than HB, with a known position and full line data, leads from CO or OS to FS

    Scenario Outline: In <mode> the data waits for code <code>, and HU is not enough
      Given the line is equipped for CTCS-2
      And the train runs at 15 km/h in CTCS-2 <mode>
      When the train runs to 250 m beyond signal 0
      Then the mode stays <mode>
      When the cab signal changes to code HU
      Then the mode stays <mode>
      When the cab signal changes to code <code>
      Then the mode is FS

      @onboard:8.4.2.2 @onboard:8.5.3.4
      Examples:
        | mode | code |
        | CO   | L5   |
        | CO   | U    |

      @onboard:8.4.2.3 @onboard:8.6.3.4
      Examples:
        | mode | code |
        | OS   | L5   |
        | OS   | U    |

  @onboard:8.11
  Rule: Condition 13: a proceed code other than HB, with too little data or no position, leads from CO or OS to PS

    Scenario Outline: In <mode>, code <code> comes before any balise group
      Given the line is equipped for CTCS-2
      And the train stands in CTCS-2 <mode>
      When the cab signal changes to code HU
      Then the mode stays <mode>
      When the cab signal changes to code <code>
      Then the mode is PS

      @onboard:8.3.2.4 @onboard:8.5.3.3
      Examples:
        | mode | code |
        | CO   | L    |
        | CO   | UU   |

      @onboard:8.3.2.5 @onboard:8.6.3.3
      Examples:
        | mode | code |
        | OS   | L    |
        | OS   | UU   |

    Scenario Outline: In <mode>, a group has given a position but no track sections
      Given the balise groups leave out track sections
      And the train runs at 15 km/h in CTCS-2 <mode>
      And the train runs to 250 m beyond signal 0
      When the cab signal changes to code L
      Then the mode is PS

      @onboard:8.3.2.4 @onboard:8.5.3.3
      Examples:
        | mode |
        | CO   |

      @onboard:8.3.2.5 @onboard:8.6.3.3
      Examples:
        | mode |
        | OS   |

  @onboard:8.11 @onboard:8.5.2.2
  Rule: Condition 15: HB leads from PS or OS to CO at up to 40 km/h

    Scenario Outline: In <mode>, HB waits for the train to slow down
      Given the train runs at 42 km/h in CTCS-2 <mode>
      When the cab signal changes to code HB
      Then the mode stays <mode> for 2 times the response time
      When the driver brings the speed to 39 km/h
      Then the mode is CO

      @onboard:8.1.d @onboard:8.3.3.4
      Examples:
        | mode |
        | PS   |

      @onboard:8.6.3.5
      Examples:
        | mode |
        | OS   |

  @onboard:8.11 @onboard:8.4.3.5 @onboard:8.5.2.1
  Rule: Condition 10: HB, an SBI of at most 45 km/h, at most 40 km/h and the driver's acknowledgement lead from FS to CO

    Scenario: The acknowledgement counts only near the signal, and nothing changes without it
      Given signal 2 is at call-on
      And the train runs at 35 km/h in CTCS-2 FS
      And the train runs to 600 m before signal 2
      And the driver keeps under the permitted speed
      When the permitted speed is below 70 km/h before the front passes signal 2
      And the driver presses the call-on acknowledgement key
      Then the mode stays FS
      And the DMI asks the driver to press the call-on acknowledgement key before the front passes signal 2
      And the mode stays FS for 3 s
      When the driver presses the call-on acknowledgement key
      Then the mode is CO

    Scenario: Under HU the acknowledgement does nothing, and under HB it deletes the line data
      Given the train runs at 30 km/h in CTCS-2 FS
      And signal 1 is at stop
      And the driver keeps under the permitted speed
      And the permitted speed is below 35 km/h before the front passes signal 1
      And the driver stops the train
      When the driver presses the call-on acknowledgement key
      Then the mode stays FS
      When the cab signal changes to code HB
      Then the DMI asks the driver to press the call-on acknowledgement key
      When the driver presses the call-on acknowledgement key
      Then the mode is CO
      When the cab signal changes to code L
      Then the mode is PS for 3 s

    Scenario: The track sections go too, so that HU in CO then gives the fixed ceiling and no curve to the signal
      Given the train runs at 30 km/h in CTCS-2 FS
      And signal 1 is at stop
      And the driver keeps under the permitted speed
      And the permitted speed is below 35 km/h before the front passes signal 1
      And the driver stops the train
      And the cab signal changes to code HB
      And the DMI asks the driver to press the call-on acknowledgement key
      When the driver presses the call-on acknowledgement key
      Then the mode is CO
      When the cab signal changes to code HU
      Then the permitted speed stays 40 km/h for 3 s

    Scenario: With an SBI of 45 km/h, the acknowledgement counts only at 40 km/h or less
      Given the line speed is 40 km/h
      And the train runs at 38 km/h in CTCS-2 FS
      And the train runs to signal 1
      And the driver brings the indicated speed to 41 km/h
      And the cab signal changes to code HB
      When the driver presses the call-on acknowledgement key
      Then the mode stays FS
      When the driver brings the indicated speed to 39 km/h
      And the bench waits the response time
      And the driver presses the call-on acknowledgement key
      Then the mode is CO

    Scenario: Under 40 km/h, the acknowledgement counts with an SBI of 45 km/h and not with one of 50
      Given the line speed is 45 km/h
      And the train runs at 30 km/h in CTCS-2 FS
      And the train passes the next balise group
      And the cab signal changes to code HB
      And the permitted speed is 45 km/h
      When the driver presses the call-on acknowledgement key
      Then the mode stays FS
      When a balise group sends a CTCS-2 TSR of 40 km/h
      And the permitted speed is 40 km/h
      And the bench waits the response time
      And the driver presses the call-on acknowledgement key
      Then the mode is CO

    Scenario Outline: The <data> go too, so that a group without them does not bring FS back
      Given the line speed is 40 km/h
      And the train runs at 35 km/h in CTCS-2 FS
      And the balise groups leave out <data>
      And the cab signal changes to code HB
      And the DMI asks the driver to press the call-on acknowledgement key
      And the driver presses the call-on acknowledgement key
      And the mode is CO
      When the train passes the next balise group
      And the cab signal changes to code L
      Then the mode is PS for 3 s

      Examples:
        | data        |
        | line speeds |
        | gradients   |

  @onboard:8.11 @onboard:8.3.2.3 @onboard:8.4.3.4 @onboard:10.3.4
  Rule: Condition 12: groups lost one after another make the position uncertain, which leads from FS to PS

    Scenario: One lost group is tolerated, and the second in a row is not
      Given the train runs at 80 km/h in CTCS-2 FS
      And mark A is the next balise group
      When the next balise group is missing
      And the second next balise group is missing
      And the train runs to mark A
      Then the mode stays FS until 200 m beyond mark A
      When the train runs to 900 m beyond mark A
      Then the mode stays FS
      And the mode is PS before the front passes 1300 m beyond mark A

    Scenario: A group that is found in between starts the count afresh
      Given the train runs at 80 km/h in CTCS-2 FS
      And mark A is the next balise group
      When the next balise group is missing
      And the third next balise group is missing
      And the train runs to 1900 m beyond mark A
      Then the DMI reports a missed balise group before the front passes 2300 m beyond mark A
      And the mode stays FS until 2350 m beyond mark A

  @onboard:8.11 @onboard:8.4.3.3
  Rule: Condition 11: too little line data leads from FS to PS

    @onboard:8.3.2.2.a
    Scenario Outline: The group of a signal that is <aspect> <defect>
      Given signal 2 is <aspect>
      And the balise group of signal 2 <defect>
      And the train runs at 40 km/h in CTCS-2 FS
      When the train runs to 150 m before signal 2
      Then the mode is PS before the front passes 40 m plus the response time of running beyond signal 2

      Examples:
        | aspect                      | defect                     |
        | clear for a side route      | is missing                 |
        | clear for a side route      | sends its default telegram |
        | clear for a fast side route | is missing                 |

    @onboard:8.3.2.2.a
    Scenario: A departure from a side route has no data
      Given signal 2 is a starter signal
      And signal 2 is clear for a side route
      And the balise group of signal 2 is missing
      And the train runs at 40 km/h in CTCS-2 FS
      When the train runs to 150 m before signal 2
      Then the mode is PS before the front passes 40 m plus the response time of running beyond signal 2

    @onboard:8.3.2.2.c
    Scenario: On the open line the change waits until the train is under 45 km/h
      Given the CTCS-2 line data ends at signal 9
      And the train runs at 120 km/h in CTCS-2 FS
      When the train runs to 1400 m before signal 9
      And the driver keeps under the permitted speed
      Then the mode is PS before the front passes signal 9
      And the train's speed is below 46 km/h
      And the train's speed is above 25 km/h
      And the mode stays PS for 5 s

    @onboard:8.3.2.2.c
    Scenario Outline: It is the train's speed that counts, when a heedless driver at <speed> km/h overruns the curve
      Given the CTCS-2 line data ends at signal 9
      And the train runs at <speed> km/h in CTCS-2 FS
      When the train runs to 1400 m before signal 9
      Then the mode is PS when the speed falls to 45 km/h

      Examples:
        | speed |
        | 50    |
        | 70    |
        | 120   |

    @onboard:8.3.2.2.c
    Scenario: The data is short of the code's EoA from the first group on
      # An onboard may take such data for FS at first, or stay in PS.
      Given the CTCS-2 line data ends at signal 2
      And the train stands in CTCS-2 PS
      When the driver aims for 40 km/h
      And the train runs to 600 m before signal 2
      Then the mode is PS before the front passes 30 m before signal 2
      And the permitted speed is below 46 km/h

    @onboard:8.3.2.2.c
    Scenario: On the open line the train runs on in PS, past the end of the data
      Given the CTCS-2 line data ends at signal 2
      And signal 2 is at stop
      And the train runs at 60 km/h in CTCS-2 FS
      And signal 2 is clear
      And the driver keeps under the permitted speed
      When the mode is PS before the front passes signal 2
      And the driver aims for 30 km/h
      Then no brake is applied until 60 m beyond signal 2
      And the permitted speed is 45 km/h

  @onboard:8.3.2.2.b
  Rule: Where the option is declared, a train that arrived by a side route leaves it in PS

    @onboard:8.11 @needs:ps-on-siding-departure
    Scenario: The exit signal clears for the standing train
      Given signal 1 is clear for a side route
      And the train runs at 40 km/h in CTCS-2 FS
      And the driver stops the train at 500 m before signal 2
      Then the mode stays FS
      When signal 2 is clear
      Then the mode is PS within 3.5 s plus the response time
      And the mode stays PS for 5 s

    @onboard:8.11 @needs:keep-block-data
    Scenario: A train that waits at the home signal has not arrived yet, and stays in FS when a side route is set
      Given signal 1 is a home signal
      And the train stands in CTCS-2 FS
      And signal 1 is at stop
      And the DMI shows code HU as the cab signal within 3.5 s plus the response time
      When signal 1 is clear for a side route
      Then the DMI shows code UU as the cab signal within 3.5 s plus the response time
      And the mode stays FS for 3 s

  @onboard:8.11
  Rule: No code and no line data leads out of SB, SH or CS

    Scenario Outline: <mode> outlasts code <code> without line data
      Given the rails carry code HU
      And the train stands in CTCS-2 <mode>
      When the rails carry code <code>
      Then the DMI shows code <code> as the cab signal within 3.5 s
      And the mode stays <mode>

      Examples:
        | mode | code |
        | SB   | HB   |
        | SB   | L    |
        | SH   | HB   |
        | SH   | L    |
        | CS   | HB   |
        | CS   | L    |

    Scenario Outline: <mode> outlasts a proceed code with full line data
      Given the line is equipped for CTCS-2
      And the rails carry code HU
      And the train runs at 15 km/h in CTCS-2 <mode>
      And the train runs to 250 m beyond signal 0
      When the rails carry code L
      Then the DMI shows code L as the cab signal within 3.5 s
      And the mode stays <mode>

      Examples:
        | mode |
        | SH   |
        | CS   |
