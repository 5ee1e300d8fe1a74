Feature: What follows the check of the MA against the code

  Rule: Once the check has shortened the MA, it goes on checking, and asks for a new MA on a new code or a new LRBG

    Background:
      Given the line is equipped for CTCS-2
      And the train runs at 30 km/h in CTCS-3 FS
      And signal 2 is at stop
      And the target is at signal 2 within 3.5 s plus the response time
      And the bench waits 2 times the response time

    @onboard:A.8.a
    Scenario: A more restrictive code shortens the MA again, and H trips
      When signal 1 is at stop
      Then the target is at signal 1 within 3.5 s plus the response time
      When the rails carry code H
      Then the mode is TR within 3.5 s plus the response time

    @onboard:A.8.b @onboard:A.8.d
    Scenario Outline: A new code brings a request, which declares the track description deleted
      When <change>
      Then the onboard sends an MA request with Q_TRACKDEL = 1 within 3.5 s plus the response time
      And the onboard does not send an MA request with Q_TRACKDEL = 0

      Examples:
        | change              |
        | signal 2 is clear   |
        | signal 1 is at stop |

    @onboard:A.8.b @onboard:A.8.d
    Scenario: A new LRBG brings a request, which declares the track description deleted
      When a balise group sends nothing special, marked as linked
      Then the onboard sends an MA request with Q_TRACKDEL = 1 within 2 times the response time

    @onboard:A.8.b
    Scenario: Once a new MA has replaced the shortened one, a new code brings no request
      Given signal 2 is clear
      And the onboard sends an MA request within 3.5 s plus the response time
      And the RBC sends an MA
      And the permitted speed is above 249 km/h
      When the rails carry code L4
      Then the onboard does not send an MA request for 3.5 s plus the response time

  Rule: The same follows when a proceed code has shortened the MA

    Background:
      Given the train runs at 30 km/h in CTCS-3 FS
      And the rails carry code L
      And the recorder logs the code check alarm within 8.5 s plus the response time
      And the bench waits 2 times the response time

    @onboard:A.8.a
    Scenario: A more restrictive code makes the check act again
      When the rails carry code LU
      Then the recorder logs the code check alarm within 8.5 s plus the response time
      When the rails carry code H
      Then the mode is TR within 3.5 s plus the response time

    @onboard:A.8.b @onboard:A.8.d
    Scenario Outline: The request follows when <change>
      When <change>
      Then the onboard sends an MA request with Q_TRACKDEL = 1 within 3.5 s plus the response time
      And the onboard does not send an MA request with Q_TRACKDEL = 0

      Examples:
        | change                                                 |
        | the rails carry code L2                                |
        | a balise group sends nothing special, marked as linked |

  @onboard:A.8.c
  Rule: Coming into target speed monitoring because the check has shortened the MA brings no MA request

    Scenario: The shortened MA brings no request, and the RBC's own MA to the same place does
      Given the line is equipped for CTCS-2
      And the train runs at 30 km/h in CTCS-3 FS
      And the RBC sends MA request parameters with a lead of 60 s with a cycle of 3 s
      And signal 1 is at stop
      And the target is at signal 1 within 3.5 s plus the response time
      And the bench waits the response time
      And the target is at signal 1
      When the bench waits 0.1 s
      Then the onboard does not send an MA request for 7 s
      When the RBC sends an MA to signal 1
      Then the onboard sends an MA request within 3 s plus the response time

  @onboard:A.9
  Rule: Whenever the check acts, an alarm is recorded and sent to the DMS at once

    Scenario Outline: With CTCS-2 in PS
      Given the train runs at 30 km/h in CTCS-3 FS
      And the recorder does not log the code check alarm
      And the DMS does not receive the code check alarm
      When the rails carry code <code>
      Then the recorder logs the code check alarm within <limit> s plus the response time
      And the DMS receives the code check alarm

      Examples:
        | code | limit |
        | LU   | 8.5   |
        | U    | 3.5   |
        | HU   | 3.5   |
        | H    | 3.5   |

    Scenario Outline: The trip under HU, when <event>
      Given the train runs at 30 km/h in CTCS-3 FS
      And the rails carry code HU
      And the recorder logs the code check alarm within 3.5 s plus the response time
      And the DMS receives the code check alarm
      And the bench waits the response time
      When <event>
      Then the recorder logs the code check alarm within 4.8 s plus the response time
      And the DMS receives the code check alarm

      Examples:
        | event                                 |
        | the rails carry no code               |
        | a balise group sends an absolute stop |

    Scenario: With CTCS-2 in FS
      Given the line is equipped for CTCS-2
      And the train runs at 30 km/h in CTCS-3 FS
      When signal 2 is at stop
      Then the recorder logs the code check alarm within 3.5 s plus the response time
      And the DMS receives the code check alarm

  @onboard:A.10
  Rule: With the track circuit reader failed, the check is not made

    Background:
      Given the train runs at 30 km/h in CTCS-3 FS

    Scenario: With a working reader, H trips
      When the rails carry code H
      Then the mode is TR within 3.5 s plus the response time

    Scenario: With a failed reader, H does not trip
      Given both channels of the TCR fail
      And the bench waits the response time
      When the rails carry code H
      Then the mode stays FS for 3.5 s plus 2 times the response time
      And the emergency brake stays released

    Scenario: A failure under HU is not taken for the loss of HU, and lifts the ceiling
      Given the cab signal changes to code HU
      And the permitted speed is 40 km/h
      When both channels of the TCR fail
      Then the mode stays FS for 4.8 s plus 2 times the response time
      And the permitted speed is above 80 km/h

    Scenario: The last code that was read does not shorten a later MA
      Given the RBC sends an MA to 3000 m ahead
      And the cab signal changes to code LU
      And both channels of the TCR fail
      And the bench waits the response time
      When the RBC sends an MA
      Then the recorder does not log the code check alarm for 5 s plus 2 times the response time
      And the mode stays FS
