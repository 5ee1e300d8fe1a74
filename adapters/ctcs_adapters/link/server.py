"""Serves one device to one bench at a time."""

import socket
import threading
from collections.abc import Callable
from contextlib import closing, suppress

from ctcs_adapters.base import Adapter
from ctcs_adapters.link.frames import Channel
from ctcs_adapters.link.hello import DeviceHello
from ctcs_adapters.link.reading import Malformed
from ctcs_adapters.link.session import TIMEOUT_S, SteppedSession, WallSession, greet
from ctcs_adapters.panel import Panel
from ctcs_adapters.stream.sockets import address_text, family_of
from ctcs_protocol.errors import BenchError
from ctcs_protocol.plaintext import printable

# Windows delivers Ctrl-C only between blocking calls, so waiting for a bench is done in slices.
_POLL_S = 0.2
# A bench that hangs up and calls again at once must not be told that its own old connection is in the way.
_HANDOVER_S = 1.0


class LinkServer:
    """Listens from the moment it is made. Raises `OSError` if it cannot."""

    def __init__(
        self,
        device: Adapter,
        identity: DeviceHello,
        host: str,
        port: int,
        log: Callable[[str], None],
        panel: Panel | None = None,
    ) -> None:
        self._panel = panel
        self._device = device
        self._identity = identity
        self._log = log
        self._listener = socket.create_server((host, port), family=family_of(host))
        self._listener.settimeout(_POLL_S)
        self.host: str = self._listener.getsockname()[0]
        self.port: int = self._listener.getsockname()[1]
        self._stopping = threading.Event()
        self._session: threading.Thread | None = None
        self._connection: socket.socket | None = None

    def serve(self) -> None:
        """Serve until `stop` is called or an exception, such as Ctrl-C's, arrives."""
        try:
            while not self._stopping.is_set():
                with suppress(TimeoutError, ConnectionError):
                    connection, peer = self._listener.accept()
                    self._admit(connection, address_text(*peer[:2]))
        finally:
            self._stopping.set()
            self._listener.close()
            if self._connection and self._session:
                with suppress(OSError):
                    self._connection.shutdown(socket.SHUT_RDWR)
                self._session.join(_HANDOVER_S)

    def stop(self) -> None:
        self._stopping.set()

    def _admit(self, connection: socket.socket, peer: str) -> None:
        if self._session:
            self._session.join(_HANDOVER_S)
            if self._session.is_alive():
                self._log(f"{peer} turned away: busy")
                with connection, suppress(OSError, Malformed):
                    channel = Channel(connection, _POLL_S)
                    # Closing with the hello unread would reset the connection, and the reason could be lost.
                    channel.receive(_POLL_S)
                    channel.send({"type": "error", "message": "busy with another bench"})
                return
        session = threading.Thread(target=self._converse, args=(connection, peer), daemon=True)
        session.start()
        self._session, self._connection = session, connection

    def _converse(self, connection: socket.socket, peer: str) -> None:
        self._log(f"{peer} connected")
        with connection, closing(self._device), suppress(OSError):
            channel = Channel(connection, TIMEOUT_S)
            try:
                self._device.open()
                greeting = greet(channel, self._identity)
                session = (
                    WallSession(channel, self._device, self._panel, greeting.tick_ms)
                    if greeting.clock == "wall"
                    else SteppedSession(channel, self._device, self._panel)
                )
                while not self._stopping.is_set():
                    session.serve_next()
            except (Malformed, BenchError) as error:
                message = printable(str(error)[:1000])
                self._log(f"{peer}: {message}")
                channel.send({"type": "error", "message": message})
        self._log(f"{peer} left")
