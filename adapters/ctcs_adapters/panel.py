"""All the adapters at one end of a device's links: which port goes where, and whose failure it was."""

import time
from collections import deque
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial
from operator import methodcaller
from typing import Any, TypeVar

from ctcs_adapters.kinds import find_adapter
from ctcs_adapters.port_adapter import AdapterContext, AdapterSettings, Overrides, PortAdapter
from ctcs_protocol.errors import BenchError
from ctcs_protocol.plaintext import printable
from ctcs_protocol.ports.base import PortEvent

_MAX_CAUSE_CHARS = 1000

Result = TypeVar("Result")


@dataclass(frozen=True)
class Binding:
    """One adapter's table, as one of its ends sees it."""

    settings: AdapterSettings
    context: AdapterContext

    @property
    def adapter_type(self) -> type[PortAdapter[Any]]:
        return find_adapter(self.settings.kind)

    @property
    def title(self) -> str:
        ports = self.settings.ports
        where = "to" if self.context.end == "bench" else "at"
        return (
            f'the {self.settings.kind} adapter "{self.context.name}" {where} {self.context.subject} '
            f"(port{'s' if len(ports) > 1 else ''} {', '.join(ports)})"
        )

    def build(self) -> PortAdapter[Any]:
        return self.adapter_type(self.settings, self.context)

    def changed(self, overrides: Overrides) -> "Binding":
        if not overrides:
            return self
        table = overridden(self.settings.model_dump(exclude_unset=True, by_alias=True), overrides)
        return replace(self, settings=type(self.settings).model_validate(table))


def overridden(table: Mapping[str, Any], overrides: Mapping[str, Any]) -> dict[str, Any]:
    merged = dict(table)
    for key, value in overrides.items():
        both_tables = isinstance(value, dict) and isinstance(table.get(key), dict)
        merged[key] = overridden(table[key], value) if both_tables else value
    return merged


