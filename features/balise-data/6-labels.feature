Feature: Labels

  @balise:6
  Rule: A label gives the group's name, the balise's place and each function

    Scenario: Form of labels
      Then each balise's label is its group's name, a slash, its place, a hyphen and all its group's functions
