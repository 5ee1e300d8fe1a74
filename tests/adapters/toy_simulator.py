"""A toy device, installed by entry point as a vendor's simulator would be.

While it is powered it echoes its inputs. A driver ID is a command: "time", "pid", "raise", "hang" or "die".
"""

import os
import sys
import threading
import time
from contextlib import contextmanager
from pathlib import Path

from ctcs_adapters import simulators
from ctcs_protocol.device import Fault
from ctcs_protocol.errors import UserError
from ctcs_protocol.ports.base import Power
from ctcs_protocol.ports.dmi import DmiClock, DmiEntry
from ctcs_protocol.ports.dmi_terms import Entry

ON = Power(True)


def command(word):
    return DmiEntry(Entry.DRIVER_ID, word)


class Toy:
    skew_ms = 0

    def __init__(self, alarm_ms):
        self.powered = False
        self.alarm_ms = alarm_ms

    def step(self, now_ms, inputs):
        outputs = []
        for event in inputs:
            if isinstance(event, Power):
                self.powered = event.on
            elif self.powered:
                outputs.append(self.obey(event, now_ms))
        if self.alarm_ms is not None and now_ms >= self.alarm_ms:
            self.alarm_ms = None
            outputs.append(DmiClock(now_ms))
        return outputs

    def obey(self, event, now_ms):
        if event == command("time"):
            return DmiClock(now_ms + Toy.skew_ms)
        if event == command("pid"):
            return DmiClock(os.getpid())
        if event == command("raise"):
            raise ZeroDivisionError("the toy broke")
        if event == command("hang"):
            time.sleep(60)
        if event == command("die"):
            os._exit(1)
        return event


class ToySimulator:
    ports = frozenset({"power", "dmi", "dmi-input"})

    def create(self, setup):
        if unknown := set(setup.settings) - {"alarm_ms"}:
            raise UserError(f"the toy has no setting {min(unknown)}")
        return Toy(setup.settings.get("alarm_ms"))

    def faults(self):
        return [Fault("toy.clock:+7", ("onboard:6.3.1.1",), "the clock is fast", "toy_simulator.py:1")]

    @contextmanager
    def seeded(self, fault_id):
        Toy.skew_ms += 7
        try:
            yield
        finally:
            Toy.skew_ms -= 7


SIMULATOR = ToySimulator()


@contextmanager
def installed(folder, monkeypatch):
    """Makes the simulator "toy" visible to this process and its children."""
    info = folder / "toy-4.5.dist-info"
    info.mkdir()
    (info / "METADATA").write_text("Metadata-Version: 2.1\nName: toy\nVersion: 4.5\n", encoding="utf-8")
    (info / "entry_points.txt").write_text("[ctcs.simulators]\ntoy = toy_simulator:SIMULATOR\n", encoding="utf-8")
    monkeypatch.setattr(sys, "path", [str(folder), *sys.path])
    monkeypatch.setenv("PYTHONPATH", os.pathsep.join([str(folder), str(Path(__file__).parent)]))
    simulators._installed.cache_clear()
    try:
        yield
    finally:
        simulators._installed.cache_clear()


def write_lab(folder, onboard='simulator = "toy"', rest=""):
    path = folder / "toy lab.toml"
    path.write_text(
        f'format = 1\nname = "toys"\n[onboard]\ndeclared.train = "emu-8"\n{onboard}\n{rest}\n', encoding="utf-8"
    )
    return path


def ignore(message):
    """A server's log."""


@contextmanager
def serving(server):
    thread = threading.Thread(target=server.serve)
    thread.start()
    try:
        yield server
    finally:
        server.stop()
        thread.join()
