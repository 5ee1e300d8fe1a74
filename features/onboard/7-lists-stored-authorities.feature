Feature: The modes' lists: what becomes of the MA, its mode profile and the track description

  A new MA would replace all of these, so the train passes between FS and CO at the ends of a call-on area.

  Rule: The MA, the gradients and the speed profile stay in use on entering CO and FS

    Scenario Outline: They still apply beyond the edge of a call-on area
      Given the train stands in CTCS-3 <from>
      And the driver always answers the call-on acknowledgement prompt
      And the line speed is 30 km/h
      And the gradient is 5 per mille
      And the RBC sends an MA to 700 m ahead, a call-on area <area>
      When the train runs to 80 m ahead
      And the mode is <mode>
      Then <outcome> for 2 s

      @onboard:7.4.6.c
      Examples:
        | from | area                           | mode | outcome                  |
        | FS   | from 50 m ahead to 700 m ahead | CO   | the target is at the EoA |

      @onboard:7.4.6.d
      Examples:
        | from | area                           | mode | outcome                                 |
        | FS   | from 50 m ahead to 700 m ahead | CO   | the DMI shows a gradient of 5 per mille |

      @onboard:7.4.6.e
      Examples:
        | from | area                           | mode | outcome                        |
        | FS   | from 50 m ahead to 700 m ahead | CO   | the permitted speed is 30 km/h |

      @onboard:7.5.6.2.c
      Examples:
        | from | area          | mode | outcome                  |
        | CO   | to 50 m ahead | FS   | the target is at the EoA |

      @onboard:7.5.6.2.d
      Examples:
        | from | area          | mode | outcome                                 |
        | CO   | to 50 m ahead | FS   | the DMI shows a gradient of 5 per mille |

      @onboard:7.5.6.2.e
      Examples:
        | from | area          | mode | outcome                        |
        | CO   | to 50 m ahead | FS   | the permitted speed is 30 km/h |

  Rule: The mode profile stays in use on entering CO and FS

    @onboard:7.4.6.l
    Scenario: CO lasts to the end of the area
      Given the train stands in CTCS-3 FS
      And the driver always answers the call-on acknowledgement prompt
      And the RBC sends an MA to 700 m ahead, a call-on area from 40 m ahead to 100 m ahead
      When the train runs to 10 m beyond the start of the call-on area
      Then the mode is CO until 10 m before the end of the call-on area
      When the train runs to 30 m beyond the end of the call-on area
      Then the mode is FS

    @onboard:7.5.6.2.m
    Scenario: An area that came with the MA for FS leads to CO
      Given the train stands in CTCS-3 OS
      And the driver always answers the call-on acknowledgement prompt
      And the RBC sends an MA to 700 m ahead, a call-on area from 50 m ahead to 700 m ahead
      And the mode is FS
      When the train runs to 10 m beyond the start of the call-on area
      Then the mode is CO

  Rule: An MA, its mode profile and the track description stay in use for as long as PT lasts

    @onboard:7.10.6.c @onboard:7.10.6.m
    Scenario: A call-on MA waits for a driver who is slow to acknowledge it
      Given the train stands in CTCS-3 PT
      And the RBC sends an MA to 600 m ahead, a call-on area to 600 m ahead
      When the bench waits 5 s
      And the driver presses the call-on acknowledgement key
      Then the mode is CO for 2 s
      And the target is at the EoA

    Scenario Outline: A description waits for its MA
      Given the train stands in CTCS-3 PT
      And the RBC sends <stored>
      When the bench waits 5 s
      And the RBC sends a bare MA to 600 m ahead, <the rest>
      Then the mode is FS

      @onboard:7.10.6.d
      Examples:
        | stored    | the rest        |
        | gradients | a speed profile |

      @onboard:7.10.6.e
      Examples:
        | stored          | the rest  |
        | a speed profile | gradients |

  Rule: The MA is deleted on entering SB, OS and TR

    @onboard:7.2.6.1.b
    Scenario: The next start of mission does not lead to FS
      Given the train stands in CTCS-3 FS
      And the journey goes on to CTCS-3 SB
      When the driver answers the DMI from now on
      Then the DMI asks the driver to press the start key within the declared brake_test_s plus 15 times the response time
      And the mode stays SB for 5 times the response time
      When the RBC sends an MA
      Then the mode is FS

    Scenario Outline: The onboard does not go back to FS without a new MA
      Given the train stands in CTCS-3 FS
      And the journey goes on to CTCS-3 <from>
      And the bench waits the response time
      When the driver presses the <key> key
      Then the mode is <mode> for 3 times the response time
      When the RBC sends an MA
      Then the mode is FS

      @onboard:7.3.6.1.b
      Examples:
        | from | key      | mode |
        | FS   | on-sight | OS   |

      @onboard:7.9.6.1.b
      Examples:
        | from | key                  | mode |
        | TR   | trip acknowledgement | PT   |

    Scenario Outline: The onboard does not go back to CO without a new MA
      Given the train stands in CTCS-3 CO
      And the driver always answers the call-on acknowledgement prompt
      And the journey goes on to CTCS-3 <from>
      And the bench waits the response time
      When the driver presses the <key> key
      Then the mode is <mode> for 3 times the response time
      When the RBC sends an MA, a call-on area
      Then the mode is CO within 2 times the response time

      @onboard:7.3.6.1.b
      Examples:
        | from | key      | mode |
        | CO   | on-sight | OS   |

      @onboard:7.9.6.1.b
      Examples:
        | from | key                  | mode |
        | TR   | trip acknowledgement | PT   |

  Rule: The gradients and the speed profile are deleted on entering SB, OS and TR

    Scenario Outline: After a new start of mission an MA that relies on the old description is rejected
      Given the train stands in CTCS-3 FS
      When the journey goes on to CTCS-3 SB
      And the driver completes the start of mission
      And the RBC sends a bare MA to 600 m ahead, <sent again>
      Then the mode stays SB
      When the RBC sends a bare MA to 600 m ahead, <sent again>, <deleted>
      Then the mode is FS

      @onboard:7.2.6.1.c
      Examples:
        | deleted   | sent again      |
        | gradients | a speed profile |

      @onboard:7.2.6.1.d
      Examples:
        | deleted         | sent again |
        | a speed profile | gradients  |

    Scenario Outline: An MA that relies on the old description is rejected
      Given the train stands in CTCS-3 FS
      When the journey goes on to CTCS-3 <mode>
      And the journey goes on to CTCS-3 <tried in>
      And the RBC sends a bare MA to 600 m ahead, <sent again>
      Then the mode stays <tried in>
      When the RBC sends a bare MA to 600 m ahead, <sent again>, <deleted>
      Then the mode is FS

      @onboard:7.3.6.1.c
      Examples:
        | mode | tried in | deleted   | sent again      |
        | OS   | OS       | gradients | a speed profile |

      @onboard:7.3.6.1.d
      Examples:
        | mode | tried in | deleted         | sent again |
        | OS   | OS       | a speed profile | gradients  |

      @onboard:7.9.6.1.c
      Examples:
        | mode | tried in | deleted   | sent again      |
        | TR   | PT       | gradients | a speed profile |

      @onboard:7.9.6.1.d
      Examples:
        | mode | tried in | deleted         | sent again |
        | TR   | PT       | a speed profile | gradients  |

  Rule: The speed and distance of OS are deleted on entering FS

    @onboard:7.5.6.1.a
    Scenario: Neither the ceiling nor the vigilance distance of OS binds in FS
      Given the train runs at 20 km/h in CTCS-3 OS
      And the RBC sends national values with V_NVSTFF = 25 km/h
      And the permitted speed is 25 km/h
      And the driver ignores the vigilance prompt
      When the RBC sends an MA
      And the mode is FS
      And the driver aims for 35 km/h
      Then no brake stays applied until 330 m ahead
      And the DMI does not ask the driver to press the vigilance key
