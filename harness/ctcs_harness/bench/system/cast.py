"""Which devices can share a system bench, and what is asked of each."""

from collections.abc import Iterable
from dataclasses import replace

from ctcs_harness.bench.base import Rig
from ctcs_protocol.declarations.onboard import OnboardDeclarations
from ctcs_protocol.declarations.rbc import RbcDeclarations
from ctcs_protocol.declarations.safety import RbcSafety
from ctcs_protocol.errors import UserError
from ctcs_protocol.trackside.codec import DEFAULT_CODEC

_SHARED_PORTS = frozenset({"power", "radio", "units", "safety"})
_RBC_PORTS = frozenset({"cbi", "tsrs", "ctc", "csm", "neighbour", "maintenance", "line-data", "keys", "analyser"})
_LAST_RESTRICTION_ID = 254


def ports_at(subject: str, ports: Iterable[str]) -> list[str]:
    """Those of a system scenario's ports that this device must have."""
    return [port for port in ports if port in _SHARED_PORTS or (port in _RBC_PORTS) != (subject == "onboard")]


def is_listed(onboard: OnboardDeclarations, rbc: RbcDeclarations) -> bool:
    return any(each.first <= onboard.engine_id <= each.last for each in rbc.engines)


def neighbour_of(declared: RbcDeclarations) -> RbcDeclarations:
    """An RBC like this one in the next area, with other TSR identities and no safety layers."""
    own = declared.own_area
    area = next((each for each in declared.line.rbcs if each.from_m == own.to_m or each.to_m == own.from_m), None)
    if area is None:
        raise UserError(f"a system scenario needs a line on which {own.name} has a neighbour")
    below, above = range(declared.first_tsr_id), range(declared.last_tsr_id, _LAST_RESTRICTION_ID)
    first, last = (0, len(below) - 1) if len(below) > len(above) else (above.start + 1, above.stop)
    changes = {"area": area.name, "first_tsr_id": first, "last_tsr_id": last}
    return declared.model_copy(update=changes | {"safety": RbcSafety(), "trackside_codec": DEFAULT_CODEC})


def joined(onboard: Rig, rbc: Rig, neighbour: Rig) -> Rig:
    """The onboard's rig with the others. All keep the finest tick, and real time if either device needs it."""
    clock = "wall" if "wall" in (onboard.clock, rbc.clock) else onboard.clock
    tick_ms = min(onboard.tick_ms, rbc.tick_ms)
    others = tuple(replace(each, tick_ms=tick_ms) for each in (rbc, neighbour))
    return replace(onboard, clock=clock, tick_ms=tick_ms, others=others)
