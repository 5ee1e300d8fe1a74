Feature: Giving and extending movement authorities

  Background:
    Given the RBC is in service

  @rbc:6.4.1
  Rule: An MA is made of whole blocks and routes

    Scenario Outline: It ends at the joint before the first occupied block, on either track and in either direction
      Given interval <interval> is worked in the <direction> direction
      And block <occupied> is occupied
      And route <starter>-out is set
      When train 1 starts in FS 100 m before signal <starter>
      Then the MA of train 1 ends at <end>
      And the MA of train 1 does not pass <end> for 12 s

      Examples:
        | starter | interval | direction | occupied | end     |
        | A-XI    | AB-I     | down      | I-22     | 22000 m |
        | A-X3    | AB-I     | down      | I-26     | 26000 m |
        | B-SII   | AB-II    | up        | II-20    | 22000 m |
        | B-SI    | AB-I     | up        | I-22     | 24000 m |
        | A-X4    | AB-II    | down      | II-20    | 20000 m |

    Scenario: It grows by one block or route at a time, as each becomes available
      Given block I-24 is occupied
      And block I-26 is occupied
      And block I-30 is occupied
      And route A-XI-out is set
      And train 1 starts in FS 100 m before signal A-XI
      When block I-24 is free
      Then the MA of train 1 ends at the end of block I-24
      When block I-26 is free
      Then the MA of train 1 ends at signal B-X
      When route B-X-I is set
      Then the MA of train 1 ends at the end of route B-X-I
      When route B-XI-out is set
      Then the MA of train 1 ends at the end of route B-XI-out

  @rbc:6.4.2
  Rule: A free block can be given to any registered train, but to only one at a time

    Scenario: A train that turns up undetected inside another's MA is not given the same blocks
      Given route A-XI-out is set
      And train 1 starts in FS 100 m before signal A-XI
      And the MA of train 1 ends at signal B-X
      And the track circuits do not detect train 2
      And train 2 stands 100 m before the end of block I-22
      When train 2 is registered
      And train 2 sends an MA request
      Then block I-24 is never in the MAs of both train 1 and train 2 for 20 s

    Scenario: Nor is it given the last block of that MA when the track beyond comes free
      Given block I-22 is occupied
      And route A-XI-out is set
      And train 1 starts in FS 100 m before signal A-XI
      And the MA of train 1 ends at the start of block I-22
      And the track circuits do not detect train 2
      And train 2 stands 100 m before the end of block I-20
      And train 2 is registered
      And train 2 changes to OS
      When block I-22 is free
      And train 2 sends an MA request
      Then block I-20 is never in the MAs of both train 1 and train 2 for 15 s

    Scenario: Blocks that are reported free are kept from a second train until the first has left them
      Given the track circuits do not detect train 1
      And route A-X3-out is set
      And train 1 starts in FS 100 m before signal A-X3
      And train 1 runs to 500 m beyond the start of block I-20
      And route A-X3-out becomes unavailable
      And route A-XI-out is set
      When train 2 starts in FS 100 m before signal A-XI
      Then the MA of train 2 does not pass the start of block I-20 for 12 s
      And the MA of train 2 ends at the start of block I-20
      When train 1 runs to 500 m beyond the start of block I-22
      Then the MA of train 2 ends at the start of block I-22

    Scenario: A following train is given each block as the first train clears it
      Given route A-XI-out is set
      And train 1 starts in FS 100 m before signal A-XI
      And train 1 runs to 500 m beyond the start of block I-20
      And route A-X3-out is set
      And train 2 stands 100 m before signal A-X3
      And train 2 is registered
      When train 2 sends an MA request
      Then the MA of train 2 ends at the start of block I-20
      When train 1 runs to 100 m beyond the start of block I-22
      Then the MA of train 2 does not pass the start of block I-20 for 12 s
      When train 1 runs to 300 m beyond the start of block I-22
      Then the MA of train 2 ends at the start of block I-22

    Scenario: Blocks that were cut from an MA go to another train only when the first has heard of it
      Given block I-32 is occupied
      And route A-XI-out is set
      And route B-X-I is set
      And route B-XI-out is set
      And train 1 starts in FS 100 m before signal A-XI
      And the MA of train 1 ends at the start of block I-32
      And train 2 stands 100 m before signal B-X3
      And train 2 is registered
      And train 1 ignores MAs
      When route B-XI-out becomes unavailable
      And route B-X3-out is set
      And train 1 sends train data
      And train 2 sends an MA request
      Then block I-30 is never in the MAs of both train 1 and train 2 for 10 s
      When train 1 heeds MAs
      And train 1 sends an MA request
      Then the MA of train 1 ends at signal B-XI
      When train 2 sends an MA request
      Then the MA of train 2 ends at the start of block I-32

    Scenario: Blocks that were cut from an offer go to another train only when the neighbour has heard of it
      Given route B-S-II is set
      And route B-SII-out is set
      And train 2 stands 100 m before signal B-S4
      And train 2 is registered
      And the neighbour asks for at most 14500 m
      And the neighbour pre-announces train 1 on track II
      And the neighbour is offered track up to 26000 m for train 1
      And the bench waits 1 s
      And the neighbour ignores the route information
      When route B-SII-out becomes unavailable
      And route B-S4-out is set
      And the bench waits 4 s
      And train 2 sends an MA request
      Then the MA of train 2 does not pass the start of block II-26 for 12 s
      When the neighbour heeds the route information
      And the bench waits 8 s
      And train 2 sends an MA request
      Then the MA of train 2 ends at signal A-S

  Rule: An MA is extended only over routes and intervals that are set for the train's direction

    @rbc:6.4.3 @rbc:6.4.4
    Scenario: No route is set at the home signal
      Given route A-XI-out is set
      When train 1 starts in FS 100 m before signal A-XI
      Then the MA of train 1 does not pass signal B-X for 12 s
      When route B-X-I is set
      Then the MA of train 1 ends at signal B-XI

    @rbc:6.4.3 @rbc:6.4.4
    Scenario: The route over the same points is set for the opposite direction
      Given route A-XI-out is set
      And train 1 starts in FS 100 m before signal A-XI
      When route B-SI-out is set
      Then the MA of train 1 does not pass signal B-X for 12 s
      When route B-SI-out becomes unavailable
      And route B-X-I is set
      Then the MA of train 1 ends at signal B-XI

    @rbc:6.4.3 @rbc:6.4.4 @rbc:7.2.2.2
    Scenario: The interval is worked against the train
      Given interval AB-I is worked in the up direction
      And route A-XI-out is set
      And train 1 stands 100 m before signal A-XI
      And train 1 is registered
      When train 1 sends an MA request
      Then the MA of train 1 does not pass the start of block I-18 for 20 s
      When interval AB-I is worked in the down direction
      And train 1 sends an MA request
      Then the MA of train 1 ends at signal B-X

    @rbc:6.4.3 @rbc:6.4.4
    Scenario Outline: The train cannot tell which way it faces, and only the route behind it is set
      Given interval <interval> is worked in the up direction
      And route A-S<track>-out is set
      And train 1 stands 300 m before signal A-X<track>
      And train 1 cannot tell its direction
      And train 1 is registered
      When train 1 changes to OS
      And train 1 sends an MA request
      Then train 1 does not receive an MA for 12 s
      When route A-S<track>-out becomes unavailable
      And interval AB-<track> is worked in the down direction
      And route A-X<track>-out is set
      And train 1 runs to 15 m before signal A-X<track>
      And train 1 sends an MA request
      Then the MA of train 1 ends at 28000 m

      Examples:
        | track | interval |
        | I     | WA-I     |
        | II    | WA-II    |

    @rbc:6.4.3 @rbc:6.4.4
    Scenario: The train has just run into a side track, and the route out of the main track is set
      Given block I-32 is occupied
      And route A-XI-out is set
      And route B-X-3 is set
      And train 1 starts in FS 100 m before signal A-XI
      And train 1 runs to 790 m before signal B-X3 at 350 km/h
      When route B-XI-out is set
      And train 1 sends an MA request
      Then the MA of train 1 does not pass signal B-X3 for 12 s
      When route B-XI-out becomes unavailable
      And route B-X3-out is set
      Then the MA of train 1 ends at the start of block I-32

  @rbc:6.4.4 @rbc:7.2.2.2
  Rule: Type B also checks disaster areas, blocks, and the points, signal and track circuits of each route

    Scenario Outline: One thing is wrong with a route that is reported as set
      Given route A-XI-out is set
      And train 1 starts in FS 100 m before signal A-XI
      And <wrong>
      When route B-X-I is set
      Then the MA of train 1 does not pass signal B-X for 12 s
      When <right>
      Then the MA of train 1 ends at signal B-XI

      Examples:
        | wrong                          | right                             |
        | point B-1 is reported reverse  | point B-1 is reported normal      |
        | signal B-X is reported at stop | signal B-X is reported at proceed |
        | section B-1DG is occupied      | section B-1DG is free             |
        | section B-IG is occupied       | section B-IG is free              |

    Scenario Outline: One thing is wrong with a block
      Given block I-38 is occupied
      And <wrong>
      And route B-XI-out is set
      When train 1 starts in FS 100 m before signal B-XI
      Then the MA of train 1 does not pass the start of block I-34 for 12 s
      When <right>
      Then the MA of train 1 ends at the start of block I-38

      Examples:
        | wrong                      | right                     |
        | disaster area Z1 is active | disaster area Z1 is quiet |
        | block I-34 is occupied     | block I-34 is free        |

    Scenario Outline: Track ahead free is confirmed only after <change>
      Given route A-XI-out is set
      And train 1 stands 150 m before <place>
      And train 1 ignores track ahead free requests
      And train 1 is registered
      And train 1 changes to OS
      And train 1 sends an MA request
      And train 1 receives a track ahead free request within 10 s
      When <change>
      And the bench waits the response time
      And train 1 sends track ahead free
      Then train 1 is kept from passing <place> after 0 s
      When the CTC sends train 1 the text "Still there"
      Then train 1 receives the plain text "Still there"

      Examples:
        | place                     | change                             |
        | signal A-XI               | route A-XI-out becomes unavailable |
        | the end of route A-XI-out | route A-XI-out becomes unavailable |
        | the end of block I-20     | block I-22 is occupied             |

  @rbc:6.4.5.a
  Rule: At CTCS-3 an MA goes only to a train in FS, CO, OS or SB

    Scenario Outline: A train in another mode is given none, until it starts a new mission
      Given block I-22 is occupied
      And route A-XI-out is set
      And train 1 starts in FS 100 m before signal A-XI
      And train 1 changes to <mode>
      And the bench waits 4 s
      When block I-22 is free
      And train 1 sends an MA request
      Then train 1 does not receive an MA for 15 s
      When train 1 sends a session termination
      And train 1 is registered
      And train 1 sends an MA request
      Then the MA of train 1 ends at signal B-X

      Examples:
        | mode |
        | TR   |
        | PT   |
        | SH   |
        | SL   |
        | IS   |

    Scenario Outline: A train in OS or CO near a starter whose route is set is given one
      Given route A-XI-out is set
      And train 1 stands 100 m before signal A-XI
      And train 1 is registered
      When train 1 changes to <mode>
      And train 1 sends an MA request
      Then the MA of train 1 ends at signal B-X

      Examples:
        | mode |
        | OS   |
        | CO   |

    Scenario: A train in SB that asks is given one
      Given route A-XI-out is set
      And train 1 stands 100 m before signal A-XI
      And train 1 is registered
      When train 1 sends an MA request
      Then the MA of train 1 ends at signal B-X

    Scenario: A train in FS is given a longer one
      Given route A-XI-out is set
      And train 1 starts in FS 100 m before signal A-XI
      When route B-X-I is set
      Then the MA of train 1 ends at signal B-XI

  @rbc:6.4.5.b
  Rule: An MA goes only to a train whose train data the RBC has accepted

    Scenario: Neither missing nor invalid data will do
      Given route A-XI-out is set
      And train 1 stands 100 m before signal A-XI
      And train 1 is registered without train data
      When train 1 changes to OS
      And train 1 sends an MA request
      Then train 1 does not receive an MA for 12 s
      When train 1 sends train data with a spare value for its top speed
      And train 1 sends an MA request
      Then train 1 does not receive an MA for 12 s
      When train 1 sends train data with a length of 0 m
      And train 1 sends an MA request
      Then train 1 does not receive an MA for 12 s
      When train 1 sends train data
      And the bench waits 4 s
      And train 1 sends an MA request
      Then the MA of train 1 ends at signal B-X

    Scenario: Nor will the data of an earlier session, which ended with an MA unacknowledged
      Given route A-XI-out is set
      And train 1 starts in FS 100 m before signal A-XI
      And train 1 withholds its acknowledgements
      And block I-24 is occupied
      And train 1 is told to stop at the start of block I-24
      And train 1 sends a session termination
      And the CTC is told that train 1 is deregistered
      And what the RBC has sent so far is set aside
      When train 1 sends its acknowledgements
      And train 1 is registered without train data
      And train 1 changes to OS
      And train 1 sends an MA request
      Then train 1 does not receive an MA for 12 s
      When train 1 sends train data
      And the bench waits 4 s
      And train 1 sends an MA request
      Then the MA of train 1 ends at the start of block I-24

  @rbc:6.4.5.c
  Rule: No MA is sent before the TSRS has initialised the RBC

    Scenario: The same request succeeds once the command has come
      Given the TSRS withholds its initialisation command
      And the RBC is restarted
      And route A-XI-out is set
      And train 1 stands 100 m before signal A-XI
      When train 1 tries to register
      And train 1 sends an MA request
      Then train 1 does not receive an MA for 20 s
      When the TSRS completes the initialisation
      And train 1 is registered
      And train 1 sends an MA request
      Then the MA of train 1 ends at signal B-X

  @rbc:6.4.6.a @rbc:6.4.7.a
  Rule: An MA request makes the RBC look for an MA

    Scenario: A request alone brings the extension
      Given route A-XI-out is set
      And train 1 stands 100 m before signal A-XI
      And train 1 is registered
      And train 1 changes to OS
      And train 1 sends an MA request
      And the MA of train 1 ends at signal B-X
      And train 1 stops its position reports
      When route B-X-I is set
      And train 1 sends an MA request
      Then train 1 receives an MA that ends at signal B-XI
      When train 1 sends an MA request after deleting its MA
      Then train 1 receives an MA that ends at signal B-XI

  @rbc:6.4.6.b @rbc:6.4.7.b
  Rule: A position report makes the RBC look for an MA

    Scenario: A report alone brings the extension
      Given route A-XI-out is set
      And train 1 stands 100 m before signal A-XI
      And train 1 is registered
      And train 1 changes to OS
      And train 1 sends an MA request
      And the MA of train 1 ends at signal B-X
      And train 1 stops its position reports
      When route B-X-I is set
      And train 1 sends a position report
      Then train 1 receives an MA that ends at signal B-XI

    Scenario: With no change on the ground, the report of the announcement group brings the first MA
      Given train 1 stands 400 m before the end of block I-6
      And train 1 is at CTCS-2
      And train 1 is registered
      When train 1 runs to 200 m before the end of block I-6
      Then train 1 receives an MA that ends at signal A-X

  @rbc:6.4.7.c
  Rule: A confirmation of track ahead free makes type B look for an MA

    Scenario: The confirmation alone brings the MA
      Given route A-XI-out is set
      And train 1 stands 100 m before signal A-XI
      And train 1 ignores track ahead free requests
      And train 1 is registered
      And train 1 changes to OS
      And train 1 sends an MA request
      And train 1 receives a track ahead free request within 10 s
      And train 1 stops its position reports
      When train 1 sends track ahead free
      Then train 1 receives an MA that ends at signal B-X

  @rbc:6.4.8
  Rule: The train must acknowledge a shortened MA, national values and a level transition order

    Scenario: A shortened MA
      Given route A-XI-out is set
      And train 1 starts in FS 100 m before signal A-XI
      And the MA of train 1 ends at signal B-X
      When block I-24 is occupied
      Then train 1 is asked to acknowledge a shortened MA

    Scenario: National values
      Given route A-XI-out is set
      When train 1 starts in FS 100 m before signal A-XI
      Then train 1 is asked to acknowledge national values

    Scenario: An order to CTCS-3
      Given train 1 stands 400 m before the end of block I-6
      And train 1 is at CTCS-2
      And train 1 is registered
      When train 1 runs to 200 m before the end of block I-6
      And train 1 sends an MA request
      Then train 1 is asked to acknowledge a level transition order to CTCS-3

    Scenario: An order to CTCS-2
      Given route A-SII-out is set
      When train 1 starts in FS 100 m before signal A-SII
      Then train 1 is asked to acknowledge a level transition order to CTCS-2

  @rbc:6.4.3 @rbc:6.4.4
  Rule: An MA that was held back from an occupied block is extended again once the block is free

    Scenario: The last block before the station is occupied for a while
      Given route A-XI-out is set
      And train 1 starts in FS 100 m before signal A-XI
      When block I-26 is occupied
      And train 1 is told to stop at the start of block I-26
      And the bench waits 4 s
      And block I-26 is free
      Then the MA of train 1 ends at signal B-X

  @rbc:6.4.22
  Rule: Type B shortens an MA that ends at a home signal when the block before that signal becomes occupied

    Scenario: The new end is the start of that block
      Given route A-XI-out is set
      And train 1 starts in FS 100 m before signal A-XI
      When block I-26 is occupied
      Then train 1 receives an MA that ends at the start of block I-26

  @rbc:6.4.24
  Rule: Type B may send an unchanged MA again from a new LRBG

    Scenario: The MA that follows the next balise group has the same end
      Given route A-XI-out is set
      And train 1 starts in FS 100 m before signal A-XI
      And the MA of train 1 ends at signal B-X
      When train 1 runs to 10 m before signal A-XI
      Then train 1 receives an MA that ends at signal B-X
      And every message to train 1 refers to an LRBG that it has reported
