"""Ways of sending a radio message."""

from ctcs_harness.steps.onboard.information.vocabulary import Draft, modifier


@modifier("asking for an acknowledgement")
def asking_for_acknowledgement(draft: Draft) -> None:
    draft.values["M_ACK"] = 1


@modifier("stamped like the message before")
def stamped_again(draft: Draft) -> None:
    draft.values["T_TRAIN"] = draft.rbc.stamp
