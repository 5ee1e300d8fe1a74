Feature: Neutral sections, large turnouts and terminal stations

  @balise:5.3.16.1
  Rule: A neutral section is given by where the power goes off, and by its length

    Scenario: Start and length
      Then each neutral section that is sent has its true start and length, to 5 m

  @balise:5.3.16.2
  Rule: In the normal direction three groups should announce a neutral section, and any later line data must

    Scenario: The three groups
      Given this part of the clause is only a recommendation
      Then a neutral section is announced at the entry of block 7 before it, and by the two groups beyond 10 s

    Scenario: The groups after the third
      Then every group with line data less than 10 s before a neutral section announces it

  @balise:5.3.16.3
  Rule: Reverse line data that spans a neutral section gives it

    Scenario: Reverse line data
      Then reverse line data gives every neutral section within its reach

  @balise:5.3.16.4
  Rule: A switchable balise whose route data spans neutral sections gives the one nearest to the station

    Scenario: Route data
      Then route data gives the nearest neutral section within its reach

  @balise:5.3.17.1
  Rule: A large turnout has a group, best placed 200 m before the U2S block

    Scenario: A group for each large turnout
      Then each signal with a route over a large turnout has a switchable DD group within 3 blocks before it

    Scenario: The usual place of a turnout group
      Given this part of the clause is only a recommendation
      Then a DD group before the U2S block is 199.5 to 200.5 m from that block's entry

    Scenario: Shared with a block group
      Given the DD/Q groups
      Then each group has 2 fixed and 1 switchable balises

  @balise:5.3.17.2
  Rule: A turnout group that shares a location group lies in the U2S or UUS block, with one balise of each kind

    Scenario: The other place of a turnout group
      Given the DD/DW groups
      Then each group lies within 2 blocks before a signal with a route over a large turnout

    Scenario: Shared with a location group
      Given the DD/DW groups
      Then each group has 1 fixed and 1 switchable balises

  @balise:5.3.17.3
  Rule: Reverse routes have neither a turnout group nor its packet

    Scenario: No turnout group in reverse
      Then no DD group serves the reverse direction

    Scenario: No turnout packet in reverse
      Then no CTCS-4 packet holds for the reverse direction of its track

  @balise:5.3.19.2
  Rule: At a terminus the home group slows the train for the last stretch, and its link to the end brakes on a miss

    Scenario: Point A
      Then terminal point A gives 15 km/h from point B to the signal, and links point C with Q_LINKREACTION = 0

  @balise:5.3.19.3
  Rule: A fixed group 150 m before the last signal lets the train creep on

    Scenario: Point B
      Then terminal point B is a fixed group 145 to 155 m before the signal, and gives 15 km/h up to it

  @balise:5.3.19.4
  Rule: A group at the end of a terminal track stops every train, and should be 35 m from the buffer stop

    Scenario: Point C
      Then each terminal track has a point C

    Scenario: Point C and the buffer stop
      Given this part of the clause is only a recommendation
      Then each terminal track has a point C at least 35 m before its buffer stop

    Scenario: Packets of point C
      Given the END-C and FEND-C groups
      Then each group sends:
        | when   | direction | packets                                          |
        | always | ahead     | ETCS-137 Q_SRSTOP=0, CTCS-5, ETCS-132 Q_ASPECT=0 |
