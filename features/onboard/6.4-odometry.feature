Feature: Measuring speed and distance

  @onboard:6.4.1
  Rule: The onboard measures the train's speed, the distance that it runs and its direction

    Scenario Outline: Speed, distance and direction are reported as they are
      Given the train heads in the <direction> direction of the balise groups
      And the train runs at 160 km/h in CTCS-3 FS
      Then the DMI shows the train's speed
      When the driver stops the train at 2900 m beyond the next balise group
      Then the reported position is true to 2% of the distance from the group at the last balise group

      Examples:
        | direction |
        | nominal   |
        | reverse   |

    Scenario: Moving backward is told from moving forward
      Given the train stands in CTCS-3 OS
      When the driver brings the speed to 2 km/h backward
      And the bench waits the response time
      Then the reported position is true to 2% of the distance from the group at the last balise group

  @onboard:6.4.2
  Rule: A wheel that slips or slides for a while does not upset the speed or the distance

    Scenario Outline: One wheel is 15% out for 10 s
      Given the train runs at 80 km/h in CTCS-3 FS
      When <sensor> reads 15% <way>, building up over 4 s for 6 s
      Then the DMI shows the train's speed for 12 s
      And no brake is applied
      When the driver stops the train
      Then the reported position is true to 2% of the distance from the group at the last balise group

      Examples:
        | sensor         | way  |
        | wheel sensor 1 | high |
        | wheel sensor 1 | low  |
        | wheel sensor 2 | high |
        | wheel sensor 2 | low  |

  Rule: Speed is true to 2 km/h up to 30 km/h and to 2% above, and distance is true to 2%

    Scenario Outline: The speed's error is measured
      Given the train runs at <speed> km/h in CTCS-3 FS
      Then the speed shown is true to <error>

      @onboard:6.4.3 @onboard:12.2.a
      Examples: Up to 30 km/h
        | speed | error  |
        | 5     | 2 km/h |
        | 30    | 2 km/h |

      @onboard:6.4.3 @onboard:12.2.b
      Examples: Above 30 km/h
        | speed | error |
        | 35    | 2%    |
        | 160   | 2%    |

      @onboard:6.4.3 @onboard:12.2.b @needs:train-for-300
      Examples: A train for 300 km/h
        | speed | error |
        | 295   | 2%    |

      @onboard:6.4.3 @onboard:12.2.b @needs:train-for-350
      Examples: A train for 350 km/h
        | speed | error |
        | 340   | 2%    |

    @onboard:6.4.3 @onboard:12.2.c
    Scenario Outline: The distance's error is measured over 900 m
      Given the train runs at <speed> km/h in CTCS-3 FS
      When the driver stops the train at 1900 m beyond the next balise group
      Then the reported position is true to 2% of the distance from the group at the last balise group

      Examples:
        | speed |
        | 60    |
        | 120   |

  @onboard:6.4.4
  Rule: Each wheel's diameter can be set by hand within its range, and is the largest until then

    Scenario: The default is the largest diameter
      Given the train stands in CTCS-3 SB
      When the driver presses the view data key
      Then the data view shows the largest declared diameter for every wheel

    Scenario Outline: One wheel's entry is checked, and leaves the next wheel alone
      Given the train stands in CTCS-3 SB
      When the driver enters <entered> for wheel 1
      And the driver presses the view data key
      Then the data view shows <stored> for wheel 1
      When the driver presses the view data key
      Then the data view shows the largest declared diameter for wheel 2

      Examples:
        | entered                                   | stored                         |
        | the smallest declared diameter            | the smallest declared diameter |
        | 1 mm under the smallest declared diameter | the largest declared diameter  |
        | 1 mm over the largest declared diameter   | the largest declared diameter  |

    Scenario: The largest diameter is within the range too
      Given the train stands in CTCS-3 SB
      And the driver enters the smallest declared diameter for wheel 2
      And the driver presses the view data key
      And the data view shows the smallest declared diameter for wheel 2
      When the driver enters the largest declared diameter for wheel 2
      And the driver presses the view data key
      Then the data view shows the largest declared diameter for wheel 2

    Scenario: With worn wheels and their diameter entered, the speed is true
      Given every wheel has the smallest declared diameter
      And the onboard has started up
      And the driver completes the start of mission
      And the driver enters the smallest declared diameter for every wheel
      And the onboard is led into CTCS-3 OS
      When the driver brings the speed to 38 km/h
      Then the speed shown is true to 2%

  @onboard:6.4.5
  Rule: A jump in the measured speed is smoothed away before it is used

    Scenario Outline: A spike that no train could follow brings no brake
      Given the line speed is 120 km/h
      And the train runs at 110 km/h in CTCS-3 FS
      When <sensor> reads 50% high for 0.4 s
      Then no brake stays applied for 2 s plus the response time
      And the DMI shows the train's speed
      When the driver brings the indicated speed to 126 km/h
      Then the full service brake is applied

      Examples:
        | sensor             |
        | wheel sensor 1     |
        | every speed sensor |

  @onboard:6.4.6
  Rule: When both sets of speed measurement fail, the onboard brakes and the DMI gives an alarm

    Background:
      Given the train runs at 60 km/h in CTCS-3 FS

    Scenario: One dead sensor brings no brake, and all of them do
      When wheel sensor 1 goes dead
      Then no brake stays applied for 2 times the response time
      When every speed sensor goes dead
      Then some brake is applied
      And the DMI reports an odometry failure

    Scenario: One channel of the unit brings no brake, and both do
      When channel 1 of the odometry unit fails
      Then no brake stays applied for 2 times the response time
      When channel 2 of the odometry unit fails
      Then some brake is applied
      And the DMI reports an odometry failure
