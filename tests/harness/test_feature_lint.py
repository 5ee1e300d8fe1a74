import pytest
from toy_project import clause_where, lamp, scenario, toy_project

from ctcs_harness.library import parsing
from ctcs_harness.library.selection import select

ON, LIGHTS = "When the cab lamp is switched on", "Then the lamp lights within 2 s"
RACK_ON = "When the rack lamp is switched on"
GOOD = scenario("good")
OUTLINE = scenario("rows", ON, "Then the lamp lights within <s> s").replace("Scenario", "Scenario Outline")
TYPE_B = clause_where(standard="rbc", rbc_type="B")


@pytest.fixture
def project(tmp_path, capsys):
    with toy_project(tmp_path, capsys) as project:
        yield project


def tagged(tags):
    return scenario("s", tags=tags)


MISTAKES = {
    "same name": (GOOD + GOOD, 7, "is also called"),
    "no name": (scenario(""), 3, "has no name"),
    "full-width colon": (f"  Scenario： lost\n{GOOD}", 2, "ignored as description"),
    "no colon": (f"  Scenario lost\n{GOOD}", 2, "ignored as description"),
    "misspelt heading": (f"  Rule: r\n  Scenaro: lost\n{GOOD}", 3, "ignored as description"),
    "step under a feature": (f"  when the cab lamp is switched on\n{GOOD}", 2, "ignored as description"),
    "lower-case step": (scenario("s", "given anything", ON, LIGHTS), 4, "ignored as description"),
    "misspelt step": (scenario("s", ON.replace("When", "Wehn"), ON, LIGHTS), 4, "ignored as description"),
    "step with no keyword": (scenario("s", ON.removeprefix("When "), ON, LIGHTS), 4, "ignored as description"),
    "step under examples": (f"{OUTLINE}Examples:\n{LIGHTS}\n|s|\n|2|\n", 7, "ignored as description"),
    "full-width tag": (f"  ＠{lamp.CLAUSE}\n{GOOD}", 2, "ignored as description"),
    "stray line": (scenario("s", ON, "then the lamp lights within 2 s"), 5, "is not Gherkin"),
    "no rows": (f"{OUTLINE}Examples:\n|s|\n", 6, "no rows"),
    "no examples": (OUTLINE, 3, "has no Examples"),
    "equal rows": (f"{OUTLINE}Examples:\n|s|\n|2|\nExamples:\n|s|\n|2|\n", 11, "same steps as the row on line 8"),
    "unused column": (f"{OUTLINE}Examples:\n|s|t|\n|2|3|\n", 7, '"t" is not used'),
    "repeated column": (f"{OUTLINE}Examples:\n|s|s|\n|2|3|\n", 7, "two columns"),
    "unknown placeholder": (f"{OUTLINE}Examples:\n|t|\n|2|\n", 5, "<s> is not a column"),
    "placeholder with no outline": (scenario("<s>"), 3, "no Examples to fill it"),
    "open row": (scenario("s", ON, "Then the lamp is listed as", "| lit | x"), 6, "last cell"),
    "no check": (scenario("s", ON), 3, "checks nothing"),
    "check in the background": (f"Background:\n{LIGHTS}\n{GOOD}", 3, "Background only prepares"),
    "leading and": (scenario("s", ON.replace("When", "And"), LIGHTS), 4, "no Given, When or Then"),
    "action after then": (scenario("s", ON, LIGHTS, ON.replace("When", "And")), 6, "needs When"),
    "undefined step": (scenario("s", ON, "Then The lamp lights within 2 s"), 5, "no step matches"),
    "full-width digit": (scenario("s", ON, "Then the lamp lights within ２ s"), 5, "write: the lamp lights within 2 s"),
    "unwanted table": (scenario("s", ON, LIGHTS, "| a |"), 5, "takes no table"),
    "missing table": (scenario("s", ON, "Then the lamp is listed as"), 5, "needs a table"),
    "doc string": (scenario("s", ON, LIGHTS, '"""', "a", '"""'), 5, "doc string"),
    "two benches": (scenario("s", ON, RACK_ON, LIGHTS), 5, "runs on one bench"),
    "no bench": (scenario("s", LIGHTS), 3, "which device"),
    "empty rule": (f"{GOOD}  Rule: r\n", 6, "Rule has no scenario"),
    "empty file": ("", 1, "has no scenario"),
    "no clause": (tagged("@slow"), 3, "needs a clause tag"),
    "unknown clause": (tagged("@onboard:6.3.2.99"), 2, "not in the clause catalogue"),
    "prefix": (tagged("@onboard:6.3"), 2, "not the exact id"),
    "misspelt standard": (tagged("@onbaord:6.3.2.3"), 2, f"the nearest is @{lamp.CLAUSE}"),
    "bare number": (tagged("@6.3.2.3"), 2, "not in the clause catalogue"),
    "full-width clause": (tagged("@Onboard：6.3.2.3"), 2, f"write @{lamp.CLAUSE}"),
    "review clause": (tagged("@" + clause_where(method="review")), 2, "method review"),
    "other device's clause": (tagged(f"@{TYPE_B}"), 3, "cannot decide"),
    "unknown need": (tagged("@needs:raddar"), 2, "did you mean radar?"),
    "misspelt needs": (tagged("@need:radar"), 2, "write @needs:"),
    "wrong rbc type": (scenario("s", RACK_ON, LIGHTS, tags=f"@{TYPE_B} @needs:rbc-a"), 3, "binds type B"),
    "long line": ("#" * (parsing.MAX_LINE_CHARS + 1), 2, "longer than the limit"),
}


