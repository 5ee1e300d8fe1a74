"""The project values of a device's safety layers. Each bound keeps a declaration from making a check toothless."""

from typing import Literal, Self

from pydantic import Field, model_validator

from ctcs_protocol.declarations.base import Strict

SecuredPort = Literal["radio", "cbi", "tsrs", "ctc", "neighbour"]


class OnboardSafety(Strict):
    ports: tuple[Literal["radio"], ...] = ()
    """The ports that every scenario reaches through the safety layer, on the port `safety`."""
    key_file: str | None = None
    """The key file, relative to the lab file. Without one, the bench uses the published test keys."""


class PeerSafety(Strict):
    id: int = Field(ge=0, lt=2**24)
    """The peer's identity in the safety layer."""
    id_type: int = Field(default=6, ge=0, le=7)
    """The type of that identity; 6 is an interlocking."""
    application_type: int = Field(default=0x1A, ge=0, le=255)
    """The application type in the ALE header."""
    rbc_calls: bool = False
    """Whether the RBC opens the connection, and not the peer."""


class RbcSafety(Strict):
    ports: tuple[SecuredPort, ...] = ()
    """The ports that every scenario reaches through the safety layers, on the port `safety`."""
    key_file: str | None = None
    """The key file, relative to the lab file. Without one, the bench uses the published test keys."""
    peers: dict[str, PeerSafety] = Field(default_factory=dict)
    """By name: each CBI, `TSRS` and `CTC`. One that is not listed calls the RBC, with an id made from its name."""
    neighbour_timing: Literal["tts", "ec"] = "tts"
    """How messages between RBCs are timed. The bench always uses `tts` with a type B."""
    lower_id_calls: bool = False
    """Whether, against the standard, the RBC with the lower identity is the client of its neighbour."""
    sm4_variant: bool = False
    """Whether the RBC's SM4 MAC is this project's variant, which is the only one that the bench knows."""
    ec_cycle_s: float = Field(default=1, ge=0.2, le=2)
    """The bench's execution cycle."""
    ec_alarm_cycles: int = Field(default=3, ge=2, le=10)
    """By how many cycles a peer's counter must lag for the RBC to release the connection."""
    ec_delay_check_s: float = Field(default=15, ge=5, le=3600)
    """The longest time between the RBC's delay checks on an EC connection."""
    ec_answer_s: float = Field(default=5, ge=3, le=60)
    """Tsyn: how long the RBC waits for the answer to a delay check."""
    max_age_s: float = Field(default=2, ge=1, le=10)
    """Tmax: the age past which a time-stamped message is refused."""
    max_offset_error_s: float = Field(default=1, ge=0.05, le=5)
    """Toff_max: how far the two ends' estimates of their clock offset may differ."""
    offset_update_s: float = Field(default=10, ge=2, le=3600)
    """The longest time between the RBC's updates of that offset on a TTS connection."""
    sequence_window: int = Field(default=3, ge=1, le=100)
    """N: the largest step in sequence numbers that is accepted."""
    link_silence_s: float = Field(default=8, ge=3, le=60)
    """How long one of two redundant links may be silent."""
    connection_s: float = Field(default=5, ge=1, le=60)
    """The longest time that the RBC needs to open, or to take, a trackside connection again."""

    @model_validator(mode="after")
    def _check_silence(self) -> Self:
        if self.link_silence_s < 2 * self.ec_cycle_s:
            raise ValueError("link_silence_s must be at least twice ec_cycle_s")
        return self
