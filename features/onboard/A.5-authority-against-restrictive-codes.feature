Feature: Checking the MA against the codes U, HU and H

  @onboard:6.1.7 @onboard:A.2
  Rule: In CTCS-3 FS the code in the rails sets an end of its own to the RBC's authority, or brings a brake

    Scenario: At 160 km/h, the train is stopped for a signal that the MA runs through
      Given the line is equipped for CTCS-2
      And the train runs at 160 km/h in CTCS-3 FS
      When signal 7 is at stop
      Then the train stops short of signal 7
      And the level stays CTCS-3

    Scenario: An MA that agrees with the signals is left alone through every code from L5 to HU
      Given the line is equipped for CTCS-2
      And the train runs at 250 km/h in CTCS-3 FS
      When the RBC sends an MA to signal 13, linking
      And signal 13 is at stop
      Then the recorder does not log the code check alarm until 300 m before signal 13
      And the DMI shows code HU as the cab signal
      And the target is at the EoA

    Scenario: With no CTCS-2 line data, the code brings a brake
      Given the train runs at 100 km/h in CTCS-3 FS
      And no brake stays applied
      When the rails carry code HU
      Then the full service brake is applied within 3.5 s plus the response time

  @onboard:A.3
  Rule: The check applies only in FS, and only to L3, L2, L, LU, U, HU, H and the loss of HU

    Scenario Outline: H has no effect in another mode, until FS begins
      Given the train runs at 30 km/h in CTCS-3 <mode>
      When the rails carry code H
      Then the mode stays <mode> for 3.5 s plus 2 times the response time
      And no brake stays applied
      And the recorder does not log the code check alarm
      When the RBC sends an MA
      Then the mode is TR within 2 times the response time

      Examples:
        | mode |
        | OS   |
        | CO   |

    Scenario Outline: Nor has <code> in <mode>
      Given the train runs at 30 km/h in CTCS-3 <mode>
      When the rails carry code <code>
      Then the recorder does not log the code check alarm for <limit> s plus the response time
      And no brake stays applied
      When the RBC sends an MA
      Then the recorder logs the code check alarm within <limit> s plus the response time

      Examples:
        | mode | code | limit |
        | OS   | HU   | 3.5   |
        | CO   | U    | 3.5   |
        | CO   | LU   | 8.5   |

    Scenario Outline: Another code has no effect, and U then has
      Given the train runs at 100 km/h in CTCS-3 FS
      When the rails carry <code>
      And the RBC sends an MA
      Then no brake stays applied for 10 s plus the response time
      And the recorder does not log the code check alarm
      And the permitted speed stays above 200 km/h
      When the rails carry code U
      Then the recorder logs the code check alarm within 3.5 s plus the response time

      Examples:
        | code     |
        | code L5  |
        | code L4  |
        | code LU2 |
        | code U2  |
        | code U2S |
        | code UU  |
        | code UUS |
        | code HB  |
        | no code  |

  Rule: With CTCS-2 in FS, under U or HU, an MA that ends over 100 m beyond the CTCS-2 authority is shortened to it at once

    Background:
      Given the line is equipped for CTCS-2
      And the train runs at 30 km/h in CTCS-3 FS

    @onboard:A.5.a
    Scenario Outline: The code's authority is that of CTCS-2, and no fixed ceiling applies
      When signal <signal> is at stop
      And the DMI shows code <code> as the cab signal within 3.5 s plus the response time
      Then the target is at signal <signal>
      And the target speed is 0 km/h
      And the permitted speed stays above <ceiling> km/h

      Examples:
        | code | signal | ceiling |
        | U    | 2      | 80      |
        | HU   | 1      | 40      |

    @onboard:A.5.b
    Scenario: The comparison follows a change of either authority
      Given the RBC sends an MA to signal 2
      And signal 2 is at stop
      And the DMI shows code U as the cab signal within 3.5 s plus the response time
      When the RBC sends an MA to signal 5
      And the bench waits the response time
      Then the target is at signal 2 for 2 s
      When the RBC sends an MA to signal 2
      And signal 1 is at stop
      Then the target is at signal 1 within 3.5 s plus the response time

    @onboard:A.5.c
    Scenario Outline: An excess of 80 m is let be, and one of 120 m is not
      Given the RBC sends an MA to signal <signal>
      And signal <signal> is at stop
      And the DMI shows code <code> as the cab signal within 3.5 s plus the response time
      When the RBC sends an MA to 80 m beyond signal <signal>
      Then the DMI does not report that the CTCS-2 authority differs for 3 s
      And the target is at the EoA
      When the RBC sends an MA to 120 m beyond signal <signal>
      Then the DMI reports that the CTCS-2 authority differs
      And the target is at signal <signal>

      Examples:
        | code | signal |
        | U    | 2      |
        | HU   | 1      |

    @onboard:A.5.c
    Scenario: An MA that is the shorter of the two is not lengthened
      Given the RBC sends an MA to 400 m before signal 2
      When signal 2 is at stop
      And the DMI shows code U as the cab signal within 3.5 s plus the response time
      Then the target stays at the EoA for 3 s

    @onboard:A.5.d
    Scenario Outline: The driver of a moving train is warned twice by voice, and by a text
      When signal <signal> is at stop
      Then the DMI plays the prepare to stop prompt within 3.5 s plus the response time
      And the DMI reports that the CTCS-2 authority differs
      And the DMI plays the prepare to stop prompt within 10 s
      And the DMI does not play the prepare to stop prompt for 6 s

      Examples:
        | signal |
        | 2      |
        | 1      |

    @onboard:A.5.d
    Scenario: At a standstill the MA is shortened with no warning
      Given the driver stops the train
      And the bench waits the response time
      When signal 1 is at stop
      Then the target is at signal 1 within 3.5 s plus the response time
      And the DMI does not play the prepare to stop prompt
      And the DMI does not report that the CTCS-2 authority differs

  Rule: With CTCS-2 not in FS, U and HU bring the full service brake down to a ceiling of 80 and 40 km/h

    Scenario Outline: The brake is released at the ceiling, which then holds
      Given the train runs at <speed> km/h in CTCS-3 FS
      When the rails carry code <code>
      Then the full service brake is applied within 3.5 s plus the response time
      And the full service brake is released when the speed falls to <ceiling> km/h
      And the emergency brake stays released
      And the permitted speed is <ceiling> km/h
      And the train's speed stays below <never> km/h for 20 s
      And the mode stays FS

      @onboard:A.6.a
      Examples:
        | code | speed | ceiling | never |
        | U    | 110   | 80      | 95    |
        | U    | 250   | 80      | 95    |

      @onboard:A.6.b
      Examples:
        | code | speed | ceiling | never |
        | HU   | 70    | 40      | 55    |

    @onboard:A.6.b
    Scenario: Under HU, an absolute stop trips the train only if it is for the train's direction
      Given the train runs at 30 km/h in CTCS-3 FS
      And the cab signal changes to code HU
      When a balise group sends an absolute stop, for the other direction
      Then the mode stays FS for 3 s
      When a balise group sends an absolute stop
      Then the mode is TR within 2 times the response time
      And the emergency brake is applied

    @onboard:A.6.b
    Scenario: Under U, an absolute stop does not trip the train
      Given the train runs at 30 km/h in CTCS-3 FS
      And the cab signal changes to code U
      When a balise group sends an absolute stop
      Then the mode stays FS for 3 s
      And the permitted speed is 80 km/h

    @onboard:A.6.c
    Scenario Outline: A ceiling brings two spoken warnings and a text while the train moves
      Given the train runs at <speed> km/h in CTCS-3 FS
      When the rails carry code <code>
      Then the DMI plays the prepare to stop prompt within 3.5 s plus the response time
      And the DMI reports that CTCS-2 is not in FS
      And the DMI plays the prepare to stop prompt within 10 s
      And the DMI does not play the prepare to stop prompt for 6 s

      Examples:
        | code | speed |
        | U    | 100   |
        | HU   | 60    |

    @onboard:A.6.c
    Scenario: At a standstill the ceiling comes with no warning
      Given the train stands in CTCS-3 FS
      When the rails carry code HU
      Then the permitted speed is 40 km/h within 3.5 s plus the response time
      And the DMI does not play the prepare to stop prompt
      And the DMI does not report that CTCS-2 is not in FS

  @onboard:A.7
  Rule: H, or the loss of HU, trips the train

    Scenario Outline: With CTCS-2 in PS
      Given the train runs at 30 km/h in CTCS-3 FS
      And the cab signal changes to code <before>
      And the mode stays FS
      When the rails carry <then>
      Then the mode is TR within <limit> s plus the response time
      And the emergency brake is applied
      And the onboard sends a position report in mode TR

      Examples:
        | before | then                       | limit |
        | L5     | code H                     | 3.5   |
        | HU     | no code                    | 4.8   |
        | HU     | a low frequency of 25.7 Hz | 4.8   |
        | HU     | a low frequency of 27.9 Hz | 4.8   |

    Scenario Outline: With CTCS-2 in FS
      Given the line is equipped for CTCS-2
      And the train runs at 30 km/h in CTCS-3 FS
      And the cab signal changes to code HU
      When the rails carry <then>
      Then the mode is TR within <limit> s plus the response time
      And the emergency brake is applied

      Examples:
        | then    | limit |
        | code H  | 3.5   |
        | no code | 4.8   |

    Scenario: HU that gives way to a proceed code does not trip
      Given the train runs at 30 km/h in CTCS-3 FS
      And the cab signal changes to code HU
      When the rails carry code L5
      Then the mode stays FS for 4.8 s plus the response time
      And the emergency brake stays released

    Scenario: The loss of U does not trip
      Given the train runs at 30 km/h in CTCS-3 FS
      And the cab signal changes to code U
      When the cab signal changes to no code
      Then the mode stays FS for 3 s
      And the emergency brake stays released
