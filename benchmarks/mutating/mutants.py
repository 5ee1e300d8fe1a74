"""Lists the mutants of one source file, and compiles the file with some of them."""

import ast
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from types import CodeType

_NEGATED = {
    ast.Eq: ast.NotEq,
    ast.NotEq: ast.Eq,
    ast.Is: ast.IsNot,
    ast.IsNot: ast.Is,
    ast.In: ast.NotIn,
    ast.NotIn: ast.In,
    ast.Lt: ast.GtE,
    ast.GtE: ast.Lt,
    ast.Gt: ast.LtE,
    ast.LtE: ast.Gt,
}
_OTHER_EDGE = {ast.Lt: ast.LtE, ast.LtE: ast.Lt, ast.Gt: ast.GtE, ast.GtE: ast.Gt}
_NOT_LOGIC = ("decorator_list", "annotation", "returns")
_ROW_VALUE = 2
_SHOWN_CHARS = 110

Span = tuple[int, int, int, int]


@dataclass(frozen=True)
class Mutant:
    file: str
    span: Span
    kind: str
    operand: int
    """Which comparison of a chain such as `a < b < c`."""
    change: str

    @property
    def id(self) -> str:
        """Holds for one version of the file only."""
        return f"{self.file}:{self.span[0]}:{self.span[1]}-{self.span[3]}:{self.kind}{self.operand or ''}"


def span_of(node: ast.AST) -> Span:
    return node.lineno, node.col_offset, node.end_lineno, node.end_col_offset


def mutants_of(file: str, source: str) -> Iterator[Mutant]:
    for node, in_function in _logic(ast.parse(source), in_function=False):
        for kind, operand in _kinds(node, in_function):
            change = f"{_shown(node)} => {_shown(_changed(node, kind, operand))}"
            yield Mutant(file, span_of(node), kind, operand, change)


def compile_mutants(file: str, source: str, mutants: Sequence[Mutant]) -> CodeType:
    class Mutator(ast.NodeTransformer):
        def visit(self, node: ast.AST) -> ast.AST:
            if isinstance(node, ast.stmt) and not any(node.lineno <= one.span[0] <= node.end_lineno for one in mutants):
                return node
            self.generic_visit(node)
            for mutant in mutants:
                here = isinstance(node, ast.expr | ast.stmt) and span_of(node) == mutant.span
                if here and (mutant.kind, mutant.operand) in _kinds(node, in_function=True):
                    node = ast.copy_location(_changed(node, mutant.kind, mutant.operand), node)
            return node

    return compile(ast.fix_missing_locations(Mutator().visit(ast.parse(source))), file, "exec")


def _logic(node: ast.AST, in_function: bool) -> Iterator[tuple[ast.AST, bool]]:
    """Leaves out what no device does: annotations, assertions, refusals of a lab file, and the seeded faults."""
    if isinstance(node, ast.Assert | ast.Raise):
        return
    yield node, in_function
    for name, value in ast.iter_fields(node):
        children = value if isinstance(value, list) else [value]
        if name == "args" and isinstance(node, ast.Call) and re.match(r"Row\b", ast.unparse(node.func)):
            children = children[_ROW_VALUE : _ROW_VALUE + 1]
        for child in children:
            if name not in _NOT_LOGIC and isinstance(child, ast.AST):
                yield from _logic(child, in_function or isinstance(node, ast.FunctionDef))


def _kinds(node: ast.AST, in_function: bool) -> list[tuple[str, int]]:
    match node:
        case ast.Compare(ops=operators):
            edges = [("edge", at) for at, operator in enumerate(operators) if type(operator) in _OTHER_EDGE]
            return [("negate", at) for at in range(len(operators))] + edges
        case ast.BoolOp():
            return [("and-or", 0)]
        case ast.Constant(value=bool() | int() | float()):
            return [("constant", 0)]
        case ast.stmt() if in_function and _can_be_dropped(node):
            return [("drop", 0)]
    return []


def _can_be_dropped(statement: ast.stmt) -> bool:
    """Without a local's assignment or a returned value, Python itself would kill the mutant."""
    match statement:
        case ast.Expr(value=value):
            return not isinstance(value, ast.Constant)
        case ast.Assign(targets=targets):
            return not any(isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store) for node in _all(targets))
        case ast.AugAssign() | ast.Delete() | ast.Break() | ast.Continue() | ast.Return(value=None):
            return True
    return False


def _changed(node: ast.AST, kind: str, operand: int) -> ast.AST:
    match node:
        case ast.Compare():
            operators = list(node.ops)
            operators[operand] = (_NEGATED if kind == "negate" else _OTHER_EDGE)[type(operators[operand])]()
            return ast.Compare(node.left, operators, node.comparators)
        case ast.BoolOp():
            return ast.BoolOp(ast.Or() if isinstance(node.op, ast.And) else ast.And(), node.values)
        case ast.Constant(value=value):
            return ast.Constant(not value if isinstance(value, bool) else value + 1)
    return ast.Pass()


def _all(nodes: list[ast.expr]) -> Iterator[ast.AST]:
    return (each for node in nodes for each in ast.walk(node))


def _shown(node: ast.AST) -> str:
    text = ast.unparse(node)
    return text if len(text) <= _SHOWN_CHARS else f"{text[:_SHOWN_CHARS]}..."
