"""`ctcs decode capture`: the events of a pcapng file, with their messages, telegrams and safety layers decoded."""

import json
import sys
from collections import defaultdict
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

from ctcs_adapters.captures.pcapng import read_capture
from ctcs_adapters.captures.records import Record
from ctcs_harness.bits_io.decoded import Decoded, decode_balise, decode_radio
from ctcs_harness.bits_io.listing import listing
from ctcs_harness.cli.exit_codes import ExitCode
from ctcs_protocol.errors import UserError
from ctcs_protocol.language import CodecError
from ctcs_protocol.plaintext import printable
from ctcs_protocol.safety.ale import RADIO_APPLICATION, RBC_APPLICATION, Packet, PacketReader
from ctcs_protocol.safety.pdu import FormatError, Kind
from ctcs_protocol.safety.sai import EC_DATA_TYPES, SaiType, read_sai
from ctcs_protocol.shaping import ShapingError

Part = dict[str, Any] | Decoded
"""One thing found in an event's bytes."""


def decode_captures(words: Sequence[str], as_json: bool) -> int:
    if not words:
        raise UserError("nothing to read: give a pcapng file")
    code = ExitCode.OK
    for word in words:
        streams: dict[str, PacketReader] = defaultdict(PacketReader)
        try:
            for record in read_capture(Path(word)):
                parts = list(_parts(record, streams))
                print(_as_json(record, parts) if as_json else printable("\n".join(_as_text(record, parts))))
        except UserError as error:
            print(printable(f"ctcs: {error}"), file=sys.stderr)
            code = ExitCode.BAD_INPUT
    return code


def _parts(record: Record, streams: dict[str, PacketReader]) -> Iterator[Part]:
    """Bytes that cannot be decoded are part of the story, since scenarios send such bytes on purpose."""
    if record.port != "safety":
        yield from _application(record.port, record.data)
        return
    stream = f"{record.into_device} {record.fields.get('wire')}"
    try:
        for packet in streams[stream].feed(record.data):
            yield from _safety_layers(packet)
    except FormatError as error:
        del streams[stream]
        yield {"error": str(error)}


def _safety_layers(packet: Packet) -> Iterator[Part]:
    yield {"layer": "ALE", "type": packet.type, "sequence": packet.sequence, "redundant": packet.redundant}
    if not packet.has_pdu:
        return
    pdu = packet.pdu()
    facts: dict[str, Any] = {"layer": "safety", "type": pdu.kind.name, "from_responder": pdu.from_responder}
    if pdu.kind in (Kind.AU1, Kind.AU2):
        facts |= {"sender": pdu.sender.number, "feature": pdu.feature, "nonce": pdu.nonce.hex().upper()}
    if pdu.kind is Kind.DI:
        facts["reason"] = list(pdu.body)
    yield facts | ({"mac": pdu.mac.hex().upper()} if pdu.mac else {})
    if pdu.kind is Kind.DT and packet.application == RADIO_APPLICATION:
        yield from _application("radio", pdu.body)
    elif pdu.kind is Kind.DT:
        message = read_sai(pdu.body)
        time = {"counter": message.counter} if message.type.is_ec else {"sent": message.sent, "echoed": message.echoed}
        yield {"layer": "SAI", "type": message.type.name, "sequence": message.sequence, **time}
        if message.type in (SaiType.TTS_DATA, *EC_DATA_TYPES):
            yield from _application("neighbour" if packet.application == RBC_APPLICATION else "", message.body)


def _application(port: str, data: bytes) -> Iterator[Part]:
    if not data:
        return
    try:
        if port in ("radio", "neighbour"):
            yield decode_radio(data.hex(), None)
        elif port == "balise":
            yield decode_balise(data.hex())
        else:
            text = data.decode(errors="replace")
            yield {"text": text} if text.isprintable() and "\ufffd" not in text else {"hex": data.hex().upper()}
    except (UserError, CodecError, ShapingError) as error:
        yield {"error": str(error), "hex": data.hex().upper()}


def _as_json(record: Record, parts: list[Part]) -> str:
    line = {"time_ms": record.time_ms, "direction": "in" if record.into_device else "out", "port": record.port}
    decoded = [part.as_json() if isinstance(part, Decoded) else part for part in parts]
    body = {"event": record.event, "values": record.fields, "hex": record.data.hex().upper(), "decoded": decoded}
    return json.dumps(line | body)


def _as_text(record: Record, parts: list[Part]) -> Iterator[str]:
    way = "in " if record.into_device else "out"
    yield f"{record.time_ms / 1000:9.3f} s  {way} {record.port:<14} {record.event} {_pairs(record.fields)}".rstrip()
    for part in parts:
        lines = (
            listing(record.port if record.port != "safety" else "user data", part)
            if isinstance(part, Decoded)
            else [_pairs(part)]
        )
        yield from (f"{'':17}{line}" for line in lines if line)


def _pairs(values: dict[str, Any]) -> str:
    return " ".join(
        f"{name}={value if isinstance(value, str) else json.dumps(value, ensure_ascii=False)}"
        for name, value in values.items()
    )
