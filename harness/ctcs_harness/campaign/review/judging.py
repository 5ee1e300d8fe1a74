"""From a filled-in checklist to a verdict for each clause. None passes without evidence, a name and a date."""

import re
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, field
from datetime import date, timedelta
from pathlib import Path

from ctcs_harness.campaign.review.answers import checks_of
from ctcs_harness.campaign.review.cells import Line, folded
from ctcs_harness.campaign.review.checklist import Item, load_checklist
from ctcs_harness.campaign.waiver_file import as_date
from ctcs_harness.catalogue import load_catalogue, normalise_selector
from ctcs_protocol.errors import UserError
from ctcs_reports.entries import Check, ReviewResult
from ctcs_reports.verdicts import Verdict

MAX_EVIDENCE_BYTES = 1024 * 1024 * 1024
MAX_PROBLEMS_SHOWN = 50


@dataclass
class Entered:
    """All that the rows of one clause hold."""

    checks: dict[Item, tuple[Check, ...]] = field(default_factory=dict)
    files: list[Path] = field(default_factory=list)
    reviewers: list[str] = field(default_factory=list)
    dates: list[date] = field(default_factory=list)
    remarks: list[str] = field(default_factory=list)


def gather(path: Path, lines: list[Line]) -> dict[str, Entered]:
    """Raises one `UserError` that lists every row which cannot be understood."""
    entered: dict[str, Entered] = {}
    problems = []
    for line in lines:
        if not any(line.text(column) for column in ("item", "result", "requirement")):
            continue  # a heading or a signature line of the lab's own
        try:
            item = _item_of(line)
            _take(line, item, entered.setdefault(item.clause, Entered()), path)
        except ValueError as error:
            problems.append(f"{path}: {line.place}: {error}")
    if problems:
        more = [f"and {len(problems) - MAX_PROBLEMS_SHOWN} more"] if len(problems) > MAX_PROBLEMS_SHOWN else []
        raise UserError("\n".join(["the checklist was not read:", *problems[:MAX_PROBLEMS_SHOWN], *more]))
    return entered


def judge_reviews(entered: Mapping[str, Entered], applicable: Collection[str]) -> list[ReviewResult]:
    """A clause for which nothing was entered gets no result."""
    results: dict[str, ReviewResult] = {}
    checklist = load_checklist()
    for clause_id in sorted(entered, key=lambda key: any(item.rests_on for item in checklist[key])):
        each = entered[clause_id]
        if clause_id in applicable and (any(each.checks.values()) or each.files or each.remarks):
            derived = {i: _derived(i, results, applicable) for i in checklist[clause_id] if i.rests_on}
            results[clause_id] = _judge(clause_id, each, each.checks | derived)
    return [results[clause_id] for clause_id in checklist if clause_id in results]


def _item_of(line: Line) -> Item:
    items = load_checklist().get(normalise_selector(line.text("clause")))
    if not items:
        raise ValueError(f'"{line.text("clause")[:60]}" is not a review clause')
    item = next((each for each in items if folded(line.text("item")).removesuffix(".0") == str(each.number)), None)
    if item is None:
        raise ValueError(f'{items[0].clause} has no item "{line.text("item")[:20]}"')
    if folded(line.text("requirement")).removesuffix(".0") != folded(item.requirement):
        raise ValueError(f'the requirement is "{item.requirement}"; the row was edited, or is from another version')
    return item


def _take(line: Line, item: Item, entered: Entered, workbook: Path) -> None:
    try:
        checks = checks_of(item, line.cells["result"])
    except ValueError as error:
        raise ValueError(f"Result of {item.clause}: {error}") from error
    # A copied row holds one more reading; none replaces another.
    entered.checks[item] = entered.checks.get(item, ()) + checks
    names = (name.strip().strip('"“”') for name in re.split(r"[;；\n]", line.text("files")))
    entered.files += (_evidence_file(name, workbook) for name in names if name)
    entered.reviewers += filter(None, [line.text("reviewer")])
    entered.remarks += filter(None, [line.text("remark")])
    if line.text("date"):
        day = as_date(line.cells["date"])
        if day is None:
            raise ValueError(f'Date: "{line.text("date")[:40]}" is not a date with the year first, such as 2026-06-30')
        if day > date.today() + timedelta(days=1):
            raise ValueError(f"Date: {day} is in the future")
        entered.dates.append(day)


