"""What a lab's declarations exclude. Each answer names the declaration, or is empty where nothing is excluded."""

from ctcs_harness.balise_data.source import SUBJECT as BALISE
from ctcs_harness.bench.system.cast import is_listed
from ctcs_harness.catalogue import Clause
from ctcs_harness.lab import Lab
from ctcs_harness.library.model import RBC_SUBJECTS, Scenario
from ctcs_protocol.declarations.base import DERIVED_OPTIONS, PLAIN_LINKS


def scenario_exclusion(scenario: Scenario, lab: Lab) -> str:
    if not scenario.partners:
        return _exclusion(lab, scenario.subject, scenario.options)
    onboard, rbc = scenario.devices
    if missing := _exclusion(lab, onboard, ()) or _exclusion(lab, rbc, ()):
        return missing
    if not is_listed(lab.devices[onboard].declared, lab.devices[rbc].declared):
        return f"{rbc}.declared.engines, which does not list the onboard's engine_id"
    of_partner = lab.devices[scenario.partners[0]].declared.options
    return _exclusion(lab, scenario.subject, tuple(option for option in scenario.options if option not in of_partner))


def clause_exclusion(clause: Clause, lab: Lab) -> str:
    """A clause is excluded only if it is for every device that it binds."""
    options = (clause.option,) if clause.option else ()
    subjects = subjects_of(clause) or (tuple(lab.devices) if options else ())
    exclusions = [_exclusion(lab, subject, options) for subject in subjects]
    return " and ".join(exclusions) if all(exclusions) else ""


def subjects_of(clause: Clause) -> tuple[str, ...]:
    """Empty for a standard that is not about one kind of device."""
    if clause.method == "data":
        return (BALISE,)
    if clause.standard == "rbc":
        return tuple(subject for rbc_type, subject in RBC_SUBJECTS.items() if clause.rbc_type in (None, rbc_type))
    return ("onboard",) if clause.standard == "onboard" else ()


def _exclusion(lab: Lab, subject: str, options: tuple[str, ...]) -> str:
    if subject == BALISE and lab.balise:
        return ""  # The data itself shows which options a line takes.
    if subject not in lab.devices:
        return f"[{subject}], which the lab does not have"
    lacking = [option for option in options if option not in lab.devices[subject].declared.options]
    if derived := next((option for option in lacking if option in DERIVED_OPTIONS), None):
        # A system scenario's subject may be an RBC while the option is the onboard's.
        return f"{subject if derived == PLAIN_LINKS else 'onboard'}.declared.{DERIVED_OPTIONS[derived]}"
    return f"{subject}.declared.options, which does not list {' or '.join(lacking)}" if lacking else ""
