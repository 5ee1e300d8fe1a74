"""A safe connection: the links that carry it, the handshake, and authenticated data."""

from enum import Enum, auto
from typing import TYPE_CHECKING

from ctcs_protocol.ports.safety import WireClosed, WireData, WireOpened
from ctcs_protocol.safety import pdu as pdus
from ctcs_protocol.safety.ale import Packet, PacketReader, PacketType, packet_for, steps_ahead
from ctcs_protocol.safety.mac import Key
from ctcs_protocol.safety.pdu import FormatError, Identity, Kind, Pdu, Reason, Signer

if TYPE_CHECKING:
    from ctcs_reference.safety.shell import SafetyLayer


class State(Enum):
    IDLE = auto()
    WAIT_AU2 = auto()
    WAIT_AR = auto()
    WAIT_AU3 = auto()
    WAIT_USER = auto()
    DATA = auto()
    ENDED = auto()


_EXPECTED = {
    State.IDLE: Kind.AU1,
    State.WAIT_AU2: Kind.AU2,
    State.WAIT_AR: Kind.AR,
    State.WAIT_AU3: Kind.AU3,
    State.DATA: Kind.DT,
}


class Link:
    def __init__(self, number: int, now_ms: int) -> None:
        self.number = number
        self.reader = PacketReader()
        self.heard_ms = now_ms


