"""The interface analyser."""

from typing import Literal

from ctcs_harness.bench.rbc import RbcBench
from ctcs_harness.steps.registry import action, check
from ctcs_protocol.ports.rbc import AnalyserLink, MirroredFrame


class _Mirror(list[tuple[int, MirroredFrame]]):
    def __init__(self, bench: RbcBench) -> None:
        super().__init__()
        bench.listen(MirroredFrame, lambda frame: self.append((bench.now_ms, frame)))


@action("the interface analyser is {state}", needs=("analyser",))
def set_analyser(bench: RbcBench, state: Literal["attached", "detached", "faulty"]) -> None:
    bench.actor(_Mirror)
    bench.send(AnalyserLink(state))
    bench.deliver()


@check("the interface analyser sees messages in both directions on the {port} interface", needs=("analyser",))
def analyser_sees(bench: RbcBench, port: Literal["radio", "cbi", "tsrs", "ctc", "csm", "neighbour"]) -> None:
    def seen() -> set[bool]:
        return {
            each.inbound
            for at, each in bench.actor(_Mirror)
            if each.interface == port and each.data and bench.is_new(at)
        }

    limit_s = bench.declared.trackside_cycle_s + bench.response_s
    bench.check_within(f"copies of {port}", "2 directions", lambda: len(seen()) == 2, limit_s, lambda: str(len(seen())))
