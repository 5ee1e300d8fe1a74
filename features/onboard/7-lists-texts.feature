Feature: The modes' lists: plain texts and chainage

  The DMI of PT need not show texts, so a text is looked for in the mode that follows it. Chainage is looked for in FS.

  Rule: SB, OS, CO, FS and PT accept a plain text from the supervising RBC, and FS from a balise group too

    Scenario Outline: The text is shown
      Given the train stands in CTCS-3 <mode>
      When <sender> sends the plain text "Works ahead"
      And the journey goes on to CTCS-3 <shown in>
      Then the DMI shows the text "Works ahead"

      @onboard:7.2.5.2.l
      Examples:
        | mode | sender  | shown in |
        | SB   | the RBC | SB       |

      @onboard:7.3.5.2.g
      Examples:
        | mode | sender  | shown in |
        | OS   | the RBC | OS       |

      @onboard:7.4.5.2.f
      Examples:
        | mode | sender  | shown in |
        | CO   | the RBC | CO       |

      @onboard:7.5.5.1.e
      Examples:
        | mode | sender         | shown in |
        | FS   | a balise group | FS       |

      @onboard:7.5.5.2.g
      Examples:
        | mode | sender  | shown in |
        | FS   | the RBC | FS       |

      @onboard:7.10.5.3.f
      Examples:
        | mode | sender  | shown in |
        | PT   | the RBC | OS       |

    @onboard:7.10.5.3.f
    Scenario: In PT a text that comes before the trip exit acknowledgement is not shown
      Given the train stands in CTCS-3 FS
      And the onboard is left waiting for a trip exit acknowledgement
      When the RBC sends the plain text "Too early"
      And the bench waits the response time
      And the RBC sends a trip exit acknowledgement
      And the bench waits the response time
      And the RBC sends the plain text "In time"
      And the journey goes on to CTCS-3 OS
      Then the DMI shows the text "In time"
      And the DMI does not show the text "Too early"

  Rule: A plain text stays in use on entering OS, CO, FS, TR and PT

    Scenario Outline: The text is still shown
      Given the train stands in CTCS-3 <from>
      And the RBC sends the plain text "Works ahead"
      And the DMI shows the text "Works ahead"
      When the journey goes on to CTCS-3 <mode>
      And the journey goes on to CTCS-3 <shown in>
      Then the DMI shows the text "Works ahead" for 2 s

      @onboard:7.3.6.2.e
      Examples:
        | from | mode | shown in |
        | FS   | OS   | OS       |

      @onboard:7.4.6.j
      Examples:
        | from | mode | shown in |
        | FS   | CO   | CO       |

      @onboard:7.5.6.2.k
      Examples:
        | from | mode | shown in |
        | CO   | FS   | FS       |

      @onboard:7.9.6.2.f
      Examples:
        | from | mode | shown in |
        | FS   | TR   | TR       |

      @onboard:7.10.6.k
      Examples:
        | from | mode | shown in |
        | FS   | PT   | OS       |

  Rule: A plain text is deleted on entering SB and SH

    Scenario Outline: The text goes, and does not come back
      Given the train stands in CTCS-3 FS
      And the RBC sends the plain text "Works ahead"
      And the DMI shows the text "Works ahead"
      When the journey goes on to CTCS-3 <mode>
      Then the DMI no longer shows the text "Works ahead"
      When the journey goes on to CTCS-3 OS
      Then the DMI does not show the text "Works ahead"

      @onboard:7.2.6.1.h
      Examples:
        | mode |
        | SB   |

      @onboard:7.6.6.1.h
      Examples:
        | mode |
        | SH   |

  Rule: SB, OS, CO, FS, TR and PT accept chainage from a balise group, PT once the trip exit is acknowledged

    Scenario Outline: The chainage is shown
      Given the train stands in CTCS-3 <mode>
      When a balise group sends a chainage of 123400 m
      And the journey goes on to CTCS-3 FS
      Then the DMI shows the chainage

      @onboard:7.2.5.1.d
      Examples:
        | mode |
        | SB   |

      @onboard:7.3.5.1.d
      Examples:
        | mode |
        | OS   |

      @onboard:7.4.5.1.c
      Examples:
        | mode |
        | CO   |

      @onboard:7.5.5.1.c
      Examples:
        | mode |
        | FS   |

      @onboard:7.9.5.1.c
      Examples:
        | mode |
        | TR   |

      @onboard:7.10.5.1.c
      Examples:
        | mode |
        | PT   |

    @onboard:7.10.5.1.c
    Scenario: Chainage that comes before the trip exit acknowledgement is not shown
      Given the train stands in CTCS-3 FS
      And the onboard is left waiting for a trip exit acknowledgement
      When a balise group sends a chainage of 123400 m
      And the bench waits the response time
      And the RBC sends a trip exit acknowledgement
      And the journey goes on to CTCS-3 FS
      Then the DMI does not show the chainage
      When a balise group sends a chainage of 567800 m
      Then the DMI shows the chainage within 2 times the response time

  Rule: Chainage stays in use on entering SB, OS, CO, FS, SL, TR and PT

    Scenario Outline: The chainage is still shown
      Given the train stands in CTCS-3 <from>
      And a balise group sends a chainage of 123400 m
      When the journey goes on to CTCS-3 <mode>
      And the journey goes on to CTCS-3 FS
      Then the DMI shows the chainage for 2 s

      @onboard:7.2.6.2.d
      Examples:
        | from | mode |
        | FS   | SB   |

      @onboard:7.3.6.2.f
      Examples:
        | from | mode |
        | FS   | OS   |

      @onboard:7.4.6.k
      Examples:
        | from | mode |
        | FS   | CO   |

      @onboard:7.5.6.2.l
      Examples:
        | from | mode |
        | CO   | FS   |

      @onboard:7.7.6.2.d
      Examples:
        | from | mode |
        | FS   | SL   |

      @onboard:7.9.6.2.g
      Examples:
        | from | mode |
        | FS   | TR   |

      @onboard:7.10.6.l
      Examples:
        | from | mode |
        | FS   | PT   |

  Rule: Chainage is deleted on entering SH

    @onboard:7.6.6.1.i
    Scenario: The next mission has no chainage
      Given the train stands in CTCS-3 FS
      And a balise group sends a chainage of 123400 m
      And the DMI shows the chainage within 2 times the response time
      When the journey goes on to CTCS-3 SH
      And the journey goes on to CTCS-3 FS
      Then the DMI does not show the chainage for 2 s
