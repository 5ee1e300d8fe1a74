Feature: Rules for trains in other places, and after other histories, than the usual ones

  Background:
    Given the RBC is in service

  @rbc:6.6.20
  Rule: A handover that the neighbour has taken over does not begin again

    Scenario: The train goes on reporting with only its max safe front over the border
      Given the neighbour does not take over by itself
      And route B-XI-out is set
      And train 1 starts in FS 100 m before signal B-XI
      And train 1 is unsure of its position by 40 m
      And train 1 runs to 39980 m at 350 km/h
      And train 1 sends a position report
      And the neighbour receives the announcement for train 1
      When the neighbour takes over train 1
      And the bench waits the response time
      And train 1 sends a position report
      Then the neighbour does not receive the pre-announcement for train 1 for 10 s

  @rbc:6.4.23
  Rule: Type B asks whether the track ahead is free near the end of a route too, also of a train that starts there

    Scenario Outline: The train is in OS among the points of route <route>
      Given route <route> is set
      And train 1 stands 150 m before the end of route <route>
      And train 1 is registered
      When train 1 changes to OS
      And train 1 sends an MA request
      Then train 1 receives a track ahead free request

      Examples:
        | route    |
        | A-XI-out |
        | B-XI-out |

  @rbc:6.6.36
  Rule: Type A should keep up the handover of a lost train also towards a neighbour that asks for no answers

    Scenario: The RBC is heard of its own accord
      Given train 1 stands 300 m before the end of block II-40
      And the neighbour pre-announces train 1 on track II
      And the neighbour is offered track up to 32000 m for train 1
      And train 1 opens its session under way
      And the neighbour repeats its request with no call for an acknowledgement
      When train 1 loses its connection
      Then the RBC keeps up the handover of train 1 for the declared neighbour_timeout_s plus 2 s
