"""A decoded input as a table for people: one field a line, with its place and its meaning."""

from collections.abc import Iterator
from enum import IntEnum

from ctcs_harness.bits_io.decoded import Decoded
from ctcs_protocol.language import Message, WireField, codes, units
from ctcs_protocol.language.variables import SPARE

_MESSAGE_NAMES: dict[str, type[IntEnum]] = {"down": codes.Down, "up": codes.Up, "rbc": codes.RbcMessage}
_CODES: dict[str, type[IntEnum]] = {
    "M_ERROR": codes.ErrorCode,
    "M_LEVEL": codes.LevelCode,
    "M_LEVELTEXTDISPLAY": codes.LevelCode,
    "M_LEVELTR": codes.LevelCode,
    "M_MODE": codes.ModeCode,
    "M_MODETEXTDISPLAY": codes.ModeCode,
    "NID_STM": codes.StmCode,
    "Q_DIR": codes.QDir,
    "Q_DIRLRBG": codes.Orientation,
    "Q_DIRTRAIN": codes.Orientation,
    "Q_DLRBG": codes.Orientation,
    "Q_STATUS": codes.PositionStatus,
}
_SPECIAL = {
    (name, raw): meaning
    for names, raw, meaning in (
        ("D_LRBG L_DOUBTOVER L_DOUBTUNDER", codes.UNKNOWN_DISTANCE, "unknown"),
        ("D_SR L_MAMODE D_NVROLL D_NVSTFF D_NVOVTRP", codes.INFINITE_DISTANCE, "no limit"),
        ("D_TEXTDISPLAY L_TEXTDISPLAY D_REMAINDISTANCE", codes.INFINITE_DISTANCE, "no limit"),
        ("D_CYCLOC", codes.INFINITE_DISTANCE, "never"),
        ("D_LEVELTR", codes.NOW, "now"),
        ("NID_LRBG NID_PRVLRBG", codes.UNKNOWN_LRBG, "unknown"),
        ("T_TRAIN T_TRAIN_REF", codes.UNKNOWN_TIME, "unknown"),
        ("V_STATIC", codes.END_OF_SPEED_PROFILE, "end of profile"),
        ("G_A", codes.END_OF_GRADIENT_PROFILE, "end of profile"),
        ("V_RELEASEDP V_RELEASEOL", codes.COMPUTED_RELEASE_SPEED, "computed on board"),
        ("V_RELEASEDP V_RELEASEOL V_MAMODE", codes.NATIONAL_SPEED, "national value"),
        ("NID_RADIO", codes.SHORT_NUMBER, "the stored short number"),
        ("M_MODETEXTDISPLAY", codes.ANY_MODE, "any"),
        ("M_LEVELTEXTDISPLAY", codes.ANY_LEVEL, "any"),
    )
    for name in names.split()
}
_ALWAYS_METRES = frozenset({"L_TRAIN", "L_TRAININT", "D_REMAINDISTANCE", "Q_LOCACC"})
_DISTANCE_WIDTH = 15


def listing(place: str, decoded: Decoded) -> Iterator[str]:
    yield f"{place}: {_title(decoded)}"
    if "shaped_hex" in decoded.facts:
        yield f"  user bits {decoded.facts['user_hex']}"
    yield f"  {'bit':>4}  {'field':<28} {'raw':>10}"
    number = decoded.content.number if isinstance(decoded.content, Message) else None
    upward = decoded.facts.get("flow") == "up" or number == codes.RbcMessage.PRE_ANNOUNCEMENT
    texts = iter(decoded.as_json()["texts"])
    scale = None
    for field in decoded.content.wire:
        if field.name == "NID_PACKET":
            yield f"  packet {field.raw} {_name(codes.UpPacket if upward else codes.DownPacket, field.raw)}".rstrip()
        if field.name == "Q_SCALE":
            scale = None if field.raw in SPARE["Q_SCALE"] else field.raw
        if field.name == "L_TEXT":
            meaning = repr(next(texts))
        elif field.name == "NID_XUSER" and not upward:
            meaning = _name(codes.CtcsPacket, field.raw)
        else:
            meaning = _meaning(field, scale)
        raw = f"0x{field.raw:X}" if field.name == "REST" else str(field.raw)
        yield f"  {field.bit_offset:>4}  {field.name:<28} {raw:>10}  {meaning}".rstrip()
    yield from (f"  note: {note}" for note in decoded.notes)
    yield from (f"  invalid: {violation}" for violation in decoded.violations)


def _title(decoded: Decoded) -> str:
    content, facts = decoded.content, decoded.facts
    if isinstance(content, Message):
        return f"message {content.number} {_name(_MESSAGE_NAMES[facts['flow']], content.number)} ({facts['flow']})"
    shaping = f"shaped with sb {facts['sb']}, esb {facts['esb']}" if "sb" in facts else "user bits"
    return f"{facts['format']} telegram, {shaping}"


def _meaning(field: WireField, scale: int | None) -> str:
    name, raw = field.name, field.raw
    if (name, raw) in _SPECIAL:
        return _SPECIAL[name, raw]
    if raw in SPARE.get(name, ()):
        return "spare"
    if name in _CODES:
        return _name(_CODES[name], raw)
    if name in _ALWAYS_METRES:
        return f"{raw} m"
    if name.startswith("V_"):
        return f"{units.kmh(raw)} km/h"
    if name in ("NID_LRBG", "NID_PRVLRBG"):
        return "NID_C {}, NID_BG {}".format(*units.split_group_id(raw))
    if name in ("NID_RADIO", "NID_MN", "NID_OPERATIONAL"):
        return units.digits(raw, field.width)
    if name == "M_VERSION":
        return f"{raw >> 4}.{raw & 15}"
    steps = _distance_steps(field)
    return "" if steps is None or scale is None else f"{units.metres(steps, scale):.10g} m"


def _distance_steps(field: WireField) -> int | None:
    if field.name == "Q_SCALE":
        return 1
    if field.name == "D_REF":
        return units.signed_d_ref(field.raw)
    is_distance = field.name.startswith(("D_", "L_")) and field.width == _DISTANCE_WIDTH
    return field.raw if is_distance else None


def _name(names: type[IntEnum], raw: int) -> str:
    return next((member.name for member in names if member == raw), "")
