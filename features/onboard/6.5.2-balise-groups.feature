Feature: Reading balise groups

  A plain text shows whether a group's message was used: it comes up on the DMI if it was.

  Background:
    Given the train runs at 40 km/h in CTCS-3 FS

  @onboard:6.5.2.2
  Rule: With no linking, every kind of group is accepted

    Scenario Outline: The group is used
      When a balise group sends the plain text "G1", <kind>
      Then the DMI shows the text "G1"

      Examples:
        | kind                                      |
        | marked as linked                          |
        | marked as unlinked                        |
        | from a single balise, for both directions |

  @onboard:6.5.2.3
  Rule: With linking, only announced linked groups and unlinked groups are accepted

    Background:
      Given the RBC sends linking

    Scenario: An announced group is used
      Given the next balise group holds the plain text "G1"
      When the train passes the next balise group
      Then the DMI shows the text "G1"

    Scenario: An unlinked group is used, and a linked one that was not announced is not
      When a balise group sends the plain text "G1", marked as linked
      Then the DMI does not show the text "G1"
      When a balise group sends the plain text "G2", marked as unlinked
      Then the DMI shows the text "G2"

    Scenario Outline: An announced group counts only inside its window
      Given the next balise group holds the plain text "G1"
      And the next balise group lies <distance> m <way> its announced place
      When the train passes the next balise group
      Then the DMI <outcome> the text "G1"

      Examples:
        | distance | way    | outcome       |
        | 10       | before | shows         |
        | 10       | beyond | shows         |
        | 80       | before | does not show |
        | 80       | beyond | does not show |

  @onboard:6.5.2.4
  Rule: A group that fails its checks is logged, and at CTCS-3 reported to the RBC

    Scenario Outline: The error is logged and reported, and a sound group brings neither
      When a balise group sends nothing special
      Then the recorder does not log the balise error
      And the onboard does not send an error report
      When a balise group sends nothing special, <damage>
      Then the onboard sends a balise error report to the RBC within 2 s plus the response time
      And the recorder logs the balise error

      Examples:
        | damage                                  |
        | with balise 2 missing                   |
        | with balise 1 missing, marked as linked |
        | with "M_DUP" set to 3 in balise 2       |

  Rule: A group that is not whole and consistent counts as lost

    Scenario Outline: The faulty group is not used and an alarm is given; the sound one is used
      When a balise group sends the plain text "sound", <sound>
      Then the DMI shows the text "sound"
      And the DMI does not report an inconsistent balise group
      When a balise group sends the plain text "faulty", <faulty>
      Then the DMI reports an inconsistent balise group within 2 s plus the response time
      And the DMI does not show the text "faulty"

      @onboard:6.5.2.5.a
      Examples: Balises more than 12 m apart, or wrongly numbered
        | sound                       | faulty                            |
        | with its balises 11 m apart | with its balises 13.5 m apart     |
        | with its balises 5 m apart  | with "N_PIG" set to 0 in balise 2 |

      @onboard:6.5.2.5.b
      Examples: A balise is lost
        | sound           | faulty                                                                   |
        | nothing special | with balise 2 missing                                                    |
        | nothing special | with "N_TOTAL" set to 2 in balise 1, with "N_TOTAL" set to 2 in balise 2 |

    @onboard:6.5.2.5.c
    Scenario Outline: The same packet twice for one direction loses the group, but two foreign packets 44 do not
      When a balise group sends the plain text "sound", another user's data, another user's data
      Then the DMI shows the text "sound"
      When a balise group sends the plain text "faulty", <twice>
      Then the DMI does not show the text "faulty"

      Examples:
        | twice                                                                                                            |
        | a chainage of 1000 m, a chainage of 2000 m                                                                       |
        | a CTCS-2 TSR of 80 km/h from 100 m ahead to 200 m ahead, a CTCS-2 TSR of 60 km/h from 100 m ahead to 200 m ahead |

    @onboard:6.5.2.5.a
    Scenario: At speed too, balises that lie too far apart are no group
      Given the driver brings the speed to 240 km/h
      When a balise group sends the plain text "sound", with its balises 10 m apart
      Then the DMI shows the text "sound"
      When a balise group sends the plain text "faulty", with its balises 14 m apart
      Then the DMI reports an inconsistent balise group within 2 s plus the response time
      And the DMI does not show the text "faulty"

    @onboard:6.5.2.5.b
    Scenario: An announced group that has lost a balise gives the alarm even if its linking asks for no reaction
      Given the RBC sends linking with no reaction for a lost group
      And mark A is the next balise group
      And the next balise group holds the plain text "faulty", with balise 2 missing
      When the train runs to 30 m before mark A
      Then the DMI reports a missed or an inconsistent balise group before the front passes 150 m beyond mark A
      And the DMI does not show the text "faulty"

  @onboard:6.5.2.5.d
  Rule: At CTCS-3, an announced group that is passed the wrong way is rejected, trips the train, and the driver is told why

    Scenario: The group lies the other way round than announced
      Given the RBC sends linking
      And the next balise group holds the plain text "G1", for both directions
      And the next balise group is turned round
      When the train passes the next balise group
      Then the mode is TR
      And the emergency brake is applied
      And the DMI reports a balise group passed the wrong way
      And the DMI does not show the text "G1"
      And the onboard sends a position report in mode TR

  @onboard:6.5.2.5.e
  Rule: At CTCS-3, a telegram in a wrong language version trips the train, and the driver is told why

    Scenario: Version 1.1 is read, and 2.0 trips
      When a balise group sends the plain text "G1", in language version 1.1
      Then the DMI shows the text "G1"
      And the mode stays FS
      When a balise group sends nothing special, in language version 2.0
      Then the mode is TR
      And the emergency brake is applied
      And the DMI reports an incompatible balise version
      And the onboard sends a position report in mode TR

  @onboard:6.5.2.5.f
  Rule: At CTCS-3, counters 0, 252 and 253 mark a default telegram, of which only the stop orders and packet 254 count

    Scenario Outline: Other packets are not used
      When a balise group sends the plain text "G1", with message counter <counter>
      Then the DMI <outcome> the text "G1"

      Examples:
        | counter | outcome       |
        | 0       | does not show |
        | 252     | does not show |
        | 253     | does not show |
        | 1       | shows         |
        | 251     | shows         |

    Scenario Outline: A stop order is obeyed
      Given the onboard is led into CTCS-3 <mode>
      And the driver brings the speed to 15 km/h
      When a balise group sends <order>, with message counter <counter>
      Then the mode is TR

      Examples:
        | mode | order               | counter |
        | OS   | stop if on sight    | 252     |
        | SH   | danger for shunting | 0       |

    Scenario: Packet 254 is heeded
      When a balise group sends the default packet, with message counter 253
      Then the DMI reports a default telegram

  @onboard:6.5.2.5.h
  Rule: A group of which the onboard cannot tell whether it is linked counts as unlinked

    Scenario: With linking, such a group brings the brake of an unlinked one, where a linked one is ignored
      Given the RBC sends linking
      When a balise group sends nothing special, marked as linked, with balise 2 missing
      Then no brake stays applied for 2 s plus the response time
      When a balise group sends nothing special, with "Q_LINK" set to 1 in balise 1
      Then the full service brake is applied within 2 s plus the response time

  @onboard:6.5.2.5.i
  Rule: With linking, a linked group that was not announced is rejected, with no reaction even if it is faulty

    Scenario Outline: Nothing follows from it
      Given the RBC sends linking with a trip for a lost group
      When a balise group sends the plain text "G1", marked as linked, <state>
      Then no brake stays applied for 2 s plus the response time
      And the DMI does not show the text "G1"
      When a balise group sends the plain text "G2"
      Then the DMI shows the text "G2"

      Examples:
        | state                 |
        | nothing special       |
        | with balise 2 missing |

  Rule: An inconsistent group that no linking covers brings the full service brake until the train stands

    Scenario Outline: The brake comes, and goes by itself at the stop
      Given the RBC sends <linking>
      When a balise group sends nothing special, marked as <marking>, with balise 2 missing
      Then the full service brake is applied within 2 s plus the response time
      And the emergency brake stays released
      And the full service brake is released when the train stands

      @onboard:6.5.2.5.j @onboard:10.3.2
      Examples: A linked group with no linking
        | linking         | marking |
        | nothing special | linked  |

      @onboard:6.5.2.5.k @onboard:10.3.2
      Examples: An unlinked group with no linking
        | linking         | marking  |
        | nothing special | unlinked |

      @onboard:6.5.2.5.k
      Examples: An unlinked group with linking
        | linking | marking  |
        | linking | unlinked |

  @onboard:6.5.2.5.l
  Rule: At CTCS-3, after a linking reaction has braked the train to a stand, the MA and track data end at its front

    Scenario: The authority is cut back and the RBC is told
      Given the RBC sends linking with the service brake for a lost group
      When the next balise group is missing
      And the full service brake is applied within 120 s
      Then the onboard sends a report of deleted track data when the train stands
      And the permitted speed is 0 km/h
      When the RBC sends a bare MA to 3000 m ahead
      Then the permitted speed stays 0 km/h
      When the RBC sends an MA to 3000 m ahead
      Then the permitted speed is above 100 km/h

  @onboard:6.5.2.5.m @onboard:10.3.3
  Rule: At CTCS-3, two announced groups lost in a row stop the train, cut its MA and track data back, and the RBC is told

    Background:
      Given the driver brings the speed to 100 km/h
      And the RBC sends linking with no reaction for a lost group
      And mark A is the next balise group

    Scenario: The second loss brakes, and the first does not
      Given the second next balise group is missing
      When the next balise group is missing
      Then no brake stays applied until 900 m beyond mark A
      And the full service brake is applied before the front passes 1200 m beyond mark A
      And the onboard sends a report of deleted track data when the train stands
      And the permitted speed is 0 km/h
      When the RBC sends a bare MA to 3000 m ahead
      Then the permitted speed stays 0 km/h

    Scenario: Two losses with a group between them do not brake
      Given the third next balise group is missing
      When the next balise group is missing
      Then no brake stays applied until 2300 m beyond mark A
      And the onboard sends a balise error report
      And the onboard sends a balise error report

  @onboard:6.5.2.6
  Rule: Only information for the direction in which the train passes the group is used

    Scenario Outline: Each Q_DIR is tried on a group that lies each way
      Given the train heads in the <direction> direction of the balise groups
      When a balise group sends the plain text "other", for the other direction
      Then the DMI does not show the text "other"
      When a balise group sends the plain text "own"
      Then the DMI shows the text "own"
      When a balise group sends the plain text "both", for both directions
      Then the DMI shows the text "both"

      Examples:
        | direction |
        | nominal   |
        | reverse   |

  @onboard:6.5.2.7
  Rule: Where the direction of passing is unknown, only information for both directions is used

    Scenario: A single balise gives no direction
      When a balise group sends the plain text "nominal", from a single balise
      Then the DMI does not show the text "nominal"
      When a balise group sends the plain text "reverse", from a single balise, for the other direction
      Then the DMI does not show the text "reverse"
      When a balise group sends the plain text "both", from a single balise, for both directions
      Then the DMI shows the text "both"

  @onboard:6.5.2.8
  Rule: A train that rolls backward uses no balise information

    Scenario: A group is ignored on the way back, and used on the way forward
      Given the driver stops the train
      And a balise group at the declared balise_antenna_m plus 3.4 m behind holds an order to open the session with RBC 2, with its balises 3 m apart, for both directions
      When the train is pushed 3.8 m backward
      Then the onboard does not call RBC 2
      When the train is pushed 3.8 m forward
      Then the onboard calls RBC 2

  @onboard:10.3.1
  Rule: With linking, an announced group that is missing or inconsistent brings its linking reaction

    Scenario Outline: Each reaction follows each kind of loss
      Given the driver brings the speed to 80 km/h
      And the RBC sends linking with <reaction> for a lost group
      And mark A is the next balise group
      And the next balise group <fault>
      When the train runs to 50 m before mark A
      Then <outcome> 150 m beyond mark A
      And the onboard sends a balise error report

      Examples:
        | reaction          | fault                                        | outcome                                                   |
        | a trip            | is missing                                   | the mode is TR before the front passes                    |
        | a trip            | holds nothing special, with balise 2 missing | the mode is TR before the front passes                    |
        | the service brake | is missing                                   | the full service brake is applied before the front passes |
        | the service brake | holds nothing special, with balise 2 missing | the full service brake is applied before the front passes |
        | no reaction       | is missing                                   | no brake stays applied until                              |
        | no reaction       | holds nothing special, with balise 2 missing | no brake stays applied until                              |

    Scenario: A missing group is not made up for by the next one, which is found inside its window
      Given mark A is the next balise group
      And a balise group at 40 m beyond mark A holds nothing special, marked as linked
      And the RBC sends linking accurate to 60 m with a trip for a lost group
      When the next balise group is missing
      Then the mode stays FS until mark A
      And the mode is TR before the front passes 200 m beyond mark A

    Scenario: Linking that counts from an earlier LRBG does not expect the groups that were passed since
      Given mark A is the next balise group
      And a balise group at 30 m beyond mark A holds nothing special, marked as linked
      And the driver stops the train at the declared balise_antenna_m plus 50 m beyond mark A
      And the bench waits the response time
      And mark B is the next balise group
      When the RBC sends linking accurate to 60 m with a trip for a lost group, counted from the oldest of the last 3 LRBGs
      And the next balise group is missing
      And the driver aims for 80 km/h
      Then the mode stays FS until 100 m before mark B
      And the mode is TR before the front passes 250 m beyond mark B
