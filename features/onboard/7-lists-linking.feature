Feature: The modes' lists: linking

  With linking in use, FS ignores a linked group that was not announced (6.5.2.3). So a text from such a group is shown
  only if the onboard has no linking. A text from an unlinked group is shown either way, and is the control.

  Rule: SB, OS, CO, FS and PT accept linking from the supervising RBC once the train data, and in PT the trip exit, is acknowledged

    Scenario Outline: An unannounced group is ignored
      Given the train stands in CTCS-3 <mode>
      When the RBC sends linking
      And the journey goes on to CTCS-3 FS
      And the driver brings the speed to 20 km/h
      And a balise group sends the plain text "Unannounced", marked as linked
      And a balise group sends the plain text "Unlinked"
      Then the DMI shows the text "Unlinked"
      And the DMI does not show the text "Unannounced"

      @onboard:7.2.5.2.b
      Examples:
        | mode |
        | SB   |

      @onboard:7.3.5.3.a
      Examples:
        | mode |
        | OS   |

      @onboard:7.4.5.3.a
      Examples:
        | mode |
        | CO   |

      @onboard:7.5.5.3.a
      Examples:
        | mode |
        | FS   |

      @onboard:7.10.5.4.h
      Examples:
        | mode |
        | PT   |

    Scenario Outline: Linking that comes before the acknowledgement is rejected
      Given the train stands in CTCS-3 <mode>
      And the onboard is left waiting for a <awaited> acknowledgement
      When the RBC sends linking
      And the bench waits the response time
      And the RBC sends a <awaited> acknowledgement
      And the journey goes on to CTCS-3 FS
      And the driver brings the speed to 20 km/h
      And a balise group sends the plain text "Unannounced", marked as linked
      Then the DMI shows the text "Unannounced"

      @onboard:7.2.5.3.a
      Examples:
        | mode | awaited    |
        | SB   | train data |

      @onboard:7.3.5.3.a
      Examples:
        | mode | awaited    |
        | OS   | train data |

      @onboard:7.4.5.3.a
      Examples:
        | mode | awaited    |
        | CO   | train data |

      @onboard:7.5.5.3.a
      Examples:
        | mode | awaited    |
        | FS   | train data |

      @onboard:7.10.5.4.h
      Examples:
        | mode | awaited    |
        | PT   | train data |
        | PT   | trip exit  |

  Rule: Linking stays in use on entering CO and FS, and for as long as PT lasts

    Scenario Outline: An unannounced group is still ignored
      Given the train stands in CTCS-3 <from>
      And the RBC sends linking
      When the journey goes on to CTCS-3 <mode>
      And the bench waits 5 s
      And the journey goes on to CTCS-3 FS
      And the driver brings the speed to 20 km/h
      And a balise group sends the plain text "Unannounced", marked as linked
      And a balise group sends the plain text "Unlinked"
      Then the DMI shows the text "Unlinked"
      And the DMI does not show the text "Unannounced"

      @onboard:7.4.6.b
      Examples:
        | from | mode |
        | FS   | CO   |

      @onboard:7.5.6.2.b
      Examples:
        | from | mode |
        | CO   | FS   |

      @onboard:7.10.6.b
      Examples:
        | from | mode |
        | PT   | PT   |

  Rule: Linking is deleted on entering SB, OS and TR

    Scenario Outline: An unannounced group is taken again
      Given the train runs at 20 km/h in CTCS-3 FS
      And the RBC sends linking
      And a balise group sends the plain text "Before", marked as linked
      And the DMI does not show the text "Before"
      When the journey goes on to CTCS-3 <mode>
      And the journey goes on to CTCS-3 FS
      And the driver brings the speed to 20 km/h
      And a balise group sends the plain text "After", marked as linked
      Then the DMI shows the text "After"

      @onboard:7.2.6.1.a
      Examples:
        | mode |
        | SB   |

      @onboard:7.3.6.1.a
      Examples:
        | mode |
        | OS   |

      @onboard:7.9.6.1.a
      Examples:
        | mode |
        | TR   |
