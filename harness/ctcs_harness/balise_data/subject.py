"""A lab's line data as the runner sees it: a bench for each rule, an entry in the record, and faults to seed."""

import functools
import hashlib
from dataclasses import fields
from pathlib import Path

from ctcs_adapters.simulators import DEAD
from ctcs_harness.balise_data.bench import BaliseBench
from ctcs_harness.balise_data.drawing import drawing_of
from ctcs_harness.balise_data.faults import FAULTS
from ctcs_harness.balise_data.from_line import survey_as_sent
from ctcs_harness.balise_data.inputs import read_line, read_survey
from ctcs_harness.balise_data.network import Network
from ctcs_harness.balise_data.source import SUBJECT, LineData
from ctcs_harness.balise_data.survey import Survey
from ctcs_harness.interpreter import loading
from ctcs_harness.lab.sources import find_file
from ctcs_harness.paths import LAB_CONFIG_DIR
from ctcs_reports.entries import DeviceEntry


def bench_for(data: LineData, fault: str | None) -> BaliseBench:
    return BaliseBench(_networks(data, fault if fault in FAULTS or fault == DEAD else None))


def entry_of(data: LineData, fault: str | None) -> DeviceEntry:
    """Reads the data afresh, so that a mistake in it stops the run before it starts."""
    _surveys.cache_clear()
    _networks.cache_clear()
    table, surveys = data.table, _surveys(data)
    networks = _networks(data, fault if fault in FAULTS or fault == DEAD else None)
    return DeviceEntry(
        subject=SUBJECT,
        name=table.name or ", ".join(survey.name for survey in surveys),
        version=table.version,
        is_reference=len(_shipped_lines(data)) == len(surveys),
        adapter="files",
        clock="none",
        declared={survey.name: _summary(survey) for survey in surveys},
        drawings=tuple(drawing_of(network) for network in networks if network.group),
    )


def _shipped_lines(data: LineData) -> list[str]:
    return [name for name in data.table.lines if name in {path.stem for path in LAB_CONFIG_DIR.glob("lines/*.toml")}]


@functools.lru_cache(maxsize=1)
def _surveys(data: LineData) -> list[Survey]:
    table = data.table
    with loading():
        surveys = [_as_sent(find_file("line", name, data.lines_folder)) for name in table.lines]
        if table.files or table.telegrams:
            paths = [data.files_folder / name.replace("\\", "/") for name in table.files]
            surveys.append(read_survey(paths, table.telegrams))
    return surveys


def _as_sent(path: Path) -> Survey:
    return survey_as_sent(read_line(path))


@functools.lru_cache(maxsize=2)
def _networks(data: LineData, fault_id: str | None) -> list[Network]:
    if fault_id == DEAD:
        return [Network(Survey("no data"))]
    if fault_id is None:
        with loading():
            return [Network(survey) for survey in _surveys(data)]
    fault = FAULTS[fault_id]
    return [Network(fault.edit(line)) if line.survey.name == fault.line else line for line in _networks(data, None)]


def _summary(survey: Survey) -> dict[str, object]:
    tables = {field.name: getattr(survey, field.name) for field in fields(survey)}
    rows = {name: "not supplied" if table is None else len(table) for name, table in tables.items() if _is_table(table)}
    telegrams = [(each.data, each.balise, each.state, each.routes) for each in survey.telegrams or ()]
    content = repr({**tables, "name": "", "telegrams": telegrams}).encode("utf-8", "replace")
    return {"rows": rows, "settings": vars(survey.settings), "sha256": hashlib.sha256(content).hexdigest()}


def _is_table(value: object) -> bool:
    return value is None or isinstance(value, tuple)
