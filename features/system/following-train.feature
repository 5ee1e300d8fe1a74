Feature: A following train
  Train 1 is the onboard's. Train 2 runs ahead of it, and is played by the bench.

  Background:
    Given both RBCs are in service
    And route A-XI-out is set
    And train 2 starts in FS 100 m before signal A-XI
    And train 2 runs to 1000 m beyond the start of block I-24
    And the onboard's train starts in CTCS-3 FS before signal A-XI

  @rbc:6.4.2
  Rule: A block is given to the following train only once the train ahead has left it

    Scenario: The authority follows block by block
      When the driver aims for 120 km/h
      And the driver keeps under the permitted speed
      Then the MA of train 1 ends at the start of block I-24
      And block I-24 is never in the MAs of both train 1 and train 2 for 60 s
      When train 2 runs to 1000 m beyond the start of block I-26
      Then the MA of train 1 ends at the start of block I-26 within 40 s

  @general:4.2.1.1
  Rule: A train does not run beyond its authority, whatever its driver does

    Scenario: It is stopped short of the train ahead, and goes on once that has moved
      Given mark A is on the line at the start of block I-24
      And mark B is on the line at the start of block I-26
      When the driver aims for 200 km/h
      And the train runs to 1000 m before mark A
      Then the train stops short of mark A
      When train 2 runs to 1000 m beyond the start of block I-26
      And the target is at mark B within 40 s
      And the driver presses the release key
      And the driver aims for 200 km/h
      And the mode stays FS until 500 m beyond mark A
      Then the train stops short of mark B
