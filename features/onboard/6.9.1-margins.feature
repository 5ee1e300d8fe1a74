Feature: Warning and intervention speeds

  A ceiling is probed by the speed that the DMI shows, 1 km/h to either side.

  @onboard:6.9.1.1
  Rule: Over the permitted speed come the warning, the service brake and the emergency brake, each at its margin

    Scenario: A rising speed meets the three in turn
      Given the line speed is 160 km/h
      And the train runs at 156 km/h in CTCS-3 FS
      And the train does not respond to the service brake
      When the driver brings the indicated speed to 161 km/h
      Then the overspeed light stays off
      When the driver brings the indicated speed to 163 km/h
      Then the overspeed light is on
      When the driver brings the indicated speed to 164 km/h
      Then the full service brake stays released
      When the driver brings the indicated speed to 166 km/h
      Then the full service brake is applied
      When the driver brings the indicated speed to 169 km/h
      Then the emergency brake stays released
      When the driver brings the indicated speed to 171 km/h
      Then the emergency brake is applied

  @onboard:6.9.1.2.a
  Rule: Under a ceiling, the warning speed lies 2 km/h over the permitted speed

    Scenario Outline: The warning comes over the warning speed and not under it
      Given the line speed is <permitted> km/h
      And the train runs at <start> km/h in CTCS-3 FS
      When the driver brings the indicated speed to <under> km/h
      Then the overspeed light stays off
      When the driver brings the indicated speed to <over> km/h
      Then the overspeed light is on

      Examples:
        | permitted | start | under | over |
        | 80        | 78    | 81    | 83   |

      @needs:train-for-300
      Examples: A train for 300 km/h
        | permitted | start | under | over |
        | 300       | 294   | 301   | 303  |

  @onboard:6.9.1.2.b
  Rule: Under a ceiling, the SBI lies 5 km/h over the permitted speed

    Scenario Outline: The service brake comes over the SBI and not under it
      Given the line speed is <permitted> km/h
      And the train runs at <start> km/h in CTCS-3 FS
      When the driver brings the indicated speed to <under> km/h
      Then the full service brake stays released
      And the SBI speed is <SBI> km/h
      When the driver brings the indicated speed to <over> km/h
      Then the full service brake is applied

      Examples:
        | permitted | start | under | SBI | over |
        | 80        | 78    | 84    | 85  | 86   |

      @needs:train-for-300
      Examples: A train for 300 km/h
        | permitted | start | under | SBI | over |
        | 300       | 294   | 304   | 305 | 306  |

  @onboard:6.9.1.2.c
  Rule: Under a ceiling of 250 km/h or less, the EBI lies 10 km/h over the permitted speed

    Scenario Outline: The emergency brake comes 10 km/h over the limit and not sooner
      Given the line speed is <permitted> km/h
      And the train runs at <start> km/h in CTCS-3 FS
      And the train does not respond to the service brake
      When the driver brings the indicated speed to <under> km/h
      Then the emergency brake stays released
      And the EBI speed is <EBI> km/h
      When the driver brings the indicated speed to <over> km/h
      Then the emergency brake is applied

      Examples:
        | permitted | start | under | EBI | over |
        | 80        | 78    | 89    | 90  | 91   |
        | 250       | 245   | 259   | 260 | 261  |

  @onboard:6.9.1.2.d
  Rule: Under a ceiling above 250 km/h, the EBI lies 15 km/h over the permitted speed

    Scenario Outline: The emergency brake comes 15 km/h over the limit and not sooner
      Given the line speed is <permitted> km/h
      And the train runs at <start> km/h in CTCS-3 FS
      And the train does not respond to the service brake
      When the driver brings the indicated speed to <under> km/h
      Then the emergency brake stays released
      And the EBI speed is <EBI> km/h
      When the driver brings the indicated speed to <over> km/h
      Then the emergency brake is applied

      @needs:train-for-300
      Examples: A train for 300 km/h
        | permitted | start | under | EBI | over |
        | 255       | 250   | 269   | 270 | 271  |
        | 300       | 294   | 314   | 315 | 316  |

      @needs:train-for-350
      Examples: A train for 350 km/h
        | permitted | start | under | EBI | over |
        | 350       | 343   | 364   | 365 | 366  |

  @onboard:6.9.1.3.a
  Rule: On a braking curve, the warning speed lies 2 km/h over the permitted speed

    Scenario Outline: The warning comes as the permitted speed falls below the train's
      Given the train runs at <speed> km/h in CTCS-3 FS
      And the train does not respond to the service brake
      When the RBC sends <target>
      Then the overspeed light comes on 2 km/h over the permitted speed

      Examples:
        | speed | target                             |
        | 80    | an MA to 900 m ahead               |
        | 160   | a TSR of 80 km/h from 2400 m ahead |

  @onboard:6.9.1.3.b
  Rule: On a braking curve, the SBI comes from the curve

    Scenario Outline: The service brake comes where the train needs it
      Given the train runs at 140 km/h in CTCS-3 FS
      And the train does not respond to the service brake
      When the RBC sends <target>
      Then the full service brake comes in time for <speed> km/h at <place>, and not far too early

      Examples:
        | target                             | speed | place                |
        | an MA to 2200 m ahead              | 0     | the EoA              |
        | a TSR of 80 km/h from 1800 m ahead | 85    | the start of the TSR |

  @onboard:6.9.1.3.c
  Rule: On a braking curve, the EBI comes from the curve

    Scenario Outline: The emergency brake comes where the train needs it
      Given the train runs at 140 km/h in CTCS-3 FS
      And the train does not respond to the service brake
      When the RBC sends <target>
      Then the emergency brake comes in time for <speed> km/h at <place>, and not far too early

      Examples:
        | target                             | speed | place                |
        | an MA to 2200 m ahead              | 0     | the EoA              |
        | a TSR of 80 km/h from 1800 m ahead | 90    | the start of the TSR |
