"""Steps for any bench."""

from typing import Annotated

from ctcs_harness.bench.base import Bench
from ctcs_harness.steps.amounts import TIME_PATTERN, Amount, amount_reader
from ctcs_harness.steps.phrases import Syntax
from ctcs_harness.steps.registry import action
from ctcs_protocol.declarations.onboard import OnboardDeclarations
from ctcs_protocol.declarations.rbc import RbcDeclarations

_read = amount_reader("an onboard or RBC", {*OnboardDeclarations.model_fields, *RbcDeclarations.model_fields})

Time = Annotated[Amount, Syntax(TIME_PATTERN, _read, "a time")]


@action("the bench waits {duration}")
def waits(bench: Bench, duration: Time) -> None:
    """In a system scenario, the response time and the declarations are the onboard's."""
    bench.run_for(duration.of(bench))
