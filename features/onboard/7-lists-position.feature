Feature: The modes' lists: the position and the last eight LRBGs

  Rule: The position stays in use on entering SB, OS, CO, FS, SH, SL, TR and PT

    Scenario Outline: The report of the new mode places the train
      Given the train stands in CTCS-3 <from>
      And the driver stops the train at 80 m ahead
      When the journey goes on to CTCS-3 <mode>
      Then the onboard reports where the train stands in mode <mode>

      @onboard:7.3.6.2.g
      Examples:
        | from | mode |
        | FS   | OS   |

      @onboard:7.4.6.q
      Examples:
        | from | mode |
        | FS   | CO   |

      @onboard:7.5.6.2.r
      Examples:
        | from | mode |
        | CO   | FS   |

      @onboard:7.6.6.2.d
      Examples:
        | from | mode |
        | FS   | SH   |

      @onboard:7.9.6.2.k
      Examples:
        | from | mode |
        | FS   | TR   |

      @onboard:7.10.6.r
      Examples:
        | from | mode |
        | FS   | PT   |

    Scenario Outline: The next start of mission places the train
      Given the train stands in CTCS-3 FS
      And the driver stops the train at 80 m ahead
      And the journey goes on to CTCS-3 <mode>
      And the journey goes on to CTCS-3 SB
      When the driver completes the start of mission
      Then the onboard reports where the train stands in mode SB

      @onboard:7.2.6.2.e
      Examples:
        | mode |
        | SB   |

      @onboard:7.7.6.2.e
      Examples:
        | mode |
        | SL   |

  Rule: The last eight LRBGs stay in use on entering SB, OS, CO, FS, SH, SL, TR and PT

    Scenario Outline: A message that counts from the oldest of them is still taken
      Given the train runs at 30 km/h in CTCS-3 <from>
      And the train passes 7 added linked balise groups
      And the driver stops the train
      When the journey goes on to CTCS-3 <mode>
      And the journey goes on to CTCS-3 <shown in>
      And the RBC sends the plain text "Old group", counted from the oldest of the last 8 LRBGs
      Then the DMI shows the text "Old group"

      @onboard:7.2.6.2.i
      Examples:
        | from | mode | shown in |
        | FS   | SB   | OS       |

      @onboard:7.3.6.2.n
      Examples:
        | from | mode | shown in |
        | FS   | OS   | OS       |

      @onboard:7.4.6.x
      Examples:
        | from | mode | shown in |
        | FS   | CO   | CO       |

      @onboard:7.5.6.2.y
      Examples:
        | from | mode | shown in |
        | CO   | FS   | FS       |

      @onboard:7.6.6.2.j
      Examples:
        | from | mode | shown in |
        | FS   | SH   | OS       |

      @onboard:7.7.6.2.j
      Examples:
        | from | mode | shown in |
        | FS   | SL   | OS       |

      @onboard:7.9.6.2.r
      Examples:
        | from | mode | shown in |
        | FS   | TR   | OS       |

      @onboard:7.10.6.y
      Examples:
        | from | mode | shown in |
        | FS   | PT   | OS       |
