"""The state of annex A's check of the authority against the track circuit."""

from dataclasses import dataclass

from ctcs_reference.onboard.state.stored import Authority, Group


@dataclass(slots=True)
class CodeCheck:
    code: str | None = None
    """The code in the last cycle."""
    excess_since_ms: int | None = None
    shortened: Authority | None = None
    """The authority that the check put in place of the RBC's, until the RBC sends another."""
    lrbg: Group | None = None
    braking_to_kmh: int | None = None
    ceiling_kmh: int | None = None
