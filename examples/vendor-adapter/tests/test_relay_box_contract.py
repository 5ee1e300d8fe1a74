"""The contract test, against a mock of the box."""

import socket
import threading
from contextlib import suppress

from ctcs_adapters.contract import AdapterContract
from ctcs_protocol.ports.base import Power
from ctcs_protocol.ports.train import CabSignals, Handle, TrainLines

CAB_OPEN = CabSignals(cab_active=True, handle=Handle.FORWARD)
RELEASED, EMERGENCY = TrainLines(), TrainLines(emergency_brake=True, traction_cut_off=True)

MEANINGS = {b"SET 01\n": Power(True), b"SET 07\n": CAB_OPEN}
INPUTS = {RELEASED: b"IN 03\n", EMERGENCY: b"IN 12\n"}
UNPOWERED = b"IN 00\n"


class MockBox:
    def __init__(self, closers):
        self._listener = closers.enter_context(socket.create_server(("127.0.0.1", 0)))
        self._listener.settimeout(0.05)
        port = self._listener.getsockname()[1]
        self.table = {"kind": "relay-box", "ports": ["power", "cab", "train-lines"], "port": port, "timeout_s": 0.5}
        self._heard, self._relays, self._inputs = [], b"", UNPOWERED
        self._is_cut = self._is_stopped = False
        thread = threading.Thread(target=self._serve)
        thread.start()
        closers.callback(thread.join)
        closers.callback(setattr, self, "_is_stopped", True)

    def reset(self):
        self._inputs = UNPOWERED

    def heard(self):
        return [self._heard.pop(0) for _ in range(len(self._heard))]

    def say(self, event):
        self._inputs = INPUTS[event]

    def cut(self):
        self._is_cut = True

    def _serve(self):
        while not self._is_stopped:
            with suppress(OSError), self._listener.accept()[0] as connection, connection.makefile("rb") as lines:
                for line in lines:
                    if line != self._relays and line in MEANINGS:
                        self._heard.append(MEANINGS[line])
                    self._relays = line
                    if not self._is_cut:
                        connection.sendall(self._inputs)


class TestRelayBox(AdapterContract):
    inputs = (Power(True), CAB_OPEN)
    outputs = (RELEASED, EMERGENCY)

    def far_end(self, closers):
        return MockBox(closers)
