Feature: Emergency stops

  Background:
    Given the RBC is in service

  Rule: An emergency stop is repeated with one identity until it is answered, and nothing else is sent beside an unconditional one

    Background:
      Given route A-XI-out is set
      And train 1 starts in FS 100 m before signal A-XI
      And train 1 runs to 300 m beyond signal A-XI
      And train 1 ignores emergency stops

    @rbc:6.10.3
    Scenario: Neither a text nor an answer gets through until the stop is answered
      Given route A-XI-out becomes unavailable
      And train 1 receives an unconditional emergency stop
      When the CTC sends train 1 the text "Held back"
      And train 1 sends train data
      Then train 1 does not receive anything but an unconditional emergency stop for the declared emergency_repeat_s plus 8 s
      And train 1 receives an unconditional emergency stop
      When train 1 changes to TR
      And the bench waits 4 s
      And the CTC sends train 1 the text "Let through"
      Then train 1 receives the plain text "Let through"

    @rbc:6.10.5
    Scenario Outline: A report of TR or PT ends the repeats
      When <cause>
      Then train 1 receives its emergency stop again, with the same identity
      When train 1 changes to <mode>
      Then train 1 no longer receives <stop> emergency stop for the declared emergency_repeat_s plus 8 s

      Examples:
        | cause                              | stop             | mode |
        | route A-XI-out becomes unavailable | an unconditional | TR   |
        | route A-XI-out becomes unavailable | an unconditional | PT   |
        | block I-18 is occupied             | a conditional    | TR   |
        | block I-18 is occupied             | a conditional    | PT   |

    Scenario Outline: The repeats keep their time
      When <cause>
      Then train 1 receives <stop> emergency stop every <interval>

      @rbc:6.10.15
      Examples: Type A
        | cause                              | stop             | interval                        |
        | route A-XI-out becomes unavailable | an unconditional | the declared emergency_repeat_s |
        | block I-18 is occupied             | a conditional    | the declared emergency_repeat_s |

      @rbc:6.10.16
      Examples: Type B
        | cause                              | stop             | interval |
        | route A-XI-out becomes unavailable | an unconditional | 7 s      |
        | block I-18 is occupied             | a conditional    | 7 s      |

    @rbc:6.10.15 @rbc:6.10.16
    Scenario: An answer with another identity does not end the repeats
      Given train 1 answers emergency stops with another identity
      When route A-XI-out becomes unavailable
      Then train 1 receives its emergency stop again, with the same identity

    Scenario Outline: Cancelling the CTC's stop does not end the repeats for a route that is lost as well
      Given <first>
      And train 1 receives an unconditional emergency stop
      And <second>
      And the bench waits the declared trackside_cycle_s plus the response time
      When the CTC cancels an emergency stop for train 1
      And the bench waits the response time
      And what the RBC has sent so far is set aside
      Then train 1 receives an unconditional emergency stop within <interval> plus the response time

      @rbc:6.10.15 @needs:ctc-emergency-stop
      Examples: Type A, where it has the function
        | first                                        | second                                       | interval                        |
        | the CTC orders an emergency stop for train 1 | route A-XI-out becomes unavailable           | the declared emergency_repeat_s |
        | route A-XI-out becomes unavailable           | the CTC orders an emergency stop for train 1 | the declared emergency_repeat_s |

      @rbc:6.10.16
      Examples: Type B
        | first                                        | second                                       | interval |
        | the CTC orders an emergency stop for train 1 | route A-XI-out becomes unavailable           | 7 s      |
        | route A-XI-out becomes unavailable           | the CTC orders an emergency stop for train 1 | 7 s      |

    @rbc:6.10.15 @rbc:6.10.16
    Scenario: An unanswered conditional stop is not given up when the train loses its position
      Given block I-18 is occupied
      And train 1 receives a conditional emergency stop
      When train 1 has an unknown position
      And train 1 sends a position report
      And train 1 heeds emergency stops
      Then train 1 is kept from passing the start of block I-18 after the declared emergency_repeat_s plus 7 s

    @rbc:6.10.17
    Scenario Outline: Either kind of stop keeps its identity
      When <cause>
      Then train 1 receives its emergency stop again, with the same identity

      Examples:
        | cause                              |
        | route A-XI-out becomes unavailable |
        | block I-18 is occupied             |

    @rbc:6.10.4
    Scenario Outline: The answer alone ends the repeats of either kind
      Given train 1 stops its position reports
      When <cause>
      And train 1 receives its emergency stop again, with the same identity
      And what the RBC has sent so far is set aside
      And train 1 answers emergency stops without reporting a trip
      And train 1 receives <stop> emergency stop within the declared emergency_repeat_s plus 8 s
      Then train 1 no longer receives <stop> emergency stop for the declared emergency_repeat_s plus 8 s

      Examples:
        | cause                              | stop             |
        | route A-XI-out becomes unavailable | an unconditional |
        | block I-18 is occupied             | a conditional    |

  @rbc:6.10.2
  Rule: A revocation has the identity of its emergency stop

    Scenario: The stop for a disaster is revoked once the train is in PT and the area is quiet
      Given train 1 stands 500 m before the end of block I-34
      And train 1 is registered
      And train 1 changes to OS
      And disaster area Z1 is active
      And train 1 receives an unconditional emergency stop
      When disaster area Z1 is quiet
      And the bench waits 4 s
      And train 1 changes to PT
      And train 1 receives an emergency stop revocation within 20 s
      Then the emergency stop of train 1 is revoked by its identity

    Scenario: A conditional stop is revoked once its block is free again
      Given route A-XI-out is set
      And train 1 starts in FS 100 m before signal A-XI
      And train 1 runs to 500 m beyond the start of block I-18
      When block I-20 is occupied
      And train 1 receives a conditional emergency stop
      And the bench waits 4 s
      And block I-20 is free
      And train 1 receives an emergency stop revocation within 20 s
      Then the emergency stop of train 1 is revoked by its identity

  @rbc:6.10.6
  Rule: When the next block ahead becomes occupied, a conditional stop finds out whether it is the train itself

    Scenario Outline: Something else has occupied it, in either direction of the balise groups
      Given interval AB-I is worked in the <direction> direction
      And route <starter>-out is set
      And train 1 starts in FS 100 m before signal <starter>
      And train 1 runs to 500 m beyond the start of block <own>
      When block <next> is occupied
      Then train 1 receives a conditional emergency stop at the start of block <next>

      Examples:
        | direction | starter | own  | next |
        | down      | A-XI    | I-18 | I-20 |
        | up        | B-SI    | I-26 | I-24 |

    @rbc:5.5.4 @rbc:5.5.5
    Scenario: The train answers from well short of the block, and stays held back while it is occupied
      Given route A-XI-out is set
      And train 1 starts in FS 100 m before signal A-XI
      And train 1 runs to 500 m beyond the start of block I-18
      When block I-20 is occupied
      Then train 1 receives a conditional emergency stop at the start of block I-20
      And train 1 is kept from passing the start of block I-20 after 0 s
      When train 1 sends an MA request
      Then train 1 is kept from passing the start of block I-20 after 0 s

    Scenario: The train has occupied it since its last report, and runs on
      Given route A-XI-out is set
      And train 1 starts in FS 100 m before signal A-XI
      And train 1 runs to 100 m before the end of block I-18
      And train 1 stops its position reports
      When train 1 runs to 100 m beyond the start of block I-20
      Then train 1 receives a conditional emergency stop at the start of block I-20
      And the MA of train 1 ends at signal B-X

    Scenario: The first block beyond a level border is left out
      Given route A-SII-out is set
      And train 1 starts in FS 100 m before signal A-SII
      And train 1 runs to 11500 m at 350 km/h
      When block II-8 is occupied
      Then train 1 does not receive a conditional emergency stop for 5 s
      And the MA of train 1 ends at 10000 m

  @rbc:6.10.20
  Rule: When the next route or station section becomes occupied, type B asks by a conditional stop whether it is the train

    Scenario Outline: Each section of the route at the home signal
      Given route A-XI-out is set
      And route B-X-I is set
      And train 1 starts in FS 100 m before signal A-XI
      And train 1 runs to 500 m before signal B-X at 350 km/h
      When section <section> is occupied
      Then train 1 receives a conditional emergency stop at signal B-X

      Examples:
        | section |
        | B-1DG   |
        | B-IG    |

  Rule: An active disaster area stops the trains in it, holds back those that approach, and their drivers are told

    Background:
      Given block I-38 is occupied
      And route B-XI-out is set
      And train 1 starts in FS 100 m before signal B-XI

    @rbc:6.10.7
    Scenario Outline: A train with its front or only its rear in the area is stopped
      Given train 1 runs to <place> at 350 km/h
      When disaster area Z1 is active
      Then train 1 receives an unconditional emergency stop

      Examples:
        | place   |
        | 34050 m |
        | 36100 m |

    @rbc:6.10.7
    Scenario: A train that has left the area is not
      Given train 1 runs to 36300 m at 350 km/h
      When disaster area Z1 is active
      Then train 1 does not receive an unconditional emergency stop for 6 s
      When the CTC sends train 1 the text "Still there"
      Then train 1 receives the plain text "Still there"

    @rbc:6.10.8
    Scenario: The MA of a train that approaches is shortened to the start of the area
      When disaster area Z1 is active
      Then train 1 receives an MA that ends at 34000 m
      And train 1 does not receive an unconditional emergency stop for 6 s

    @rbc:6.10.9
    Scenario: Type A sends a text to the train concerned, and not to another
      Given route A-XI-out is set
      And train 2 starts in FS 100 m before signal A-XI
      When disaster area Z1 is active
      Then train 1 receives a plain text
      And train 2 does not receive a plain text for 6 s

    @rbc:6.10.10
    Scenario: Type B sends its fixed text to the train concerned, and not to another
      Given route A-XI-out is set
      And train 2 starts in FS 100 m before signal A-XI
      When disaster area Z1 is active
      Then train 1 receives the plain text "灾害区"
      And train 2 does not receive a plain text for 6 s

    Scenario Outline: The train that is stopped in the area has the text too
      Given train 1 runs to 34500 m at 350 km/h
      When disaster area Z1 is active
      Then train 1 receives <text> within 10 s

      @rbc:6.10.9
      Examples: Type A
        | text         |
        | a plain text |

      @rbc:6.10.10
      Examples: Type B
        | text                 |
        | the plain text "灾害区" |

  Rule: The CTC can stop a train and take that back, and is told what came of each command

    Background:
      Given route A-XI-out is set
      And train 1 starts in FS 100 m before signal A-XI

    @rbc:6.10.11 @rbc:6.10.12
    Scenario: Only the named train is stopped, until the order is cancelled
      Given route B-SII-out is set
      And train 2 starts in FS 100 m before signal B-SII
      When the CTC orders an emergency stop for train 1
      Then train 1 receives an unconditional emergency stop
      And train 2 does not receive an unconditional emergency stop for 5 s
      When train 1 changes to PT
      Then train 1 does not receive an emergency stop revocation for 10 s
      When the CTC cancels an emergency stop for train 1
      Then the emergency stop of train 1 is revoked by its identity

    @rbc:6.10.13 @rbc:6.10.14
    Scenario: An order and its cancellation are done, and an order for an unknown train is refused
      When the CTC orders an emergency stop for train 1
      Then the CTC is told that its command is done
      When train 1 changes to PT
      And the CTC cancels an emergency stop for train 1
      Then the CTC is told that its command is done
      When the CTC orders an emergency stop for train 2
      Then the CTC is told that its command is refused

  @rbc:6.10.18 @rbc:6.10.19
  Rule: A train that reports PT is told that its exit from TR is recognised

    Scenario: The message follows PT and not TR
      Given route A-XI-out is set
      And train 1 starts in FS 100 m before signal A-XI
      When train 1 changes to TR
      Then train 1 does not receive a trip exit acknowledgement for 8 s
      When train 1 changes to PT
      Then train 1 receives a trip exit acknowledgement

  @rbc:6.10.21
  Rule: Type B carries out the CTC's stop for a train in a handover, on either side of it

    Scenario: As the handing-over RBC
      Given route B-XI-out is set
      And train 1 starts in FS 100 m before signal B-XI
      And train 1 holds a handover order to the neighbour at 40000 m
      When the CTC orders an emergency stop for train 1
      Then train 1 receives an unconditional emergency stop

    Scenario: As the accepting RBC
      Given train 1 stands 300 m before the end of block II-40
      And the neighbour pre-announces train 1 on track II
      And train 1 opens its session under way
      When the CTC orders an emergency stop for train 1
      Then train 1 receives an unconditional emergency stop
