Feature: The modes' lists: national values

  The values sent lower the ceilings of OS, CO and SH from 40 to 25 km/h. The permitted speed shows which are in use.

  Rule: SB, OS, CO, FS, TR and PT accept national values from the supervising RBC, PT once the trip exit is acknowledged

    Scenario Outline: The new ceiling applies
      Given the train stands in CTCS-3 <mode>
      When the RBC sends national values with V_NVSTFF = 25 km/h and V_NVONSIGHT = 25 km/h
      And the journey goes on to CTCS-3 <shown in>
      Then the permitted speed is 25 km/h

      @onboard:7.2.5.2.a
      Examples:
        | mode | shown in |
        | SB   | OS       |

      @onboard:7.3.5.2.a
      Examples:
        | mode | shown in |
        | OS   | OS       |

      @onboard:7.4.5.2.a
      Examples:
        | mode | shown in |
        | CO   | CO       |

      @onboard:7.5.5.2.a
      Examples:
        | mode | shown in |
        | FS   | OS       |

      @onboard:7.9.5.2.a
      Examples:
        | mode | shown in |
        | TR   | OS       |

      @onboard:7.10.5.3.a
      Examples:
        | mode | shown in |
        | PT   | OS       |

    @onboard:7.10.5.3.a
    Scenario: Values that come before the trip exit acknowledgement are not used
      Given the train stands in CTCS-3 FS
      And the onboard is left waiting for a trip exit acknowledgement
      When the RBC sends national values with V_NVSTFF = 25 km/h
      And the bench waits the response time
      And the RBC sends a trip exit acknowledgement
      And the journey goes on to CTCS-3 OS
      Then the permitted speed is 40 km/h for 2 s
      When the RBC sends national values with V_NVSTFF = 25 km/h
      Then the permitted speed is 25 km/h

  Rule: National values stay in use on entering SB, OS, CO, FS, SH, SL, TR and PT

    Scenario Outline: The ceiling that was sent before still applies
      Given the train stands in CTCS-3 <from>
      And the RBC sends national values with V_NVSTFF = 25 km/h and V_NVONSIGHT = 25 km/h and V_NVSHUNT = 25 km/h
      When the journey goes on to CTCS-3 <mode>
      And the journey goes on to CTCS-3 <shown in>
      Then the permitted speed is 25 km/h for 2 s

      @onboard:7.2.6.2.a
      Examples:
        | from | mode | shown in |
        | FS   | SB   | OS       |

      @onboard:7.3.6.2.a
      Examples:
        | from | mode | shown in |
        | FS   | OS   | OS       |

      @onboard:7.4.6.a
      Examples:
        | from | mode | shown in |
        | FS   | CO   | CO       |

      @onboard:7.5.6.2.a
      Examples:
        | from | mode | shown in |
        | CO   | FS   | OS       |

      @onboard:7.6.6.2.a
      Examples:
        | from | mode | shown in |
        | FS   | SH   | SH       |

      @onboard:7.7.6.2.a
      Examples:
        | from | mode | shown in |
        | FS   | SL   | OS       |

      @onboard:7.9.6.2.a
      Examples:
        | from | mode | shown in |
        | FS   | TR   | OS       |

      @onboard:7.10.6.a
      Examples:
        | from | mode | shown in |
        | FS   | PT   | OS       |
