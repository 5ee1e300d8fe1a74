"""What makes a message or telegram invalid although its bits can be read."""

from collections.abc import Iterator

from ctcs_protocol.language.codes import NON_REVOCABLE_TSR, DownPacket, ModeCode, RbcMessage
from ctcs_protocol.language.messages import MESSAGES, MessageType
from ctcs_protocol.language.model import Flow, Message, Packet, Telegram, Values
from ctcs_protocol.language.variables import DECIMAL_DIGITS, SPARE

_RADIO_ONLY_PACKETS = frozenset({15, 57, 58, 63})
_PRE_ANNOUNCED_MODES = frozenset({0, 1, 2, 7, 8, 11, 12})
_FIXED_M_ACK = {39: 0, 201: 1, 205: 0, 221: 1, 222: 0, 223: 0}


def telegram_violations(telegram: Telegram) -> list[str]:
    found: list[str] = []
    _find_spare(telegram.values, "the header", found)
    if telegram["N_PIG"] > telegram["N_TOTAL"]:
        found.append(f"N_PIG = {telegram['N_PIG']} lies beyond N_TOTAL = {telegram['N_TOTAL']}")
    for packet in telegram.packets:
        _find_spare(packet.values, f"packet {packet.number}", found)
        if packet.number in _RADIO_ONLY_PACKETS:
            found.append(f"packet {packet.number} is not allowed in a telegram")
    found.extend(_repeats(telegram.packets))
    return found


def violations(flow: Flow, message: Message) -> list[str]:
    """One sentence for each breach. A packet with no layout is no breach: it is in `unknown_packets`."""
    kind = MESSAGES[flow].get(message.number)
    place = f"message {message.number}"
    if kind is None:
        return [f"{place} is not known in the {flow.value} flow"]
    found: list[str] = []
    _find_spare(message.values, place, found)
    fixed_ack = _FIXED_M_ACK.get(message.number)
    if fixed_ack is not None and message["M_ACK"] != fixed_ack:
        found.append(f"M_ACK must be {fixed_ack} in {place}")
    if message.number == RbcMessage.PRE_ANNOUNCEMENT:
        if message["M_MODE"] not in _PRE_ANNOUNCED_MODES:
            found.append(f"M_MODE = {message['M_MODE']} is not allowed in {place}")
        if message["M_MODE"] == ModeCode.NL:
            kind = kind._replace(mandatory=())
    if message.packets or kind.mandatory:
        for packet in message.packets:
            _find_spare(packet.values, f"packet {packet.number}", found)
        found.extend(_misplaced(kind, message.packets, place))
        found.extend(_repeats(message.packets))
    return found


def _find_spare(values: Values, place: str, found: list[str]) -> None:
    for key, value in values.items():
        if key in SPARE:
            if value in SPARE[key]:
                found.append(f"{key} = {value} is a spare value in {place}")
        elif isinstance(value, int):
            if key in DECIMAL_DIGITS and not set(f"{value:X}").isdisjoint("ABCDE"):
                found.append(f"{key} = 0x{value:X} has a spare digit in {place}")
        elif isinstance(value, list | tuple):
            for item in value:
                _find_spare(item, place, found)
        elif isinstance(value, Packet):
            _find_spare(value.values, f"packet CTCS-{value.number}", found)


def _misplaced(kind: MessageType, packets: list[Packet], place: str) -> Iterator[str]:
    numbers = {packet.number for packet in packets}
    for choice in kind.mandatory:
        present = numbers.intersection(choice)
        if not present:
            yield f"{place} lacks packet {' or '.join(map(str, choice))}"
        elif len(present) > 1:
            yield f"{place} may carry only one of packets {' and '.join(map(str, choice))}"
        numbers -= present
    for number in sorted(numbers.difference(kind.optional)):
        if number in kind.packets.bodies:
            yield f"packet {number} is not allowed in {place}"


def _repeats(packets: list[Packet]) -> Iterator[str]:
    seen = set()
    for packet in packets:
        restriction = packet.values.get("NID_TSR")
        if packet.number == DownPacket.USER_DATA:
            continue
        if packet.number == DownPacket.TSR and restriction == NON_REVOCABLE_TSR:
            continue
        identity = (packet.number, packet.values.get("Q_DIR"), restriction)
        if identity in seen:
            same = [f" with the same {key}" for key in ("NID_TSR", "Q_DIR") if key in packet.values]
            yield f"packet {packet.number} is repeated{same[0] if same else ''}"
        seen.add(identity)
