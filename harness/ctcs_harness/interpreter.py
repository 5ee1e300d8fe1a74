"""Sets Python up for speed in a process of ours. Under a user's own pytest, nothing here is called."""

import atexit
import enum
import gc
from collections.abc import Iterator
from contextlib import contextmanager

from ctcs_harness.generated_code import cache_dataclass_methods

_ALLOCATIONS_BETWEEN_PASSES = 200_000


def tune() -> None:
    _collect_less_often()
    _look_up_enum_members_directly()
    cache_dataclass_methods()


def _collect_less_often() -> None:
    """Modules, scenarios and results live to the end, so the default of a pass every 700 objects finds little."""
    gc.set_threshold(_ALLOCATIONS_BETWEEN_PASSES)
    # Spares the last pass. Every file and link is closed by its owner, never by the collector.
    atexit.register(gc.freeze)


def _look_up_enum_members_directly() -> None:
    """Python 3.11 keeps a fallback that no member needs, and that makes each `Mode.FS` four times as slow.

    That is an eighth of a simulator's time. Python 3.12 dropped the fallback, and this does the same.
    """
    if "__getattr__" in vars(enum.EnumType):
        delattr(enum.EnumType, "__getattr__")


@contextmanager
def loading() -> Iterator[None]:
    """For making what lives to the end. The collector rests meanwhile, and passes over all of it afterwards."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        gc.freeze()
        if was_enabled:
            gc.enable()
