Feature: The modes' lists: accepting gradients and a speed profile

  Each is sent alone. The MA that follows brings only the other, so it shows what the onboard has taken: with nothing
  stored the MA is rejected, and CO and FS go on with the level track and the 350 km/h that they had.

  Rule: SB, OS, CO, FS and PT accept gradients from the supervising RBC once the train data, and in PT the trip exit, is acknowledged

    Scenario Outline: The gradients are used with the next MA
      Given the train stands in CTCS-3 <mode>
      And the gradient is 5 per mille
      When the RBC sends gradients
      And the bench waits the response time
      And the RBC sends a bare MA, a speed profile
      Then the mode is FS
      And the DMI shows a gradient of 5 per mille

      @onboard:7.2.5.2.d
      Examples:
        | mode |
        | SB   |

      @onboard:7.3.5.3.d
      Examples:
        | mode |
        | OS   |

      @onboard:7.4.5.3.d
      Examples:
        | mode |
        | CO   |

      @onboard:7.5.5.3.d
      Examples:
        | mode |
        | FS   |

      @onboard:7.10.5.4.i
      Examples:
        | mode |
        | PT   |

    Scenario Outline: Gradients that come before the acknowledgement are rejected
      Given the train stands in CTCS-3 <mode>
      And the onboard is left waiting for a <awaited> acknowledgement
      And the gradient is 5 per mille
      When the RBC sends gradients
      And the bench waits the response time
      And the RBC sends a <awaited> acknowledgement
      And the bench waits the response time
      And the RBC sends a bare MA, a speed profile
      Then <outcome> for 2 s
      When the RBC sends an MA
      Then the mode is FS
      And the DMI shows a gradient of 5 per mille

      @onboard:7.2.5.3.c
      Examples:
        | mode | awaited    | outcome           |
        | SB   | train data | the mode stays SB |

      @onboard:7.3.5.3.d
      Examples:
        | mode | awaited    | outcome           |
        | OS   | train data | the mode stays OS |

      @onboard:7.4.5.3.d
      Examples:
        | mode | awaited    | outcome                                 |
        | CO   | train data | the DMI shows a gradient of 0 per mille |

      @onboard:7.5.5.3.d
      Examples:
        | mode | awaited    | outcome                                 |
        | FS   | train data | the DMI shows a gradient of 0 per mille |

      @onboard:7.10.5.4.i
      Examples:
        | mode | awaited    | outcome           |
        | PT   | train data | the mode stays PT |
        | PT   | trip exit  | the mode stays PT |

  Rule: SB, OS, CO, FS and PT accept a speed profile from the supervising RBC once the train data, and in PT the trip exit, is acknowledged

    Scenario Outline: The speed profile is used with the next MA
      Given the train stands in CTCS-3 <mode>
      And the line speed is 25 km/h
      When the RBC sends a speed profile
      And the bench waits the response time
      And the RBC sends a bare MA, gradients
      Then the mode is FS
      And the permitted speed is 25 km/h

      @onboard:7.2.5.2.e
      Examples:
        | mode |
        | SB   |

      @onboard:7.3.5.3.e
      Examples:
        | mode |
        | OS   |

      @onboard:7.4.5.3.e
      Examples:
        | mode |
        | CO   |

      @onboard:7.5.5.3.e
      Examples:
        | mode |
        | FS   |

      @onboard:7.10.5.4.j
      Examples:
        | mode |
        | PT   |

    Scenario Outline: A speed profile that comes before the acknowledgement is rejected
      Given the train stands in CTCS-3 <mode>
      And the onboard is left waiting for a <awaited> acknowledgement
      And the line speed is 25 km/h
      When the RBC sends a speed profile
      And the bench waits the response time
      And the RBC sends a <awaited> acknowledgement
      And the bench waits the response time
      And the RBC sends a bare MA, gradients
      Then <outcome> for 2 s
      When the RBC sends an MA
      Then the mode is FS
      And the permitted speed is 25 km/h

      @onboard:7.2.5.3.d
      Examples:
        | mode | awaited    | outcome           |
        | SB   | train data | the mode stays SB |

      @onboard:7.3.5.3.e
      Examples:
        | mode | awaited    | outcome           |
        | OS   | train data | the mode stays OS |

      @onboard:7.4.5.3.e
      Examples:
        | mode | awaited    | outcome                                 |
        | CO   | train data | the permitted speed stays above 30 km/h |

      @onboard:7.5.5.3.e
      Examples:
        | mode | awaited    | outcome                                 |
        | FS   | train data | the permitted speed stays above 30 km/h |

      @onboard:7.10.5.4.j
      Examples:
        | mode | awaited    | outcome           |
        | PT   | train data | the mode stays PT |
        | PT   | trip exit  | the mode stays PT |
