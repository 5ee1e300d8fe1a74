Feature: Alarms and records at CTCS-2

  @ctcs2:7.3
  Rule: The driver is told promptly of a fault in the onboard

    Scenario Outline: The <unit> fails
      Given the train runs at 30 km/h in CTCS-2 PS
      Then the DMI does not report <alarm>
      When both channels of the <unit> fail
      Then the DMI reports <alarm>

      Examples:
        | unit           | alarm                         |
        | BTM            | a BTM failure                 |
        | TCR            | a TCR failure                 |
        | odometry unit  | an odometry failure           |
        | balise antenna | a fault of the balise antenna |

  @ctcs2:7.4
  Rule: Continuous recording, where it is used, has an entry at least every 0.5 s, and records last 24 hours (detail), 7 days (actions) and 30 days (state)

    @needs:continuous-recording
    Scenario: The running state is recorded twice a second
      Given the train runs at 40 km/h in CTCS-2 PS
      Then the recorder logs the running state at least every 0.5 s over 10 s

    Scenario Outline: The <entry> can still be fetched when the clock is a minute short of <age> later
      Given the train stands in CTCS-2 PS
      And the driver enters "1800000000" as the clock
      When <event>
      And the recorder logs the <entry> within 5 s
      And the driver stops the train
      And the driver enters "<later>" as the clock
      And the bench waits 2 times the response time
      And a remote download of the records is requested
      Then the download holds the <entry> that was last logged with a time before <later> s within 60 s

      Examples:
        | entry         | event                                | age      | later      |
        | running state | the driver aims for 5 km/h           | 24 hours | 1800086340 |
        | driver action | the driver presses the view data key | 7 days   | 1800604740 |
        | mode change   | the driver presses the shunting key  | 30 days  | 1802591940 |
