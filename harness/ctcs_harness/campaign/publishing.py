"""The end of every command that writes a folder of reports: draw them, say the result, and seal the folder."""

import argparse
import sys
from pathlib import Path

from ctcs_harness.campaign.waiver_file import read_waivers
from ctcs_harness.runner.console import say, summary
from ctcs_harness.runner.out_folder import set_earlier_run_aside
from ctcs_protocol.errors import BenchError, UserError
from ctcs_protocol.plaintext import printable
from ctcs_reports import allure_html
from ctcs_reports.files import write_whole
from ctcs_reports.manifest import SIGNATURE_NAME, SIGNER_NAME, write_manifest
from ctcs_reports.page import PAGE_NAME
from ctcs_reports.record import RECORD_NAME, RecordWriter, RunRecord
from ctcs_reports.render import OUTPUT_NAMES, write_reports
from ctcs_reports.waivers import judge_waivers


class Publisher:
    """It reads the key and the waivers at once, so that a mistake in them shows before a run of days, not after."""

    def __init__(self, arguments: argparse.Namespace) -> None:
        self.out_dir: Path = arguments.out
        self.waivers = read_waivers(arguments.waivers) if arguments.waivers else ()
        self._language: str = arguments.lang
        self._render = not arguments.no_render
        self._key = None
        if arguments.sign:
            # cryptography is slow to load, and most runs are not signed.
            from ctcs_reports.signing import read_private_key

            self._key = read_private_key(arguments.sign)

    def make_room(self) -> None:
        if earlier := set_earlier_run_aside(self.out_dir):
            say(f"The earlier run is now in {earlier}")

    def write_record(self, record: RunRecord) -> None:
        with RecordWriter(self.out_dir / RECORD_NAME) as writer:
            for entry in (record.header, *record.resumptions, *record.results, *record.reviews, record.end):
                if entry:
                    writer.write(entry)

    def publish(self, record: RunRecord, matrix: bool = False) -> int:
        """Returns the exit code."""
        outcome = write_reports(record, self.out_dir, self._language, matrix)
        for line in summary(record.header, outcome):
            say(line)
        for waiver in judge_waivers(record.header.waivers, outcome):
            say(waiver.sentence)
        say(f"Report: {self.out_dir / PAGE_NAME}")
        if self._render:
            self._render_allure()
        self._seal()
        return outcome.exit_code

    def _render_allure(self) -> None:
        """The verdicts are written by now, so a renderer that breaks does not change the exit code."""
        try:
            page = allure_html.render(self.out_dir)
        except (BenchError, UserError) as error:
            print(printable(f"ctcs: Allure's page was not made: {error}"), file=sys.stderr)
        else:
            say(f"Allure: {page}" if page else allure_html.HOW_TO_RENDER)

    def _seal(self) -> None:
        if self._key is None:
            write_manifest(self.out_dir, OUTPUT_NAMES)
            return
        from ctcs_reports.signing import fingerprint, public_pem

        write_whole(self.out_dir / SIGNER_NAME, public_pem(self._key.public_key()))
        write_whole(self.out_dir / SIGNATURE_NAME, self._key.sign(write_manifest(self.out_dir, OUTPUT_NAMES)))
        say(f"Signed with the key {fingerprint(self._key.public_key())}")
