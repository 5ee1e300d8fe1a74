Feature: Rules at other speeds, on other profiles and after other histories than the usual ones

  @onboard:6.4.2
  Rule: A wheel that slips or slides does not upset the speed at a crawl either, where it is out by only a few km/h

    Scenario Outline: At 22 km/h, <sensor> reads 15% <way>
      Given the train runs at 22 km/h in CTCS-3 OS
      When <sensor> reads 15% <way>, building up over 4 s for 6 s
      Then the DMI shows the train's speed for 12 s

      Examples:
        | sensor         | way  |
        | wheel sensor 1 | high |
        | wheel sensor 1 | low  |
        | wheel sensor 2 | high |
        | wheel sensor 2 | low  |

  @onboard:6.4.5
  Rule: A jump in one sensor's reading does not reach the speed at a crawl either

    Scenario Outline: At 7 km/h, <sensor> jumps
      Given the train runs at 7 km/h in CTCS-3 OS
      When <sensor> reads 50% high for 0.4 s
      Then the DMI shows the train's speed for 3 s

      Examples:
        | sensor         |
        | wheel sensor 1 |
        | wheel sensor 2 |

  Rule: The DMI marks where the braking curve starts, also at speed and where the limit changes on the way

    @onboard:7.5.7
    Scenario Outline: At CTCS-3 and <speed> km/h, with <profile>
      Given the line speed is <speed> km/h
      And the train stands in CTCS-3 FS
      When the RBC sends an MA to <length> m ahead, <information>
      And the bench waits 2 times the response time
      Then the DMI shows a braking start between 800 m ahead and the EoA
      When mark A is the braking start that the DMI shows
      And the driver aims for 40 km/h
      And the train runs to 150 m before mark A
      Then the permitted speed stays <speed> km/h until 50 m plus the response time of running before mark A
      And the permitted speed is below <speed> km/h before the front passes 50 m plus the response time of running beyond mark A

      Examples:
        | speed | length | profile             | information                     |
        | 240   | 7000   | one limit           | nothing special                 |
        | 160   | 4000   | a lower limit first | a TSR of 45 km/h to 100 m ahead |

    @onboard:8.4.10
    Scenario: At CTCS-2, with a lower limit first
      Given the line is equipped for CTCS-2 up to 120 km/h
      And the line has a TSR of 45 km/h from signal 0 to 300 m before signal 1
      And signal 3 is at stop
      And the train runs at 40 km/h in CTCS-2 FS
      Then the DMI shows a braking start between 100 m beyond signal 1 and signal 3
      When mark A is the braking start that the DMI shows
      And the train runs to 150 m before mark A
      Then the permitted speed stays 120 km/h until 50 m plus the response time of running before mark A
      And the permitted speed is below 120 km/h before the front passes 50 m plus the response time of running beyond mark A

  Rule: A start of mission that the driver broke off by closing the cab begins afresh when it is opened

    Background:
      Given the onboard has started up
      And the driver completes the start of mission
      And the cab is closed
      And the onboard releases its connection to the RBC within 3 times the response time

    @onboard:6.3.1.5.a
    Scenario: The RBC is called again
      When the cab is opened
      And the driver answers the DMI from now on
      Then the onboard sends a session initiation to the RBC within 30 s

    @onboard:7.2.2.2
    Scenario: The start key brings a request for an MA
      When the cab is opened
      And the driver completes the start of mission
      And the driver presses the start key
      Then the onboard sends an MA request

  @onboard:6.14.3 @onboard:10.1
  Rule: The fall back goes by what CTCS-2 permits now, and not by a code that is past

    Scenario: Call-on has given way to a proceed code, so the 45 km/h of PS count
      Given the train runs at 30 km/h in CTCS-3 FS
      And the rails carry code HB
      And the bench waits 3.5 s plus the response time
      And the rails carry code L5
      And the driver brings the speed to 43 km/h
      When the RBC falls silent
      Then the level stays CTCS-3 for 20 s less the response time
      And the level is CTCS-2 within 3 times the response time
      And the mode is PS

  @onboard:A.8.d
  Rule: The track description that the onboard declares deleted, after the check has shortened its MA, is gone

    Scenario Outline: An MA that brings only <one profile> is rejected
      Given the line is equipped for CTCS-2
      And the train stands in CTCS-3 FS
      And the driver aims for 30 km/h
      And the train passes the next balise group
      And signal 2 is at stop
      And the target is at signal 2 within 3.5 s plus the response time
      And signal 2 is clear
      And the onboard sends an MA request with Q_TRACKDEL = 1 within 3.5 s plus the response time
      When the RBC sends a bare MA to signal 4, <one profile>
      Then the target stays at signal 2
      When the RBC sends a bare MA to signal 4, gradients, a speed profile
      Then the target is at signal 4

      Examples:
        | one profile     |
        | gradients       |
        | a speed profile |

  @onboard:6.5.2.8
  Rule: At CTCS-2 too, a train that rolls backward uses no balise information

    Scenario: An absolute stop is ignored on the way back, and obeyed on the way forward
      Given the train stands in CTCS-2 PS
      And a balise group at the declared balise_antenna_m plus 3.4 m behind holds an absolute stop, with its balises 3 m apart, for both directions
      When the train is pushed 3.8 m backward
      Then the emergency brake stays released
      When the train is pushed 3.8 m forward
      Then the emergency brake is applied
