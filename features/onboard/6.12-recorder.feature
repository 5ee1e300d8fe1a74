Feature: The juridical recorder

  @onboard:6.12.1
  Rule: The recorder logs the onboard's state, its control outputs, and what goes in and out

    Scenario Outline: Each input and output is logged with the mode and the speed
      Given the train runs at 30 km/h in CTCS-3 FS
      When <event>
      Then the recorder logs the <entry> with mode <mode> and the train's speed within 3 times the response time

      Examples:
        | event                                                        | entry              | mode |
        | the RBC sends an unconditional emergency stop                | mode change        | TR   |
        | the RBC sends a TSR of 20 km/h                               | brake command      | FS   |
        | the direction handle is set to neutral                       | cab signal change  | FS   |
        | the driver presses the view data key                         | driver action      | FS   |
        | a balise group sends nothing special                         | telegram           | FS   |
        | a balise group sends nothing special, with balise 1 missing  | balise error       | FS   |
        | the RBC sends national values                                | received message   | FS   |
        | the RBC sends nothing special, asking for an acknowledgement | sent message       | FS   |
        | the RBC sends national values, cut short after 14 bytes      | radio error        | FS   |
        | the rails carry code L4                                      | track circuit code | FS   |
        | the RBC sends the plain text "前方施工"                      | shown text         | FS   |

    Scenario Outline: At CTCS-2 the <entry> is logged too
      Given the train stands in CTCS-2 PS
      When <event>
      Then the recorder logs the <entry> within 3.5 s plus 3 times the response time

      Examples:
        | event                               | entry              |
        | the driver presses the shunting key | mode change        |
        | the rails carry code HU             | brake command      |
        | the rails carry code L4             | track circuit code |

  @onboard:6.12.3
  Rule: The records can be downloaded from afar

    Scenario: A download holds what was logged
      Given the train stands in CTCS-3 FS
      And the bench waits the response time
      When a remote download of the records is requested
      Then the download holds the last 20 entries that were logged within 60 s
