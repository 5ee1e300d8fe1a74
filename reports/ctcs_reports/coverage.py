"""Clause to scenarios to reference code to seeded faults, as a page and as a workbook. Nothing here was run."""

from collections.abc import Sequence
from dataclasses import dataclass

from ctcs_protocol.device import Fault
from ctcs_reports.entries import ClauseEntry, SectionEntry
from ctcs_reports.templating import render_page
from ctcs_reports.wording import Wording
from ctcs_reports.workbook import Sheet, workbook_bytes


@dataclass(frozen=True)
class TracedClause:
    """`scenarios` has each one's name and source."""

    clause: ClauseEntry
    scenarios: tuple[tuple[str, str], ...]
    faults: tuple[Fault, ...]

    @property
    def state(self) -> str:
        if self.clause.method not in ("test", "data"):
            return self.clause.method
        return "covered" if self.scenarios else "uncovered"

    @property
    def code(self) -> dict[str, list[Fault]]:
        places: dict[str, list[Fault]] = {}
        for fault in self.faults:
            places.setdefault(fault.location, []).append(fault)
        return places


def coverage_html(clauses: Sequence[TracedClause], sections: Sequence[SectionEntry], language: str) -> bytes:
    headings = {section.id: section for section in sections}
    groups: dict[SectionEntry, list[TracedClause]] = {}
    for each in clauses:
        groups.setdefault(headings[each.clause.section], []).append(each)
    return render_page("coverage.html", language, clauses=clauses, groups=groups)


def coverage_xlsx(clauses: Sequence[TracedClause], language: str) -> bytes:
    words = Wording(language)
    clause, code = (words("Clause", "条款"), 22), (words("Reference code", "参考实现代码"), 60)
    columns = [
        clause,
        (words("Title", "标题"), 70),
        (words("Method", "验证方法"), 14),
        (words("Coverage", "覆盖情况"), 18),
        (words("Scenarios", "场景数"), 12),
        (words("Seeded faults", "注入故障数"), 14),
        code,
    ]
    rows = (
        (
            each.clause.id,
            words(each.clause.title_en, each.clause.title_zh),
            words.term(each.clause.method),
            words.term(each.state),
            len(each.scenarios),
            len(each.faults),
            "\n".join(each.code),
        )
        for each in clauses
    )
    colours = {words.term("covered"): "E1F3E7", words.term("uncovered"): "FFF3CF"}
    return workbook_bytes(
        (
            Sheet(words("Clauses", "条款"), columns, rows, colours),
            Sheet(
                words("Scenarios", "场景"),
                [clause, (words("Scenario", "场景"), 90), (words("Source", "来源"), 50)],
                ((each.clause.id, *scenario) for each in clauses for scenario in each.scenarios),
            ),
            Sheet(
                words("Faults", "注入故障"),
                [clause, code, (words("Fault", "故障"), 60), (words("What it does", "故障内容"), 70)],
                ((each.clause.id, f.location, f.id, f.description) for each in clauses for f in each.faults),
            ),
        )
    )
