Feature: The interfaces, and the validity of what comes in

  Background:
    Given the RBC is in service

  Rule: The RBC has an interface to each of its partners

    @rbc:7.1.1.a @rbc:7.1.2.a
    Scenario: The interlocking
      Given train 1 stands 100 m before signal A-XI
      And train 1 is registered
      When route A-XI-out is set
      And train 1 sends an MA request
      Then the MA of train 1 ends at signal B-X

    @rbc:7.1.1.b @rbc:7.1.2.b
    Scenario: The TSRS
      When the TSRS sets TSR 1 of 120 km/h on track I from 23000 m to 25000 m
      Then the RBC tells the TSRS that it holds 1 TSR

    @rbc:7.1.1.c @rbc:7.1.2.c
    Scenario: The neighbour
      When the neighbour pre-announces train 1 on track II
      Then the RBC acknowledges the neighbour's pre-announcement for train 1

    @rbc:7.1.1.d @rbc:7.1.2.d
    Scenario: The radio
      When train 1 tries to register
      Then train 1 receives a train data acknowledgement

    @rbc:7.1.1.e @rbc:7.1.2.e
    Scenario: The CTC
      When train 1 is registered
      Then the CTC is told the identity and train number of train 1
      When the CTC sends train 1 the text "Call the dispatcher"
      Then train 1 receives the plain text "Call the dispatcher"

    @rbc:7.1.2.f @needs:csm
    Scenario: The CSM
      When the connection to the neighbour is lost
      Then the CSM is told of the alarm "neighbour link lost"

    @rbc:7.1.2.g
    Scenario: The interface analyser
      When the interface analyser is attached
      Then the interface analyser sees messages in both directions on the cbi interface

  @rbc:7.1.5 @rbc:7.1.6 @rbc:7.1.7
  Rule: Every message is checked, and one that is invalid is discarded and gives no MA

    Scenario Outline: From a train
      Given route A-XI-out is set
      And train 1 starts in FS 100 m before signal A-XI
      And train 1 stops its position reports
      When train 1 sends an MA request with <damage>
      Then train 1 does not receive an MA for 5 s
      When train 1 sends an MA request after deleting its MA
      Then train 1 receives an MA that ends at signal B-X

      Examples:
        | damage                                      |
        | a spare value for its speed                 |
        | a spare value for its direction of movement |
        | no position report                          |
        | its last byte missing                       |

    Scenario Outline: From an interlocking
      Given block I-24 is occupied
      And route A-XI-out is set
      And train 1 starts in FS 100 m before signal A-XI
      When interlocking CBI-B reports block I-24 free in a message <damage>
      And train 1 sends an MA request
      Then the MA of train 1 does not pass the start of block I-24 for 4 s
      When the interlockings send their status again
      And block I-24 is free
      Then the MA of train 1 ends at signal B-X

      Examples:
        | damage                               |
        | that is cut short                    |
        | with a block of another interlocking |

    Scenario: From the neighbour
      Given the neighbour offers track with a spare value for its speed
      And route B-XI-out is set
      When train 1 starts in FS 100 m before signal B-XI
      Then the neighbour receives the request for train 1 within 8 s
      And the MA of train 1 does not pass 40000 m for 6 s
      When the neighbour offers 4000 m beyond the border
      Then the MA of train 1 ends at 44000 m

    Scenario: From the neighbour, cut short
      Given the neighbour offers track in a message that is cut short
      And route B-XI-out is set
      When train 1 starts in FS 100 m before signal B-XI
      Then the neighbour receives the request for train 1 within 8 s
      And the MA of train 1 does not pass 40000 m for 6 s
      When the neighbour offers 3000 m beyond the border
      Then the MA of train 1 ends at 43000 m

    @rbc:6.13.1
    Scenario: From the CTC
      Given train 1 stands 100 m before signal A-XI
      And train 1 is registered
      When the CTC sends train 1 a text in a message that is cut short
      Then train 1 does not receive a plain text for 5 s
      When the CTC sends train 1 the text "Whole"
      Then train 1 receives the plain text "Whole"

    Scenario: From the TSRS, with a post that the line does not have
      When the TSRS sets TSR 1 of 120 km/h on track I from K120+000 to ZZ9+000
      And the TSRS sets TSR 2 of 120 km/h on track I from 23000 m to 25000 m
      Then the RBC tells the TSRS that it holds 1 TSR

  @rbc:7.1.12
  Rule: Type B should let an interface analyser see the raw traffic of every interface

    Scenario: Each interface, in both directions
      When the interface analyser is attached
      And train 1 is registered
      And the neighbour pre-announces train 2 on track II
      Then the interface analyser sees messages in both directions on the radio interface
      And the interface analyser sees messages in both directions on the cbi interface
      And the interface analyser sees messages in both directions on the tsrs interface
      And the interface analyser sees messages in both directions on the ctc interface
      And the interface analyser sees messages in both directions on the neighbour interface
