"""The medium of the link to the CSM."""

from ctcs_adapters.rack import Rack
from ctcs_harness.bench.base import Rig
from ctcs_harness.bench.rbc import RbcBench
from ctcs_harness.steps.registry import check
from ctcs_protocol.errors import Inconclusive, UserError
from ctcs_protocol.ports.rbc import CsmFrame


@check("the CSM hears the RBC on its serial line", needs=("csm",))
def heard_on_serial_line(bench: RbcBench) -> None:
    """Within a cycle. Equipment must have its `csm` port on the adapter `serial`; a simulator has no medium to show."""
    csm, kind = bench.csm, _medium(bench.rig)
    if csm is None:
        raise UserError("only a type B RBC has a link to the CSM")
    if kind not in ("serial", "simulated"):
        raise Inconclusive(f"the lab reaches the CSM port by {kind}, which does not show a serial line")

    def observed() -> str:
        return f"a message on a {kind} line" if csm.heard_ms and bench.is_new(csm.heard_ms) else "none"

    limit_s = bench.declared.trackside_cycle_s + bench.response_s
    bench.check_within("messages to the CSM", "a message", lambda: observed() != "none", limit_s, observed)


def _medium(rig: Rig) -> str:
    bindings = rig.links.panel.bindings.values() if isinstance(rig.links, Rack) else ()
    unbound = "the bench link" if rig.clock == "wall" else "simulated"
    return next((each.settings.kind for each in bindings if CsmFrame.port in each.settings.ports), unbound)
