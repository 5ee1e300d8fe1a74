"""What the telegrams of one passage say as a group, and whether they make a whole and consistent message."""

import math

from ctcs_protocol.language import Packet, Telegram, telegram_violations
from ctcs_protocol.language.codes import FITS_ANY_COUNT, FITS_NO_COUNT, CtcsPacket, DownPacket
from ctcs_reference.onboard.state.track import BaliseReading
from ctcs_reference.tracing import condition

_DEFAULT_COUNTERS = (0, 252, 253)
_SAME_AS_PREVIOUS = 2  # M_DUP


def is_consistent(passage: list[BaliseReading]) -> bool:
    telegrams = [reading.telegram for reading in passage if reading.telegram]
    return (
        bool(telegrams)
        and _is_complete(telegrams)
        and _is_numbered_in_order(telegrams)
        and _counters_match(telegrams)
        and len({telegram["Q_LINK"] for telegram in telegrams}) == 1
        and not any(telegram_violations(telegram) for telegram in telegrams)
        and not _repeats_a_packet(packets_of(telegrams))
    )


@condition(always="6.5.2.5.b")
def _is_complete(telegrams: list[Telegram]) -> bool:
    return all(telegram["N_TOTAL"] + 1 == len(telegrams) for telegram in telegrams)


@condition(always="6.5.2.5.a")
def _is_numbered_in_order(telegrams: list[Telegram]) -> bool:
    numbers = [telegram["N_PIG"] for telegram in telegrams]
    return sorted(set(numbers)) in (numbers, numbers[::-1])


@condition(always="balise:7.1.6 balise:7.1.7")
def _counters_match(telegrams: list[Telegram]) -> bool:
    counters = {telegram["M_MCOUNT"] for telegram in telegrams} - {FITS_ANY_COUNT}
    return len(counters) <= 1 and FITS_NO_COUNT not in counters


@condition(never="6.5.2.5.c")
def _repeats_a_packet(packets: list[Packet]) -> bool:
    kinds = [
        (packet.number, packet["Q_DIR"], packet["ctcs"].number if "ctcs" in packet else None)
        for packet in packets
        if packet.number != DownPacket.USER_DATA or packet["ctcs"].number in tuple(CtcsPacket)
    ]
    return len(set(kinds)) < len(kinds)


@condition(never="6.5.2.5.f")
def has_default_counter(telegrams: list[Telegram]) -> bool:
    return any(telegram["M_MCOUNT"] in _DEFAULT_COUNTERS for telegram in telegrams)


def packets_of(telegrams: list[Telegram]) -> list[Packet]:
    """A balise that duplicates its neighbour adds nothing."""
    return [packet for telegram in telegrams if telegram["M_DUP"] != _SAME_AS_PREVIOUS for packet in telegram.packets]


def reference_odometer_m(passage: list[BaliseReading]) -> float:
    """A group lies where its first balise does."""
    return min(passage, key=lambda reading: reading.telegram["N_PIG"] if reading.telegram else math.inf).odometer_m


def passed_nominal(telegrams: list[Telegram]) -> bool | None:
    """A single balise does not tell."""
    return None if len(telegrams) == 1 else telegrams[0]["N_PIG"] < telegrams[-1]["N_PIG"]
