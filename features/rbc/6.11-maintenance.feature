Feature: Diagnosis and maintenance

  The maintenance port carries what the display shows and what a search of the log finds. How that looks is not judged.

  Background:
    Given the CTC's clock is set to 2031-05-06 07:00:00
    And the RBC is in service

  @rbc:6.11.1
  Rule: The log is dated by the CTC's clock

    Scenario: An alarm has the date that the CTC gave shortly before
      Given the CTC's clock is set to 2031-05-09 23:59:00
      And the bench waits 10 s
      When the connection to the neighbour is lost
      Then the log has the alarm "neighbour link lost", dated 2031-05-09 23:59:05 or up to 12 s later

  @rbc:6.11.2
  Rule: The log keeps what arises inside the RBC, what it receives and what it sends

    Scenario: An alarm, and the messages of a train and an interlocking
      When train 1 is registered
      And the connection to the neighbour is lost
      Then the log has the alarm "neighbour link lost"
      And the log has messages received from and sent to train 1
      And the log has messages received from and sent to interlocking CBI-A

  @rbc:6.11.3
  Rule: The product has an identifier that includes its version

    Scenario: The maintenance unit gives it
      Then the maintenance unit shows the product's identifier with its version

  @rbc:6.11.5.a @rbc:6.11.6.a
  Rule: The display shows the RBC's own state

    Scenario: A failed channel appears and goes
      Then the maintenance unit shows the RBC in service with both channels
      When channel 2 of the RBC's control unit fails
      Then the maintenance unit shows the RBC in service with channel 2 failed
      When channel 2 of the RBC's control unit is repaired
      Then the maintenance unit shows the RBC in service with both channels

  @rbc:6.11.5.b @rbc:6.11.6.b
  Rule: The display shows the state of each link

    Scenario Outline: A link goes down while another stays up
      Then the maintenance unit shows the link to <name> as up
      When <loss>
      And the maintenance unit shows the alarm "<alarm> link lost" within 60 s plus the response time
      Then the maintenance unit shows the link to <name> as down
      And the maintenance unit shows the link to CBI-B as up

      Examples:
        | name  | alarm     | loss                                          |
        | CBI-A | CBI       | the link from interlocking CBI-A falls silent |
        | TSRS  | TSRS      | the link from the TSRS falls silent           |
        | CTC   | CTC       | the link from the CTC falls silent            |
        | RBC-2 | neighbour | the connection to the neighbour is lost       |

  @rbc:6.11.5.c @rbc:6.11.6.c
  Rule: The display draws the line and the stations of the RBC's area

    Scenario: Nothing is missing
      Then the maintenance unit draws every station, block and station section of the RBC's area

  @rbc:6.11.5.d @rbc:6.11.6.d
  Rule: The display shows each train's number, place, speed, level and mode

    Scenario: One runs at CTCS-3 and one stands at CTCS-2
      Given route A-XI-out is set
      And train 1 starts in FS 100 m before signal A-XI
      And train 2 stands 100 m before the end of block I-4
      And train 2 is at CTCS-2
      And train 2 is registered
      When train 1 sets off for 25000 m at 160 km/h
      And the bench waits 10 s
      Then the maintenance unit shows train 1 with its train number, in FS at CTCS-3, at 160 km/h
      And the maintenance unit shows train 2 with its train number, in SN at CTCS-2, at 0 km/h

  @rbc:6.11.5.e @rbc:6.11.6.e
  Rule: The display shows routes and MAs

    Scenario: Both follow the setting of a route
      Given route A-XI-out is set
      When train 1 starts in FS 100 m before signal A-XI
      Then the maintenance unit does not show route B-X-3 as set
      And the maintenance unit shows the MA of train 1 up to signal B-X
      When route B-X-3 is set
      And the MA of train 1 ends at signal B-X3
      Then the maintenance unit shows route B-X-3 as set
      And the maintenance unit shows the MA of train 1 up to signal B-X3

  @rbc:6.11.5.f @rbc:6.11.6.f
  Rule: The display shows the TSRs

    Scenario: One appears and goes
      When the TSRS sets TSR 5 of 120 km/h on track I from 23000 m to 25000 m
      Then the maintenance unit shows TSR 5
      When the TSRS cancels TSR 5
      Then the maintenance unit does not show TSR 5

  @rbc:6.11.6.g
  Rule: The display of type B shows what the RBC has judged abnormal

    Scenario: A route whose points contradict it
      When route B-X-I is set
      Then the maintenance unit does not show route B-X-I as abnormal
      When point B-1 is reported reverse
      Then the maintenance unit shows route B-X-I as abnormal

  @rbc:6.11.7
  Rule: Alarms and events are shown in grades

    Scenario: A lost link ranks above an ordinary message
      When the connection to the neighbour is lost
      Then the log grades the alarm "neighbour link lost" above the messages of interlocking CBI-A

  @rbc:6.11.8
  Rule: Alarms and events can be found by source, code or keyword

    Scenario: Each search finds one of two alarms
      When the connection to the neighbour is lost
      And the link from interlocking CBI-A falls silent
      And the maintenance unit shows the alarm "CBI link lost" within the declared cbi_timeout_s plus the response time
      Then a search of the log for the source "RBC-2" finds the alarm "neighbour link lost" and not the alarm "CBI link lost"
      And a search of the log for the code "CBI link lost" finds the alarm "CBI link lost" and not the alarm "neighbour link lost"
      And a search of the log for the keyword "CBI-A" finds the alarm "CBI link lost" and not the alarm "neighbour link lost"

  @rbc:6.11.9
  Rule: There is a tool for analysing the log

    Scenario: The records of a period can be taken out
      Given the connection to the neighbour is lost
      And the bench waits 5 s
      And the CTC's clock is set to 2031-05-06 09:00:00
      And the bench waits 10 s
      When the link from interlocking CBI-A falls silent
      And the maintenance unit shows the alarm "CBI link lost" within the declared cbi_timeout_s plus the response time
      Then a search of the log from 2031-05-06 07:00:00 to 2031-05-06 08:00:00 finds the alarm "neighbour link lost" and not the alarm "CBI link lost"
      And a search of the log from 2031-05-06 08:00:00 to 2031-05-06 10:00:00 finds the alarm "CBI link lost" and not the alarm "neighbour link lost"

  Rule: The log reaches back a month for type A, and 30 days for type B

    Scenario Outline: An alarm is still there when the CTC's clock has moved on that far
      Given the CTC's clock is set to 2031-05-07 00:00:00
      And the bench waits 10 s
      And the connection to the neighbour is lost
      And the bench waits 5 s
      When the CTC's clock is set to <later>
      And the bench waits 10 s
      And train 1 is registered
      Then the log has the alarm "neighbour link lost", dated 2031-05-07 00:00:05 or up to 12 s later

      @rbc:8.1.7
      Examples: Type A
        | later               |
        | 2031-06-06 23:58:00 |

      @rbc:8.2.7
      Examples: Type B
        | later               |
        | 2031-06-05 23:58:00 |
