"""The shipped catalogue: its counts, titles, obligations and notes."""

import re
from collections import Counter
from pathlib import Path

import pytest

from ctcs_harness.catalogue import METHODS, load_catalogue

CATALOGUE = load_catalogue()
MANUAL = Path(__file__).parents[2] / "docs" / "readings.md"
COUNTS = {
    "onboard": (1101, 0, 78, 2),
    "rbc": (315, 0, 52, 2),
    "balise": (7, 148, 14, 25),
    "general": (18, 0, 5, 48),
    "ctcs2": (21, 1, 22, 1),
}


def test_there_are_1860_clauses():
    assert len({clause.id for clause in CATALOGUE.clauses}) == len(CATALOGUE.clauses) == 1860


@pytest.mark.parametrize("standard", COUNTS)
def test_counts_by_method(standard):
    counts = Counter(clause.method for clause in CATALOGUE.select(standard))
    assert tuple(counts[method] for method in METHODS) == COUNTS[standard]


@pytest.mark.parametrize("standard", COUNTS)
def test_clauses_are_in_the_order_of_their_numbers(standard):
    numbers = [clause.number for clause in CATALOGUE.select(standard)]
    assert numbers == sorted(
        numbers, key=lambda number: [part.rjust(3, "0") if part.isdigit() else part for part in number.split(".")]
    )


@pytest.mark.parametrize("language", ["title_en", "title_zh"])
def test_no_two_clauses_of_a_standard_share_a_title(language):
    titles = Counter((clause.standard, getattr(clause, language)) for clause in CATALOGUE.clauses)
    assert [title for title, count in titles.items() if count > 1] == []


def test_titles_are_short_and_in_their_own_language():
    for clause in CATALOGUE.clauses:
        assert 10 <= len(clause.title_en) <= 85, clause.id
        assert not re.search("[\u4e00-\u9fff]", clause.title_en), clause.id
        assert 2 <= len(re.findall("[\u4e00-\u9fff]", clause.title_zh)) <= 22, clause.id


@pytest.mark.parametrize(
    ("clause_id", "section"),
    [
        ("onboard:6.3.1.2.b", "onboard:6.3"),
        ("onboard:7.10.6.z", "onboard:7.10"),
        ("onboard:7.1.a", "onboard:7.1"),
        ("onboard:9.1", "onboard:9"),
        ("onboard:12.1.b", "onboard:12"),
        ("onboard:13", "onboard:13"),
        ("onboard:A.4.b", "onboard:A"),
        ("rbc:6.2.5", "rbc:6.2"),
        ("rbc:6.8", "rbc:6.8"),
        ("general:6.a", "general:6"),
    ],
)
def test_the_section_that_a_clause_is_grouped_under(clause_id, section):
    assert CATALOGUE[clause_id].section == CATALOGUE.section(section).id


def test_a_draft_says_so_in_its_title():
    assert "draft" in CATALOGUE.section("rbc").title_en
    assert "征求意见稿" in CATALOGUE.section("onboard").title_zh


@pytest.mark.parametrize(
    ("clause_id", "expected"),
    [
        ("onboard:7.2.3.1", ("shall", None, None)),
        ("onboard:5.2.5.3", ("should", None, None)),
        ("onboard:5.3.5.2", ("shall", None, "radar")),
        ("rbc:6.3.1.9", ("should", "A", None)),
        ("rbc:6.3.1.10", ("shall", "B", None)),
        ("rbc:6.3.2.4.e", ("should", "A", None)),
        ("rbc:7.2.3.1", ("shall", "A", None)),
        ("rbc:6.4.24", ("may", "B", "ma-on-new-lrbg")),
        ("balise:B.2", ("should", None, None)),
        ("balise:A.1", ("none", None, None)),
    ],
)
def test_obligation_and_applicability(clause_id, expected):
    clause = CATALOGUE[clause_id]
    assert (clause.obligation, clause.rbc_type, clause.option) == expected


def test_every_rbc_clause_says_that_its_number_was_restored():
    assert all(any("restored" in note.text for note in clause.notes) for clause in CATALOGUE.select("rbc"))


def test_the_manual_lists_each_option_with_its_clauses():
    rows = re.findall(r"^\| `([a-z0-9-]+)` \|.*\| (`\w+:.*) \|$", MANUAL.read_text(encoding="utf-8"), re.MULTILINE)
    listed = {
        clause.id: option
        for option, cell in rows
        for selector in re.findall("`(.+?)`", cell)
        for clause in CATALOGUE.select(selector)
    }
    assert listed == {clause.id: clause.option for clause in CATALOGUE.clauses if clause.option}
    assert CATALOGUE.options == tuple(sorted(option for option, _ in rows))
