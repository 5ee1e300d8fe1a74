"""Sets Python's cycle collector for a process of ours."""

import atexit
import gc
from collections.abc import Iterator
from contextlib import contextmanager

_ALLOCATIONS_BETWEEN_PASSES = 50_000


def collect_less_often() -> None:
    """Modules, scenarios and results live to the end, so the default of a pass every 700 objects finds little."""
    gc.set_threshold(_ALLOCATIONS_BETWEEN_PASSES)
    # Spares the last pass. Every file and link is closed by its owner, never by the collector.
    atexit.register(gc.freeze)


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
