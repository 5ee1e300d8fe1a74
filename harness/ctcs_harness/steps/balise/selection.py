"""What a rule is about."""

from typing import Annotated, Literal

from ctcs_harness.balise_data.bench import BaliseBench
from ctcs_harness.balise_data.places import SIGNAL_CLASSES, SignalClass
from ctcs_harness.steps.balise.arguments import Roles
from ctcs_harness.steps.phrases import one_of
from ctcs_harness.steps.registry import action

Kind = Literal["switchable", "fixed"]
Signals = Annotated[SignalClass, one_of(SIGNAL_CLASSES)]
Changes = Annotated[
    tuple[str, ...],
    one_of(
        {
            "CTCS-0/2 borders": ("0-2", "2-0"),
            "borders from CTCS-0 to CTCS-2": ("0-2",),
            "borders from CTCS-2 to CTCS-0": ("2-0",),
            "CTCS-2/3 borders": ("2-3", "3-2", "re-entry"),
            "borders from CTCS-2 to CTCS-3": ("2-3", "re-entry"),
            "borders from CTCS-3 to CTCS-2": ("3-2",),
            "entries to the CTCS-3 area": ("2-3",),
            "re-entry points": ("re-entry",),
            "RBC borders": ("rbc",),
        }
    ),
]


@action("the [{kind} ]{roles} groups")
def groups_by_function(bench: BaliseBench, roles: Roles, kind: Kind | None = None) -> None:
    """A switchable group has a switchable balise; a fixed one has none."""
    bench.selected.roles = roles
    bench.selected.switchable = None if kind is None else kind == "switchable"


@action("the {signals} and their [{kind} ]groups")
def groups_by_signal(bench: BaliseBench, signals: Signals, kind: Kind | None = None) -> None:
    bench.selected.signals = signals
    bench.selected.switchable = None if kind is None else kind == "switchable"


@action("the {changes}")
def borders(bench: BaliseBench, changes: Changes) -> None:
    bench.selected.changes = changes


@action("shared groups are left out")
def unshared(bench: BaliseBench) -> None:
    """Those with a further function, other than location."""
    bench.selected.unshared = True
