Feature: Redundant trackside links

  Background:
    Given the RBC's trackside links go through the safety layer
    And the RBC is in service

  @rbc:7.1.8
  Rule: A link that is silent for the configured time counts as broken, and an interface when all its links do

    Scenario Outline: One silent link is given up, and the interface lives on
      When the <link> link from interlocking CBI-A falls silent
      Then the RBC gives up the <link> link from interlocking CBI-A after the declared silence and not before
      And the RBC keeps its safe connection with interlocking CBI-A for 20 s
      And the maintenance unit does not show the alarm "CBI link lost" for 1 s

      Examples:
        | link      |
        | normal    |
        | redundant |

    Scenario: When the second link falls silent too, the interface is lost
      When the normal link from interlocking CBI-A falls silent
      Then the maintenance unit does not show the alarm "CBI link lost" for the declared cbi_timeout_s plus 10 s
      When the redundant link from interlocking CBI-A falls silent
      Then the maintenance unit shows the alarm "CBI link lost" about interlocking CBI-A within the declared cbi_timeout_s plus the response time

    Scenario Outline: The same holds for the other interfaces that are supervised by time
      When the redundant link from the <peer> falls silent
      Then the RBC gives up the redundant link from the <peer> after the declared silence and not before
      And the maintenance unit does not show the alarm "<peer> link lost" for the declared <time> plus 10 s
      When the normal link from the <peer> falls silent
      Then the maintenance unit shows the alarm "<peer> link lost" within the declared <time> plus the response time

      Examples:
        | peer | time           |
        | TSRS | tsrs_timeout_s |
        | CTC  | ctc_timeout_s  |

    Scenario Outline: Links from <peer> that are opened and never speak are no connection, and harm no other
      Given the RBC has a safe connection with <peer>
      And the RBC has a safe connection with interlocking CBI-B
      When the normal link from <peer> falls silent
      And the redundant link from <peer> falls silent
      And <peer> connects again
      Then the maintenance unit shows the alarm "<alarm> link lost" within the declared <time> plus the response time
      And the RBC keeps its safe connection with interlocking CBI-B for 65 s
      When the normal link from <peer> is restored
      And the redundant link from <peer> is restored
      And <peer> connects again
      Then the RBC has a safe connection with <peer>

      Examples:
        | peer               | alarm | time           |
        | interlocking CBI-A | CBI   | cbi_timeout_s  |
        | the TSRS           | TSRS  | tsrs_timeout_s |
        | the CTC            | CTC   | ctc_timeout_s  |

  Rule: The RBC is connected to a peer on both links at the same time

    Scenario Outline: It sends on both, and either alone keeps the connection
      Given the RBC has a safe connection with <peer>
      When the bench waits 5 s
      Then <peer> hears the RBC on both links
      When the <link> link from <peer> falls silent
      Then the RBC keeps its safe connection with <peer> for 20 s

      @rbc:7.2.1.2
      Examples: The interlockings
        | peer               | link      |
        | interlocking CBI-A | normal    |
        | interlocking CBI-B | redundant |

      @rbc:7.3.1.2
      Examples: The TSRS
        | peer     | link      |
        | the TSRS | normal    |
        | the TSRS | redundant |

      @rbc:7.4.1.2
      Examples: A neighbour
        | peer            | link      |
        | neighbour RBC-2 | normal    |
        | neighbour RBC-2 | redundant |

  @rbc:7.4.3.1
  Rule: The loss of the safe connection to a neighbour raises an alarm

    Scenario: The neighbour releases it, and cannot make another
      Given the RBC has a safe connection with neighbour RBC-2
      When neighbour RBC-2 makes its next connections with a wrong key
      Then the maintenance unit shows the alarm "neighbour link lost" about neighbour RBC-2
