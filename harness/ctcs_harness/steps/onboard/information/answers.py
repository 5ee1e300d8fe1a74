"""An RBC's answers, for scenarios in which it does not give them by itself."""

from typing import Literal

from ctcs_harness.steps.onboard.information.vocabulary import Draft, information
from ctcs_protocol.errors import Inconclusive
from ctcs_protocol.language.codes import Down, Up


def _stamp_of(draft: Draft, request: Up) -> int:
    if request not in draft.rbc.latest:
        raise Inconclusive(f"{draft.rbc} has had no message {request} to answer")
    return int(draft.rbc.latest[request]["T_TRAIN"])


@information("nothing special")
def nothing_special(draft: Draft) -> None:
    """Message 24 with no packet, or a group with none."""


@information("the system version[ {major}.{minor}]")
def system_version(draft: Draft, major: int = 1, minor: int = 0) -> None:
    draft.become(Down.SYSTEM_VERSION, M_VERSION=major << 4 | minor)


@information("a train data acknowledgement")
def train_data_acknowledgement(draft: Draft) -> None:
    draft.become(Down.TRAIN_DATA_ACK, T_TRAIN_REF=_stamp_of(draft, Up.TRAIN_DATA))


@information("a session end acknowledgement")
def session_end_acknowledgement(draft: Draft) -> None:
    draft.become(Down.SESSION_END_ACK)


@information("a trip exit acknowledgement")
def trip_exit_acknowledgement(draft: Draft) -> None:
    draft.become(Down.TRIP_EXIT_RECOGNISED)


@information("a train {verdict}")
def train_verdict(draft: Draft, verdict: Literal["acceptance", "rejection"]) -> None:
    draft.become(Down.TRAIN_ACCEPTED if verdict == "acceptance" else Down.TRAIN_REJECTED)


@information("a shunting {verdict}")
def shunting_verdict(draft: Draft, verdict: Literal["authorisation", "refusal"]) -> None:
    number = Down.SHUNTING_AUTHORISED if verdict == "authorisation" else Down.SHUNTING_REFUSED
    draft.become(number, T_TRAIN_REF=_stamp_of(draft, Up.SHUNTING_REQUEST))


@information("the {orientation} orientation for the LRBG")
def coordinate_system(draft: Draft, orientation: Literal["nominal", "reverse"]) -> None:
    draft.become(Down.COORDINATE_SYSTEM, Q_ORIENTATION=int(orientation == "nominal"))
