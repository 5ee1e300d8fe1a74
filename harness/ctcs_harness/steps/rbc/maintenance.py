"""The maintenance unit's display and log. Each check looks anew, once the RBC has had its response time."""

from typing import Literal, TypeVar

from ctcs_harness.bench.rbc import RbcBench
from ctcs_harness.steps.rbc.alarms import Alarm, Source, source_name
from ctcs_harness.steps.rbc.arguments import Mode, Moment, Name, Place
from ctcs_harness.steps.rbc.levels import Level
from ctcs_harness.steps.registry import check
from ctcs_protocol.ports.base import PortEvent
from ctcs_protocol.ports.rbc import LogAnswer, LogQuery, LogRecord, MaintenanceView, ShownTrain, ViewRequest

Answer = TypeVar("Answer", MaintenanceView, LogAnswer)

_MAINTENANCE = ("maintenance",)
_ANSWER_S = 10
_SHOWN = 5


class _Answers(list[PortEvent]):
    def __init__(self, bench: RbcBench) -> None:
        super().__init__()
        bench.listen(MaintenanceView, self.append)
        bench.listen(LogAnswer, self.append)


def _ask(bench: RbcBench, question: PortEvent, kind: type[Answer]) -> Answer:
    bench.run_for(bench.response_s)
    answers = bench.actor(_Answers)
    answers.clear()
    bench.send(question)

    def found() -> list[Answer]:
        return [each for each in answers if isinstance(each, kind)]

    bench.check_within("the maintenance unit", "an answer", found, _ANSWER_S, lambda: "one" if found() else "none")
    return found()[0]


def _view(bench: RbcBench) -> MaintenanceView:
    return _ask(bench, ViewRequest(), MaintenanceView)


def _search(bench: RbcBench, query: LogQuery) -> tuple[LogRecord, ...]:
    return _ask(bench, query, LogAnswer).records


def _listed(records: list[LogRecord] | tuple[LogRecord, ...]) -> str:
    return "; ".join(f"{each.origin} {each.code} ({each.source})" for each in records[:_SHOWN]) or "no record"


def _shown_train(bench: RbcBench, number: int) -> ShownTrain:
    engine_id = bench.trains[number].engine_id
    shown = [each for each in _view(bench).trains if each.engine_id == engine_id]
    bench.check(f"train {number} on the display", "shown once", f"{len(shown)} times", len(shown) == 1)
    return shown[0]


@check("the maintenance unit shows the product's identifier with its version", needs=_MAINTENANCE)
def shows_product(bench: RbcBench) -> None:
    """The declared `product_id` or, where that is empty, any with a digit in it."""
    shown, declared = _view(bench).product_id, bench.declared.product_id
    held = shown == declared if declared else any(character.isdigit() for character in shown)
    bench.check("product identifier", declared or "one with a version", shown or "none", held)


@check("the maintenance unit shows the RBC in service with {channels}", needs=_MAINTENANCE)
def shows_state(bench: RbcBench, channels: Literal["both channels", "channel 1 failed", "channel 2 failed"]) -> None:
    view, failed = _view(bench), tuple(int(character) - 1 for character in channels if character.isdigit())
    observed = f"in service: {view.in_service}; failed channels: {[one + 1 for one in view.failed_channels]}"
    bench.check("state on the display", channels, observed, view.in_service and view.failed_channels == failed)


@check("the maintenance unit shows the link to {name} as {state}", needs=_MAINTENANCE)
def shows_link(bench: RbcBench, name: Name, state: Literal["up", "down"]) -> None:
    view = _view(bench)
    observed = " and ".join(word for word, names in (("up", view.links_up), ("down", view.links_down)) if name in names)
    bench.check(f"link to {name} on the display", state, observed or "not shown", observed == state)


@check("the maintenance unit draws every station, block and station section of the RBC's area", needs=_MAINTENANCE)
def shows_plan(bench: RbcBench) -> None:
    view, area, line = _view(bench), bench.declared.own_area, bench.line
    for what, elements, shown in (
        ("stations", line.stations, view.stations),
        ("sections", line.section.values(), view.sections),
    ):
        missing = [e.name for e in elements if area.from_m <= e.from_m and e.to_m <= area.to_m and e.name not in shown]
        bench.check(f"{what} missing on the display", "none", ", ".join(missing[:_SHOWN]) or "none", not missing)


