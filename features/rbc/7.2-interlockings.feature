Feature: The interface to the interlockings

  Background:
    Given the RBC is in service

  @rbc:7.2.2.1 @rbc:7.2.2.2
  Rule: The RBC takes in what the interlockings report of routes and blocks

    Scenario: An MA follows the reports of two interlockings
      Given block I-20 is occupied
      And block I-24 is occupied
      And train 1 stands 100 m before signal A-XI
      And train 1 is registered
      When route A-XI-out is set
      And train 1 sends an MA request
      Then the MA of train 1 ends at the start of block I-20
      When block I-20 is free
      Then the MA of train 1 ends at the start of block I-24
      When block I-24 is free
      And route B-X-3 is set
      Then the MA of train 1 ends at signal B-X3

  @rbc:7.2.2.1
  Rule: Type A should also take in the interlockings' disaster alarms

    Scenario: An MA is kept out of a disaster area while its alarm stands
      Given this part of the clause is only a recommendation
      And route B-XI-out is set
      And block I-38 is occupied
      And disaster area Z1 is active
      When train 1 starts in FS 100 m before signal B-XI
      Then the MA of train 1 does not pass 34000 m for 6 s
      When disaster area Z1 is quiet
      And train 1 sends an MA request
      Then the MA of train 1 ends at the start of block I-38

  @rbc:7.2.2.3
  Rule: Type A should pass information from trains to the interlocking

    Scenario: The interlocking of the station hears of a train that starts there
      Given route A-XI-out is set
      When train 1 starts in FS 100 m before signal A-XI
      Then interlocking CBI-A is told of train 1

  Rule: An interlocking that is silent for the configured time is taken as lost, with an alarm; type B stops sending to trains whose MA is in its area, and type A should

    @rbc:7.2.3.1 @rbc:7.2.3.2
    Scenario Outline: The alarm comes after the configured time and not before
      When the link from interlocking <cbi> falls silent
      Then the maintenance unit does not show the alarm "CBI link lost" for the declared cbi_timeout_s less 1 s
      And the maintenance unit shows the alarm "CBI link lost" about interlocking <cbi> within 1 s plus the response time
      And the maintenance unit does not show the alarm "CBI link lost" about interlocking <other> for 10 s

      Examples:
        | cbi   | other |
        | CBI-A | CBI-B |
        | CBI-B | CBI-A |

    @rbc:7.2.3.1 @rbc:7.2.3.2
    Scenario: Any message keeps the link alive
      When the interlockings send only life signs
      Then the maintenance unit does not show the alarm "CBI link lost" for the declared cbi_timeout_s plus 10 s
      When the link from interlocking CBI-A falls silent
      Then the maintenance unit shows the alarm "CBI link lost" within the declared cbi_timeout_s plus the response time

    @rbc:7.2.3.2
    Scenario: A train whose MA reaches into the area hears nothing more, and one that stops short of it does
      Given route A-XI-out is set
      And route A-SII-out is set
      And block II-12 is occupied
      And train 1 starts in FS 100 m before signal A-XI
      And the MA of train 1 ends at signal B-X
      And train 2 starts in FS 100 m before signal A-SII
      When the link from interlocking CBI-B falls silent
      And the maintenance unit shows the alarm "CBI link lost" within the declared cbi_timeout_s plus the response time
      Then train 1 no longer receives a message for 10 s
      When the CTC sends train 1 the text "First"
      And the CTC sends train 2 the text "Second"
      And train 1 sends an MA request
      Then train 2 receives the plain text "Second"
      And train 1 does not receive a message for 20 s

    @rbc:7.2.3.1
    Scenario: Type A should fall silent towards such a train too, and not towards the other
      Given this part of the clause is only a recommendation
      And route A-XI-out is set
      And route A-SII-out is set
      And block II-12 is occupied
      And train 1 starts in FS 100 m before signal A-XI
      And the MA of train 1 ends at signal B-X
      And train 2 starts in FS 100 m before signal A-SII
      When the link from interlocking CBI-B falls silent
      And the bench waits the declared cbi_timeout_s plus the response time
      And what the RBC has sent so far is set aside
      And the CTC sends train 1 the text "First"
      And the CTC sends train 2 the text "Second"
      And train 1 sends an MA request
      Then train 2 receives the plain text "Second"
      And train 1 does not receive a message for 20 s

  Rule: Type B treats a route as unavailable when its signal or its points disagree with it

    Scenario Outline: The MA is pulled back from the route, and returns when they agree again
      Given route A-XI-out is set
      And route <route> is <set>
      And train 1 starts in FS 100 m before signal A-XI
      And the MA of train 1 ends at the end of route <route>
      When <item> is reported <wrong>
      Then train 1 receives an MA that ends at signal B-X
      And the MA of train 1 does not pass signal B-X for 12 s
      When <item> is reported <right>
      Then the MA of train 1 ends at the end of route <route>

      @rbc:7.2.3.3
      Examples: The signal
        | route | set             | item       | wrong      | right      |
        | B-X-I | set             | signal B-X | at stop    | at proceed |
        | B-X-I | set             | signal B-X | at call-on | at proceed |
        | B-X-3 | set for call-on | signal B-X | at stop    | at call-on |
        | B-X-3 | set for call-on | signal B-X | at proceed | at call-on |

      @rbc:7.2.3.4
      Examples: The points
        | route | set             | item      | wrong      | right   |
        | B-X-I | set             | point B-1 | reverse    | normal  |
        | B-X-3 | set             | point B-1 | normal     | reverse |
        | B-X-I | set             | point B-1 | undetected | normal  |
        | B-X-3 | set for call-on | point B-1 | normal     | reverse |

  @rbc:7.2.3.5
  Rule: Type B shortens an MA when a section of a normal route is occupied by something other than the train

    Scenario Outline: Each section of the route, but not the track beside it
      Given route A-XI-out is set
      And route B-X-I is set
      And train 1 starts in FS 100 m before signal A-XI
      And the MA of train 1 ends at signal B-XI
      When section B-3G is occupied
      Then train 1 does not receive a shortened MA for 6 s
      When section <section> is occupied
      Then train 1 receives an MA that ends at signal B-X

      Examples:
        | section |
        | B-1DG   |
        | B-IG    |

    Scenario: The train's own occupation of a route does not shorten its MA
      Given route A-XI-out is set
      And train 1 starts in FS 100 m before signal A-XI
      When train 1 runs to 500 m beyond the start of block I-18
      Then train 1 does not receive a shortened MA for 1 s
      When block I-24 is occupied
      Then train 1 receives a shortened MA
