"""How densely the recorder writes, how long it keeps an entry, and what it passes to the monitoring system."""

from collections import Counter
from collections.abc import Iterable

from ctcs_harness.bench.onboard import OnboardBench
from ctcs_harness.bench.onboard.outputs import Sighting
from ctcs_harness.steps.onboard.expectations import Expectation, moment
from ctcs_harness.steps.onboard.observations import observation
from ctcs_harness.steps.registry import check
from ctcs_protocol.errors import Inconclusive, UserError
from ctcs_protocol.ports.dmi import DmiClock
from ctcs_protocol.ports.recorder import JuridicalRecord, MonitoringReport, RecordDownload, RecordKind


def _entries(sightings: Iterable[Sighting]) -> list[JuridicalRecord]:
    return [one.event for one in sightings if isinstance(one.event, JuridicalRecord)]


@check("the recorder logs the {kind} at least every {interval_s} s over {duration_s} s", needs=("recorder",))
def logs_densely(bench: OnboardBench, kind: RecordKind, interval_s: float, duration_s: int) -> None:
    """Entries are stamped in whole seconds and may come in batches, so those of each stamped second are counted."""
    if not 0 < interval_s <= 1 or duration_s < 1:
        raise UserError("the interval must be above 0 and at most 1 s, and the duration at least 1 s")
    first = len(bench.outputs.log)
    bench.run_for(duration_s + 2 + bench.response_s)
    stamps = Counter(entry.time_s for entry in _entries(bench.outputs.log[first:]) if entry.kind is kind)
    # The first second is seen only in part.
    start_s = min(stamps, default=0) + 1
    fewest, needed = min(stamps[start_s + offset] for offset in range(duration_s)), int(1 / interval_s)
    bench.check(f"entries of the {kind} in each second", f"at least {needed}", f"as few as {fewest}", fewest >= needed)


@observation(
    "the download holds the {kind} that was last logged with a time before {time_s} s", needs=("download", "recorder")
)
def download_holds_old_entry(bench: OnboardBench, kind: RecordKind, time_s: int) -> Expectation:
    """The clock must have been set to that time since, so that the entry has aged."""
    entries = _entries(bench.outputs.log)
    old = [entry for entry in entries if entry.kind is kind and entry.time_s < time_s]
    clock = bench.outputs.latest(DmiClock)
    if not old or clock is None or (clock.time_s or 0) < time_s:
        raise Inconclusive(f"the recorder has no {kind} from before a clock that has reached {time_s} s")
    wanted = (kind, old[-1].time_s, old[-1].detail)

    def describe(sighting: Sighting) -> str | None:
        if not isinstance(sighting.event, RecordDownload):
            return None
        return "a download with it" if wanted in sighting.event.entries else "a download without it"

    expected = f"the {kind} stamped {old[-1].time_s} s"
    return moment(bench, "the download", expected, lambda one: describe(one) == "a download with it", describe)


@observation("the monitoring system receives an entry that the recorder logs", needs=("dms", "recorder"))
def monitoring_receives(bench: OnboardBench) -> Expectation:
    """Any entry since the stimulus, with its kind and its time."""

    def reports() -> set[tuple[RecordKind, int]]:
        events = (one.event for one in bench.outputs.since_stimulus())
        return {(event.kind, event.time_s) for event in events if isinstance(event, MonitoringReport)}

    def holds() -> bool:
        return bool(reports() & {(entry.kind, entry.time_s) for entry in _entries(bench.outputs.since_stimulus())})

    def observed() -> str:
        return "; ".join(f"the {kind} at {time_s} s" for kind, time_s in sorted(reports())) or "none"

    return Expectation("the reports to the monitoring system", "one that the recorder logs", holds, observed)
