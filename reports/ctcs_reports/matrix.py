"""matrix.xlsx: the clause matrix, with the facts of the run and its scenarios on sheets of their own."""

from collections.abc import Iterator, Sequence

from ctcs_reports.notices import notices
from ctcs_reports.outcome import Outcome
from ctcs_reports.record import RunRecord
from ctcs_reports.trace import EVIDENCE_NAME
from ctcs_reports.verdicts import Verdict
from ctcs_reports.waivers import WaiverOutcome
from ctcs_reports.wording import Wording
from ctcs_reports.workbook import Row, Sheet, workbook_bytes

MATRIX_NAME = "matrix.xlsx"

_COLOURS = {
    Verdict.PASS: "E1F3E7",
    Verdict.FAIL: "F6B8B8",
    Verdict.WARNING: "FFF3CF",
    Verdict.INCONCLUSIVE: "E3EEFB",
    Verdict.ERROR: "F0E6FA",
}
_CLAUSE_COLUMNS = (
    ("Clause", "条款", 22),
    ("Title", "标题", 60),
    ("Method", "验证方法", 14),
    ("Obligation", "要求程度", 12),
    ("Verdict", "结论", 22),
    ("Reason", "原因", 50),
    ("Scenarios", "场景数", 11),
    ("Passed", "通过数", 11),
    ("Reviewed", "审查记录", 26),
    ("Waiver", "豁免", 40),
    ("Notes", "注", 60),
)
_SCENARIO_COLUMNS = (
    ("Scenario", "场景", 80),
    ("Clauses", "条款", 24),
    ("Verdict", "结论", 22),
    ("Checks", "检查数", 10),
    ("Reason", "原因", 60),
    ("Attempts", "历次结论", 22),
    ("Evidence", "证据", 36),
    ("Waiver", "豁免", 40),
)


def matrix_xlsx(record: RunRecord, outcome: Outcome, language: str, waivers: Sequence[WaiverOutcome] = ()) -> bytes:
    words = Wording(language)
    colours = {words.term(verdict): colour for verdict, colour in _COLOURS.items()}

    def waived(target: str) -> str:
        return "\n".join(each.sentence for each in waivers if each.target == target)

    clauses = (
        (
            each.id,
            words(each.clause.title_en, each.clause.title_zh),
            words.term(each.clause.method),
            words.term(each.clause.obligation),
            words.term(each.verdict),
            words.reason(each.reason),
            len(each.scenarios),
            sum(scenario.verdict is Verdict.PASS for scenario in each.scenarios),
            "\n".join(f"{review.reviewer} {review.date}" for review in each.reviews),
            waived(each.id),
            "\n".join(each.clause.notes),
        )
        for each in outcome.clauses
    )
    scenarios = (
        (
            each.id,
            " ".join(each.planned.clauses),
            words.term(each.verdict),
            each.checks,
            words.reason(each.reason),
            " → ".join(words.term(attempt.verdict) for attempt in each.attempts),
            f"{EVIDENCE_NAME}/{each.result.evidence}" if each.result and each.result.evidence else "",
            waived(each.id),
        )
        for each in outcome.selected
    )
    facts = [(words("Item", "项目"), 34), (words("Value", "内容"), 110)]
    return workbook_bytes(
        (
            Sheet(words("Summary", "概要"), facts, _facts(record, outcome, words)),
            Sheet(words("Clauses", "条款"), [(words(*c[:2]), c[2]) for c in _CLAUSE_COLUMNS], clauses, colours),
            Sheet(words("Scenarios", "场景"), [(words(*c[:2]), c[2]) for c in _SCENARIO_COLUMNS], scenarios, colours),
        )
    )


def _facts(record: RunRecord, outcome: Outcome, words: Wording) -> Iterator[Row]:
    header, totals = record.header, outcome.totals
    yield from ((notice.label, words(notice.text_en, notice.text_zh)) for notice in notices(header, outcome))
    for device in header.devices:
        yield words("Device", "设备") + f" [{device.subject}]", f"{device.name} {device.version}"
    yield words("Lab", "测试环境"), header.lab
    yield words("Operator", "操作人员"), header.operator
    yield words("Suite", "套件版本"), f"ctcs-conformance {header.suite_version}"
    yield words("Started (UTC)", "开始时间"), header.started_utc
    yield words("Finished (UTC)", "结束时间"), record.end.finished_utc if record.end else ""
    yield words("Selection", "所选范围"), " ".join(header.selectors) or words("everything", "全部")
    yield words("Clauses catalogued", "已编目条款"), totals.catalogued
    yield words("Clauses applicable", "适用条款"), totals.applicable
    yield words("Clauses run", "已执行条款"), totals.run
    yield words("Clauses passed", "通过条款"), totals.passed
