"""Writes every report of a run."""

from pathlib import Path

from ctcs_reports.allure_html import ALLURE_NAME
from ctcs_reports.allure_results import ALLURE_RESULTS_NAME, write_allure_results
from ctcs_reports.evidence_pages import write_evidence_pages
from ctcs_reports.files import cannot_write, write_whole
from ctcs_reports.junit import JUNIT_NAME, junit_xml
from ctcs_reports.line_findings import FINDINGS_NAME, findings_csv
from ctcs_reports.manifest import MANIFEST_NAME, SIGNATURE_NAME, SIGNER_NAME
from ctcs_reports.matrix import MATRIX_NAME, matrix_xlsx
from ctcs_reports.outcome import Outcome, judge
from ctcs_reports.page import PAGE_NAME, index_html
from ctcs_reports.record import RECORD_NAME, RunRecord
from ctcs_reports.results_json import RESULTS_NAME, results_json
from ctcs_reports.trace import EVIDENCE_NAME
from ctcs_reports.waivers import judge_waivers

ROBOT_NAMES = ("output.xml", "log.html", "report.html")
_DRAWN = (MANIFEST_NAME, SIGNATURE_NAME, SIGNER_NAME, RESULTS_NAME, JUNIT_NAME, PAGE_NAME, MATRIX_NAME, FINDINGS_NAME)
OUTPUT_NAMES = (RECORD_NAME, EVIDENCE_NAME, *_DRAWN, ALLURE_RESULTS_NAME, ALLURE_NAME, *ROBOT_NAMES)


def write_reports(
    record: RunRecord,
    out_dir: Path,
    language: str = "both",
    matrix: bool = False,
) -> Outcome:
    outcome = judge(record)
    judged = judge_waivers(record.header.waivers, outcome)
    remove_reports(out_dir)
    write_whole(out_dir / RESULTS_NAME, results_json(record, outcome, judged))
    write_whole(out_dir / JUNIT_NAME, junit_xml(record, outcome))
    files = write_evidence_pages(record, outcome, out_dir, language)
    write_whole(out_dir / PAGE_NAME, index_html(record, outcome, language, judged, files))
    if any(device.subject == "balise" for device in record.header.devices):
        write_whole(out_dir / FINDINGS_NAME, findings_csv(outcome))
    if matrix:
        write_whole(out_dir / MATRIX_NAME, matrix_xlsx(record, outcome, language, judged))
    write_allure_results(record, outcome, out_dir / ALLURE_RESULTS_NAME, judged)
    return outcome


def remove_reports(out_dir: Path) -> None:
    """If writing stops half way, or no renderer follows, no earlier report may stand in for this one."""
    for name in (*_DRAWN, f"{ALLURE_NAME}/index.html"):
        try:
            (out_dir / name).unlink(missing_ok=True)
        except OSError as error:
            raise cannot_write(out_dir / name, error) from error
