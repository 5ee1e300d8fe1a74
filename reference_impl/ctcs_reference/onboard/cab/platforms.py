"""Tells the driver on which side the platform is, from a balise's text (6.15)."""

from ctcs_protocol.language.codes import INFINITE_DISTANCE
from ctcs_protocol.ports.dmi import DmiPlatform
from ctcs_protocol.ports.dmi_terms import Mode, Side, Sound
from ctcs_reference.onboard.cab import sounds
from ctcs_reference.onboard.state.cab import Platform
from ctcs_reference.onboard.state.onboard import Onboard
from ctcs_reference.onboard.state.terms import Info, Item
from ctcs_reference.tracing import Row, condition, reaction

_FLASHES = Row("flashes of the platform icon", "6.15.2", 3, 0, 5)
_FLASH_MS = Row("period of a flash", "6.15.2", 1000, 2000)

_SOUNDS = {Side.LEFT: Sound.PLATFORM_LEFT, Side.RIGHT: Sound.PLATFORM_RIGHT}


def _side_in(ob: Onboard, item: Item) -> Side | None:
    sides = {ob.declared.left_platform_text: Side.LEFT, ob.declared.right_platform_text: Side.RIGHT}
    return sides.get(item.content["text"])


def is_platform_text(ob: Onboard, item: Item) -> bool:
    return item.rbc_id is None and _side_in(ob, item) is not None


def take(ob: Onboard, items: list[Item]) -> None:
    for item in items:
        if item.kind is Info.PLAIN_TEXT and (side := _side_in(ob, item)) and _prompts_in(ob.current_mode):
            start, length = item.content["D_TEXTDISPLAY"], item.content["L_TEXTDISPLAY"]
            start_m = item.origin_m if start == INFINITE_DISTANCE else item.location_m(start)
            ob.cab.platform = Platform(side, start_m, start_m + item.length_m(length))
            _announce_on_receipt(ob, side)


@condition(never="6.15.1", always="6.15.1")
def _prompts_in(mode: Mode | None) -> bool:
    return mode not in (Mode.SH, Mode.SL)


@reaction("6.15.2")
def _announce_on_receipt(ob: Onboard, side: Side) -> None:
    sounds.play_twice(ob, _SOUNDS[side])


@reaction("6.15.2")
def _announce_at_standstill(ob: Onboard, side: Side) -> None:
    sounds.play_twice(ob, _SOUNDS[side])


def draw(ob: Onboard) -> None:
    platform = ob.cab.platform
    if platform is None:
        return
    mode, lit = ob.current_mode, False
    if ob.track.front_m > platform.end_m or mode in (None, Mode.IS) or not _prompts_in(mode):
        ob.cab.platform = None
    elif _stands_at(ob, platform):
        if platform.stopped_ms is None:
            platform.stopped_ms = ob.now_ms
            _announce_at_standstill(ob, platform.side)
        flashes, phase_ms = divmod(ob.now_ms - platform.stopped_ms, _FLASH_MS.value)
        lit = flashes >= _FLASHES.value or phase_ms < _FLASH_MS.value / 2
    else:
        platform.stopped_ms = None
    ob.publish(DmiPlatform, platform.side if lit else None)


@condition(always="6.15.2")
def _stands_at(ob: Onboard, platform: Platform) -> bool:
    return ob.motion.standing and ob.track.front_m >= platform.start_m
