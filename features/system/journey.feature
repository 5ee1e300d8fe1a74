Feature: A journey over the whole test line
  The onboard and the RBCs are judged as one system here, against the general specification.

  Background:
    Given both RBCs are in service

  @general:6.c @general:6.e @general:6.f
  Rule: Levels change by themselves, are shown, and do not disturb the run

    An RBC may send a conditional stop to a train that enters a block at CTCS-2, and its repeats would push the MA out
    of the onboard's store. So the CBIs leave the train time to report from the block first. A stop that comes all the
    same makes the scenario inconclusive.

    @needs:train-for-350
    Scenario: From power-up at CTCS-2 through CTCS-3, a TSR and a handover at 350 km/h to a stop at CTCS-2
      Given the onboard's train stands 1600 m beyond the start of block I-2
      And the CBIs report the onboard's train after 12 s
      And the main line routes ahead of the train are set
      And the TSRS sets TSR 1 of 200 km/h on track I from 18500 m to 19500 m
      And block I-78 is occupied
      And mark A is on the line at the start of block I-78
      And the onboard has started up
      And the driver completes the start of mission at CTCS-2
      And the driver enters the usual carrier group
      And the driver presses the start key
      And the mode is PS
      When the driver aims for 350 km/h
      And the driver keeps under the permitted speed
      And the mode is FS before the front passes 1000 m ahead
      And the train runs to 100 m before the level border
      And train 1 does not receive a conditional emergency stop for 0.1 s
      Then the level stays CTCS-2 for 0.1 s
      And no brake stays applied until 300 m beyond the level border
      And the level is CTCS-3
      And the mode stays FS until 1000 m beyond the level border
      When the CBIs report the onboard's train after 3 s
      And the mode stays FS until the start of the TSR
      And the permitted speed stays 200 km/h until the end of the TSR
      And the mode stays FS until 3000 m before the RBC border
      And the driver brings the speed to 350 km/h
      And the train's speed stays above 349 km/h until 3000 m beyond the RBC border
      And the onboard releases its connection to the RBC
      And the driver keeps under the permitted speed
      Then the level stays CTCS-3 until 200 m before the level border
      And no brake stays applied until 300 m beyond the level border
      And the level is CTCS-2
      And the mode stays FS until 500 m before mark A
      When the train stops short of mark A

    Scenario: Into CTCS-3 with a train of any top speed
      Given the onboard's train stands 1600 m beyond the start of block I-2
      And the CBIs report the onboard's train after 12 s
      And the main line routes ahead of the train are set
      And the onboard has started up
      And the driver completes the start of mission at CTCS-2
      And the driver enters the usual carrier group
      And the driver presses the start key
      And the mode is PS
      When the driver aims for 160 km/h
      And the driver keeps under the permitted speed
      And the train runs to 100 m before the level border
      And train 1 does not receive a conditional emergency stop for 0.1 s
      Then the level stays CTCS-2 for 0.1 s
      And no brake stays applied until 100 m beyond the level border
      And the level is CTCS-3
      And the mode stays FS until 1000 m beyond the level border

  @general:4.2.1.2.d
  Rule: A train is kept to a TSR whatever its driver does

    Scenario: A TSR that the TSRS sets ahead of a running train, beyond the RBC border
      Given the onboard's train starts in CTCS-3 FS before signal B-XI
      And the driver aims for 240 km/h
      And the train runs to 4000 m before the RBC border
      When the TSRS sets TSR 1 of 120 km/h on track I from 42000 m to 43000 m
      Then the train passes the start of the TSR at no more than 125 km/h
      And the permitted speed stays 120 km/h until the end of the TSR
      And the permitted speed is above 120 km/h before the front passes 1000 m beyond the end of the TSR

  @general:4.2.1.2.a
  Rule: A train is kept to the speed of its route whatever its driver does

    Scenario: Into a siding
      Given the onboard's train starts in CTCS-3 FS before signal A-XI
      And route B-X-I becomes unavailable
      And route B-XI-out becomes unavailable
      And the MA of train 1 ends at signal B-X
      And mark A is on the line at signal B-X
      When route B-X-3 is set
      And the driver aims for 200 km/h
      Then the train passes mark A at no more than 85 km/h
      And the mode stays FS until 500 m beyond mark A
      And the permitted speed is below 81 km/h
