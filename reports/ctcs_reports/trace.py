"""What crossed the ports in one scenario, decoded. The plot and the sequence chart are drawn from it."""

import functools
from dataclasses import dataclass
from pathlib import Path

from pydantic import TypeAdapter, ValidationError

from ctcs_protocol.errors import UserError
from ctcs_protocol.textfile import read_bytes

EVIDENCE_NAME = "evidence"
TRACE_NAME = "trace.json"
CAPTURE_NAME = "capture.pcapng"
PLOT_NAME = "plot.svg"
DETAILS_NAME = "index.html"
MAX_TRACE_BYTES = 256 * 1024 * 1024


@dataclass(frozen=True)
class Arrow:
    """One event between the device and a peer. `fields` is its decoded content, a line for each."""

    time_ms: int
    peer: str
    inward: bool
    title: str
    fields: tuple[str, ...] = ()
    hex: str = ""
    position_m: float | None = None
    repeats: int = 0
    """How often it came again, unchanged, at a steady pace, with the last at `until_ms`."""
    until_ms: int = 0


@dataclass(frozen=True)
class Sample:
    """The train at one exchange. A limit is None while the device does not show it."""

    time_ms: int
    position_m: float
    speed_kmh: float | None
    permitted_kmh: float | None = None
    sbi_kmh: float | None = None
    ebi_kmh: float | None = None
    service_brake: bool = False
    emergency_brake: bool = False


@dataclass(frozen=True)
class Trace:
    format: int
    scenario: str
    subject: str
    arrows: tuple[Arrow, ...]
    samples: tuple[Sample, ...]
    arrows_left_out: int = 0


def read_trace(path: Path) -> Trace:
    try:
        return _reader().validate_json(read_bytes(path, MAX_TRACE_BYTES))
    except ValidationError as error:
        raise UserError(f"{path}: is not a usable trace: {error.errors()[0]['msg']}") from error


@functools.cache
def _reader() -> TypeAdapter[Trace]:
    return TypeAdapter(Trace)
