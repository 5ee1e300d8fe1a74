"""The keyword library for a lab's own suites. Its docstrings are in Robot's format, for libdoc."""

import re
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any, cast

from robot.api import Failure

from ctcs_harness.lab import Workshop, load_lab
from ctcs_harness.library.binding import kind_of
from ctcs_harness.library.model import Phase, Scenario, Step
from ctcs_harness.library.tags import port_names
from ctcs_harness.robot.keywords import step_keywords
from ctcs_harness.robot.verdicts import log_checks, raise_for, show_verdict
from ctcs_harness.runner.applicability import scenario_exclusion
from ctcs_harness.runner.engine import ScenarioRun
from ctcs_harness.runner.station import Station
from ctcs_harness.steps.registry import StepDefinition, definitions, resolve
from ctcs_protocol.errors import UserError
from ctcs_reports.verdicts import Verdict

_PREFIX = re.compile(r"(given|when|then|and|but) ", re.IGNORECASE)


class Ctcs:
    """Every step of ctcs-conformance as a keyword.

    A test starts with `Begin Scenario`, and goes on with steps written as in a feature file:

    | Begin Scenario    rbc-a
    | Given the RBC is in service
    | When train 1 calls the RBC
    | Then the RBC accepts the connection of train 1

    Write Given, When, Then, And and But in English. With none, an action is a When and a check is a Then.
    A check after Given or When that does not hold is _inconclusive_, and only one after Then is a _fail_.
    The scenario ends with the test, which gets the tag ``verdict:<verdict>``. A test that made no check fails,
    and so does one whose missed check was caught by ``TRY`` or ``Run Keyword And Ignore Error``.
    """

    ROBOT_LIBRARY_SCOPE = "SUITE"
    ROBOT_LISTENER_API_VERSION = 3

    def __init__(self, lab: str = "reference", fault: str | None = None) -> None:
        """``lab`` is a shipped lab or a lab file, and ``fault`` one to seed, as for ``ctcs run``."""
        self.ROBOT_LIBRARY_LISTENER = self
        self._lab, self._fault = lab, fault
        self._opened: tuple[Workshop, Station] | None = None
        self._run: ScenarioRun | None = None
        self._refusal: tuple[Verdict, str] | None = None
        self._place = (Path(), 0)
        self._prefixes: list[str] = []

    @property
    def _prefix(self) -> str:
        return self._prefixes[-1] if self._prefixes else ""

    def begin_scenario(self, subject: str) -> None:
        """Resets the device ``onboard``, ``rbc-a`` or ``rbc-b``, and gives this test a fresh bench around it.

        ``balise`` is the lab's line data. The test is skipped if the lab has no such device.
        """
        if self._run:
            raise Failure("error: this test has already begun its scenario")
        if subject not in ("onboard", "rbc-a", "rbc-b", "balise"):
            raise Failure(f"error: the subject is onboard, rbc-a, rbc-b or balise, not {subject!r}")
        if self._opened is None:
            workshop = Workshop(load_lab(self._lab), self._fault)
            self._opened = workshop, Station(workshop)
        benches = Counter(s.bench_type for s in definitions() if kind_of(s.bench_type) == subject.partition("-")[0])
        if not benches:
            raise Failure(f"error: there are no steps for {subject}")
        path, line = self._place
        bench_type = benches.most_common(1)[0][0]
        scenario = Scenario("robot", "robot", path, path.name, line, "", (), False, subject, bench_type, (), (), ())
        self._run = self._opened[1].begin(scenario)
        raise_for(self._run.verdict, self._run.reason)

    def step(self, text: str, *rows: str) -> None:
        """Runs a step whose text was put together at run time, such as ``Step    When train ${n} calls the RBC``.

        Each further argument is a row of its table, with ``|`` between cells.
        """
        if found := _PREFIX.match(text):
            self._prefixes[-1:], text = [found[1].lower()], text[found.end() :]
        self._perform(text, rows)

    def _perform(self, text: str, rows: Sequence[object]) -> None:
        run = self._run
        if run is None:
            raise Failure("error: a test must call Begin Scenario before its first step")
        raise_for(*(self._refusal or (run.verdict, run.reason)))
        table = tuple(tuple(cell.strip() for cell in str(row).strip().strip("|").split("|")) for row in rows)
        try:
            definition = resolve(text).definition
            phase = self._phase(run, definition)
            self._refusal = self._obstacle(run.scenario, definition, phase, bool(table))
        except (UserError, ValueError, LookupError) as error:
            self._refusal = Verdict.ERROR, str(error)
        if self._refusal:
            raise_for(*self._refusal)
        step = Step((self._prefix or phase).capitalize(), text, self._place[1], phase, table)
        run.scenario = replace(run.scenario, steps=(*run.scenario.steps, step))
        log_checks(run.step())
        raise_for(run.verdict, run.reason)

    def _phase(self, run: ScenarioRun, definition: StepDefinition) -> Phase:
        if self._prefix in ("given", "when", "then"):
            return cast(Phase, self._prefix)
        if self._prefix and run.scenario.steps:
            return run.scenario.steps[-1].phase
        return "then" if definition.kind == "check" else "when"

    def _obstacle(
        self, scenario: Scenario, step: StepDefinition, phase: Phase, has_table: bool
    ) -> tuple[Verdict, str] | None:
        """What `ctcs lint` and the station find before a feature's scenario starts, found here step by step."""
        assert self._opened is not None
        workshop = self._opened[0]
        if not issubclass(scenario.bench_type, step.bench_type):
            return Verdict.ERROR, f'"{step.phrase}" is not a step for [{scenario.subject}]'
        if phase == "then" and step.kind == "action":
            return Verdict.ERROR, f'"{step.phrase}" is an action and checks nothing, so it needs When'
        if step.takes_table != has_table:
            return Verdict.ERROR, f'"{step.phrase}" {"needs a" if step.takes_table else "takes no"} table'
        types = {need for need in step.needs if need.startswith("rbc-")}
        if types - {scenario.subject}:
            return Verdict.NOT_APPLICABLE, f'"{step.phrase}" is for {", ".join(types)} alone'
        options = tuple(sorted(set(step.needs) - port_names() - types))
        if exclusion := scenario_exclusion(replace(scenario, options=options), workshop.lab):
            return Verdict.NOT_APPLICABLE, f"excluded by the declaration {exclusion}"
        ports = set(step.needs) & port_names()
        if ports and (lacking := sorted(ports - workshop.ports(scenario.subject))):
            return Verdict.NOT_RUN, f"the bench has no {' or '.join(lacking)} port to [{scenario.subject}]"
        return None

    # Robot's hybrid library interface. The dynamic one would capitalise the phrases, and the patterns in them.

    def get_keyword_names(self) -> list[str]:
        return ["begin_scenario", "step", *step_keywords()]

    def __getattr__(self, name: str) -> Callable[..., None]:
        keyword = step_keywords().get(name)
        if keyword is None:
            raise AttributeError(name)
        count = len(keyword.arguments)

        def perform(*values: object) -> None:
            self._perform(keyword.text(list(values[:count])), values[count:])

        perform.__doc__ = keyword.documentation
        vars(perform).update(
            robot_name=name, robot_types=None, robot_tags=keyword.tags, __signature__=keyword.signature
        )
        return perform

    # Robot's listener interface.

    def start_keyword(self, data: Any, result: Any) -> None:
        """Robot drops the prefix before it calls a keyword. One on a user's keyword holds for the steps inside."""
        self._place = (Path(data.source or ""), data.lineno or 0)
        found = _PREFIX.match(data.name)
        self._prefixes.append(found[1].lower() if found else self._prefix)

    def end_keyword(self, data: Any, result: Any) -> None:
        del self._prefixes[-1:]

    def end_test(self, data: Any, result: Any) -> None:
        run, refusal, self._run, self._refusal = self._run, self._refusal, None, None
        if run is None:
            return
        reached = run.verdict
        ended = run.finish()
        verdict, reason = refusal or (ended.verdict, ended.reason)
        # Where the lab's own keywords failed or skipped the test, their word stands.
        if result.passed or refusal or reached is not Verdict.PASS:
            show_verdict(result, verdict, reason)

    def close(self) -> None:
        if self._run:
            self._run.finish()
        if self._opened:
            self._opened[0].close()
        self._run = self._opened = None
