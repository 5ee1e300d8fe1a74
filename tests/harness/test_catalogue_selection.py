import pytest

from ctcs_harness.catalogue import load_catalogue

CATALOGUE = load_catalogue()


def selected(selector):
    return [clause.id for clause in CATALOGUE.select(selector)]


def test_a_prefix_matches_whole_components():
    assert selected("onboard:6.3.1.1") == ["onboard:6.3.1.1"]
    assert selected("onboard:6.1") == [f"onboard:6.1.{count}" for count in range(1, 10)]
    assert selected("onboard:6.3.1.10") == ["onboard:6.3.1.10.a", "onboard:6.3.1.10.b"]


@pytest.mark.parametrize("typed", ["rbc", "rbc:", "RBC：", " @rbc "])
def test_a_bare_standard_takes_all_its_clauses(typed):
    assert len(selected(typed)) == 369


@pytest.mark.parametrize(
    "typed",
    [
        "ONBOARD:A.4.B",
        "onboard:a.4.b",
        "onboard：A．4．b",
        "ｏｎｂｏａｒｄ：Ａ。４。ｂ。",
        "\u3000@onboard:A.4.b.\r\n",
        "\ufeffonboard : A.4.b\u200b",
        "onboard:A.4 b)",
        "onboard:A.4（b）",
        "onboard:A.4b",
    ],
)
def test_an_id_as_people_type_it(typed):
    assert selected(typed) == ["onboard:A.4.b"]


@pytest.mark.parametrize(
    "typed",
    ["", " ", ":", "@", ".", "on", "6.3", "onboard:99", "onboard:6..3", "onboard:.", "rbc:6.2 1", "rbc:" + "6." * 9999],
)
def test_anything_else_selects_nothing(typed):
    assert selected(typed) == []


def test_look_up_takes_exact_clause_ids():
    assert "rbc:6.2.1" in CATALOGUE
    assert "rbc:6.2" not in CATALOGUE
    assert (CATALOGUE["rbc:6.2.1"].standard, CATALOGUE["rbc:6.2.1"].number) == ("rbc", "6.2.1")
    with pytest.raises(KeyError):
        CATALOGUE["rbc:6.2"]


@pytest.mark.parametrize(
    ("typed", "expected"),
    [
        ("onbaord:6.3.1", ("onboard:6.3.1",)),
        ("onbord", ("onboard",)),
        ("rbc 6.2", ("rbc:6.2",)),
        ("rbc.6.2", ("rbc:6.2",)),
        ("6.2.1", ("onboard:6.2.1", "rbc:6.2.1")),
        ("b.17", ("balise:B.17",)),
        ("rbc:6.2.10", ("rbc:6.2.9", "rbc:6.2")),
        ("rbc:6.2.1.a", ("rbc:6.2.1",)),
        ("zzz", ()),
        ("", ()),
        ("x" * 100_000, ()),
    ],
    ids=lambda value: str(value)[:20],
)
def test_near_misses(typed, expected):
    assert CATALOGUE.suggest(typed) == expected
