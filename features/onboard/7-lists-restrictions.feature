Feature: The modes' lists: temporary speed restrictions

  Each TSR covers the train. The permitted speed in FS shows which are in force.

  Rule: SB, OS, CO, FS and PT accept a TSR from the supervising RBC once the train data, and in PT the trip exit, is acknowledged

    Scenario Outline: The TSR is supervised
      Given the train stands in CTCS-3 <mode>
      When the RBC sends a TSR of 25 km/h
      And the journey goes on to CTCS-3 FS
      Then the permitted speed is 25 km/h

      @onboard:7.2.5.2.j
      Examples:
        | mode |
        | SB   |

      @onboard:7.3.5.3.f
      Examples:
        | mode |
        | OS   |

      @onboard:7.4.5.3.f
      Examples:
        | mode |
        | CO   |

      @onboard:7.5.5.3.f
      Examples:
        | mode |
        | FS   |

      @onboard:7.10.5.4.f
      Examples:
        | mode |
        | PT   |

    Scenario Outline: A TSR that comes before the acknowledgement is rejected
      Given the train stands in CTCS-3 <mode>
      And the onboard is left waiting for a <awaited> acknowledgement
      When the RBC sends a TSR of 25 km/h
      And the bench waits the response time
      And the RBC sends a <awaited> acknowledgement
      And the journey goes on to CTCS-3 FS
      Then the permitted speed is above 30 km/h for 2 s
      When the RBC sends a TSR of 25 km/h
      Then the permitted speed is 25 km/h

      @onboard:7.2.5.3.f
      Examples:
        | mode | awaited    |
        | SB   | train data |

      @onboard:7.3.5.3.f
      Examples:
        | mode | awaited    |
        | OS   | train data |

      @onboard:7.4.5.3.f
      Examples:
        | mode | awaited    |
        | CO   | train data |

      @onboard:7.5.5.3.f
      Examples:
        | mode | awaited    |
        | FS   | train data |

      @onboard:7.10.5.4.f
      Examples:
        | mode | awaited    |
        | PT   | train data |
        | PT   | trip exit  |

  Rule: SB, OS, CO, FS and PT accept a TSR revocation from the supervising RBC once the train data, and in PT the trip exit, is acknowledged

    Scenario Outline: The lower of two TSRs is lifted
      Given the train stands in CTCS-3 <mode>
      And the RBC sends a TSR number 1 of 20 km/h, a TSR number 2 of 30 km/h
      And the bench waits the response time
      When the RBC sends a TSR revocation for number 1
      And the journey goes on to CTCS-3 FS
      Then the permitted speed is 30 km/h

      @onboard:7.2.5.2.k
      Examples:
        | mode |
        | SB   |

      @onboard:7.3.5.3.g
      Examples:
        | mode |
        | OS   |

      @onboard:7.4.5.3.g
      Examples:
        | mode |
        | CO   |

      @onboard:7.5.5.3.g
      Examples:
        | mode |
        | FS   |

      @onboard:7.10.5.4.g
      Examples:
        | mode |
        | PT   |

    Scenario Outline: A revocation that comes before the acknowledgement is rejected
      Given the train stands in CTCS-3 <mode>
      And the RBC sends a TSR number 1 of 20 km/h, a TSR number 2 of 30 km/h
      And the onboard is left waiting for a <awaited> acknowledgement
      When the RBC sends a TSR revocation for number 1
      And the bench waits the response time
      And the RBC sends a <awaited> acknowledgement
      And the journey goes on to CTCS-3 FS
      Then the permitted speed is 20 km/h for 2 s
      When the RBC sends a TSR revocation for number 1
      Then the permitted speed is 30 km/h

      @onboard:7.2.5.3.g
      Examples:
        | mode | awaited    |
        | SB   | train data |

      @onboard:7.3.5.3.g
      Examples:
        | mode | awaited    |
        | OS   | train data |

      @onboard:7.4.5.3.g
      Examples:
        | mode | awaited    |
        | CO   | train data |

      @onboard:7.5.5.3.g
      Examples:
        | mode | awaited    |
        | FS   | train data |

      @onboard:7.10.5.4.g
      Examples:
        | mode | awaited    |
        | PT   | train data |
        | PT   | trip exit  |

  Rule: A TSR stays in force on entering OS, CO, FS, TR and PT

    Scenario Outline: The TSR is still supervised
      Given the train stands in CTCS-3 <from>
      And the RBC sends a TSR of 25 km/h
      And the permitted speed is 25 km/h
      When the journey goes on to CTCS-3 <mode>
      And the journey goes on to CTCS-3 FS
      Then the permitted speed is 25 km/h for 2 s

      @onboard:7.3.6.2.d
      Examples:
        | from | mode |
        | FS   | OS   |
        | CO   | OS   |

      @onboard:7.4.6.i
      Examples:
        | from | mode |
        | FS   | CO   |

      @onboard:7.5.6.2.j
      Examples:
        | from | mode |
        | CO   | FS   |

      @onboard:7.9.6.2.e
      Examples:
        | from | mode |
        | FS   | TR   |
        | CO   | TR   |

      @onboard:7.10.6.j
      Examples:
        | from | mode |
        | FS   | PT   |

  Rule: A TSR is deleted on entering SB

    @onboard:7.2.6.1.g
    Scenario: The next mission is free of the TSR
      Given the train stands in CTCS-3 FS
      And the RBC sends a TSR of 25 km/h
      And the permitted speed is 25 km/h
      When the journey goes on to CTCS-3 SB
      And the journey goes on to CTCS-3 FS
      Then the permitted speed is above 30 km/h for 2 s
