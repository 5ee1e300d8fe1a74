"""What one rule has found, and the verdict that follows."""

from dataclasses import dataclass, field
from typing import Any

from ctcs_harness.plurals import counted
from ctcs_harness.unplayable import Unplayable
from ctcs_protocol.errors import DeviceError
from ctcs_reports.entries import Check
from ctcs_reports.verdicts import Verdict

MAX_FINDINGS = 1000
GAPS_SHOWN = 3


@dataclass
class Tally:
    looked_at: int = 0
    misses: int = 0
    binding: list[Check] = field(default_factory=list)
    advisory: list[Check] = field(default_factory=list)
    gaps: dict[str, None] = field(default_factory=dict)
    """What could not be judged."""

    def miss(self, what: str, expected: Any, found: Any, advisory: bool) -> None:
        self.misses += 1
        findings = self.advisory if advisory else self.binding
        if len(findings) < MAX_FINDINGS:
            findings.append(Check(what, _shown(expected), _shown(found), False, 0))

    @property
    def findings(self) -> list[Check]:
        return [*self.binding, *self.advisory][:MAX_FINDINGS]

    def raise_unless_passed(self) -> None:
        gaps = list(self.gaps)
        unjudged = "; ".join(gaps[:GAPS_SHOWN]) + (f"; and {len(gaps) - GAPS_SHOWN} more" * (len(gaps) > GAPS_SHOWN))
        if self.misses:
            first = self.findings[0]
            cause = f"{first.what}: expected {first.expected}, found {first.observed}"
            cause += f" ({counted(self.misses, 'finding')} in {counted(self.looked_at, 'comparison')})"
            cause += f"; not judged: {unjudged}" if gaps else ""
            raise DeviceError(cause) if self.binding else Unplayable(Verdict.WARNING, cause)
        if gaps:
            so_far = f" ({self.looked_at} other comparisons held)" if self.looked_at else ""
            raise Unplayable(Verdict.NOT_RUN, unjudged + so_far)
        if not self.looked_at:
            raise Unplayable(Verdict.NOT_APPLICABLE, "the data has nothing that this rule is about")


def _shown(value: Any) -> str:
    return f"{round(value, 2):.10g} m" if isinstance(value, float) else str(value)
