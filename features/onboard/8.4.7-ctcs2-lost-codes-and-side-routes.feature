Feature: Lost codes, reverse running and side routes in CTCS-2 FS

  @onboard:8.4.7.1.a
  Rule: Where the balises announce a code, the loss of a proceed code brings the full service brake

    Scenario Outline: In FS, <code> gives way to <signal>
      Given the train runs at 60 km/h in CTCS-2 FS
      And the cab signal changes to code <code>
      When the rails carry <signal>
      Then the full service brake is applied within 4.8 s plus the response time
      And the emergency brake stays released for 3 s

      Examples:
        | code | signal                     |
        | L5   | no code                    |
        | L5   | a low frequency of 25.7 Hz |
        | L5   | a low frequency of 27.9 Hz |
        | U    | no code                    |

  @onboard:8.4.7.1.b
  Rule: Where the balises announce a code, the loss of HU brings the emergency brake

    Scenario Outline: In FS, the stop code <code> gives way to <signal>
      Given the train runs at 30 km/h in CTCS-2 FS
      And the cab signal changes to code <code>
      When the rails carry <signal>
      Then the emergency brake is applied within 4.8 s plus the response time

      Examples:
        | code | signal                     |
        | HU   | no code                    |
        | HU   | a low frequency of 25.7 Hz |
        | HU   | a low frequency of 27.9 Hz |

  @onboard:8.4.7.1.c
  Rule: In an area of reverse running, the loss of 27.9 Hz brings the full service brake

    Scenario: 27.9 Hz lets the train run, and its loss does not
      Given the line is run in reverse from signal 2 to signal 6
      And the train runs at 60 km/h in CTCS-2 FS
      When the train runs to signal 2
      Then no brake stays applied for 8 s
      When the rails carry no code
      Then the full service brake is applied within 4.8 s plus the response time
      And the emergency brake stays released

  @onboard:8.4.7.2
  Rule: In a side route's section that is announced without a carrier, no code puts the EoA at the end of the block

    Scenario Outline: The throat carries <signal>, and the line beyond the exit signal is described
      Given signal 2 is clear
      And signal 1 is clear for a side route
      And the train runs at 40 km/h in CTCS-2 FS
      And the train runs to signal 1
      When the rails carry a carrier of 1700 Hz
      And the rails carry <signal>
      Then no brake stays applied for 8 s
      And the mode stays FS
      And the target is at signal 2
      And the target speed is 0 km/h

      Examples:
        | signal                     |
        | no code                    |
        | a low frequency of 27.9 Hz |

    Scenario: A proceed code that came in the throat leaves no authority behind when it goes
      Given signal 2 is clear
      And signal 1 is clear for a side route
      And the train runs at 40 km/h in CTCS-2 FS
      And the train runs to signal 1
      And the rails carry a carrier of 1700 Hz
      And the rails carry code L
      And the bench waits 3.5 s plus the response time
      When the cab signal changes to no code
      Then the target is at signal 2
      And the target speed is 0 km/h

  @onboard:8.4.7.3
  Rule: In an area of reverse running, 27.9 Hz puts the EoA at the end of the block

    Scenario: The area is one block of three track circuits
      Given the line is run in reverse from signal 2 to signal 5
      And the train runs at 100 km/h in CTCS-2 FS
      When the train runs to signal 2
      Then no brake stays applied for 8 s
      And the target is at signal 5
      When the train runs to 1000 m before signal 5
      Then the train is at a standstill before the front passes signal 5

  @onboard:8.4.7.4
  Rule: Without a code at most 80 km/h is permitted, except in an area of reverse running

    Scenario: The uncoded throat of a route that allows 160 km/h
      Given signal 3 is clear
      And signal 2 is clear for a fast side route
      And the route behind signal 2 allows 160 km/h
      And the train runs at 60 km/h in CTCS-2 FS
      When the train runs to signal 2
      And the DMI shows no code as the cab signal within 4.8 s plus the response time
      Then the permitted speed is below 81 km/h until 350 m beyond signal 2
      And the permitted speed is above 80 km/h before the front passes 600 m beyond signal 2

    Scenario: Reverse running at 100 km/h
      Given the line is run in reverse from signal 2 to signal 7
      And the train runs at 100 km/h in CTCS-2 FS
      When the train runs to signal 2
      Then the permitted speed stays above 100 km/h for 10 s

  @onboard:8.4.9.1 @needs:keep-block-data
  Rule: Under UU or UUS the onboard may keep the present block's line data, and a large turnout

    Scenario Outline: The block's TSR and line speed outlast a signal that becomes <aspect>
      Given the line has a TSR of 60 km/h from 400 m beyond signal 0 to 450 m beyond signal 0
      And the line speed is 50 km/h from 300 m before signal 1
      And the train runs at 40 km/h in CTCS-2 FS
      When the driver stops the train
      And signal 1 is <aspect>
      Then the DMI shows code <code> as the cab signal within 3.5 s
      And the mode stays FS for 3 s
      And the permitted speed is below 61 km/h
      When the driver aims for 40 km/h
      Then the mode stays FS until 200 m before signal 1
      And the permitted speed is below 51 km/h

      Examples:
        | aspect                      | code |
        | clear for a side route      | UU   |
        | clear for a fast side route | UUS  |

    Scenario: A large turnout raises the speed at the signal under UUS
      Given signal 2 is clear for a fast side route
      And the train runs at 60 km/h in CTCS-2 FS
      When the train runs to 100 m beyond signal 1
      Then the target speed is 80 km/h
      When a balise group sends a large turnout of 160 km/h behind signal 2
      Then the target speed is 160 km/h

    Scenario: A TSR that lies ahead in the block still binds under UU
      Given the line has a TSR of 30 km/h from 200 m before signal 1 to 150 m before signal 1
      And the train runs at 25 km/h in CTCS-2 FS
      When signal 1 is clear for a side route
      And the train runs to the start of the TSR
      Then the permitted speed is 30 km/h

    Scenario: A neutral section that lies ahead in the block is still passed under UU
      Given the train runs at 40 km/h in CTCS-2 FS
      And a balise group sends a neutral section from 120 m before signal 1 to 70 m before signal 1
      When signal 1 is clear for a side route
      And the train runs to the start of the neutral section
      Then the neutral section command stays applied until the end of the neutral section

  @onboard:8.4.9.2
  Rule: A train that leaves the block under UU or UUS with no new line data goes to PS and is stopped by the full service brake

    Scenario Outline: The group of a signal that is <aspect> is missing
      Given signal 2 is <aspect>
      And the balise group of signal 2 is missing
      And the train runs at 40 km/h in CTCS-2 FS
      When the train runs to 50 m before signal 2
      Then the full service brake is applied before the front passes 40 m plus the response time of running beyond signal 2
      And the mode is PS
      And the full service brake stays applied until the train stands

      Examples:
        | aspect                      |
        | clear for a side route      |
        | clear for a fast side route |

    Scenario: With the route's data the train runs on in FS
      Given signal 2 is clear for a side route
      And the train runs at 40 km/h in CTCS-2 FS
      When the train runs to 50 m before signal 2
      Then no brake stays applied until 150 m beyond signal 2
      And the mode stays FS
      And the permitted speed is 45 km/h

  @onboard:6.5.2.5.d
  Rule: At CTCS-2, a linked group passed the wrong way is rejected and brings the emergency brake, with its reason

    Scenario: The group's TSR is not taken
      Given the train runs at 40 km/h in CTCS-2 FS
      When the next balise group is turned round
      And the next balise group holds a CTCS-2 TSR of 60 km/h, for both directions
      And the train passes the next balise group
      Then the emergency brake is applied
      And the DMI reports a balise group passed the wrong way
      And the permitted speed stays above 60 km/h

  @onboard:6.5.2.5.e
  Rule: At CTCS-2, a telegram in a wrong language version brings the emergency brake, with its reason

    Scenario Outline: A telegram of version 2.0 in <mode>
      Given the train runs at 30 km/h in CTCS-2 <mode>
      When a balise group sends nothing special, in language version 1.0
      Then no brake stays applied
      When a balise group sends nothing special, in language version 2.0
      Then the emergency brake is applied
      And the DMI reports an incompatible balise version

      Examples:
        | mode |
        | FS   |
        | PS   |

  @onboard:6.5.2.5.f
  Rule: At CTCS-2 a default telegram is reported, and its danger for shunting and absolute stop hold

    Scenario Outline: Counter <counter> with <order> in <mode>
      Given the train runs at 30 km/h in CTCS-2 <mode>
      When a balise group sends <order>, with message counter <counter>
      Then the emergency brake is applied
      And the DMI reports a default telegram

      Examples:
        | mode | order               | counter |
        | FS   | an absolute stop    | 252     |
        | FS   | an absolute stop    | 0       |
        | PS   | an absolute stop    | 253     |
        | SH   | danger for shunting | 252     |

    Scenario: Packet 254 is reported at CTCS-2
      Given the train runs at 30 km/h in CTCS-2 FS
      Then the DMI does not report a default telegram
      When a balise group sends the default packet, with message counter 253
      Then the DMI reports a default telegram

  @onboard:6.5.2.5.g
  Rule: At CTCS-2, linking that names group 16383 is discarded, and so is the linking held before

    Scenario Outline: After <content>, the loss of the next group leaves the emergency brake <brake>
      Given the balise groups link each other with the emergency brake for a lost group
      And the train runs at 60 km/h in CTCS-2 FS
      And mark A is the next balise group
      When a balise group sends <content>
      And the next balise group is missing
      And the train runs to mark A
      And the bench waits 8 s
      Then the emergency brake stays <brake>

      Examples:
        | content                                                | brake    |
        | a link to the repositioning group after the next group | released |
        | nothing special                                        | applied  |
