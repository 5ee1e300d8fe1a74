"""Figure 22: the changes of CTCS-2 mode, by the numbered conditions of table 19. Earlier rows win."""

from collections.abc import Callable
from dataclasses import dataclass

from ctcs_protocol.ports.dmi_terms import Mode
from ctcs_reference.onboard.ctcs2 import conditions as when
from ctcs_reference.onboard.state.onboard import Onboard
from ctcs_reference.tracing import Row

Condition = Callable[[Onboard], bool]


@dataclass(frozen=True)
class Transition:
    to: Mode
    condition: Condition
    allowed: Row[bool]


TRANSITIONS: dict[Mode, list[Transition]] = {mode: [] for mode in Mode}


def _into(to: Mode, condition: Condition, allowed: bool = True, **sources: str) -> None:
    """`sources` maps each mode that the change starts from to the clauses that state it, beside the figure."""
    for name, clauses in sources.items():
        row = Row(f"{name} to {to} when {condition.__name__}", f"{clauses} 8.11", allowed, not allowed)
        TRANSITIONS[Mode(name)].append(Transition(to, condition, row))


# fmt: off
_into(Mode.IS, when.isolated,  # 6
      SB="8.2.3.6 8.10.2 8.1.i", PS="8.3.3.8 8.10.2", CO="8.5.3.8 8.10.2", OS="8.6.3.8 8.10.2", SH="8.7.3.5 8.10.2",
      FS="8.4.3.9 8.10.1 8.10.2 8.10.4 8.10.5 8.10.6 8.10.7 8.10.8", CS="8.8.3.4 8.10.2", SL="8.9.3.3 8.10.2")

_into(Mode.SB, when.cab_closed,  # 8
      PS="8.2.2.3 8.3.3.2", FS="8.2.2.3 8.4.3.2", CO="8.2.2.3 8.5.3.2", OS="8.2.2.3 8.6.3.2", SH="8.2.2.3 8.7.3.2",
      CS="8.2.2.3 8.8.3.2")
_into(Mode.SB, when.absolute_stop_released,  # 7
      PS="8.2.2.2 8.3.3.1", FS="8.2.2.2 8.4.3.1", CO="8.2.2.2 8.5.3.1", OS="8.2.2.2 8.6.3.1", SH="8.2.2.2 8.7.3.1",
      CS="8.2.2.2 8.8.3.1")
_into(Mode.SB, when.shunting_key, SH="8.2.2.5 8.7.3.3")  # 16
_into(Mode.SB, when.shunting_danger_released, SH="8.2.2.6 8.7.3.4")  # 17
_into(Mode.SB, when.cab_signal_key, CS="8.2.2.4 8.8.3.3")  # 18
_into(Mode.SB, when.cab_opened, SL="8.2.2.7 8.9.3.1")  # 19
_into(Mode.SB, when.woken_at_standstill, SL="8.2.2.8 8.9.3.2")  # 20
_into(Mode.SL, when.put_to_sleep, SB="8.2.3.5 8.9.2 8.1.h")  # 5

_into(Mode.SH, when.shunting_key,  # 3
      SB="8.2.3.4 8.7.2 8.1.f", PS="8.3.3.7 8.7.2", FS="8.4.3.8 8.7.2", CO="8.5.3.7 8.7.2", OS="8.6.3.7 8.7.2")
_into(Mode.SH, when.shunting_key, allowed=False, CS="8.7.2")
_into(Mode.CS, when.cab_signal_key,  # 4
      SB="8.2.3.3 8.8.2 8.1.g", PS="8.3.3.6 8.8.2", FS="8.4.3.7 8.8.2", CO="8.5.3.6 8.8.2", OS="8.6.3.6 8.8.2")
_into(Mode.CS, when.cab_signal_key, allowed=False, SH="8.8.2")
_into(Mode.OS, when.on_sight_selected,  # 2
      SB="8.2.3.2 8.6.2.d 8.1.e", PS="8.3.3.5 8.6.2.d", FS="8.4.3.6 8.6.2.d", CO="8.5.3.5 8.6.2.d")
_into(Mode.OS, when.on_sight_selected, allowed=False, SH="8.6.2.d", CS="8.6.2.d")
_into(Mode.PS, when.started, SB="8.2.3.1 8.3.2.1 8.1.b")  # 1

_into(Mode.CO, when.call_on_acknowledged, FS="8.4.3.5 8.5.2.1")  # 10
_into(Mode.CO, when.called_on, PS="8.3.3.4 8.5.2.2 8.1.d", OS="8.5.2.2 8.6.3.5")  # 15
_into(Mode.CO, when.called_on, allowed=False, SB="", SH="", CS="")

_into(Mode.PS, when.position_uncertain, FS="8.3.2.3 8.4.3.4 10.3.4")  # 12
_into(Mode.PS, when.beyond_the_data, FS="8.3.2.2.a 8.4.3.3 8.4.9.2")  # 11
_into(Mode.PS, when.leaving_a_siding, FS="8.3.2.2.b")  # 11
_into(Mode.PS, when.slowed_by_short_data, FS="8.3.2.2.c 8.4.3.3")  # 11
_into(Mode.PS, when.undescribed_under_proceed, CO="8.3.2.4 8.5.3.3", OS="8.3.2.5 8.6.3.3")  # 13
_into(Mode.PS, when.undescribed_under_proceed, allowed=False, SH="", CS="")
_into(Mode.FS, when.described_under_hu_or_better, PS="8.3.3.3 8.4.2.1 8.1.c")  # 9
_into(Mode.FS, when.described_under_proceed, CO="8.4.2.2 8.5.3.4", OS="8.4.2.3 8.6.3.4")  # 14
_into(Mode.FS, when.described_under_proceed, allowed=False, SH="", CS="")
# fmt: on
