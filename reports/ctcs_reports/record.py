"""The run record on disk: one JSON object a line, only ever appended to."""

import codecs
import dataclasses
import functools
import json
import os
import re
from collections.abc import Iterator
from pathlib import Path
from typing import Self

from pydantic import TypeAdapter, ValidationError

from ctcs_protocol.errors import BenchError, UserError
from ctcs_reports.entries import ReviewResult, RunEnd, RunHeader, RunResumed, ScenarioResult
from ctcs_reports.files import cannot_write, sync_folder
from ctcs_reports.json_text import compact_json
from ctcs_reports.locking import lock

RECORD_NAME = "record.jsonl"
FORMAT = 1
MAX_LINE_BYTES = 64 * 1024 * 1024

# A power cut costs less than this much work. A slow scenario is synced at once; quick ones share a sync.
SYNC_AFTER_MS = 1000
SYNC_AFTER_RESULTS = 100

Entry = RunHeader | ScenarioResult | ReviewResult | RunResumed | RunEnd
_KINDS: dict[str, type[Entry]] = {
    "header": RunHeader,
    "result": ScenarioResult,
    "review": ReviewResult,
    "resume": RunResumed,
    "end": RunEnd,
}
_KIND_OF = {entry_type: kind for kind, entry_type in _KINDS.items()}


@dataclasses.dataclass(frozen=True)
class RunRecord:
    """`end` is None for a run that was killed, or is still going."""

    header: RunHeader
    results: tuple[ScenarioResult, ...]
    end: RunEnd | None
    reviews: tuple[ReviewResult, ...] = ()
    resumptions: tuple[RunResumed, ...] = ()


class RecordWriter:
    """Starts a new record, or with `resume` adds to one. It never replaces one, and keeps other writers out."""

    def __init__(self, path: Path, resume: bool = False) -> None:
        self._path = path
        self._unsynced_ms = 0
        self._unsynced_results = 0
        self._broken: BenchError | None = None
        try:
            path.parent.mkdir(parents=True, exist_ok=True)
            self._file = path.open("r+b" if resume else "xb", buffering=0)
        except OSError as error:
            if isinstance(error, FileExistsError) and path.exists():
                raise UserError(f"{path}: holds an earlier run; move it, or choose another folder") from error
            raise cannot_write(path, error) from error
        if not lock(self._file):
            self._file.close()
            raise UserError(f"{path}: another run is still writing it")
        self._end_unchecked = resume
        sync_folder(path.parent)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def write(self, entry: Entry) -> None:
        # After half a line, one more would turn a torn end into damage in the middle.
        if self._broken:
            raise self._broken
        line = compact_json({"format": FORMAT, "kind": _KIND_OF[type(entry)], **vars(entry)}) + b"\n"
        if len(line) > MAX_LINE_BYTES:
            raise BenchError(f"{self._path}: an entry is longer than the limit of {MAX_LINE_BYTES >> 20} MiB")
        try:
            if self._end_unchecked:
                self._mend_end()
            rest = memoryview(line)
            while rest:
                rest = rest[self._file.write(rest) :]
            if isinstance(entry, ScenarioResult):
                self._unsynced_ms += entry.duration_ms
                self._unsynced_results += 1
                if self._unsynced_ms < SYNC_AFTER_MS and self._unsynced_results < SYNC_AFTER_RESULTS:
                    return
            self._sync()
        except OSError as error:
            self._broken = cannot_write(self._path, error)
            raise self._broken from error

    def close(self) -> None:
        if self._file.closed:
            return
        try:
            with self._file:
                if self._unsynced_results and not self._broken:
                    self._sync()
        except OSError as error:
            self._broken = cannot_write(self._path, error)
            raise self._broken from error

    def _mend_end(self) -> None:
        """Drops a torn last line, exactly where `read_record` ignores one."""
        size = self._file.seek(0, os.SEEK_END)
        self._file.seek(max(0, size - MAX_LINE_BYTES))
        tail = self._file.readall().rpartition(b"\n")[2]
        try:
            json.loads(tail.decode("utf-8-sig"))
        except (ValueError, RecursionError):
            self._file.truncate(self._file.seek(size - len(tail)))
        else:
            self._file.write(b"\n")
        self._end_unchecked = False

    def _sync(self) -> None:
        os.fsync(self._file.fileno())
        self._unsynced_ms = self._unsynced_results = 0


