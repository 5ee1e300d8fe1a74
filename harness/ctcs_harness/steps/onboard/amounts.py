"""The times and distances that an onboard's steps take."""

from typing import Annotated

from ctcs_harness.steps.amounts import DECLARED, NUMBER, TIME_PATTERN, TIME_TERM, Amount, amount_reader, sum_of
from ctcs_harness.steps.phrases import Syntax
from ctcs_protocol.declarations.onboard import OnboardDeclarations

DISTANCE_PATTERN = sum_of(rf"{NUMBER} m|the train's length|{DECLARED}\w+_m|(?:{TIME_TERM}) of running")

read_amount = amount_reader("an onboard", OnboardDeclarations.model_fields)

Time = Annotated[Amount, Syntax(TIME_PATTERN, read_amount, "a time")]
Distance = Annotated[Amount, Syntax(DISTANCE_PATTERN, read_amount, "a distance")]