@pytest.mark.parametrize(("body", "line", "cause"), MISTAKES.values(), ids=MISTAKES)
def test_a_mistake_is_named_with_its_line(project, body, line, cause):
    project.ship(body)
    assert project.ctcs("lint") == 2
    assert any(f"lamp.feature:{line}: " in said and cause in said for said in project.out.splitlines()), project.out


def test_a_step_that_two_definitions_match_is_refused(project):
    lamp.check("the lamp lights within 2 s")(lamp.switch_on_in_cab)
    project.ship(GOOD)
    assert project.ctcs("lint") == 2
    assert "more than one step" in project.out


def test_prose_and_an_authors_own_tags_are_left_alone(project):
    prose = "  When the switch closes the lamp lights,\n  and it stays lit. Note: this is a\n  rule of thumb.\n"
    project.ship(prose, tagged(f"@{lamp.CLAUSE} @slow @ticket:AB-12 @v1.2"))
    assert project.ctcs("lint") == 0, project.out


def test_odd_spaces_in_a_step_count_as_one_but_quoted_text_is_kept(project):
    project.ship(scenario("s", ON, 'Then the\u00a0toy\u3000step  "a  b"'))
    assert select([]).scenarios[0].steps[-1].text == 'the toy step "a  b"'


def test_too_many_scenarios_are_refused(project, monkeypatch):
    monkeypatch.setattr(parsing, "MAX_SCENARIOS_IN_FILE", 2)
    project.ship(f"{OUTLINE}Examples:\n|s|\n|2|\n|3|\n")
    assert project.ctcs("lint") == 0
    project.ship(f"{OUTLINE}Examples:\n|s|\n|2|\n|3|\n|4|\n")
    assert project.ctcs("lint") == 2


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "gbk", "utf-16"])
def test_a_chinese_file_reads_the_same_however_it_was_saved(project, encoding):
    text = "# language: zh-CN\n功能: 灯\n场景: 点亮\n当the cab lamp is switched on\n那么 the lamp lights within 2 s\n"
    (project.root / "灯.feature").write_bytes(text.replace("\n", "\r\n").encode(encoding))
    (only,) = select(["灯.feature"]).scenarios
    assert (only.id, [step.phase for step in only.steps]) == ("local/灯::点亮", ["when", "then"])


def test_tags_and_backgrounds_are_inherited_from_every_level(project):
    project.write(
        "library/a/b.feature",
        f"@needs:radar\nFeature: F\nBackground:\n{ON}\n@{lamp.CLAUSE}\nRule: R\n@needs:units\nScenario: s\n"
        f"Then the lamp lights within <s> s\nExamples:\n|s|\n|2|\n@{lamp.OTHER_CLAUSE}\nExamples:\n|s|\n|3|\n",
    )
    first, second = select([]).scenarios
    assert (first.id, first.rule, first.options, first.ports) == ("a/b::s [s=2]", "R", ("radar",), ("units",))
    assert (first.clauses, second.clauses) == ((lamp.CLAUSE,), (lamp.CLAUSE, lamp.OTHER_CLAUSE))
    assert [step.text for step in second.steps] == ["the cab lamp is switched on", "the lamp lights within 3 s"]


def test_ids_survive_moved_lines_and_rows(project):
    project.ship(f"{OUTLINE}Examples:\n|s|\n|2|\n|3|\n")
    before = {each.id: each.steps[-1].text for each in select([]).scenarios}
    project.ship(f"\n\n{OUTLINE}Examples:\n|s|\n|3|\nExamples:\n|s|\n|2|\n")
    assert {each.id: each.steps[-1].text for each in select([]).scenarios} == before


def test_users_files_of_one_name_get_different_ids_and_none_is_read_twice(project):
    for folder in "ab":
        project.write(f"mine/{folder}/x.feature", f"Feature: F\n{GOOD}")
    assert [each.id for each in select(["mine", "mine/a"]).scenarios] == ["local/a/x::good", "local/b/x::good"]


@pytest.mark.parametrize(("name", "space"), [("x.FEATURE", " "), ("x.feature", "\u00a0"), ("x.Feature", " \u3000")])
def test_ids_survive_the_case_of_the_extension_and_odd_spaces_in_examples(project, name, space):
    outline = scenario("rows", ON, "Then the lamp lights <how soon>").replace("Scenario", "Scenario Outline")
    project.write(f"mine/{name}", f"Feature: F\n{outline}Examples:\n|how{space}soon|\n|within{space}2 s|\n")
    (only,) = select(["mine"]).scenarios
    assert (only.id, only.name) == ("local/x::rows [how soon=within 2 s]", "rows [how soon=within 2 s]")


def test_a_cell_that_fills_quoted_text_keeps_its_spaces(project):
    outline = scenario("rows", ON, 'Then the toy step "<text>"').replace("Scenario", "Scenario Outline")
    project.ship(f"{outline}Examples:\n|text|\n|a b|\n|a\u3000b|\n")
    texts = {each.id: each.steps[-1].text for each in select([]).scenarios}
    assert list(texts.values()) == ['the toy step "a b"', 'the toy step "a\u3000b"']
