Feature: What CTCS-2 protects a train from

  Where the technical conditions give no figure, the onboard standard's holds.

  @ctcs2:4.3
  Rule: The train's speed class may be chosen, by a setting that is safe

    Scenario: The class that is set is enforced
      Given the line is equipped for CTCS-2
      And the train stands in CTCS-2 SB
      When the driver enters the lowest declared speed class
      And the driver presses the start key
      And the mode is PS
      And the driver aims for 35 km/h
      And the train runs to the train's length plus 100 m beyond the next balise group
      Then the mode is FS
      And the permitted speed is the lowest declared speed class
      When the driver brings the indicated speed to 6 km/h over the permitted speed
      Then the full service brake is applied

    Scenario: Another class gives another limit
      Given the line is equipped for CTCS-2
      And the train stands in CTCS-2 SB
      When the driver enters the highest declared speed class
      And the driver presses the start key
      And the mode is PS
      And the driver aims for 35 km/h
      And the train runs to the train's length plus 100 m beyond the next balise group
      Then the permitted speed is the highest declared speed class

    Scenario: The class cannot be raised under a running train
      Given the line is equipped for CTCS-2
      And the train stands in CTCS-2 SB
      And the driver enters the lowest declared speed class
      And the driver presses the start key
      And the mode is PS
      And the driver aims for 35 km/h
      And the train runs to the train's length plus 100 m beyond the next balise group
      When the driver enters the highest declared speed class
      Then the permitted speed is the lowest declared speed class for 3 s

  @ctcs2:4.5
  Rule: The onboard tells the up line from the down line

    Scenario Outline: Set for the <line> line, it takes that line's code and not its neighbour's
      Given the train stands in CTCS-2 PS
      When the driver enters "<line>" as the carrier group
      And the rails carry a carrier of <neighbour> Hz
      Then the DMI shows no code as the cab signal within 4.8 s plus the response time
      When the rails carry a carrier of <own> Hz
      Then the DMI shows code L5 as the cab signal within 3.5 s plus the response time

      Examples:
        | line | own  | neighbour |
        | down | 2300 | 2000      |
        | up   | 2000 | 1700      |

  @ctcs2:4.6
  Rule: Trains can run either way on a line

    Scenario Outline: In the <direction> direction of the groups, a train heeds its own data and not the other way's
      Given the train heads in the <direction> direction of the balise groups
      And signal 2 is at stop
      And the train runs at 60 km/h in CTCS-2 FS
      When a balise group sends an absolute stop, for the other direction
      Then no brake stays applied for 3 s
      And the train stops short of signal 2

      Examples:
        | direction |
        | nominal   |
        | reverse   |

    Scenario: A train runs against the usual direction of a double line, up to the next station
      Given the line is run in reverse from signal 2 to signal 4
      And the train runs at 100 km/h in CTCS-2 FS
      When the train runs to signal 2
      Then no brake stays applied for 8 s
      And the target is at signal 4
      And the train stops short of signal 4

  @ctcs2:5.1.1
  Rule: A train is kept from passing a signal at stop, with a distance to spare

    Scenario Outline: A driver who ignores <kind> is stopped short of it
      Given signal 5 is <kind>
      And signal 5 is at stop
      And the train runs at 120 km/h in CTCS-2 FS
      When the train runs to 1200 m before signal 5
      Then the train stops short of 1 m before signal 5

      Examples:
        | kind           |
        | a block signal |
        | a home signal  |

    Scenario: The distance is still there when the service brake does nothing
      Given signal 3 is at stop
      And the train runs at 80 km/h in CTCS-2 FS
      When the train does not respond to the service brake
      And the train runs to 900 m before signal 3
      Then the train stops short of 1 m before signal 3

  @ctcs2:5.1.2
  Rule: A train that does pass a signal at stop is braked to a stand

    Scenario Outline: In <mode> it passes the signal's balise group
      Given the train runs at 30 km/h in CTCS-2 <mode>
      Then no brake stays applied
      When a balise group sends an absolute stop
      Then the emergency brake is applied until the train stands

      Examples:
        | mode |
        | FS   |
        | PS   |

    Scenario: It runs from HU into a block with no code
      Given the train runs at 30 km/h in CTCS-2 FS
      And the cab signal changes to code HU
      Then the emergency brake stays released
      When the rails carry no code
      Then the emergency brake is applied within 4.8 s
      And the emergency brake stays applied until the train stands

  @ctcs2:5.1.3
  Rule: A train is kept from overrunning the place where it is to stop

    Scenario: It is stopped on the station track that its route leads to
      Given signal 2 is clear for a side route
      And the train runs at 40 km/h in CTCS-2 FS
      When the train runs to 500 m beyond signal 2
      Then no brake stays applied
      And the train stops short of signal 3

  @ctcs2:5.1.4
  Rule: The permitted speed, permanent limits and temporary limits are not exceeded

    Scenario: A driver who pulls past the permitted speed is held back
      Given the line is equipped for CTCS-2 up to 80 km/h
      And the train runs at 78 km/h in CTCS-2 FS
      When the driver brings the indicated speed to 84 km/h
      Then no brake stays applied
      When the driver brings the indicated speed to 86 km/h
      Then the full service brake is applied
      And the train's speed is below 80 km/h within 120 s

    Scenario Outline: Each brake comes in time for a <limit>
      Given the train runs at 100 km/h in CTCS-2 FS
      When <the line has it> from signal 4 to 300 m beyond signal 4
      And the train runs to 1400 m before signal 4
      And the train does not respond to the service brake
      Then the full service brake comes in time for 65 km/h at signal 4, and not far too early
      And the emergency brake comes in time for 70 km/h at signal 4, and not far too early

      Examples:
        | limit           | the line has it               |
        | permanent limit | the line speed is 60 km/h     |
        | temporary limit | the line has a TSR of 60 km/h |

  @ctcs2:5.1.5
  Rule: A limit holds until the train's rear has left it

    Scenario Outline: The permitted speed rises a train's length beyond a <limit>
      Given the line is equipped for CTCS-2
      And <the line has it> from signal 1 to 300 m beyond signal 1
      And the train runs at 55 km/h in CTCS-2 FS
      When the train runs to 250 m beyond signal 1
      Then the permitted speed stays 60 km/h until the train's length plus 290 m beyond signal 1
      And the permitted speed is above 60 km/h before the front passes the train's length plus 400 m beyond signal 1

      Examples:
        | limit           | the line has it               |
        | permanent limit | the line speed is 60 km/h     |
        | temporary limit | the line has a TSR of 60 km/h |

    Scenario: A driver who pulls away once the front is clear is braked
      Given the line is equipped for CTCS-2
      And the line speed is 45 km/h from signal 1 to 300 m beyond signal 1
      And the train runs at 43 km/h in CTCS-2 FS
      And the train runs to signal 1
      And the driver brings the indicated speed to 48 km/h
      When the train runs to 320 m beyond signal 1
      Then the full service brake follows within 2 s once the speed has risen by 3 km/h

  Rule: A train keeps to 40 km/h when it is called on into a station, and when it shunts

    Scenario Outline: In <mode> the brake comes over the margin of 5 km/h, and not under it
      Given the train runs at 38 km/h in CTCS-2 <mode>
      When the driver brings the indicated speed to 44 km/h
      Then no brake stays applied
      When the driver brings the indicated speed to 46 km/h
      Then the full service brake is applied
      And the train's speed is below 40 km/h within 120 s

      @ctcs2:5.1.6
      Examples:
        | mode |
        | CO   |

      @ctcs2:5.1.7
      Examples:
        | mode |
        | SH   |

  @ctcs2:5.1.8
  Rule: Wheels that slip or slide do not upset the onboard

    Scenario Outline: <sensor> reads 15% <way> for 10 s
      Given the line is equipped for CTCS-2 up to 80 km/h
      And signal 3 is at stop
      And the train runs at 78 km/h in CTCS-2 FS
      When <sensor> reads 15% <way>, building up over 4 s for 6 s
      Then the DMI shows the train's speed for 12 s
      And no brake stays applied
      And the mode is FS
      And the target is at signal 3

      Examples:
        | sensor         | way  |
        | wheel sensor 1 | high |
        | wheel sensor 1 | low  |
        | wheel sensor 2 | low  |
