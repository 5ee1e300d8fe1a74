"""The reference's source, and an importer that takes its modules from code in memory."""

import gc
import sys
from collections.abc import Iterator, Mapping
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec
from pathlib import Path
from types import CodeType, FunctionType, ModuleType

from ctcs_adapters.simulators import find_simulator

PACKAGE = "ctcs_reference"
_SEEDING = ("tracing.py", "simulator.py")


def read_sources(tree: Path) -> dict[str, str]:
    """By path within the package. The two files that seed faults are no part of a device."""
    folder = tree / "reference_impl" / PACKAGE
    files = {path.relative_to(folder).as_posix(): path for path in sorted(folder.rglob("*.py"))}
    return {file: path.read_text(encoding="utf-8") for file, path in files.items() if file not in _SEEDING}


def use(codes: Mapping[str, CodeType], **names: object) -> None:
    """The next device is built from these codes, whose modules start with `names` defined."""
    for name in [name for name in sys.modules if name.partition(".")[0] == PACKAGE]:
        del sys.modules[name]
    find_simulator.cache_clear()
    sys.meta_path[:] = [_Importer(codes, names), *(each for each in sys.meta_path if not isinstance(each, _Importer))]


def live_functions(files: Mapping[str, object]) -> list[FunctionType]:
    return [each for each in gc.get_objects() if type(each) is FunctionType and each.__code__.co_filename in files]


def swap_code(functions: list[FunctionType], module: CodeType, line: int) -> bool:
    """Gives the module's new code to the function at that line, which is far cheaper than importing anew."""
    codes = {(code.co_qualname, code.co_firstlineno): code for code in _nested(module)}
    swaps = []
    for function in functions:
        old = function.__code__
        if old.co_filename == module.co_filename and line in _lines(old):
            new = codes.get((old.co_qualname, old.co_firstlineno))
            if new is None or new.co_freevars != old.co_freevars or old.co_name == "<lambda>":
                return False
            swaps.append((function, new))
    for function, new in swaps:
        function.__code__ = new
    return bool(swaps)


def _lines(code: CodeType) -> set[int | None]:
    return {line for each in _nested(code) for _, _, line in each.co_lines()}


def _nested(code: CodeType) -> Iterator[CodeType]:
    yield code
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from _nested(constant)


class _Importer(MetaPathFinder, Loader):
    def __init__(self, codes: Mapping[str, CodeType], names: dict[str, object]) -> None:
        self._names = names
        self._codes = {
            f"{PACKAGE}/{file}".removesuffix(".py").replace("/", "."): code
            for file, code in codes.items()
            if not file.endswith("__init__.py")
        }

    def find_spec(self, name: str, *_: object) -> ModuleSpec | None:
        return ModuleSpec(name, self) if name in self._codes else None

    def exec_module(self, module: ModuleType) -> None:
        vars(module).update(self._names)
        exec(self._codes[module.__name__], vars(module))
