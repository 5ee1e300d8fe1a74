"""The messages that the onboard sends to an RBC."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from typing import Annotated, Literal

from ctcs_harness.bench.onboard import OnboardBench
from ctcs_harness.bench.onboard.outputs import Sighting
from ctcs_harness.bench.onboard.rbc import position_in
from ctcs_harness.steps.onboard.amounts import Time
from ctcs_harness.steps.onboard.expectations import Expectation, moment
from ctcs_harness.steps.onboard.observations import observation
from ctcs_harness.steps.onboard.terms import RbcNumber
from ctcs_harness.steps.phrases import Syntax, one_of
from ctcs_harness.steps.registry import check
from ctcs_protocol.errors import UserError
from ctcs_protocol.language import Message
from ctcs_protocol.language.codes import ErrorCode, LevelCode, ModeCode, StmCode, Up, UpPacket
from ctcs_protocol.language.units import digits, kmh
from ctcs_protocol.language.variables import WIDTHS
from ctcs_protocol.ports.dmi_terms import Level
from ctcs_protocol.ports.radio import RadioMessage

_RADIO = ("radio",)
_PERIODS_TIMED = 2


@dataclass(frozen=True)
class UplinkKind:
    name: str
    test: Callable[[Message], object]


def value_in(message: Message, name: str) -> object:
    """A variable of the message, or of the first of its packets that has it."""
    return next((part[name] for part in (message, *message.packets) if name in part), None)


def _numbered(number: int, **values: int) -> Callable[[Message], bool]:
    return lambda message: message.number == number and _has(message, values)


def _has(message: Message, values: dict[str, int]) -> bool:
    return all(value_in(message, name) == value for name, value in values.items())


def _error(*codes: int) -> Callable[[Message], bool]:
    return lambda message: value_in(message, "M_ERROR") in codes


_TESTS: dict[str, Callable[[Message], object]] = {
    "a message": lambda _: True,
    "a position report": position_in,
    "a plain position report": _numbered(Up.POSITION_REPORT),
    "a position report from two groups": lambda message: message.packet(UpPacket.TWO_GROUP_POSITION_REPORT),
    "a start-of-mission report": _numbered(Up.SOM_POSITION_REPORT),
    "train data": _numbered(Up.TRAIN_DATA),
    "a shunting request": _numbered(Up.SHUNTING_REQUEST),
    "an MA request": _numbered(Up.MA_REQUEST),
    "a report of deleted track data": _numbered(Up.MA_REQUEST, Q_TRACKDEL=1),
    "an acknowledgement": _numbered(Up.ACK),
    "an emergency stop acknowledgement": _numbered(Up.EMERGENCY_STOP_ACK),
    "track ahead free": _numbered(Up.TRACK_AHEAD_FREE_GRANTED),
    "an end of mission": _numbered(Up.END_OF_MISSION),
    "a version mismatch": _numbered(Up.NO_COMPATIBLE_VERSION),
    "a session initiation": _numbered(Up.SESSION_INITIATION),
    "a session confirmation": _numbered(Up.SESSION_ESTABLISHED),
    "a session termination": _numbered(Up.SESSION_TERMINATION),
    "an error report": _error(*ErrorCode),
    "a balise error report": _error(
        ErrorCode.LINKING, ErrorCode.LINKED_GROUP_MESSAGE, ErrorCode.UNLINKED_GROUP_MESSAGE
    ),
    "a radio error report": _error(ErrorCode.RADIO_CONSISTENCY, ErrorCode.RADIO_SEQUENCE),
}
_LEVELS = {
    Level.CTCS3: {"M_LEVEL": int(LevelCode.CTCS_3)},
    Level.CTCS2: {"M_LEVEL": int(LevelCode.STM), "NID_STM": int(StmCode.CTCS_2)},
}
_FIELD = r"[A-Z_]+ = [0-9]{1,10}"


def _read_fields(text: str) -> dict[str, int]:
    fields = {name: int(value) for name, value in re.findall(r"(\w+) = ([0-9]+)", text)}
    if strange := fields.keys() - WIDTHS.keys() - {"T_TRAIN_REF"}:
        raise UserError(f"{min(strange)} is no variable of the language")
    return fields


Uplink = Annotated[UplinkKind, one_of({name: UplinkKind(name, test) for name, test in _TESTS.items()})]
ReportedMode = Annotated[ModeCode, one_of({mode.name: mode for mode in ModeCode})]
Fields = Annotated[
    dict[str, int], Syntax(f"{_FIELD}(?: and {_FIELD})*", _read_fields, "raw values, such as NID_EM = 2")
]


def describe_message(sighting: Sighting) -> str | None:
    message = sighting.message
    if message is None:
        return "a malformed message" if isinstance(sighting.event, RadioMessage) else None
    position = position_in(message)
    mode = f" in {ModeCode(position['M_MODE']).name}" if position else ""
    values = "".join(
        f", {name} = {value}"
        for name in ("Q_TRACKDEL", "NID_EM", "Q_EMERGENCYSTOP", "Q_STATUS", "M_ERROR")
        if (value := value_in(message, name)) is not None
    )
    return f"message {message.number}{mode}{values} to RBC {sighting.rbc}"


@observation("the onboard {verb} {kind}[ in mode {mode}][ at {level}][ with {fields}][ to {rbc}]", needs=_RADIO)
def sends(
    bench: OnboardBench,
    verb: Literal["sends", "does not send"],
    kind: Uplink,
    mode: ReportedMode | None = None,
    level: Level | None = None,
    fields: Fields | None = None,
    rbc: RbcNumber | None = None,
) -> Expectation:
    """Any message with packet 0 or 1 is a position report. With no RBC named, any will do."""
    values = (fields or {}) | (_LEVELS[level] if level else {}) | ({} if mode is None else {"M_MODE": int(mode)})

    def matches(sighting: Sighting) -> object:
        message = sighting.message
        if message is None:
            # Bits that no RBC can read may be the very message that was forbidden.
            return verb != "sends" and isinstance(sighting.event, RadioMessage)
        arrived = sighting.rbc == rbc if rbc else sighting.rbc is not None or verb != "sends"
        return arrived and kind.test(message) and _has(message, values)

    expected = kind.name + "".join(f", {name} = {value}" for name, value in values.items())
    return moment(bench, "the messages sent", expected, matches, describe_message, verb == "sends")


@check("every message from the onboard has been well formed", needs=_RADIO)
def messages_are_well_formed(bench: OnboardBench) -> None:
    """Since power-up: each decodes, has no spare value, names the declared engine, and is stamped after the last."""
    stamps = [one.message["T_TRAIN"] for one in bench.outputs.log if one.message]
    problems = bench.network.malformed + ([] if stamps == sorted(set(stamps)) else ["time stamps that do not rise"])
    observed = "; ".join(problems) or f"{len(stamps)} sound messages"
    bench.check("the messages sent", "some, and all well formed", observed, stamps and not problems)


@observation("the onboard sends the declared train data with the train number {number}", needs=_RADIO)
def sends_train_data(bench: OnboardBench, number: int) -> Expectation:
    """Its length and top speed. The digits may be filled up in either way."""
    train = bench.declared.train

    def content(sighting: Sighting) -> str | None:
        packet = sighting.message.packet(UpPacket.TRAIN_DATA) if sighting.message else None
        if packet is None:
            return None
        running_number = digits(packet["NID_OPERATIONAL"], 32).lstrip("0")
        return f"train {running_number}, {packet['L_TRAIN']} m, {kmh(packet['V_MAXTRAIN'])} km/h"

    expected = f"train {number}, {train.length_m} m, {train.max_speed_kmh} km/h"
    return moment(bench, "the train data sent", expected, lambda sighting: content(sighting) == expected, content)


@observation("the onboard acknowledges that message", needs=_RADIO)
def acknowledges(bench: OnboardBench) -> Expectation:
    """Message 146 echoes the time stamp of the RBC's latest message."""
    return sends(
        bench, "sends", UplinkKind("an acknowledgement", _numbered(Up.ACK)), fields={"T_TRAIN_REF": bench.rbc.stamp}
    )


@check("the onboard sends {kind}[ to {rbc}] every {period}", needs=_RADIO)
def sends_every(bench: OnboardBench, kind: Uplink, period: Time, rbc: RbcNumber | None = None) -> None:
    """After the response time, two periods in a row are timed, together to within the response time."""
    bench.settle()
    period_s, times_s = period.of(bench), []

    def matches(sighting: Sighting) -> object:
        return sighting.message and sighting.rbc and rbc in (None, sighting.rbc) and kind.test(sighting.message)

    following = bench.outputs.watch(matches, from_now=True)
    for _ in range(_PERIODS_TIMED + 1):
        bench.check_within(
            "the messages sent",
            kind.name,
            following,
            period_s + bench.response_s,
            lambda: kind.name if following() else "none",
        )
        if sighting := following():
            sighting.taken = True
            times_s.append(sighting.time_ms / 1000)
    due_s = _PERIODS_TIMED * period_s
    took_s = times_s[-1] - times_s[0]
    bench.check_range(f"two periods of {kind.name}", took_s, due_s - bench.response_s, due_s + bench.response_s, "s")
