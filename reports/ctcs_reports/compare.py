"""What became of each clause between two runs."""

from dataclasses import dataclass

from ctcs_reports.outcome import Outcome
from ctcs_reports.verdicts import Verdict

CHANGES = ("regressed", "fixed", "new", "undecided")

_STANDING = {Verdict.FAIL: 0, Verdict.WARNING: 1, Verdict.PASS: 2}


@dataclass(frozen=True)
class Change:
    """`before` or `after` is None where that run's catalogue lacks the clause."""

    id: str
    before: Verdict | None
    after: Verdict | None
    reason: str


def compare(before: Outcome, after: Outcome) -> dict[str, list[Change]]:
    """Only pass, warning and fail say something of a device. A clause that gains one is new; one that loses it is
    undecided, and never counts as fixed."""
    earlier, later = ({clause.id: clause for clause in outcome.clauses} for outcome in (before, after))
    changes: dict[str, list[Change]] = {name: [] for name in CHANGES}
    for clause_id in later | earlier:
        old, new = (side[clause_id].verdict if clause_id in side else None for side in (earlier, later))
        if name := _name(old, new):
            changes[name].append(Change(clause_id, old, new, later[clause_id].reason if new else ""))
    return changes


def _name(old: Verdict | None, new: Verdict | None) -> str:
    was, now = (_STANDING.get(verdict) if verdict else None for verdict in (old, new))
    if was == now:
        return ""
    if was is None:
        return "new"
    if now is None:
        return "undecided"
    return "fixed" if now > was else "regressed"
