"""The interface to one CBI, TSRS, CTC or neighbour: a safe connection on two links, made again whenever it ends."""

from ctcs_protocol.declarations.rbc import RbcDeclarations
from ctcs_protocol.ports.rbc import NeighbourConnection, NeighbourFrame
from ctcs_protocol.ports.safety import WireOpened
from ctcs_protocol.safety.pdu import UNKNOWN, FormatError, Identity, IdType, Pdu
from ctcs_protocol.safety.peers import FRAMES, LINKS, PeerAddress
from ctcs_protocol.safety.sai import MAX_APPLICATION_BYTES
from ctcs_reference.rbc.safety.timeliness import CycleSupervision, Refusal, StampSupervision, Supervision
from ctcs_reference.safety.euroradio import Link, SafeConnection, State
from ctcs_reference.safety.shell import SafetyLayer
from ctcs_reference.tracing import Row, condition, quantity, reaction

_LINKS_SENT_ON = Row("links sent on", "7.2.1.2 7.3.1.2 7.4.1.2", 2, 1)
_RETRY_MS = 1000


class Interface:
    def __init__(self, layer: SafetyLayer, declared: RbcDeclarations, address: PeerAddress) -> None:
        self.layer = layer
        self.declared = declared
        self.address = address
        self.own = Identity(IdType.RBC, declared.own_area.id)
        self.connection: _Connection | None = None
        self._retry_ms = 0
        self._is_lost = False

    def is_client(self) -> bool:
        return self.has_the_higher_identity() if self.address.rbc_calls is None else self.address.rbc_calls

    @condition(always="7.4.1.3 7.4.1.4", never="7.4.1.3 7.4.1.4")
    def has_the_higher_identity(self) -> bool:
        return self.own.number > self.address.identity.number

    def uses_cycles(self) -> bool:
        return self.neighbour_uses_cycles() if self.address.port == NeighbourFrame.port else self.ground_uses_cycles()

    @condition(always="7.1.9 7.1.10")
    def neighbour_uses_cycles(self) -> bool:
        return self.declared.type == "A" and self.declared.safety.neighbour_timing == "ec"

    @condition(never="7.1.11")
    def ground_uses_cycles(self) -> bool:
        return True

    def admit(self, event: WireOpened) -> bool:
        if self.is_client() or event.link not in LINKS:
            return False
        if self.connection:
            for wire in [wire for wire, link in self.connection.links.items() if link.number == event.link]:
                self.connection.drop_wire(wire)
        self.connection = self.connection or _Connection(self)
        self.connection.add_wire(event.wire, event.link)
        return True

    def send(self, data: bytes) -> None:
        if len(data) > MAX_APPLICATION_BYTES:
            raise ValueError(f"a message of {len(data)} bytes to {self.address.name} is too long for RSSP-II")
        if self.connection and self.connection.supervision.is_running:
            self.connection.supervision.send(self.layer.now_ms, data)

    def cycle(self) -> None:
        if self.connection:
            self.connection.cycle()
        if self.layer.now_ms >= self._retry_ms and self.is_client():
            self._retry_ms = self.layer.now_ms + _RETRY_MS
            connection = self.connection = self.connection or _Connection(self)
            for number in sorted(set(LINKS) - {link.number for link in connection.links.values()}):
                connection.open_wire(self.address.name, number)
            if connection.state is State.IDLE:
                connection.call(self.address.identity)

    def report(self, connected: bool) -> None:
        """The application takes a neighbour as connected until it is told otherwise."""
        if connected == self._is_lost and self.layer.powered and self.address.port == NeighbourFrame.port:
            self._is_lost = not connected
            self.layer.up.append(NeighbourConnection(self.address.name, connected))

    def forget_connection(self) -> None:
        self.connection, self._retry_ms = None, self.layer.now_ms + _RETRY_MS


class _Connection(SafeConnection):
    def __init__(self, interface: Interface) -> None:
        super().__init__(interface.layer, interface.address.port, interface.own, interface.address.application)
        self._interface = interface
        self._values = interface.declared.safety
        self._made_ms = self.layer.now_ms
        method = CycleSupervision if interface.uses_cycles() else StampSupervision
        self.supervision: Supervision = method(self._values, self.send)

    def may_be_called_by(self, caller: Identity) -> bool:
        return caller == self._interface.address.identity

    @condition(never="5.1.5 7.1.3", always="5.1.5")
    def data_is_authentic(self, pdu: Pdu) -> bool:
        return pdu.mac == self.expected_mac(pdu)

    @condition(always="5.1.5")
    def handshake_is_authentic(self, pdu: Pdu) -> bool:
        return pdu.mac == self.expected_mac(pdu)

    @condition(always="7.1.3")
    def comes_from_the_peer(self, pdu: Pdu) -> bool:
        return pdu.from_responder == self.is_initiator

    def sends_on(self, link: Link) -> bool:
        return link.number < _LINKS_SENT_ON.value

    @condition(never="7.1.8")
    def has_a_link_left(self) -> bool:
        return bool(self.links)

    @quantity("7.1.8", -4, 5)
    def silence_s(self) -> float:
        return self._values.link_silence_s

    @reaction("7.1.8")
    def give_up_silent_links(self) -> None:
        for wire, link in list(self.links.items()):
            if wire in self.links and self.layer.now_ms - link.heard_ms > self.silence_s() * 1000:
                self.drop_wire(wire)

    def cycle(self) -> None:
        self.give_up_silent_links()
        try:
            if self.supervision.is_running:
                self.supervision.cycle(self.layer.now_ms)
            elif self.layer.now_ms - self._made_ms > self._values.connection_s * 1000:
                self.release(UNKNOWN)
        except Refusal:
            self.release(UNKNOWN)

    def on_request(self) -> None:
        self.accept()
        self.supervision.begin(self.layer.now_ms, initiator=False)

    def on_confirmed(self) -> None:
        self.supervision.begin(self.layer.now_ms, initiator=True)

    def on_data(self, data: bytes) -> None:
        try:
            message = self.supervision.receive(self.layer.now_ms, data)
            if self.supervision.is_running:
                self._interface.report(connected=True)
            if message:
                self.layer.up.append(FRAMES[self.port](self._interface.address.name, message))
        except (Refusal, FormatError):
            self.release(UNKNOWN)

    def on_ended(self, orderly: bool) -> None:
        if self.supervision.is_running:
            self._interface.report(connected=False)
        self._interface.forget_connection()
