"""Ways of sending a balise group's message."""

from typing import Literal

from ctcs_harness.steps.onboard.information.vocabulary import Draft, information, modifier
from ctcs_protocol.language import Packet
from ctcs_protocol.language.codes import DownPacket, QDir
from ctcs_protocol.language.variables import REST

_FOREIGN_USER = 400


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


@modifier("with balise {balise} garbled")
def with_balise_garbled(draft: Draft, balise: int) -> None:
    """One bit is wrong on the air."""
    draft.group.noisy.add(balise - 1)


@modifier("with {variable} set to {value} in balise {balise}")
def with_header_value(draft: Draft, variable: str, value: int, balise: int) -> None:
    """A variable of the telegram's header."""
    draft.group.header_changes.setdefault(balise - 1, {})[variable] = value


@modifier("with its balises {spacing_m} m apart")
def with_spacing(draft: Draft, spacing_m: float) -> None:
    draft.group.spacing_m = spacing_m


@information("another user's data")
def foreign_user_data(draft: Draft) -> None:
    """Packet 44 with no CTCS packet in it."""
    draft.add(DownPacket.USER_DATA, ctcs=Packet(_FOREIGN_USER, {REST: "10101010"}))


@modifier("from {size}")
def from_balises(draft: Draft, size: Literal["a single balise", "three balises"]) -> None:
    """A group has two otherwise. Passing a single one does not tell the onboard which way it runs."""
    draft.group.balises = 1 if size == "a single balise" else 3
