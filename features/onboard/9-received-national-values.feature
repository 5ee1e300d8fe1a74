Feature: National values that repeat the defaults

  An RBC sends every national value in one packet. The rules that rest on them must hold as well after that packet as
  before it. Each scenario changes one ceiling in it, which shows that the packet was taken.

  Background:
    Given the train stands in CTCS-3 OS
    And the RBC sends national values with V_NVSTFF = 35 km/h
    And the permitted speed is 35 km/h

  @onboard:6.9.2.4
  Rule: With Q_NVSRBKTRG = 1, the light steps of the service brake come first on a curve

    Scenario: The train runs towards its EoA
      Given the journey goes on to CTCS-3 FS
      And the driver brings the speed to 80 km/h
      When the RBC sends an MA to 900 m ahead
      Then service brake 1 is applied before the front passes the EoA
      And the emergency brake stays released for 0 s

  @onboard:6.1.5
  Rule: With Q_NVEMRRLS = 0, the driver can release the emergency brake only at a standstill

    Scenario: The key is pressed under the permitted speed
      Given the driver brings the speed to 33 km/h
      And the driver brings the indicated speed to 46 km/h
      And the emergency brake is applied
      And the train's speed is below 28 km/h within 20 s
      When the driver presses the release key
      Then the emergency brake stays applied until the train stands
      When the bench waits 2 times the response time
      And the driver presses the release key
      Then the emergency brake is released

  @onboard:6.11.5
  Rule: With M_NVDERUN = 0, the driver ID can be changed only at a standstill

    Scenario: It is entered on the move, and again after the stop
      Given the driver brings the speed to 10 km/h
      When the driver enters "7654321" as the driver ID
      And the driver presses the view data key
      Then the data view shows the usual driver ID
      When the driver stops the train
      And the bench waits the response time
      And the driver enters "7654321" as the driver ID
      And the driver presses the view data key
      Then the data view shows "7654321" as the driver ID

  @onboard:6.3.2.3
  Rule: With M_NVCONTACT = 1 and T_NVCONTACT = 20 s, that much silence brings the full service brake

    Scenario: It is no trip
      Given the journey goes on to CTCS-3 FS
      And the driver brings the speed to 80 km/h
      When the RBC falls silent
      Then the full service brake is applied after 20 s
      And the emergency brake stays released

  @onboard:6.10.2
  Rule: With D_NVROLL = 5 m, rolling further than that brings the emergency brake

    Scenario: The train is pushed with the handle in neutral
      Given the direction handle is set to neutral
      When the train is pushed 4 m forward
      Then the emergency brake stays released
      When the train is pushed 2 m forward
      Then the emergency brake is applied
