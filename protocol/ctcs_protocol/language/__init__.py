"""The CTCS-3 language: radio messages, RBC-RBC messages and balise telegrams, as raw values and as bits.

The tables are in `variables`, `packets` and `messages`; `layout` runs them. `codes` names the numbers and `units`
converts raw values.
"""

from ctcs_protocol.language.invalid import invalid_message, invalid_telegram
from ctcs_protocol.language.model import CodecError, Flow, Message, Packet, Telegram, WireField
from ctcs_protocol.language.radio import decode_message, encode_message, flow_of
from ctcs_protocol.language.telegram import decode_telegram, encode_telegram
from ctcs_protocol.language.validity import telegram_violations, violations

__all__ = [
    "CodecError",
    "Flow",
    "Message",
    "Packet",
    "Telegram",
    "WireField",
    "decode_message",
    "decode_telegram",
    "encode_message",
    "encode_telegram",
    "flow_of",
    "invalid_message",
    "invalid_telegram",
    "telegram_violations",
    "violations",
]
