"""Stands between a bench and its adapter, and turns the secured ports into wires and back."""

from collections.abc import Iterable, Sequence
from typing import Any

from ctcs_adapters.base import Adapter
from ctcs_adapters.secure.radio import Centres, Trains
from ctcs_adapters.secure.trackside import TracksidePeer
from ctcs_adapters.secure.wires import Switchboard
from ctcs_protocol.declarations.rbc import RbcDeclarations
from ctcs_protocol.errors import BenchError, Inconclusive
from ctcs_protocol.ports.base import PortEvent, Power
from ctcs_protocol.ports.radio import RadioEvent
from ctcs_protocol.ports.rbc import LoadLine, NeighbourConnection, TracksideFrame
from ctcs_protocol.ports.safety import SecurePorts, WireClosed, WireEvent, WireOpened
from ctcs_protocol.safety.peers import trackside_peers

_MAX_ROUNDS = 8
"""Enough for a handshake and the start of TTS. What is still to be said after that waits for the next tick."""


def ports_behind(ports: frozenset[str], declared: Any) -> frozenset[str]:
    """An adapter's ports, with those that the declarations put behind its `safety` port."""
    is_reachable = SecurePorts.port in ports and isinstance(declared, RbcDeclarations)
    return ports.union(declared.safety.ports) if is_reachable else ports


def guarded(adapter: Adapter, declared: Any) -> Adapter:
    """The adapter for one scenario: behind a gateway if the declarations secure any port, and otherwise as it is."""
    ports = declared.safety.ports if hasattr(declared, "safety") else ()
    if not ports:
        return adapter
    gateway = Gateway(adapter, declared)
    gateway.secure(ports)
    return gateway


class Gateway:
    secured: frozenset[str]
    peers: dict[tuple[str, str], TracksidePeer]
    """By port and name."""

    def __init__(self, inner: Adapter, declared: Any) -> None:
        if SecurePorts.port not in inner.ports:
            raise BenchError("safety.ports is declared, but nothing carries the port safety")
        self._inner = inner
        self._declared = declared
        self._start()

    @property
    def ports(self) -> frozenset[str]:
        return self._inner.ports | self.secured

    def secure(self, ports: Iterable[str]) -> None:
        added = frozenset(ports) - self.secured
        if not added:
            return
        self.secured |= added
        self.board.to_device.append(SecurePorts(self.secured))
        if isinstance(self._declared, RbcDeclarations):
            for address in trackside_peers(self._declared):
                if address.port in added:
                    self.peers[address.port, address.name] = TracksidePeer(self.board, self._declared, address)

    def open(self) -> None:
        self._inner.open()

    def reset(self) -> None:
        self._inner.reset()
        self._start()
        self.secure(self._declared.safety.ports)

    def close(self) -> None:
        self._inner.close()

    def exchange(self, now_ms: int, inputs: Sequence[PortEvent]) -> Sequence[PortEvent]:
        board = self.board
        board.now_ms = now_ms
        for event in inputs:
            self._from_bench(event)
        for peer in self.peers.values():
            peer.tick()
        self._converse()
        outputs, board.to_bench = board.to_bench, []
        return outputs

    def _converse(self) -> None:
        """Answering within the tick keeps a handshake from adding the bench's ticks to the device's response time."""
        board = self.board
        for _ in range(_MAX_ROUNDS):
            batch, board.to_device = board.to_device, []
            for event in self._inner.exchange(board.now_ms, batch):
                self._from_device(event)
            if not board.to_device:
                break

    def _stand_down(self) -> None:
        """The lab's addresses, identities and keys are those of the declared line, so another line runs unsecured."""
        if lacking := sorted(self.secured - self._inner.ports):
            raise Inconclusive(f"the scenario loads another line, for which the lab has no way to {', '.join(lacking)}")
        for peer in self.peers.values():
            peer.connect(False)
        self._converse()
        self.secured, self.peers = frozenset(), {}

    def _start(self) -> None:
        declared = self._declared
        self.board = Switchboard(declared.safety.key_file)
        self.secured = frozenset()
        self.radio = Trains(self.board, declared) if isinstance(declared, RbcDeclarations) else Centres(self.board)
        self.peers = {}

    def _from_bench(self, event: PortEvent) -> None:
        if isinstance(event, LoadLine):
            self._stand_down()
        if event.port not in self.secured:
            self.board.to_device.append(event)
            if isinstance(event, Power):
                for peer in self.peers.values():
                    peer.retry_ms = 0
        elif isinstance(event, RadioEvent):
            self.radio.from_bench(event)
        elif isinstance(event, NeighbourConnection):
            self.peers[event.port, event.peer].connect(event.connected)
        elif isinstance(event, TracksideFrame) and (sender := self.peers.get((event.port, event.peer))):
            # A peer that the RBC is not configured for has no address and no key, so it cannot get a word in.
            sender.send(event.data)

    def _from_device(self, event: PortEvent) -> None:
        if isinstance(event, WireOpened):
            self._wire_opened(event)
        elif isinstance(event, WireEvent):
            self.board.route(event)
        elif event.port not in self.secured:
            self.board.to_bench.append(event)
        elif isinstance(event, RadioEvent):
            self.radio.from_device(event)

    def _wire_opened(self, event: WireOpened) -> None:
        if event.wire % 2 == 0 or event.wire in self.board.wires:
            raise BenchError(f"the device opened the wire {event.wire}; its wires need odd numbers, each used once")
        if event.carries == RadioEvent.port and event.carries in self.secured:
            self.radio.wire_opened(event)
        elif peer := self.peers.get((event.carries, event.peer)):
            peer.wire_opened(event)
        else:
            self.board.to_device.append(WireClosed(event.wire))
