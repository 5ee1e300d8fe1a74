"""Ways of sending a balise group's message."""

from typing import Literal

from ctcs_harness.steps.onboard.information.vocabulary import Draft, modifier
from ctcs_protocol.language.codes import QDir


@modifier("marked as {marking}")
def marked(draft: Draft, marking: Literal["linked", "unlinked"]) -> None:
    draft.group.linked = marking == "linked"


@modifier("for {direction}")
def for_direction(draft: Draft, direction: Literal["the other direction", "both directions"]) -> None:
    """An RBC can send this too."""
    other = QDir.REVERSE if draft.frame.faces_nominal else QDir.NOMINAL
    draft.frame.q_dir = QDir.BOTH if direction == "both directions" else other


@modifier("in language version {major}.{minor}")
def in_version(draft: Draft, major: int, minor: int) -> None:
    draft.group.change_header(M_VERSION=major << 4 | minor)


@modifier("with balise {balise} missing")
def with_balise_missing(draft: Draft, balise: int) -> None:
    """Balises count from 1, in the group's nominal direction. The packets are in the first."""
    draft.group.silent.add(balise - 1)
