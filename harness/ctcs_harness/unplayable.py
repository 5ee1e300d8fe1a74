"""Lets a station, a bench or a step end a scenario with a verdict of its choice."""

from ctcs_reports.verdicts import Verdict


class Unplayable(Exception):
    """Why a scenario cannot be played, or why a rule over line data neither passes nor fails."""

    def __init__(self, verdict: Verdict, reason: str) -> None:
        super().__init__(reason)
        self.verdict = verdict
