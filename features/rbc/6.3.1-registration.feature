Feature: Registration of trains

  A train counts as registered once the RBC has told the CTC of it.

  @rbc:6.3.1.1.a
  Rule: A train can register only over a safe connection of its own

    Scenario: A registration sent on another train's connection is not accepted
      Given the RBC is in service
      And train 2 calls the RBC
      When train 1 sends its registration on the connection of train 2
      Then the CTC is told nothing of train 1 for 10 s
      When train 1 tries to register
      Then the CTC is told the identity and train number of train 1

  @rbc:6.3.1.1.b
  Rule: A train can register only while the number of connections is below the configured limit

    Scenario: With every connection taken a train cannot register, and with one free it can
      Given the RBC is in service
      And the declared max_connections less 1 other trains are connected
      And train 1 calls the RBC
      And the RBC accepts the connection of train 1
      When train 2 tries to register
      Then the CTC is told nothing of train 2 for 5 s
      When train 1 releases its connection
      And the bench waits 4 s
      And train 2 tries to register
      Then the CTC is told the identity and train number of train 2

  @rbc:6.3.1.1.c
  Rule: A train can register only once the TSRS has refreshed the TSRs and initialised the RBC

    Scenario Outline: Neither is enough without the other
      Given the TSRS withholds its <missing>
      And the RBC is switched on
      When train 1 tries to register
      Then the CTC is told nothing of train 1 for 20 s
      When the TSRS completes the initialisation
      And train 2 tries to register
      Then the CTC is told the identity and train number of train 2

      Examples:
        | missing                |
        | refresh                |
        | initialisation command |

  @rbc:6.3.1.2
  Rule: A train whose position is invalid or unknown is accepted

    Scenario Outline: The train is accepted and registered
      Given the RBC is in service
      And train 1 stands 100 m before signal A-XI
      And train 1 has an <status> position
      When train 1 tries to register
      Then train 1 receives a train acceptance
      And the CTC is told the identity and train number of train 1

      Examples:
        | status  |
        | invalid |
        | unknown |

  Rule: An alarm is raised when fewer places are left for trains than the threshold

    Scenario Outline: With the threshold's number of places left there is no alarm, and with one fewer there is
      Given the RBC is in service
      When the declared max_trains less the declared capacity_alarm_margin other trains are registered
      Then <display> does not show the alarm "near capacity" for 5 s
      When train 1 is registered
      Then <display> shows the alarm "near capacity"

      @rbc:6.3.1.3
      Examples: Type A
        | display                         |
        | the maintenance unit or the CTC |

      @rbc:6.3.1.4
      Examples: Type B
        | display              |
        | the maintenance unit |

  @rbc:6.3.1.5
  Rule: The CTC is told the identity and train number of each train that has registered

    Scenario: Two trains are reported, each with its own number
      Given the RBC is in service
      And train 1 stands 100 m before signal A-XI
      When train 1 tries to register
      Then the CTC is told the identity and train number of train 1
      When train 2 tries to register
      Then the CTC is told the identity and train number of train 2

  @rbc:6.3.1.6
  Rule: The parameters for position reports and MA requests are sent only after the train has confirmed its session

    Scenario: Neither comes before message 159, and both come after it
      Given the RBC is in service
      And route A-XI-out is set
      And train 1 stands 100 m before signal A-XI
      When train 1 initiates a session but does not confirm it
      Then train 1 does not receive position report parameters for 5 s
      And train 1 does not receive MA request parameters for 1 s
      When train 1 confirms its session
      And the bench waits 8 s
      And train 1 sends an MA request
      Then train 1 receives position report parameters within 20 s
      And train 1 receives MA request parameters within 20 s

    Scenario: A report of the position is no substitute for message 159
      Given the RBC is in service
      And route A-XI-out is set
      And train 1 stands 100 m before signal A-XI
      And train 2 stands 100 m before signal B-XI
      When train 1 initiates a session but does not confirm it
      And train 1 sends a position report
      And train 1 sends an MA request
      Then train 1 does not receive position report parameters for 10 s
      And train 1 does not receive MA request parameters for 1 s
      When train 2 tries to register
      Then train 2 receives a train data acknowledgement

  @rbc:6.3.1.7
  Rule: The driver is sent a text when a mission starts with an invalid or unknown position

    Scenario Outline: The text goes to the train without a position, and not to one that has it
      Given the RBC is in service
      And train 1 stands 100 m before signal A-XI
      And train 1 has an <status> position
      And train 2 stands 100 m before signal B-XI
      When train 1 tries to register
      And train 2 tries to register
      Then train 1 receives a plain text
      And train 2 does not receive a plain text for 5 s

      Examples:
        | status  |
        | invalid |
        | unknown |

  @rbc:6.3.1.8
  Rule: National values are sent only after a report with a known position

    Scenario: They wait until the train has passed a balise group
      Given the RBC is in service
      And route A-XI-out is set
      And train 1 stands 500 m before signal A-XI
      And train 1 has an unknown position
      When train 1 is registered
      And train 1 changes to OS
      Then train 1 does not receive national values for 20 s
      When train 1 runs to 100 m before signal A-XI
      And train 1 sends an MA request
      Then train 1 receives national values within 20 s

  @rbc:6.3.1.9 @rbc:6.3.1.10
  Rule: National values can name several regions

    Scenario: Both regions of the RBC's area are named
      Given the RBC is in service
      And route A-XI-out is set
      When train 1 starts in FS 100 m before signal A-XI
      Then train 1 receives national values for regions 608 and 609