class Panel:
    """An adapter that fails is closed, and the next reset opens a new one. The others stay open."""

    def __init__(self, bindings: Sequence[Binding]) -> None:
        self.bindings = {binding.context.name: binding for binding in bindings}
        self._names = {port: name for name, binding in self.bindings.items() for port in binding.settings.ports}
        self.ports = frozenset(self._names)
        self.counted = [name for name, binding in self.bindings.items() if binding.adapter_type.has_device_end]
        """The adapters whose far end says, on the stepped clock, how much it has sent."""
        self._addresses: Mapping[str, Overrides] = {}
        self._open: dict[str, PortAdapter[Any]] = {}
        self._arrived: list[PortEvent] = []
        self._silent = True

    def readdress(self, addresses: Mapping[str, Overrides]) -> None:
        if addresses != self._addresses:
            self.close()
            self._addresses = addresses

    def reset(self) -> None:
        self._arrived, self._silent = [], True
        for name in self.bindings:
            self.reset_one(name)

    def mend(self) -> None:
        """Open only those that are not open, and leave the others as they are."""
        for name in self.bindings.keys() - self._open.keys():
            self.reset_one(name)

    def reset_one(self, name: str) -> None:
        if name in self._open:
            # The far end may have been restarted since the last scenario, which is no reason to lose this one.
            with suppress(BenchError):
                self._call(name, "on reset", _reset)
                return
        try:
            self._open[name] = self.bindings[name].changed(self._addresses.get(name, {})).build()
        except Exception as error:
            raise self._broken(name, "on opening", error) from error
        self._call(name, "on opening", lambda adapter: adapter.open())
        self._call(name, "on reset", _reset)

    def send(self, now_ms: int, events: Sequence[PortEvent]) -> list[PortEvent]:
        """Returns the events whose ports are not bound here."""
        shares: dict[str | None, list[PortEvent]] = {name: [] for name in (*self.bindings, None)}
        for event in events:
            shares[self._names.get(event.port)].append(event)
        for name in self.bindings:
            self._call(name, now_ms, methodcaller("send", now_ms, shares[name]))
        return shares[None]

    def send_where_possible(self, now_ms: int, events: Sequence[PortEvent]) -> None:
        shares = {name: [event for event in events if self._names.get(event.port) == name] for name in self._open}
        names = [name for name, share in shares.items() if share]
        for name in names:
            with suppress(BenchError):
                self._call(name, now_ms, methodcaller("send", now_ms, shares[name]))
        # The links may be closed next, which must not cut these events off on their way.
        for name in names:
            with suppress(BenchError):
                self._call(name, now_ms, methodcaller("confirm"))

    def opened(self) -> list[PortAdapter[Any]]:
        return list(self._open.values())

    def counts(self) -> dict[str, int]:
        return {name: self._open[name].sent for name in self.counted}

    def catch_up(self, now_ms: int, counts: object) -> None:
        """Wait for all that the far end says that it has sent."""
        if not (isinstance(counts, dict) and sorted(counts) == sorted(self.counted)) or not all(
            type(count) is int for count in counts.values()
        ):
            names = ", ".join(self.counted) or "none"
            raise BenchError(
                f"the two ends must count the same adapters ({names}), and the far end gave {counts!r:.200}"
            )
        for name, count in counts.items():
            self._call(name, now_ms, partial(self._await, now_ms=now_ms, count=count))
        self.collect(now_ms)

    def collect(self, now_ms: int) -> None:
        for name in self.bindings:
            self._call(name, now_ms, lambda adapter: self._receive(adapter, now_ms, 0))

    def take(self) -> list[PortEvent]:
        arrived, self._arrived = self._arrived, []
        return arrived

    def confirm(self) -> None:
        # One that has failed has said so already.
        for name in list(self._open):
            self._call(name, "after the last step", lambda adapter: adapter.confirm())

    def expect_silence(self, now_ms: int, expected: bool) -> None:
        if expected != self._silent:
            self._silent = expected
            for name in self.bindings:
                self._call(name, now_ms, lambda adapter: adapter.expect_silence(expected))

    def close(self) -> None:
        for name in list(self._open):
            self._close(name)

    def _await(self, adapter: PortAdapter[Any], now_ms: int, count: int) -> None:
        timeout_s = adapter.settings.timeout_s
        deadline = time.monotonic() + timeout_s
        while (received := adapter.received) < count:
            if (wait_s := deadline - time.monotonic()) <= 0:
                raise BenchError(f"{count - received} of the frames that were sent did not come within {timeout_s:g} s")
            self._receive(adapter, now_ms, wait_s)
            if adapter.received > received:
                deadline = time.monotonic() + timeout_s

    def _receive(self, adapter: PortAdapter[Any], now_ms: int, wait_s: float) -> None:
        for event in adapter.receive(now_ms, wait_s):
            if getattr(event, "port", None) not in adapter.settings.ports:
                raise BenchError(f"it delivered {type(event).__name__}, which is no event of its ports")
            self._arrived.append(event)

    def _call(self, name: str, when: str | int, action: Callable[[PortAdapter[Any]], Result]) -> Result:
        if name not in self._open:
            raise BenchError(f"{self.bindings[name].title} must be reset before it is used")
        try:
            return action(self._open[name])
        except Exception as error:
            raise self._broken(name, f"at {when} ms" if isinstance(when, int) else when, error) from error

    def _broken(self, name: str, when: str, error: Exception) -> BenchError:
        self._close(name)
        if isinstance(error, OSError):
            cause = error.strerror or str(error)
        else:
            cause = str(error) if type(error).__module__.startswith("ctcs_") else f"{type(error).__name__}: {error}"
        return BenchError(f"{self.bindings[name].title} failed {when}: {printable(cause[:_MAX_CAUSE_CHARS])}")

    def _close(self, name: str) -> None:
        if adapter := self._open.pop(name, None):
            with suppress(Exception):
                adapter.close()


def _reset(adapter: PortAdapter[Any]) -> None:
    adapter.expect_silence(True)
    adapter.reset()


def in_order(ports: object, events: list[PortEvent]) -> list[PortEvent]:
    """Events that came over several links, put back in the sender's order of ports. Any others come last."""
    if not isinstance(ports, list) or len(events) < 2:
        return events
    queues: dict[str, deque[PortEvent]] = {}
    for event in events:
        queues.setdefault(event.port, deque()).append(event)
    ordered = [queues[port].popleft() for port in ports if isinstance(port, str) and queues.get(port)]
    return ordered + [event for queue in queues.values() for event in queue]
