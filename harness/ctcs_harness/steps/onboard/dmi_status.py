"""The DMI's icons, questions, texts and sounds."""

from typing import Literal

from ctcs_harness.bench.onboard import OnboardBench
from ctcs_harness.steps.onboard.expectations import Expectation, Shows, Verb, display, moment, state
from ctcs_harness.steps.onboard.observations import observation
from ctcs_harness.steps.onboard.terms import Code
from ctcs_protocol.ports.dmi import (
    DmiClock,
    DmiDialogue,
    DmiPlanning,
    DmiPlatform,
    DmiSound,
    DmiSpeeds,
    DmiStatus,
    DmiTexts,
)
from ctcs_protocol.ports.dmi_terms import BrakeIcon, Entry, Key, Level, Mode, Notice, Priority, Sound

_DMI = ("dmi",)
_AREAS = (DmiStatus, DmiDialogue, DmiSpeeds, DmiPlanning, DmiTexts, DmiClock, DmiPlatform)

Reports = Literal["reports", "does not report", "no longer reports"]
Asks = Literal["asks", "does not ask", "no longer asks"]


def _as_shows(verb: str) -> Shows:
    return "does not show" if verb.startswith("does not") else "no longer shows" if verb.startswith("no ") else "shows"


@observation("the mode {verb} {mode}", needs=_DMI)
def mode_is(bench: OnboardBench, verb: Verb, mode: Mode) -> Expectation:
    """As the DMI shows it."""
    return state("the mode", mode, lambda: bench.outputs.status.mode, verb)


@observation("the level {verb} {level}", needs=_DMI)
def level_is(bench: OnboardBench, verb: Verb, level: Level) -> Expectation:
    return state("the level", level, lambda: bench.outputs.status.level, verb)


@observation("the DMI {verb} blank", needs=_DMI)
def is_blank(bench: OnboardBench, verb: Verb) -> Expectation:
    """Every area of the picture is empty."""

    def drawn() -> list[str]:
        return [str(area) for kind in _AREAS if (area := bench.outputs.latest(kind)) not in (None, kind())]

    return Expectation("the DMI", "blank", lambda: not drawn(), lambda: "; ".join(drawn()) or "blank", verb == "stays")


@observation("the DMI shows {priority} brake priority", needs=_DMI)
def shows_priority(bench: OnboardBench, priority: Priority) -> Expectation:
    return state("the priority shown", priority, lambda: bench.outputs.status.priority)


@observation("the DMI shows {icon} brake icon", needs=_DMI)
def shows_brake_icon(bench: OnboardBench, icon: Literal["no", "the service", "the emergency"]) -> Expectation:
    return state("the brake icon", BrakeIcon(icon.removeprefix("the ")), lambda: bench.outputs.status.brake_icon)


@observation("the DMI shows {code} as the cab signal", needs=_DMI)
def shows_cab_signal(bench: OnboardBench, code: Code) -> Expectation:
    return state("the cab signal", code, lambda: bench.outputs.status.cab_signal)


@observation("the DMI shows the network as {status}", needs=_DMI)
def shows_network(bench: OnboardBench, status: Literal["registered", "not registered"]) -> Expectation:
    return state("registration shown", status == "registered", lambda: bench.outputs.status.network_registered)


@observation("the DMI shows the RBC as {status}", needs=_DMI)
def shows_connection(bench: OnboardBench, status: Literal["connected", "not connected"]) -> Expectation:
    return state("connection shown", status == "connected", lambda: bench.outputs.status.rbc_connected)


@observation("the DMI {verb} {notice}", needs=_DMI)
def reports(bench: OnboardBench, verb: Reports, notice: Notice) -> Expectation:
    outputs = bench.outputs
    return display(
        f"a notice of {notice}",
        _as_shows(verb),
        lambda: notice in outputs.texts.notices,
        lambda: ", ".join(sorted(outputs.texts.notices)) or "no notice",
    )


@observation("the DMI reports a missed or an inconsistent balise group", needs=_DMI)
def reports_either_loss(bench: OnboardBench) -> Expectation:
    """For a faulty group that linking has announced, which an onboard may call either."""
    outputs = bench.outputs
    return display(
        "a notice of a missed or an inconsistent balise group",
        "shows",
        lambda: {Notice.BALISE_MISSED, Notice.BALISE_INCONSISTENT} & outputs.texts.notices,
        lambda: ", ".join(sorted(outputs.texts.notices)) or "no notice",
    )


@observation("the DMI {shows} the text {text}", needs=_DMI)
def shows_text(bench: OnboardBench, shows: Shows, text: str) -> Expectation:
    outputs = bench.outputs
    return display(
        f'the text "{text}"', shows, lambda: text in outputs.texts.trackside, lambda: str(outputs.texts.trackside)
    )


@observation("the DMI {verb} the driver to press the {key} key", needs=_DMI)
def prompts(bench: OnboardBench, verb: Asks, key: Key) -> Expectation:
    outputs = bench.outputs
    return display(
        f"a prompt for the {key} key",
        _as_shows(verb),
        lambda: key in outputs.dialogue.prompts,
        lambda: ", ".join(sorted(outputs.dialogue.prompts)) or "no prompt",
    )


@observation("the DMI {verb} the driver to enter the {entry}", needs=_DMI)
def asks_for(bench: OnboardBench, verb: Asks, entry: Entry) -> Expectation:
    outputs = bench.outputs
    return display(
        f"a request to enter the {entry}",
        _as_shows(verb),
        lambda: outputs.dialogue.asks_for is entry,
        lambda: f"a request to enter the {outputs.dialogue.asks_for}" if outputs.dialogue.asks_for else "no request",
    )


@observation("the DMI {verb} the {sound}", needs=_DMI)
def plays(bench: OnboardBench, verb: Literal["plays", "does not play"], sound: Sound) -> Expectation:
    return moment(
        bench,
        "the sounds played",
        f"the {sound}",
        lambda sighting: sighting.event == DmiSound(sound),
        lambda sighting: f"the {sighting.event.sound}" if isinstance(sighting.event, DmiSound) else None,
        verb == "plays",
    )


@observation("the DMI plays an alarm", needs=_DMI)
def sounds_alarm(bench: OnboardBench) -> Expectation:
    """The lasting overspeed sound or the trip alarm, for where the standard does not say which."""
    played = plays(bench, "plays", Sound.TRIP_ALARM)
    return Expectation(
        played.what, "an alarm", lambda: bench.outputs.speeds.overspeed_sound or played.holds(), played.observed
    )
