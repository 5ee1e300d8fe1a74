Feature: CTCS-2: what was received before a change of mode or of route

  Rule: SH and CS take no TSR, not even one that was received in the mode before

    Scenario Outline: A TSR that bound the train in PS does not in <mode>
      Given the train stands in CTCS-2 PS
      And a balise group sends a CTCS-2 TSR of 20 km/h
      And the permitted speed is 20 km/h
      When the driver presses the <key> key
      Then the mode is <mode>
      And the permitted speed is <ceiling> km/h

      @onboard:8.7.5
      Examples:
        | mode | key      | ceiling |
        | SH   | shunting | 40      |

      @onboard:8.8.5
      Examples:
        | mode | key        | ceiling |
        | CS   | cab signal | 80      |

  Rule: SH and CS take no linking, not even what was received in the mode before

    Scenario Outline: A group that was announced in FS is not missed in <mode>
      Given the balise groups link each other with the emergency brake for a lost group
      And the train stands in CTCS-2 FS
      And mark A is the next balise group
      And the next balise group is missing
      And the driver presses the <key> key
      And the mode is <mode>
      When the driver brings the speed to 36 km/h
      Then no brake stays applied until 150 m beyond mark A
      When a balise group sends an absolute stop
      Then the emergency brake is applied

      @onboard:8.7.6
      Examples:
        | mode | key      |
        | SH   | shunting |

      @onboard:8.8.6
      Examples:
        | mode | key        |
        | CS   | cab signal |

  @onboard:8.3.4.2
  Rule: A start with no code brings the service brake in PS, whatever code there was in SB

    Scenario: HU that went before the start is no stop code lost
      Given the train stands in CTCS-2 SB
      And the cab signal changes to code HU
      And the cab signal changes to no code
      When the driver presses the start key
      Then the mode is PS
      And the full service brake is applied
      And the emergency brake stays released

  @onboard:8.4.9.1 @needs:keep-block-data
  Rule: Under UU or UUS only the present block's data is kept, so the straight route's groups are no longer expected

    Scenario Outline: A group beyond a signal that is <aspect> is not missed
      Given the balise groups link each other with the emergency brake for a lost group
      And the train runs at 40 km/h in CTCS-2 FS
      And the balise groups leave out linking
      And the next balise group is missing
      When signal 1 is <aspect>
      Then the emergency brake stays released until 350 m beyond signal 1
      When a balise group sends an absolute stop
      Then the emergency brake is applied

      Examples:
        | aspect                      |
        | clear for a side route      |
        | clear for a fast side route |
