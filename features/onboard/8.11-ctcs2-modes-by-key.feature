Feature: Figure 22: the CTCS-2 modes that the driver selects

  @onboard:8.11 @onboard:8.1.b @onboard:8.2.3.1 @onboard:8.3.2.1
  Rule: Condition 1: at standstill the start key leads from SB to PS

    Scenario: SB lasts until the key is pressed
      Given the train stands in CTCS-2 SB
      Then the mode stays SB for 3 s
      When the driver presses the start key
      Then the mode is PS

    Scenario: In SB the start key counts only once the train stands
      Given the train stands in CTCS-2 SB
      And the train is towed at 5 km/h
      When the driver presses the start key
      Then the mode stays SB
      When the towing ends
      And the bench waits the response time
      And the driver presses the release key
      Then the mode stays SB
      When the driver presses the start key
      Then the mode is PS

  @onboard:8.11
  Rule: The start key leads nowhere from any other mode

    Scenario Outline: The start key is ignored in <mode>, where the <key> key works
      Given the train stands in CTCS-2 <mode>
      When the driver presses the start key
      Then the mode stays <mode>
      When the driver presses the <key> key
      Then the mode is <next>

      Examples:
        | mode | key        | next |
        | FS   | shunting   | SH   |
        | CO   | shunting   | SH   |
        | OS   | shunting   | SH   |
        | SH   | shunting   | SB   |
        | CS   | cab signal | SB   |

  @onboard:8.11
  Rule: Condition 2: under HU, H or no code, and at standstill, the on-sight key leads from SB, PS, FS or CO to OS

    @onboard:8.6.2.a @onboard:8.6.2.c @onboard:8.6.2.d
    Scenario Outline: From <mode> it takes both <code> and the key
      Given the train stands in CTCS-2 <mode>
      When the driver presses the on-sight key
      Then the mode stays <mode>
      When the cab signal changes to <code>
      Then the mode stays <mode>
      When the driver presses the on-sight key
      Then the mode is OS

      @onboard:8.1.e @onboard:8.2.3.2
      Examples:
        | mode | code    |
        | SB   | code HU |
        | SB   | code H  |
        | SB   | no code |

      @onboard:8.3.3.5
      Examples:
        | mode | code    |
        | PS   | code HU |
        | PS   | code H  |
        | PS   | no code |

      @onboard:8.4.3.6
      Examples:
        | mode | code    |
        | FS   | code HU |
        | FS   | code H  |
        | FS   | no code |

      @onboard:8.5.3.5
      Examples:
        | mode | code    |
        | CO   | code HU |
        | CO   | code H  |
        | CO   | no code |

    @onboard:8.6.2.b
    Scenario Outline: From <mode> it takes a standstill
      Given the train runs at 38 km/h in CTCS-2 <mode>
      And the cab signal changes to code HU
      When the driver presses the on-sight key
      Then the mode stays <mode>
      When the driver stops the train
      And the bench waits the response time
      And the driver presses the on-sight key
      Then the mode is OS

      @onboard:8.3.3.5
      Examples:
        | mode |
        | PS   |

      @onboard:8.4.3.6
      Examples:
        | mode |
        | FS   |

      @onboard:8.5.3.5
      Examples:
        | mode |
        | CO   |

    @onboard:8.6.2.d
    Scenario Outline: From <mode> the way to OS leads through SB
      Given the rails carry code HU
      And the train stands in CTCS-2 <mode>
      When the driver presses the on-sight key
      Then the mode stays <mode>
      When the driver presses the <key> key
      And the mode is SB
      And the driver presses the on-sight key
      Then the mode is OS

      Examples:
        | mode | key        |
        | SH   | shunting   |
        | CS   | cab signal |

    @onboard:8.2.3.2 @onboard:8.6.2.b
    Scenario: In SB the on-sight key counts only once the train stands
      Given the train stands in CTCS-2 SB
      And the cab signal changes to code HU
      And the train is towed at 5 km/h
      When the driver presses the on-sight key
      Then the mode stays SB
      When the towing ends
      And the bench waits the response time
      And the driver presses the release key
      Then the mode stays SB
      When the driver presses the on-sight key
      Then the mode is OS

  @onboard:8.11 @onboard:8.7.2
  Rule: Condition 3: at standstill the shunting key leads to SH from every mode but CS, SL and IS

    @onboard:8.1.f @onboard:8.2.3.4
    Scenario: From SB to SH
      Given the train stands in CTCS-2 SB
      When the driver presses the shunting key
      Then the mode is SH

    Scenario Outline: From <mode> to SH, but not while the train moves
      Given the train runs at 15 km/h in CTCS-2 <mode>
      When the driver presses the shunting key
      Then the mode stays <mode>
      When the driver stops the train
      And the bench waits the response time
      Then the mode stays <mode>
      When the driver presses the shunting key
      Then the mode is SH

      @onboard:8.3.3.7
      Examples:
        | mode |
        | PS   |

      @onboard:8.4.3.8
      Examples:
        | mode |
        | FS   |

      @onboard:8.5.3.7
      Examples:
        | mode |
        | CO   |

      @onboard:8.6.3.7
      Examples:
        | mode |
        | OS   |

    Scenario: From CS the way to SH leads through SB
      Given the train stands in CTCS-2 CS
      When the driver presses the shunting key
      Then the mode stays CS
      When the driver presses the cab signal key
      And the mode is SB
      And the driver presses the shunting key
      Then the mode is SH

    Scenario: The shunting key does not wake SL
      Given the train stands in CTCS-2 SL
      When the driver presses the shunting key
      Then the mode stays SL
      When the cab is opened
      Then the mode is SB

    @onboard:8.2.3.4
    Scenario: In SB the shunting key counts only once the train stands
      Given the train stands in CTCS-2 SB
      And the train is towed at 5 km/h
      When the driver presses the shunting key
      Then the mode stays SB
      When the towing ends
      And the bench waits the response time
      And the driver presses the release key
      Then the mode stays SB
      When the driver presses the shunting key
      Then the mode is SH

  @onboard:8.11 @onboard:8.8.2
  Rule: Condition 4: at standstill the cab signal key leads to CS from every mode but SH, SL and IS

    @onboard:8.1.g @onboard:8.2.3.3
    Scenario: From SB to CS
      Given the train stands in CTCS-2 SB
      When the driver presses the cab signal key
      Then the mode is CS

    Scenario Outline: From <mode> to CS, but not while the train moves
      Given the train runs at 15 km/h in CTCS-2 <mode>
      When the driver presses the cab signal key
      Then the mode stays <mode>
      When the driver stops the train
      And the bench waits the response time
      Then the mode stays <mode>
      When the driver presses the cab signal key
      Then the mode is CS

      @onboard:8.3.3.6
      Examples:
        | mode |
        | PS   |

      @onboard:8.4.3.7
      Examples:
        | mode |
        | FS   |

      @onboard:8.5.3.6
      Examples:
        | mode |
        | CO   |

      @onboard:8.6.3.6
      Examples:
        | mode |
        | OS   |

    Scenario: From SH the way to CS leads through SB
      Given the train stands in CTCS-2 SH
      When the driver presses the cab signal key
      Then the mode stays SH
      When the driver presses the shunting key
      And the mode is SB
      And the driver presses the cab signal key
      Then the mode is CS

    Scenario: The cab signal key does not wake SL
      Given the train stands in CTCS-2 SL
      When the driver presses the cab signal key
      Then the mode stays SL
      When the cab is opened
      Then the mode is SB

    @onboard:8.2.3.3
    Scenario: In SB the cab signal key counts only once the train stands
      Given the train stands in CTCS-2 SB
      And the train is towed at 5 km/h
      When the driver presses the cab signal key
      Then the mode stays SB
      When the towing ends
      And the bench waits the response time
      And the driver presses the release key
      Then the mode stays SB
      When the driver presses the cab signal key
      Then the mode is CS
