"""junit.xml, for CI servers: one test case for each selected scenario and each recorded review."""

from collections.abc import Sequence
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from ctcs_protocol.plaintext import printable
from ctcs_reports.findings import explain, headline
from ctcs_reports.notices import Notice, notices, report_title
from ctcs_reports.outcome import ClauseOutcome, Outcome, ScenarioOutcome
from ctcs_reports.record import RunRecord
from ctcs_reports.verdicts import Verdict

JUNIT_NAME = "junit.xml"

# JUnit has no warning. Skipped is the one status that is neither a pass nor a reason to stop a build.
_TAGS = {
    Verdict.FAIL: "failure",
    Verdict.ERROR: "error",
    Verdict.INCONCLUSIVE: "error",
    Verdict.WARNING: "skipped",
    Verdict.NOT_APPLICABLE: "skipped",
    Verdict.NOT_RUN: "skipped",
}


def junit_xml(record: RunRecord, outcome: Outcome) -> bytes:
    found = notices(record.header, outcome)
    section_of = {clause.id: clause.section for clause in record.header.clauses}
    by_section: dict[str, list[ScenarioOutcome]] = {}
    for scenario in outcome.selected:
        section = next((section_of[each] for each in scenario.planned.clauses if each in section_of), "other")
        by_section.setdefault(section, []).append(scenario)
    root = Element("testsuites", name=printable(report_title(found)))
    for section, scenarios in by_section.items():
        suite = _suite(root, section, found)
        for scenario in scenarios:
            _case(suite, section, scenario)
    if reviewed := [clause for clause in outcome.clauses if clause.reviews]:
        # A review has no scenario, so without this a failed one would show as green.
        suite = _suite(root, "review", found)
        for clause in reviewed:
            _review_case(suite, clause)
    if outcome.unfinished:
        # Without this, a run that was killed early would show as green.
        case = _add(_suite(root, "run", found), "testcase", classname="run", name="The run finishes", time="0")
        _add(case, "error", type=Verdict.ERROR, message=headline(Verdict.ERROR, outcome.unfinished))
    for element in (root, *root):
        _count(element)
    indent(root)
    return b'<?xml version="1.0" encoding="UTF-8"?>\n' + tostring(root, encoding="unicode").encode("utf-8") + b"\n"


def _add(parent: Element, tag: str, text: str = "", **attributes: str) -> Element:
    """XML 1.0 cannot hold most control characters even as references, so they are spelt out."""
    element = SubElement(parent, tag, {name: printable(str(value)) for name, value in attributes.items()})
    element.text = printable(text) or None
    return element


def _suite(root: Element, name: str, found: Sequence[Notice]) -> Element:
    suite = _add(root, "testsuite", name=name)
    if found:
        properties = _add(suite, "properties")
        for notice in found:
            _add(properties, "property", name=notice.label, value=notice.text_en)
    return suite


def _case(suite: Element, section: str, scenario: ScenarioOutcome) -> None:
    duration_ms = scenario.result.duration_ms if scenario.result else 0
    # CI servers split a class name at its dots, and merge cases of one name.
    classname = section.replace(".", "_").replace(":", ".")
    name = f"{scenario.planned.name} [{scenario.id}]"
    case = _add(suite, "testcase", classname=classname, name=name, time=f"{duration_ms / 1000:.3f}")
    if tag := _TAGS.get(scenario.verdict):
        _add(case, tag, explain(scenario), type=scenario.verdict, message=headline(scenario.verdict, scenario.reason))
    else:
        _add(case, "system-out", explain(scenario))


def _review_case(suite: Element, clause: ClauseOutcome) -> None:
    case = _add(suite, "testcase", classname="review", name=f"{clause.clause.title_en} [{clause.id}]", time="0")
    if tag := _TAGS.get(clause.verdict):
        _add(case, tag, type=clause.verdict, message=headline(clause.verdict, clause.reason))


def _count(element: Element) -> None:
    for name, tag in (("tests", "testcase"), ("failures", "failure"), ("errors", "error"), ("skipped", "skipped")):
        element.set(name, str(len(element.findall(f".//{tag}"))))
    element.set("time", f"{sum(float(case.attrib['time']) for case in element.iter('testcase')):.3f}")
