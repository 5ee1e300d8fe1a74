Feature: MAs in full supervision and in call-on

  Background:
    Given the RBC is in service

  @rbc:6.4.9 @rbc:6.4.10
  Rule: An MA is for FS or for CO, and over a call-on route it is for CO

    Scenario Outline: The call-on route is in CO, from its signal to its end
      Given route <starter>-out is set
      And train 1 starts in FS 100 m before signal <starter>
      And section <track> is occupied
      When route <route> is set for call-on
      Then the MA of train 1 ends at the end of route <route>
      And the MA of train 1 is CO from the start of route <route> to the end of route <route> and FS elsewhere

      Examples:
        | starter | route  | track |
        | A-XI    | B-X-I  | B-IG  |
        | A-XI    | B-X-3  | B-3G  |
        | B-SII   | A-S-II | A-IIG |

  @rbc:6.4.9 @rbc:6.4.11
  Rule: A station costs a train that arrives in FS none of its supervision: its MA has no CO part

    Scenario Outline: Into the station, and out again from well short of the starter
      Given block I-32 is occupied
      And route A-XI-out is set
      And train 1 starts in FS 100 m before signal A-XI
      When route B-X-<track> is set
      Then the MA of train 1 ends at signal B-X<track>
      And the MA of train 1 is FS throughout
      When train 1 runs to 500 m before signal B-X<track> at 300 km/h
      And route B-X<track>-out is set
      Then the MA of train 1 ends at the start of block I-32
      And the MA of train 1 is FS throughout

      Examples:
        | track |
        | I     |
        | 3     |

  Rule: Type A gives a train that is not in FS an FS MA within 250 m of the starter, and CO up to the starter from further back

    @rbc:6.4.12
    Scenario Outline: 240 m from the starter
      Given route <starter>-out is set
      And train 1 stands 240 m before signal <starter>
      And train 1 is registered
      When train 1 changes to <mode>
      And train 1 sends an MA request
      Then the MA of train 1 ends at signal <home>
      And the MA of train 1 is FS throughout

      Examples:
        | mode | starter | home |
        | SB   | A-XI    | B-X  |
        | OS   | A-X3    | B-X  |
        | OS   | B-SII   | A-S  |

    @rbc:6.4.13
    Scenario Outline: 260 m from the starter, and further
      Given route <starter>-out is set
      And train 1 stands <distance> m before signal <starter>
      And train 1 is registered
      When train 1 changes to <mode>
      And train 1 sends an MA request
      Then the MA of train 1 ends at signal <home>
      And the MA of train 1 is CO from <distance> m before signal <starter> to signal <starter> and FS elsewhere

      Examples:
        | mode | distance | starter | home |
        | SB   | 260      | A-XI    | B-X  |
        | OS   | 260      | B-SII   | A-S  |
        | OS   | 550      | A-X3    | B-X  |

    @rbc:6.4.12 @rbc:6.4.13
    Scenario: A train that was called on crosses the 250 m mark
      Given block I-32 is occupied
      And route A-XI-out is set
      And route B-X-I is set for call-on
      And train 1 starts in FS 100 m before signal A-XI
      And train 1 runs to 260 m before signal B-XI at 300 km/h
      When route B-XI-out is set
      Then the MA of train 1 ends at the start of block I-32
      And the MA of train 1 is CO from 260 m before signal B-XI to signal B-XI and FS elsewhere
      When train 1 runs to 240 m before signal B-XI
      Then the MA of train 1 is FS throughout

  @rbc:6.4.14
  Rule: Type B gives a train that entered a station other than in FS an FS MA once track ahead free is confirmed

    Scenario: A train in OS
      Given route A-XI-out is set
      And train 1 stands 150 m before signal A-XI
      And train 1 ignores track ahead free requests
      And train 1 is registered
      When train 1 changes to OS
      And train 1 sends an MA request
      Then train 1 receives a track ahead free request
      And train 1 does not receive an FS MA for 12 s
      When train 1 sends track ahead free
      Then the MA of train 1 ends at signal B-X
      And the MA of train 1 is FS throughout

    Scenario: A train that was called on
      Given block I-32 is occupied
      And route A-XI-out is set
      And route B-X-3 is set for call-on
      And train 1 starts in FS 100 m before signal A-XI
      And train 1 ignores track ahead free requests
      And train 1 runs to 150 m before signal B-X3 at 300 km/h
      When route B-X3-out is set
      Then train 1 receives a track ahead free request within 5 s plus the response time
      And train 1 does not receive an FS MA for 12 s
      When train 1 sends track ahead free
      Then the MA of train 1 ends at the start of block I-32
      And the MA of train 1 is FS throughout

    Scenario: A confirmation that was not asked for, from outside the area for it, does not count
      Given route A-XI-out is set
      And train 1 stands 500 m before signal A-XI
      And train 1 is registered
      And train 1 changes to OS
      And train 1 sends an MA request
      When train 1 sends track ahead free
      Then train 1 does not receive an FS MA for 12 s
      When train 1 runs to 150 m before signal A-XI
      Then the MA of train 1 ends at signal B-X
      And the MA of train 1 is FS throughout

  @rbc:6.4.21
  Rule: Type B may answer track ahead free for the train's own block with an MA

    Scenario: A train in OS on the open line
      Given train 1 stands 100 m before the end of block I-20
      And train 1 ignores track ahead free requests
      And train 1 is registered
      And train 1 changes to OS
      And train 1 sends an MA request
      And train 1 receives a track ahead free request within 10 s
      When train 1 sends track ahead free
      Then the MA of train 1 ends at signal B-X

  @rbc:6.4.23
  Rule: Type B asks for track ahead free when a train in CO or OS is within 200 m of the end of its block or route, and the next can be given

    Scenario Outline: The request comes at 190 m and not at 210 m
      Given route A-XI-out is set
      And route B-SII-out is set
      And train 1 stands 210 m before <end>
      And train 1 is registered
      When train 1 changes to <mode>
      And train 1 sends an MA request
      Then train 1 does not receive a track ahead free request for 12 s
      When train 1 runs to 190 m before <end>
      Then train 1 receives a track ahead free request

      Examples:
        | mode | end                    |
        | OS   | signal A-XI            |
        | CO   | signal B-SII           |
        | OS   | the end of block II-22 |
        | CO   | the end of block I-20  |

    Scenario: There is no request until the route ahead is set
      Given train 1 stands 100 m before signal A-XI
      And train 1 is registered
      When train 1 changes to OS
      And train 1 sends an MA request
      Then train 1 does not receive a track ahead free request for 12 s
      When route A-XI-out is set
      Then train 1 receives a track ahead free request within 5 s plus the response time

    Scenario: There is no request until the block ahead is free
      Given block I-22 is occupied
      And train 1 stands 100 m before the end of block I-20
      And train 1 is registered
      When train 1 changes to OS
      And train 1 sends an MA request
      Then train 1 does not receive a track ahead free request for 12 s
      When block I-22 is free
      Then train 1 receives a track ahead free request within 5 s plus the response time

    Scenario: There is no request in a mode other than CO and OS
      Given route A-XI-out is set
      And train 1 stands 100 m before signal A-XI
      And train 1 is registered
      When train 1 changes to TR
      Then train 1 does not receive a track ahead free request for 12 s
      When train 1 changes to PT
      And train 1 changes to OS
      And train 1 sends an MA request
      Then train 1 receives a track ahead free request within 5 s plus the response time
