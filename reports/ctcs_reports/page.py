"""index.html: the clause matrix, as one file that needs nothing else."""

import base64
import hashlib
import json
from collections.abc import Iterator, Mapping

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup

from ctcs_protocol.plaintext import printable
from ctcs_reports.evidence import findings, seconds, step_name
from ctcs_reports.notices import notices, report_title
from ctcs_reports.outcome import Outcome
from ctcs_reports.record import RunRecord, plain
from ctcs_reports.verdicts import FINDINGS, Verdict

PAGE_NAME = "index.html"
MAX_FINDINGS_SHOWN = 20

_VERDICTS_ZH = {
    Verdict.PASS: "通过",
    Verdict.FAIL: "不通过",
    Verdict.WARNING: "警告",
    Verdict.INCONCLUSIVE: "无法判定",
    Verdict.ERROR: "测试出错",
    Verdict.NOT_APPLICABLE: "不适用",
    Verdict.NOT_RUN: "未执行",
}


def index_html(record: RunRecord, outcome: Outcome) -> bytes:
    loader = PackageLoader("ctcs_reports")
    environment = Environment(
        loader=loader, autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True
    )
    environment.globals.update(
        findings=findings,
        seconds=seconds,
        step_name=step_name,
        declarations=_declarations,
        Verdict=Verdict,
        VERDICTS_ZH=_VERDICTS_ZH,
        FINDINGS=FINDINGS,
        MAX_FINDINGS_SHOWN=MAX_FINDINGS_SHOWN,
    )
    style, script = (loader.get_source(environment, name)[0] for name in ("report.css", "report.js"))
    found = notices(record.header, outcome)
    placed = {scenario.id for clause in outcome.clauses for scenario in clause.scenarios}
    page = environment.get_template("report.html").render(
        header=record.header,
        end=record.end,
        outcome=outcome,
        notices=found,
        title=report_title(found),
        running_head=_css_string(f"{report_title(found)} · {record.header.lab} · {record.header.started_utc}"),
        unplaced=[scenario for scenario in outcome.selected if scenario.id not in placed],
        style=Markup(style),
        script=Markup(script),
        script_hash=base64.b64encode(hashlib.sha256(script.encode("utf-8")).digest()).decode("ascii"),
    )
    return printable(page).encode("utf-8")


def _css_string(text: str) -> Markup:
    """HTML's escapes mean nothing inside a style sheet, so every character gets CSS's own."""
    return Markup('"' + "".join(f"\\{ord(character):06x}" for character in printable(text)) + '"')


def _declarations(declared: Mapping[str, object], prefix: str = "") -> Iterator[tuple[str, str]]:
    for key, value in declared.items():
        if isinstance(value, Mapping):
            yield from _declarations(value, f"{prefix}{key}.")
        else:
            yield f"{prefix}{key}", json.dumps(plain(value), ensure_ascii=False)
