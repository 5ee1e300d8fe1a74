"""The juridical recorder (6.12)."""

from itertools import chain
from operator import itemgetter

from ctcs_protocol.ports.recorder import JuridicalRecord, MonitoringReport, RecordDownload, RecordKind
from ctcs_protocol.ports.train import OnboardUnit
from ctcs_reference.onboard.cab import clock
from ctcs_reference.onboard.state.onboard import Onboard
from ctcs_reference.onboard.tables.redundancy import is_out
from ctcs_reference.tracing import Row, quantity, reaction

_OWN_CLAUSES = {
    RecordKind.LEVEL_CHANGE: "",
    RecordKind.UNIT_FAILURE: "",
    RecordKind.CODE_CHECK: "A.9",
    RecordKind.RUNNING: "ctcs2:7.4",
    RecordKind.BRAKE_COMMAND: "5.2.6.1 6.12.1 general:4.2.3.2",
}
_RECORDED = {kind: Row(f"records each {kind}", _OWN_CLAUSES.get(kind, "6.12.1"), True, False) for kind in RecordKind}
_KEPT_H = {
    RecordKind.RUNNING: Row("hours that running records are kept", "ctcs2:7.4", 24, 23),
    RecordKind.DRIVER_ACTION: Row("hours that the driver's actions are kept", "ctcs2:7.4", 7 * 24, 6 * 24),
}
_OTHERS_KEPT_H = Row("hours that other records are kept", "ctcs2:7.4", 30 * 24, 29 * 24)
_LONGEST_DOWNLOAD = 1000
_MONITORED = (RecordKind.MODE_CHANGE, RecordKind.LEVEL_CHANGE, RecordKind.BRAKE_COMMAND, RecordKind.UNIT_FAILURE)


def record(ob: Onboard, kind: RecordKind, detail: str) -> None:
    if _RECORDED[kind].value and not is_out(ob, OnboardUnit.RECORDER):
        odometer_m, speed_kmh = round(ob.motion.odometer_m), round(ob.motion.speed_kmh)
        entry = JuridicalRecord(kind, _stamp_s(ob), odometer_m, speed_kmh, ob.stored.level, ob.current_mode, detail)
        ob.outputs.append(entry)
        ob.memory.records_written += 1
        ob.memory.records[kind].append((ob.memory.records_written, entry))
        _forget_old(ob, kind)
        if kind is RecordKind.CODE_CHECK or ("dms-interface" in ob.declared.options and kind in _MONITORED):
            _send_to_dms(ob, entry)


@reaction("6.12.3 general:4.2.3.2")
def download(ob: Onboard) -> None:
    if not is_out(ob, OnboardUnit.RECORDER):
        for kind in ob.memory.records:
            _forget_old(ob, kind)
        newest = sorted(chain.from_iterable(ob.memory.records.values()), key=itemgetter(0))[-_LONGEST_DOWNLOAD:]
        ob.outputs.append(RecordDownload(tuple((one.kind, one.time_s, one.detail) for _, one in newest)))


def _forget_old(ob: Onboard, kind: RecordKind) -> None:
    entries, oldest_s = ob.memory.records[kind], clock.time_s(ob) - _KEPT_H.get(kind, _OTHERS_KEPT_H).value * 3600
    while entries and entries[0][1].time_s < oldest_s:
        entries.popleft()


@reaction("5.4.3 A.9")
def _send_to_dms(ob: Onboard, entry: JuridicalRecord) -> None:
    ob.outputs.append(MonitoringReport(entry.kind, entry.time_s, entry.detail))


@quantity("6.11.7", 10)
def _stamp_s(ob: Onboard) -> int:
    return clock.time_s(ob)
