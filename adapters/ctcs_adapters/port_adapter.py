"""The interface of an adapter that carries some of a device's ports. It is public: vendors write against it."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from contextlib import ExitStack
from dataclasses import dataclass
from pathlib import Path
from typing import Annotated, Any, ClassVar, Generic, Literal, TypeVar

from pydantic import AfterValidator, Field, ValidationInfo

from ctcs_protocol.declarations.base import Strict
from ctcs_protocol.errors import UserError
from ctcs_protocol.ports.base import PortEvent

ADAPTER_GROUP = "ctcs.adapters"

End = Literal["bench", "device"]
Overrides = dict[str, Any]


class SettingsError(UserError):
    """A mistake in an adapter's table. `keys` lead to it from that table, so that its line can be named."""

    def __init__(self, keys: tuple[str | int, ...], cause: str) -> None:
        super().__init__(cause)
        self.keys = keys


def _from_the_lab_file(path: Path, info: ValidationInfo) -> Path:
    locate = (info.context or {}).get("locate")
    return Path(locate(path)) if locate else path


LabPath = Annotated[Path, AfterValidator(_from_the_lab_file)]
"""A key that names a file. A relative path starts from the file in which the key is written."""


class AdapterSettings(Strict):
    """The keys that every adapter's table has."""

    kind: str
    """The name of a shipped or an installed adapter."""
    ports: tuple[str, ...] = Field(min_length=1)
    """The ports that it carries."""
    timeout_s: float = Field(default=2, ge=0.1, le=600)
    """The longest silence, and the longest wait for an answer, before the link counts as broken."""
    served: dict[str, Any] = Field(default_factory=dict)
    """Keys that have another value at the device's end, for `ctcs serve`."""

    def resources(self) -> Sequence[str]:
        """What only one run at a time may use, such as `COM3` or `10.0.0.5:7000`."""
        return ()

    def lacks_address(self) -> str:
        """The key that says where the far end is, if it is missing. Only a device that the run starts may lack it."""
        return ""

    def improvise(self, closers: ExitStack) -> tuple[Overrides, Overrides]:
        """In `ctcs serve`, where `lacks_address`: the keys that join the bench's end and the device's, as JSON."""
        return {}, {}


@dataclass(frozen=True)
class AdapterContext:
    name: str
    """The name of the adapter's table."""
    subject: str
    """`onboard`, `rbc-a` or `rbc-b`."""
    end: End
    clock: Literal["stepped", "wall"]
    declared: Any


Settings = TypeVar("Settings", bound=AdapterSettings)


class PortAdapter(ABC, Generic[Settings]):
    """One end of a link. The constructor does no I/O on the link, and raises `UserError` for a bad configuration.

    Every other method raises `BenchError` or `OSError` when the link is broken, and none waits longer than
    `timeout_s`. The caller adds the ports' names to the message, closes the adapter, and later opens a new one.
    """

    settings_type: ClassVar[type[AdapterSettings]] = AdapterSettings
    has_device_end: ClassVar[bool] = False
    """Whether it can also be the device's end, in `ctcs serve`."""
    can_step: ClassVar[bool] = False
    """Whether it keeps `sent` and `received`, or has no use for them, and so works on the stepped clock."""

    sent = 0
    """How many frames this end has sent since `reset`. On the stepped clock, only `send` and `receive` raise it."""
    received = 0
    """How many of the far end's frames `receive` has dealt with since `reset`, with or without an event."""

    def __init__(self, settings: Settings, context: AdapterContext) -> None:
        self.settings = settings
        self.context = context

    @abstractmethod
    def open(self) -> None:
        """Take hold of the link. At the device's end, do not wait for the bench."""

    @abstractmethod
    def reset(self) -> None:
        """Before each scenario, at the device's end first: forget all that is in flight, and zero the counts."""

    @abstractmethod
    def send(self, now_ms: int, events: Sequence[PortEvent]) -> None:
        """Called at every tick, often with no event."""

    @abstractmethod
    def receive(self, now_ms: int, wait_s: float) -> Sequence[PortEvent]:
        """What has arrived. Called at every tick with no wait; with a wait, return as soon as any frame has come."""

    def confirm(self) -> None:
        """After a scenario on the wall clock: raise unless the link is still whole, so that its verdict stands."""

    def expect_silence(self, expected: bool) -> None:
        """On the wall clock: the bench has switched the device off or it is starting up, or that time is over."""

    @abstractmethod
    def close(self) -> None:
        """Never raises, even after a failed `open` or a second time."""
