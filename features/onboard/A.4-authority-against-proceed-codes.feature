Feature: Checking the MA against the codes L3, L2, L and LU

  # The train stands while the code acts, so the code's authority counts from a known place. It then runs up under L5
  # until the DMI has to show its target.

  @onboard:A.4.a
  Rule: An MA that has reached beyond the code's authority for 5 s is shortened to it

    Background:
      Given the train stands in CTCS-3 FS
      And mark A is 5 declared block lengths ahead
      And the RBC sends an MA to 500 m before mark A, linking
      And the cab signal changes to code LU

    Scenario: An MA that ends 500 m beyond is shortened after 5 s
      When the RBC sends an MA to 500 m beyond mark A, linking
      Then the recorder logs the code check alarm after 5 s
      When the cab signal changes to code L5
      And the driver aims for 160 km/h
      And the train runs to 3000 m before mark A
      Then the target is at mark A

    Scenario: An MA that ends 500 m short is left alone
      When the bench waits 8 s
      And the cab signal changes to code L5
      And the driver aims for 160 km/h
      And the train runs to 3000 m before mark A
      Then the target is at the EoA

    Scenario: The 5 s start again after a break
      Given the RBC sends an MA to 500 m beyond mark A
      And the bench waits 3 s
      And the RBC sends an MA to 500 m before mark A
      And the bench waits the response time
      When the RBC sends an MA to 500 m beyond mark A
      Then the recorder logs the code check alarm after 5 s

    Scenario: The 5 s start again after a break that was spent in CO
      Given the RBC sends an MA to 500 m beyond mark A
      And the bench waits 1 s
      And the RBC sends an MA to 500 m beyond mark A, a call-on area
      And the mode is CO
      And the driver presses the call-on acknowledgement key
      And the RBC sends an MA to 500 m before mark A, a call-on area
      And the bench waits 6 s
      When the RBC sends an MA to 500 m beyond mark A
      Then the recorder logs the code check alarm after 5 s

  @onboard:A.4.b
  Rule: Table A.1: the code's authority is its free blocks, the train's own and two more, each of the mean block length

    Scenario Outline: Each code has its length
      Given the train stands in CTCS-3 FS
      And mark A is <blocks> declared block lengths ahead
      And the RBC sends an MA to 3000 m beyond mark A, linking
      When the cab signal changes to code <code>
      And the bench waits 5 s plus the response time
      And the cab signal changes to code L5
      And the driver aims for 200 km/h
      And the driver keeps under the permitted speed
      And the train runs to 3000 m before mark A
      Then the target is at mark A

      Examples:
        | code | blocks |
        | L3   | 8      |
        | L2   | 7      |
        | L    | 6      |
        | LU   | 5      |

  @onboard:A.4.c
  Rule: The mean block length depends on the mean gradient within the MA, by the declared table

    Scenario Outline: Each gradient has its block length
      Given the gradient is <permille> per mille
      And the train stands in CTCS-3 FS
      And mark A is 5 declared block lengths ahead, for a mean gradient of <permille> per mille
      And the RBC sends an MA to 3000 m beyond mark A, linking
      When the cab signal changes to code LU
      And the bench waits 5 s plus the response time
      And the cab signal changes to code L5
      And the driver aims for 160 km/h
      And the driver keeps under the permitted speed
      And the train runs to 3000 m before mark A
      Then the target is at mark A

      Examples:
        | permille |
        | 0        |
        | -4       |
        | -13      |
        | -26      |

  @onboard:A.4.d
  Rule: The mean gradient weights each stretch of the MA by its length, and takes a rise as level

    Scenario Outline: An MA of 30 km with a fall at its start
      Given the gradient is <rest> per mille
      And the gradient is <fall> per mille from 0 m ahead to <length> m ahead
      And the train stands in CTCS-3 FS
      And mark A is 5 declared block lengths ahead, for a mean gradient of <mean> per mille
      And the RBC sends an MA, linking
      When the cab signal changes to code LU
      And the bench waits 5 s plus the response time
      And the cab signal changes to code L5
      And the driver aims for 160 km/h
      And the driver keeps under the permitted speed
      And the train runs to 3000 m before mark A
      Then the target is at mark A

      Examples:
        | fall | length | rest | mean |
        | -30  | 3000   | 0    | -3   |
        | -26  | 15000  | 20   | -13  |

    Scenario: A fall that is described beyond the MA does not count
      Given the train stands in CTCS-3 FS
      And mark A is 5 declared block lengths ahead
      And the gradient is -30 per mille from 3500 m beyond mark A
      And the RBC sends an MA to 3000 m beyond mark A, linking
      And the RBC sends gradients to 32000 m ahead
      When the cab signal changes to code LU
      And the bench waits 5 s plus the response time
      And the cab signal changes to code L5
      And the driver aims for 160 km/h
      And the driver keeps under the permitted speed
      And the train runs to 3000 m before mark A
      Then the target is at mark A
