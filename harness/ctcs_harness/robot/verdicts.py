"""Shows steps and verdicts in Robot's terms. A message starts with its verdict, so Robot never takes it for HTML."""

from typing import Any

from robot.api import Failure, SkipExecution, logger

from ctcs_protocol.plaintext import printable
from ctcs_reports.entries import StepResult
from ctcs_reports.findings import headline, measures
from ctcs_reports.verdicts import Verdict

_SKIPPED = (Verdict.WARNING, Verdict.NOT_APPLICABLE, Verdict.NOT_RUN)


def log_checks(step: StepResult) -> None:
    for check in step.checks:
        logger.info(printable("\n".join((check.what, *(f"{name}: {value}" for name, value in measures(check))))))


def raise_for(verdict: Verdict, reason: str) -> None:
    if verdict is not Verdict.PASS:
        raise (SkipExecution if verdict in _SKIPPED else Failure)(printable(headline(verdict, reason)))


def show_verdict(test: Any, verdict: Verdict, reason: str) -> None:
    """Robot has three statuses, so the verdict also becomes a tag."""
    test.status = "PASS" if verdict is Verdict.PASS else "SKIP" if verdict in _SKIPPED else "FAIL"
    test.message = "" if verdict is Verdict.PASS else printable(headline(verdict, reason))
    test.tags.add(f"verdict:{verdict}")
