"""Line data that differs from the shipped lines: right data must not fail, and what cannot be judged must not pass."""

from dataclasses import replace

import pytest
from test_balise_rules import edited, judge, reasons, shipped

from ctcs_harness.balise_data import edits
from ctcs_harness.balise_data.network import Network
from ctcs_harness.balise_data.path import Path
from ctcs_harness.balise_data.survey import GivenTelegram, Route, Stretch
from ctcs_protocol.language import Packet

OWN_POST = {"Q_NEWCOUNTRY": 0, "D_POSOFF": 0, "Q_MPOSITION": 1, "M_POSITION": 120_750}
CTCS2 = {"M_LEVELTR": 1, "NID_STM": 3, "L_ACKLEVELTR": 0}
CTCS2_AT_ONCE = Packet(41, {"Q_DIR": 1, "Q_SCALE": 1, "D_LEVELTR": 0, "levels": [CTCS2]})
POWER_OFF = {"D_TRACKCOND": 6985, "L_TRACKCOND": 300, "M_TRACKCOND": 9}
NEUTRAL_SECTION = Packet(68, {"Q_DIR": 1, "Q_SCALE": 1, "Q_TRACKINIT": 0, "conditions": [POWER_OFF]})


def more(table, *rows):
    return lambda line: replace(line.survey, **{table: (*getattr(line.survey, table), *rows)})


def without(table, unwanted):
    return lambda line: replace(
        line.survey, **{table: tuple(r for r in getattr(line.survey, table) if not unwanted(r))}
    )


def post_for_the_other_direction(line):
    nid_bg = next(group for group in line.groups.items["I"] if abs(group.at_m - 20_750) < 10).id & 0x3FFF
    packet = Packet(79, {"Q_DIR": 0, "Q_SCALE": 1, "positions": [{**OWN_POST, "NID_BG": nid_bg}]})
    return edits.add("DW@20750", packet)(line)


def short_last_section(line):
    section = line.section_at("I", 41_750)
    parts = replace(section, to_m=41_900), replace(section, name="short", from_m=41_900)
    return replace(line.survey, sections=(*(each for each in line.survey.sections if each is not section), *parts))


RIGHT = {
    "a neutral section that only some groups announce": ("5.2.1.2", "test-line", edits.drop("Q@19750", "ETCS-68")),
    "a short last section before a block": ("5.2.1.1", "test-line", short_last_section),
    "a starting group that also announces a level": (
        "5.3.2.4",
        "test-line",
        edits.recast("CZ@17365", roles=("CZ", "YG3-2")),
        edits.add("CZ@17365", CTCS2_AT_ONCE),
    ),
    "a shared announcing group of three": ("5.3.10.1", "test-line", edits.grow("YG2-3@7750")),
    "a switchable balise that ends a call": ("5.3.12", "sampler-line", edits.switchable("RL-Q@37300/L", 2)),
    "an executing group that gives the last metres": (
        "7.2.4.3",
        "test-line",
        edits.put("ZX3-2@70000", "ETCS-41", D_LEVELTR=35),
    ),
    "a post for the direction away from a break": ("7.2.10.4", "test-line", post_for_the_other_direction),
    "a side route to a signal with a fixed group": ("7.2.16.3", "test-line", edits.switchable("CZ@17365/3")),
    "data that ends short of table B.2": ("7.3.1", "test-line", edits.cut("Q@13750", "CTCS-1", 11)),
}


@pytest.mark.parametrize("case", RIGHT)
def test_right_data_does_not_fail(case):
    clause, line, *changes = RIGHT[case]
    results = judge(edited(line, *changes), clause)
    assert not reasons(results, "fail", "warning", "error", "not-run")
    assert reasons(results, "pass")


WRONG = {
    "Level track": ("7.2.2.1", "warning", "test-line", edits.put("Q@1750", "ETCS-21", entry=0, Q_GDIR=1)),
    "Distance to RBC borders": ("5.3.10.4", "warning", "test-line", edits.row("borders", {"kind": "rbc"}, at_m=25_000)),
    "Route data": (
        "5.3.16.4",
        "fail",
        "test-line",
        edits.drop("CZ@17365/3", "ETCS-68", "route"),
        edits.add("CZ@17365/3", NEUTRAL_SECTION, index=0),
    ),
    "A group at each departure route signal that needs one": (
        "5.3.3.2",
        "fail",
        "sampler-line",
        edits.row("borders", {"kind": "2-3"}, at_m=20_000),
        edits.keep("JL@25365", 0),
    ),
    "Linking from reverse block groups": (
        "7.3.5",
        "fail",
        "test-line",
        edits.recast("FQ@34750", roles=("FQ",)),
        edits.drop("FQ@34750", "ETCS-5"),
    ),
    "Acknowledgement in announcements": (
        "7.2.4.3",
        "fail",
        "test-line",
        edits.put("YG3-2@64750", "ETCS-41", levels=[{**CTCS2, "L_ACKLEVELTR": 500}, {**CTCS2, "NID_STM": 1}]),
    ),
}


