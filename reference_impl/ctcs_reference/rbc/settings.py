"""The choices that the standard leaves to the maker and that no scenario may depend on."""

from collections.abc import Mapping
from typing import Any, Literal

from pydantic import Field, ValidationError

from ctcs_protocol.declarations.base import Strict
from ctcs_protocol.errors import UserError


class Settings(Strict):
    cycle_ms: int = Field(default=100, ge=1, le=2000)
    output_delay_ms: int = Field(default=0, ge=0, le=2000)
    self_test_s: float = Field(default=2, ge=0, le=600)
    keep_alive_s: float = Field(default=6, ge=1, le=15)
    repeat_s: float = Field(default=5, ge=1, le=60)
    """Between transmissions of a message that the train has not acknowledged."""
    padding_bit: Literal[0, 1] = 0
    reverse_packets: bool = False
    """Send the optional packets of each message in the opposite order."""
    separate_parameters: bool = False
    """Send the two kinds of reporting parameters in a message each."""
    conditional_stops_at_ctcs2: bool = False
    """Read 6.10.6 as binding also a train that still approaches at CTCS-2."""


def read_settings(settings: Mapping[str, Any]) -> Settings:
    try:
        return Settings.model_validate(settings)
    except ValidationError as error:
        first = error.errors()[0]
        raise UserError(f"setting {'.'.join(map(str, first['loc']))} of the reference RBC: {first['msg']}") from error
