Feature: What the DMI shows in each CTCS-2 mode

  @onboard:8.2.5
  Rule: Table 10: SB shows the speed, the mode, the level, the brake icon, the cab signal, texts and driver priority

    Scenario: The mode, the level, the priority and the cab signal in SB
      Given the onboard has started up
      And the driver completes the start of mission at CTCS-2
      And the driver enters "down" as the carrier group
      And the bench waits the response time
      Then the mode is SB within 3.5 s plus the response time
      And the level is CTCS-2
      And the DMI shows driver brake priority
      And the DMI shows code L5 as the cab signal

    Scenario: The brake icon and the reason for braking in SB
      Given the train stands in CTCS-2 SB
      Then the DMI shows the service brake icon
      When the direction handle is set to neutral
      And the train is pushed 6 m forward
      Then the DMI shows the emergency brake icon
      And the DMI reports standstill protection

    Scenario: The speed in SB
      Given the train stands in CTCS-2 SB
      Then the DMI shows the train's speed
      When the train is towed at 8 km/h
      Then the DMI shows the train's speed

  @onboard:8.3.7
  Rule: Table 12: PS adds the permitted speed and the overspeed alarm to what SB shows

    Scenario: The mode, the level, the priority and the cab signal in PS
      Given the onboard has started up
      And the driver completes the start of mission at CTCS-2
      And the driver enters "down" as the carrier group
      And the bench waits the response time
      When the driver presses the start key
      Then the mode is PS within 3.5 s plus the response time
      And the level is CTCS-2
      And the DMI shows driver brake priority
      And the DMI shows code L5 as the cab signal

    Scenario: The brake icon and the reason for braking in PS
      Given the train stands in CTCS-2 PS
      Then the DMI shows no brake icon
      When the direction handle is set to neutral
      And the train is pushed 6 m forward
      Then the DMI shows the emergency brake icon
      And the DMI reports roll-away protection

    Scenario: The speeds and the overspeed alarm in PS
      Given the train runs at 41 km/h in CTCS-2 PS
      Then the DMI shows the train's speed
      And the permitted speed is 45 km/h
      And the overspeed sound stays off
      When the driver brings the indicated speed to 48 km/h
      Then the overspeed sound is on

  @onboard:8.4.10
  Rule: Table 13: FS adds the target, the brake warning, the intervention speeds, the track ahead and spoken prompts

    Scenario: The mode, the level, the priority and the cab signal in FS
      Given the line is equipped for CTCS-2
      And the onboard has started up
      And the driver completes the start of mission at CTCS-2
      And the driver enters "down" as the carrier group
      And the bench waits the response time
      When the driver presses the start key
      And the train passes the next balise group
      Then the mode is FS within 3.5 s plus the response time
      And the level is CTCS-2
      And the DMI shows equipment brake priority
      And the DMI shows code L5 as the cab signal

    Scenario: The brake icon and the reason for braking in FS
      Given the train stands in CTCS-2 FS
      Then the DMI shows no brake icon
      When the direction handle is set to neutral
      And the train is pushed 6 m forward
      Then the DMI shows the emergency brake icon
      And the DMI reports roll-away protection

    Scenario: The speeds and the overspeed alarm in FS
      Given the line speed is 60 km/h
      And the train runs at 56 km/h in CTCS-2 FS
      Then the DMI shows the train's speed
      And the permitted speed is 60 km/h
      And the overspeed sound stays off
      When the driver brings the indicated speed to 63 km/h
      Then the overspeed sound is on

    Scenario: The curve to a signal at stop in FS
      Given the gradient is -4 per mille
      And the line is equipped for CTCS-2
      And the train runs at 40 km/h in CTCS-2 FS
      And the train runs to 300 m beyond signal 1
      When the cab signal changes to code HU
      Then the target is at signal 2
      And the DMI shows a braking start between 10 m ahead and signal 2
      And the DMI shows a gradient of -4 per mille
      And the brake warning stays off
      And the brake warning is on before the front passes signal 2

    Scenario: The limits and the intervention speeds in FS
      Given the line speed is 60 km/h
      And the train runs at 56 km/h in CTCS-2 FS
      Then the DMI shows a speed limit of 60 km/h
      When the driver brings the indicated speed to 63 km/h
      Then the SBI speed is 65 km/h
      And the EBI speed is 70 km/h

    Scenario: A neutral section ahead in FS
      Given the train runs at 30 km/h in CTCS-2 FS
      Then the DMI does not show a neutral section
      When a balise group sends a neutral section from 300 m ahead to 500 m ahead
      Then the DMI shows a neutral section at the start of the neutral section

    Scenario: The first lower limit ahead is the target
      Given the line is equipped for CTCS-2
      And the line speed is 120 km/h from signal 3
      And the train runs at 40 km/h in CTCS-2 FS
      Then the target speed is 120 km/h
      And the target is at signal 3
      And the DMI shows a speed limit of 120 km/h from signal 3

    Scenario: The spoken prompt before a neutral section in FS
      Given the train runs at 40 km/h in CTCS-2 FS
      When a balise group sends a neutral section from 200 m ahead to 400 m ahead
      Then the DMI plays the neutral section prompt before the front passes the start of the neutral section

    Scenario: A train that is received by a side route has driver priority
      Given signal 2 is clear for a side route
      And the train runs at 40 km/h in CTCS-2 FS
      Then the DMI shows equipment brake priority
      When the train runs to 100 m beyond signal 2
      Then the DMI shows driver brake priority

  @onboard:8.5.8
  Rule: Table 14: CO shows what PS does, the limits, neutral sections and its own prompt, and with a curve also the target and the gradient

    Scenario: The mode, the level, the priority and the cab signal in CO
      Given the onboard has started up
      And the driver completes the start of mission at CTCS-2
      And the driver enters "down" as the carrier group
      And the bench waits the response time
      When the driver presses the start key
      And the rails carry code HB
      Then the mode is CO within 3.5 s plus the response time
      And the level is CTCS-2
      And the DMI shows driver brake priority
      And the DMI shows code HB as the cab signal

    Scenario: The brake icon and the reason for braking in CO
      Given the train stands in CTCS-2 CO
      Then the DMI shows no brake icon
      When the direction handle is set to neutral
      And the train is pushed 6 m forward
      Then the DMI shows the emergency brake icon
      And the DMI reports roll-away protection

    Scenario: The speeds and the overspeed alarm in CO
      Given the train runs at 36 km/h in CTCS-2 CO
      Then the DMI shows the train's speed
      And the permitted speed is 40 km/h
      And the overspeed sound stays off
      When the driver brings the indicated speed to 43 km/h
      Then the overspeed sound is on

    Scenario: The curve to a signal at stop in CO
      Given the gradient is -4 per mille
      And the line is equipped for CTCS-2
      And the train runs at 36 km/h in CTCS-2 CO
      And the train runs to 300 m beyond signal 1
      When the cab signal changes to code HU
      Then the target is at signal 2
      And the DMI shows a braking start between 10 m ahead and signal 2
      And the DMI shows a gradient of -4 per mille
      And the brake warning stays off
      And the brake warning is on before the front passes signal 2

    Scenario: The limits and the intervention speeds in CO
      Given the line is equipped for CTCS-2
      And the train runs at 36 km/h in CTCS-2 CO
      When the cab signal changes to code HU
      Then the DMI shows a speed limit of 40 km/h
      When the driver brings the indicated speed to 43 km/h
      Then the SBI speed is 45 km/h
      And the EBI speed is 50 km/h

    Scenario: A neutral section ahead in CO
      Given the train runs at 30 km/h in CTCS-2 CO
      Then the DMI does not show a neutral section
      When a balise group sends a neutral section from 300 m ahead to 500 m ahead
      Then the DMI shows a neutral section at the start of the neutral section

    Scenario: The spoken prompt in CO
      Given the train runs at 35 km/h in CTCS-2 CO
      Then the DMI plays the call-on vigilance prompt before the front passes 260 m ahead

  @onboard:8.6.8
  Rule: Table 15: OS shows what PS does, and speaks its own prompt

    Scenario: The mode, the level, the priority and the cab signal in OS
      Given the rails carry code HU
      And the onboard has started up
      And the driver completes the start of mission at CTCS-2
      And the driver enters "down" as the carrier group
      And the bench waits the response time
      When the driver presses the on-sight key
      Then the mode is OS within 3.5 s plus the response time
      And the level is CTCS-2
      And the DMI shows driver brake priority
      And the DMI shows code HU as the cab signal

    Scenario: The brake icon and the reason for braking in OS
      Given the train stands in CTCS-2 OS
      Then the DMI shows no brake icon
      When the direction handle is set to neutral
      And the train is pushed 6 m forward
      Then the DMI shows the emergency brake icon
      And the DMI reports roll-away protection

    Scenario: The speeds and the overspeed alarm in OS
      Given the train runs at 36 km/h in CTCS-2 OS
      Then the DMI shows the train's speed
      And the permitted speed is 40 km/h
      And the overspeed sound stays off
      When the driver brings the indicated speed to 43 km/h
      Then the overspeed sound is on

    Scenario: The spoken prompt in OS
      Given the train runs at 35 km/h in CTCS-2 OS
      Then the DMI plays the vigilance prompt before the front passes 260 m ahead

  @onboard:8.7.9
  Rule: Table 16: SH shows what PS does

    Scenario: The mode, the level, the priority and the cab signal in SH
      Given the onboard has started up
      And the driver completes the start of mission at CTCS-2
      And the driver enters "down" as the carrier group
      And the bench waits the response time
      When the driver presses the shunting key
      Then the mode is SH within 3.5 s plus the response time
      And the level is CTCS-2
      And the DMI shows driver brake priority
      And the DMI shows code L5 as the cab signal

    Scenario: The brake icon and the reason for braking in SH
      Given the train stands in CTCS-2 SH
      Then the DMI shows no brake icon
      When the direction handle is set to neutral
      And the train is pushed 6 m forward
      Then the DMI shows the emergency brake icon
      And the DMI reports roll-away protection

    Scenario: The speeds and the overspeed alarm in SH
      Given the train runs at 36 km/h in CTCS-2 SH
      Then the DMI shows the train's speed
      And the permitted speed is 40 km/h
      And the overspeed sound stays off
      When the driver brings the indicated speed to 43 km/h
      Then the overspeed sound is on

  @onboard:8.8.9
  Rule: Table 18: CS shows what PS does

    Scenario: The mode, the level, the priority and the cab signal in CS
      Given the onboard has started up
      And the driver completes the start of mission at CTCS-2
      And the driver enters "down" as the carrier group
      And the bench waits the response time
      When the driver presses the cab signal key
      Then the mode is CS within 3.5 s plus the response time
      And the level is CTCS-2
      And the DMI shows driver brake priority
      And the DMI shows code L5 as the cab signal

    Scenario: The brake icon and the reason for braking in CS
      Given the train stands in CTCS-2 CS
      Then the DMI shows no brake icon
      When the direction handle is set to neutral
      And the train is pushed 6 m forward
      Then the DMI shows the emergency brake icon
      And the DMI reports roll-away protection

    Scenario: The speeds and the overspeed alarm in CS
      Given the train runs at 76 km/h in CTCS-2 CS
      Then the DMI shows the train's speed
      And the permitted speed is 80 km/h
      And the overspeed sound stays off
      When the driver brings the indicated speed to 83 km/h
      Then the overspeed sound is on

  @onboard:8.9.4
  Rule: In SL the DMI says that the onboard sleeps

    Scenario: The mode is shown
      Given the train stands in CTCS-2 SB
      When the cab is closed
      And the sleep signal is given
      Then the mode is SL for 2 s

  @onboard:8.10.8
  Rule: In IS the DMI shows nothing

    Scenario: The picture goes, and stays away while the train runs
      Given the train stands in CTCS-2 FS
      When the isolation switch is set to isolate
      Then the DMI is blank
      When the driver aims for 30 km/h
      Then the DMI stays blank for 5 s
