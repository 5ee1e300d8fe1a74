"""One port event as the sequence chart shows it: its lane, its title, and its decoded fields."""

import dataclasses
import functools
import json
from collections.abc import Iterator
from typing import Any

from ctcs_harness.bits_io.decoded import Decoded, decode_balise, decode_radio
from ctcs_harness.bits_io.listing import listing
from ctcs_protocol.errors import UserError
from ctcs_protocol.language import Flow, Message
from ctcs_protocol.ports.base import PortEvent
from ctcs_protocol.ports.radio import RadioEvent, RadioMessage
from ctcs_protocol.ports.rbc import NeighbourFrame, TracksideFrame
from ctcs_protocol.ports.track import BaliseTelegram
from ctcs_reports.json_text import plain

MAX_BYTES_SHOWN = 1024
MAX_FIELDS_SHOWN = 600
MAX_TITLE_CHARS = 110

Description = tuple[str, tuple[str, ...], str]
"""Title, a line for each field, and the bits in hex."""

_LANES = {
    **dict.fromkeys(("dmi", "dmi-input"), "driver"),
    **dict.fromkeys(("cab", "train-lines", "brake-feedback", "odometry"), "train"),
    **dict.fromkeys(("balise", "track-circuit"), "track"),
    **dict.fromkeys(("power", "units", "keys", "diagnostics"), "bench"),
}


def lane_of(event: PortEvent) -> str:
    if isinstance(event, RadioEvent):
        return f"radio {event.link}"
    return event.peer[:40] if isinstance(event, TracksideFrame) else _LANES.get(event.port, event.port)


def describe_event(event: PortEvent, inward: bool, subject: str, codec: Any) -> Description:
    name = type(event).__name__
    if event.port == "keys":
        return name, (), ""
    data = getattr(event, "data", None)
    if not isinstance(data, bytes):
        return _from_attributes(event)
    digits = data[:MAX_BYTES_SHOWN].hex().upper() + ("…" if len(data) > MAX_BYTES_SHOWN else "")
    try:
        if isinstance(event, RadioMessage):
            return *_radio(data, Flow.DOWN if inward == (subject == "onboard") else Flow.UP), digits
        if isinstance(event, NeighbourFrame):
            return *_radio(data, Flow.RBC), digits
        if isinstance(event, BaliseTelegram):
            return *_telegram(data), digits
        if isinstance(event, TracksideFrame) and codec:
            message = codec.decode(event.port, event.peer, data)
            return type(message).__name__, _limited(_flat(message.model_dump(mode="json"), "")), ""
    except (ValueError, LookupError, UserError) as error:
        return f"{name}: undecodable", (str(error)[:500],), digits
    return name, (), digits


@functools.lru_cache(maxsize=512)
def _radio(data: bytes, flow: Flow) -> tuple[str, tuple[str, ...]]:
    return _listed(decode_radio(data.hex(), flow))


@functools.lru_cache(maxsize=512)
def _telegram(data: bytes) -> tuple[str, tuple[str, ...]]:
    return _listed(decode_balise(data.hex()))


def _listed(decoded: Decoded) -> tuple[str, tuple[str, ...]]:
    lines, content = listing("", decoded), decoded.content
    title = next(lines).removeprefix(": ").partition(" (")[0]
    if not isinstance(content, Message):
        title = f"telegram of group {content['NID_BG']}, balise {content['N_PIG'] + 1}"
    if content.packets:
        title += f" [{', '.join(str(packet.number) for packet in content.packets)}]"
    return title, _limited(lines)


def _from_attributes(event: PortEvent) -> Description:
    """The title has what differs from the defaults, which for a DMI area or the train's lines is what is active."""
    fields = dataclasses.fields(event)
    values = {field.name: getattr(event, field.name) for field in fields}
    told = [field.name for field in fields if field.name != "link" and values[field.name] != field.default]
    words = (name if values[name] is True else f"{name}={_text(plain(values[name]))}" for name in told)
    title = f"{type(event).__name__} {', '.join(words)}".strip()
    title = title if len(title) <= MAX_TITLE_CHARS else f"{title[:MAX_TITLE_CHARS]}…"
    return title, _limited(_flat(plain(values), "")), ""


def _flat(value: object, path: str) -> Iterator[str]:
    if isinstance(value, dict) and value:
        for key, item in value.items():
            yield from _flat(item, f"{path}.{key}".lstrip("."))
    elif isinstance(value, list) and any(isinstance(item, dict) for item in value):
        for number, item in enumerate(value):
            yield from _flat(item, f"{path}[{number}]")
    elif path:
        yield f"{path:<34} {_text(value)[:2000]}"


def _text(value: object) -> str:
    return value if isinstance(value, str) else json.dumps(value, ensure_ascii=False)


def _limited(lines: Iterator[str]) -> tuple[str, ...]:
    found = tuple(lines)
    return found if len(found) <= MAX_FIELDS_SHOWN else (*found[:MAX_FIELDS_SHOWN], "…")
