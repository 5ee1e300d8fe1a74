"""Writes every report of a run."""

from pathlib import Path

from ctcs_reports.allure_html import ALLURE_NAME
from ctcs_reports.allure_results import ALLURE_RESULTS_NAME, write_allure_results
from ctcs_reports.files import cannot_write, write_whole
from ctcs_reports.junit import JUNIT_NAME, junit_xml
from ctcs_reports.outcome import Outcome, judge
from ctcs_reports.page import PAGE_NAME, index_html
from ctcs_reports.record import RECORD_NAME, RunRecord
from ctcs_reports.results_json import RESULTS_NAME, results_json

OUTPUT_NAMES = (RECORD_NAME, RESULTS_NAME, JUNIT_NAME, PAGE_NAME, ALLURE_RESULTS_NAME, ALLURE_NAME)


def write_reports(record: RunRecord, out_dir: Path) -> Outcome:
    outcome = judge(record)
    _remove_stale_reports(out_dir)
    write_whole(out_dir / RESULTS_NAME, results_json(record, outcome))
    write_whole(out_dir / JUNIT_NAME, junit_xml(record, outcome))
    write_whole(out_dir / PAGE_NAME, index_html(record, outcome))
    write_allure_results(record, outcome, out_dir / ALLURE_RESULTS_NAME)
    return outcome


def _remove_stale_reports(out_dir: Path) -> None:
    """If writing stops half way, or no renderer follows, no earlier report may stand in for this one."""
    for name in (RESULTS_NAME, JUNIT_NAME, PAGE_NAME, f"{ALLURE_NAME}/index.html"):
        try:
            (out_dir / name).unlink(missing_ok=True)
        except OSError as error:
            raise cannot_write(out_dir / name, error) from error