def read_record(path: Path) -> RunRecord:
    header: RunHeader | None = None
    planned: set[str] = set()
    results: list[ScenarioResult] = []
    reviews: list[ReviewResult] = []
    resumptions: list[RunResumed] = []
    end: RunEnd | None = None
    for place, entry in _entries(path):
        if isinstance(entry, RunHeader):
            if header:
                raise UserError(f"{place}: is a second header; a record holds one run")
            header, planned = entry, {scenario.id for scenario in entry.scenarios}
            if len(planned) < len(entry.scenarios):
                raise UserError(f"{place}: two scenarios have the same id")
        elif header is None:
            raise UserError(f"{place}: a run record starts with its header")
        elif isinstance(entry, RunEnd):
            end = entry
        elif isinstance(entry, RunResumed):
            resumptions.append(entry)
            end = None
        elif not is_evidence_name(entry.evidence) or not 0 <= entry.run < max(1, len(header.runs)):
            raise UserError(f"{place}: names an evidence folder or a run that cannot be this record's")
        elif isinstance(entry, ReviewResult):
            reviews.append(entry)
        elif entry.id in planned:
            # A result after an end mark means that the run went on, and must end again.
            results.append(entry)
            end = None
        else:
            raise UserError(f"{place}: the header does not list the scenario {entry.id[:200]!r}")
    if header is None:
        raise UserError(f"{path}: line 1: there is no complete header, so this is not a usable run record")
    return RunRecord(header, tuple(results), end, tuple(reviews), tuple(resumptions))


def is_evidence_name(name: str) -> bool:
    """A record may come from anyone, and must not lead a report out of its folder."""
    return bool(re.fullmatch(r"[0-9a-z-]{0,64}", name))


def _entries(path: Path) -> Iterator[tuple[str, Entry]]:
    try:
        with path.open("rb") as file:
            for number, raw in enumerate(iter(lambda: file.readline(MAX_LINE_BYTES + 1), b""), start=1):
                place = f"{path}: line {number}"
                if len(raw) > MAX_LINE_BYTES:
                    raise UserError(f"{place}: is longer than the limit of {MAX_LINE_BYTES >> 20} MiB")
                line = raw.removeprefix(codecs.BOM_UTF8).strip()
                if not line:
                    continue
                try:
                    fields = json.loads(line.decode("utf-8"))
                except (ValueError, RecursionError) as error:
                    if not raw.endswith(b"\n"):
                        return
                    cause = "is not UTF-8 text" if isinstance(error, UnicodeError) else "is not valid JSON"
                    raise UserError(f"{place}: {cause}; the record is damaged, or was saved by an editor") from error
                yield place, _parse(place, fields, line)
    except OSError as error:
        raise UserError(f"{path}: cannot be read: {error.strerror}") from error


def _parse(place: str, fields: object, line: bytes) -> Entry:
    if not isinstance(fields, dict) or type(fields.get("format")) is not int or fields["format"] < 1:
        raise UserError(f"{place}: has no format number, so it is not an entry of a run record")
    if fields["format"] > FORMAT:
        raise UserError(f"{place}: has format {fields['format']}, newer than {FORMAT}; upgrade ctcs-conformance")
    kind = str(fields.get("kind"))
    if kind not in _KINDS:
        raise UserError(f"{place}: kind is {kind[:40]!r}, not one of {', '.join(_KINDS)}")
    try:
        return _reader(kind).validate_json(line, strict=True)
    except ValidationError as error:
        first = error.errors()[0]
        raise UserError(f"{place}: {'.'.join(map(str, first['loc'])) or kind}: {first['msg']}") from error


@functools.cache
def _reader(kind: str) -> TypeAdapter[Entry]:
    return TypeAdapter(_KINDS[kind])
