"""The radio port over Euroradio, with the bench as the trains or as the RBCs."""

from collections import defaultdict

from ctcs_adapters.secure.wires import Endpoint, Party, Switchboard
from ctcs_protocol.declarations.rbc import RbcDeclarations
from ctcs_protocol.errors import BenchError
from ctcs_protocol.ports.radio import ConnectConfirm, ConnectRequest, Disconnect, LinkAlive, RadioEvent, RadioMessage
from ctcs_protocol.ports.safety import WireClosed, WireOpened
from ctcs_protocol.safety.ale import RADIO_APPLICATION, Packet, PacketType
from ctcs_protocol.safety.bench_end.connection import Connection
from ctcs_protocol.safety.keys import published_key
from ctcs_protocol.safety.mac import Key
from ctcs_protocol.safety.pdu import MAX_RADIO_BYTES, Identity, IdType

_PORT = RadioEvent.port


class _Call(Endpoint):
    def __init__(self, board: Switchboard, party: Party, link: int) -> None:
        super().__init__(board, party)
        self.link = link
        self.known_to_bench = False

    def carry(self, event: RadioEvent) -> None:
        if isinstance(event, Disconnect):
            self.known_to_bench = False
            if event.orderly:
                self.release()
            self.close()
        elif isinstance(event, ConnectConfirm):
            self.connection.accept()
        elif isinstance(event, LinkAlive) and self.connection.is_up:
            self.connection.keep_alive()
        elif isinstance(event, RadioMessage) and self.connection.is_up and event.data:
            if len(event.data) > MAX_RADIO_BYTES:
                raise BenchError(f"a radio message of {len(event.data)} bytes is past the limit of {MAX_RADIO_BYTES}")
            self.send(event.data)

    def progress(self, packet: Packet, data: bytes | None) -> None:
        if data:
            self.board.to_bench.append(RadioMessage(self.link, data))
        elif packet.type == PacketType.KEEP_ALIVE and self.connection.is_up:
            self.board.to_bench.append(LinkAlive(self.link))

    def closed(self) -> None:
        if self.known_to_bench:
            self.board.to_bench.append(Disconnect(self.link, orderly=self.connection.peer_reason is not None))


class _TrainCall(_Call):
    def __init__(self, board: Switchboard, party: Party, request: ConnectRequest, listed: bool) -> None:
        super().__init__(board, party, request.link)
        self.known_to_bench = True
        self._listed = listed
        self._confirmed = False
        own = Identity(IdType.ENGINE, request.engine_id)
        self.adopt(Connection(own, RADIO_APPLICATION, self._key, self.transmit, party.mischief))
        self.open_wire(0)
        self.connection.call(Identity(IdType.RBC, request.rbc_id))

    def has_agreed_key(self) -> bool:
        return self._listed

    def progress(self, packet: Packet, data: bytes | None) -> None:
        if self.connection.is_up and not self._confirmed:
            self._confirmed = True
            self.board.to_bench.append(ConnectConfirm(self.link))
        super().progress(packet, data)

    def _key(self, own: Identity, _: Identity) -> Key:
        if self._listed:
            return self.board.key(_PORT, own.number)
        return self.board.keys.find(_PORT, own.number) or published_key(_PORT)


class _AnsweredCall(_Call):
    def __init__(self, board: Switchboard, party: Party, opened: WireOpened, dialled: dict[int, str]) -> None:
        super().__init__(board, party, opened.link)
        self._dialled = dialled
        self.adopt(Connection(None, RADIO_APPLICATION, self._key, self.transmit, party.mischief))
        self.take_wire(0, opened.wire)

    def progress(self, packet: Packet, data: bytes | None) -> None:
        connection = self.connection
        if connection.awaits_acceptance and not self.known_to_bench:
            if self.link not in self._dialled:
                raise BenchError(f"terminal {self.link} made a call, but the radio port did not say what it dialled")
            self.known_to_bench = True
            number = self._dialled.pop(self.link)
            self.board.to_bench.append(ConnectRequest(self.link, connection.peer.number, connection.own.number, number))
        super().progress(packet, data)

    def _key(self, own: Identity, _: Identity) -> Key:
        return self.board.key(_PORT, own.number)


class Trains:
    """Calls an RBC."""

    def __init__(self, board: Switchboard, declared: RbcDeclarations) -> None:
        self.parties: dict[int, Party] = defaultdict(lambda: Party(_PORT))
        """By NID_ENGINE."""
        self._board = board
        self._engines = declared.engines
        self._calls: dict[int, _Call] = {}

    def from_bench(self, event: RadioEvent) -> None:
        if isinstance(event, ConnectRequest):
            if event.link in self._calls:
                self._calls[event.link].carry(Disconnect(event.link, orderly=False))
            listed = any(each.first <= event.engine_id <= each.last for each in self._engines)
            self._calls[event.link] = _TrainCall(self._board, self.parties[event.engine_id], event, listed)
        elif event.link in self._calls:
            self._calls[event.link].carry(event)

    def from_device(self, event: RadioEvent) -> None:
        """What an RBC says outside the safety layer reaches no train."""

    def wire_opened(self, event: WireOpened) -> None:
        """An RBC must never call, and this lets the bench see that it did."""
        self._board.to_device.append(WireClosed(event.wire))
        self._board.to_bench.append(ConnectRequest(-1, 0, 0, ""))


class Centres:
    """Answers an onboard, as whichever RBC it calls. Registering and dialling stay on the plain radio port."""

    def __init__(self, board: Switchboard) -> None:
        self.party = Party(_PORT)
        self._board = board
        self._calls: dict[int, _Call] = {}
        self._dialled: dict[int, str] = {}

    def from_bench(self, event: RadioEvent) -> None:
        if not isinstance(event, ConnectConfirm | Disconnect | LinkAlive | RadioMessage):
            self._board.to_device.append(event)
        elif event.link in self._calls:
            self._calls[event.link].carry(event)

    def from_device(self, event: RadioEvent) -> None:
        if isinstance(event, ConnectRequest):
            self._dialled[event.link] = event.number
        elif isinstance(event, RadioMessage):
            self.party.objections.append("a message outside the safety layer")
        else:
            self._board.to_bench.append(event)

    def wire_opened(self, event: WireOpened) -> None:
        if event.link in self._calls:
            self._calls[event.link].close()
        self._calls[event.link] = _AnsweredCall(self._board, self.party, event, self._dialled)
