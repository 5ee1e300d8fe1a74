"""Lab files with one adapter, and a cable that a test can pull."""

import select
import socket
import threading
from contextlib import suppress

from ctcs_harness.lab import load_lab

TRAIN_PORTS = 'ports = ["cab", "brake-feedback", "train-lines"]'


def lab_with(folder, adapter, device='simulator = "reference-onboard"\nlink.start = true', name="lab.toml", top=""):
    path = folder / name
    text = f'format = 1\nname = "{path.stem}"\n{top}\n[onboard]\ndeclared.train = "emu-8"\n{device}\n'
    path.write_text(f"{text}[onboard.adapters.x]\n{adapter}\n", encoding="utf-8")
    return load_lab(path)


class Cable:
    """A relay between a port of its own and a server's. While it is pulled, both ends stay connected to nothing."""

    def __init__(self, server_port):
        self.pulled = False
        self._server_port = server_port
        self._listener = socket.create_server(("127.0.0.1", 0))
        self.port = self._listener.getsockname()[1]
        self._peers = {}
        self._near = None
        self._stopping = False
        self._thread = threading.Thread(target=self._relay)
        self._thread.start()

    def add_noise(self):
        self._near.sendall(b"\x00\xffnoise\x7e")

    def close(self):
        self._stopping = True
        self._thread.join()
        for one in (self._listener, *self._peers):
            one.close()

    def _relay(self):
        while not self._stopping:
            for ready in select.select([self._listener, *self._peers], [], [], 0.02)[0]:
                if ready is self._listener:
                    near, far = ready.accept()[0], socket.create_connection(("127.0.0.1", self._server_port))
                    self._peers |= {near: far, far: near}
                    self._near = near
                elif ready in self._peers:
                    self._forward(ready)

    def _forward(self, source):
        with suppress(OSError):
            if data := source.recv(65536):
                if not self.pulled:
                    self._peers[source].sendall(data)
                return
        target = self._peers.pop(source)
        del self._peers[target]
        source.close()
        target.close()
