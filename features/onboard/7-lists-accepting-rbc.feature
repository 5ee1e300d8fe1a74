Feature: The modes' lists: what is taken at once from the accepting RBC of a handover

  Rule: Before the border, OS, CO, FS and TR accept the system version from the accepting RBC

    Scenario Outline: The version completes the second session
      Given the train stands in CTCS-3 <mode>
      And RBC 2 does not answer a session initiation
      And a balise group sends a handover order to RBC 2 at 500 m ahead
      And the onboard sends a session initiation to RBC 2 within 3 times the response time
      And the onboard does not send a session confirmation to RBC 2
      When RBC 2 sends the system version
      Then the onboard sends a session confirmation to RBC 2

      @onboard:7.3.5.6.b
      Examples:
        | mode |
        | OS   |

      @onboard:7.4.5.6.b
      Examples:
        | mode |
        | CO   |

      @onboard:7.5.5.6.b
      Examples:
        | mode |
        | FS   |

      @onboard:7.9.5.3.a
      Examples:
        | mode |
        | TR   |

  Rule: Before the border, OS, CO and FS accept the train data acknowledgement from the accepting RBC

    Scenario Outline: The acknowledgement stops the repetitions
      Given the train stands in CTCS-3 <mode>
      And RBC 2 does not answer train data
      And a balise group sends a handover order to RBC 2 at 500 m ahead
      And the onboard sends train data to RBC 2 within 5 times the response time
      And the onboard sends train data to RBC 2 within the declared message_repeat_s plus the response time
      When RBC 2 sends a train data acknowledgement
      Then the onboard does not send train data to RBC 2 for the declared message_repeat_s plus 2 times the response time

      @onboard:7.3.5.6.a
      Examples:
        | mode |
        | OS   |

      @onboard:7.4.5.6.a
      Examples:
        | mode |
        | CO   |

      @onboard:7.5.5.6.a
      Examples:
        | mode |
        | FS   |

  Rule: Before the border, OS, CO, FS and TR accept session management from the accepting RBC

    Scenario Outline: The second session is ended as ordered
      Given the train stands in CTCS-3 <mode>
      And a balise group sends a handover order to RBC 2 at 500 m ahead
      And the onboard establishes a session with RBC 2
      When RBC 2 sends an order to end the session with RBC 2
      Then the onboard sends a session termination to RBC 2
      And the onboard does not send a session termination to the RBC

      @onboard:7.3.5.6.c
      Examples:
        | mode |
        | OS   |

      @onboard:7.4.5.6.c
      Examples:
        | mode |
        | CO   |

      @onboard:7.5.5.6.c
      Examples:
        | mode |
        | FS   |

      @onboard:7.9.5.3.b
      Examples:
        | mode |
        | TR   |

  Rule: Before the border, OS, CO, FS and TR accept the session end acknowledgement from the accepting RBC

    Scenario Outline: The acknowledgement frees the second connection
      Given the train stands in CTCS-3 <mode>
      And RBC 2 does not answer a session termination
      And a balise group sends a handover order to RBC 2 at 500 m ahead
      And the onboard establishes a session with RBC 2
      And RBC 2 sends an order to end the session with RBC 2
      And the onboard sends a session termination to RBC 2
      And the onboard does not release its connection to RBC 2
      When RBC 2 sends a session end acknowledgement
      Then the onboard releases its connection to RBC 2

      @onboard:7.3.5.6.d
      Examples:
        | mode |
        | OS   |

      @onboard:7.4.5.6.d
      Examples:
        | mode |
        | CO   |

      @onboard:7.5.5.6.d
      Examples:
        | mode |
        | FS   |

      @onboard:7.9.5.3.c
      Examples:
        | mode |
        | TR   |
