"""All that uses scapy: its pcapng reader and writer, and layers with which `rdpcap` dissects our captures."""

import io
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

from scapy.config import conf
from scapy.fields import (
    BitEnumField,
    BitField,
    ByteEnumField,
    ByteField,
    ConditionalField,
    FieldLenField,
    IntField,
    ShortField,
    StrField,
    StrLenField,
    X3BytesField,
    XByteField,
    XIntField,
    XShortField,
    XStrField,
    XStrFixedLenField,
)
from scapy.packet import Packet, Raw
from scapy.utils import RawPcapNgReader, RawPcapNgWriter

from ctcs_adapters.captures.records import LINK_TYPE, VERSION, read_description
from ctcs_protocol.language import CodecError, decode_message, flow_of
from ctcs_protocol.language.telegram import decode_known_version
from ctcs_protocol.safety.ale import HEADER_BYTES, RADIO_APPLICATION, PacketReader, PacketType
from ctcs_protocol.safety.mac import MAC_BYTES
from ctcs_protocol.safety.pdu import FormatError, Kind
from ctcs_protocol.safety.sai import SaiType
from ctcs_protocol.shaping import ShapingError, receive_period

_INBOUND, _OUTBOUND = 1, 2
_USER_BITS_BYTES = (27, 104)
_MAX_COMMENT_BYTES = 4096


class _Written(bytes):
    """Bytes with the attributes that the writer looks for, which spares building a packet for each event."""

    direction = 0
    comments: list[bytes] | None = None


def write_packets(path: Path, packets: Iterable[tuple[int, bool, bytes]], comment: str) -> None:
    """Each packet is its time since 1970 in ms, whether it went into the device, and its bytes."""
    comments = [comment.encode(errors="replace")[:_MAX_COMMENT_BYTES].decode(errors="ignore").encode()]
    with RawPcapNgWriter(str(path)) as writer:
        writer.linktype = LINK_TYPE
        writer.write_header(None)
        for epoch_ms, into_device, data in packets:
            packet = _Written(data)
            packet.direction, packet.comments, comments = _INBOUND if into_device else _OUTBOUND, comments, []
            # The writer rounds down, which the half microsecond makes up for.
            writer.write_packet(packet, sec=epoch_ms / 1000 + 5e-7)


def read_packets(data: bytes) -> Iterator[tuple[int, bytes]]:
    """Each packet's link type and bytes, up to the end or to the first damage."""
    try:
        reader: Any = RawPcapNgReader(io.BytesIO(data))  # type: ignore[arg-type]
        for packet, metadata in reader:
            yield metadata.linktype, packet
    except Exception:  # scapy raises whatever the damage leads to; the caller sees that packets are missing
        return


class _Bits(Packet):
    """Dissected by our own codec, as scapy's fields cannot follow groups that are not aligned to bytes."""

    fields_desc = [XStrField("data", b"")]  # noqa: RUF012

    @property
    def variables(self) -> list[tuple[str, int]]:
        """Each variable and its raw value, in the order of the wire. Raises if the bits cannot be decoded."""
        raise NotImplementedError

    def mysummary(self) -> str:
        try:
            return f"{self.name} " + " ".join(f"{name}={value}" for name, value in self.variables[:4])
        except (CodecError, ShapingError, IndexError) as error:
            return f"{self.name} that cannot be decoded: {error}"


class CtcsMessage(_Bits):
    name = "CTCS message"

    @property
    def variables(self) -> list[tuple[str, int]]:
        return [(name, value) for name, value in decode_message(flow_of(self.data[0]), self.data).fields]


class CtcsTelegram(_Bits):
    name = "CTCS telegram"

    @property
    def variables(self) -> list[tuple[str, int]]:
        user = self.data if len(self.data) in _USER_BITS_BYTES else receive_period(self.data).user
        return [(name, value) for name, value in decode_known_version(user).fields]


class Sai(Packet):
    name = "RSSP-II SAI"
    fields_desc = [  # noqa: RUF012
        ByteEnumField("type", SaiType.TTS_DATA, {kind.value: kind.name for kind in SaiType}),
        ShortField("sequence", 0),
        IntField("sent", 0),
        IntField("echoed", 0),
        IntField("echoed_arrival", 0),
        ConditionalField(IntField("counter", 0), lambda packet: packet.type >= SaiType.EC_START),
        StrField("body", b""),
    ]


