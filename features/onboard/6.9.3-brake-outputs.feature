Feature: What the onboard puts out when the train is too fast

  Background:
    Given the line speed is 120 km/h
    And the train runs at 117 km/h in CTCS-3 FS

  @onboard:6.9.3.1.a
  Rule: Over the warning speed, the driver gets an alarm in light and in sound

    Scenario: Light and sound come over the warning speed and go under it
      When the driver brings the indicated speed to 121 km/h
      Then the overspeed light stays off
      And the overspeed sound stays off
      When the driver brings the indicated speed to 123 km/h
      Then the overspeed light is on
      And the overspeed sound is on
      When the driver brings the speed to 110 km/h
      Then the overspeed light is off
      And the overspeed sound is off

  @onboard:6.9.3.1.b
  Rule: Over an intervention speed, the onboard commands a brake and cuts the traction

    Scenario: The service intervention brakes and cuts the traction
      Then the full service brake stays released
      And the traction cut-off stays released
      When the driver brings the indicated speed to 126 km/h
      Then the full service brake is applied
      And the traction cut-off is applied
      And the train's speed is below 123 km/h within 20 s

    Scenario: The emergency intervention brakes and cuts the traction
      When the driver brings the indicated speed to 131 km/h
      Then the emergency brake is applied
      And the traction cut-off stays applied until the train stands

  @onboard:6.9.3.2
  Rule: Over the SBI the service brake is commanded, and each step of it comes with every weaker step

    Scenario: The full service brake comes with steps 4 and 1, and without the emergency brake
      When the driver brings the indicated speed to 124 km/h
      Then the full service brake stays released
      When the driver brings the indicated speed to 126 km/h
      Then the full service brake is applied
      And the service brake steps stay nested for 5 s
      And the emergency brake stays released

    Scenario: On a braking curve, step 4 comes with step 1
      When the RBC sends an MA to 2000 m ahead
      Then service brake 4 is applied before the front passes the EoA
      And the service brake steps stay nested for 5 s

  @onboard:6.9.3.3
  Rule: Over the EBI the emergency brake is commanded, and every service brake step with it

    Scenario: Every brake line is commanded over the EBI
      Given the train does not respond to the service brake
      When the driver brings the indicated speed to 129 km/h
      Then the emergency brake stays released
      When the driver brings the indicated speed to 131 km/h
      Then every brake is applied until the train stands

    Scenario: An emergency brake that no overspeed caused also brings the service steps
      When the RBC sends an unconditional emergency stop
      Then every brake is applied for 5 s
