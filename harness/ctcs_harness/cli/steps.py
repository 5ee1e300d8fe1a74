"""`ctcs steps`: lists the step phrases."""

import argparse
import itertools
import textwrap
from collections.abc import Iterator

from ctcs_harness.cli.exit_codes import ExitCode
from ctcs_harness.library.binding import kind_of
from ctcs_harness.steps.registry import StepDefinition, definitions
from ctcs_protocol.errors import UserError

_KEY = "An action follows Given or When; a check may also follow Then. {name} is an argument, and [text] is optional."


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("words", nargs="*", metavar="WORD", help="list only the steps that mention every word")
    parser.add_argument("--markdown", action="store_true", help="write the list as a Markdown page")


def run(arguments: argparse.Namespace) -> int:
    words = [word.casefold() for word in arguments.words]
    found = [step for step in definitions() if all(word in _searchable(step) for word in words)]
    if not found:
        raise UserError(f"no step mentions {' and '.join(arguments.words)}")
    found.sort(key=_group)
    print("\n".join(_markdown(found) if arguments.markdown else _plain(found)))
    return ExitCode.OK


def _group(step: StepDefinition) -> tuple[str, str]:
    bench = kind_of(step.bench_type) or "any"
    return f"{bench} bench", step.function.__module__.rpartition(".")[2].replace("_", " ")


def _searchable(step: StepDefinition) -> str:
    choices = (syntax.description for syntax in step.arguments.values())
    return " ".join((step.phrase, step.summary, *_group(step), *choices, *step.needs)).casefold()


def _details(step: StepDefinition) -> Iterator[tuple[str, str]]:
    for name, syntax in step.arguments.items():
        yield f"{{{name}}}", syntax.description
    if step.takes_table:
        yield "table", "required"
    if step.needs:
        yield "needs", ", ".join(step.needs)


def _plain(steps: list[StepDefinition]) -> Iterator[str]:
    yield _KEY
    for (bench, topic), group in itertools.groupby(steps, _group):
        yield f"\n== {bench}: {topic} =="
        for step in group:
            yield f"{step.kind:<7}{step.phrase}"
            if step.summary:
                yield textwrap.indent(step.summary, " " * 11)
            for name, text in _details(step):
                yield textwrap.fill(f"{name}: {text}", 120, initial_indent=" " * 11, subsequent_indent=" " * 13)


def _markdown(steps: list[StepDefinition]) -> Iterator[str]:
    yield f"# Steps\n\nWritten by `ctcs steps --markdown`.\n{_KEY}"
    for (bench, topic), group in itertools.groupby(steps, _group):
        yield f"\n## {bench.capitalize().replace('Rbc', 'RBC')}: {topic}\n"
        for step in group:
            yield f"- `{step.phrase}` ({step.kind})"
            if step.summary:
                yield textwrap.indent(step.summary.replace("<", "\\<"), "  ")
            for name, text in _details(step):
                yield f"  - `{name}`: {text}"
