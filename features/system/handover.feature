Feature: A handover between two RBCs, with an onboard
  The lab's RBC hands a down train to RBC 2, and accepts an up train from it.

  Background:
    Given both RBCs are in service

  @rbc:6.6.5
  Rule: The handing-over RBC pre-announces a train whose MA reaches the border

    Scenario: The pre-announcement
      Given the onboard's train starts in CTCS-3 FS before signal A-XI
      When the driver aims for 350 km/h
      And the driver keeps under the permitted speed
      And the train runs to 7000 m before the RBC border
      Then the neighbour receives the pre-announcement for train 1

  @rbc:6.6.7
  Rule: The handing-over RBC lets the train over the border on the neighbour's route information

    Scenario: The MA over the border
      Given the onboard's train starts in CTCS-3 FS before signal A-XI
      When the driver aims for 350 km/h
      And the driver keeps under the permitted speed
      And the train runs to 7000 m before the RBC border
      And the neighbour receives the pre-announcement for train 1
      Then the MA of train 1 reaches at least the end of block I-44

  @rbc:6.6.8 @needs:train-for-350
  Rule: The handing-over RBC announces the train when its front has passed the border

    Scenario: The announcement at 350 km/h
      Given the onboard's train starts in CTCS-3 FS before signal A-XI
      When the driver aims for 350 km/h
      And the driver keeps under the permitted speed
      And the train runs to 7000 m before the RBC border
      And the MA of train 1 reaches at least the end of block I-44
      And the driver brings the speed to 350 km/h
      And the train runs to 500 m before the RBC border
      Then the neighbour does not receive the announcement for train 1 for 1 s
      When the train runs to the RBC border
      And the onboard sends a position report to the RBC within 5 s
      Then the neighbour receives the announcement for train 1 within 10 s

  @rbc:6.6.19 @needs:train-for-300
  Rule: The accepting RBC takes over when the train's front has passed the border

    Scenario: The taking over at 300 km/h
      Given the onboard's train starts in CTCS-3 FS before signal C-SII
      When the driver aims for 300 km/h
      And the train runs to 500 m before the RBC border
      Then the neighbour does not receive the taking over for train 1 for 1 s
      When the onboard sends a position report to the RBC within 30 s
      And the train runs to 1500 m beyond the RBC border
      Then the neighbour receives the taking over for train 1

  @rbc:6.6.4
  Rule: A handover is carried through, on either side of it, whether the train has two radios or one

    @needs:train-for-350
    Scenario Outline: At 350 km/h with <radios>
      Given <terminal>
      And the onboard's train starts in CTCS-3 FS before signal A-XI
      When the driver aims for 350 km/h
      And the driver keeps under the permitted speed
      And the train runs to 7000 m before the RBC border
      Then the neighbour receives the pre-announcement for train 1
      And the MA of train 1 reaches at least the end of block I-44
      When the driver brings the speed to 350 km/h
      And the train runs to 500 m before the RBC border
      And the neighbour does not receive the announcement for train 1 for 1 s
      And the train runs to the RBC border
      And the onboard sends a position report to the RBC within 5 s
      Then the neighbour receives the announcement for train 1 within 10 s

      Examples:
        | radios     | terminal                        |
        | two radios | each terminal finds the network |
        | one radio  | terminal 2 loses the network    |

    @needs:train-for-300
    Scenario Outline: An up train at 300 km/h with <radios>
      Given <terminal>
      And the onboard's train starts in CTCS-3 FS before signal C-SII
      When the driver aims for 300 km/h
      And the train runs to 500 m before the RBC border
      And the neighbour does not receive the taking over for train 1 for 1 s
      And the onboard sends a position report to the RBC within 30 s
      And the train runs to 1500 m beyond the RBC border
      Then the neighbour receives the taking over for train 1
      And the MA of train 1 reaches at least signal B-SII

      Examples:
        | radios     | terminal                        |
        | two radios | each terminal finds the network |
        | one radio  | terminal 2 loses the network    |

  @onboard:6.3.1.5.c
  Rule: The onboard opens a session with the accepting RBC on the RBC's handover order

    Scenario: Before the first balise group that gives the same order
      Given block I-38 is occupied
      And the onboard's train starts in CTCS-3 FS before signal B-XI
      And the onboard does not call RBC 2
      When block I-38 is free
      And train 1 holds a handover order to the neighbour at 40000 m
      Then the onboard calls RBC 2
