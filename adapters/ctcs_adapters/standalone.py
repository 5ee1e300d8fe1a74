"""Serves a device on its adapters alone, with no bench link: it runs by itself, as a rack does."""

import threading
import time
from collections.abc import Callable

from ctcs_adapters.base import Adapter
from ctcs_adapters.panel import Panel
from ctcs_protocol.errors import BenchError

_RETRY_S = 0.5


def serve_alone(
    device: Adapter, panel: Panel, cycle_ms: int, stopping: threading.Event, log: Callable[[str], None]
) -> None:
    """Nothing resets the device, so it keeps what it stores across a power cycle. Its own failure ends the serving."""
    origin_s = time.perf_counter()
    now_ms = 0
    while not stopping.wait(cycle_ms / 1000):
        now_ms = max(now_ms + 1, round((time.perf_counter() - origin_s) * 1000))
        try:
            panel.mend()
            panel.collect(now_ms)
        except BenchError as error:
            log(str(error))
            stopping.wait(_RETRY_S)
            continue
        outputs = device.exchange(now_ms, panel.take())
        try:
            panel.send(now_ms, outputs)
        except BenchError as error:
            log(str(error))
