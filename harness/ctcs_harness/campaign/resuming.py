"""Says whether a run may be taken up again: only if what is tested, and on what, is still the same."""

from collections.abc import Iterator
from pathlib import Path

from ctcs_protocol.errors import UserError
from ctcs_reports.entries import RunHeader
from ctcs_reports.merge import declaration_changes
from ctcs_reports.record import RunRecord
from ctcs_reports.verdicts import Verdict


def refuse_if_changed(folder: Path, before: RunHeader, now: RunHeader) -> None:
    if changes := list(_changes(before, now)):
        listed = "".join(f"\n  {change}" for change in changes)
        raise UserError(
            f"{folder}: cannot be resumed, because since the run began:{listed}\n"
            "Undo that and name the same --lab, or start a new run without --resume."
        )


def finished_ids(record: RunRecord) -> set[str]:
    return {result.id for result in record.results if result.verdict is not Verdict.NOT_RUN}


def _changes(before: RunHeader, now: RunHeader) -> Iterator[str]:
    for what, old, new in (
        ("suite's version", before.suite_version, now.suite_version),
        ("seeded fault", before.fault or "none", now.fault or "none"),
        ("lab", before.lab, now.lab),
        ("list of devices", *(", ".join(device.subject for device in each.devices) for each in (before, now))),
    ):
        if old != new:
            yield f'the {what} changed from "{old}" to "{new}"'
    devices = {device.subject: device for device in now.devices}
    for was in before.devices:
        device = devices.get(was.subject, was)
        old, new = (f"{d.name} {d.version} ({d.adapter}, {d.clock} clock)" for d in (was, device))
        if old != new or was.is_reference != device.is_reference:
            yield f'the identity of [{was.subject}] changed from "{old}" to "{new}"'
        if keys := declaration_changes(was, device):
            yield f"the declarations changed: {keys}"
    earlier, later = ({s.id: (s.digest, s.selected) for s in each.scenarios} for each in (before, now))
    if changed := [key for key in earlier | later if earlier.get(key) != later.get(key)]:
        yield f"the features or the selection changed, in {len(changed)} scenarios, such as {changed[0]}"
