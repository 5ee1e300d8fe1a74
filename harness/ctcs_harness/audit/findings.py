"""Says what an audit found, for a person and as JSON."""

from collections import Counter
from collections.abc import Iterator
from typing import Any

from ctcs_harness.audit.campaign import Audit, ClauseAudit
from ctcs_harness.audit.trials import Attempt, Trial
from ctcs_harness.columns import table
from ctcs_reports.verdicts import Verdict

_ATTEMPTS_SHOWN = 6


def as_json(audit: Audit) -> dict[str, Any]:
    return {
        "clauses": [
            {
                "id": each.clause.id,
                "faults": len(each.trials),
                "caught": each.caught,
                "clean": not each.unclean,
                "gap": each.gap,
                "caught_by": {t.fault.id: t.attempts[-1].scenario_id if t.caught else None for t in each.trials},
            }
            for each in audit.clauses
        ],
        "uncovered": audit.uncovered,
    }


def problems(audit: Audit) -> Iterator[str]:
    unclean = {attempt.scenario_id: attempt for each in audit.clauses for attempt in each.unclean}
    for attempt in unclean.values():
        yield f"NOT CLEAN {attempt.scenario_id}\n    with no fault it ends in {attempt.verdict}: {attempt.reason}"
    for each in audit.clauses:
        if each.gap:
            yield f"GAP {each.clause.id}: no fault names it, and the catalogue has no no-fault note for it"
        for trial in each.trials:
            if not trial.caught:
                yield from _uncaught(trial)
    for fault, clause_id in audit.misnamed:
        yield f"ERROR {fault.id} ({fault.location}) names {clause_id}, which is not a clause of the catalogue"


def summary(audit: Audit) -> Iterator[str]:
    sections: dict[str, Counter[str]] = {}
    for each in audit.clauses:
        sections.setdefault(each.clause.section, Counter()).update(_counts(each))
    if sections:
        sections["all selected"] = sum(sections.values(), Counter())
        columns = list(_counts(audit.clauses[0]))
        rows = [(name, *(counts[column] for column in columns)) for name, counts in sections.items()]
        yield from table(("Section", *columns), rows)
        total = sections["all selected"]
        yield f"\nCaught: {total['caught']} of {total['faults']} seeded faults."
        yield "A clause is done when its scenarios pass with no fault, and one of them fails for each of its faults."
    if audit.uncovered:
        yield f"Selected test clauses that have no scenario, and so were not audited: {audit.uncovered}."
    elif not sections:
        yield "No test clause is selected, so there was nothing to audit."


def _counts(each: ClauseAudit) -> dict[str, int]:
    return {
        "clauses": 1,
        "done": int(bool(each.trials) and each.caught == len(each.trials) and not each.unclean),
        "faults": len(each.trials),
        "caught": each.caught,
        "gaps": int(each.gap),
        "no-fault": int(each.excused),
        "not clean": int(bool(each.unclean)),
    }


def _uncaught(trial: Trial) -> Iterator[str]:
    yield f"UNCAUGHT {trial.clause_id}: {trial.fault.id}"
    yield f"    {trial.fault.description} ({trial.fault.location})"
    if not trial.attempts:
        yield "    no scenario of the clause both applies to this lab and passes clean"
        return
    counts = Counter(attempt.verdict for attempt in trial.attempts)
    yield f"    its scenarios gave {', '.join(f'{count} {verdict}' for verdict, count in counts.items())}"
    telling = sorted(trial.attempts, key=lambda attempt: attempt.verdict is Verdict.PASS)
    yield from map(_attempt, telling[:_ATTEMPTS_SHOWN])
    if len(telling) > _ATTEMPTS_SHOWN:
        yield f"      for all of them: ctcs run {trial.clause_id} --fault {trial.fault.id}"


def _attempt(attempt: Attempt) -> str:
    return f"      {attempt.verdict}: {attempt.scenario_id}" + (f"\n        {attempt.reason}" if attempt.reason else "")
