"""The entry point of the reference RBC."""

import functools
from collections.abc import Sequence

from ctcs_protocol.declarations.rbc import RbcDeclarations
from ctcs_protocol.device import Device, DeviceSetup
from ctcs_protocol.line import Line
from ctcs_protocol.ports.base import PortEvent
from ctcs_protocol.ports.rbc import LoadLine
from ctcs_reference.rbc.core import Rbc
from ctcs_reference.rbc.functions import FUNCTIONS
from ctcs_reference.rbc.safety.layer import with_safety_layers
from ctcs_reference.rbc.settings import read_settings
from ctcs_reference.simulator import ReferenceSimulator

PORTS = frozenset(
    {"power", "units", "line-data", "keys", "maintenance", "analyser"}
    | {"safety", "radio", "cbi", "tsrs", "ctc", "csm", "neighbour"}
)


class Installation:
    """An RBC with the line data that is loaded in it. Loading other data makes it a new RBC, switched off."""

    def __init__(self, setup: DeviceSetup) -> None:
        self._declared: RbcDeclarations = setup.declared
        self._settings = read_settings(setup.settings)
        self._rbc = self._build(self._declared)

    def step(self, now_ms: int, inputs: Sequence[PortEvent]) -> Sequence[PortEvent]:
        for event in inputs:
            if type(event) is LoadLine:
                self._rbc = self._build(
                    self._declared.model_copy(update={"line": _read_line(event.line), "area": event.area})
                )
        return self._rbc.step(now_ms, inputs)

    def _build(self, declared: RbcDeclarations) -> Device:
        return with_safety_layers(Rbc(declared, self._settings, FUNCTIONS), declared)


@functools.lru_cache(maxsize=4)
def _read_line(text: str) -> Line:
    return Line.model_validate_json(text)


SIMULATOR = ReferenceSimulator("rbc", PORTS, Installation)
