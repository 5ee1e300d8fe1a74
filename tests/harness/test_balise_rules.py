import functools
import json
import os
import random
from dataclasses import fields, replace
from pathlib import Path

import pytest

from ctcs_harness.balise_data import edits
from ctcs_harness.balise_data.bench import BaliseBench
from ctcs_harness.balise_data.faults import FAULTS
from ctcs_harness.balise_data.from_line import survey_as_sent
from ctcs_harness.balise_data.inputs import read_line, read_survey
from ctcs_harness.balise_data.network import Network
from ctcs_harness.balise_data.survey import Settings, Survey
from ctcs_harness.catalogue import load_catalogue
from ctcs_harness.library.selection import select
from ctcs_harness.paths import FEATURES_DIR, LAB_CONFIG_DIR
from ctcs_harness.runner.engine import ScenarioRun
from ctcs_protocol.language import Packet, decode_telegram, encode_telegram

TABLES = [field.name for field in fields(Survey) if field.default is None]


@functools.cache
def scenarios():
    return select([str(FEATURES_DIR / "balise-data")]).scenarios


@functools.cache
def shipped(name):
    return Network(survey_as_sent(read_line(LAB_CONFIG_DIR / "lines" / f"{name}.toml")))


def judge(survey, clause=None):
    networks, results = [Network(survey)], {}
    for scenario in scenarios():
        if clause is None or f"balise:{clause}" in scenario.clauses:
            run = ScenarioRun(scenario, lambda _: BaliseBench(networks), lambda result: result)
            while run.going:
                run.step()
            results[scenario.name] = run.finish()
    return results


def reasons(results, *verdicts):
    return [result.reason for result in results.values() if result.verdict in verdicts]


def test_every_data_clause_has_a_rule_and_a_fault():
    clauses = {clause.id for clause in load_catalogue().clauses if clause.method == "data"}
    assert {clause for scenario in scenarios() for clause in scenario.clauses} == clauses
    assert {clause for fault in FAULTS.values() for clause in fault.described.clauses} == clauses


def test_nothing_passes_on_no_data():
    assert {result.verdict for result in judge(Survey("nothing")).values()} == {"not-run"}


@pytest.mark.parametrize("table", [*TABLES, "settings"])
def test_a_missing_table_stops_its_rules_and_blames_nothing(table):
    lacking = {table: Settings() if table == "settings" else None}
    if table in ("signals", "sections"):
        lacking["routes"] = None
    results = judge(replace(shipped("sampler-line").survey, **lacking))
    assert not reasons(results, "fail", "warning", "error")
    assert reasons(results, "not-run")


def test_a_missing_telegram_keeps_content_rules_from_passing():
    survey = shipped("test-line").survey
    results = judge(replace(survey, telegrams=survey.telegrams[1:]), "7.2.1.4")
    assert reasons(results, "not-run")[0].startswith("no telegram was supplied for 076-0-01-")


def test_a_group_with_no_function_is_not_passed_over():
    results = judge(edits.recast("Q@41750", roles=())(shipped("test-line")), "5.2.1.2")
    assert reasons(results, "not-run")[0].startswith("077-1-03-003 has no function")


def test_a_rule_with_nothing_to_look_at_is_not_applicable():
    assert {result.verdict for result in judge(shipped("test-line").survey, "5.3.7.1").values()} == {"not-applicable"}


@pytest.mark.parametrize(("metres", "verdict"), [(-0.6, "fail"), (-0.5, "warning"), (0.5, "pass"), (0.6, "fail")])
def test_spacing_within_a_group_on_both_sides_of_its_limits(metres, verdict):
    survey = edits.move("Q@41750", metres, first=1)(shipped("test-line"))
    assert judge(survey, "5.1.2")["Groups for trains"].verdict == verdict


def test_a_finding_names_clause_group_packet_field_and_values():
    (reason,) = reasons(judge(FAULTS["balise.link-to-last-balise"].edit(shipped("test-line")), "7.2.1.4"), "fail")
    assert reason.startswith("balise:7.2.1.4")
    assert "077-1-03-003-1 ETCS-5 normal: D_LINK to 077-1-03-005: expected 1005 m, found 1010 m" in reason


def edited(name, *changes):
    line = shipped(name)
    for change in changes:
        line = Network(change(line))
    return line.survey


def verdicts(survey, clause):
    return {result.verdict for result in judge(survey, clause).values()} - {"not-applicable"}


def turned(line, role, at_m):
    """The group's balises change places, and its packets keep their direction on the track."""
    group = min((each for each in line.groups.items["I"] if each.has(role)), key=lambda each: abs(each.at_m - at_m))

    def balise(each):
        return replace(each, at_m=group.low_m + group.high_m - each.at_m, way=-group.way)

    def telegram(given):
        decoded = decode_telegram(given.data)
        for packet in decoded.packets:
            for body in filter(None, (packet, packet.values.get("ctcs"))):
                body.values["Q_DIR"] = {0: 1, 1: 0, 2: 2}[body["Q_DIR"]]
        return replace(given, data=encode_telegram(decoded))

    return replace(
        line.survey,
        balises=tuple(balise(each) if each.group_id == group.id else each for each in line.survey.balises),
        telegrams=tuple(telegram(each) if each.balise[0] == group.id else each for each in line.survey.telegrams),
    )


@pytest.mark.parametrize(
    ("name", "role", "at_m", "clause"),
    [
        ("test-line", "Q", 41750, "7.3.5"),
        ("test-line", "DW", 44750, "7.3.5"),
        ("test-line", "DW", 44750, "5.3.14.2"),
        ("sampler-line", "DD", 21300, "5.3.17.3"),
    ],
)
def test_a_group_may_face_against_its_track(name, role, at_m, clause):
    assert verdicts(turned(shipped(name), role, at_m), clause) == {"pass"}


