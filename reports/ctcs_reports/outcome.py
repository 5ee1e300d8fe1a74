"""From a record to verdicts. Every report, the summary and the exit code come from here, so they cannot disagree."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace

from ctcs_protocol.errors import BenchError
from ctcs_reports.entries import ClauseEntry, PlannedScenario, ReviewResult, ScenarioResult, SectionEntry
from ctcs_reports.record import RunRecord
from ctcs_reports.verdicts import FINDINGS, WORST_FIRST, Verdict

_UNDECIDED = frozenset({Verdict.ERROR, Verdict.INCONCLUSIVE, Verdict.NOT_RUN})
_DECIDED = frozenset({Verdict.PASS, Verdict.FAIL, Verdict.WARNING})
AWAITING_REVIEW = "review evidence is still to be recorded"


@dataclass(frozen=True)
class ScenarioOutcome:
    planned: PlannedScenario
    result: ScenarioResult | None
    verdict: Verdict
    reason: str
    attempts: tuple["ScenarioOutcome", ...] = ()
    """Every time that it was played, oldest first, if there were several."""

    @property
    def id(self) -> str:
        return self.planned.id

    @property
    def selected(self) -> bool:
        """Whatever has a result counts, so that no flag can hide a failure."""
        return self.planned.selected or self.result is not None

    @property
    def checks(self) -> int:
        return self.result.checks if self.result else 0

    def verdict_for(self, clause: ClauseEntry) -> Verdict:
        return Verdict.WARNING if self.verdict is Verdict.FAIL and clause.obligation == "should" else self.verdict


@dataclass(frozen=True)
class ClauseOutcome:
    """`scenarios` holds all that name the clause, selected or not."""

    clause: ClauseEntry
    verdict: Verdict
    reason: str
    scenarios: tuple[ScenarioOutcome, ...]
    reviews: tuple[ReviewResult, ...] = ()

    @property
    def id(self) -> str:
        return self.clause.id


@dataclass(frozen=True)
class Totals:
    """Counts of clauses. Each of the first five is a part of the one before. `verdicts` has all seven keys."""

    catalogued: int
    applicable: int
    with_scenarios: int
    run: int
    passed: int
    verdicts: Mapping[Verdict, int]


@dataclass(frozen=True)
class SectionOutcome:
    section: SectionEntry
    clauses: tuple[ClauseOutcome, ...]
    totals: Totals


@dataclass(frozen=True)
class StandardOutcome:
    standard: SectionEntry
    sections: tuple[SectionOutcome, ...]
    totals: Totals


@dataclass(frozen=True)
class Outcome:
    """`scenario_counts` covers the selected scenarios. `unfinished` says why the run did not end as planned."""

    scenarios: tuple[ScenarioOutcome, ...]
    clauses: tuple[ClauseOutcome, ...]
    standards: tuple[StandardOutcome, ...]
    totals: Totals
    scenario_counts: Mapping[Verdict, int]
    unfinished: str

    @property
    def selected(self) -> tuple[ScenarioOutcome, ...]:
        return tuple(scenario for scenario in self.scenarios if scenario.selected)

    @property
    def exit_code(self) -> int:
        if self.scenario_counts[Verdict.FAIL] or self.totals.verdicts[Verdict.FAIL]:
            return 1
        return 3 if self.unfinished or any(self.scenario_counts[verdict] for verdict in _UNDECIDED) else 0


def judge(record: RunRecord) -> Outcome:
    unfinished = record.end.stopped_because if record.end else "the record has no end mark"
    scenarios = _judge_scenarios(record, unfinished)
    naming: dict[str, list[ScenarioOutcome]] = {}
    for scenario in scenarios:
        for clause_id in dict.fromkeys(scenario.planned.clauses):
            naming.setdefault(clause_id, []).append(scenario)
    reviews: dict[str, list[ReviewResult]] = {}
    for review in record.reviews:
        reviews.setdefault(review.clause, []).append(review)
    clauses = tuple(
        _judge_clause(clause, tuple(naming.get(clause.id, ())), reviews.get(clause.id, ()))
        for clause in record.header.clauses
    )
    return Outcome(
        scenarios=scenarios,
        clauses=clauses,
        standards=_group(clauses, {section.id: section for section in record.header.sections}),
        totals=_total(clauses),
        scenario_counts=_count(scenario.verdict for scenario in scenarios if scenario.selected),
        unfinished=unfinished,
    )


def standard_of(clause_id: str) -> str:
    return clause_id.partition(":")[0]


def exemption(clause: ClauseEntry) -> str:
    """Why the clause does not apply whatever its scenarios say, or nothing."""
    if clause.method == "info":
        return "informative: it requires nothing"
    return f"excluded by the declaration {clause.excluded_by}" if clause.excluded_by else ""


def _judge_scenarios(record: RunRecord, unfinished: str) -> tuple[ScenarioOutcome, ...]:
    results: dict[str, list[ScenarioResult]] = {planned.id: [] for planned in record.header.scenarios}
    if len(results) < len(record.header.scenarios):
        raise BenchError("two scenarios of the run have the same id")
    for result in record.results:
        if result.id not in results:
            raise BenchError(f"the run has a result for {result.id!r}, which it did not plan")
        results[result.id].append(result)
    advisory = {clause.id for clause in record.header.clauses if clause.obligation == "should"}
    outcomes = []
    for planned in record.header.scenarios:
        only_should = bool(planned.clauses) and advisory.issuperset(planned.clauses)
        attempts = [ScenarioOutcome(planned, each, *_read_result(each, only_should)) for each in results[planned.id]]
        tried = [attempt for attempt in attempts if attempt.verdict is not Verdict.NOT_RUN] or attempts
        if tried:
            outcomes.append(_standing(tried))
        else:
            reason = f"not reached: {unfinished or 'it has no result'}" if planned.selected else "not selected"
            outcomes.append(ScenarioOutcome(planned, None, Verdict.NOT_RUN, reason))
    return tuple(outcomes)


def _standing(tried: Sequence[ScenarioOutcome]) -> ScenarioOutcome:
    """A retest never hides what the device was seen to do. One in a later run does make up for the bench's mishap."""
    if len(tried) == 1:
        return tried[0]
    runs = [attempt.result.run if attempt.result else 0 for attempt in tried]
    settled = max((run for run, each in zip(runs, tried, strict=True) if each.verdict in _DECIDED), default=0)
    counted = [each for run, each in zip(runs, tried, strict=True) if each.verdict in _DECIDED or run >= settled]
    return replace(min(counted, key=lambda attempt: WORST_FIRST.index(attempt.verdict)), attempts=tuple(tried))


