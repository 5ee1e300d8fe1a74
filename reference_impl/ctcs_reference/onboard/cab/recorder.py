"""The juridical recorder (6.12), and the clock that it shares with the DMI."""

from ctcs_protocol.ports.dmi_terms import Mode
from ctcs_protocol.ports.recorder import JuridicalRecord, RecordKind
from ctcs_reference.onboard.state.onboard import Onboard
from ctcs_reference.onboard.state.terms import C3Mode
from ctcs_reference.tracing import Row, quantity

_RECORDED = {kind: Row(f"records each {kind}", "6.12.1", True, False) for kind in RecordKind}


def time_s(ob: Onboard) -> int:
    return ob.memory.clock_offset_s + ob.now_ms // 1000


def current_mode(ob: Onboard) -> Mode | None:
    return None if ob.mode is None or ob.mode is C3Mode.BACKGROUND else Mode(ob.mode)


def record(ob: Onboard, kind: RecordKind, detail: str) -> None:
    if _RECORDED[kind].value:
        odometer_m, speed_kmh = round(ob.motion.odometer_m), round(ob.motion.speed_kmh)
        entry = JuridicalRecord(kind, _stamp_s(ob), odometer_m, speed_kmh, ob.stored.level, current_mode(ob), detail)
        ob.outputs.append(entry)


@quantity("6.11.7", 10)
def _stamp_s(ob: Onboard) -> int:
    return time_s(ob)
