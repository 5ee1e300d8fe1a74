"""Writes the reports of a made-up run of full size, to look at and to time: python full_size_report.py NEW_FOLDER"""

import random
import sys
import time
from dataclasses import replace
from pathlib import Path

from report_samples import planned, record, result

from ctcs_harness.catalogue import load_catalogue
from ctcs_harness.runner.header import clause_entry
from ctcs_reports import allure_html
from ctcs_reports.entries import SectionEntry
from ctcs_reports.record import RECORD_NAME, RecordWriter, read_record
from ctcs_reports.render import write_reports
from ctcs_reports.verdicts import Verdict

SCENARIOS = 5000
WEIGHTS = (92, 3, 1, 1, 1, 1, 1)


def made_up_run():
    chance, catalogue = random.Random(1), load_catalogue()
    clauses = [clause_entry(each, selected=each.standard != "ctcs2") for each in catalogue.clauses]
    tested = [each.id for each in clauses if each.selected and each.method in ("test", "data")]
    scenarios = [planned(f"made-up/{n}", tested[n % len(tested)]) for n in range(SCENARIOS)]
    results = [result(each.id, *chance.choices(list(Verdict), WEIGHTS)) for each in scenarios]
    results = [replace(each, steps=each.steps[:1] * 3 + each.steps) for each in results]
    run = record(results, scenarios, clauses, device="Made-up results: no device was tested")
    sections = tuple(SectionEntry(each.id, each.title_en, each.title_zh) for each in catalogue.sections)
    return replace(run, header=replace(run.header, sections=sections))


def save(run, path):
    with RecordWriter(path) as writer:
        for entry in (run.header, *run.results, run.end):
            writer.write(entry)


def timed(action, *arguments):
    start = time.perf_counter()
    value = action(*arguments)
    print(f"{action.__name__}: {time.perf_counter() - start:.1f} s")
    return value


if __name__ == "__main__":
    out = Path(sys.argv[1])
    timed(save, made_up_run(), out / RECORD_NAME)
    timed(write_reports, timed(read_record, out / RECORD_NAME), out)
    print(timed(allure_html.render, out) or allure_html.HOW_TO_RENDER)
