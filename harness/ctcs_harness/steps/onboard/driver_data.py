"""The values that the driver enters, and where the DMI offers and shows them again."""

from typing import Literal

from ctcs_harness.bench.onboard import OnboardBench
from ctcs_harness.bench.onboard.outputs import Sighting
from ctcs_harness.steps.onboard.expectations import Expectation, moment, state
from ctcs_harness.steps.onboard.observations import observation
from ctcs_harness.steps.registry import action
from ctcs_protocol.errors import UserError
from ctcs_protocol.ports.dmi import DmiDataView
from ctcs_protocol.ports.dmi_terms import Entry

_DMI = ("dmi",)
_KEYS = ("dmi-input",)


def _usual(bench: OnboardBench, entry: Entry) -> str:
    if entry not in bench.driver.answers:
        raise UserError(f"the driver has no usual {entry}")
    return bench.driver.answers[entry]


@action("the driver enters {value} as the {entry}", needs=_KEYS)
def enters(bench: OnboardBench, value: str, entry: Entry) -> None:
    bench.driver.enter(entry, value)


@action("the driver enters the usual {entry}", needs=_KEYS)
def enters_usual(bench: OnboardBench, entry: Entry) -> None:
    """The value that the driver gives at every start of mission."""
    bench.driver.enter(entry, _usual(bench, entry))


@observation("the DMI offers the usual {entry}", needs=_DMI)
def offers_usual(bench: OnboardBench, entry: Entry) -> Expectation:
    """It asks for that entry with the value filled in, so that the driver need only confirm it."""

    def offered() -> str | None:
        dialogue = bench.outputs.dialogue
        return dialogue.offered if dialogue.asks_for is entry else None

    return state(f"the {entry} offered", _usual(bench, entry), offered)


@observation("the data view shows {value} as the {entry}", needs=_DMI)
def view_shows(bench: OnboardBench, value: str, entry: Entry) -> Expectation:
    """Put this after the driver presses the view data key. Several checks can read one view."""

    def describe(sighting: Sighting) -> str | None:
        if not isinstance(sighting.event, DmiDataView):
            return None
        shown = dict(sighting.event.values).get(entry)
        return f"a view with no {entry}" if shown is None else f'"{shown}" as the {entry}'

    expected = f'"{value}" as the {entry}'
    seen = moment(bench, "the data view", expected, lambda sighting: describe(sighting) == expected, describe)
    return Expectation(seen.what, seen.expected, seen.holds, seen.observed)


@observation("the data view shows the usual {entry}", needs=_DMI)
def view_shows_usual(bench: OnboardBench, entry: Entry) -> Expectation:
    """The value that the driver gives at every start of mission."""
    return view_shows(bench, _usual(bench, entry), entry)


@observation("the {area} no longer holds the usual {entry}", needs=_DMI)
def has_forgotten(bench: OnboardBench, area: Literal["entry field", "data view"], entry: Entry) -> Expectation:
    """The DMI asks for that entry, or has answered the view data key, and shows another value or none."""
    outputs, usual = bench.outputs, _usual(bench, entry)

    def shown() -> str | None:
        if area == "entry field":
            return (outputs.dialogue.offered or "") if outputs.dialogue.asks_for is entry else None
        views = [one.event for one in outputs.since_stimulus() if isinstance(one.event, DmiDataView)]
        return dict(views[-1].values).get(entry, "") if views else None

    def observed() -> str:
        return f"no {area}" if shown() is None else f'"{shown()}"'

    return Expectation(f"the {entry} in the {area}", f'not "{usual}"', lambda: shown() not in (None, usual), observed)
