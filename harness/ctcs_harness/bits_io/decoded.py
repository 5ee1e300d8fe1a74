"""Decodes one input into all that `ctcs decode` has to say about it."""

from dataclasses import dataclass
from typing import Any

from ctcs_harness.bits_io.pasted import is_half_a_byte_over, is_telegram_sized, to_bytes
from ctcs_protocol.errors import UserError
from ctcs_protocol.language import (
    CodecError,
    Flow,
    Message,
    Telegram,
    decode_message,
    flow_of,
    telegram_violations,
    violations,
)
from ctcs_protocol.language.telegram import decode_known_version, is_known_version
from ctcs_protocol.shaping import LONG, SHORT, Reception, broken_condition, receive, receive_period

_USER_FORMATS = {104: LONG, 27: SHORT}


@dataclass(frozen=True)
class Decoded:
    content: Message | Telegram
    facts: dict[str, Any]  # keys of the JSON line
    notes: list[str]
    violations: list[str]

    def as_json(self) -> dict[str, Any]:
        return {
            **self.facts,
            "fields": self.content.fields,
            "texts": [packet["text"] for packet in self.content.packets if "text" in packet],
            "unknown_packets": [packet.number for packet in self.content.unknown_packets],
            "violations": self.violations,
            "notes": self.notes,
        }


def decode_radio(digits: str, flow: Flow | None) -> Decoded:
    data = to_bytes(digits, telegram=False)
    if is_half_a_byte_over(digits):
        raise CodecError("L_MESSAGE", 8, f"counts whole bytes, but there are {len(digits)} hex digits")
    flow = flow or flow_of(data[0])
    message = decode_message(flow, data)
    facts: dict[str, Any] = {"flow": flow.value}
    tail = _tail(message, data, 8 * len(data))
    if "1" in tail:
        facts["tail"] = tail
    return Decoded(message, facts, _skipped(message), violations(flow, message))


def decode_balise(digits: str) -> Decoded:
    data = telegram_bytes(digits)
    return _decode_user_bits(data, {}, []) if len(data) in _USER_FORMATS else _decode_reception(receive_period(data))


def decode_stream(digits: str) -> Decoded:
    bits = digits if not digits.strip("01") else f"{int(digits, 16):0{4 * len(digits)}b}"
    return _decode_reception(receive(bits))


def telegram_bytes(digits: str) -> bytes:
    if not is_telegram_sized(digits):
        raise UserError(
            f"telegram at bit {4 * len(digits)}: ends after {len(digits)} hex digits; user bits take 208 (long) or 54 "
            "(short), a shaped telegram 256 or 86, and a longer recording needs --stream"
        )
    return to_bytes(digits, telegram=True)


def _decode_reception(reception: Reception) -> Decoded:
    notes = []
    if reception.inverted:
        notes.append("inversion bit set: the bits were inverted before decoding")
    if reception.rotation:
        notes.append(f"not aligned: the input starts at bit {reception.rotation} of the telegram")
    if condition := broken_condition(reception.shaped):
        notes.append(f"readable, but its shaping breaks the {condition} condition")
    facts = {
        "shaped_hex": reception.shaped.hex().upper(),
        "sb": reception.sb,
        "esb": reception.esb,
        "inverted": reception.inverted,
        "rotation": reception.rotation,
    }
    try:
        return _decode_user_bits(reception.user, facts, notes)
    except CodecError as error:
        cause = f"{error.cause} (the shaping is sound; the user bits are {reception.user.hex().upper()})"
        raise CodecError(error.field, error.bit_offset, cause) from error


def _decode_user_bits(data: bytes, shaping: dict[str, Any], notes: list[str]) -> Decoded:
    form = _USER_FORMATS[len(data)]
    padding = -form.user_bits % 8
    data = (int.from_bytes(data) >> padding << padding).to_bytes(len(data))
    telegram = decode_known_version(data)
    facts = {"format": form.name, "user_hex": data.hex().upper(), **shaping}
    tail = _tail(telegram, data, form.user_bits)
    if "0" in tail:
        facts["tail"] = tail
    if not is_known_version(telegram):
        version = telegram["M_VERSION"]
        notes.append(f"M_VERSION {version} is {version >> 4}.{version & 15}, not 1.x: only the header was decoded")
    elif "0" in tail:
        notes.append("the bits after the end mark are not all ones")
    return Decoded(telegram, facts, notes + _skipped(telegram), telegram_violations(telegram))


def _tail(content: Message | Telegram, data: bytes, size: int) -> str:
    last = content.wire[-1]
    return f"{int.from_bytes(data):0{8 * len(data)}b}"[last.bit_offset + last.width : size]


def _skipped(content: Message | Telegram) -> list[str]:
    notes = [f"unknown packet {packet.number} was skipped by its length" for packet in content.unknown_packets]
    for packet in content.packets:
        if "ctcs" in packet and "REST" in packet["ctcs"]:
            notes.append(f"unknown NID_XUSER {packet['ctcs'].number} in packet 44 was skipped by its length")
    return notes