@check(
    "the maintenance unit shows train {number} with its train number, in {mode} at {level}, at {kmh} km/h",
    needs=_MAINTENANCE,
)
def shows_train(bench: RbcBench, number: int, mode: Mode, level: Level, kmh: int) -> None:
    """And at a place that it has passed in the last 10 s."""
    shown, train = _shown_train(bench, number), bench.trains[number]
    wanted = (train.train_number, int(mode), int(level), kmh)
    found = (shown.train_number, shown.mode, shown.level, shown.speed_kmh)
    bench.check("train number, M_MODE, M_LEVEL and speed", str(wanted), str(found), found == wanted)
    behind_m = train.placed.heading.sign * (train.placed.front_m - (shown.front_m or 0))
    bench.check_range("how far the shown front lags", behind_m, -train.doubt_m, train.doubt_m + kmh / 3.6 * 10, "m")


@check("the maintenance unit shows the MA of train {number} up to {place}", needs=_MAINTENANCE)
def shows_authority(bench: RbcBench, number: int, place: Place) -> None:
    wanted_m, tolerance_m = abs(place.along(bench.trains[number])), bench.declared.location_tolerance_m
    end_m = _shown_train(bench, number).authority_end_m or 0
    bench.check_range("end of the MA on the display", end_m, wanted_m - tolerance_m, wanted_m + tolerance_m, "m")


@check("the maintenance unit {verb} route {name} as {state}", needs=_MAINTENANCE)
def shows_route(
    bench: RbcBench, verb: Literal["shows", "does not show"], name: Name, state: Literal["set", "abnormal"]
) -> None:
    view = _view(bench)
    names = view.routes_set if state == "set" else view.anomalies
    held = (name in names) == (verb == "shows")
    bench.check(f"routes shown as {state}", f"it {verb} {name}", ", ".join(names) or "none", held)


@check("the maintenance unit {verb} TSR {tsr}", needs=_MAINTENANCE)
def shows_restriction(bench: RbcBench, verb: Literal["shows", "does not show"], tsr: int) -> None:
    shown = _view(bench).restrictions
    bench.check("TSRs on the display", f"it {verb} {tsr}", str(shown), (tsr in shown) == (verb == "shows"))


@check("the log has the alarm {kind}[, dated {moment} or up to {span_s} s later]", needs=_MAINTENANCE)
def has_alarm(bench: RbcBench, kind: Alarm, moment: Moment | None = None, span_s: int = 0) -> None:
    records = _search(bench, LogQuery(code=kind))
    bench.check(f'records of "{kind}"', "at least 1", _listed(records), any(each.code == kind for each in records))
    if moment:
        bench.check_range(
            "its date after that moment", (records[0].time_ms or 0) / 1000 - moment.timestamp(), 0, span_s, "s"
        )


@check("the log has messages received from and sent to {source}", needs=_MAINTENANCE)
def has_messages(bench: RbcBench, source: Source) -> None:
    name = source_name(bench, source)
    origins = {each.origin for each in _search(bench, LogQuery(source=name)) if each.source == name}
    bench.check(f"records of {source}", "received and sent", str(sorted(origins)), {"received", "sent"} <= origins)


@check("the log grades the alarm {kind} above the messages of {source}", needs=_MAINTENANCE)
def grades(bench: RbcBench, kind: Alarm, source: Source) -> None:
    alarms, events = _search(bench, LogQuery(code=kind)), _search(bench, LogQuery(source=source_name(bench, source)))
    high = [each.grade for each in alarms[:1]]
    low = [each.grade for each in events if each.origin != "internal"][:1]
    bench.check("grades of the alarm and of a message", "falling", f"{high} and {low}", high and low and high > low)


@check("a search of the log for {field} {text} finds the alarm {kind} and not the alarm {other}", needs=_MAINTENANCE)
def searches(
    bench: RbcBench, field: Literal["the source", "the code", "the keyword"], text: str, kind: Alarm, other: Alarm
) -> None:
    queries = {
        "the source": LogQuery(source=text),
        "the code": LogQuery(code=text),
        "the keyword": LogQuery(keyword=text),
    }
    _check_found(bench, _search(bench, queries[field]), kind, other)


@check("a search of the log from {start} to {end} finds the alarm {kind} and not the alarm {other}", needs=_MAINTENANCE)
def searches_period(bench: RbcBench, start: Moment, end: Moment, kind: Alarm, other: Alarm) -> None:
    query = LogQuery(from_ms=round(start.timestamp() * 1000), to_ms=round(end.timestamp() * 1000))
    _check_found(bench, _search(bench, query), kind, other)


def _check_found(bench: RbcBench, records: tuple[LogRecord, ...], kind: str, other: str) -> None:
    codes = sorted({str(each.code) for each in records})
    bench.check(
        "codes found", f'"{kind}" without "{other}"', ", ".join(codes) or "none", kind in codes and other not in codes
    )
