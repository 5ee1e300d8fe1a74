"""What the bench's safe connections share: their wires, their keys, and the way to the device and to the bench."""

import itertools
from collections import Counter, deque
from dataclasses import dataclass, field

from ctcs_protocol.errors import BenchError
from ctcs_protocol.ports.base import PortEvent
from ctcs_protocol.ports.safety import WireClosed, WireData, WireEvent, WireOpened
from ctcs_protocol.safety.ale import Packet, PacketReader
from ctcs_protocol.safety.bench_end.connection import Connection, Mischief
from ctcs_protocol.safety.keys import KeyRing
from ctcs_protocol.safety.mac import Key
from ctcs_protocol.safety.pdu import BAD_MAC, NO_KEY, UNSUPPORTED_FEATURE, FormatError, Kind, Pdu

_KEY_REFUSALS = (NO_KEY, UNSUPPORTED_FEATURE, BAD_MAC[Kind.AU2])


class Switchboard:
    def __init__(self, key_file: str | None) -> None:
        self.now_ms = 0
        self.keys = KeyRing(key_file)
        self.to_device: list[PortEvent] = []
        self.to_bench: list[PortEvent] = []
        self.wires: dict[int, tuple[Endpoint, int, PacketReader]] = {}
        self.numbers = itertools.count(0, 2)

    def key(self, port: str, peer_id: int) -> Key:
        key = self.keys.find(port, peer_id)
        if key is None:
            raise BenchError(f"the key file has no key for the port {port} and the id {peer_id}")
        return key

    def route(self, event: WireEvent) -> None:
        if event.wire not in self.wires:
            return
        endpoint, link, reader = self.wires[event.wire]
        if isinstance(event, WireData):
            try:
                for packet in reader.feed(event.data):
                    if event.wire in self.wires:
                        endpoint.hear(link, packet)
                return
            except FormatError as error:
                endpoint.party.objections.append(str(error))
        endpoint.lose_wire(link, tell_device=not isinstance(event, WireClosed))


@dataclass
class Party:
    """One of the device's peers, over all its connections: what it does wrong, and what it has seen."""

    port: str
    mischief: Mischief = field(default_factory=Mischief)
    objections: list[str] = field(default_factory=list)
    connections: list[Connection] = field(default_factory=list)
    recording: list[Pdu] | None = None
    former_key: Key | None = None
    latest: "Endpoint | None" = None

    def all_objections(self) -> list[str]:
        return self.objections + [text for each in self.connections for text in each.objections]


class Endpoint:
    """A safe connection with the wires that carry it."""

    def __init__(self, board: Switchboard, party: Party, peer_name: str = "") -> None:
        self.board = board
        self.party = party
        self.peer_name = peer_name
        self.wires: dict[int, int] = {}
        """By link."""
        self.silent_links: set[int] = set()
        self.packets_heard: Counter[int] = Counter()
        self.given_up_ms: dict[int, int] = {}
        """When the device first closed each link."""
        self.ended_by_device = False
        self.delay_ms = 0
        self._delayed: deque[tuple[int, Packet]] = deque()
        self._closed = False
        self.connection: Connection

    def adopt(self, connection: Connection) -> None:
        self.connection = connection
        self.party.connections.append(connection)
        self.party.latest = self

    def open_wire(self, link: int) -> None:
        wire = next(self.board.numbers)
        self.take_wire(link, wire)
        self.board.to_device.append(WireOpened(wire, self.party.port, self.peer_name, link))

    def take_wire(self, link: int, wire: int) -> None:
        self._drop_wire(link, tell_device=True)
        self.wires[link] = wire
        self.board.wires[wire] = (self, link, PacketReader())

    def lose_wire(self, link: int, tell_device: bool) -> None:
        self._drop_wire(link, tell_device)
        self.given_up_ms.setdefault(link, self.board.now_ms)
        if not self.wires and not self._closed:
            self.ended_by_device = not tell_device
            self.close()

    def transmit(self, packet: Packet) -> None:
        self._delayed.append((self.board.now_ms + self.delay_ms, packet))
        self.flush()

    def flush(self) -> None:
        while self._delayed and self._delayed[0][0] <= self.board.now_ms:
            packet = self._delayed.popleft()[1]
            for link, wire in self.wires.items():
                if link not in self.silent_links:
                    self.board.to_device.append(WireData(wire, packet.encode(bool(link and self.peer_name))))

    def send(self, data: bytes) -> None:
        pdu = self.connection.send(data)
        if self.party.recording is not None:
            self.party.recording.append(pdu)

    def hear(self, link: int, packet: Packet) -> None:
        self.packets_heard[link] += 1
        data = self.connection.receive(packet)
        if self.connection.ended:
            self.ended_by_device = self.connection.peer_reason is not None
            self._suspect_the_key_file()
            self.close()
        else:
            self.progress(packet, data)

    def release(self) -> None:
        self.delay_ms = 0
        self._delayed.clear()
        self.connection.release()
        self.close()

    def close(self) -> None:
        if not self._closed:
            self._closed = True
            self.connection.lose()
            for link in list(self.wires):
                self._drop_wire(link, tell_device=True)
            self.closed()

    def progress(self, packet: Packet, data: bytes | None) -> None:
        """After each packet that leaves the connection alive. `data` is its user data, if new and authentic."""

    def closed(self) -> None:
        """Once, however the connection ended."""

    def has_agreed_key(self) -> bool:
        """Whether the device should hold the key that the bench took from the key file."""
        return True

    def _drop_wire(self, link: int, tell_device: bool) -> None:
        if (wire := self.wires.pop(link, None)) is not None:
            del self.board.wires[wire]
            if tell_device:
                self.board.to_device.append(WireClosed(wire))

    def _suspect_the_key_file(self) -> None:
        """A key that the two ends never shared is the lab's mistake, and must not become the device's verdict."""
        connection, port = self.connection, self.party.port
        peer_id = connection.own.number
        deliberate = self.party.mischief != Mischief() or self.board.keys.was_changed(port, peer_id)
        differs = connection.key_mismatch or connection.peer_reason in _KEY_REFUSALS
        if differs and not deliberate and self.has_agreed_key():
            raise BenchError(
                f"the device and the bench do not share a key for the port {port} and the id {peer_id}; "
                "check safety.key_file against the keys that are loaded in the device"
            )
