"""One port event as one packet of a capture. The format is our own."""

import json
import struct
from typing import Any, NamedTuple

from ctcs_adapters.link.writing import field_names, write_frame
from ctcs_protocol.ports.base import PortEvent

LINK_TYPE = 147
"""USER0, which the pcap format leaves to private use."""
VERSION = 1
MAX_DESCRIPTION_BYTES = 1024 * 1024

_HEADER = struct.Struct(">BBII")


class Record(NamedTuple):
    time_ms: int
    into_device: bool
    port: str
    event: str
    fields: dict[str, Any]
    """As the bench link writes them, without `data`."""
    data: bytes


def write_record(time_ms: int, into_device: bool, event: PortEvent) -> bytes:
    kind: type = type(event)
    fields = {name: getattr(event, name) for name in field_names(kind)}
    data = fields.pop("data") if isinstance(fields.get("data"), bytes) else b""
    description = write_frame({"port": event.port, "event": kind.__name__, "fields": fields})
    return _HEADER.pack(VERSION, into_device, time_ms, len(description)) + description + data


def read_record(packet: bytes) -> Record:
    """Raises `ValueError`."""
    if len(packet) < _HEADER.size or packet[0] != VERSION:
        raise ValueError(f"does not start with the header of version {VERSION}")
    _, into_device, time_ms, length = _HEADER.unpack_from(packet)
    end = _HEADER.size + length
    if end > len(packet) or length > MAX_DESCRIPTION_BYTES:
        raise ValueError(f"cannot have a description of {length:,} bytes")
    port, event, fields = read_description(packet[_HEADER.size : end])
    return Record(time_ms, bool(into_device), port, event, fields, packet[end:])


def read_description(text: bytes) -> tuple[str, str, dict[str, Any]]:
    try:
        described = json.loads(text)
    except (ValueError, RecursionError):
        described = None
    match described:
        case {"port": str(port), "event": str(event), "fields": dict(fields)}:
            return port, event, fields
    raise ValueError("has a description that is not a JSON object with port, event and fields")
