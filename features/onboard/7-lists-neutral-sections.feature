Feature: The modes' lists: neutral sections

  A section is in force if the onboard gives the neutral section command as the train comes to it in FS.

  Rule: SB, OS, CO, FS and PT accept a neutral section from the supervising RBC once the train data, and in PT the trip exit, is acknowledged

    Scenario Outline: The command is given at the section
      Given the train stands in CTCS-3 <mode>
      When the RBC sends a neutral section from 70 m ahead to 200 m ahead
      And the journey goes on to CTCS-3 FS
      And the train runs to the start of the neutral section
      Then the neutral section command is applied

      @onboard:7.2.5.2.p
      Examples:
        | mode |
        | SB   |

      @onboard:7.3.5.3.i
      Examples:
        | mode |
        | OS   |

      @onboard:7.4.5.3.i
      Examples:
        | mode |
        | CO   |

      @onboard:7.5.5.3.i
      Examples:
        | mode |
        | FS   |

      @onboard:7.10.5.4.e
      Examples:
        | mode |
        | PT   |

    Scenario Outline: A section that comes before the acknowledgement is rejected
      Given the train stands in CTCS-3 <mode>
      And the onboard is left waiting for a <awaited> acknowledgement
      When the RBC sends a neutral section from 70 m ahead to 200 m ahead
      And the bench waits the response time
      And the RBC sends a <awaited> acknowledgement
      And the journey goes on to CTCS-3 FS
      And the train runs to the start of the neutral section
      Then the neutral section command stays released
      When the RBC sends a neutral section from 70 m ahead to 200 m ahead
      And the train runs to the start of the neutral section
      Then the neutral section command is applied

      @onboard:7.2.5.3.i
      Examples:
        | mode | awaited    |
        | SB   | train data |

      @onboard:7.3.5.3.i
      Examples:
        | mode | awaited    |
        | OS   | train data |

      @onboard:7.4.5.3.i
      Examples:
        | mode | awaited    |
        | CO   | train data |

      @onboard:7.5.5.3.i
      Examples:
        | mode | awaited    |
        | FS   | train data |

      @onboard:7.10.5.4.e
      Examples:
        | mode | awaited    |
        | PT   | train data |
        | PT   | trip exit  |

  Rule: A neutral section stays in force on entering CO, FS, TR and PT

    Scenario Outline: The command is given at the section that was sent before
      Given the train stands in CTCS-3 <from>
      And the RBC sends a neutral section from 70 m ahead to 200 m ahead
      When the journey goes on to CTCS-3 <mode>
      And the journey goes on to CTCS-3 FS
      And the train runs to the start of the neutral section
      Then the neutral section command is applied

      @onboard:7.4.6.n
      Examples:
        | from | mode |
        | FS   | CO   |

      @onboard:7.5.6.2.o
      Examples:
        | from | mode |
        | CO   | FS   |

      @onboard:7.9.6.2.h
      Examples:
        | from | mode |
        | FS   | TR   |

      @onboard:7.10.6.o
      Examples:
        | from | mode |
        | FS   | PT   |

  Rule: A neutral section is deleted on entering SB and OS

    Scenario Outline: No command is given at the section that was sent before
      Given the train stands in CTCS-3 FS
      And the RBC sends a neutral section from 70 m ahead to 200 m ahead
      When the journey goes on to CTCS-3 <mode>
      And the journey goes on to CTCS-3 FS
      And the train runs to the start of the neutral section
      Then the neutral section command stays released
      When the RBC sends a neutral section from 70 m ahead to 200 m ahead
      And the train runs to the start of the neutral section
      Then the neutral section command is applied

      @onboard:7.2.6.1.n
      Examples:
        | mode |
        | SB   |

      @onboard:7.3.6.1.i
      Examples:
        | mode |
        | OS   |
