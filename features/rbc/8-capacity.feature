Feature: Capacity

  All the limits of a type are loaded at once, on a made-up line of just that size.

  Rule: Type A carries 30 trains, 480 blocks, 50 TSRs, 3 interlockings and 2 neighbours

    @rbc:8.1.1 @rbc:8.1.2 @rbc:8.1.3 @rbc:8.1.4 @rbc:8.1.5
    Scenario: Type A under full load
      Given the RBC is in service on a line for 30 trains, with 480 blocks, 3 interlockings and 2 neighbours
      When the TSRS sets 50 TSRs, spread over the line
      And a train tries to start from every starter signal
      Then 2 neighbours have a handover under way, and have given their trains track beyond the border
      And the MAs of the trains cover 480 blocks of 3 interlockings
      And the trains hold 50 TSRs, and none is missing from an MA
      When every train runs for 20 s at 200 km/h
      Then the CTC is told of 30 trains that move in FS
      And 2 neighbours have a handover under way, and have given their trains track beyond the border
      When the last block of every stretch is occupied
      Then 30 trains are told to stop at the last block of their stretch

  Rule: Type B carries 60 trains, 480 blocks, 50 TSRs, 8 interlockings and 8 neighbours

    @rbc:8.2.1 @rbc:8.2.2 @rbc:8.2.3 @rbc:8.2.4 @rbc:8.2.5
    Scenario: Type B under full load
      Given the RBC is in service on a line for 60 trains, with 480 blocks, 8 interlockings and 8 neighbours
      When the TSRS sets 50 TSRs, spread over the line
      And a train tries to start from every starter signal
      Then 8 neighbours have a handover under way, and have given their trains track beyond the border
      And the MAs of the trains cover 480 blocks of 8 interlockings
      And the trains hold 50 TSRs, and none is missing from an MA
      When every train runs for 20 s at 200 km/h
      Then the CTC is told of 60 trains that move in FS
      And 8 neighbours have a handover under way, and have given their trains track beyond the border
      When the last block of every stretch is occupied
      Then 60 trains are told to stop at the last block of their stretch
