Feature: Standstill, roll-away and reverse protection

  The 5 m are probed half a metre to either side, each from a fresh start.

  @onboard:6.10.1 @onboard:7.2.1 @onboard:7.2.2.3
  Rule: In SB, a train that moves more than 5 m either way gets the emergency brake

    Scenario Outline: Moving 4.5 m <way> in SB is let pass
      Given the train stands in CTCS-3 SB
      And the direction handle is set to <way>
      When the train is pushed 4.5 m <way>
      Then the emergency brake stays released
      When the train is pushed 6 m <way>
      Then the emergency brake is applied

      Examples:
        | way      |
        | forward  |
        | backward |

    Scenario Outline: Moving 5.5 m <way> in SB brings the emergency brake
      Given the train stands in CTCS-3 SB
      And the direction handle is set to <handle>
      And the emergency brake is released
      When the train is pushed 5.5 m <way>
      Then the emergency brake is applied

      Examples:
        | way      | handle   |
        | forward  | forward  |
        | forward  | neutral  |
        | backward | backward |

  @onboard:6.10.2
  Rule: A train that moves more than 5 m against its direction handle gets the emergency brake, and the driver is told why

    Scenario Outline: Rolling 4.5 m in <mode> is let pass
      Given the train stands in CTCS-3 <mode>
      And the direction handle is set to neutral
      When the train is pushed 4.5 m forward
      Then the emergency brake stays released
      When the train is pushed 6 m forward
      Then the emergency brake is applied

      @onboard:7.3.2.8
      Examples:
        | mode |
        | OS   |

      @onboard:7.4.2.8
      Examples:
        | mode |
        | CO   |

      @onboard:7.5.2.10
      Examples:
        | mode |
        | FS   |

      @onboard:7.6.2.4
      Examples:
        | mode |
        | SH   |

      @onboard:7.10.2.3
      Examples:
        | mode |
        | PT   |

    Scenario Outline: Rolling 5.5 m forward in <mode> with the handle at <handle> is roll-away
      Given the train stands in CTCS-3 <mode>
      And the direction handle is set to <handle>
      And the emergency brake is released
      When the train is pushed 5.5 m forward
      Then the emergency brake is applied
      And the DMI reports roll-away protection

      @onboard:7.3.2.8
      Examples:
        | mode | handle  |
        | OS   | neutral |

      @onboard:7.4.2.8
      Examples:
        | mode | handle  |
        | CO   | neutral |

      @onboard:7.5.2.10
      Examples:
        | mode | handle   |
        | FS   | neutral  |
        | FS   | backward |

      @onboard:7.6.2.4
      Examples:
        | mode | handle  |
        | SH   | neutral |

      @onboard:7.10.2.3
      Examples:
        | mode | handle  |
        | PT   | neutral |

    @onboard:7.5.2.10
    Scenario Outline: Rolling 5.5 m backward with the handle at <handle> brings the emergency brake
      Given the train stands in CTCS-3 FS
      And the direction handle is set to <handle>
      And the emergency brake is released
      When the train is pushed 5.5 m backward
      Then the emergency brake is applied

      Examples:
        | handle  |
        | forward |
        | neutral |

    @onboard:7.5.2.10
    Scenario: Moving the way of the handle is no roll-away
      Given the train stands in CTCS-3 FS
      And the direction handle is set to forward
      When the train is pushed 15 m forward
      Then the emergency brake stays released
      When the direction handle is set to neutral
      And the train is pushed 5.5 m forward
      Then the emergency brake is applied

  @onboard:6.10.3
  Rule: A train that moves more than 5 m against its permitted direction gets the emergency brake, and the driver is told why

    Scenario Outline: Reversing 4.5 m in <mode> is let pass
      Given the train stands in CTCS-3 <mode>
      And the direction handle is set to backward
      When the train is pushed 4.5 m backward
      Then the emergency brake stays released
      When the train is pushed 6 m backward
      Then the emergency brake is applied

      @onboard:7.3.2.9
      Examples:
        | mode |
        | OS   |

      @onboard:7.4.2.9
      Examples:
        | mode |
        | CO   |

      @onboard:7.5.2.11
      Examples:
        | mode |
        | FS   |

      @onboard:7.6.2.5
      Examples:
        | mode |
        | SH   |

    Scenario Outline: Reversing 5.5 m in <mode> is stopped, although the handle agrees
      Given the train stands in CTCS-3 <mode>
      And the direction handle is set to backward
      And the emergency brake is released
      When the train is pushed 5.5 m backward
      Then the emergency brake is applied
      And the DMI reports reverse protection

      @onboard:7.3.2.9
      Examples:
        | mode |
        | OS   |

      @onboard:7.4.2.9
      Examples:
        | mode |
        | CO   |

      @onboard:7.5.2.11
      Examples:
        | mode |
        | FS   |

      @onboard:7.6.2.5
      Examples:
        | mode |
        | SH   |

      @onboard:7.10.2.4
      Examples:
        | mode |
        | PT   |

    @onboard:7.5.2.11
    Scenario: The permitted direction does not depend on how the balise groups lie
      Given the train heads in the reverse direction of the balise groups
      And the train stands in CTCS-3 FS
      When the train is pushed 10 m forward
      Then the emergency brake stays released
      When the direction handle is set to backward
      And the train is pushed 5.5 m backward
      Then the emergency brake is applied
      And the DMI reports reverse protection

    Scenario Outline: The distance that a train may go back after a trip does not apply in <mode>
      Given the train stands in CTCS-3 <mode>
      And the RBC sends national values with D_NVPOTRP = 200 m, asking for an acknowledgement
      And the onboard acknowledges that message
      And the direction handle is set to backward
      And the emergency brake stays released
      When the train is pushed 5.5 m backward
      Then the emergency brake is applied
      And the DMI reports reverse protection

      @onboard:7.3.2.9
      Examples:
        | mode |
        | OS   |

      @onboard:7.5.2.11
      Examples:
        | mode |
        | FS   |
