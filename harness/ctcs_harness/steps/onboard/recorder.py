"""The juridical recorder: what it logs, how densely, and what a download or the DMS gets of it."""

from collections import Counter
from collections.abc import Iterable
from typing import Literal

from ctcs_harness.bench.onboard import OnboardBench
from ctcs_harness.bench.onboard.outputs import Sighting
from ctcs_harness.steps.onboard.expectations import Expectation, moment
from ctcs_harness.steps.onboard.observations import observation
from ctcs_harness.steps.onboard.tolerances import ODOMETRY_ERROR
from ctcs_harness.steps.registry import action, check
from ctcs_protocol.errors import Inconclusive, UserError
from ctcs_protocol.ports.dmi import DmiClock
from ctcs_protocol.ports.dmi_terms import Mode
from ctcs_protocol.ports.recorder import DownloadRequest, JuridicalRecord, MonitoringReport, RecordDownload, RecordKind


def _entry(sighting: Sighting) -> JuridicalRecord | None:
    return sighting.event if isinstance(sighting.event, JuridicalRecord) else None


def _expect_kind(
    bench: OnboardBench, what: str, event_type: type[JuridicalRecord | MonitoringReport], kind: RecordKind, wanted: bool
) -> Expectation:
    return moment(
        bench,
        what,
        f"the {kind}",
        lambda sighting: isinstance(sighting.event, event_type) and sighting.event.kind is kind,
        lambda sighting: f"the {sighting.event.kind}" if isinstance(sighting.event, event_type) else None,
        wanted,
    )


@observation("the recorder {verb} the {kind}", needs=("recorder",))
def logs(bench: OnboardBench, verb: Literal["logs", "does not log"], kind: RecordKind) -> Expectation:
    return _expect_kind(bench, "the recorder's entries", JuridicalRecord, kind, verb == "logs")


@observation("the recorder logs the {kind} with mode {mode} and the train's speed", needs=("recorder",))
def logs_with_state(bench: OnboardBench, kind: RecordKind, mode: Mode) -> Expectation:
    """To 2% and 3 km/h."""

    def matches(sighting: Sighting) -> bool:
        entry, true_kmh = _entry(sighting), abs(sighting.velocity_mps) * 3.6
        if entry is None or (entry.kind, entry.mode) != (kind, mode):
            return False
        return abs(entry.speed_kmh - true_kmh) <= 3 + ODOMETRY_ERROR * true_kmh

    def describe(sighting: Sighting) -> str | None:
        entry = _entry(sighting)
        return f"the {entry.kind} in {entry.mode} at {entry.speed_kmh} km/h" if entry else None

    return moment(bench, "the recorder's entries", f"the {kind} in {mode} at the train's speed", matches, describe)


@observation("the recorder logs the {kind} with the time on the DMI's clock", needs=("recorder", "dmi"))
def logs_with_clock(bench: OnboardBench, kind: RecordKind) -> Expectation:
    """Each is in whole seconds, and either may be a response time late."""

    def shown_s(sighting: Sighting) -> float | None:
        clock = bench.outputs.latest(DmiClock)
        return (
            None if clock is None or clock.time_s is None else clock.time_s - (bench.now_ms - sighting.time_ms) / 1000
        )

    def matches(sighting: Sighting) -> bool:
        entry, clock_s = _entry(sighting), shown_s(sighting)
        if entry is None or clock_s is None:
            return False
        return entry.kind is kind and abs(entry.time_s - clock_s) <= 1 + bench.response_s

    def describe(sighting: Sighting) -> str | None:
        entry = _entry(sighting)
        return f"the {entry.kind} at {entry.time_s} s while the DMI shows {shown_s(sighting)} s" if entry else None

    return moment(bench, "the recorder's entries", f"the {kind} at the time shown", matches, describe)


@action("a remote download of the records is requested", needs=("download",))
def download_is_requested(bench: OnboardBench) -> None:
    bench.send(DownloadRequest())


@observation("the download holds the last {count} entries that were logged", needs=("download", "recorder"))
def download_holds(bench: OnboardBench, count: int) -> Expectation:
    """Those before the request."""
    earlier = (_entry(one) for one in bench.outputs.log if one.time_ms <= bench.stimulus_ms)
    logged = [(entry.kind, entry.time_s, entry.detail) for entry in earlier if entry][-count:]
    if len(logged) != count:
        raise Inconclusive(f"the recorder logged {len(logged)} entries before the request, not {count}")

    def found(sighting: Sighting) -> int | None:
        event = sighting.event
        return sum(entry in event.entries for entry in logged) if isinstance(event, RecordDownload) else None

    return moment(
        bench,
        "the download",
        f"all of the last {count} entries",
        lambda sighting: found(sighting) == count,
        lambda sighting: None if found(sighting) is None else f"{found(sighting)} of them",
    )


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


@observation("the DMS {verb} the {kind}", needs=("dms",))
def receives(bench: OnboardBench, verb: Literal["receives", "does not receive"], kind: RecordKind) -> Expectation:
    """The DMS is the dynamic monitoring system."""
    return _expect_kind(bench, "the reports to the DMS", MonitoringReport, kind, verb == "receives")


@observation("the DMS receives an entry that the recorder logs", needs=("dms", "recorder"))
def monitoring_receives(bench: OnboardBench) -> Expectation:
    """Any entry since the stimulus, with its kind and its time."""

    def reports() -> set[tuple[RecordKind, int]]:
        events = (one.event for one in bench.outputs.since_stimulus())
        return {(event.kind, event.time_s) for event in events if isinstance(event, MonitoringReport)}

    def holds() -> bool:
        return bool(reports() & {(entry.kind, entry.time_s) for entry in _entries(bench.outputs.since_stimulus())})

    def observed() -> str:
        return "; ".join(f"the {kind} at {time_s} s" for kind, time_s in sorted(reports())) or "none"

    return Expectation("the reports to the DMS", "one that the recorder logs", holds, observed)