def _is_greeting(packet: Any) -> bool:
    return packet.kind in (Kind.AU1, Kind.AU2)


class SafetyPdu(Packet):
    name = "Euroradio safety PDU"
    fields_desc = [  # noqa: RUF012
        BitField("id_type", 0, 3),
        BitEnumField("kind", Kind.DT, 4, {kind.value: kind.name for kind in Kind}),
        BitField("from_responder", 0, 1),
        ConditionalField(X3BytesField("sender", 0), _is_greeting),
        ConditionalField(XByteField("feature", 1), _is_greeting),
        ConditionalField(XStrFixedLenField("nonce", bytes(8), 8), _is_greeting),
        ConditionalField(ByteField("reason", 0), lambda packet: packet.kind == Kind.DI),
        ConditionalField(ByteField("sub_reason", 0), lambda packet: packet.kind == Kind.DI),
        ConditionalField(XStrFixedLenField("mac", bytes(8), 8), lambda packet: packet.kind not in (Kind.AU1, Kind.DI)),
    ]

    def pre_dissect(self, s: bytes) -> bytes:
        """The MAC of data follows the payload, and scapy wants a layer's fields before it."""
        return s[:1] + s[-MAC_BYTES:] + s[1:-MAC_BYTES] if s[0] >> 1 & 15 == Kind.DT else s

    def post_build(self, pkt: bytes, pay: bytes) -> bytes:
        return pkt[:1] + pay + pkt[1:] if self.kind == Kind.DT else pkt + pay

    def post_dissect(self, s: bytes) -> bytes:
        self.raw_packet_cache = None
        return s

    def guess_payload_class(self, payload: bytes) -> type[Packet]:
        below: Any = self.underlayer
        return Sai if isinstance(below, Ale) and below.application != RADIO_APPLICATION else CtcsMessage


class Ale(Packet):
    name = "ALE packet"
    fields_desc = [  # noqa: RUF012
        ShortField("length", 8),
        ByteField("version", 1),
        XByteField("application", RADIO_APPLICATION),
        ShortField("sequence", 0),
        ByteEnumField("link", 1, {1: "normal", 0: "redundant"}),
        ByteEnumField("type", PacketType.DATA, {kind.value: kind.name for kind in PacketType}),
        XShortField("crc", 0),
        ConditionalField(XIntField("sender", 0), lambda packet: packet.type in (1, 2)),
        ConditionalField(XIntField("called", 0), lambda packet: packet.type == PacketType.CONNECT_REQUEST),
        ConditionalField(ByteField("service_class", 3), lambda packet: packet.type == PacketType.CONNECT_REQUEST),
    ]

    def guess_payload_class(self, payload: bytes) -> type[Packet]:
        return SafetyPdu


class CtcsEvent(Packet):
    name = "CTCS port event"
    fields_desc = [  # noqa: RUF012
        ByteField("version", VERSION),
        ByteEnumField("way", 1, {1: "into the device", 0: "out of the device"}),
        IntField("time_ms", 0),
        FieldLenField("length", None, fmt="!I", length_of="description"),
        StrLenField("description", b"", length_from=lambda packet: packet.length),
    ]

    def guess_payload_class(self, payload: bytes) -> type[Packet]:
        port = read_description(self.description)[0]
        if port == "safety":
            return Ale if _is_one_packet(payload) else Raw
        return {"radio": CtcsMessage, "neighbour": CtcsMessage, "balise": CtcsTelegram}.get(port, Raw)

    def mysummary(self) -> Any:
        return f"{self.time_ms} ms {'in' if self.way else 'out'} {read_description(self.description)[1]}"


def _is_one_packet(data: bytes) -> bool:
    """TCP may cut the stream anywhere, and only `ctcs decode` puts it together again."""
    try:
        return [HEADER_BYTES + len(packet.body) for packet in PacketReader().feed(data)] == [len(data)]
    except FormatError:
        return False


conf.l2types.register(LINK_TYPE, CtcsEvent)
