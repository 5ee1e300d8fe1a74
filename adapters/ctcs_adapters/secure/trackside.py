"""One trackside peer over RSSP-II. It keeps a safe connection up on two links, and makes a new one when that ends."""

from typing import Literal

from ctcs_adapters.secure.wires import Endpoint, Party, Switchboard
from ctcs_protocol.declarations.rbc import RbcDeclarations
from ctcs_protocol.errors import BenchError
from ctcs_protocol.ports.rbc import NeighbourFrame
from ctcs_protocol.ports.safety import WireClosed, WireOpened
from ctcs_protocol.safety.ale import Packet
from ctcs_protocol.safety.bench_end.connection import Connection
from ctcs_protocol.safety.bench_end.timing import ExecutionCycles, TimeStamps, Timing, Violation
from ctcs_protocol.safety.mac import Key
from ctcs_protocol.safety.pdu import UNKNOWN, FormatError, Identity, IdType
from ctcs_protocol.safety.peers import FRAMES, LINKS, PeerAddress
from ctcs_protocol.safety.sai import MAX_APPLICATION_BYTES

Mode = Literal["tts", "ec"]

_RETRY_MS = 1000


def bench_calls(address: PeerAddress, rbc_id: int) -> bool:
    return address.identity.number > rbc_id if address.rbc_calls is None else not address.rbc_calls


class TracksidePeer:
    def __init__(self, board: Switchboard, declared: RbcDeclarations, address: PeerAddress) -> None:
        self.board = board
        self.address = address
        self.values = declared.safety
        self.rbc = Identity(IdType.RBC, declared.own_area.id)
        self.party = Party(address.port)
        self.calls = bench_calls(address, self.rbc.number)
        neighbour_mode: Mode = self.values.neighbour_timing if declared.type == "A" else "tts"
        self.usual_mode: Mode = neighbour_mode if address.port == NeighbourFrame.port else "ec"
        self.mode = self.usual_mode
        self.offset_errors_s = (0.0, 0.0)
        self.clock_loss = 0.0
        self.stray_calls = 0
        """How many links the RBC has opened although it is the server."""
        self.silent_links: set[int] = set()
        self.links: list[TracksideLink] = []
        """Every connection so far. Only the last can be alive."""
        self.retry_ms = 0
        self._is_cut_off = False

    @property
    def live_link(self) -> "TracksideLink | None":
        return self.links[-1] if self.links and not self.links[-1].connection.ended else None

    def connect(self, connected: bool) -> None:
        """Cut off, it closes both links with no word, and makes and takes no call."""
        if not connected and (link := self.live_link):
            link.close()
        self._is_cut_off, self.retry_ms = not connected, 0

    def send(self, data: bytes) -> None:
        if len(data) > MAX_APPLICATION_BYTES:
            raise BenchError(
                f"a message from {self.address.name} has {len(data)} bytes; RSSP-II carries {MAX_APPLICATION_BYTES}"
            )
        if (link := self.live_link) and link.timing.is_up:
            link.timing.send(self.board.now_ms, data)

    def tick(self) -> None:
        if link := self.live_link:
            link.tick()
        if self._is_cut_off or not self.calls or self.board.now_ms < self.retry_ms:
            return
        self.retry_ms = self.board.now_ms + _RETRY_MS
        link = self.live_link or TracksideLink(self)
        is_new = not link.wires
        for number in LINKS:
            if number not in link.wires:
                link.open_wire(number)
        if is_new:
            link.connection.call(self.rbc)

    def wire_opened(self, event: WireOpened) -> None:
        self.stray_calls += self.calls
        if self._is_cut_off:
            self.board.to_device.append(WireClosed(event.wire))
        elif self.calls or event.link not in LINKS:
            self.party.objections.append("it opened a link that is not its to open")
            self.board.to_device.append(WireClosed(event.wire))
        else:
            (self.live_link or TracksideLink(self)).take_wire(event.link, event.wire)


class TracksideLink(Endpoint):
    def __init__(self, peer: TracksidePeer) -> None:
        super().__init__(peer.board, peer.party, peer.address.name)
        peer.links.append(self)
        self.made_ms = peer.board.now_ms
        self.mode = peer.mode
        self.silent_links = peer.silent_links
        method = TimeStamps if peer.mode == "tts" else ExecutionCycles
        self.timing: Timing = method(peer.values, peer.calls, lambda message: self.send(bytes(message)))
        self.timing.offset_errors_s, self.timing.clock_loss = peer.offset_errors_s, peer.clock_loss
        self._peer = peer
        self._started = False
        self._deadline_ms = self.made_ms + round(peer.values.connection_s * 1000)
        address = peer.address
        self.adopt(Connection(address.identity, address.application, self._key, self.transmit, peer.party.mischief))

    def tick(self) -> None:
        self.flush()
        is_silent = len(self.silent_links) == len(LINKS)
        if not self.timing.is_up:
            # A silent peer holds its links open, so that it is the RBC that has to give them up.
            if self.board.now_ms > self._deadline_ms and not is_silent:
                self.release()
            return
        mischief = self.party.mischief
        self.timing.patient = bool(self.delay_ms or mischief.wrong_mac or is_silent)
        try:
            self.timing.tick(self.board.now_ms)
        except Violation as error:
            self._object(str(error))

    def progress(self, packet: Packet, data: bytes | None) -> None:
        if self.connection.awaits_acceptance and self.connection.peer != self._peer.rbc:
            self._object(f"it calls itself {self.connection.peer.number}, not {self._peer.rbc.number}")
        self.connection.accept()
        if self.connection.is_up and not self._started:
            self._started = True
            self.timing.start(self.board.now_ms)
        try:
            if data and (message := self.timing.receive(self.board.now_ms, data)):
                self.board.to_bench.append(FRAMES[self.party.port](self.peer_name, message))
        except (Violation, FormatError) as error:
            self._object(str(error))

    def closed(self) -> None:
        self._peer.retry_ms = self.board.now_ms + _RETRY_MS

    def _object(self, objection: str) -> None:
        self.connection.release(UNKNOWN, objection)
        self.close()

    def _key(self, own: Identity, _: Identity) -> Key:
        return self.board.key(self.party.port, own.number)