def test_two_blocks_on_one_carrier_stay_apart_in_reverse_whichever_way_the_group_faces():
    survey = edited("sampler-line", edits.put("FYG2-0@4295", "CTCS-1", entry=0, NID_FREQUENCY=5))
    assert verdicts(survey, "7.2.15.6") == verdicts(turned(Network(survey), "YG2-0", 4295), "7.2.15.6") == {"pass"}


@pytest.mark.parametrize(("metres", "verdict"), [(-50, "pass"), (6, "pass"), (50, "pass"), (51, "fail")])
def test_a_signal_may_stand_off_its_joint(metres, verdict):
    survey = edited("test-line", edits.row("signals", {"track": "I", "at_m": 44000}, at_m=44000 + metres))
    assert verdicts(survey, "7.2.15.4") == {verdict}


def test_a_group_is_measured_from_where_its_signal_stands():
    survey = edited("sampler-line", edits.row("signals", {"name": "Y-X1"}, at_m=28994))
    assert judge(survey, "5.3.2.1")["Groups in depots"].verdict == "fail"


@pytest.mark.parametrize(
    ("kind", "from_m", "kmh", "verdict"),
    [("main", 700, 120, "pass"), ("main", 700, 125, "fail"), ("main", 500, 120, "fail"), ("siding", 700, 120, "fail")],
)
def test_main_track_in_a_side_route_may_keep_its_own_speed(kind, from_m, kmh, verdict):
    steps = ((0, 16), (from_m, kmh // 5), (500, 127))
    speeds = [{"D_STATIC": at, "V_STATIC": raw, "Q_FRONT": 0, "categories": []} for at, raw in steps]
    survey = edited(
        "test-line",
        edits.row("sections", {"track": "3", "from_m": 16600}, kind=kind, carrier="none"),
        edits.row("speeds", {"track": "3", "from_m": 16600}, value=120),
        edits.put("JZ@16000", "ETCS-27", "route", speeds=speeds),
    )
    assert judge(survey, "7.2.3.2")["Speed values"].verdict == verdict


def test_blocks_are_merged_only_for_want_of_room():
    line = Network(FAULTS["balise.merged-with-room-to-spare"].edit(shipped("test-line")))
    results = judge(line.survey, "7.2.15.3")
    assert (results["Lengths and carriers"].verdict, results["Blocks that are merged"].verdict) == ("pass", "fail")
    group = next(each for each in line.groups.items["I"] if each.has("Q") and abs(each.at_m - 41750) < 10)
    telegram = next(each for each in group.fixed_telegrams if group.find([each], "CTCS-1", group.way))
    fillers = telegram.spare_bits // 24
    filling = [edits.add("Q@41750", Packet(132, {"Q_DIR": 1, "Q_ASPECT": 1}), index=telegram.balise[1])] * fillers
    for count, verdict in ((fillers - 1, "fail"), (fillers, "pass")):
        survey = edited("test-line", lambda _: line.survey, *filling[:count])
        assert verdicts(survey, "7.2.15.3") == {"pass", verdict}


def test_a_reverse_route_signals_data_must_reach_past_the_first_block_signal():
    as_route_signal = edits.row("signals", {"name": "N-S3"}, kind="departure-route")
    changes = (as_route_signal, edits.recast("FCZ@24630/3", roles=("FJL",)))
    assert verdicts(edited("sampler-line", *changes), "7.3.2") == {"pass"}
    short = edited("sampler-line", *changes, edits.cut("FJL@24630/3", "CTCS-1", 2, "route"))
    assert judge(short, "7.3.2")["Side routes onto the open line"].verdict == "fail"


def test_a_depot_in_ctcs3_may_have_a_switchable_group_on_its_main_track():
    switched = edits.switchable("CZ@17365", 2)
    assert "fail" in verdicts(edited("test-line", switched), "5.3.2.2")
    assert verdicts(edited("test-line", switched, edits.row("stations", {"name": "A"}, kind="depot")), "5.3.2.2") == {
        "pass"
    }


def test_random_damage_never_breaks_a_rule():
    chance, survey = random.Random(3484), shipped("sampler-line").survey

    def flipped(given):
        bit = 1 << chance.randrange(400, 832)
        return replace(given, data=(int.from_bytes(given.data) ^ bit).to_bytes(104))

    shifts = {balise.group_id: chance.choice((0, 0, 0, 700, -700, 90_000)) for balise in survey.balises}
    balises = tuple(replace(each, at_m=each.at_m + shifts[each.group_id]) for each in survey.balises)
    results = judge(replace(survey, telegrams=tuple(map(flipped, survey.telegrams)), balises=balises))
    assert not reasons(results, "error")
    assert reasons(results, "fail")


def test_telegrams_made_by_others_get_the_checks_that_need_no_table():
    if "CTCS_VECTORS" not in os.environ:
        pytest.skip("CTCS_VECTORS does not name the folder of outside vectors")
    vectors = json.loads(Path(os.environ["CTCS_VECTORS"], "balise-fields.json").read_text(encoding="utf-8"))["vectors"]
    results = judge(read_survey([], [each.get("shaped_1023_hex") or each["user_830_hex"] for each in vectors]))
    assert not reasons(results, "fail", "error")
    assert {results[f"Layout of {name}"].verdict for name in ("ETCS-5", "ETCS-21", "ETCS-27", "CTCS-1")} == {"pass"}
    assert "Q_LOCACC: expected 5, found 10" in results["Linking accuracy"].reason
