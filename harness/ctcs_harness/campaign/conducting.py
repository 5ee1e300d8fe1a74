"""One run from its selection to its sealed reports, whichever runner plays the scenarios."""

import argparse
from dataclasses import replace

from ctcs_harness.campaign.keeper import EvidenceKeeper
from ctcs_harness.campaign.publishing import Publisher
from ctcs_harness.campaign.resuming import finished_ids, refuse_if_changed
from ctcs_harness.campaign.stored import open_run
from ctcs_harness.lab import Lab, Workshop
from ctcs_harness.library.selection import Selection
from ctcs_harness.runner.console import Progress, say
from ctcs_harness.runner.header import run_header, utc_now
from ctcs_harness.runner.job import Job, Runner
from ctcs_protocol.errors import BenchError, UserError
from ctcs_reports.entries import RunEnd, RunHeader, RunResumed, ScenarioResult
from ctcs_reports.record import RECORD_NAME, RecordWriter, RunRecord, read_record
from ctcs_reports.render import remove_reports
from ctcs_reports.trace import EVIDENCE_NAME


class Conductor:
    def __init__(self, arguments: argparse.Namespace, resume: bool = False) -> None:
        self._arguments = arguments
        self._publisher = Publisher(arguments)
        self._path = self._publisher.out_dir / RECORD_NAME
        self._earlier: RunRecord | None = open_run(self._publisher.out_dir).record if resume else None
        if self._earlier and (self._earlier.header.runs or self._earlier.reviews):
            raise UserError(f"{self._publisher.out_dir}: holds a report or a review, not a run to resume")
        if self._earlier and arguments.waivers and self._publisher.waivers != self._earlier.header.waivers:
            raise UserError("a resumed run keeps the waivers that it began with; give new ones to `ctcs report`")
        self.selectors: list[str] = arguments.selectors or list(self._earlier.header.selectors if self._earlier else ())
        self.finished = finished_ids(self._earlier) if self._earlier else set()

    def conduct(self, lab: Lab, selection: Selection, runner: Runner) -> int:
        arguments, out_dir = self._arguments, self._publisher.out_dir
        with Workshop(lab, arguments.fault) as workshop:
            header, obstacle = run_header(self.selectors, selection, workshop)
        header = replace(header, operator=arguments.operator, waivers=self._publisher.waivers)
        left = tuple(scenario for scenario in selection.scenarios if scenario.id not in self.finished)
        if self._earlier:
            if obstacle:
                raise BenchError(f"{out_dir}: cannot be resumed now: {obstacle}")
            refuse_if_changed(out_dir, self._earlier.header, header)
        else:
            self._publisher.make_room()
        with RecordWriter(self._path, resume=bool(self._earlier)) as writer:
            if self._earlier:
                say(f"Resuming: {len(self.finished)} scenarios are finished, and {len(left)} are left.")
                remove_reports(out_dir)
            writer.write(RunResumed(utc_now(), arguments.operator) if self._earlier else header)
            job = Job(lab, arguments.fault, left, self._keeper(header))
            stopped_because = obstacle or _play(job, runner, writer)
            writer.write(RunEnd(utc_now(), stopped_because))
        return self._publisher.publish(read_record(self._path))

    def _keeper(self, header: RunHeader) -> EvidenceKeeper | None:
        policy = self._arguments.evidence
        if policy == "none":
            return None
        subjects = (device.subject for device in header.devices if policy == "all" or not device.is_reference)
        return EvidenceKeeper((self._publisher.out_dir / EVIDENCE_NAME).absolute(), frozenset(subjects))


def _play(job: Job, runner: Runner, writer: RecordWriter) -> str:
    """Returns why the run stopped short, if it did."""
    progress = Progress(len(job.scenarios))

    def take(result: ScenarioResult) -> None:
        writer.write(result)
        progress.show(result)

    try:
        return runner(job, take)
    except KeyboardInterrupt:
        return "interrupted"
    finally:
        progress.close()
