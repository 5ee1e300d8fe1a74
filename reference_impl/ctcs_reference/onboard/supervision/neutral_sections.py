"""Passing a neutral section (6.13), at either level."""

from ctcs_protocol.ports.dmi_terms import Sound
from ctcs_reference.onboard.cab import sounds
from ctcs_reference.onboard.state.onboard import Onboard
from ctcs_reference.onboard.state.stored import NeutralSection
from ctcs_reference.onboard.state.terms import Duty, Item
from ctcs_reference.tracing import Row, condition, quantity, reaction

_PROMPT_S = Row("neutral section prompt time", "6.13.1.2.a 6.13.2.2.a", 10, 7, 13)

_MAIN_SWITCH_OFF = 9  # M_TRACKCOND
# The RBC repeats a section relative to each new LRBG, so its place can differ a little from the stored one.
_SAME_SECTION_M = 30


@reaction("6.13.1.1")
def store(ob: Onboard, item: Item) -> None:
    stored = ob.store_for(item)
    packet, old = item.content, stored.neutral_sections
    if packet["Q_TRACKINIT"]:
        stored.neutral_sections = tuple(one for one in old if one.start_m < item.location_m(packet["D_TRACKINIT"]))
        return
    sections, start_m = list(old), item.origin_m
    for stretch in packet["conditions"]:
        start_m += item.length_m(stretch["D_TRACKCOND"])
        end_m = start_m + item.length_m(stretch["L_TRACKCOND"])
        if stretch["M_TRACKCOND"] != _MAIN_SWITCH_OFF:
            continue
        if known := next((one for one in old if abs(one.start_m - start_m) < _SAME_SECTION_M), None):
            known.start_m, known.end_m = start_m, end_m
        else:
            sections.append(NeutralSection(start_m, end_m))
    stored.neutral_sections = tuple(sorted(sections, key=lambda section: section.start_m))


def supervise(ob: Onboard) -> None:
    stored = ob.in_charge
    sections = stored.neutral_sections
    if not sections or Duty.NEUTRAL_SECTIONS not in ob.duties:
        return
    front_m, speed_mps = ob.track.max_front_m, max(0, ob.motion.velocity_mps)
    for section in sections:
        ahead_m = section.start_m - front_m
        if _is_unannounced(section) and ahead_m <= speed_mps * _PROMPT_S.value:
            _announce(ob, section)
        section.commanded |= ahead_m <= speed_mps * _lead_s(ob)
    stored.neutral_sections = tuple(one for one in sections if ob.track.min_front_m < one.end_m + _clear_m(ob))


@condition(always="6.5.1.9")
def _is_unannounced(section: NeutralSection) -> bool:
    return not section.announced


@reaction("6.13.1.2.a 6.13.2.2.a")
def _announce(ob: Onboard, section: NeutralSection) -> None:
    section.announced = True
    sounds.play(ob, Sound.NEUTRAL_SECTION)


@quantity("6.13.1.2.b 6.13.2.2.b", -2, 2)
def _lead_s(ob: Onboard) -> float:
    return ob.declared.neutral_section_lead_s


@quantity("6.13.1.2.c 6.13.2.2.c", -80, 80)
def _clear_m(ob: Onboard) -> float:
    return ob.declared.neutral_section_clear_m


@condition(never="5.4.1.2.f")
def is_commanded(ob: Onboard) -> bool:
    sections = ob.in_charge.neutral_sections
    return bool(sections) and Duty.NEUTRAL_SECTIONS in ob.duties and any(section.commanded for section in sections)
