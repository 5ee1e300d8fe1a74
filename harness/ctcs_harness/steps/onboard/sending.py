"""Sending information to the onboard, by radio or from a balise group."""

from typing import Annotated

from ctcs_harness.bench.onboard import OnboardBench, moves
from ctcs_harness.bench.onboard.balises import BaliseGroup
from ctcs_harness.bench.onboard.frame import Frame
from ctcs_harness.steps.onboard.information.vocabulary import (
    AnyInformation,
    Draft,
    Information,
    fill,
    kinds,
    read_information,
)
from ctcs_harness.steps.onboard.places import Place
from ctcs_harness.steps.onboard.terms import RbcNumber
from ctcs_harness.steps.phrases import Syntax, one_of
from ctcs_harness.steps.registry import action
from ctcs_protocol.language import Flow, encode_message, invalid_message
from ctcs_protocol.language.codes import QDir

_BALISE = ("balise", "odometry")
# With this gap a standing train can be pushed over a whole group in less than the 5 m that it may move.
_CLOSE_SPACING_M = 3
_CLOSE_AHEAD_M = 0.4

# One step spells the kinds out, so that `ctcs steps` lists them once.
_EVERY_KIND = " | ".join(kind.phrase.text for kind in kinds())
ListedInformation = Annotated[Information, Syntax(".+", read_information, _EVERY_KIND)]
Nth = Annotated[int, one_of({"next": 1, "second next": 2, "third next": 3})]


@action("{rbc} sends {information}", needs=("radio",))
def rbc_sends(bench: OnboardBench, rbc: RbcNumber, information: ListedInformation) -> None:
    """One message, which counts from the LRBG that was last reported to this RBC."""
    sender = bench.network.rbcs[rbc]
    draft = fill(Draft(bench, sender.frame(), sender), information)
    message = sender.message(draft.number, *draft.packets, **draft.values)
    encode = invalid_message if draft.damage else encode_message
    sender.send_bits(encode(Flow.DOWN, message, **draft.damage))


@action("a balise group sends {information}", needs=_BALISE)
def group_sends(bench: OnboardBench, information: AnyInformation) -> None:
    """An unlinked group is laid just ahead, and the train passes it. A standing train is pushed 4 m over it."""
    velocity_mps = bench.train.velocity_mps
    if not velocity_mps:
        _push_over_group(bench, information)
        return
    group = bench.track.new_group(bench.track.clear_place_m(bench.antenna_m + 16 + velocity_mps / 2))
    _lay(bench, group, information)
    moves.run_to(bench, group.last_met_m + bench.declared.balise_antenna_m)


@action("a balise group at {place} holds {information}", needs=_BALISE)
def group_holds(bench: OnboardBench, place: Place, information: AnyInformation) -> None:
    """An unlinked group is laid there. Sets the added balise group."""
    _lay(bench, bench.track.new_group(place.of(bench)), information)


@action("the {nth} balise group holds {information}", needs=_BALISE)
def next_group_holds(bench: OnboardBench, nth: Nth, information: AnyInformation) -> None:
    """One of the linked groups ahead."""
    _fill(bench, nth_group(bench, nth), information)


def nth_group(bench: OnboardBench, nth: int) -> BaliseGroup:
    ahead = bench.track.next_linked_groups(bench.antenna_m)
    return [next(ahead) for _ in range(nth)][-1]


def _push_over_group(bench: OnboardBench, information: Information) -> None:
    group = bench.track.new_group(bench.antenna_m + _CLOSE_AHEAD_M + (0 if bench.track.nominal else _CLOSE_SPACING_M))
    group.spacing_m = _CLOSE_SPACING_M
    _lay(bench, group, information)
    moves.push(bench, _CLOSE_SPACING_M + 2 * _CLOSE_AHEAD_M)


def _lay(bench: OnboardBench, group: BaliseGroup, information: Information) -> None:
    bench.marks["the added balise group"] = group.location_m
    _fill(bench, group, information)


def _fill(bench: OnboardBench, group: BaliseGroup, information: Information) -> None:
    frame = Frame(group.location_m, QDir.NOMINAL if group.nominal else QDir.REVERSE, bench.scale)
    group.packets.setdefault(0, []).extend(fill(Draft(bench, frame, group), information).packets)
    bench.track.lay(group)
