"""Messages that hang on which groups the train has passed, and on what it could tell from them."""

from ctcs_harness.steps.onboard.information.vocabulary import Draft, modifier
from ctcs_protocol.errors import Inconclusive


@modifier("counted from the oldest of the last {count} LRBGs")
def from_an_old_group(draft: Draft, count: int) -> None:
    """Of the linked groups that the train has passed."""
    bench = draft.bench
    passed = [group for group in bench.track.groups if group.linked and group.last_met_m <= bench.antenna_m]
    if not 0 < count <= len(passed):
        raise Inconclusive(f"the train has passed {len(passed)} linked balise groups, not {count}")
    draft.frame = draft.rbc.frame(passed[-count])
    draft.values["NID_LRBG"] = passed[-count].id


@modifier("from a single balise")
def from_a_single_balise(draft: Draft) -> None:
    """Passing it does not tell the onboard which way it runs."""
    draft.group.balises = 1
