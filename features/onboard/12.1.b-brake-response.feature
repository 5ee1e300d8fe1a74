Feature: How fast the onboard brakes

  @onboard:12.1.b
  Rule: From overspeed to the brake command takes 1 s at most

    The speed is set 1 km/h under the limit by the DMI. Once it has risen by 2 km/h, any onboard has measured overspeed.

    Scenario Outline: The time to each brake is measured
      Given the line speed is <limit> km/h
      And the train runs at <start> km/h in CTCS-3 FS
      And the train does not respond to the service brake
      When the driver brings the indicated speed to <just under> km/h
      Then <brake> follows within 1 s once the speed has risen by 2 km/h

      Examples:
        | limit | start | just under | brake                  |
        | 80    | 78    | 84         | the full service brake |
        | 80    | 78    | 89         | the emergency brake    |

      @needs:train-for-300
      Examples: A train for 300 km/h
        | limit | start | just under | brake                  |
        | 300   | 294   | 304        | the full service brake |
        | 300   | 294   | 314        | the emergency brake    |

    Scenario Outline: The time to each brake is measured at CTCS-2
      Given the line is equipped for CTCS-2 up to 80 km/h
      And the train runs at 78 km/h in CTCS-2 FS
      And the train does not respond to the service brake
      When the driver brings the indicated speed to <just under> km/h
      Then <brake> follows within 1 s once the speed has risen by 2 km/h

      Examples:
        | just under | brake                  |
        | 84         | the full service brake |
        | 89         | the emergency brake    |
