"""The RBC's power, its units and its line data."""

from typing import Literal

from ctcs_harness.bench.rbc import RbcBench
from ctcs_harness.steps.registry import action
from ctcs_protocol.errors import Inconclusive, UserError
from ctcs_protocol.line import Line
from ctcs_protocol.ports.base import UnitFailure
from ctcs_protocol.ports.rbc import CONTROL_UNIT

_START_UP = ("power", "tsrs", "cbi", "radio")


@action("the RBC is in service", needs=_START_UP)
def bring_into_service(bench: RbcBench) -> None:
    """Switches it on, and waits until the TSRS has initialised it."""
    if not bench.switch_on():
        raise Inconclusive(f"the RBC did not tell the TSRS that it is initialised; it said {bench.tsrs.status}")


@action("the RBC is {how}", needs=_START_UP)
def switch_on(bench: RbcBench, how: Literal["switched on", "restarted"]) -> None:
    """Gives it the time to come into service, whether it does or not. A restart cuts the power for 2 s."""
    bench.switch_on()


@action("both channels of the RBC's control unit {state}", needs=("units",))
def fail_control_unit(bench: RbcBench, state: Literal["fail", "are repaired"]) -> None:
    for channel in (0, 1):
        bench.send(UnitFailure(CONTROL_UNIT, channel, state == "fail"))


@action("channel {channel} of the RBC's control unit {state}", needs=("units",))
def fail_channel(bench: RbcBench, channel: Literal["1", "2"], state: Literal["fails", "is repaired"]) -> None:
    bench.send(UnitFailure(CONTROL_UNIT, int(channel) - 1, state == "fails"))
    bench.deliver()


@action("the RBC is in service as number {nid_rbc} of region {nid_c}", needs=(*_START_UP, "line-data"))
def renumber(bench: RbcBench, nid_rbc: int, nid_c: int) -> None:
    """Its line data is loaded again, with this NID_RBC and NID_C for its own area."""
    load_number(bench, nid_rbc, nid_c)
    bring_into_service(bench)


def load_number(bench: RbcBench, nid_rbc: int, nid_c: int) -> None:
    own = bench.declared.own_area
    if not (0 <= nid_rbc < 2**14 - 1 and 0 <= nid_c < 2**10):
        raise UserError("NID_RBC must be below 16383 and NID_C below 1024")
    renumbered = own.model_copy(update={"nid_rbc": nid_rbc, "nid_c": nid_c})
    fields = {name: getattr(bench.line, name) for name in Line.model_fields}
    bench.load_line(
        Line(**fields | {"rbcs": [renumbered if each is own else each for each in bench.line.rbcs]}), own.name
    )
