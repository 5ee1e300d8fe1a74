"""Puts a safety layer around a device. Until the bench asks for it, every event goes straight through."""

import hashlib
from collections.abc import Callable, Sequence

from ctcs_protocol.device import Device
from ctcs_protocol.ports.base import PortEvent, Power
from ctcs_protocol.ports.safety import KeyEvent, SecurePorts, WireClosed, WireData, WireEvent, WireOpened
from ctcs_protocol.safety.keys import KeyRing
from ctcs_protocol.safety.mac import NONCE_BYTES
from ctcs_reference.safety.euroradio import SafeConnection

PORTS = frozenset({SecurePorts.port, KeyEvent.port})


class SafetyLayer:
    """Events for the application go to `up`, and those for the outside to `out`."""

    def __init__(self, key_file: str | None) -> None:
        self.now_ms = 0
        self.keys = KeyRing(key_file)
        self.secured: frozenset[str] = frozenset()
        self.up: list[PortEvent] = []
        self.out: list[PortEvent] = []
        self.on_wire: dict[int, SafeConnection] = {}
        self.powered = False
        self.nonces_used = 0
        self._last_wire = -1

    def new_wire(self) -> int:
        self._last_wire += 2
        return self._last_wire

    def nonce(self) -> bytes:
        """Never the same twice, but predictable so that runs repeat. Equipment needs true random numbers."""
        self.use_up_nonce()
        return hashlib.sha256(self.nonces_used.to_bytes(8)).digest()[:NONCE_BYTES]

    def receive(self, event: PortEvent) -> None:
        if isinstance(event, SecurePorts):
            self.secured = event.ports
        elif isinstance(event, KeyEvent):
            self.manage_key(event)
        elif isinstance(event, WireOpened):
            if not (self.powered and event.carries in self.secured and self.admit(event)):
                self.out.append(WireClosed(event.wire))
        elif isinstance(event, WireEvent):
            if (connection := self.on_wire.get(event.wire)) and isinstance(event, WireData):
                connection.read(event.wire, event.data)
            elif connection:
                connection.drop_wire(event.wire, tell_peer=False)
        else:
            if isinstance(event, Power):
                self._switch(event.on)
            self.receive_plain(event)

    def use_up_nonce(self) -> None:
        raise NotImplementedError

    def manage_key(self, event: KeyEvent) -> None:
        """Only an RBC has a port for this."""

    def admit(self, event: WireOpened) -> bool:
        return False

    def receive_plain(self, event: PortEvent) -> None:
        raise NotImplementedError

    def send(self, event: PortEvent) -> None:
        raise NotImplementedError

    def cycle(self) -> None:
        """After the inputs of each step, while there is power."""

    def _switch(self, on: bool) -> None:
        self.powered = on
        while self.on_wire and not on:
            next(iter(self.on_wire.values())).end()


class Shell:
    def __init__(self, device: Device, make_layer: Callable[[], SafetyLayer]) -> None:
        self._device = device
        self._make_layer = make_layer
        self._layer: SafetyLayer | None = None
        self._powered = False

    def step(self, now_ms: int, inputs: Sequence[PortEvent]) -> Sequence[PortEvent]:
        layer = self._layer
        if layer is None:
            for event in inputs:
                if event.port in PORTS:
                    layer = self._layer = self._make_layer()
                    layer.powered = self._powered
                    break
                if type(event) is Power:
                    self._powered = event.on
            else:
                return self._device.step(now_ms, inputs)
        layer.now_ms = now_ms
        for event in inputs:
            layer.receive(event)
        if layer.powered:
            layer.cycle()
        delivered, layer.up = layer.up, []
        for event in self._device.step(now_ms, delivered):
            if event.port in layer.secured:
                layer.send(event)
            else:
                layer.out.append(event)
        outputs, layer.out = layer.out, []
        return outputs
