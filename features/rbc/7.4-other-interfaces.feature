Feature: The interfaces to neighbours, radio, CTC, CSM and the interface analyser

  @rbc:7.4.3.1
  Rule: A broken safe connection to a neighbour raises an alarm

    Scenario: With no handover under way
      Given the RBC is in service
      Then the maintenance unit does not show the alarm "neighbour link lost" for 10 s
      When the connection to the neighbour is lost
      Then the maintenance unit shows the alarm "neighbour link lost" about neighbour RBC-2

  @rbc:7.5.2.2
  Rule: MAs, TSRs and emergency stops go to the train by radio

    Scenario: One of each
      Given the RBC is in service
      And block I-38 is occupied
      And route B-XI-out is set
      When train 1 starts in FS 100 m before signal B-XI
      Then the MA of train 1 ends at the start of block I-38
      When the TSRS sets TSR 1 of 120 km/h on track I from 36500 m to 37500 m
      Then train 1 holds a TSR of 120 km/h from 36500 m to 37500 m
      When train 1 runs to 34100 m at 350 km/h
      And disaster area Z1 is active
      Then train 1 receives an unconditional emergency stop

  @rbc:7.5.2.3
  Rule: Position reports and acknowledgements from the train are taken in

    Scenario: A report brings an extension, and an acknowledged message is not repeated
      Given the RBC is in service
      And route A-XI-out is set
      And train 1 starts in FS 100 m before signal A-XI
      And train 1 stops its position reports
      When route B-X-I is set
      And train 1 sends a position report
      Then train 1 receives an MA that ends at signal B-XI
      When train 1 sends train data
      Then train 1 is asked to acknowledge a train data acknowledgement
      And train 1 no longer receives a train data acknowledgement for 15 s

  @rbc:7.5.3
  Rule: A train that is silent for the set time is taken as lost, with an alarm

    Scenario: The alarm comes after the declared time and not before, and only for that train
      Given the RBC is in service
      And train 1 is registered
      And train 2 is registered
      When train 1 falls silent
      Then the maintenance unit does not show the alarm "train link lost" for the declared train_timeout_s less 1 s
      And the maintenance unit shows the alarm "train link lost" about train 1 within 1 s plus the response time
      And the maintenance unit does not show the alarm "train link lost" about train 2 for 5 s

  @rbc:7.6.1.4
  Rule: Commands come from a single CTC, and no other is obeyed

    Scenario: A second one is not listened to
      Given the RBC is in service
      And train 1 stands 100 m before signal A-XI
      And train 1 is registered
      When a second CTC sends train 1 a text
      Then train 1 does not receive a plain text for 5 s
      When the CTC sends train 1 the text "Call the dispatcher"
      Then train 1 receives the plain text "Call the dispatcher"

  Rule: The RBC takes texts and emergency stop commands from the CTC, and type B the time too

    Background:
      Given the RBC is in service
      And route A-XI-out is set
      And train 1 starts in FS 100 m before signal A-XI

    @rbc:7.6.2.1 @rbc:7.6.2.2
    Scenario: A text
      When the CTC sends train 1 the text "Call the dispatcher"
      Then train 1 receives the plain text "Call the dispatcher"

    @rbc:7.6.2.1 @rbc:7.6.2.2 @rbc:6.10.11 @rbc:6.10.12
    Scenario: An emergency stop command
      When the CTC orders an emergency stop for train 1
      Then train 1 receives an unconditional emergency stop

    @rbc:7.6.2.2
    Scenario: The time
      When train 1 sends a position report
      Then the CTC is told of train 1 with a time from its own clock

  Rule: The CTC is told of each train, and by type A of diagnosis and lost links, by type B of what came of its commands

    Background:
      Given the RBC is in service

    @rbc:7.6.2.3 @rbc:7.6.2.4
    Scenario: Number, length, mode, speed, place and the end of the MA
      Given route A-XI-out is set
      And train 1 starts in FS 100 m before signal A-XI
      When train 1 sets off for 25000 m at 160 km/h
      Then the CTC is told the length, place, mode FS and speed 160 km/h of train 1, and that its MA ends at signal B-X

    @rbc:7.6.2.3
    Scenario: A failed channel and a lost link
      When channel 1 of the RBC's control unit fails
      Then the CTC is told that 1 of the control unit's two channels works
      When the connection to the neighbour is lost
      Then the CTC is told of the alarm "neighbour link lost"

    @rbc:7.6.2.4
    Scenario: The result of a command
      Given train 1 is registered
      When the CTC orders an emergency stop for train 1
      Then the CTC is told that its command is done

  Rule: A CTC or CSM that is silent for the configured time is taken as lost, with an alarm

    Scenario Outline: The alarm comes after the configured time and not before
      Given the RBC is in service
      When the link from the <peer> falls silent
      Then the maintenance unit does not show the alarm "<peer> link lost" for the declared <time> less 1 s
      And the maintenance unit shows the alarm "<peer> link lost" within 1 s plus the response time

      @rbc:7.6.3.1
      Examples: The CTC
        | peer | time          |
        | CTC  | ctc_timeout_s |

      @rbc:7.7.3.1 @needs:csm
      Examples: The CSM
        | peer | time          |
        | CSM  | csm_timeout_s |

  Rule: A partner that is silent from start-up on is taken as lost too

    Scenario Outline: Nothing ever comes from <peer>
      Given the link from <peer> falls silent
      When the RBC is switched on
      Then the maintenance unit shows the alarm "<alarm>" within the declared <time> plus the response time

      @rbc:7.2.3.1 @rbc:7.2.3.2
      Examples: An interlocking
        | peer               | alarm         | time          |
        | interlocking CBI-B | CBI link lost | cbi_timeout_s |

      @rbc:7.3.3.1
      Examples: The TSRS
        | peer     | alarm          | time           |
        | the TSRS | TSRS link lost | tsrs_timeout_s |

      @rbc:7.6.3.1
      Examples: The CTC
        | peer    | alarm         | time          |
        | the CTC | CTC link lost | ctc_timeout_s |

      @rbc:7.7.3.1 @needs:csm
      Examples: The CSM
        | peer    | alarm         | time          |
        | the CSM | CSM link lost | csm_timeout_s |

  Rule: A fault of the CTC link, the clock, the CSM link or the interface analyser affects nothing else

    Scenario Outline: A train registers, is given an MA and a TSR, and is stopped short of an occupied block
      Given <fault>
      And the RBC is in service
      And <later>
      And route A-XI-out is set
      And train 1 stands 100 m before signal A-XI
      When train 1 tries to register
      And train 1 sends an MA request
      Then the MA of train 1 ends at signal B-X
      When the TSRS sets TSR 1 of 120 km/h on track I from 19000 m to 20000 m
      Then train 1 holds a TSR of 120 km/h from 19000 m to 20000 m
      When block I-24 is occupied
      Then train 1 is told to stop at the start of block I-24

      @rbc:7.6.3.2
      Examples: The CTC link
        | fault                              | later                |
        | the link from the CTC falls silent | the bench waits 65 s |

      @rbc:7.6.3.3
      Examples: The clock
        | fault                 | later                |
        | the CTC sends no time | the bench waits 65 s |

      @rbc:7.7.3.2 @needs:csm
      Examples: The CSM link
        | fault                              | later                |
        | the link from the CSM falls silent | the bench waits 65 s |

      @rbc:7.8.2
      Examples: The analyser
        | fault                              | later                              |
        | the interface analyser is attached | the interface analyser is faulty   |
        | the interface analyser is attached | the interface analyser is detached |

    Scenario Outline: A train that already has an MA keeps it, and is given a longer one
      Given the RBC is in service
      And route A-XI-out is set
      And train 1 starts in FS 100 m before signal A-XI
      When <fault>
      Then train 1 does not receive a shortened MA for 65 s
      And train 1 does not receive an unconditional emergency stop for 1 s
      When route B-X-I is set
      Then the MA of train 1 ends at signal B-XI

      @rbc:7.6.3.2
      Examples: The CTC link
        | fault                              |
        | the link from the CTC falls silent |

      @rbc:7.6.3.3
      Examples: The clock
        | fault                 |
        | the CTC sends no time |

      @rbc:7.7.3.2 @needs:csm
      Examples: The CSM link
        | fault                              |
        | the link from the CSM falls silent |

  @rbc:7.7.2 @needs:csm
  Rule: Type B tells the CSM of its state and its alarms

    Scenario: A failed channel and a lost link are passed on
      When the RBC is in service
      Then the CSM is told that 2 of the control unit's two channels work
      When channel 1 of the RBC's control unit fails
      Then the CSM is told that 1 of the control unit's two channels works
      When the connection to the neighbour is lost
      Then the CSM is told of the alarm "neighbour link lost"
