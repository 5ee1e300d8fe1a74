Feature: What the driver may enter and see, and when

  @onboard:6.11.2
  Rule: Data entry starts by itself at the start of a mission, and also when the driver chooses

    Scenario Outline: The start of a mission asks for the data unprompted
      Given the onboard is switched on
      And the cab is opened
      When the driver answers the DMI from now on
      Then the DMI asks the driver to enter the <entry> within the declared start_up_s plus the declared brake_test_s plus 15 times the response time

      Examples:
        | entry          |
        | driver ID      |
        | train number   |
        | number of cars |

    Scenario: The driver changes a value that nobody asked for
      Given the train stands in CTCS-3 OS
      When the driver enters "G77" as the train number
      And the driver presses the view data key
      Then the data view shows "G77" as the train number

  @onboard:6.11.3
  Rule: With a connection to an RBC, train data that is changed or confirmed is sent to it

    Scenario: Confirmed data is sent
      Given the onboard has started up
      When the driver answers the DMI from now on
      Then the onboard sends the declared train data with the train number 1234 within the declared brake_test_s plus 60 s

    Scenario Outline: A changed train number is sent
      Given the train <motion> in CTCS-3 FS
      When the driver enters "G5678" as the train number
      Then the onboard sends the declared train data with the train number 5678

      Examples:
        | motion          |
        | stands          |
        | runs at 30 km/h |

  @onboard:6.11.4
  Rule: The train number can be changed at any speed, and other train data only during the start of a mission

    Scenario Outline: The train number is taken
      Given the train <motion> in CTCS-3 FS
      When the driver enters "G5678" as the train number
      And the driver presses the view data key
      Then the data view shows "G5678" as the train number

      Examples:
        | motion          |
        | stands          |
        | runs at 30 km/h |

    Scenario: The train number is taken during the start of a mission
      Given the onboard has started up
      And the driver answers the DMI until it asks for the train number
      When the driver enters "G5678" as the train number
      Then the DMI no longer asks the driver to enter the train number
      When the driver answers the DMI from now on
      Then the onboard sends the declared train data with the train number 5678 within the declared brake_test_s plus 60 s

    Scenario: The number of cars is taken during the start of a mission
      Given the train stands in CTCS-3 SB
      When the driver enters the usual number of cars
      Then the onboard sends train data

    Scenario: The number of cars is not asked for again once it is entered
      Given the onboard has started up
      And the driver answers the DMI until it asks for the number of cars
      When the driver enters the usual number of cars
      Then the DMI no longer asks the driver to enter the number of cars for 3 s

    Scenario Outline: The number of cars is not taken once the mission has begun
      Given the train <motion> in CTCS-3 <mode>
      When the driver enters "<cars>" as the number of cars
      Then the onboard does not send train data
      When the driver presses the view data key
      Then the data view shows the usual number of cars
      When the driver enters "G5678" as the train number
      Then the onboard sends train data

      Examples:
        | motion          | mode | cars |
        | stands          | OS   | 8    |
        | stands          | OS   | 16   |
        | stands          | FS   | 8    |
        | stands          | FS   | 16   |
        | runs at 30 km/h | FS   | 8    |
        | runs at 30 km/h | FS   | 16   |

  @onboard:6.11.5
  Rule: A moving train keeps its driver ID

    Scenario: An ID entered on the move is not taken, and one entered after the stop is
      Given the train runs at 10 km/h in CTCS-3 FS
      When the driver enters "7654321" as the driver ID
      And the driver presses the view data key
      Then the data view shows the usual driver ID
      When the driver stops the train
      And the bench waits the response time
      And the driver enters "7654321" as the driver ID
      And the driver presses the view data key
      Then the data view shows "7654321" as the driver ID

  @onboard:6.11.6
  Rule: The level can be chosen only at a standstill, and only in SB, OS, CO, FS or PS

    Scenario Outline: The choice is taken at a standstill
      Given the train stands in CTCS-3 <mode>
      When the driver enters "CTCS-2" as the level
      Then the level is CTCS-2

      Examples:
        | mode |
        | SB   |
        | OS   |
        | CO   |
        | FS   |

    Scenario Outline: At CTCS-2 the choice is taken at a standstill in <mode>
      Given the train stands in CTCS-2 <mode>
      When the driver enters "CTCS-3" as the level
      Then the level is CTCS-3

      Examples:
        | mode |
        | SB   |
        | PS   |
        | OS   |
        | CO   |
        | FS   |

    Scenario: The choice is not taken on the move in PS
      Given the train runs at 10 km/h in CTCS-2 PS
      When the driver enters "CTCS-3" as the level
      Then the level stays CTCS-2
      When the driver stops the train
      And the bench waits the response time
      And the driver enters "CTCS-3" as the level
      Then the level is CTCS-3

    Scenario Outline: At CTCS-2 the choice is not taken in <mode>
      Given the train stands in CTCS-2 <mode>
      When the driver enters "CTCS-3" as the level
      Then the level stays CTCS-2
      When the driver presses the <key> key
      And the mode is SB
      And the driver enters "CTCS-3" as the level
      Then the level is CTCS-3

      Examples:
        | mode | key        |
        | SH   | shunting   |
        | CS   | cab signal |

    Scenario Outline: The choice is not taken on the move
      Given the train runs at 10 km/h in CTCS-3 <mode>
      When the driver enters "CTCS-2" as the level
      Then the level stays CTCS-3
      When the driver stops the train
      And the bench waits the response time
      And the driver enters "CTCS-2" as the level
      Then the level is CTCS-2

      Examples:
        | mode |
        | OS   |
        | CO   |
        | FS   |

    Scenario Outline: The choice is not taken in another mode
      Given the train stands in CTCS-3 <mode>
      When the driver enters "CTCS-2" as the level
      Then the level stays CTCS-3
      When the driver presses the <key> key
      Then the mode is <next mode>

      Examples:
        | mode | key                  | next mode |
        | SH   | shunting             | SB        |
        | TR   | trip acknowledgement | PT        |
        | PT   | on-sight             | OS        |

  @onboard:6.11.7
  Rule: The DMI's clock and the recorder's agree

    Scenario: An entry bears the time that the DMI shows, also after the clock is set
      Given the train stands in CTCS-3 SB
      When the direction handle is set to forward
      Then the recorder logs the cab signal change with the time on the DMI's clock
      When the driver enters "1800000000" as the clock
      And the bench waits the response time
      And the direction handle is set to neutral
      Then the recorder logs the cab signal change with the time on the DMI's clock

  @onboard:6.11.8
  Rule: The driver ID and the train data can be viewed at a standstill and on the move

    Scenario Outline: The view shows what was entered
      Given the train <motion> in CTCS-3 FS
      When the driver presses the view data key
      Then the data view shows the usual driver ID
      And the data view shows the usual train number
      And the data view shows the usual number of cars

      Examples:
        | motion          |
        | stands          |
        | runs at 80 km/h |

  @onboard:6.11.9 @needs:long-train
  Rule: On a train of 16 or 17 cars, the start of a mission offers that length, and confirming it enters it

    Scenario: The length is offered and confirmed
      Given the onboard has started up
      When the driver answers the DMI until it asks for the number of cars
      Then the DMI offers the usual number of cars
      When the driver enters the usual number of cars
      And the driver answers the DMI from now on
      Then the onboard sends the declared train data with the train number 1234 within the declared brake_test_s plus 60 s
