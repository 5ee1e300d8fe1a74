"""Records which scenarios execute each statement and each conditional operand of the reference."""

import ast
import difflib
import operator
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from types import CodeType

from ctcs_harness.lab import Lab, Workshop
from ctcs_harness.library.model import Scenario
from ctcs_harness.runner.station import Station
from ctcs_reports.verdicts import Verdict
from mutating import reference
from mutating.mutants import Span, span_of

Probe = tuple[str, Span]


@dataclass(frozen=True)
class Reach:
    """A set of probes is an integer, with a bit for each."""

    probes: list[Probe]
    at_set_up: dict[str, int]
    """By subject: what runs when the device is imported and built. Much of that runs only once in a process."""
    by_scenario: dict[str, int]
    """Only those that pass. The others can prove nothing."""
    unclean: list[str]


def record(sources: Mapping[str, str], lab: Lab, scenarios: Sequence[Scenario]) -> Reach:
    codes, probes = _with_probes(sources)
    reach = Reach(probes, {}, {}, [])
    hit: set[int] = set()
    for subject in lab.devices:
        reference.use(codes, probe_=hit.add)
        with Workshop(lab) as workshop:
            hit.clear()
            workshop.rig(subject)
            reach.at_set_up[subject] = bits(hit)
            for scenario in (each for each in scenarios if each.subject == subject):
                hit.clear()
                verdict = Station(workshop).run(scenario).verdict
                if verdict is Verdict.PASS:
                    reach.by_scenario[scenario.id] = bits(hit)
                elif verdict is not Verdict.NOT_APPLICABLE:
                    reach.unclean.append(scenario.id)
    return reach


def carry_over(old: Reach, old_sources: Mapping[str, str], new: Reach, sources: Mapping[str, str]) -> None:
    """Adds an earlier commit's scenarios to `new`. A line that has changed since counts as the line before it."""
    first_on_line = {}
    for number, (file, span) in sorted(enumerate(old.probes), key=operator.itemgetter(1)):
        first_on_line.setdefault((file, span[0]), number)
        first_on_line.setdefault((file, span[0], span[1]), number)
    old_line = {}
    for file, source in sources.items():
        matcher = difflib.SequenceMatcher(None, old_sources.get(file, "").splitlines(), source.splitlines())
        for old_start, start, count in matcher.get_matching_blocks():
            old_line |= {(file, start + step): old_start + step for step in range(1, count + 1)}
    origins, latest = [0] * len(new.probes), 0
    for number, (file, span) in sorted(enumerate(new.probes), key=operator.itemgetter(1)):
        line = old_line.get((file, span[0]))
        latest = first_on_line.get((file, line), latest)
        origins[number] = first_on_line.get((file, line, span[1]), latest)
    pick = operator.itemgetter(*(-1 - origin for origin in reversed(origins)))
    for scenario_id, executed in old.by_scenario.items():
        new.by_scenario.setdefault(scenario_id, int("".join(pick(f"{executed:0{len(old.probes)}b}")), 2))


def _with_probes(sources: Mapping[str, str]) -> tuple[dict[str, CodeType], list[Probe]]:
    probes: list[Probe] = []
    trees = {file: _Prober(file, probes).visit(ast.parse(source)) for file, source in sources.items()}
    return {file: compile(ast.fix_missing_locations(tree), file, "exec") for file, tree in trees.items()}, probes


def bits(numbers: Iterable[int]) -> int:
    return sum(1 << number for number in numbers)


class _Prober(ast.NodeTransformer):
    def __init__(self, file: str, probes: list[Probe]) -> None:
        self._file = file
        self._probes = probes

    def visit(self, node: ast.AST) -> ast.AST | list[ast.AST]:
        self.generic_visit(node)
        match node:
            case ast.Expr(value=ast.Constant()) | ast.ImportFrom() | ast.Import():
                pass
            case ast.stmt():
                return [ast.Expr(self._probe(node)), node]
            case ast.BoolOp():
                node.values[1:] = map(self._probed, node.values[1:])
            case ast.IfExp():
                node.body, node.orelse = self._probed(node.body), self._probed(node.orelse)
            case ast.Lambda():
                node.body = self._probed(node.body)
            case ast.comprehension():
                node.ifs = [self._probed(test) for test in node.ifs]
            case ast.GeneratorExp() | ast.ListComp() | ast.SetComp():
                node.elt = self._probed(node.elt)
        return node

    def _probed(self, value: ast.expr) -> ast.expr:
        return ast.BoolOp(ast.Or(), [self._probe(value), value])

    def _probe(self, node: ast.AST) -> ast.expr:
        self._probes.append((self._file, span_of(node)))
        return ast.Call(ast.Name("probe_", ast.Load()), [ast.Constant(len(self._probes) - 1)], [])
