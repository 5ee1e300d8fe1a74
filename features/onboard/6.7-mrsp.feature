Feature: The most restrictive speed profile

  @onboard:6.7.1
  Rule: The permitted speed is the lowest of the line's limit, any TSR, the train's top speed and the mode's limit

    Scenario Outline: The lowest of line, TSR and mode governs
      Given the line speed is <line> km/h
      And the train stands in CTCS-3 <mode>
      When the RBC sends a TSR of <TSR> km/h
      Then the permitted speed is <permitted> km/h for 2 s

      Examples:
        | mode | line | TSR | permitted |
        | FS   | 160  | 200 | 160       |
        | FS   | 200  | 160 | 160       |
        | CO   | 200  | 160 | 40        |
        | CO   | 30   | 160 | 30        |
        | CO   | 200  | 25  | 25        |

    Scenario: The train's top speed governs on a faster line
      Given the line speed is 450 km/h
      When the train stands in CTCS-3 FS
      Then the permitted speed is the train's declared top speed for 2 s

  @onboard:6.7.2
  Rule: The profile is worked out again whenever one of its parts changes

    Background:
      Given the line speed is 200 km/h
      And the train stands in CTCS-3 FS

    Scenario: A TSR comes and goes
      When the RBC sends a TSR of 80 km/h
      Then the permitted speed is 80 km/h
      When the RBC sends a TSR revocation
      Then the permitted speed is 200 km/h

    Scenario Outline: A new speed profile comes
      When the line speed is <new> km/h
      And the RBC sends a speed profile
      Then the permitted speed is <new> km/h

      Examples:
        | new |
        | 120 |
        | 250 |

    Scenario: The mode's limit changes
      Given the onboard is led into CTCS-3 CO
      When the RBC sends national values with V_NVONSIGHT = 25 km/h
      Then the permitted speed is 25 km/h

  @onboard:6.7.3
  Rule: A lower limit is reached a safety distance early, and a higher one applies only once the rear has cleared

    Scenario Outline: Both brakes aim a safety distance before the lower limit
      Given the train heads in the <direction> direction of the balise groups
      And distances are sent in steps of <step>
      And the train runs at <speed> km/h in CTCS-3 FS
      And the train does not respond to the service brake
      And the line speed is 60 km/h from <distance> m ahead
      When the RBC sends a speed profile
      Then the full service brake comes in time for 65 km/h at the declared service_safety_distance_m before the start of the speed limit, and not far too early
      And the emergency brake comes in time for 70 km/h at the declared emergency_safety_distance_m before the start of the speed limit, and not far too early

      Examples:
        | direction | step  | speed | distance |
        | nominal   | 1 m   | 250   | 6000     |
        | nominal   | 1 m   | 200   | 4000     |
        | reverse   | 10 cm | 120   | 1600     |
        | reverse   | 10 m  | 120   | 1600     |

    Scenario Outline: A driver who keeps to the DMI is under the limit where it begins
      Given the gradient is <gradient> per mille
      And the train runs at <speed> km/h in CTCS-3 FS
      And the driver keeps under the permitted speed
      When the RBC sends a TSR of <limit> km/h from <distance> m ahead
      Then the train passes the start of the TSR at no more than <limit> km/h

      Examples:
        | speed | limit | distance | gradient |
        | 80    | 45    | 800      | 0        |
        | 200   | 80    | 5000     | -20      |

      @needs:train-for-300
      Examples: A train for 300 km/h
        | speed | limit | distance | gradient |
        | 300   | 200   | 9000     | 0        |

    Scenario Outline: The higher limit waits for the rear
      Given the train heads in the <direction> direction of the balise groups
      And the line speed is 45 km/h to 200 m ahead
      And the train runs at 40 km/h in CTCS-3 FS
      Then the permitted speed is above 45 km/h when the min safe rear passes the end of the speed limit

      Examples:
        | direction |
        | nominal   |
        | reverse   |

  @onboard:6.7.4
  Rule: On entering FS, a limit that the front has left still holds until the rear has left it

    Scenario: A limit that ended behind the front binds the train
      Given the train runs at 20 km/h in CTCS-3 OS
      And the train runs to 60 m ahead
      And the line speed is 30 km/h to 40 m behind
      When the RBC sends an MA
      Then the mode is FS
      And the permitted speed is 30 km/h
      And the permitted speed is above 30 km/h when the min safe rear passes the end of the speed limit

  @onboard:6.7.5
  Rule: A TSR number holds only the latest TSR sent under it, but nothing displaces a non-revocable one

    Scenario Outline: A milder TSR follows a stricter one
      Given the train stands in CTCS-3 FS
      And the RBC sends <first> of 60 km/h
      And the permitted speed is 60 km/h
      When the RBC sends <second> of 120 km/h, asking for an acknowledgement
      Then the onboard acknowledges that message
      And the permitted speed is <permitted> km/h for 3 s

      Examples:
        | first               | second              | permitted |
        | a TSR number 7      | a TSR number 7      | 120       |
        | a TSR number 7      | a TSR number 8      | 60        |
        | a non-revocable TSR | a non-revocable TSR | 60        |
