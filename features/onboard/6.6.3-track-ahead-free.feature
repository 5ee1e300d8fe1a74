Feature: Answering a track ahead free request

  @onboard:6.6.3
  Rule: Under a proceed code the onboard confirms a free track by itself; otherwise it asks the driver, except under H

    Scenario Outline: Under <code> in <mode> the onboard confirms by itself
      Given the train stands in CTCS-3 <mode>
      And the rails carry code <code>
      And the DMI shows code <code> as the cab signal within 4 s plus the response time
      When the RBC sends a track ahead free request
      Then the onboard sends track ahead free
      And the DMI does not ask the driver to press the track ahead free key

      @onboard:7.3.2.13
      Examples:
        | mode | code |
        | OS   | L5   |
        | OS   | L4   |
        | OS   | L3   |
        | OS   | L2   |
        | OS   | L    |
        | OS   | LU   |
        | OS   | U    |
        | OS   | U2   |
        | OS   | U2S  |
        | OS   | UU   |
        | OS   | UUS  |

      @onboard:7.4.2.14
      Examples:
        | mode | code |
        | CO   | L    |
        | CO   | U    |

    Scenario Outline: Under <code> in <mode> the driver has to confirm
      Given the train stands in CTCS-3 <mode>
      And the rails carry <code>
      And the DMI shows <code> as the cab signal within 6 s plus the response time
      When the RBC sends a track ahead free request
      Then the DMI asks the driver to press the track ahead free key
      And the onboard does not send track ahead free for 4 s
      When the driver presses the track ahead free key
      Then the onboard sends track ahead free
      And the DMI no longer asks the driver to press the track ahead free key

      @onboard:7.3.2.13
      Examples:
        | mode | code    |
        | OS   | code HU |
        | OS   | no code |

      @onboard:7.4.2.14
      Examples:
        | mode | code    |
        | CO   | code HU |
        | CO   | no code |

    @onboard:7.3.2.13
    Scenario: Under H neither the onboard nor the driver can confirm
      Given the train stands in CTCS-3 OS
      And the rails carry code H
      And the DMI shows code H as the cab signal within 4 s plus the response time
      When the RBC sends a track ahead free request
      Then the DMI does not ask the driver to press the track ahead free key for 4 s
      And the onboard does not send track ahead free
      When the driver presses the track ahead free key
      Then the onboard does not send track ahead free
      When the rails carry code L
      And the RBC sends a track ahead free request
      Then the onboard sends track ahead free within 4 s plus the response time

    @onboard:7.3.2.13
    Scenario: Nothing is confirmed unless the RBC asks
      Given the train stands in CTCS-3 OS
      When the driver presses the track ahead free key
      Then the onboard does not send track ahead free for 2 times the response time
      When the RBC sends a track ahead free request
      Then the onboard sends track ahead free

    @onboard:7.3.2.13
    Scenario: The driver's confirmation settles one request, and the next needs its own
      Given the train stands in CTCS-3 OS
      And the rails carry code HU
      And the DMI shows code HU as the cab signal within 6 s plus the response time
      And the RBC sends a track ahead free request
      And the DMI asks the driver to press the track ahead free key
      When the driver presses the track ahead free key
      Then the onboard sends track ahead free
      When the bench waits the response time
      Then the DMI does not ask the driver to press the track ahead free key for 3 s
      When the RBC sends a track ahead free request
      Then the DMI asks the driver to press the track ahead free key
      And the onboard does not send track ahead free for 3 s