class SafeConnection:
    """A subclass makes the checks, which is where they name their clauses, and hears of what comes of them."""

    def __init__(self, layer: "SafetyLayer", port: str, own: Identity, application: int) -> None:
        self.layer = layer
        self.port = port
        self.own = own
        self.peer = Identity(0, 0)
        self.state = State.IDLE
        self.is_initiator = False
        self.links: dict[int, Link] = {}
        """By wire."""
        self._application = application
        self._next_sequence = 0
        self._last_sequence: int | None = None
        self._key: Key
        self._nonce: bytes
        self._signer: Signer

    def data_is_authentic(self, pdu: Pdu) -> bool:
        raise NotImplementedError

    def handshake_is_authentic(self, pdu: Pdu) -> bool:
        raise NotImplementedError

    def comes_from_the_peer(self, pdu: Pdu) -> bool:
        raise NotImplementedError

    def may_be_called_by(self, caller: Identity) -> bool:
        return False

    def find_key(self) -> Key | None:
        return self.layer.keys.find(self.port, self.peer.number)

    def sends_on(self, link: Link) -> bool:
        return True

    def has_a_link_left(self) -> bool:
        return bool(self.links)

    def on_request(self) -> None:
        """An authenticated caller waits for `accept` or `release`."""

    def on_confirmed(self) -> None:
        """This end's call has been accepted."""

    def on_data(self, data: bytes) -> None:
        raise NotImplementedError

    def on_keep_alive(self) -> None:
        pass

    def on_ended(self, orderly: bool) -> None:
        pass

    def expected_mac(self, pdu: Pdu) -> bytes:
        return self._signer.mac(pdu, to_initiator=self.is_initiator)

    def open_wire(self, peer_name: str, link: int) -> None:
        wire = self.layer.new_wire()
        self.add_wire(wire, link if peer_name else 0)
        self.layer.out.append(WireOpened(wire, self.port, peer_name, link))

    def add_wire(self, wire: int, link: int) -> None:
        self.links[wire] = Link(link, self.layer.now_ms)
        self.layer.on_wire[wire] = self

    def drop_wire(self, wire: int, tell_peer: bool = True) -> None:
        del self.links[wire], self.layer.on_wire[wire]
        if tell_peer:
            self.layer.out.append(WireClosed(wire))
        if not self.has_a_link_left():
            self.end()

    def call(self, peer: Identity) -> None:
        self.peer, self.is_initiator = peer, True
        if (key := self.find_key()) is None:
            self.end()
            return
        self._key, self._nonce, self.state = key, self.layer.nonce(), State.WAIT_AU2
        self._transmit(pdus.greeting(Kind.AU1, self.own, key.algorithm.feature, self._nonce))

    def accept(self) -> None:
        if self.state is State.WAIT_USER:
            self.state = State.DATA
            self._transmit(self._signer.sign(Pdu(Kind.AR, True)))

    def send(self, data: bytes) -> None:
        if self.state is State.DATA:
            self._transmit(self._signer.sign(Pdu(Kind.DT, not self.is_initiator, data)))

    def release(self, reason: Reason = pdus.NORMAL) -> None:
        if self.state is not State.ENDED:
            self._transmit(pdus.disconnect(not self.is_initiator, reason))
            self.end()

    def end(self, orderly: bool = False) -> None:
        if self.state is not State.ENDED:
            self.state = State.ENDED
            for wire in list(self.links):
                self.drop_wire(wire)
            self.on_ended(orderly)

    def read(self, wire: int, data: bytes) -> None:
        link = self.links[wire]
        try:
            for packet in link.reader.feed(data):
                link.heard_ms = self.layer.now_ms
                if self.state is not State.ENDED:
                    self._take_packet(packet)
        except FormatError:
            if wire in self.links:
                self.drop_wire(wire)

    def _take_packet(self, packet: Packet) -> None:
        if packet.type == PacketType.KEEP_ALIVE and self.state is State.DATA:
            self.on_keep_alive()
        is_copy = self._last_sequence is not None and steps_ahead(packet.sequence, self._last_sequence) < 1
        if is_copy or not packet.has_pdu:
            return
        self._last_sequence = packet.sequence
        try:
            pdu = packet.pdu()
        except FormatError:
            self.release(pdus.BAD_FIELD)
            return
        expected = _EXPECTED.get(self.state, Kind.DT)
        if pdu.kind is Kind.DI:
            self.end(orderly=True)
        elif pdu.kind is not expected or self.state is State.WAIT_USER:
            self.release(pdus.WAS_DUE.get(expected, pdus.BAD_FIELD))
        elif pdu.kind is Kind.AU1:
            self._take_call(pdu, packet.called)
        else:
            self._take_signed(pdu)

    def _take_call(self, au1: Pdu, called: Identity) -> None:
        self.peer = au1.sender
        if au1.from_responder or called != self.own or not self.may_be_called_by(self.peer):
            self.release(pdus.BAD_FIELD)
        elif (key := self.find_key()) is None:
            self.release(pdus.NO_KEY)
        elif key.algorithm.feature != au1.feature:
            self.release(pdus.UNSUPPORTED_FEATURE)
        else:
            nonce, self.state = self.layer.nonce(), State.WAIT_AU3
            self._signer = Signer(key, self.peer, self.own, ra=nonce, rb=au1.nonce)
            self._transmit(self._signer.sign(pdus.greeting(Kind.AU2, self.own, au1.feature, nonce)))

    def _take_signed(self, pdu: Pdu) -> None:
        if pdu.kind is Kind.AU2:
            if pdu.sender != self.peer or pdu.feature != self._key.algorithm.feature:
                self.release(pdus.WRONG_RESPONDER)
                return
            self._signer = Signer(self._key, self.own, self.peer, ra=pdu.nonce, rb=self._nonce)
        if not (self.data_is_authentic(pdu) if pdu.kind is Kind.DT else self.handshake_is_authentic(pdu)):
            # Forged data is only dropped, or anyone could end a connection by sending some.
            if pdu.kind is not Kind.DT:
                self.release(pdus.BAD_MAC[pdu.kind])
        elif not self.comes_from_the_peer(pdu):
            self.release(pdus.BAD_DIRECTION[pdu.from_responder])
        elif pdu.kind is Kind.DT:
            self.on_data(pdu.body)
        elif pdu.kind is Kind.AU2:
            self.state = State.WAIT_AR
            self._transmit(self._signer.sign(Pdu(Kind.AU3, False)))
        elif pdu.kind is Kind.AU3:
            self.state = State.WAIT_USER
            self.on_request()
        else:
            self.state = State.DATA
            self.on_confirmed()

    def _transmit(self, pdu: Pdu) -> None:
        packet = packet_for(pdu, self._next_sequence, self._application, self.own, self.peer)
        self._next_sequence += 1
        for wire, link in self.links.items():
            if self.sends_on(link):
                self.layer.out.append(WireData(wire, packet.encode(redundant=link.number == 1)))
