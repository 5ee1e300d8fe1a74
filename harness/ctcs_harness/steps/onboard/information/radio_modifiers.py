"""Ways of sending a radio message."""

from typing import Literal

from ctcs_harness.bench.onboard.balises import REGION
from ctcs_harness.steps.onboard.information.vocabulary import Draft, modifier
from ctcs_protocol.errors import Inconclusive
from ctcs_protocol.language.units import group_id, raw_time

_NO_SUCH_GROUP = group_id(REGION, 16000)


@modifier("asking for an acknowledgement")
def asking_for_acknowledgement(draft: Draft) -> None:
    draft.values["M_ACK"] = 1


@modifier("stamped {relation} the message before")
def stamped_by_the_last(draft: Draft, relation: Literal["like", "10 ms earlier than", "10 ms later than"]) -> None:
    draft.values["T_TRAIN"] = draft.rbc.stamp + {"like": 0, "10 ms earlier than": -1, "10 ms later than": 1}[relation]


@modifier("stamped {ahead_s} s ahead of the onboard's clock")
def stamped_too_late(draft: Draft, ahead_s: int) -> None:
    """By that much more than the message can take to be read."""
    draft.values["T_TRAIN"] = draft.rbc.onboard_time + raw_time(round((ahead_s + 2 * draft.bench.response_s) * 1000))


@modifier("counted from a group that the train has not passed")
def from_a_strange_group(draft: Draft) -> None:
    draft.values["NID_LRBG"] = _NO_SUCH_GROUP


@modifier("with {variable} overwritten by {value}")
def overwritten(draft: Draft, variable: str, value: int) -> None:
    """The first variable of that name, after the message has been encoded."""
    draft.damage.setdefault("overwrite", {})[variable] = value


@modifier("cut short after {length} bytes")
def cut_short(draft: Draft, length: int) -> None:
    draft.damage["keep_bytes"] = length


@modifier("counted from the oldest of the last {count} LRBGs")
def from_an_old_group(draft: Draft, count: int) -> None:
    """Of the linked groups that the train has passed."""
    bench = draft.bench
    passed = [group for group in bench.track.groups if group.linked and group.last_met_m <= bench.antenna_m]
    if not 0 < count <= len(passed):
        raise Inconclusive(f"the train has passed {len(passed)} linked balise groups, not {count}")
    draft.frame = draft.rbc.frame(passed[-count])
    draft.values["NID_LRBG"] = passed[-count].id
