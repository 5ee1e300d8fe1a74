import itertools
from dataclasses import replace

import pytest
from report_samples import END, clause, planned, record, result

from ctcs_protocol.errors import BenchError
from ctcs_reports.entries import RunEnd
from ctcs_reports.outcome import judge
from ctcs_reports.verdicts import Verdict


def judge_verdicts(*verdicts, **more):
    return judge(record([result(f"s{n}", verdict) for n, verdict in enumerate(verdicts)], **more))


@pytest.mark.parametrize(
    ("verdicts", "expected", "exit_code"),
    [
        ("pass pass", "pass", 0),
        ("pass not-applicable", "pass", 0),
        ("not-applicable", "not-applicable", 0),
        ("pass warning", "warning", 0),
        ("pass not-run", "not-run", 3),
        ("not-applicable not-run", "not-run", 3),
        ("warning not-run", "warning", 3),
        ("warning inconclusive", "inconclusive", 3),
        ("inconclusive error", "error", 3),
        ("error fail not-run", "fail", 1),
    ],
)
def test_a_clause_takes_the_worst_of_its_scenarios(verdicts, expected, exit_code):
    for order in itertools.permutations(verdicts.split()):
        outcome = judge_verdicts(*order)
        assert (outcome.clauses[0].verdict, outcome.exit_code) == (expected, exit_code)


@pytest.mark.parametrize(("selected", "exit_code"), [(True, 3), (False, 0)])
def test_a_scenario_with_no_result_keeps_its_clause_from_passing(selected, exit_code):
    outcome = judge(record([result("a")], [planned("a"), planned("b", selected=selected)]))
    assert (outcome.clauses[0].verdict, outcome.exit_code) == ("not-run", exit_code)
    assert "1 of 2 scenarios did not run" in outcome.clauses[0].reason


@pytest.mark.parametrize(("end", "exit_code"), [(END, 0), (None, 3), (RunEnd("", "interrupted"), 3)])
def test_an_unfinished_run_is_incomplete_unless_it_failed(end, exit_code):
    assert judge_verdicts("pass", end=end).exit_code == exit_code
    assert judge_verdicts("fail", end=end).exit_code == 1


@pytest.mark.parametrize(
    "claimed",
    [
        result(checks=0),
        replace(result(verdict="fail"), verdict=Verdict.PASS),
        result(steps=(replace(result().steps[0], verdict=Verdict.NOT_RUN),)),
        result(steps=(replace(result(verdict="fail").steps[1], verdict=Verdict.PASS),)),
    ],
)
def test_a_pass_that_the_result_does_not_bear_out_is_an_error(claimed):
    outcome = judge(record([claimed]))
    assert (outcome.scenarios[0].verdict, outcome.clauses[0].verdict, outcome.exit_code) == ("error", "error", 3)


def test_a_missed_should_is_a_warning_and_a_shall_beside_it_still_fails():
    clauses = [clause("balise:5.1", obligation="should"), clause("balise:5.2")]
    alone = judge(record([result("s", "fail")], [planned("s", "balise:5.1")], clauses))
    assert (alone.scenarios[0].verdict, alone.clauses[0].verdict, alone.exit_code) == ("warning", "warning", 0)
    both = judge(record([result("s", "fail")], [planned("s", "balise:5.1", "balise:5.2")], clauses))
    assert ([each.verdict for each in both.clauses], both.exit_code) == (["warning", "fail"], 1)


@pytest.mark.parametrize("scenario", [replace(planned(), clauses=()), planned(selected=False)])
def test_a_failure_counts_with_no_clause_and_without_being_selected(scenario):
    assert judge(record([result("s", "fail")], [scenario])).exit_code == 1


@pytest.mark.parametrize(("verdicts", "expected"), [(("fail", "pass"), "fail"), (("not-run", "pass"), "pass")])
def test_a_second_result_never_hides_a_finding(verdicts, expected):
    assert judge(record([result("s", verdict) for verdict in verdicts])).scenarios[0].verdict == expected


def test_results_must_match_the_plan():
    with pytest.raises(BenchError, match="did not plan"):
        judge(record([result("x", "fail")], [planned("s")]))
    with pytest.raises(BenchError, match="same id"):
        judge(record([result("s")], [planned("s"), planned("s")]))


def test_totals_keep_the_five_figures_apart():
    clauses = [
        clause("onboard:6.3.1"),
        clause("onboard:6.3.2"),
        clause("onboard:6.4.1", "review"),
        clause("onboard:6.4.2"),
        clause("rbc:6.2.1", "info", "none"),
        clause("rbc:6.2.2", excluded_by="rbc.type = A"),
    ]
    scenarios = [
        planned("a", "onboard:6.3.1", "onboard:6.4.1", "rbc:6.2.1", "rbc:6.2.2"),
        planned("b", "onboard:6.3.2"),
    ]
    outcome = judge(record([result("a"), result("b", "fail")], scenarios, clauses))
    assert [each.verdict for each in outcome.clauses] == ["pass", "fail", *["not-run"] * 2, *["not-applicable"] * 2]
    assert "rbc.type = A" in outcome.clauses[5].reason
    totals = outcome.totals
    assert (totals.catalogued, totals.applicable, totals.with_scenarios, totals.run, totals.passed) == (6, 4, 3, 2, 1)
    assert [[(each.section.id, each.totals.run) for each in standard.sections] for standard in outcome.standards] == [
        [("onboard:6.3", 2), ("onboard:6.4", 0)],
        [("rbc:6.2", 0)],
    ]


def test_only_a_selected_clause_is_said_to_have_no_scenario():
    outcome = judge(record(clauses=[clause(), clause("onboard:6.3.2", selected=False)]))
    assert [each.reason for each in outcome.clauses] == ["no scenario covers it", "not selected"]
    assert outcome.exit_code == 0
