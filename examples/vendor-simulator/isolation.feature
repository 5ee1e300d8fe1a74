Feature: Isolation

  Scenario: The isolation switch releases the emergency brake
    Given the onboard is switched on
    And the emergency brake is applied
    When the isolation switch is set to isolate
    Then the emergency brake is released
