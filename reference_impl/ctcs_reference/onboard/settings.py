"""The choices that the standard leaves to a design. Every combination is a conforming onboard."""

from typing import Literal

from pydantic import Field, ValidationError

from ctcs_protocol.declarations.base import Strict
from ctcs_protocol.device import DeviceSetup
from ctcs_protocol.errors import UserError


class Settings(Strict):
    cycle_ms: int = Field(default=200, ge=10, le=1000)
    output_delay_ms: int = Field(default=0, ge=0, le=1000)
    self_test_ms: int = Field(default=1000, ge=0)
    clock_origin_ms: int = Field(default=0, ge=0, lt=10**10)
    """T_TRAIN at power-up."""
    first_terminal: Literal[0, 1] = 0
    report_scale: Literal[0, 1] = 1
    padding_bit: Literal[0, 1] = 0
    acknowledge_first: bool = True
    """Whether message 146 goes before or after the other answers to a message."""
    train_data_before_call: bool = False
    """Whether the start of mission asks for train data before or after it calls the RBC."""
    keeps_empty_messages: bool = False
    """Whether an RBC's message with nothing to keep takes one of the three places of 7.11.4.5."""


def read_settings(setup: DeviceSetup) -> Settings:
    try:
        return Settings.model_validate(setup.settings)
    except ValidationError as error:
        problem = error.errors()[0]
        raise UserError(f"onboard.settings.{problem['loc'][0]}: {problem['msg']}") from error
