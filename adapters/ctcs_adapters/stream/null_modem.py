"""Two pseudo-terminals joined back to back, for trying a serial link with no hardware."""

import os
import select
import sys
import threading
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager

from ctcs_protocol.errors import UserError

_POLL_S = 0.1
_STALL_S = 1.0


@contextmanager
def null_modem() -> Iterator[tuple[str, str]]:
    """The paths of the two ends."""
    if sys.platform == "win32":
        raise UserError("Windows has no pseudo-terminals; name the two ends of a cable or of a virtual COM pair")
    import tty

    with ExitStack() as closers:
        terminals = [os.openpty(), os.openpty()]
        for master, slave in terminals:
            closers.callback(os.close, master)
            closers.callback(os.close, slave)
            tty.setraw(slave)
            os.set_blocking(master, False)
        stopping = threading.Event()
        for (source, _), target in zip(terminals, reversed(terminals), strict=True):
            thread = threading.Thread(target=_relay, args=(source, *target, stopping), daemon=True)
            thread.start()
            closers.callback(thread.join)
        closers.callback(stopping.set)
        yield os.ttyname(terminals[0][1]), os.ttyname(terminals[1][1])


def _relay(source: int, target: int, target_slave: int, stopping: threading.Event) -> None:
    import termios

    while not stopping.is_set():
        data = os.read(source, 4096) if select.select([source], [], [], _POLL_S)[0] else b""
        while data:
            try:
                data = data[os.write(target, data) :]
            except BlockingIOError:
                if not select.select([], [target], [], _STALL_S)[1]:
                    # Nobody listens. A real line loses such bytes, and does not hold up the sender.
                    termios.tcflush(target_slave, termios.TCIFLUSH)
