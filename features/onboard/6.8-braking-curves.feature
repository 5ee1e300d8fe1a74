Feature: Braking curves

  The bench works out for itself how far the declared train needs to brake. Where the train defies the service brake,
  it runs on at one speed through both curves, so that each can be seen where it lies.

  @onboard:6.8.1
  Rule: The curves follow from the MA, the speed profile, the train's brakes and the gradient

    Scenario Outline: A driver who never brakes is stopped short of the EoA
      Given the gradient is <gradient> per mille
      And the train heads in the <direction> direction of the balise groups
      And the train runs at <speed> km/h in CTCS-3 FS
      When the RBC sends an MA to <distance> m ahead, linking
      Then the train stops short of the EoA
      And the mode is FS

      Examples:
        | speed | gradient | distance | direction |
        | 40    | 0        | 400      | nominal   |
        | 40    | -30      | 600      | reverse   |
        | 160   | -20      | 4000     | reverse   |
        | 160   | 12       | 2500     | nominal   |

      @needs:train-for-300
      Examples: A train for 300 km/h
        | speed | gradient | distance | direction |
        | 300   | 0        | 12000    | reverse   |
        | 300   | -20      | 19000    | nominal   |

    Scenario Outline: The emergency brake is in time although speed and distance are measured with an error
      Given the odometry errs <way> within its declared error
      And the gradient is <gradient> per mille
      And the train runs at <speed> km/h in CTCS-3 FS
      And the DMI shows the train's speed
      And the train does not respond to the service brake
      When the RBC sends an MA to <distance> m ahead, linking
      Then the emergency brake comes in time for 0 km/h at the EoA, and not far too early
      And the train stops short of the EoA

      Examples:
        | way  | speed | gradient | distance |
        | low  | 240   | -20      | 9000     |
        | high | 120   | 0        | 1800     |

      @needs:train-for-350
      Examples: A train for 350 km/h
        | way | speed | gradient | distance |
        | low | 343   | 0        | 14000    |

    Scenario Outline: The service brake's curve moves with the gradient
      Given the gradient is <gradient> per mille
      And the train runs at 160 km/h in CTCS-3 FS
      And the train does not respond to the service brake
      When the RBC sends an MA to <distance> m ahead, linking
      Then the full service brake comes in time for 0 km/h at the EoA, and not far too early

      Examples:
        | gradient | distance |
        | -30      | 4500     |
        | 0        | 2700     |
        | 20       | 2300     |

    Scenario: A fall that begins inside the braking distance counts
      Given the train runs at 160 km/h in CTCS-3 FS
      And the train does not respond to the service brake
      And the gradient is -30 per mille from 2600 m ahead
      When the RBC sends an MA to 4000 m ahead
      Then the full service brake comes in time for 0 km/h at the EoA, and not far too early

    Scenario Outline: A driver who never brakes is brought down to a lower limit
      Given the gradient is <gradient> per mille
      And the train runs at <speed> km/h in CTCS-3 FS
      And the line speed is <limit> km/h from <distance> m ahead
      When the RBC sends a speed profile
      Then the train passes the start of the speed limit at no more than <SBI> km/h
      And the emergency brake is released

      Examples:
        | speed | limit | SBI | distance | gradient |
        | 120   | 45    | 50  | 1500     | 0        |

      @needs:train-for-300
      Examples: A train for 300 km/h
        | speed | limit | SBI | distance | gradient |
        | 300   | 160   | 165 | 12000    | -20      |

  @onboard:6.8.2
  Rule: There is a curve for the service brake and a later one for the emergency brake

    Scenario Outline: A train that defies the first curve is stopped by the second
      Given the gradient is <gradient> per mille
      And the train runs at <speed> km/h in CTCS-3 FS
      And the train does not respond to the service brake
      When the RBC sends an MA to <distance> m ahead, linking
      Then the full service brake comes in time for 0 km/h at the EoA, and not far too early
      And the emergency brake comes in time for 0 km/h at the EoA, and not far too early
      And the train stops short of the EoA

      Examples:
        | speed | gradient | distance |
        | 120   | 0        | 1700     |
        | 200   | -20      | 6000     |

  @onboard:6.8.3
  Rule: The SBI curve to the EoA goes by the estimated front

    Scenario: A wider confidence interval leaves the SBI where it was
      Given the train stands in CTCS-3 CO
      And the RBC sends national values with V_NVONSIGHT = 200 km/h, linking accurate to 2 m
      And the driver aims for 80 km/h
      And the driver stops the train at 50 m beyond the next balise group
      And the RBC sends an MA to 1200 m ahead, a call-on area
      And the SBI speed is noted
      And the SBI speed is above 60 km/h
      And the SBI speed is below 200 km/h
      And the RBC sends an MA, a call-on area, linking accurate to 62 m
      And the driver aims for 80 km/h
      And the driver stops the train at 50 m beyond the next balise group
      When the RBC sends an MA to 1200 m ahead, a call-on area
      Then the SBI speed is as noted

  @onboard:6.8.4
  Rule: The EBI curve to the EoA goes by the max safe front

    Scenario: A confidence interval that is 60 m wider is worth 60 m of authority
      Given the train stands in CTCS-3 CO
      And the RBC sends national values with V_NVONSIGHT = 200 km/h, linking accurate to 2 m
      And the driver aims for 80 km/h
      And the driver stops the train at 50 m beyond the next balise group
      And the RBC sends an MA to 400 m ahead, a call-on area
      And the EBI speed is noted
      And the EBI speed is above 55 km/h
      And the EBI speed is below 200 km/h
      And the RBC sends an MA, a call-on area, linking accurate to 62 m
      And the driver aims for 80 km/h
      And the driver stops the train at 50 m beyond the next balise group
      When the RBC sends an MA to 460 m ahead, a call-on area
      Then the EBI speed is as noted

  @onboard:6.8.5
  Rule: The curves use the decelerations of the train type, over its whole range of speeds

    Scenario Outline: Each brake comes where the declared train needs it
      Given the train runs at <speed> km/h in CTCS-3 FS
      And the train does not respond to the service brake
      When the RBC sends an MA to <distance> m ahead, linking
      Then the full service brake comes in time for 0 km/h at the EoA, and not far too early
      And the emergency brake comes in time for 0 km/h at the EoA, and not far too early

      Examples:
        | speed | distance |
        | 80    | 900      |
        | 200   | 4200     |

      @needs:train-for-300
      Examples: A train for 300 km/h
        | speed | distance |
        | 300   | 11000    |

      @needs:train-for-350
      Examples: A train for 350 km/h
        | speed | distance |
        | 343   | 14000    |
