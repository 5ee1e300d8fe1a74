import dataclasses
from pathlib import Path

import pytest

from ctcs_harness.bench.system.cast import neighbour_of
from ctcs_harness.lab import Workshop, load_lab
from ctcs_harness.library.reading import read_feature, sources_at
from ctcs_harness.runner.station import Station
from ctcs_reports.verdicts import Verdict

_START = """
    Given both RBCs are in service
    And the onboard's train starts in CTCS-3 FS before signal A-XI
"""
_AUTHORITY = "Then the MA of train 1 reaches at least signal B-X"


@pytest.fixture(scope="module")
def lab():
    return load_lab("reference")


def read(tmp_path, steps, tags=""):
    path = tmp_path / "mine.feature"
    path.write_text(f"Feature: Mine\n  {tags}\n  Scenario: One{_START}{steps}\n", encoding="utf-8")
    return read_feature(*sources_at([path]))


def run(lab, scenario, fault=None):
    with Workshop(lab, fault) as workshop:
        return Station(workshop).run(scenario)


def with_device(lab, subject, **changes):
    return dataclasses.replace(
        lab, devices=lab.devices | {subject: dataclasses.replace(lab.devices[subject], **changes)}
    )


@pytest.mark.parametrize(
    ("tag", "subjects"), [("@rbc:6.4.1", ["rbc-a", "rbc-b"]), ("@onboard:6.3.2.10", ["onboard", "onboard"])]
)
def test_the_clauses_say_which_device_is_judged(tmp_path, tag, subjects):
    scenarios = read(tmp_path, _AUTHORITY, tag).scenarios
    assert [each.subject for each in scenarios] == subjects
    assert [each.devices for each in scenarios] == [("onboard", "rbc-a"), ("onboard", "rbc-b")]


@pytest.mark.parametrize(
    ("steps", "tags", "cause"),
    [
        (_AUTHORITY, "@rbc:6.4.1 @onboard:6.3.2.10", "would blame both devices"),
        (f"When the neighbour falls silent\n{_AUTHORITY}", "", "the system bench does not"),
    ],
)
def test_lint_refuses(tmp_path, steps, tags, cause):
    (problem,) = read(tmp_path, steps, tags).problems
    assert cause in problem.message


def test_a_check_of_the_rbc_decides_the_verdict(tmp_path, lab):
    assert run(lab, read(tmp_path, _AUTHORITY).scenarios[0]).verdict is Verdict.PASS
    wrong = read(tmp_path, "Then the MA of train 1 ends at signal B-X").scenarios[0]
    assert run(lab, wrong).verdict is Verdict.FAIL


@pytest.mark.parametrize("step", ["train 1 sends an MA request", "the RBC falls silent"])
def test_no_step_speaks_for_a_device(tmp_path, lab, step):
    result = run(lab, read(tmp_path, f"When {step}\n{_AUTHORITY}").scenarios[0])
    assert result.verdict is Verdict.ERROR
    assert " here, and " in result.reason


def test_a_lab_without_the_pair_is_not_applicable(tmp_path, lab):
    scenario = read(tmp_path, _AUTHORITY).scenarios[0]
    stranger = lab.devices["onboard"].declared.model_copy(update={"engine_id": 5})
    for other, cause in (
        (load_lab("reference-onboard"), "[rbc-a], which the lab does not have"),
        (with_device(lab, "onboard", declared=stranger), "rbc-a.declared.engines"),
    ):
        result = run(other, scenario)
        assert result.verdict is Verdict.NOT_APPLICABLE
        assert cause in result.reason


@pytest.mark.parametrize(("literal", "verdict"), [(False, Verdict.PASS), (True, Verdict.INCONCLUSIVE)])
def test_neither_reading_of_the_conditional_stop_fails_with_prompt_cbis(tmp_path, lab, literal, verdict):
    text = (Path(__file__).parents[2] / "features/system/journey.feature").read_text(encoding="utf-8")
    path = tmp_path / "mine.feature"
    path.write_text(text.replace("train after 12 s", "train after 3 s"), encoding="utf-8")
    entry = next(each for each in read_feature(*sources_at([path])).scenarios if "any top speed" in each.name)
    result = run(with_device(lab, "rbc-a", settings={"conditional_stops_at_ctcs2": literal}), entry)
    assert result.verdict is verdict
    assert verdict is Verdict.PASS or "conditional emergency stop" in result.reason


def entry_into_ctcs3():
    journey = Path(__file__).parents[2] / "features/system/journey.feature"
    return next(each for each in read_feature(*sources_at([journey])).scenarios if "any top speed" in each.name)


def test_an_onboard_that_stores_empty_messages_is_not_blamed_for_its_trip(lab):
    result = run(with_device(lab, "onboard", settings={"keeps_empty_messages": True}), entry_into_ctcs3())
    assert result.verdict is Verdict.INCONCLUSIVE
    assert "onboard:7.11.4.5" in result.reason


def test_another_miss_at_the_level_border_still_fails(lab):
    entry = entry_into_ctcs3()
    steps = [
        dataclasses.replace(step, text=step.text.replace("level is CTCS-3", "level is CTCS-2")) for step in entry.steps
    ]
    assert run(lab, dataclasses.replace(entry, steps=tuple(steps))).verdict is Verdict.FAIL


@pytest.mark.parametrize(("first", "last", "others"), [(0, 126, (127, 254)), (200, 254, (0, 199))])
def test_the_second_rbc_has_other_restriction_identities(lab, first, last, others):
    own = lab.devices["rbc-a"].declared.model_copy(update={"first_tsr_id": first, "last_tsr_id": last})
    second = neighbour_of(own)
    assert (second.area, second.first_tsr_id, second.last_tsr_id) == ("RBC-2", *others)
