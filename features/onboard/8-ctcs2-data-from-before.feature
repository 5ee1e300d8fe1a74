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

  @onboard:6.7.3
  Rule: A CTCS-2 TSR holds until the rear has left it, also when a group beyond its end has sent newer TSR information

    Scenario: The TSR ends 50 m before a group
      Given the line is equipped for CTCS-2
      And mark A is 150 m beyond signal 1
      And the line has a TSR of 30 km/h from signal 1 to mark A
      And the train runs at 28 km/h in CTCS-2 FS
      When the train runs to 50 m before mark A
      Then the permitted speed stays 30 km/h until the train's length less 20 m beyond mark A
      And the permitted speed is above 30 km/h before the front passes the train's length plus 100 m beyond mark A

    Scenario: With groups that are accurate to 60 m, the min safe rear leaves it that much later
      Given the balise groups link each other with no reaction for a lost group and an accuracy of 60 m
      And mark A is 300 m beyond signal 1
      And the line has a TSR of 30 km/h from 200 m beyond signal 1 to mark A
      And the train runs at 28 km/h in CTCS-2 FS
      When the train runs to mark A
      Then the permitted speed stays 30 km/h until the train's length plus 45 m beyond mark A
      And the permitted speed is above 30 km/h before the front passes the train's length plus 150 m beyond mark A

  @onboard:8.4.4.1
  Rule: Track sections that begin at the next joint are joined to those held, and the signal at that joint still counts

    Scenario Outline: The EoA stays at signal <signal> after such a group in block 1
      Given signal <signal> is at stop
      And the train runs at 60 km/h in CTCS-2 FS
      When the balise groups describe track sections from the next joint
      And the train runs to 280 m beyond signal 1
      Then the mode is FS
      And the target is at signal <signal>

      Examples:
        | signal |
        | 2      |
        | 4      |

    Scenario: FS goes on over several such groups
      Given signal 5 is at stop
      And the train runs at 100 km/h in CTCS-2 FS
      When the balise groups describe track sections from the next joint
      Then the mode stays FS until 400 m beyond signal 3
      And the target is at signal 5

  @onboard:8.4.9.1 @needs:keep-block-data
  Rule: What was known of the straight route beyond the signal says nothing of a side route

    @onboard:8.4.5.2
    Scenario Outline: When the groups <habit> TSR information, a route for 80 km/h permits <permitted> km/h
      Given the train runs at 40 km/h in CTCS-2 FS
      And the balise groups <habit> TSR information
      When signal 1 is clear for a fast side route
      And the train runs to 100 m beyond signal 1
      Then the permitted speed is <permitted> km/h for 2 s

      Examples:
        | habit      | permitted |
        | leave out  | 45        |
        | again send | above 45  |

    Scenario Outline: Behind a signal that is <aspect>, the command for the straight route's neutral section stays <command>
      Given the train runs at 40 km/h in CTCS-2 FS
      And a balise group sends a neutral section from 250 m beyond signal 1 to 300 m beyond signal 1
      When signal 1 is <aspect>
      And the train runs to the start of the neutral section
      Then the neutral section command stays <command> until the end of the neutral section

      Examples:
        | aspect                 | command  |
        | clear for a side route | released |
        | clear                  | applied  |
