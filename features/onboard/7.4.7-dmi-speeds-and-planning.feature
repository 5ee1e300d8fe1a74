Feature: Tables 2 to 6: the rows for speeds, sounds and the track ahead

  Rule: The DMI shows the permitted speed, and sounds an alarm on overspeed

    Scenario Outline: In <mode> the alarm comes with the overspeed, and the icon with the service brake
      Given the line speed is 40 km/h
      And the train runs at 38 km/h in CTCS-3 <mode>
      Then the permitted speed is 40 km/h
      And the overspeed sound stays off
      When the driver brings the indicated speed to 43 km/h
      Then the overspeed sound is on
      When the driver brings the indicated speed to 46 km/h
      And the full service brake is applied
      Then the DMI shows the service brake icon

      @onboard:7.3.7
      Examples:
        | mode |
        | OS   |

      @onboard:7.4.7
      Examples:
        | mode |
        | CO   |

      @onboard:7.5.7
      Examples:
        | mode |
        | FS   |

      @onboard:7.6.7
      Examples:
        | mode |
        | SH   |

    @onboard:7.9.7
    Scenario: In TR an alarm sounds for a train that overruns its EoA at speed
      Given the train runs at 60 km/h in CTCS-3 FS
      When the RBC sends an MA to 20 m behind
      And the mode is TR
      Then the DMI plays an alarm

  Rule: The DMI shows the SBI and the EBI: always in CO, and on overspeed in FS

    @onboard:7.4.7
    Scenario: CO shows both under the permitted speed
      Given the train runs at 20 km/h in CTCS-3 CO
      Then the SBI speed is 45 km/h
      And the EBI speed is 50 km/h

    @onboard:7.5.7
    Scenario: FS shows both once the train is too fast
      Given the line speed is 60 km/h
      And the train runs at 58 km/h in CTCS-3 FS
      When the driver brings the indicated speed to 63 km/h
      Then the SBI speed is 65 km/h
      And the EBI speed is 70 km/h

  @onboard:7.5.7
  Rule: In FS the DMI shows the speed and the distance of the first target

    Scenario: A lower limit is the target before the EoA is
      Given the line speed is 80 km/h
      And the train runs at 40 km/h in CTCS-3 FS
      And the line speed is 45 km/h from 300 m ahead
      When the RBC sends an MA to 3000 m ahead
      Then the target speed is 45 km/h
      And the target is at the start of the speed limit

    Scenario: Long before its curve a lower limit is the target and has the first braking start, and once it is reached the EoA is
      Given the line speed is 80 km/h
      And the train runs at 40 km/h in CTCS-3 FS
      And the line speed is 45 km/h from 1000 m ahead
      When the RBC sends an MA to 4000 m ahead
      Then the DMI shows a braking start between here and the start of the speed limit
      And the target speed is 45 km/h
      And the target is at the start of the speed limit
      When the train runs to 100 m beyond the start of the speed limit
      Then the target speed is 0 km/h
      And the target is at the EoA

  Rule: In CO and FS the DMI warns of a brake that is about to come

    Scenario Outline: In <mode> the warning precedes the brake
      Given the line speed is 40 km/h
      And the train runs at 38 km/h in CTCS-3 <mode>
      Then the brake warning stays off
      When the RBC sends <authority>
      Then the brake warning is on before the front passes the EoA
      And the DMI shows the train's speed
      And the full service brake is released

      @onboard:7.4.7
      Examples:
        | mode | authority                            |
        | CO   | an MA to 700 m ahead, a call-on area |

      @onboard:7.5.7
      Examples:
        | mode | authority            |
        | FS   | an MA to 700 m ahead |

  Rule: In CO and FS the DMI shows the speed profile, the gradients and the neutral sections ahead

    Scenario Outline: In <mode> each is drawn where it lies
      Given the line speed is 35 km/h
      And the train stands in CTCS-3 <mode>
      And the line speed is 25 km/h from 600 m ahead to 900 m ahead
      And the gradient is -12 per mille from 300 m ahead to 700 m ahead
      And the gradient is 8 per mille from 700 m ahead to 1000 m ahead
      Then the DMI does not show a neutral section
      When the RBC sends <authority>, a TSR of 15 km/h from 1500 m ahead to 1700 m ahead
      And the RBC sends a neutral section from 1100 m ahead to 1300 m ahead
      Then the DMI shows a speed limit of 35 km/h from here
      And the DMI shows a speed limit of 25 km/h from the start of the speed limit
      And the DMI shows a speed limit of 15 km/h from the start of the TSR
      And the DMI shows a gradient of -12 per mille from 300 m ahead
      And the DMI shows a gradient of 8 per mille from 700 m ahead
      And the DMI shows a neutral section at the start of the neutral section

      @onboard:7.4.7
      Examples:
        | mode | authority             |
        | CO   | an MA, a call-on area |

      @onboard:7.5.7
      Examples:
        | mode | authority |
        | FS   | an MA     |

    Scenario Outline: In <mode> what the whole train has left behind is no longer drawn
      Given the line speed is 40 km/h
      And the train runs at 30 km/h in CTCS-3 <mode>
      And the gradient is 4 per mille from 100 m ahead to 200 m ahead
      When the RBC sends <authority>, a TSR of 35 km/h from 150 m ahead to 200 m ahead
      Then the DMI shows a speed limit of 35 km/h
      And the DMI shows a gradient of 4 per mille
      When the train runs to the train's length plus 150 m beyond the end of the TSR
      Then the DMI does not show a speed limit of 35 km/h
      And the DMI does not show a gradient of 4 per mille
      And the DMI shows a speed limit of 40 km/h from here

      @onboard:7.4.7
      Examples:
        | mode | authority             |
        | CO   | an MA, a call-on area |

      @onboard:7.5.7
      Examples:
        | mode | authority |
        | FS   | an MA     |

  Rule: In CO and FS the DMI marks where the braking curve starts

    Scenario Outline: In <mode> the permitted speed begins to fall at the mark
      Given the line speed is 40 km/h
      And the train stands in CTCS-3 <mode>
      When the RBC sends <authority>
      Then the DMI shows a braking start between 100 m ahead and the EoA
      When mark A is the braking start that the DMI shows
      And the driver aims for 25 km/h
      Then the permitted speed stays 40 km/h until 50 m before mark A
      And the permitted speed is below 40 km/h before the front passes 50 m beyond mark A

      @onboard:7.4.7
      Examples:
        | mode | authority                            |
        | CO   | an MA to 600 m ahead, a call-on area |

      @onboard:7.5.7
      Examples:
        | mode | authority            |
        | FS   | an MA to 600 m ahead |

  Rule: The DMI speaks its prompts in OS and FS

    @onboard:7.3.7
    Scenario: OS asks aloud for the driver's confirmation
      Given the train runs at 35 km/h in CTCS-3 OS
      When the driver presses the vigilance key
      Then the DMI does not play the vigilance prompt until 150 m ahead
      And the DMI plays the vigilance prompt before the front passes 100 m ahead

    @onboard:7.5.7
    Scenario: FS announces a neutral section
      Given the train runs at 35 km/h in CTCS-3 FS
      When the RBC sends a neutral section from 200 m ahead to 300 m ahead
      Then the DMI plays the neutral section prompt before the front passes the start of the neutral section

  @onboard:7.5.7
  Rule: In FS the DMI shows which brake priority holds, and sounds a warning when the driver has to take over

    Scenario: The priority passes to the driver on the approach to a stop
      Given the line speed is 60 km/h
      And the train runs at 50 km/h in CTCS-3 FS
      When the RBC sends an MA to 700 m ahead
      And the driver keeps under the permitted speed
      Then the DMI shows equipment brake priority
      And the DMI does not play the driver take-over warning
      And the DMI shows driver brake priority before the front passes the EoA
      And the DMI plays the driver take-over warning
