Feature: The modes' lists: track ahead free requests

  The rails carry a proceed code, so in OS and CO the onboard answers a request by itself where the request begins (6.6.3).

  Rule: SB, OS, CO and PT accept a track ahead free request from the supervising RBC once the train data, and in PT the trip exit, is acknowledged

    Scenario Outline: The request is answered
      Given the train stands in CTCS-3 <mode>
      When the RBC sends a track ahead free request from 30 m ahead
      And the journey goes on to CTCS-3 <run in>
      And the train runs to 50 m ahead
      Then the onboard sends track ahead free

      @onboard:7.2.5.2.t
      Examples:
        | mode | run in |
        | SB   | OS     |

      @onboard:7.3.5.3.l
      Examples:
        | mode | run in |
        | OS   | OS     |

      @onboard:7.4.5.3.l
      Examples:
        | mode | run in |
        | CO   | CO     |

      @onboard:7.10.5.4.c
      Examples:
        | mode | run in |
        | PT   | OS     |

    Scenario Outline: A request that comes before the acknowledgement is rejected
      Given the train stands in CTCS-3 <mode>
      And the onboard is left waiting for a <awaited> acknowledgement
      When the RBC sends a track ahead free request from 30 m ahead
      And the bench waits the response time
      And the RBC sends a <awaited> acknowledgement
      And the journey goes on to CTCS-3 <run in>
      And the train runs to 50 m ahead
      Then the onboard does not send track ahead free
      When the RBC sends a track ahead free request
      Then the onboard sends track ahead free

      @onboard:7.2.5.3.j
      Examples:
        | mode | awaited    | run in |
        | SB   | train data | OS     |

      @onboard:7.3.5.3.l
      Examples:
        | mode | awaited    | run in |
        | OS   | train data | OS     |

      @onboard:7.4.5.3.l
      Examples:
        | mode | awaited    | run in |
        | CO   | train data | CO     |

      @onboard:7.10.5.4.c
      Examples:
        | mode | awaited    | run in |
        | PT   | train data | OS     |
        | PT   | trip exit  | OS     |

  Rule: A track ahead free request stays in force on entering OS and CO, and for as long as PT lasts

    Scenario Outline: The request that was sent before is answered
      Given the train stands in CTCS-3 <from>
      And the RBC sends a track ahead free request from 30 m ahead
      And the journey goes on to CTCS-3 <mode>
      And the bench waits 5 s
      When the journey goes on to CTCS-3 <run in>
      And the train runs to 50 m ahead
      Then the onboard sends track ahead free

      @onboard:7.3.6.2.o
      Examples:
        | from | mode | run in |
        | CO   | OS   | OS     |

      @onboard:7.4.6.y
      Examples:
        | from | mode | run in |
        | OS   | CO   | CO     |

      @onboard:7.10.6.z
      Examples:
        | from | mode | run in |
        | PT   | PT   | OS     |

  Rule: A track ahead free request is deleted on entering SB, FS and TR

    Scenario Outline: The request that was sent before is not answered
      Given the train stands in CTCS-3 CO
      And the RBC sends a track ahead free request from 30 m ahead
      When the journey goes on to CTCS-3 <mode>
      And the journey goes on to CTCS-3 OS
      And the train runs to 50 m ahead
      Then the onboard does not send track ahead free
      When the RBC sends a track ahead free request
      Then the onboard sends track ahead free

      @onboard:7.2.6.1.m
      Examples:
        | mode |
        | SB   |

      @onboard:7.5.6.1.b
      Examples:
        | mode |
        | FS   |

      @onboard:7.9.6.1.h
      Examples:
        | mode |
        | TR   |