@pytest.mark.parametrize("scenario", WRONG)
def test_wrong_data_does_not_pass(scenario):
    clause, verdict, line, *changes = WRONG[scenario]
    assert judge(edited(line, *changes), clause)[scenario].verdict == verdict


UNJUDGED = {
    "the tables begin less than": ("5.3.6.3", "test-line", edits.row("signals", {"name": "A-X"}, at_m=100)),
    "has no end of a block after": ("5.2.1.1", "test-line", without("signals", lambda s: s.at_m == 80_000)),
    "has none in the routes table": ("5.3.1.3", "test-line", without("routes", lambda r: r.signal == "A-X")),
    "no track section lies before signal": ("5.3.2.1", "sampler-line", without("sections", lambda s: s.name == "R-3G")),
    "with a buffer stop behind it": ("5.3.19.3", "sampler-line", without("signals", lambda s: s.kind == "buffer-stop")),
    "has no point B or no point C": ("5.3.19.2", "sampler-line", edits.recast("END-B@62250/3", roles=("DW",))),
    "is damaged": ("5.1.5", "test-line", edits.header("Q@41750", M_VERSION=32)),
}


def without_broken_routes(line):
    routes = tuple(route for route in line.route.values() if line.section.keys() >= set(route.sections))
    names = {route.name for route in routes}
    telegrams = tuple(each for each in line.survey.telegrams if names.issuperset(each.routes))
    return replace(line.survey, routes=routes, telegrams=telegrams)


@pytest.mark.parametrize("cause", UNJUDGED)
def test_what_cannot_be_judged_does_not_pass(cause):
    clause, line, change = UNJUDGED[cause]
    assert cause in " ".join(reasons(judge(edited(line, change, without_broken_routes), clause), "not-run"))


def test_a_shunting_group_is_linked_if_its_headers_say_so():
    line = Network(edits.header("DC@28800/Y", Q_LINK=1)(shipped("sampler-line")))
    assert [group.linked for group in line.group.values() if group.has("DC")] == [True, False]
    assert not reasons(judge(line.survey, "5.1.2"), "fail")


def test_groups_on_either_side_of_points_keep_their_distance():
    line = shipped("test-line")
    findings = judge(edits.move("FJZ@18000", -500)(line), "5.1.4")["Outside depots"].steps[-1].checks
    assert any(finding.what.endswith(f"distance from {line.group_at['A-X3']}") for finding in findings)


def test_a_starting_group_gives_gradients_that_are_safe_for_each_route():
    line = shipped("test-line")
    crossing = Route("A-X3-over", "A-X3", (line.section_at("II", 17_700).name,), 80)
    survey = edited("test-line", more("routes", crossing), more("gradients", Stretch("II", 17_500, 17_900, -20)))
    findings = judge(survey, "7.2.2.2")["Gradient values"].steps[-1].checks
    starter = str(line.group_at["A-X3"])
    assert any(finding.what.startswith(starter) and finding.expected == "-20‰" for finding in findings)


def test_a_siding_may_have_the_speed_of_its_fastest_turnout():
    line = Network(edits.row("routes", {"name": "A-X-3"}, side_kmh=45)(shipped("test-line")))
    arrival = Path(line, "I", 16_000, 1, [line.route["A-X-3"]])
    assert arrival.speeds(0, 1400) == [(0, 600, 45), (600, 1400, 80)]


def test_a_short_telegram_is_not_one_of_table_1():
    survey = shipped("test-line").survey
    short = GivenTelegram(survey.telegrams[0].data[:6] + b"\x7f" + b"\xff" * 20, "short")
    assert (
        "user bits: expected 830, found 210" in reasons(judge(replace(survey, telegrams=(short,)), "7.1.1"), "fail")[0]
    )
