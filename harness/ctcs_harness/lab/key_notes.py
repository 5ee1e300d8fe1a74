"""What the source says of each key of a lab file, for the template and the manual."""

import ast
import inspect
import sys
from itertools import pairwise

from pydantic.fields import FieldInfo

_LIMITS = {
    "gt": "> {}",
    "ge": "≥ {}",
    "lt": "< {}",
    "le": "≤ {}",
    "multiple_of": "in steps of {}",
    "min_length": "length ≥ {}",
    "max_length": "length ≤ {}",
    "pattern": "`{}`",
}


def limits(field: FieldInfo) -> list[str]:
    return [
        wording.format(getattr(constraint, name))
        for name, wording in _LIMITS.items()
        for constraint in field.metadata
        if getattr(constraint, name, None) is not None
    ]


def definition(kind: type) -> ast.ClassDef:
    module = ast.parse(inspect.getsource(sys.modules[kind.__module__]))
    return next(node for node in module.body if isinstance(node, ast.ClassDef) and node.name == kind.__name__)


def attribute_docs(kind: type) -> dict[str, str]:
    notes = {}
    for ancestor in reversed(kind.__mro__):
        if ancestor.__module__.startswith("ctcs_"):
            for pair in pairwise(definition(ancestor).body):
                match pair:
                    case ast.AnnAssign(target=ast.Name(id=name)), ast.Expr(value=ast.Constant(value=str(text))):
                        notes[name] = " ".join(text.split())
    return notes