def _read_review(review: ReviewResult, clause: ClauseEntry) -> ReviewResult:
    """As with a scenario, a pass is believed only where the rest bears it out."""
    if review.verdict is Verdict.FAIL and clause.obligation == "should":
        return replace(review, verdict=Verdict.WARNING)
    signed = review.files and review.reviewer and review.date
    if review.verdict is Verdict.PASS and not (signed and review.checks and all(c.held for c in review.checks)):
        return replace(review, verdict=Verdict.NOT_RUN, reason=AWAITING_REVIEW)
    return review


def _read_result(result: ScenarioResult, only_should: bool) -> tuple[Verdict, str]:
    """A pass is believed only where the rest of the result bears it out."""
    if result.verdict is Verdict.FAIL and only_should:
        return Verdict.WARNING, result.reason
    if result.verdict is not Verdict.PASS:
        return result.verdict, result.reason
    if result.checks < 1:
        return Verdict.ERROR, "the scenario made no check, so it cannot pass"
    for step in result.steps:
        if step.verdict is not Verdict.PASS or not all(check.held for check in step.checks):
            return Verdict.ERROR, f"recorded as a pass, though this step did not pass: {step.text}"
    return Verdict.PASS, ""


def _judge_clause(
    clause: ClauseEntry, scenarios: tuple[ScenarioOutcome, ...], recorded: Sequence[ReviewResult]
) -> ClauseOutcome:
    if reason := exemption(clause):
        return ClauseOutcome(clause, Verdict.NOT_APPLICABLE, reason, scenarios)
    worst = min(scenarios, key=lambda scenario: WORST_FIRST.index(scenario.verdict_for(clause)), default=None)
    if clause.method == "review" and (worst is None or worst.verdict not in FINDINGS):
        reviews = tuple(_read_review(review, clause) for review in recorded)
        if not reviews:
            return ClauseOutcome(clause, Verdict.NOT_RUN, AWAITING_REVIEW, scenarios)
        decided = [review for review in reviews if review.verdict in _DECIDED] or reviews[-1:]
        review = min(decided, key=lambda each: WORST_FIRST.index(each.verdict))
        return ClauseOutcome(clause, review.verdict, review.reason, scenarios, reviews)
    if worst is None:
        # A run with selectors does not look for the scenarios of other clauses.
        reason = "no scenario covers it" if clause.selected else "not selected"
        return ClauseOutcome(clause, Verdict.NOT_RUN, reason, scenarios)
    reason = worst.reason
    applying = [scenario for scenario in scenarios if scenario.verdict is not Verdict.NOT_APPLICABLE]
    left = sum(scenario.verdict is Verdict.NOT_RUN for scenario in applying)
    if 0 < left < len(applying):
        reason = f"{reason} ({left} of {len(applying)} scenarios did not run)".lstrip()
    return ClauseOutcome(clause, worst.verdict_for(clause), reason, scenarios)


def _group(clauses: Sequence[ClauseOutcome], headings: Mapping[str, SectionEntry]) -> tuple[StandardOutcome, ...]:
    def heading(section_id: str) -> SectionEntry:
        return headings.get(section_id) or SectionEntry(section_id, "", "")

    tree: dict[str, dict[str, list[ClauseOutcome]]] = {}
    for clause in clauses:
        tree.setdefault(standard_of(clause.id), {}).setdefault(clause.clause.section, []).append(clause)
    return tuple(
        StandardOutcome(
            heading(standard),
            tuple(SectionOutcome(heading(key), tuple(members), _total(members)) for key, members in sections.items()),
            _total([clause for members in sections.values() for clause in members]),
        )
        for standard, sections in tree.items()
    )


def _total(clauses: Sequence[ClauseOutcome]) -> Totals:
    verdicts = _count(clause.verdict for clause in clauses)
    applicable = [clause for clause in clauses if clause.verdict is not Verdict.NOT_APPLICABLE]
    return Totals(
        catalogued=len(clauses),
        applicable=len(applicable),
        with_scenarios=sum(bool(clause.scenarios or clause.reviews) for clause in applicable),
        run=len(applicable) - verdicts[Verdict.NOT_RUN],
        passed=verdicts[Verdict.PASS],
        verdicts=verdicts,
    )


def _count(verdicts: Iterable[Verdict]) -> dict[Verdict, int]:
    counts = Counter(verdicts)
    return {verdict: counts[verdict] for verdict in Verdict}
