"""One safe connection, as initiator or responder, over one TCP link or two."""

import hmac
import os
from collections.abc import Callable
from dataclasses import dataclass

from ctcs_protocol.safety import pdu as pdus
from ctcs_protocol.safety.ale import Packet, PacketType, packet_for, steps_ahead
from ctcs_protocol.safety.mac import NONCE_BYTES, Key
from ctcs_protocol.safety.pdu import FormatError, Identity, Kind, Pdu, Reason, Signer

_STRANGER_BIT = 1 << 23


@dataclass
class Mischief:
    """What the bench does wrong on purpose."""

    wrong_mac: frozenset[Kind] = frozenset()
    wrong_direction: bool = False
    """In data. The MAC is right for the flag that is sent."""
    key: Key | None = None
    """To use in place of the right one."""
    credulous: bool = False
    """Go on with a handshake whose MACs are wrong, so that refusing it is left to the device."""
    answers_as_another: bool = False
    """Give another identity in AU2 than the one that was called, under the right key."""
    is_stranger: bool = False
    """Call or answer under an identity that is far from any in the device's configuration."""
    replayed: tuple[Pdu, ...] = ()
    """The handshake PDUs of an earlier connection, to be sent in place of new ones."""


class Connection:
    """Takes ALE packets in and gives them to `transmit`, which puts each on every link."""

    def __init__(
        self,
        own: Identity | None,
        application: int,
        find_key: Callable[[Identity, Identity], Key],
        transmit: Callable[[Packet], None],
        mischief: Mischief | None = None,
    ) -> None:
        """With no identity of its own it answers to any. `find_key` takes its identity and the peer's."""
        self.own = own or Identity(0, 0)
        self.peer = Identity(0, 0)
        self.mischief = mischief or Mischief()
        self.due: Kind | None = Kind.AU1
        """What the peer must send next; `None` while an authenticated caller waits for `accept`, and after the end."""
        self.ended = False
        self.was_answered = False
        """The caller sent AU3, so it took this end's AU2 as genuine."""
        self.was_up = False
        self.peer_reason: Reason | None = None
        self.key_mismatch = False
        self.objections: list[str] = []
        """Each thing that the peer did wrong."""
        self.authentic_data = 0
        self.handshake: list[Pdu] = []
        """What this end sent."""
        self._answers_any = own is None
        self._application = application
        self._find_key = find_key
        self._transmit = transmit
        self._initiator = False
        self._nonce = self.mischief.replayed[0].nonce if self.mischief.replayed else os.urandom(NONCE_BYTES)
        self._signer: Signer | None = None
        self._sent = 0
        self._heard: int | None = None

    @property
    def is_up(self) -> bool:
        return self.due is Kind.DT

    @property
    def awaits_acceptance(self) -> bool:
        return self.due is None and not self.ended

    def call(self, peer: Identity) -> None:
        self.peer, self._initiator, self.due = peer, True, Kind.AU2
        feature = self._key().algorithm.feature
        self._disguise()
        self._send_handshake(pdus.greeting(Kind.AU1, self.own, feature, self._nonce))

    def accept(self) -> None:
        if self.awaits_acceptance:
            self._send_handshake(self._signed(Pdu(Kind.AR, True)))
            self.due, self.was_up = Kind.DT, True

    def send(self, data: bytes) -> Pdu:
        pdu = self._signed(Pdu(Kind.DT, self._initiator == self.mischief.wrong_direction, data))
        self.send_pdu(pdu)
        return pdu

    def send_pdu(self, pdu: Pdu) -> None:
        """Under the next transport sequence number, which no MAC covers. So this can replay a PDU."""
        self._transmit(packet_for(pdu, self._sent, self._application, self.own, self.peer))
        self._sent += 1

    def keep_alive(self) -> None:
        self._transmit(Packet(PacketType.KEEP_ALIVE, 0, self._application))

    def release(self, reason: Reason = pdus.NORMAL, objection: str = "") -> None:
        if not self.ended:
            self.objections += [objection] if objection else []
            self.send_pdu(pdus.disconnect(not self._initiator, reason))
            self.lose()

    def lose(self) -> None:
        self.due, self.ended = None, True

    def receive(self, packet: Packet) -> bytes | None:
        """The user data, if the packet holds any that is new and authentic."""
        if self.ended or not packet.has_pdu:
            return None
        if self._heard is not None and steps_ahead(packet.sequence, self._heard) <= 0:
            return None
        self._heard = packet.sequence
        try:
            pdu = packet.pdu()
        except FormatError as error:
            self.release(pdus.BAD_FIELD, str(error))
            return None
        if packet.application != self._application:
            self.release(pdus.BAD_FIELD, f"application type {packet.application:#x}, not {self._application:#x}")
        elif pdu.kind is Kind.DI:
            self.peer_reason = Reason(*pdu.body)
            self.lose()
        elif pdu.kind is not self.due:
            self.release(pdus.WAS_DUE.get(self.due or Kind.DT, pdus.BAD_FIELD), f"{pdu.kind.name} out of turn")
        elif pdu.kind is Kind.AU1:
            self._answer(pdu, packet.called)
        elif self._is_sound(pdu):
            return self._take(pdu)
        return None

    def _answer(self, au1: Pdu, called: Identity) -> None:
        self.peer = au1.sender
        if au1.from_responder or not (self._answers_any or called == self.own):
            self.release(pdus.BAD_FIELD, "AU1 with a wrong direction flag or called identity")
            return
        self.own = called
        key = self._key()
        if au1.feature != key.algorithm.feature:
            self.key_mismatch = True
            self.release(pdus.UNSUPPORTED_FEATURE, f"AU1 asks for the safety feature {au1.feature:#x}")
            return
        if self.mischief.answers_as_another:
            self.own = called._replace(number=called.number ^ 1)
        self._disguise()
        self._signer = Signer(key, self.peer, self.own, ra=self._nonce, rb=au1.nonce)
        self.due = Kind.AU3
        self._send_handshake(self._signed(pdus.greeting(Kind.AU2, self.own, au1.feature, self._nonce)))

    def _is_sound(self, pdu: Pdu) -> bool:
        if pdu.kind is Kind.AU2:
            key = self._key()
            if pdu.sender != self.peer or pdu.feature != key.algorithm.feature:
                self.release(pdus.WRONG_RESPONDER, "AU2 with another identity or safety feature than was asked for")
                return False
            self._signer = Signer(key, self.own, self.peer, ra=pdu.nonce, rb=self._nonce)
        assert self._signer is not None
        if not hmac.compare_digest(pdu.mac, self._signer.mac(pdu, self._initiator)):
            if pdu.kind is Kind.DT:
                self.objections.append("DT with a wrong MAC")
                return False
            if not self.mischief.credulous:
                self.key_mismatch = pdu.kind is not Kind.AR
                self.release(pdus.BAD_MAC[pdu.kind], f"{pdu.kind.name} with a wrong MAC")
                return False
        if pdu.from_responder != self._initiator:
            self.release(pdus.BAD_DIRECTION[pdu.from_responder], f"{pdu.kind.name} with a wrong direction flag")
        return not self.ended

    def _take(self, pdu: Pdu) -> bytes | None:
        if pdu.kind is Kind.DT:
            self.authentic_data += 1
            return pdu.body
        if pdu.kind is Kind.AU2:
            self.due = Kind.AR
            self._send_handshake(self._signed(Pdu(Kind.AU3, False)))
        elif pdu.kind is Kind.AU3:
            self.due, self.was_answered = None, True
        else:
            self.due, self.was_up = Kind.DT, True
        return None

    def _disguise(self) -> None:
        if self.mischief.is_stranger:
            self.own = self.own._replace(number=self.own.number ^ _STRANGER_BIT)

    def _key(self) -> Key:
        return self.mischief.key or self._find_key(self.own, self.peer)

    def _signed(self, pdu: Pdu) -> Pdu:
        assert self._signer is not None
        mac = self._signer.mac(pdu, to_initiator=not self._initiator)
        if pdu.kind in self.mischief.wrong_mac:
            # One bit in the last byte, which a device that compares only part of the MAC would miss.
            mac = mac[:-1] + bytes([mac[-1] ^ 1])
        return Pdu(pdu.kind, pdu.from_responder, pdu.body, mac, pdu.id_type)

    def _send_handshake(self, pdu: Pdu) -> None:
        pdu = next((old for old in self.mischief.replayed if old.kind is pdu.kind), pdu)
        self.handshake.append(pdu)
        self.send_pdu(pdu)
