Feature: TSRs, linking and default telegrams in CTCS-2 FS

  @onboard:8.4.5.1
  Rule: More than three TSRs in a packet, not counting the 45 km/h that closes its area, are a failed update

    Scenario: Three TSRs are taken
      Given the line is equipped for CTCS-2
      And the line has a TSR of 120 km/h from signal 3 to 500 m beyond signal 3
      And the line has a TSR of 140 km/h from signal 4 to 500 m beyond signal 4
      And the line has a TSR of 160 km/h from signal 5 to 500 m beyond signal 5
      And the train stands in CTCS-2 FS
      Then the permitted speed is above 100 km/h
      And the target speed is 120 km/h
      And the target is at signal 3

    Scenario: A fourth leaves 45 km/h
      Given the train runs at 40 km/h in CTCS-2 FS
      And the line has a TSR of 120 km/h from signal 3 to 500 m beyond signal 3
      And the line has a TSR of 140 km/h from signal 4 to 500 m beyond signal 4
      And the line has a TSR of 160 km/h from signal 5 to 500 m beyond signal 5
      And the line has a TSR of 180 km/h from signal 6 to 500 m beyond signal 6
      And the permitted speed is above 100 km/h
      When the train passes the next balise group
      Then the permitted speed is 45 km/h

    Scenario Outline: A TSR of 180 km/h that ends with the area counts, so with <count> the permitted speed is <permitted> km/h
      Given the train runs at 40 km/h in CTCS-2 FS
      # An area that is cut short ends in a stretch at the line's top speed. The onboard still holds a higher line speed.
      And the balise groups leave out line speeds
      And the line is equipped for CTCS-2 up to 180 km/h
      And the TSR information ends at <end>
      And the line has a TSR of 120 km/h from signal 3 to 500 m beyond signal 3
      And the line has a TSR of 140 km/h from signal 4 to 500 m beyond signal 4
      And the line has a TSR of 160 km/h from signal 7 to 500 m beyond signal 7
      When the train passes the next balise group
      Then the permitted speed is <permitted> km/h for 2 s

      Examples:
        | end      | count        | permitted |
        | signal 6 | two others   | above 45  |
        | signal 9 | three others | 45        |

  @onboard:8.4.5.2
  Rule: When TSR information fails or runs out, the SBI drops to 50 km/h at once and the EBI sinks to 55 km/h, and lower limits still hold

    Scenario: The information runs out
      Given the TSR information ends at signal 3
      And the train runs at 100 km/h in CTCS-2 FS
      When the train runs to 400 m before signal 3
      Then the full service brake stays released until 60 m before signal 3
      And the full service brake is applied before the front passes 20 m plus the response time of running beyond signal 3
      And the permitted speed is 45 km/h
      And the SBI speed is 50 km/h
      And the EBI speed is above 90 km/h
      And the train's speed is below 50 km/h within 40 s
      And the emergency brake stays released

    Scenario: The update fails
      Given the train runs at 100 km/h in CTCS-2 FS
      And the line has a TSR of 120 km/h from signal 3 to 500 m beyond signal 3
      And the line has a TSR of 140 km/h from signal 4 to 500 m beyond signal 4
      And the line has a TSR of 160 km/h from signal 5 to 500 m beyond signal 5
      And the line has a TSR of 180 km/h from signal 6 to 500 m beyond signal 6
      When the train passes the next balise group
      Then the full service brake is applied
      And the permitted speed is 45 km/h
      And the SBI speed is 50 km/h
      And the EBI speed is above 90 km/h
      And the train's speed is below 50 km/h within 40 s
      And the emergency brake stays released

    Scenario: The sinking EBI catches a train that does not slow down
      Given the TSR information ends at signal 2
      And the train runs at 70 km/h in CTCS-2 FS
      When the train does not respond to the service brake
      And the train runs to signal 2
      Then the emergency brake is applied before the front passes signal 4

    Scenario: Without information the limits are 45, 50 and 55 km/h
      Given the balise groups leave out TSR information
      And the train runs at 43 km/h in CTCS-2 FS
      Then the permitted speed is 45 km/h
      When the driver brings the indicated speed to 49 km/h
      Then no brake stays applied
      When the driver brings the indicated speed to 51 km/h
      Then the full service brake is applied
      When the driver brings the indicated speed to 54 km/h
      Then the emergency brake stays released
      When the driver brings the indicated speed to 56 km/h
      Then the emergency brake is applied

    Scenario: A lower line speed holds
      Given the line is equipped for CTCS-2
      And the line speed is 30 km/h from 100 m beyond signal 1
      And the TSR information ends at signal 1
      And the train runs at 28 km/h in CTCS-2 FS
      When the train runs to 150 m beyond signal 1
      Then the permitted speed is 30 km/h

  @onboard:8.4.6.1
  Rule: An announced group is expected in a window made of the linking's accuracy and the odometry error

    Scenario Outline: A group that lies <offset> m <side> its announced place is <use>
      Given the train runs at 40 km/h in CTCS-2 FS
      When the next balise group lies <offset> m <side> its announced place
      And the next balise group holds a CTCS-2 TSR of 60 km/h
      And the train passes the next balise group
      Then the permitted speed is <permitted> km/h for 2 s

      Examples:
        | offset | side   | use     | permitted |
        | 3      | before | used    | 60        |
        | 3      | beyond | used    | 60        |
        | 120    | before | ignored | above 60  |
        | 120    | beyond | ignored | above 60  |

    Scenario Outline: With an accuracy of 60 m, a group that lies 55 m <side> its announced place is used
      Given the balise groups link each other with no reaction for a lost group and an accuracy of 60 m
      And the train runs at 40 km/h in CTCS-2 FS
      When the next balise group lies 55 m <side> its announced place
      And the next balise group holds a CTCS-2 TSR of 60 km/h
      And the train passes the next balise group
      Then the permitted speed is 60 km/h

      Examples:
        | side   |
        | before |
        | beyond |

  @onboard:8.4.6.2
  Rule: A group found in its window is used, and the position is corrected by it

    Scenario: The group's data is used
      Given the train runs at 40 km/h in CTCS-2 FS
      When the next balise group holds a CTCS-2 TSR of 60 km/h
      And the train passes the next balise group
      Then the permitted speed is 60 km/h

    Scenario: A group that comes 55 m early brings the stored EoA 55 m nearer
      Given the balise groups link each other with no reaction for a lost group and an accuracy of 60 m
      And signal 3 is at stop
      And the train runs at 40 km/h in CTCS-2 FS
      And the balise groups leave out track sections
      When the next balise group lies 55 m before its announced place
      And the train passes the next balise group
      And the driver stops the train
      Then the target is at 55 m before signal 3

    Scenario: A group that is found and brings no new linking is not missed afterwards
      Given the balise groups link each other with the emergency brake for a lost group
      And the train runs at 80 km/h in CTCS-2 FS
      And the balise groups leave out linking
      When the train passes the next balise group
      Then no brake stays applied until 200 m ahead
      When the next balise group is missing
      Then the emergency brake is applied before the front passes 1000 m ahead

  @onboard:8.4.6.3
  Rule: Outside its window a linked group counts for nothing, be it sound or faulty

    Scenario Outline: A group 300 m early that holds <content> brings no brake, and the empty window does
      Given the balise groups link each other with the emergency brake for a lost group
      And the train runs at 60 km/h in CTCS-2 FS
      And the train passes the next balise group
      And mark A is the next balise group
      When the next balise group lies 300 m before its announced place
      And the next balise group holds <content>
      And the train runs to 350 m before mark A
      Then no brake stays applied until mark A
      And the emergency brake is applied before the front passes 120 m beyond mark A

      Examples:
        | content                                |
        | a CTCS-2 TSR of 20 km/h                |
        | nothing special, with balise 2 missing |

  @onboard:8.4.6.4
  Rule: A group that is not found in its window is reported and recorded, and brings the linking reaction

    Scenario Outline: A lost group brings <reaction> in FS
      Given the train runs at 60 km/h in CTCS-2 FS
      And the balise groups link each other with <reaction> for a lost group
      And the train passes the next balise group
      And the bench waits the response time
      And mark A is the next balise group
      When the next balise group is missing
      And the train runs to 30 m before mark A
      Then no brake stays applied until mark A
      And the DMI reports a missed balise group before the front passes 120 m beyond mark A
      And the recorder logs the balise error
      And the full service brake is <service>
      And the emergency brake stays <emergency>

      Examples:
        | reaction            | service  | emergency |
        | the emergency brake | applied  | applied   |
        | the service brake   | applied  | released  |
        | no reaction         | released | released  |

  @onboard:8.4.8.1
  Rule: Packet 254 for the train's direction, or a counter of 0, 252 or 253, makes a default telegram

    Scenario Outline: A group that holds <content> leaves <permitted> km/h
      Given the train runs at 40 km/h in CTCS-2 FS
      When a balise group sends <content>
      Then the permitted speed is <permitted> km/h for 2 s

      Examples:
        | content                                     | permitted |
        | the default packet                          | 45        |
        | the default packet, for both directions     | 45        |
        | the default packet, for the other direction | above 45  |
        | nothing special, with message counter 0     | 45        |
        | nothing special, with message counter 252   | 45        |
        | nothing special, with message counter 253   | 45        |
        | nothing special, with message counter 251   | above 45  |

  @onboard:8.4.8.2
  Rule: Of a default telegram, only danger for shunting and an absolute stop are used, and only for the train's direction

    Scenario Outline: A default telegram holds <order> in <mode>
      Given the train runs at 30 km/h in CTCS-2 <mode>
      When a balise group sends <order>, with message counter 252, for the other direction
      Then no brake stays applied
      When a balise group sends <order>, with message counter 252
      Then the emergency brake is applied

      Examples:
        | mode | order               |
        | FS   | an absolute stop    |
        | SH   | danger for shunting |

    Scenario: A TSR in a default telegram is not used, and one in a normal telegram is
      Given the train runs at 15 km/h in CTCS-2 FS
      When a balise group sends a CTCS-2 TSR of 20 km/h, with message counter 252
      Then the permitted speed is 45 km/h for 2 s
      When a balise group sends a CTCS-2 TSR of 20 km/h
      Then the permitted speed is 20 km/h

  @onboard:8.4.8.3
  Rule: A default telegram discards the TSR information, so the SBI drops to 50 km/h and the EBI sinks

    Scenario: The train is braked to the limit, which lasts until the next group
      Given the train runs at 100 km/h in CTCS-2 FS
      And the train passes the next balise group
      When a balise group sends nothing special, with message counter 252
      Then the full service brake is applied
      And the permitted speed is 45 km/h
      And the SBI speed is 50 km/h
      And the EBI speed is above 90 km/h
      And the train's speed is below 50 km/h within 40 s
      And the emergency brake stays released
      When the driver aims for 40 km/h
      And the train passes the next balise group
      Then the permitted speed is above 45 km/h
