"""`ctcs review`: writes the checklist of the review clauses, and reads it back as a run of its own."""

import argparse
import secrets
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from ctcs_harness.campaign.publishing import Publisher
from ctcs_harness.campaign.review.cells import folded, read_lines
from ctcs_harness.campaign.review.checklist import load_checklist
from ctcs_harness.campaign.review.judging import gather, judge_reviews
from ctcs_harness.campaign.review.sheet import checklist_xlsx, device_rows
from ctcs_harness.catalogue import load_catalogue
from ctcs_harness.cli import shared_options
from ctcs_harness.cli.actions import Action
from ctcs_harness.cli.exit_codes import ExitCode
from ctcs_harness.cli.typed_words import quoted
from ctcs_harness.lab import Lab, Workshop, load_lab
from ctcs_harness.library.selection import Selection, did_you_mean
from ctcs_harness.plurals import counted
from ctcs_harness.runner.applicability import clause_exclusion
from ctcs_harness.runner.console import say
from ctcs_harness.runner.header import run_header, utc_now
from ctcs_protocol.errors import UserError
from ctcs_reports.entries import ReviewResult, RunEnd
from ctcs_reports.files import copy_file, write_whole
from ctcs_reports.record import RunRecord
from ctcs_reports.trace import EVIDENCE_NAME
from ctcs_reports.verdicts import Verdict


def _write_arguments(parser: argparse.ArgumentParser) -> None:
    _add_checklist(parser)
    shared_options.add_language(parser)


def _read_arguments(parser: argparse.ArgumentParser) -> None:
    _add_checklist(parser)
    shared_options.add_output(parser, "ctcs-review")


def _add_checklist(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", type=Path, metavar="FILE", help="the workbook, such as checklist.xlsx")
    parser.add_argument("selectors", nargs="*", metavar="SELECTOR", help="a clause or a prefix; default: everything")
    shared_options.add_lab(parser)


def _applicable(lab: Lab) -> set[str]:
    return {key for key in load_checklist() if not clause_exclusion(load_catalogue()[key], lab)}


def _write(arguments: argparse.Namespace) -> int:
    lab = load_lab(arguments.lab)
    chosen, applicable = _chosen(arguments.selectors), _applicable(lab)
    path: Path = arguments.file
    if path.suffix.lower() != ".xlsx":
        raise UserError(f"{path}: a workbook's name must end in .xlsx")
    if path.exists():
        raise UserError(f"{path}: exists, and may hold someone's work; choose another name")
    clauses = [load_catalogue()[key] for key in load_checklist() if key in chosen and key in applicable]
    if not clauses:
        raise UserError(f'none of the selected review clauses applies to the lab "{lab.name}"')
    write_whole(path, checklist_xlsx(clauses, lab, arguments.lang))
    excluded = len(chosen) - len(clauses)
    more = f"; {excluded} more do not apply to this lab" if excluded else ""
    say(f"Wrote {path} with {counted(len(clauses), 'clause')}{more}.")
    say(f"Fill it in, and then read it with: ctcs review read {quoted(path)} --lab {quoted(arguments.lab)}")
    return ExitCode.OK


def _chosen(selectors: Sequence[str]) -> set[str]:
    checklist = load_checklist()
    chosen = set() if selectors else set(checklist)
    for selector in selectors:
        under = load_catalogue().select(selector)
        if not any(clause.id in checklist for clause in under):
            raise UserError(f'"{selector[:200]}" matches no review clause{"" if under else did_you_mean(selector)}')
        chosen.update(clause.id for clause in under if clause.id in checklist)
    return chosen.union(*(item.rests_on for key in chosen for item in checklist[key]))


def _read(arguments: argparse.Namespace) -> int:
    lab = load_lab(arguments.lab)
    chosen, applicable = _chosen(arguments.selectors), _applicable(lab)
    publisher = Publisher(arguments)
    path: Path = arguments.file
    lines, devices = read_lines(path)
    _refuse_other_devices(path, devices, lab)
    entered = {key: each for key, each in gather(path, lines).items() if key in chosen}
    ours = (publisher.out_dir / EVIDENCE_NAME).resolve()
    if any(file.is_relative_to(ours) for each in entered.values() for file in each.files):
        raise UserError(f"{publisher.out_dir}: holds evidence that the checklist names; choose another --out")
    reviews = judge_reviews(entered, applicable)
    with Workshop(lab) as workshop:
        header, _ = run_header(arguments.selectors, Selection(frozenset(entered), (), ()), workshop)
    reviewers = ", ".join(dict.fromkeys(name for each in entered.values() for name in each.reviewers))
    header = replace(header, selectors=header.selectors or ("review",), operator=reviewers, waivers=publisher.waivers)
    publisher.make_room()
    folder = publisher.out_dir / EVIDENCE_NAME / f"review-{secrets.token_hex(6)}"
    names: dict[Path, str] = {}
    reviews = [_with_files(review, entered[review.clause].files, folder, names) for review in reviews]
    record = RunRecord(header, (), RunEnd(utc_now()), tuple(reviews))
    publisher.write_record(record)
    for review in reviews:
        if review.verdict is not Verdict.PASS:
            say(f"{review.verdict.upper()} {review.clause}\n    {review.reason}")
    return publisher.publish(record, matrix=True)


def _refuse_other_devices(path: Path, written_for: dict[str, str], lab: Lab) -> None:
    devices = device_rows(lab)
    if not written_for:
        raise UserError(f"{path}: lacks the About sheet, which says what devices it is for")
    if {key: folded(name) for key, name in written_for.items()} != {key: folded(n) for key, n in devices.items()}:
        was, now = (", ".join(f"{key} {name[:200]}" for key, name in each.items()) for each in (written_for, devices))
        raise UserError(f'{path}: is for {was}, but the lab "{lab.name}" has {now}; name its lab with --lab')


def _with_files(review: ReviewResult, files: Sequence[Path], folder: Path, names: dict[Path, str]) -> ReviewResult:
    """A report that serves many clauses is copied once. The number keeps apart files of one name."""
    for file in files:
        if file not in names:
            names[file] = f"{len(names) + 1}-{file.name}"
            copy_file(file, folder / names[file])
    return replace(review, evidence=folder.name, files=tuple(dict.fromkeys(names[file] for file in files)))


ACTIONS = {
    "write": Action("write an empty checklist of the clauses that a person must inspect", _write_arguments, _write),
    "read": Action("judge a filled checklist, and write it as a run that `ctcs report` takes", _read_arguments, _read),
}
