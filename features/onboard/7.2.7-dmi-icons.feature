Feature: Tables 1 to 7: the rows that the modes share

  The row for the mode itself is with the scenarios of 7.1.

  Rule: The DMI shows the actual speed

    Scenario Outline: The dial follows the train in <mode>
      Given the train stands in CTCS-3 <mode>
      Then the DMI shows the train's speed
      When the driver brings the speed to 30 km/h
      Then the DMI shows the train's speed

      @onboard:7.3.7
      Examples:
        | mode |
        | OS   |

      @onboard:7.4.7
      Examples:
        | mode |
        | CO   |

      @onboard:7.5.7
      Examples:
        | mode |
        | FS   |

      @onboard:7.6.7
      Examples:
        | mode |
        | SH   |

    Scenario Outline: The dial follows a towed train in <mode>
      Given the train stands in CTCS-3 <mode>
      And the RBC sends national values with D_NVROLL = 200 m
      Then the DMI shows the train's speed
      When the train is towed at 8 km/h
      Then the DMI shows the train's speed

      @onboard:7.2.7
      Examples:
        | mode |
        | SB   |

      @onboard:7.9.7
      Examples:
        | mode |
        | TR   |

      @onboard:7.10.7
      Examples:
        | mode |
        | PT   |

  Rule: The DMI shows the level, the brake priority and the cab signal

    Scenario Outline: In <mode> it shows CTCS-3, <priority> priority and the code in the rails
      Given the train stands in CTCS-3 <mode>
      Then the level is CTCS-3
      And the DMI shows <priority> brake priority
      And the DMI shows code L5 as the cab signal
      When the rails carry code L
      Then the DMI shows code L as the cab signal within 3.5 s plus the response time

      @onboard:7.2.7
      Examples:
        | mode | priority |
        | SB   | driver   |

      @onboard:7.3.7
      Examples:
        | mode | priority |
        | OS   | driver   |

      @onboard:7.4.7
      Examples:
        | mode | priority |
        | CO   | driver   |

      @onboard:7.5.7
      Examples:
        | mode | priority  |
        | FS   | equipment |

      @onboard:7.6.7
      Examples:
        | mode | priority |
        | SH   | driver   |

      @onboard:7.9.7
      Examples:
        | mode | priority |
        | TR   | driver   |

      @onboard:7.10.7
      Examples:
        | mode | priority |
        | PT   | driver   |

  Rule: The DMI shows the state of the radio network and of the connection to the RBC

    Scenario Outline: In <mode> both icons follow a loss of the network
      Given the train stands in CTCS-3 <mode>
      Then the DMI shows the network as registered
      And the DMI shows the RBC as connected
      When each terminal loses the network
      Then the DMI shows the network as not registered
      And the DMI shows the RBC as not connected

      @onboard:7.2.7
      Examples:
        | mode |
        | SB   |

      @onboard:7.3.7
      Examples:
        | mode |
        | OS   |

      @onboard:7.4.7
      Examples:
        | mode |
        | CO   |

      @onboard:7.5.7
      Examples:
        | mode |
        | FS   |

      @onboard:7.9.7
      Examples:
        | mode |
        | TR   |

      @onboard:7.10.7
      Examples:
        | mode |
        | PT   |

    @onboard:7.6.7
    Scenario: In SH the icons follow the end of the session and a loss of the network
      Given the RBC does not answer an end of mission
      And the train stands in CTCS-3 SH
      Then the DMI shows the RBC as connected
      When the RBC sends an order to end the session with the RBC
      Then the DMI shows the RBC as not connected within 2 times the response time plus 1 s
      And the DMI shows the network as registered
      When each terminal loses the network
      Then the DMI shows the network as not registered

  Rule: The DMI shows an icon while a brake is commanded

    Scenario Outline: In <mode> the icon comes with the emergency brake
      Given the train stands in CTCS-3 <mode>
      And no brake is applied
      Then the DMI shows no brake icon
      When the train is pushed 6 m backward
      And the emergency brake is applied
      Then the DMI shows the emergency brake icon

      @onboard:7.2.7
      Examples:
        | mode |
        | SB   |

      @onboard:7.3.7
      Examples:
        | mode |
        | OS   |

      @onboard:7.4.7
      Examples:
        | mode |
        | CO   |

      @onboard:7.5.7
      Examples:
        | mode |
        | FS   |

      @onboard:7.6.7
      Examples:
        | mode |
        | SH   |

      @onboard:7.10.7
      Examples:
        | mode |
        | PT   |

    @onboard:7.9.7
    Scenario: In TR the emergency brake icon stays
      Given the train runs at 30 km/h in CTCS-3 TR
      Then the DMI shows the emergency brake icon until the train stands
      And the DMI shows the emergency brake icon for 3 s

  Rule: The DMI shows texts

    Scenario Outline: In <mode> it shows a text from the RBC
      Given the train stands in CTCS-3 <mode>
      Then the DMI does not show the text "Men on the line"
      When the RBC sends the plain text "Men on the line"
      Then the DMI shows the text "Men on the line"

      @onboard:7.2.7
      Examples:
        | mode |
        | SB   |

      @onboard:7.3.7
      Examples:
        | mode |
        | OS   |

      @onboard:7.4.7
      Examples:
        | mode |
        | CO   |

      @onboard:7.5.7
      Examples:
        | mode |
        | FS   |

    @onboard:7.9.7
    Scenario: In TR it shows the balise fault that tripped the train
      Given the train runs at 30 km/h in CTCS-3 FS
      Then the DMI does not report an incompatible balise version
      When a balise group sends nothing special, in language version 3.0
      Then the DMI reports an incompatible balise version for 3 s
      And the mode stays TR

    Scenario Outline: In <mode> it shows why the onboard brakes
      Given the train stands in CTCS-3 <mode>
      And the direction handle is set to backward
      Then the DMI does not report <reason>
      When the train is pushed 6 m backward
      Then the DMI reports <reason>

      @onboard:7.2.7
      Examples:
        | mode | reason                |
        | SB   | standstill protection |

      @onboard:7.3.7
      Examples:
        | mode | reason             |
        | OS   | reverse protection |

      @onboard:7.4.7
      Examples:
        | mode | reason             |
        | CO   | reverse protection |

      @onboard:7.5.7
      Examples:
        | mode | reason             |
        | FS   | reverse protection |

      @onboard:7.6.7
      Examples:
        | mode | reason             |
        | SH   | reverse protection |
