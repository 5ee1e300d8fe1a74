"""Plain texts from the trackside: when each is shown, and when it goes."""

from ctcs_protocol.language.codes import ANY_LEVEL, ANY_MODE, INFINITE_DISTANCE, INFINITE_TIMER, LevelCode, ModeCode
from ctcs_protocol.language.units import metres
from ctcs_protocol.ports.dmi_terms import Key, Level
from ctcs_protocol.ports.recorder import RecordKind
from ctcs_reference.onboard.cab import platforms, recorder
from ctcs_reference.onboard.state.onboard import Onboard
from ctcs_reference.onboard.state.stored import PlainText
from ctcs_reference.onboard.state.supervision import Cause
from ctcs_reference.onboard.state.terms import Item

_MOST_TEXTS = 16
_UNTIL_ACKNOWLEDGED, _OR_BRAKE = 1, 2  # Q_TEXTCONFIRM


def store(ob: Onboard, item: Item) -> None:
    if platforms.is_platform_text(ob, item):
        return
    packet, stored = item.content, ob.store_for(item)
    start_m = None if packet["D_TEXTDISPLAY"] == INFINITE_DISTANCE else item.location_m(packet["D_TEXTDISPLAY"])
    others = (text for text in stored.texts if text.values["text"] != packet["text"])
    stored.texts = (*others, PlainText(packet.values, start_m))[-_MOST_TEXTS:]


def on_display(ob: Onboard) -> tuple[str, ...]:
    return tuple(text.values["text"] for text in ob.in_charge.texts if text.shown_ms is not None)


def update(ob: Onboard) -> None:
    ob.supervision.causes.discard(Cause.TEXT_UNACKNOWLEDGED)
    stored = ob.in_charge
    if stored.texts:
        stored.texts = tuple(text for text in stored.texts if _stays(ob, text))


def _stays(ob: Onboard, text: PlainText) -> bool:
    if text.shown_ms is None:
        if not _combined(text, _start_conditions(ob, text), if_none=True):
            return True
        text.shown_ms, text.shown_m = ob.now_ms, ob.track.front_m if text.start_m is None else text.start_m
        recorder.record(ob, RecordKind.TEXT_SHOWN, text.values["text"])
    has_ended = _combined(text, _end_conditions(ob, text, text.shown_ms), if_none=False)
    confirmation = text.values["Q_TEXTCONFIRM"]
    if confirmation not in (_UNTIL_ACKNOWLEDGED, _OR_BRAKE):
        return not has_ended
    if Key.ACKNOWLEDGE_TEXT in ob.cab.keys:
        return False
    ob.cab.prompts.add(Key.ACKNOWLEDGE_TEXT)
    if has_ended and confirmation == _OR_BRAKE:
        ob.supervision.causes.add(Cause.TEXT_UNACKNOWLEDGED)
    return True


def _combined(text: PlainText, conditions: list[bool], if_none: bool) -> bool:
    return (all if text.values["Q_TEXTDISPLAY"] else any)(conditions) if conditions else if_none


def _start_conditions(ob: Onboard, text: PlainText) -> list[bool]:
    conditions = _in_mode_and_level(ob, text.values["M_MODETEXTDISPLAY"], text.values["M_LEVELTEXTDISPLAY"])
    return conditions if text.start_m is None else [*conditions, ob.track.front_m >= text.start_m]


def _end_conditions(ob: Onboard, text: PlainText, shown_ms: int) -> list[bool]:
    values = text.values
    still_in = _in_mode_and_level(ob, values["M_MODETEXTDISPLAY_END"], values["M_LEVELTEXTDISPLAY_END"])
    conditions = [not holds for holds in still_in]
    if values["L_TEXTDISPLAY"] != INFINITE_DISTANCE:
        conditions.append(ob.track.front_m - text.shown_m >= metres(values["L_TEXTDISPLAY"], values["Q_SCALE"]))
    if values["T_TEXTDISPLAY"] != INFINITE_TIMER:
        conditions.append(ob.now_ms - shown_ms >= values["T_TEXTDISPLAY"] * 1000)
    return conditions


def _in_mode_and_level(ob: Onboard, mode_code: int, level_code: int) -> list[bool]:
    conditions = []
    if mode_code != ANY_MODE:
        conditions.append(ModeCode(mode_code).name == ob.mode)
    if level_code != ANY_LEVEL:
        conditions.append(level_code == (LevelCode.STM if ob.stored.level is Level.CTCS2 else LevelCode.CTCS_3))
    return conditions
