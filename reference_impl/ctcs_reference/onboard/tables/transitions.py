"""Figure 15: the changes of mode, by the numbered conditions of table 9. Earlier rows win."""

from collections.abc import Callable
from dataclasses import dataclass

from ctcs_protocol.ports.dmi_terms import Notice
from ctcs_reference.onboard import mode_conditions as when
from ctcs_reference.onboard.state.onboard import Onboard
from ctcs_reference.onboard.state.terms import C3Mode, Trigger
from ctcs_reference.tracing import Row

Condition = Callable[[Onboard], bool]


@dataclass(frozen=True)
class Transition:
    to: C3Mode
    condition: Condition
    allowed: Row[bool]
    reason: Notice | None


TRANSITIONS: dict[C3Mode, list[Transition]] = {mode: [] for mode in C3Mode}

SB, OS, CO, FS, SH, SL, IS, TR, PT, BACKGROUND = C3Mode


def _into(to: C3Mode, condition: Condition, reason: Notice | None = None, allowed: bool = True, **sources: str) -> None:
    """`sources` maps each mode that the change starts from to the clauses that state it."""
    for name, clauses in sources.items():
        row = Row(f"{name} to {to} when {condition.__name__}", clauses, allowed, not allowed)
        TRANSITIONS[C3Mode[name]].append(Transition(to, condition, row, reason))


def _on(trigger: Trigger) -> Condition:
    def triggered(ob: Onboard) -> bool:
        return trigger in ob.triggers

    triggered.__name__ = trigger.value
    return triggered


# fmt: off
_into(IS, when.isolated,  # 11
      SB="7.2.4.6 7.8.3 7.12", OS="7.3.4.5 7.8.3 7.12", CO="7.4.4.5 7.8.3 7.12", FS="7.5.4.6 7.8.2.1 7.8.3 7.12",
      SH="7.6.4.2 7.8.3 7.12", SL="7.7.4.2 7.8.3 7.12", TR="7.9.4.1 7.8.3 7.12", PT="7.10.4.5 7.8.3 7.12",
      BACKGROUND="7.11.3.5")

_into(BACKGROUND, when.at_ctcs2, OS="7.3.4.9 7.11.2.2", CO="7.4.4.11 7.11.2.2", FS="7.5.4.12 7.11.2.2", PT="")
_into(BACKGROUND, when.ctcs2_started, SB="7.2.4.8 7.11.2.1")
_into(BACKGROUND, when.ctcs2_left_standby, SB="")
_into(BACKGROUND, when.trip_acknowledged_at_ctcs2, TR="7.11.2.3")
_into(SB, when.back_at_ctcs3_in_standby, BACKGROUND="")
_into(TR, _on(Trigger.UNCONDITIONAL_STOP), Notice.EMERGENCY_STOP, BACKGROUND="")
_into(TR, when.back_at_ctcs3_without_authority, Notice.NO_AUTHORITY, BACKGROUND="7.9.3.14 7.11.3.4")
_into(CO, when.call_on_acknowledged, BACKGROUND="7.11.3.2")
_into(FS, when.full_authority, BACKGROUND="7.5.3.2 7.11.3.3")

_into(TR, _on(Trigger.CODE_TRIP), Notice.STOP_CODE, FS="")
_into(TR, when.passed_eoa, Notice.PASSED_EOA,  # 13
      CO="7.4.4.6 7.9.3.4 7.12", FS="7.5.4.7 7.9.3.8 7.12")
_into(TR, _on(Trigger.LINKING_TRIP), Notice.BALISE_MISSED,  # 14
      CO="7.4.4.7 7.9.3.5 7.12", FS="7.5.4.8 7.9.3.9 7.12")
_into(TR, _on(Trigger.WRONG_DIRECTION), Notice.BALISE_DIRECTION,  # 15
      CO="7.4.4.9 7.9.3.7 7.12", FS="7.5.4.10 7.9.3.11 7.12")
