*** Settings ***
Documentation       A lab's own suite. Run it with:  robot --variable LAB:my-lab.toml connections.robot

Library             ctcs_harness.robot.Ctcs    lab=${LAB}


*** Variables ***
${LAB}      reference


*** Test Cases ***
An RBC waits to be called
    [Tags]    rbc:6.2.1
    Begin Scenario    rbc-a
    Given the RBC is in service
    Then the RBC calls no train for 60 s
    When train 1 calls the RBC
    Then the RBC accepts the connection of train 1

Several trains connect in turn
    Begin Scenario    rbc-b
    Given the RBC is in service
    FOR    ${train}    IN RANGE    1    4
        Train ${train} gets a connection
    END


*** Keywords ***
Train ${number} gets a connection
    When train ${number} calls the RBC
    Then the RBC accepts the connection of train ${number}
