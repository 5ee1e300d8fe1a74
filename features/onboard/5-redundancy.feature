Feature: Redundant units

  One channel fails under a running train, which runs on, and the unit's work is then shown to go on too.

  @onboard:5.1.2
  Rule: When one channel of a unit fails, the other takes over by itself and the train need not stop

    Scenario Outline: Channel <channel> of every unit fails, one after another, at CTCS-3
      Given the train runs at 120 km/h in CTCS-3 FS
      When channel <channel> of the main control unit fails
      Then no brake stays applied for 2 s
      When channel <channel> of the odometry unit fails
      Then no brake stays applied for 2 s
      When channel <channel> of the BTM fails
      Then no brake stays applied for 2 s
      When channel <channel> of the TCR fails
      Then no brake stays applied for 2 s
      When channel <channel> of the DMI fails
      Then no brake stays applied for 5 s
      And the mode is FS
      And the DMI shows the train's speed
      When the RBC sends an unconditional emergency stop
      Then the emergency brake is applied

      Examples:
        | channel |
        | 1       |
        | 2       |

    Scenario Outline: Antenna <channel> of the BTM and of the TCR fails, and balises and codes are still read
      Given the train runs at 30 km/h in CTCS-2 PS
      When channel <channel> of the balise antenna fails
      And channel <channel> of the TCR antenna fails
      Then no brake stays applied for 4.8 s plus the response time
      When the rails carry code LU
      Then the DMI shows code LU as the cab signal within 3.5 s
      When a balise group sends an absolute stop
      Then the emergency brake is applied

      Examples:
        | channel |
        | 1       |
        | 2       |

    Scenario Outline: What was received before channel <channel> of the main control unit failed is still enforced
      Given the train runs at 40 km/h in CTCS-3 FS
      And the RBC sends an MA to 700 m ahead, a TSR of 45 km/h
      And the permitted speed is 45 km/h
      When channel <channel> of the main control unit fails
      Then no brake stays applied for the response time plus 2 s
      And the permitted speed stays 45 km/h
      And the train stops short of the EoA

      Examples:
        | channel |
        | 1       |
        | 2       |

    Scenario Outline: Mobile terminal <channel> fails, and the session outlasts T_NVCONTACT on the other
      Given the train runs at 60 km/h in CTCS-3 FS
      When channel <channel> of the mobile terminal fails
      Then no brake stays applied for 25 s
      And the level is CTCS-3
      When the RBC sends an unconditional emergency stop
      Then the emergency brake is applied

      Examples:
        | channel |
        | 1       |
        | 2       |

    Scenario: Failures on opposite channels of different units leave each unit working at CTCS-2
      Given the train runs at 60 km/h in CTCS-2 FS
      When channel 1 of the main control unit fails
      And channel 2 of the odometry unit fails
      And channel 1 of the BTM fails
      And channel 2 of the TCR fails
      And channel 1 of the DMI fails
      Then no brake stays applied for 8 s
      And the mode is FS
      When a balise group sends an absolute stop
      Then the emergency brake is applied

  @onboard:5.2.1.3
  Rule: The main control unit is redundant

    Scenario Outline: Supervision goes on without channel <first>, and the train is stopped without both
      Given the train runs at 80 km/h in CTCS-3 FS
      When channel <first> of the main control unit fails
      Then no brake stays applied for 5 s
      When the RBC sends a TSR of 100 km/h
      Then the permitted speed is 100 km/h
      When channel <second> of the main control unit fails
      Then some brake is applied until the train stands

      Examples:
        | first | second |
        | 1     | 2      |
        | 2     | 1      |

  @onboard:5.2.2.2
  Rule: The odometry unit is redundant

    Scenario Outline: Speed is measured without channel <first>, and the train is stopped without both
      Given the train runs at 60 km/h in CTCS-3 FS
      When channel <first> of the odometry unit fails
      Then no brake stays applied for 5 s
      When the driver brings the speed to 80 km/h
      Then the speed shown is true to 2%
      When channel <second> of the odometry unit fails
      Then some brake is applied

      Examples:
        | first | second |
        | 1     | 2      |
        | 2     | 1      |

  @onboard:5.2.3.3
  Rule: There are two BTMs

    Scenario Outline: Balises are read without BTM <first>, and the train is stopped without both
      Given the train runs at 80 km/h in CTCS-3 FS
      When channel <first> of the BTM fails
      Then no brake stays applied for 5 s
      When a balise group sends the plain text "Works ahead"
      Then the DMI shows the text "Works ahead"
      When channel <second> of the BTM fails
      Then some brake is applied

      Examples:
        | first | second |
        | 1     | 2      |
        | 2     | 1      |

  @onboard:5.2.5.4
  Rule: There are two TCRs

    Scenario Outline: Codes are read without TCR <first>, and the train is stopped without both
      Given the train runs at 40 km/h in CTCS-2 PS
      When channel <first> of the TCR fails
      Then no brake stays applied for 6 s
      When the rails carry code LU
      Then the DMI shows code LU as the cab signal within 3.5 s
      When channel <second> of the TCR fails
      Then some brake is applied within 4.8 s plus the response time

      Examples:
        | first | second |
        | 1     | 2      |
        | 2     | 1      |

  @onboard:5.2.6.2
  Rule: A failed recorder does not affect the onboard's running

    Scenario Outline: The train runs on at <level>, and is still supervised
      Given the train runs at 60 km/h in <level> FS
      When both channels of the juridical recorder fail
      Then no brake stays applied for 10 s
      And the mode is FS
      And the DMI shows the train's speed
      When <sender> sends <stop>
      Then the emergency brake is applied

      Examples:
        | level  | sender         | stop                            |
        | CTCS-3 | the RBC        | an unconditional emergency stop |
        | CTCS-2 | a balise group | an absolute stop                |

    Scenario: A recorder that is dead from power-up does not hinder the start of mission
      Given both channels of the juridical recorder fail
      And the cab is opened
      When the onboard is switched on
      And the driver answers the DMI from now on
      Then the onboard calls the RBC within the declared start_up_s plus the declared brake_test_s plus 60 s

  @onboard:5.3.1.3
  Rule: There are two DMIs

    Scenario Outline: Picture and keys work without DMI <first>, and the train is stopped without both
      Given the train runs at 80 km/h in CTCS-3 FS
      When channel <first> of the DMI fails
      Then no brake stays applied for 5 s
      And the DMI shows the train's speed
      When the driver presses the view data key
      Then the data view shows the usual driver ID
      When channel <second> of the DMI fails
      Then some brake is applied

      Examples:
        | first | second |
        | 1     | 2      |
        | 2     | 1      |

  @onboard:5.3.5.2
  Rule: Where wheel sensors are combined with radar, a failed radar does not affect running

    Scenario Outline: The radar <fault>, and speed and distance stay true
      Given the train runs at 60 km/h in CTCS-3 FS
      When the radar <fault>
      Then no brake stays applied for 5 s
      When the driver brings the speed to 80 km/h
      Then the speed shown is true to 2%
      When the driver stops the train
      Then the reported position is true to 2% of the distance from the group at the last balise group

      Examples:
        | fault          |
        | goes dead      |
        | reads 100% low |
        | reads 50% high |

  @onboard:5.3.5.5
  Rule: The speed sensors are redundant, so that the onboard stays safe to use when one fails

    Scenario Outline: <sensor> <fault>, and the limit is still enforced at the true speed
      Given the line speed is 80 km/h
      And the train runs at 60 km/h in CTCS-3 FS
      When <sensor> <fault>
      Then no brake stays applied for 5 s
      When the driver brings the speed to 78 km/h
      Then the speed shown is true to 2%
      And no brake stays applied
      When the train does not respond to the service brake
      And the driver brings the speed to 87 km/h
      Then the full service brake is applied

      Examples:
        | sensor         | fault          |
        | wheel sensor 1 | goes dead      |
        | wheel sensor 2 | goes dead      |
        | wheel sensor 1 | reads 100% low |
        | wheel sensor 2 | reads 100% low |
