Feature: What the RBC has done once, it must do again

  A function that works only the first time passes every scenario with a single event.

  Background:
    Given the RBC is in service

  Rule: Each silence of a trackside link raises its alarm

    Scenario Outline: The link from <peer> comes back, and falls silent again
      Given the link from <peer> falls silent
      And the maintenance unit shows the alarm "<alarm>" within the declared <timeout> plus the response time
      And the link from <peer> is restored
      And the bench waits 15 s
      And what the RBC has sent so far is set aside
      When the link from <peer> falls silent
      Then the maintenance unit does not show the alarm "<alarm>" for the declared <timeout> less 1 s
      And the maintenance unit shows the alarm "<alarm>" within 1 s plus the response time

      @rbc:7.2.3.1 @rbc:7.2.3.2
      Examples: An interlocking
        | peer               | alarm         | timeout       |
        | interlocking CBI-B | CBI link lost | cbi_timeout_s |

      @rbc:7.3.3.1
      Examples: The TSRS
        | peer     | alarm          | timeout        |
        | the TSRS | TSRS link lost | tsrs_timeout_s |

      @rbc:7.6.3.1
      Examples: The CTC
        | peer    | alarm         | timeout       |
        | the CTC | CTC link lost | ctc_timeout_s |

  @rbc:6.7.3 @rbc:6.7.4
  Rule: A TSR reaches the train each time that it is set, and is revoked each time that it is cancelled

    Scenario: The same TSR twice, with another speed
      Given route A-XI-out is set
      And train 1 starts in FS 100 m before signal A-XI
      And the TSRS sets TSR 1 of 160 km/h on track I from 24000 m to 25000 m
      And train 1 holds a TSR of 160 km/h from 24000 m to 25000 m
      And the TSRS cancels TSR 1
      And train 1 does not hold a TSR at 24500 m
      When the TSRS sets TSR 1 of 120 km/h on track I from 24000 m to 25000 m
      Then train 1 holds a TSR of 120 km/h from 24000 m to 25000 m
      When the TSRS cancels TSR 1
      Then train 1 does not hold a TSR at 24500 m

  @rbc:6.6.5
  Rule: A handover starts each time that an FS MA reaches the border

    Scenario: After one that was cancelled by a shorter MA
      Given route B-XI-out is set
      And train 1 starts in FS 100 m before signal B-XI
      And the MA of train 1 ends at 44000 m
      And block I-38 is occupied
      And the neighbour receives the cancellation for train 1
      And the bench waits 10 s
      And what the RBC has sent so far is set aside
      When block I-38 is free
      Then the neighbour receives the pre-announcement for train 1 within 15 s plus the response time
      And the MA of train 1 ends at 44000 m

  @rbc:6.10.6
  Rule: Each occupation of the block next ahead brings a conditional stop

    Scenario: A second one after the block has been free
      Given route A-XI-out is set
      And train 1 starts in FS 100 m before signal A-XI
      And train 1 runs to 500 m beyond the start of block I-18
      And block I-20 is occupied
      And train 1 receives a conditional emergency stop at the start of block I-20
      And the bench waits 6 s
      And block I-20 is free
      And the MA of train 1 ends at signal B-X
      And what the RBC has sent so far is set aside
      When block I-20 is occupied
      Then train 1 receives a conditional emergency stop at the start of block I-20

  Rule: Each activation of a disaster area warns the train and shortens its MA

    Scenario Outline: The area is quiet in between
      Given block I-38 is occupied
      And route B-XI-out is set
      And train 1 starts in FS 100 m before signal B-XI
      And disaster area Z1 is active
      And train 1 is told to stop at 34000 m
      And the bench waits 6 s
      And disaster area Z1 is quiet
      And the MA of train 1 ends at the start of block I-38
      And what the RBC has sent so far is set aside
      When disaster area Z1 is active
      Then <result>

      @rbc:6.10.8
      Examples: The MA
        | result                             |
        | train 1 is told to stop at 34000 m |

      @rbc:6.10.9 @rbc:6.10.10
      Examples: The text
        | result                        |
        | train 1 receives a plain text |

  Rule: A train that has left FS far from a signal is not given FS again as if it had stayed in it

    Background:
      Given route A-XI-out is set
      And train 1 starts in FS 100 m before signal A-XI
      And train 1 runs to 500 m beyond the start of block I-18
      And train 1 changes to OS

    @rbc:6.4.14
    Scenario: Type B waits for track ahead free
      When train 1 sends an MA request
      Then train 1 does not receive an FS MA for 12 s
      When train 1 runs to 100 m before the end of block I-18
      Then train 1 receives an FS MA within 15 s

  @rbc:6.6.24.d @rbc:6.6.25.d
  Rule: A handover is cancelled when the train is silent, even from the moment that it starts

    Scenario: The train's last message is the request that starts it
      Given block I-38 is occupied
      And route B-XI-out is set
      And train 1 starts in FS 100 m before signal B-XI
      And train 1 stops its position reports
      And train 1 withholds its acknowledgements
      When block I-38 is free
      And train 1 sends an MA request
      And the neighbour receives the pre-announcement for train 1
      Then the neighbour receives the cancellation for train 1 within the declared handover_radio_timeout_s plus the response time

  @rbc:6.4.3 @rbc:6.4.4
  Rule: An MA is extended over the first blocks of CTCS-3 also after the train has entered it

    Scenario: The next blocks become free when the train is in the first
      Given block I-14 is occupied
      And train 1 stands 400 m before the end of block I-6
      And train 1 is at CTCS-2
      And train 1 is registered
      And train 1 runs to 200 m before the end of block I-6
      And the MA of train 1 ends at the start of block I-14
      And train 1 runs to 500 m beyond the start of block I-10
      And block I-12 is occupied
      And train 1 is told to stop at the start of block I-12
      And the bench waits 6 s
      When block I-12 is free
      And block I-14 is free
      Then the MA of train 1 ends at signal A-X

  Rule: A link that has come back is shown as up

    Scenario Outline: The link from <peer>
      Given the link from <peer> falls silent
      And the maintenance unit shows the alarm "<alarm>" within the declared <timeout> plus the response time
      And the maintenance unit shows the link to <name> as down
      When the link from <peer> is restored
      And the bench waits 5 s
      Then the maintenance unit shows the link to <name> as up

      @rbc:6.11.5.b @rbc:6.11.6.b
      Examples:
        | peer               | name  | alarm          | timeout        |
        | interlocking CBI-B | CBI-B | CBI link lost  | cbi_timeout_s  |
        | the TSRS           | TSRS  | TSRS link lost | tsrs_timeout_s |
        | the CTC            | CTC   | CTC link lost  | ctc_timeout_s  |

  @rbc:5.5.4 @rbc:5.5.5
  Rule: An interlocking's status gives MAs again once its link has come back

    Scenario: A train starts afterwards in its area
      Given the link from interlocking CBI-A falls silent
      And the maintenance unit shows the alarm "CBI link lost" within the declared cbi_timeout_s plus the response time
      When the link from interlocking CBI-A is restored
      And the bench waits 5 s
      And route A-XI-out is set
      And train 1 stands 100 m before signal A-XI
      And train 1 is registered
      And train 1 sends an MA request
      Then the MA of train 1 ends at signal B-X within 20 s

  @rbc:6.6.5
  Rule: A handover starts on a connection to the neighbour that has been lost and made again

    Scenario: The train sets off afterwards
      Given the connection to the neighbour is lost
      And the bench waits 5 s
      And the connection to the neighbour is restored
      And the bench waits 5 s
      And route B-XI-out is set
      When train 1 starts in FS 100 m before signal B-XI
      Then the pre-announcement for train 1 carries its train data

  @rbc:6.10.11 @rbc:6.10.12
  Rule: A dispatcher's stop that has been cancelled does not come back

    Scenario: The train goes on after its trip
      Given route A-XI-out is set
      And train 1 starts in FS 100 m before signal A-XI
      And the CTC orders an emergency stop for train 1
      And train 1 receives an unconditional emergency stop
      And train 1 changes to PT
      And the bench waits 5 s
      And the CTC cancels an emergency stop for train 1
      And the CTC is told that its command is done
      And what the RBC has sent so far is set aside
      When train 1 changes to OS
      Then train 1 does not receive an unconditional emergency stop for 12 s
      When the CTC orders an emergency stop for train 1
      Then train 1 receives an unconditional emergency stop

  @rbc:7.5.3
  Rule: Each silence of a train raises its alarm

    Scenario: The train registers again, and falls silent again
      Given train 1 is registered
      And train 1 falls silent
      And the maintenance unit shows the alarm "train link lost" about train 1 within the declared train_timeout_s plus the response time
      And train 1 loses its connection
      And train 1 speaks again
      And the bench waits the response time
      And train 1 is registered
      And the bench waits 15 s
      And what the RBC has sent so far is set aside
      When train 1 falls silent
      Then the maintenance unit shows the alarm "train link lost" about train 1 within the declared train_timeout_s plus the response time
