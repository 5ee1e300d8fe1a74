"""A device whose ports are spread over several adapters, as the bench sees it."""

import time
from collections.abc import Sequence
from contextlib import suppress

from ctcs_adapters.link.child import ChildAdapter
from ctcs_adapters.link.client import LinkClient
from ctcs_adapters.panel import Panel
from ctcs_protocol.errors import BenchError
from ctcs_protocol.ports.base import PortEvent, Power


class Rack:
    """The bench link, where there is one, carries the ports that no adapter does, and the stepped clock's ticks."""

    def __init__(
        self, panel: Panel, link: LinkClient | ChildAdapter | None, wall: bool, power_off_s: float, start_up_s: float
    ) -> None:
        self.panel = panel
        self.link = link
        self._wall = wall
        self._power_off_s = power_off_s
        self._start_up_ms = round(start_up_s * 1000)
        self._powered_ms: int | None = None

    @property
    def ports(self) -> frozenset[str]:
        return self.panel.ports | (self.link.ports if self.link else frozenset())

    def open(self) -> None:
        """The adapters open at the first reset, when the device's ends are ready for them."""
        if self.link:
            self.link.open()

    def reset(self) -> None:
        self.reset_link()
        self.panel.reset()
        if self._wall and Power.port in self.panel.ports:
            self.panel.send(0, [Power(False)])
            self._await_operators()
            time.sleep(self._power_off_s)
            # Again, to be rid of what crossed while the device was going down.
            self.reset_link()
            self.panel.reset()
        self._powered_ms = None

    def reset_link(self) -> None:
        if self.link:
            self.link.reset()
        if isinstance(self.link, ChildAdapter):
            self.panel.readdress(self.link.addresses)

    def exchange(self, now_ms: int, inputs: Sequence[PortEvent]) -> Sequence[PortEvent]:
        if self.link and not self._wall:
            return self.link.exchange(now_ms, inputs)
        panel = self.panel
        # Outputs are taken before the inputs go, so that no answer is dated at the time of its question.
        panel.collect(now_ms)
        outputs = panel.take()
        self._follow_power(now_ms, inputs)
        unbound = panel.send(now_ms, inputs)
        if self.link:
            outputs += [event for event in self.link.exchange(now_ms, unbound) if event.port not in panel.ports]
        return outputs

    def confirm(self) -> None:
        self.panel.confirm()

    def send_last(self, now_ms: int, inputs: Sequence[PortEvent]) -> None:
        unbound = [event for event in inputs if event.port not in self.panel.ports]
        if self.link and unbound:
            with suppress(BenchError):
                self.link.exchange(now_ms, unbound)
        self.panel.send_where_possible(now_ms, inputs)

    def close(self) -> None:
        self.panel.close()
        if self.link:
            self.link.close()

    def _await_operators(self) -> None:
        """The time without power counts from when the person has switched off, which their reset waits for."""
        for name, binding in self.panel.bindings.items():
            if binding.settings.kind == "operator":
                self.panel.reset_one(name)

    def _follow_power(self, now_ms: int, inputs: Sequence[PortEvent]) -> None:
        for event in inputs:
            if isinstance(event, Power) and event.on == (self._powered_ms is None):
                self._powered_ms = now_ms if event.on else None
        is_down = self._powered_ms is None or now_ms - self._powered_ms < self._start_up_ms
        # A device that the bench cannot switch off has no excuse for silence.
        self.panel.expect_silence(now_ms, is_down and Power.port in self.ports)
