Feature: The modes' lists: accepting a movement authority and its mode profile

  A mode profile is sent with an MA, as a call-on area that the train stands in.

  Rule: SB, OS, CO, FS and PT accept an MA from the supervising RBC once the train data, and in PT the trip exit, is acknowledged

    Scenario Outline: The MA is supervised
      Given the train stands in CTCS-3 <mode>
      When the RBC sends an MA to 600 m ahead
      Then the mode is FS
      And the target is at the EoA

      @onboard:7.2.5.2.c
      Examples:
        | mode |
        | SB   |

      @onboard:7.3.5.3.b
      Examples:
        | mode |
        | OS   |

      @onboard:7.4.5.3.b
      Examples:
        | mode |
        | CO   |

      @onboard:7.5.5.3.b
      Examples:
        | mode |
        | FS   |

      @onboard:7.10.5.4.k
      Examples:
        | mode |
        | PT   |

    Scenario Outline: An MA that comes before the acknowledgement is rejected, though the track is described
      Given the train stands in CTCS-3 <mode>
      And the RBC sends gradients, a speed profile
      And the onboard is left waiting for a <awaited> acknowledgement
      When the RBC sends an MA to 600 m ahead
      Then the mode stays <mode>
      When the RBC sends a <awaited> acknowledgement
      Then the mode stays <mode>
      When the RBC sends an MA to 600 m ahead
      Then the mode is FS

      @onboard:7.2.5.3.b
      Examples:
        | mode | awaited    |
        | SB   | train data |

      @onboard:7.3.5.3.b
      Examples:
        | mode | awaited    |
        | OS   | train data |

      @onboard:7.4.5.3.b
      Examples:
        | mode | awaited    |
        | CO   | train data |

      @onboard:7.10.5.4.k
      Examples:
        | mode | awaited    |
        | PT   | train data |
        | PT   | trip exit  |

    @onboard:7.5.5.3.b
    Scenario: In FS an MA that comes before the acknowledgement leaves the old one in force
      Given the train stands in CTCS-3 FS
      And mark A is 600 m ahead
      And the RBC sends an MA to mark A
      And the onboard is left waiting for a train data acknowledgement
      When the RBC sends an MA to 300 m ahead
      Then the target stays at mark A
      When the RBC sends a train data acknowledgement
      Then the target stays at mark A
      When the RBC sends an MA to 300 m ahead
      Then the target is at the EoA

    Scenario Outline: Train data that is sent for a new train number holds no MA up
      Given the train stands in CTCS-3 <mode>
      And the RBC does not answer train data
      When the driver enters "G4321" as the train number
      And the onboard sends train data
      And the RBC sends an MA to 600 m ahead
      Then the mode is FS
      And the target is at the EoA

      @onboard:7.2.5.3.b
      Examples:
        | mode |
        | SB   |

      @onboard:7.3.5.3.b
      Examples:
        | mode |
        | OS   |

      @onboard:7.4.5.3.b
      Examples:
        | mode |
        | CO   |

      @onboard:7.5.5.3.b
      Examples:
        | mode |
        | FS   |

      @onboard:7.10.5.4.k
      Examples:
        | mode |
        | PT   |

  Rule: SB, OS, CO, FS and PT accept a mode profile from the supervising RBC once the train data, and in PT the trip exit, is acknowledged

    Scenario Outline: The call-on area is supervised
      Given the train stands in CTCS-3 <mode>
      And the driver always answers the call-on acknowledgement prompt
      When the RBC sends an MA to 600 m ahead, a call-on area to 600 m ahead
      Then the mode is CO within 2 times the response time
      And the target is at the EoA
      And the mode stays CO

      @onboard:7.2.5.2.m
      Examples:
        | mode |
        | SB   |

      @onboard:7.3.5.3.c
      Examples:
        | mode |
        | OS   |

      @onboard:7.4.5.3.c
      Examples:
        | mode |
        | CO   |

      @onboard:7.5.5.3.c
      Examples:
        | mode |
        | FS   |

      @onboard:7.10.5.4.l
      Examples:
        | mode |
        | PT   |

    Scenario Outline: A mode profile that comes before the acknowledgement is rejected
      Given the train stands in CTCS-3 <mode>
      And the RBC sends gradients, a speed profile
      And the onboard is left waiting for a <awaited> acknowledgement
      When the RBC sends an MA to 600 m ahead, a call-on area to 600 m ahead
      Then the DMI does not ask the driver to press the call-on acknowledgement key
      When the RBC sends a <awaited> acknowledgement
      Then the DMI does not ask the driver to press the call-on acknowledgement key
      And the mode stays <mode>
      When the RBC sends an MA to 600 m ahead, a call-on area to 600 m ahead
      Then the DMI asks the driver to press the call-on acknowledgement key

      @onboard:7.2.5.3.e
      Examples:
        | mode | awaited    |
        | SB   | train data |

      @onboard:7.3.5.3.c
      Examples:
        | mode | awaited    |
        | OS   | train data |

      @onboard:7.5.5.3.c
      Examples:
        | mode | awaited    |
        | FS   | train data |

      @onboard:7.10.5.4.l
      Examples:
        | mode | awaited    |
        | PT   | train data |
        | PT   | trip exit  |

    @onboard:7.4.5.3.c
    Scenario: In CO a shorter call-on area that comes before the acknowledgement does not end the mode
      Given the train stands in CTCS-3 CO
      And the onboard is left waiting for a train data acknowledgement
      When the RBC sends an MA to 600 m ahead, a call-on area to 20 m ahead
      And the bench waits the response time
      And the RBC sends a train data acknowledgement
      And the train runs to 30 m beyond the end of the call-on area
      Then the mode stays CO
      When the RBC sends an MA to 600 m ahead, a call-on area to 20 m ahead
      And the train runs to 30 m beyond the end of the call-on area
      Then the mode is FS

  Rule: SB, OS, CO, FS and PT reject an MA and its mode profile unless the track description, stored or sent with it, reaches the EoA

    Scenario Outline: With no MA in force, one whose description falls short changes nothing
      Given the train stands in CTCS-3 <mode>
      When the RBC sends a bare MA to 600 m ahead, gradients to <gradients> ahead, a speed profile to <speeds> ahead
      Then the mode stays <mode>
      When the RBC sends a bare MA to 600 m ahead, a call-on area to 600 m ahead
      Then the DMI does not ask the driver to press the call-on acknowledgement key
      And the mode stays <mode>
      When the RBC sends gradients to 600 m ahead, a speed profile to 600 m ahead
      And the bench waits the response time
      And the RBC sends a bare MA to 600 m ahead
      Then the mode is FS

      @onboard:7.2.5.4
      Examples:
        | mode | gradients | speeds |
        | SB   | 590 m     | 600 m  |
        | SB   | 600 m     | 590 m  |

      @onboard:7.3.5.4
      Examples:
        | mode | gradients | speeds |
        | OS   | 590 m     | 600 m  |
        | OS   | 600 m     | 590 m  |

      @onboard:7.10.5.5
      Examples:
        | mode | gradients | speeds |
        | PT   | 590 m     | 600 m  |
        | PT   | 600 m     | 590 m  |

    Scenario Outline: With an MA in force, a longer one whose description falls short changes nothing
      Given the train stands in CTCS-3 <mode>
      And mark A is 300 m ahead
      And the RBC sends <first MA>
      And the target is at mark A
      When the RBC sends a bare MA to 600 m ahead, gradients to <gradients> ahead, a speed profile to <speeds> ahead
      Then the target stays at mark A
      And the mode stays <mode>
      When the RBC sends a bare MA to 600 m ahead, a call-on area to 600 m ahead
      Then the target stays at mark A
      And the mode stays <mode>
      When the RBC sends gradients to 600 m ahead, a speed profile to 600 m ahead
      And the bench waits the response time
      And the RBC sends a bare MA to 600 m ahead
      Then the target is at the EoA

      @onboard:7.4.5.4
      Examples:
        | mode | first MA                                  | gradients | speeds |
        | CO   | an MA to mark A, a call-on area to mark A | 590 m     | 600 m  |
        | CO   | an MA to mark A, a call-on area to mark A | 600 m     | 590 m  |

      @onboard:7.5.5.4
      Examples:
        | mode | first MA        | gradients | speeds |
        | FS   | an MA to mark A | 590 m     | 600 m  |
        | FS   | an MA to mark A | 600 m     | 590 m  |

  Rule: SB, OS, CO, FS and PT reject an MA and its mode profile from the acceptance of an emergency stop until it is revoked or deleted

    Scenario Outline: After a conditional stop the stop point stays the end of the MA
      Given the train stands in CTCS-3 <mode>
      And the RBC sends a conditional emergency stop at 300 m ahead
      And the target is at the stop point
      When the RBC sends an MA to 600 m ahead
      Then the target stays at the stop point
      And the mode stays <mode>
      When the RBC sends an MA to 600 m ahead, a call-on area to 600 m ahead
      Then the target stays at the stop point
      And the mode stays <mode>
      When the RBC sends an emergency stop revocation
      And the bench waits the response time
      And the RBC sends an MA to 600 m ahead
      Then the target is at the EoA

      @onboard:7.4.5.5
      Examples:
        | mode |
        | CO   |

      @onboard:7.5.5.5
      Examples:
        | mode |
        | FS   |

    Scenario Outline: A stop that was accepted before the trip bars an MA after it
      Given the train stands in CTCS-3 <stopped in>
      And the RBC sends <stop>
      And the journey goes on to CTCS-3 PT
      When the RBC sends an MA
      Then the mode stays PT
      When the RBC sends an MA, a call-on area
      Then the DMI does not ask the driver to press the call-on acknowledgement key
      When the RBC sends an emergency stop revocation
      And the bench waits the response time
      And the RBC sends an MA
      Then the mode is FS

      @onboard:7.2.5.5
      Examples:
        | stopped in | stop                            |
        | SB         | an unconditional emergency stop |

      @onboard:7.3.5.5
      Examples:
        | stopped in | stop                            |
        | OS         | an unconditional emergency stop |

      @onboard:7.10.5.6
      Examples:
        | stopped in | stop                                        |
        | FS         | an unconditional emergency stop             |
        | FS         | a conditional emergency stop at 300 m ahead |
