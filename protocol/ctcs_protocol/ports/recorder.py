"""The juridical recorder's entries. No CTCS recorder format is public, so this one is our own."""

from dataclasses import dataclass
from enum import StrEnum

from ctcs_protocol.ports.base import PortEvent
from ctcs_protocol.ports.dmi_terms import Level, Mode


class RecordKind(StrEnum):
    MODE_CHANGE = "mode change"
    BRAKE_COMMAND = "brake command"
    CAB_SIGNALS = "cab signal change"
    DRIVER_ACTION = "driver action"
    TELEGRAM = "telegram"
    BALISE_ERROR = "balise error"
    MESSAGE_RECEIVED = "received message"
    MESSAGE_SENT = "sent message"
    RADIO_ERROR = "radio error"
    TRACK_CIRCUIT = "track circuit code"
    TEXT_SHOWN = "shown text"
    LEVEL_CHANGE = "level change"
    UNIT_FAILURE = "unit failure"
    CODE_CHECK = "code check alarm"
    RUNNING = "running state"


@dataclass(frozen=True, slots=True)
class JuridicalRecord(PortEvent):
    """Out: one entry. `time_s` is on the same scale as `DmiClock`; `detail` is free text, hex for bits."""

    port = "recorder"
    kind: RecordKind
    time_s: int
    odometer_m: int
    speed_kmh: int
    level: Level | None
    mode: Mode | None
    detail: str


@dataclass(frozen=True, slots=True)
class MonitoringReport(PortEvent):
    """Out: an entry that is also sent at once to the dynamic monitoring system (DMS)."""

    port = "dms"
    kind: RecordKind
    time_s: int
    detail: str


@dataclass(frozen=True, slots=True)
class SatelliteTime(PortEvent):
    """In: the recorder's receiver gets the time, on the scale of `DmiClock`, from BDS or another system."""

    port = "satellite"
    time_s: int
    system: str = "BDS"


@dataclass(frozen=True, slots=True)
class DownloadRequest(PortEvent):
    """In: a maintainer far from the train asks for the recorder's entries."""

    port = "download"


@dataclass(frozen=True, slots=True)
class RecordDownload(PortEvent):
    """Out, in answer: the kind, `time_s` and `detail` of each of the newest entries, oldest first."""

    port = "download"
    entries: tuple[tuple[RecordKind, int, str], ...]
