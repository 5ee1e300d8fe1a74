"""The pytest tests that every `PortAdapter` must pass. It is public: subclass `AdapterContract` for your own."""

import time
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import ExitStack
from typing import Any, ClassVar, Protocol

import pytest
from pydantic import ValidationError

from ctcs_adapters.kinds import find_adapter
from ctcs_adapters.panel import overridden
from ctcs_adapters.port_adapter import AdapterContext, End, PortAdapter
from ctcs_protocol.errors import BenchError
from ctcs_protocol.ports.base import PortEvent

_PATIENCE_S = 10
_POLL_S = 0.01
_QUIET_POLLS = 10


class FarEnd(Protocol):
    """A stand-in for the equipment, which the test sets up itself."""

    @property
    def table(self) -> Mapping[str, Any]:
        """The adapter's table, as in a lab file, with the address of this stand-in."""

    def reset(self) -> None:
        """Called just before the adapter's own `reset`."""

    def heard(self) -> Sequence[PortEvent]:
        """What has come from the adapter since the last call. It must not wait."""

    def say(self, event: PortEvent) -> None: ...

    def cut(self) -> None:
        """Stop answering for good, as after a pulled cable."""


class AdapterContract:
    """Name the subclass `Test...`, give it events, and write `far_end`. All runs on the wall clock."""

    subject: ClassVar[str] = "onboard"
    declared: ClassVar[Any] = None
    inputs: ClassVar[Sequence[PortEvent]] = ()
    """Events for the device, each a change from the one before. The far end may hear others between them."""
    outputs: ClassVar[Sequence[PortEvent]] = ()
    """Events from the device, likewise."""

    def far_end(self, closers: ExitStack) -> FarEnd:
        raise NotImplementedError

    def build(self, table: Mapping[str, Any], end: End = "bench") -> PortAdapter[Any]:
        kind = find_adapter(table["kind"])
        context = AdapterContext("contract", self.subject, end, "wall", self.declared)
        return kind(kind.settings_type.model_validate(table), context)

    @pytest.fixture
    def far(self) -> Iterator[FarEnd]:
        with ExitStack() as closers:
            yield self.far_end(closers)

    @pytest.fixture
    def adapter(self, far: FarEnd) -> Iterator[PortAdapter[Any]]:
        adapter = self.build(far.table)
        try:
            adapter.open()
            _start_scenario(adapter, far)
            yield adapter
        finally:
            adapter.close()

    def test_a_misspelt_key_is_refused(self, far: FarEnd) -> None:
        with pytest.raises(ValidationError):
            self.build({**far.table, "timeuot_s": 1})

    def test_closing_never_raises_and_frees_the_link(self, far: FarEnd) -> None:
        self.build(far.table).close()
        for _ in range(2):
            adapter = self.build(far.table)
            try:
                adapter.open()
                _start_scenario(adapter, far)
            finally:
                adapter.close()
            adapter.close()

    def test_events_cross_in_order_and_once(self, adapter: PortAdapter[Any], far: FarEnd) -> None:
        assert self.inputs or self.outputs, "the subclass gives no events"
        heard, seen = self._converse(adapter, far)
        assert [event for event in heard if event in self.inputs][-len(self.inputs) :] == list(self.inputs)
        assert [event for event in seen if event in self.outputs] == list(self.outputs)
        assert {event.port for event in seen} <= set(adapter.settings.ports)
        adapter.confirm()

    def test_a_reset_leaves_nothing_of_the_scenario_before(self, adapter: PortAdapter[Any], far: FarEnd) -> None:
        self._converse(adapter, far)
        for event in self.outputs:
            far.say(event)
        far.reset()
        time.sleep(_QUIET_POLLS * _POLL_S)  # as a run does after it has switched the device off
        _start_scenario(adapter, far)
        assert not [event for event in _poll(adapter, far, [], _QUIET_POLLS) if event in self.outputs]
        heard, seen = self._converse(adapter, far)
        assert set(self.inputs) <= set(heard) and set(self.outputs) <= set(seen)

    def test_a_cut_link_is_an_error_before_the_verdict_stands(self, adapter: PortAdapter[Any], far: FarEnd) -> None:
        far.cut()
        with pytest.raises((BenchError, OSError)):
            adapter.send(0, self.inputs)
            deadline_s = time.monotonic() + adapter.settings.timeout_s + 1
            while time.monotonic() < deadline_s:
                adapter.send(0, ())
                adapter.receive(0, 0)
                time.sleep(_POLL_S)
            adapter.confirm()

    def _converse(self, adapter: PortAdapter[Any], far: FarEnd) -> tuple[list[PortEvent], list[PortEvent]]:
        """One event at a time, since a link of cyclic signals shows only the latest."""
        heard: list[PortEvent] = []
        seen: list[PortEvent] = []

        def wait_for(event: PortEvent, log: list[PortEvent]) -> None:
            start, deadline_s = len(log), time.monotonic() + _PATIENCE_S
            while event not in log[start:]:
                assert time.monotonic() < deadline_s, f"{event} did not cross within {_PATIENCE_S} s"
                seen.extend(_poll(adapter, far, heard, 1))

        for event in self.inputs:
            adapter.send(0, [event])
            wait_for(event, heard)
        for event in self.outputs:
            far.say(event)
            wait_for(event, seen)
        seen.extend(_poll(adapter, far, heard, _QUIET_POLLS))
        return heard, seen


class DeviceEnd:
    """The far end for an adapter that `has_device_end`: a second adapter of the same kind."""

    def __init__(
        self, build: Callable[[Mapping[str, Any], End], PortAdapter[Any]], table: Mapping[str, Any], closers: ExitStack
    ) -> None:
        settings = find_adapter(table["kind"]).settings_type.model_validate(table)
        bench, device = settings.improvise(closers) if settings.lacks_address() else ({}, {})
        self.table = overridden(table, bench)
        self._end = build(overridden(table, device), "device")
        closers.callback(self._end.close)
        self._end.open()

    def reset(self) -> None:
        self._end.reset()

    def heard(self) -> Sequence[PortEvent]:
        self._end.send(0, ())
        return self._end.receive(0, 0)

    def say(self, event: PortEvent) -> None:
        self._end.send(0, [event])

    def cut(self) -> None:
        self._end.close()


def _start_scenario(adapter: PortAdapter[Any], far: FarEnd) -> None:
    far.reset()
    adapter.expect_silence(True)
    adapter.reset()
    adapter.expect_silence(False)


def _poll(adapter: PortAdapter[Any], far: FarEnd, heard: list[PortEvent], times: int) -> list[PortEvent]:
    seen: list[PortEvent] = []
    for _ in range(times):
        adapter.send(0, ())
        seen += adapter.receive(0, 0)
        heard += far.heard()
        time.sleep(_POLL_S)
    return seen