_into(TR, _on(Trigger.UNCONDITIONAL_STOP), Notice.EMERGENCY_STOP,  # 16
      SB="7.2.4.7 7.9.3.1 7.12", OS="7.3.4.6 7.9.3.2 7.12", CO="7.4.4.8 7.9.3.6 7.12", FS="7.5.4.9 7.9.3.10 7.12")
_into(TR, _on(Trigger.BALISE_VERSION), Notice.BALISE_VERSION,  # 17
      OS="7.3.4.8 7.9.3.13 7.12", CO="7.4.4.10 7.9.3.13 7.12", FS="7.5.4.11 7.9.3.13 7.12",
      SH="7.6.4.4 7.9.3.13 7.12")
_into(TR, _on(Trigger.SHUNTING_DANGER), Notice.SHUNTING_DANGER,  # 18
      SH="7.6.2.7 7.6.4.3 7.9.3.12 7.12")
_into(TR, _on(Trigger.STOP_IF_ON_SIGHT), Notice.STOP_IF_ON_SIGHT,  # 19
      OS="7.3.2.10 7.3.4.7 7.9.3.3 7.12")
_into(TR, _on(Trigger.OTHER_TRIP), OS="", CO="", FS="")

_into(SB, when.cab_closed,  # 7
      OS="7.2.3.1 7.3.4.1 7.12", CO="7.2.3.1 7.4.4.1 7.12", FS="7.2.3.1 7.5.4.1 7.12", SH="7.2.3.1 7.6.4.1 7.12",
      BACKGROUND="7.11.3.1")
_into(SB, when.cab_closed, allowed=False, TR="7.2.3.1 7.12", PT="7.2.3.1 7.12", SL="7.2.3.1 7.12")
_into(SB, when.shunting_ended, SH="7.2.3.2 7.6.4.1 7.12")  # 8
_into(SB, when.cab_opened, SL="7.2.3.3 7.7.4.1 7.12")  # 9
_into(SB, when.woken_at_standstill, SL="7.2.3.3 7.7.4.1 7.12")  # 10
_into(SL, when.put_to_sleep, SB="7.2.4.5 7.7.3 7.12")  # 12
_into(PT, when.trip_acknowledged, TR="7.9.4.2 7.10.3 7.12")  # 20

_into(SH, when.shunting_authorised,  # 6
      SB="7.2.4.4 7.6.3 7.12", OS="7.3.4.4 7.6.3 7.12", CO="7.4.4.4 7.6.3 7.12", FS="7.5.4.5 7.6.3 7.12",
      PT="7.10.4.4 7.6.3 7.12")
_into(OS, when.on_sight_selected,  # 5
      SB="7.2.4.1 7.3.3 7.12", CO="7.4.4.2 7.3.3 7.12", FS="7.5.4.2 7.3.3 7.12", PT="7.10.4.1 7.3.3 7.12")
_into(CO, when.call_on_acknowledged_ahead, FS="7.4.3.3 7.5.4.3 7.12")  # 2
_into(CO, when.entered_call_on_area, OS="7.3.4.2 7.4.3.2 7.12", FS="7.4.3.4 7.5.4.4 7.12")  # 3
_into(CO, when.call_on_acknowledged, SB="7.2.4.2 7.4.3.1 7.12", PT="7.4.3.5 7.10.4.2 7.12")  # 4
_into(FS, when.full_authority,  # 1
      SB="7.2.4.3 7.5.3.1 7.12", OS="7.3.4.3 7.5.3.1 7.12", CO="7.4.4.3 7.5.3.1 7.12", PT="7.10.4.3 7.5.3.1 7.12")

# Empty cells whose condition can arise in that mode.
_into(OS, when.on_sight_selected, allowed=False, TR="7.12")
_into(SL, when.put_to_sleep, allowed=False, TR="7.12", PT="7.12")
_into(TR, _on(Trigger.BALISE_VERSION), allowed=False, SB="7.12", SL="7.12", PT="7.12")
# fmt: on
