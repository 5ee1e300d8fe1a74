"""The first frame in each direction."""

import dataclasses
import reprlib
from dataclasses import dataclass
from typing import Any, Literal, TypeVar

from ctcs_adapters.link.frames import Frame
from ctcs_adapters.link.reading import Malformed, read_record

PROTOCOL = "ctcs-bench-link"
VERSION = 1

LinkClock = Literal["stepped", "wall"]


@dataclass(frozen=True)
class BenchHello:
    subject: str
    clock: LinkClock
    tick_ms: int

    def __post_init__(self) -> None:
        if not 1 <= self.tick_ms <= 60_000:
            raise ValueError("tick_ms must be from 1 to 60000")


@dataclass(frozen=True)
class DeviceHello:
    subject: str
    name: str
    device_version: str
    ports: frozenset[str]
    is_reference: bool = False
    fault: str | None = None


Hello = TypeVar("Hello", BenchHello, DeviceHello)


def hello_frame(hello: BenchHello | DeviceHello) -> dict[str, Any]:
    return {"type": "hello", "protocol": PROTOCOL, "version": VERSION, **dataclasses.asdict(hello)}


def read_hello(kind: type[Hello], frame: Frame) -> Hello:
    """Keys that this version does not know are ignored, so that a later one can add some."""
    if frame["type"] != "hello" or frame.get("protocol") != PROTOCOL:
        raise Malformed(f'the first frame is not a hello with "protocol": "{PROTOCOL}"')
    version = frame.get("version")
    if type(version) is not int or version != VERSION:
        raise Malformed(f"the hello is for protocol version {reprlib.repr(version)}; ctcs speaks version {VERSION}")
    known = {field.name: frame[field.name] for field in dataclasses.fields(kind) if field.name in frame}
    try:
        hello: Hello = read_record(kind, known)
    except Malformed as error:
        raise error.inside("hello") from None
    return hello
