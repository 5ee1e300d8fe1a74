"""Finds the scenarios that reach a mutant, and puts its likeliest killers first."""

import ast
import functools
import itertools
import re
import zlib
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence
from pathlib import PurePosixPath

from ctcs_harness.library.model import Scenario
from mutating.mutants import Mutant, Span, span_of
from mutating.reach import Reach, bits

_CLAUSE = re.compile(r"(?<![\w.])(?:\d+|[A-C])(?:\.\d+)+(?:\.[a-z]\b)?")


class Ordering:
    def __init__(self, sources: Mapping[str, str], reach: Reach, scenarios: Sequence[Scenario]) -> None:
        self._reach = reach
        # Shuffled, so that a cap does not favour the first files or the first rows of a table.
        passing = (scenario for scenario in scenarios if scenario.id in reach.by_scenario)
        self.scenarios = sorted(passing, key=lambda scenario: zlib.crc32(scenario.id.encode()))
        self._trees = {file: ast.parse(source) for file, source in sources.items()}
        self._numbers = {probe: number for number, probe in enumerate(reach.probes)}

    def candidates(self, mutant: Mutant) -> list[Scenario]:
        """Takes in turn from five queues, each of which goes round its groups."""
        tree = self._trees[mutant.file]
        around = [node for node in ast.walk(tree) if isinstance(node, ast.stmt) and _within(mutant.span, span_of(node))]
        statement = around[-1]
        function = next((node for node in around if isinstance(node, ast.FunctionDef)), statement)
        reaching = self._reaching(mutant)
        users = self._users_of(mutant.file, statement) if function is statement else []
        near = self._probes_in([(mutant.file, function), *users, *self._named_by(mutant.file, statement)])
        named = [node for _, node in self._named_by(mutant.file, function)]
        in_module = self._probes_in([(mutant.file, node) for node in tree.body])
        executed = self._reach.by_scenario
        queues = (
            _of_clauses(reaching, [function, *(node for _, node in users)]),
            _round(reaching, lambda scenario: executed[scenario.id] & near),
            _of_clauses(reaching, [*named, tree]),
            _round(reaching, lambda scenario: executed[scenario.id] & in_module),
            _round(reaching, lambda scenario: scenario.file),
        )
        return list({scenario.id: scenario for scenario in in_turn(queues)}.values())

    def runs_at_set_up(self, mutant: Mutant) -> bool:
        return any(self._probe_of(mutant) & probes for probes in self._reach.at_set_up.values())

    def _probe_of(self, mutant: Mutant) -> int:
        spans = [span for file, span in self._numbers if file == mutant.file and _within(mutant.span, span)]
        innermost = max(spans, key=lambda span: (span[0], span[1], -span[2], -span[3]))
        return 1 << self._numbers[mutant.file, innermost]

    def _reaching(self, mutant: Mutant) -> list[Scenario]:
        reach, probe = self._reach, self._probe_of(mutant)
        return [each for each in self.scenarios if probe & (reach.by_scenario[each.id] | reach.at_set_up[each.subject])]

    def _named_by(self, file: str, node: ast.stmt) -> list[tuple[str, ast.stmt]]:
        """The functions and constants that the code names, in its own module or as `module.name`."""
        wanted = {(_stem(file), name) for name in _names(node)}
        for each in ast.walk(node):
            if isinstance(each, ast.Attribute) and isinstance(each.value, ast.Name):
                wanted.add((each.value.id, each.attr))
        return [(other, each) for other, each in self._definitions(file) if (_stem(other), _name_of(each)) in wanted]

    def _users_of(self, file: str, definition: ast.stmt) -> list[tuple[str, ast.stmt]]:
        name = _name_of(definition)
        return [(other, each) for other, each in self._definitions(file) if name in _names(each)]

    def _definitions(self, file: str) -> Iterator[tuple[str, ast.stmt]]:
        for other, tree in self._trees.items():
            if other.partition("/")[0] == file.partition("/")[0]:
                for node in tree.body:
                    yield from ((other, each) for each in (node.body if isinstance(node, ast.ClassDef) else [node]))

    def _probes_in(self, places: list[tuple[str, ast.stmt]]) -> int:
        probes = {(file, span_of(each)) for file, node in places for each in ast.walk(node) if hasattr(each, "lineno")}
        return bits(self._numbers[probe] for probe in probes if probe in self._numbers)


def _of_clauses(scenarios: Sequence[Scenario], nodes: Iterable[ast.AST]) -> Iterator[Scenario]:
    texts = (each.value for node in nodes for each in ast.walk(node) if isinstance(each, ast.Constant))
    prefixes = tuple({f"{number}." for text in texts if isinstance(text, str) for number in _CLAUSE.findall(text)})
    chosen = [s for s in scenarios if any(f"{clause.partition(':')[2]}.".startswith(prefixes) for clause in s.clauses)]
    return _round(chosen, lambda scenario: scenario.clauses)


def _round(scenarios: Sequence[Scenario], key: Callable[[Scenario], Hashable]) -> Iterator[Scenario]:
    """One of each group in turn, the rarest first."""
    groups = defaultdict(list)
    for scenario in scenarios:
        groups[key(scenario)].append(scenario)
    return in_turn(sorted(groups.values(), key=len))


def in_turn(queues: Iterable[Iterable[Scenario]]) -> Iterator[Scenario]:
    return filter(None, itertools.chain.from_iterable(itertools.zip_longest(*queues)))


@functools.cache
def _stem(file: str) -> str:
    return PurePosixPath(file).stem


def _within(inner: Span, outer: Span) -> bool:
    return outer[:2] <= inner[:2] and inner[2:] <= outer[2:]


@functools.cache
def _names(node: ast.AST) -> set[str]:
    return {getattr(each, "id", None) or getattr(each, "attr", None) for each in ast.walk(node)} - {None}


def _name_of(node: ast.stmt) -> str:
    match node:
        case ast.FunctionDef(name=name) | ast.Assign(targets=[ast.Name(id=name)]) | ast.AnnAssign(ast.Name(id=name)):
            return name
    return ""
