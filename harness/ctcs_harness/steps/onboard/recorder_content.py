"""Whether the juridical recorder's entries tell the truth, and can be fetched."""

from ctcs_harness.bench.onboard import OnboardBench
from ctcs_harness.bench.onboard.outputs import Sighting
from ctcs_harness.steps.onboard.expectations import Expectation, moment
from ctcs_harness.steps.onboard.observations import observation
from ctcs_harness.steps.registry import action
from ctcs_protocol.ports.dmi import DmiClock
from ctcs_protocol.ports.dmi_terms import Mode
from ctcs_protocol.ports.recorder import DownloadRequest, JuridicalRecord, RecordDownload, RecordKind


def _entry(sighting: Sighting) -> JuridicalRecord | None:
    return sighting.event if isinstance(sighting.event, JuridicalRecord) else None


@observation("the recorder logs the {kind} with mode {mode} and the train's speed", needs=("recorder",))
def logs_with_state(bench: OnboardBench, kind: RecordKind, mode: Mode) -> Expectation:
    """To 2% and 3 km/h."""

    def matches(sighting: Sighting) -> bool:
        entry, true_kmh = _entry(sighting), abs(sighting.velocity_mps) * 3.6
        if entry is None or (entry.kind, entry.mode) != (kind, mode):
            return False
        return abs(entry.speed_kmh - true_kmh) <= 3 + 0.02 * true_kmh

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