def _evidence_file(name: str, workbook: Path) -> Path:
    """A workbook may come from the vendor, and must not pull other files of this machine into a report."""
    folder = workbook.resolve().parent
    try:
        path = (folder / name.replace("\\", "/")).resolve()
        if not path.is_relative_to(folder):
            cause = "is outside the workbook's folder; copy it there"
        elif not path.is_file():
            cause = "is not a file in the workbook's folder"
        elif path == workbook.resolve():
            cause = "is the checklist itself"
        elif not 0 < path.stat().st_size <= MAX_EVIDENCE_BYTES:
            cause = f"is empty, or larger than the limit of {MAX_EVIDENCE_BYTES >> 20} MiB"
        else:
            return path
    except (OSError, RuntimeError) as error:
        cause = f"cannot be read: {getattr(error, 'strerror', error)}"
    raise ValueError(f'Evidence files: "{name[:200]}" {cause}')


def _derived(item: Item, results: Mapping[str, ReviewResult], applicable: Collection[str]) -> tuple[Check, ...]:
    verdicts = {key: results[key].verdict if key in results else None for key in item.rests_on if key in applicable}
    failed = [key for key, verdict in verdicts.items() if verdict is Verdict.FAIL]
    if not failed and not {Verdict.PASS, Verdict.WARNING}.issuperset(verdicts.values()):
        return ()
    observed = f"not met: {', '.join(failed)}" if failed else f"all {len(verdicts)} are met"
    return (Check(item.text_en, f"every clause of {item.requirement}", observed, not failed, 0),)


def _judge(clause_id: str, entered: Entered, checks: Mapping[Item, tuple[Check, ...]]) -> ReviewResult:
    items = load_checklist()[clause_id]
    missed = [(item, check) for item in items for check in checks.get(item, ()) if not check.held]
    advisory = load_catalogue()[clause_id].obligation == "should"
    lacking = list(_lacking(items, entered, checks))
    reasons = [f"{check.what}: expected {check.expected}, observed {check.observed}" for _, check in missed]
    if any(not (advisory or item.obligation == "should") for item, _ in missed):
        verdict = Verdict.FAIL
    elif lacking:
        verdict, reasons = Verdict.NOT_RUN, [f"the review still lacks {', '.join(lacking)}", *reasons]
    else:
        verdict = Verdict.WARNING if missed else Verdict.PASS
    return ReviewResult(
        clause=clause_id,
        verdict=verdict,
        reason="; ".join(reasons),
        reviewer=", ".join(dict.fromkeys(entered.reviewers)),
        date=max(entered.dates).isoformat() if entered.dates else "",
        remark="\n".join(dict.fromkeys(entered.remarks)),
        checks=tuple(check for item in items for check in checks.get(item, ())),
        checks_zh=tuple(item.text_zh for item in items for _ in checks.get(item, ())),
    )


def _lacking(items: tuple[Item, ...], entered: Entered, checks: Mapping[Item, tuple[Check, ...]]) -> Iterator[str]:
    cases = dict.fromkeys(item.case for item in items if item.case)
    begun = {item.case for item in items if checks.get(item)}
    for item in items:
        if not checks.get(item) and item.case in ("", *begun):
            yield f"the clauses of {item.requirement}" if item.rests_on else f"the result of item {item.number}"
    if cases and begun.isdisjoint(cases):
        yield f"one of the cases {' or '.join(cases)}"
    parts = (("an evidence file", entered.files), ("the reviewer's name", entered.reviewers), ("a date", entered.dates))
    yield from (what for what, present in parts if not present)
