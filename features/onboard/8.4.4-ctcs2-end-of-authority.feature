Feature: The end of authority at CTCS-2

  @onboard:8.4.1
  Rule: With all its data, FS supervises a continuous curve to the target, and shows the speeds and the target

    Scenario: The permitted speed falls smoothly to a signal at stop, and the train is held to it
      Given signal 4 is at stop
      And the train runs at 100 km/h in CTCS-2 FS
      Then the DMI shows the train's speed
      And the permitted speed is above 110 km/h
      And the target speed is 0 km/h
      And the target is at signal 4
      And the permitted speed is below 100 km/h before the front passes 300 m before signal 4
      And the permitted speed stays above 70 km/h
      And some brake is applied within 5 s
      And the train is at a standstill before the front passes signal 4

  @onboard:8.4.4.1
  Rule: The code and the described track sections give the EoA, and the train is braked to stop before it

    Scenario Outline: Code <code> puts the EoA at signal <signal>
      Given the train stands in CTCS-2 FS
      When signal <signal> is at stop
      Then the DMI shows code <code> as the cab signal within 3.5 s
      And the target is at signal <signal>
      And the target speed is 0 km/h

      Examples:
        | code | signal |
        | HU   | 1      |
        | U    | 2      |
        | LU   | 3      |
        | L    | 4      |
        | L2   | 5      |
        | L3   | 6      |
        | L4   | 7      |
        | L5   | 8      |

    Scenario Outline: The code counts blocks and not track circuits, with <dividers> inside the blocks
      Given the block behind signal 1 has three track circuits, with <dividers> between them
      And the block behind signal 2 has three track circuits, with <dividers> between them
      And signal 4 is at stop
      And the train runs at 80 km/h in CTCS-2 FS
      Then the target is at signal 4
      When the train runs to 550 m beyond signal 1
      Then the target is at signal 4
      And the mode stays FS until 850 m beyond signal 1
      And the target is at signal 4

      Examples:
        | dividers         |
        | no signals       |
        | shunting signals |

    Scenario Outline: The EoA stays at the signal while the codes count down, for <direction> packets in steps of <step>
      Given the train heads in the <direction> direction of the balise groups
      And distances are sent in steps of <step>
      And signal 6 is at stop
      And the train runs at 100 km/h in CTCS-2 FS
      When the train runs to 300 m beyond signal 3
      Then the target is at signal 6
      When the train runs to 100 m beyond signal 5
      Then the target is at signal 6

      Examples:
        | direction | step  |
        | nominal   | 1 m   |
        | reverse   | 1 m   |
        | nominal   | 10 m  |
        | nominal   | 10 cm |

    Scenario Outline: A driver who ignores the signal at <speed> km/h is stopped before it
      Given the gradient is <gradient> per mille
      And signal <signal> is at stop
      And the train runs at <speed> km/h in CTCS-2 FS
      When the train runs to 2500 m before signal <signal>
      Then the train is at a standstill before the front passes signal <signal>

      Examples:
        | speed | gradient | signal |
        | 120   | 0        | 6      |
        | 250   | 0        | 12     |
        | 160   | -15      | 8      |

    Scenario Outline: The EoA is signal <signal>, the last that the groups describe
      Given the CTCS-2 line data ends at signal <signal>
      And signal <signal> is at stop
      And the train runs at 60 km/h in CTCS-2 FS
      Then the target is at signal <signal>
      And the target speed is 0 km/h

      Examples:
        | signal |
        | 2      |
        | 3      |

    Scenario: A large turnout behind a signal does not open it once it is at stop
      Given signal 2 is clear for a fast side route
      And the train runs at 60 km/h in CTCS-2 FS
      And the train runs to 100 m beyond signal 1
      And a balise group sends a large turnout of 160 km/h behind signal 2
      When signal 2 is at stop
      Then the target speed is 0 km/h within 3.5 s plus the response time
      And the train stops short of signal 2

  @onboard:8.4.4.2
  Rule: The curves end short of the EoA by at most 110 m (service) and 100 m (emergency) on the line, and 60 m and 50 m in a station

    Scenario Outline: A train that keeps under the curve gets close to <kind>, and stops before it
      Given signal 2 is <kind>
      And signal 2 is at stop
      And the train runs at 25 km/h in CTCS-2 FS
      When the train runs to 320 m before signal 2
      And the driver keeps under the permitted speed
      Then the permitted speed stays above 2 km/h until <distance> m plus 40 m before signal 2
      And the train is at a standstill before the front passes signal 2

      Examples:
        | kind             | distance |
        | a block signal   | 110      |
        | a starter signal | 60       |

    Scenario Outline: A train whose service brake does nothing gets close to <kind>, and the emergency brake stops it
      Given signal 2 is <kind>
      And signal 2 is at stop
      And the train runs at 25 km/h in CTCS-2 FS
      When the train runs to 320 m before signal 2
      And the driver brings the speed to 10 km/h
      And the train does not respond to the service brake
      Then the emergency brake stays released until <distance> m plus 70 m before signal 2
      And the emergency brake is applied before the front passes signal 2
      And the train is at a standstill before the front passes signal 2

      Examples:
        | kind             | distance |
        | a block signal   | 100      |
        | a starter signal | 50       |

  @onboard:8.4.4.3
  Rule: A change from PS to FS under UUS holds the train to 80 km/h until its rear is on described track

    Scenario: The limit lasts for the train's length
      Given the line is equipped for CTCS-2
      And the rails carry code UUS
      And the train stands in CTCS-2 PS
      And mark A is the next balise group
      # Without the turnout, the curve to 80 km/h at the next signal could hide the end of the hold.
      And the next balise group holds a large turnout of 160 km/h behind signal 1
      When the driver aims for 40 km/h
      And the train passes the next balise group
      And the mode is FS
      Then the permitted speed is 80 km/h until the train's length less 20 m beyond mark A
      And the permitted speed is above 80 km/h before the front passes the train's length plus 80 m plus the response time of running beyond mark A
