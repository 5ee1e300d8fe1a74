Feature: The end of authority at CTCS-2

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

    Scenario: The EoA stays at the signal while the codes count down
      Given signal 5 is at stop
      And the train runs at 100 km/h in CTCS-2 FS
      When the train runs to 300 m beyond signal 2
      Then the target is at signal 5
      When the train runs to 100 m beyond signal 4
      Then the target is at signal 5

    Scenario Outline: A driver who ignores the signal at <speed> km/h is stopped before it
      Given the gradient is <gradient> per mille
      And signal 12 is at stop
      And the train runs at <speed> km/h in CTCS-2 FS
      Then the train is at a standstill before the front passes signal 12
      And the emergency brake stays released

      Examples:
        | speed | gradient |
        | 120   | 0        |
        | 250   | 0        |
        | 200   | -15      |
