Feature: Texts, coordinate systems, train data and the location reference

  Background:
    Given the RBC is in service

  @rbc:6.13.1
  Rule: A text of the CTC goes to the train only after the RBC has accepted it

    Scenario: The text reaches the train that it is for, when it is sent
      Given train 1 stands 100 m before signal A-XI
      And train 2 stands 100 m before signal B-XI
      When train 1 is registered
      And train 2 is registered
      Then train 1 does not receive a plain text for 10 s
      When the CTC sends train 1 the text "请联系调度员"
      Then train 1 receives the plain text "请联系调度员"
      And train 2 does not receive a plain text for 10 s

  @rbc:6.13.2
  Rule: A position report from two balise groups is answered with a coordinate system

    Scenario Outline: The single balise is passed in either direction, on either track
      Given train 1 stands 500 m before the end of block <block>, heading <heading>
      And train 1 is registered
      When train 1 sends a position report from two groups
      Then train 1 receives the <orientation> orientation for the LRBG

      Examples:
        | block | heading | orientation |
        | I-20  | down    | nominal     |
        | II-20 | up      | nominal     |
        | I-20  | up      | reverse     |
        | II-20 | down    | reverse     |

  @rbc:6.13.3
  Rule: Accepted train data is acknowledged, with a message that the train must acknowledge in turn

    Scenario: Valid data is acknowledged each time, and invalid data is not
      Given train 1 stands 100 m before signal A-XI
      And train 1 is registered without train data
      When train 1 sends train data with a spare value for its top speed
      Then train 1 does not receive a train data acknowledgement for 10 s
      When train 1 sends train data with a length of 0 m
      Then train 1 does not receive a train data acknowledgement for 10 s
      When train 1 sends train data
      Then train 1 is asked to acknowledge a train data acknowledgement
      When train 1 sends train data
      Then train 1 is asked to acknowledge a train data acknowledgement

  @rbc:6.13.4
  Rule: Messages refer to an LRBG that the train has reported

    Scenario: A text to a train that stands
      Given train 1 stands 100 m before signal A-XI
      And train 1 is registered
      When the CTC sends train 1 the text "Call the dispatcher"
      Then every message to train 1 refers to an LRBG that it has reported

    Scenario: Every message on a run past more groups than an onboard remembers
      Given route A-XI-out is set
      And train 1 starts in FS 100 m before signal A-XI
      When train 1 runs to 100 m before signal B-X at 300 km/h
      And route B-X-I is set
      Then the MA of train 1 ends at signal B-XI
      And every message to train 1 refers to an LRBG that it has reported

  @rbc:6.13.5
  Rule: Every location and profile counts from the LRBG of its own message, in that group's direction

    Scenario: Running in the nominal direction of the groups, from a side track into a side track
      Given route A-X3-out is set
      And route B-X-3 is set
      When train 1 starts in FS 100 m before signal A-X3
      Then the MA of train 1 ends at signal B-X3
      And train 1 holds linking that fits the line
      And train 1 holds this track description:
        | at m  | gradient per mille | speed km/h |
        | 17320 | 0                  | 80         |
        | 17985 | 0                  | 80         |
        | 18015 | 0                  | 350        |
        | 18985 | 0                  | 350        |
        | 19015 | 6                  | 350        |
        | 20485 | 6                  | 350        |
        | 20515 | 6                  | 300        |
        | 21485 | 6                  | 300        |
        | 21515 | -4                 | 300        |
        | 22985 | -4                 | 300        |
        | 23015 | -4                 | 350        |
        | 25015 | 2                  | 350        |
        | 27985 | 0                  | 350        |
        | 28015 | 0                  | 80         |
        | 29385 | 0                  | 80         |

    Scenario Outline: Running up, in the nominal direction of the groups on track II and against it on track I
      Given interval AB-<track> is worked in the up direction
      And route B-S<track>-out is set
      When train 1 starts in FS 100 m before signal B-S<track>
      Then the MA of train 1 ends at 18000 m
      And train 1 holds linking that fits the line
      And train 1 holds this track description:
        | at m  | gradient per mille | speed km/h |
        | 27015 | 0                  | 350        |
        | 26985 | -2                 | 350        |
        | 24985 | 4                  | 350        |
        | 23015 | 4                  | 350        |
        | 22985 | 4                  | 300        |
        | 21485 | -6                 | 300        |
        | 20515 | -6                 | 300        |
        | 20485 | -6                 | 350        |
        | 18985 | 0                  | 350        |

      Examples:
        | track |
        | II    |
        | I     |

    Scenario: An extension after the LRBG has changed
      Given block I-22 is occupied
      And route A-XI-out is set
      And train 1 starts in FS 100 m before signal A-XI
      And train 1 runs to 20000 m
      When block I-22 is free
      Then the MA of train 1 ends at signal B-X
      And train 1 holds linking that fits the line
      And train 1 holds this track description:
        | at m  | gradient per mille | speed km/h |
        | 20485 | 6                  | 350        |
        | 20515 | 6                  | 300        |
        | 22985 | -4                 | 300        |
        | 23015 | -4                 | 350        |
        | 24985 | -4                 | 350        |
        | 25015 | 2                  | 350        |
