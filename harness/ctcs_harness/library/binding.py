"""Binds a draft to its step definitions, its bench and its clauses, and gives one scenario for each device."""

import functools
import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from ctcs_harness.bench.base import Bench
from ctcs_harness.catalogue import Clause, load_catalogue
from ctcs_harness.library.model import RBC_SUBJECTS, Findings, Scenario, Step
from ctcs_harness.library.parsing import Draft
from ctcs_harness.library.tags import port_names, read_tags, unknown_need
from ctcs_harness.steps.registry import StepDefinition, resolve
from ctcs_protocol.errors import UserError

_OTHER_STANDARD = {"onboard": "rbc", "rbc": "onboard"}
_TYPED = str.maketrans("“”‘’。", "\"\"''.")


@dataclass(frozen=True)
class Source:
    """A feature file, and its name in reports and scenario ids."""

    path: Path
    name: str
    shipped: bool


def without_extension(file_name: str) -> str:
    """Windows keeps whatever letter case the extension was typed in."""
    return file_name[: -len(".feature")] if file_name.lower().endswith(".feature") else file_name


def bind(draft: Draft, source: Source, findings: Findings) -> Iterator[Scenario]:
    clause_ids, tagged_needs = read_tags(draft.tags, findings)
    clauses = [load_catalogue()[clause_id] for clause_id in clause_ids]
    if source.shipped and not clauses:
        findings.add(draft.line, "a scenario of the shipped library needs a clause tag")
    found = [definition for step in draft.steps if (definition := _definition(step, findings))]
    if not found or len(found) < len(draft.steps):
        return
    bench_type = _narrowest_bench(draft, found, findings)
    if bench_type is None:
        return
    needs = {*tagged_needs, *(need for definition in found for need in definition.needs)}
    options = needs - port_names() - set(RBC_SUBJECTS.values())
    kind = kind_of(bench_type)
    _refuse_foreign_actions(draft, found, bench_type, findings)
    for device, suffix, carried in _instances(draft, kind, clauses, needs, findings):
        subject, *partners = _system_devices(draft, device, clauses, findings) if kind == "system" else (device,)
        yield Scenario(
            id=f"{without_extension(source.name)}::{draft.key}{suffix}",
            name=draft.name + suffix,
            path=source.path,
            file=source.name,
            line=draft.line,
            rule=draft.rule,
            clauses=tuple(clause.id for clause in carried),
            advisory=bool(carried) and all(clause.obligation == "should" for clause in carried),
            subject=subject,
            bench_type=bench_type,
            ports=tuple(sorted(needs & port_names())),
            options=tuple(sorted(options | {clause.option for clause in carried if clause.option})),
            steps=draft.steps,
            partners=tuple(partners),
        )


def kind_of(bench_type: type[Bench]) -> str:
    """The kind of device that a bench tests. A base of several benches has none."""
    return str(getattr(bench_type, "kind", ""))


def _definition(step: Step, findings: Findings) -> StepDefinition | None:
    definition = _look_up(step.text)
    if isinstance(definition, str):
        findings.add(step.line, definition)
        return None
    if step.phase == "then" and definition.kind == "action":
        findings.add(step.line, f'"{step.text}" is an action and checks nothing, so it needs When, not {step.keyword}')
    if definition.takes_table != bool(step.table):
        findings.add(step.line, f'"{step.text}" {"needs a" if definition.takes_table else "takes no"} table')
    for need in definition.needs:
        if problem := unknown_need(need):
            findings.add(step.line, f'the step "{definition.phrase}" needs {need}, which {problem}')
    return definition


@functools.cache
def _look_up(text: str) -> StepDefinition | str:
    """The definition, or why there is none. Looking for the nearest phrase is slow, so failures are kept too."""
    try:
        return resolve(text).definition
    except UserError as error:
        plain = unicodedata.normalize("NFKC", text).translate(_TYPED)
        if plain != text and not isinstance(_look_up(plain), str):
            return f'"{text}" has full-width characters or curly quotes; write: {plain}'
        return str(error)
    except (ValueError, LookupError) as error:
        return f'"{text}" has a value that the step cannot take: {error}'


def _narrowest_bench(draft: Draft, found: Sequence[StepDefinition], findings: Findings) -> type[Bench] | None:
    narrowest, named_on = Bench, draft.line
    for step, definition in zip(draft.steps, found, strict=True):
        if narrowest.hosts(definition.bench_type):
            continue
        if not definition.bench_type.hosts(narrowest):
            benches = f"{definition.bench_type.__name__}, but the step on line {named_on} is for {narrowest.__name__}"
            findings.add(step.line, f"this step is for {benches}; a scenario runs on one bench")
            return None
        narrowest, named_on = definition.bench_type, step.line
    if not kind_of(narrowest):
        findings.add(draft.line, "no step says which device the scenario tests")
        return None
    return narrowest


def _refuse_foreign_actions(
    draft: Draft, found: Sequence[StepDefinition], bench_type: type[Bench], findings: Findings
) -> None:
    for step, definition in zip(draft.steps, found, strict=True):
        if definition.kind == "action" and definition.function.__module__.endswith(bench_type.foreign_actions):
            findings.add(step.line, f'"{step.text}" scripts something that the {kind_of(bench_type)} bench does not')


def _system_devices(draft: Draft, rbc: str, clauses: list[Clause], findings: Findings) -> tuple[str, str]:
    """First the one that the scenario judges."""
    standards = {clause.standard for clause in clauses}
    if {"onboard", "rbc"} <= standards:
        findings.add(draft.line, "a failure would blame both devices; name the onboard's clauses or the RBC's")
    return (rbc, "onboard") if "rbc" in standards else ("onboard", rbc)


def _instances(
    draft: Draft, kind: str, clauses: list[Clause], needs: set[str], findings: Findings
) -> Iterator[tuple[str, str, list[Clause]]]:
    """Each subject, with the end of its scenario's name and the clauses that bind it."""
    for clause in clauses:
        if clause.standard == _OTHER_STANDARD.get(kind) or (clause.method == "data") != (kind == "balise"):
            findings.add(draft.line, f"the steps test the {kind}, so they cannot decide {clause.id}")
    needed = [rbc_type for rbc_type, subject in RBC_SUBJECTS.items() if subject in needs]
    if kind not in ("rbc", "system"):
        if needed:
            findings.add(draft.line, f"the steps test the {kind}, so the scenario cannot need a type of RBC")
        yield kind, "", clauses
        return
    if len(needed) > 1:
        findings.add(draft.line, "no RBC is both rbc-a and rbc-b; with neither need, the scenario runs on each")
    rbc_types = needed or list(RBC_SUBJECTS)
    for clause in clauses:
        if clause.rbc_type not in (None, *rbc_types):
            findings.add(draft.line, f"{clause.id} binds type {clause.rbc_type}, but the scenario needs the other type")
    for rbc_type in rbc_types:
        carried = [clause for clause in clauses if clause.rbc_type in (None, rbc_type)]
        if carried or not clauses:
            yield RBC_SUBJECTS[rbc_type], f" (type {rbc_type})", carried
