Feature: Setting the clock

  @onboard:6.1.8
  Rule: The recorder takes its time from BDS alone and passes it on to the main unit. The driver can also set the clock

    Background:
      Given the onboard has started up

    Scenario: BDS sets the clock of the DMI and of the recorder
      When BDS gives the time 2031-03-04 05:06:07
      Then the DMI's clock runs from 2031-03-04 05:06:07 for 3 s
      When the driver enters the usual driver ID
      Then the recorder logs the driver action with the time on the DMI's clock

    Scenario Outline: Another satellite system is not heeded
      Given BDS gives the time 2031-03-04 05:06:07
      And the DMI's clock runs from 2031-03-04 05:06:07
      When <system> gives the time 2031-03-04 09:00:00
      Then the DMI's clock runs from 2031-03-04 05:06:07 for 3 times the response time
      When BDS gives the time 2031-03-04 10:00:00
      Then the DMI's clock runs from 2031-03-04 10:00:00

      Examples:
        | system  |
        | GPS     |
        | GLONASS |
        | Galileo |

    Scenario: The driver sets the clock, and BDS corrects it
      When the driver sets the clock to 2031-03-04 05:06:07
      Then the DMI's clock runs from 2031-03-04 05:06:07 for 3 s
      When BDS gives the time 2031-03-04 05:08:00
      Then the DMI's clock runs from 2031-03-04 05:08:00
