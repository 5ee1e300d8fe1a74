"""Small records for the tests of the reports."""

from ctcs_reports.entries import (
    Check,
    ClauseEntry,
    DeviceEntry,
    PlannedScenario,
    RunEnd,
    RunHeader,
    ScenarioResult,
    SectionEntry,
    StepResult,
)
from ctcs_reports.record import RunRecord
from ctcs_reports.verdicts import Verdict

END = RunEnd("2026-01-01T00:10:00Z")
HOSTILE = "<img src=x onerror=alert(1)>]]>&\"'\x00\x1b[2J\ud800\uffff\u202e\u2028制动\r\n"


def clause(clause_id="onboard:6.3.1", method="test", obligation="shall", **more):
    return ClauseEntry(clause_id, clause_id.rpartition(".")[0], method, obligation, "Link loss", "链路中断", **more)


def planned(scenario_id="s", *clauses, selected=True, name="The brake comes"):
    return PlannedScenario(scenario_id, name, clauses or ("onboard:6.3.1",), "onboard", "a.feature", 7, "A", selected)


def result(scenario_id="s", verdict="pass", observed="released", **more):
    verdict = Verdict(verdict)
    if verdict in (Verdict.NOT_RUN, Verdict.NOT_APPLICABLE):
        return ScenarioResult(scenario_id, verdict, reason=f"because {verdict}")
    check = Check("service brake", "applied within 2 s", observed, verdict is Verdict.PASS, 21500, 1234.5, -0.5, "s")
    steps = (
        StepResult("Given", "the train runs", 8, Verdict.PASS, 0, 1000, table=(("speed", "200"),)),
        StepResult("Then", "the brake is applied", 9, verdict, 1000, 21500, (check,)),
    )
    reason = "" if verdict is Verdict.PASS else f"observed {observed}"
    return ScenarioResult(scenario_id, verdict, **{"checks": 1, "reason": reason, "steps": steps, **more})


def record(results=(), scenarios=None, clauses=None, end=END, reference=False, fault=None, device="Unit 7"):
    if scenarios is None:
        scenarios = [planned(each) for each in dict.fromkeys(each.id for each in results)]
    header = RunHeader(
        started_utc="2026-01-01T00:00:00Z",
        suite_version="0.1.0",
        lab="rack",
        devices=(DeviceEntry("onboard", device, "1.2", reference, "tcp", "wall", {"options": ["a"]}),),
        selectors=(),
        fault=fault,
        sections=(SectionEntry("onboard", "Onboard", "车载"), SectionEntry("onboard:6.3", "Radio", "无线")),
        clauses=tuple(clauses or [clause()]),
        scenarios=tuple(scenarios),
    )
    return RunRecord(header, tuple(results), end)
