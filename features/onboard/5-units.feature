Feature: What each unit of the onboard does

  @onboard:5.2.2.1
  Rule: The odometry unit works out speed, distance and direction from the sensors, for the main control unit

    Scenario: The speed follows the train up and down, and the distance adds up
      Given the train runs at 40 km/h in CTCS-3 FS
      Then the speed shown is true to 2%
      When the driver brings the speed to 100 km/h
      Then the speed shown is true to 2%
      When the driver stops the train at 800 m beyond the next balise group
      Then the speed shown is true to 0 km/h
      And the reported position is true to 2% of the distance from the group at the last balise group

    Scenario: The direction of movement is reported
      Given the train stands in CTCS-3 OS
      When the driver brings the speed to 2 km/h backward
      And the bench waits the response time
      Then the reported position is true to 2% of the distance from the group at the last balise group

  @onboard:5.2.3.1
  Rule: The BTM receives and demodulates balises, and passes what they say to the main control unit

    Scenario Outline: A group is read at <speed> km/h
      Given the train runs at <speed> km/h in CTCS-3 FS
      When a balise group sends the plain text "Works ahead"
      Then the DMI shows the text "Works ahead"

      Examples:
        | speed |
        | 5     |

      @needs:train-for-300
      Examples: A train for 300 km/h
        | speed |
        | 294   |

      @needs:train-for-350
      Examples: A train for 350 km/h
        | speed |
        | 340   |

    Scenario: The first group after power-up is read
      Given the onboard has started up
      And the driver completes the start of mission
      And the onboard is led into CTCS-3 OS
      When the train passes the next balise group
      Then the onboard reports its position from the group at the last balise group

  @onboard:5.2.3.2
  Rule: The BTM watches its antenna all the time

    Scenario Outline: A fault of antenna <channel> is found with no balise near
      Given the train <moves> in CTCS-3 FS
      Then the DMI or the recorder does not report a fault of the balise antenna
      When channel <channel> of the balise antenna fails
      Then the DMI or the recorder reports a fault of the balise antenna

      Examples:
        | moves           | channel |
        | stands          | 1       |
        | runs at 60 km/h | 2       |

  @onboard:5.2.4.3
  Rule: The onboard watches all the time whether its mobile terminals are registered

    Scenario: The loss of the network and its return are both noticed
      Given the train runs at 30 km/h in CTCS-3 OS
      Then the DMI shows the network as registered
      When each terminal loses the network
      Then the DMI shows the network as not registered
      When each terminal finds the network
      Then the DMI shows the network as registered

    Scenario Outline: Each terminal is watched by itself
      Given the train stands in CTCS-3 OS
      When terminal <first> loses the network
      Then the DMI shows the network as registered for 2 s
      When terminal <second> loses the network
      Then the DMI shows the network as not registered

      Examples:
        | first | second |
        | 1     | 2      |
        | 2     | 1      |

  @onboard:5.2.5.1
  Rule: The TCR passes the carrier and the low frequency in the rails to the main control unit

    Scenario: A new low frequency changes the cab signal
      Given the train stands in CTCS-2 PS
      When the rails carry a low frequency of 13.6 Hz
      Then the DMI shows code LU as the cab signal within 3.5 s
      When the rails carry a low frequency of 16.9 Hz
      Then the DMI shows code U as the cab signal within 3.5 s

    Scenario: The carrier is passed on too, so that one that the balises did not announce is noticed
      Given the train runs at 30 km/h in CTCS-2 FS
      When the rails carry a carrier of 1700 Hz
      Then no brake stays applied for 6 s
      When the rails carry a carrier of 2300 Hz
      Then some brake is applied within 4.8 s plus the response time

  @onboard:5.2.5.2
  Rule: The TCR receives several carriers, and the driver or the balises choose the up or the down ones

    Scenario Outline: With the <group> carriers chosen by the driver, <own> Hz is received and <other> Hz is not
      Given the train stands in CTCS-2 SB
      When the driver enters "<group>" as the carrier group
      And the rails carry a carrier of <own> Hz
      And the rails carry code LU
      Then the DMI shows code LU as the cab signal within 3.5 s plus the response time
      When the rails carry a carrier of <other> Hz
      Then the DMI shows no code as the cab signal within 4.8 s plus the response time

      Examples:
        | group | own  | other |
        | down  | 1700 | 2000  |
        | down  | 2300 | 2600  |
        | up    | 2000 | 2300  |
        | up    | 2600 | 1700  |

    Scenario: The balises choose the up carriers, with no action by the driver
      Given the line has the up carriers from signal 2
      And the train runs at 80 km/h in CTCS-2 FS
      When the train runs to signal 2
      Then no brake stays applied for 8 s
      And the DMI shows code L5 as the cab signal

  @onboard:5.2.5.3
  Rule: The TCR should find a broken wire to its antenna

    Scenario Outline: A break at antenna <channel> is found
      Given the train runs at 30 km/h in CTCS-2 PS
      Then the DMI or the recorder does not report a fault of the TCR antenna
      When channel <channel> of the TCR antenna fails
      Then the DMI or the recorder reports a fault of the TCR antenna within 4.8 s plus the response time

      Examples:
        | channel |
        | 1       |
        | 2       |

  @onboard:5.2.6.1
  Rule: A juridical recorder keeps the onboard's data and its control actions

    Scenario: An order, and the mode and the brake that follow from it, are recorded
      Given the train runs at 60 km/h in CTCS-3 FS
      When the RBC sends an unconditional emergency stop
      Then the recorder logs the received message
      And the recorder logs the mode change
      And the recorder logs the brake command

  @onboard:5.3.1.1
  Rule: The DMI shows speed, distance, state and line conditions, warns by sound and light, and takes the driver's input

    Scenario: The picture follows the main control unit
      Given the gradient is -8 per mille
      And the train runs at 60 km/h in CTCS-3 FS
      When the RBC sends an MA to 2500 m ahead, a TSR of 80 km/h from 1500 m ahead to 1800 m ahead
      Then the DMI shows the train's speed
      And the mode is FS
      And the level is CTCS-3
      And the target is at the start of the TSR
      And the DMI shows a speed limit of 80 km/h within 1 s plus the response time
      And the DMI shows a gradient of -8 per mille within 1 s plus the response time

    Scenario: Overspeed is shown and heard
      Given the line speed is 60 km/h
      And the train runs at 58 km/h in CTCS-3 FS
      Then the overspeed light stays off
      And the overspeed sound stays off
      When the driver brings the indicated speed to 64 km/h
      Then the overspeed light is on
      And the overspeed sound is on

    Scenario: An entry and a key are taken
      Given the train stands in CTCS-3 SB
      When the driver enters "7654321" as the driver ID
      And the driver presses the view data key
      Then the data view shows "7654321" as the driver ID

  @onboard:5.3.1.2
  Rule: A DMI that loses its link to the main unit clears its picture

    Scenario Outline: Nothing of the last picture stays at <level>
      Given the train runs at 60 km/h in <level> FS
      Then the DMI shows the train's speed
      When both channels of the DMI fail
      Then the DMI is blank for 5 s

      Examples:
        | level  |
        | CTCS-3 |
        | CTCS-2 |

  @onboard:5.4.3
  Rule: The recorder may pass the onboard's information to the dynamic monitoring system as it happens

    Scenario: A trip is passed on at once
      Given the train runs at 60 km/h in CTCS-3 FS
      When the RBC sends an unconditional emergency stop
      Then the DMS receives an entry that the recorder logs within 2 times the response time
