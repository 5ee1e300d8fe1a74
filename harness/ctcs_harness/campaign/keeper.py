"""Decides whose evidence is kept, and writes it: the decoded trace and the capture."""

import hashlib
import os
from dataclasses import dataclass
from pathlib import Path

from ctcs_harness.campaign.tap import Tap
from ctcs_harness.library.model import Scenario
from ctcs_reports.entries import ScenarioResult
from ctcs_reports.files import cannot_write, sync_folder, write_durably
from ctcs_reports.json_text import json_bytes, plain
from ctcs_reports.trace import CAPTURE_NAME, TRACE_NAME
from ctcs_reports.verdicts import Verdict


@dataclass(frozen=True)
class EvidenceKeeper:
    folder: Path
    passes_of: frozenset[str]
    """The subjects whose passing scenarios are kept too."""

    def wants(self, scenario: Scenario, result: ScenarioResult) -> bool:
        return result.verdict is not Verdict.PASS or not self.passes_of.isdisjoint(scenario.devices)

    def keep(self, scenario: Scenario, result: ScenarioResult, tap: Tap) -> str:
        """Returns the name of the new folder, which no other attempt has, in this run or in one merged with it."""
        # The decoders are loaded only by a run that keeps something.
        from ctcs_adapters.captures.pcapng import write_capture
        from ctcs_harness.campaign.tracing import events_of, trace_of

        name = f"{hashlib.sha256(json_bytes(scenario.id)).hexdigest()[:12]}-{result.started_epoch_ms:x}"
        folder = self.folder / name
        write_durably(folder / TRACE_NAME, json_bytes(plain(trace_of(scenario, tap))))
        capture = folder / CAPTURE_NAME
        try:
            write_capture(capture, events_of(tap), result.started_epoch_ms, " ".join((scenario.id, *scenario.clauses)))
            with capture.open("ab") as file:
                os.fsync(file.fileno())
        except OSError as error:
            raise cannot_write(capture, error) from error
        sync_folder(folder)
        return name
