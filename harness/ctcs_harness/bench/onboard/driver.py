"""The driver: the cab's switches, the DMI's questions, and the speed to aim for."""

import math
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from ctcs_harness.bench.onboard.rbc import rbc_id, rbc_number
from ctcs_protocol.ports.dmi import DmiDialogue, DmiEntry, DmiKey
from ctcs_protocol.ports.dmi_terms import Entry, Key, Level
from ctcs_protocol.ports.train import CabSignals, Handle

if TYPE_CHECKING:
    from ctcs_harness.bench.onboard.bench import OnboardBench

_UNDER_PERMITTED_KMH = 2
_STOPPING_MPS2 = 0.4
_SLOWEST_APPROACH_MPS = 0.3
# The DMI shows whole km/h, and late. Creeping up to a value this slowly keeps the overshoot under half of one.
_CREEP_KMH_PER_RESPONSE = 0.3


class Driver:
    def __init__(self, bench: "OnboardBench") -> None:
        self._bench = bench
        self.signals = CabSignals()
        self.answers = {
            Entry.DRIVER_ID: "1234567",
            Entry.LEVEL: Level.CTCS3.value,
            Entry.NETWORK_ID: bench.declared.default_network_id,
            Entry.RBC_ID: str(rbc_id(1)),
            Entry.RBC_NUMBER: rbc_number(1),
            Entry.TRAIN_NUMBER: "G1234",
            Entry.CARS: str(bench.declared.train.cars),
        }
        self.answering = False
        """Whether the driver answers the questions of a start of mission, in whatever order they come."""
        self.withheld: Entry | Key | None = None
        self.pressed_when_prompted = {Key.VIGILANCE}
        self.aim_mps = 0.0
        self.stop_at_m: float | None = None
        self.follows_permitted = False
        self.indicated_aim_kmh: int | None = None
        self._dialogue = DmiDialogue()

    def switch(self, **changes: Any) -> None:
        self.signals = replace(self.signals, **changes)
        self._bench.send(self.signals)

    def press(self, key: Key) -> None:
        self._bench.send(DmiKey(key))

    def enter(self, entry: Entry, value: str) -> None:
        self._bench.send(DmiEntry(entry, value))

    def start_answering(self) -> None:
        self.answering, shown, self._dialogue = True, self._dialogue, DmiDialogue()
        self.read(shown)

    def read(self, dialogue: DmiDialogue) -> None:
        before, self._dialogue = self._dialogue, dialogue
        entry = dialogue.asks_for
        if self.answering and entry and entry not in (before.asks_for, self.withheld):
            self.enter(entry, self.answers.get(entry) or dialogue.offered or "")
        for key in sorted(dialogue.prompts - before.prompts - {self.withheld}):
            if key in self.pressed_when_prompted or (self.answering and key is Key.BRAKE_TEST):
                self.press(key)

    def drive(self, kmh: float, sets_handle: bool = True) -> None:
        """Aim for this speed, whatever the DMI says, until the onboard brings the train to a stand."""
        self.aim_mps, self.stop_at_m, self.follows_permitted, self.indicated_aim_kmh = kmh / 3.6, None, False, None
        handle = Handle.FORWARD if kmh > 0 else Handle.BACKWARD
        if kmh and sets_handle and self.signals.cab_active and self.signals.handle is not handle:
            self.switch(handle=handle)

    def wanted_mps(self, elapsed_s: float) -> float:
        bench = self._bench
        if self.indicated_aim_kmh is not None:
            self._creep(self.indicated_aim_kmh, elapsed_s)
        wanted = self.aim_mps
        if self.follows_permitted and (permitted := bench.outputs.speeds.permitted_kmh) is not None:
            wanted = min(wanted, max(0, permitted - _UNDER_PERMITTED_KMH) / 3.6)
        if self.stop_at_m is not None:
            heading, train = math.copysign(1, wanted), bench.train
            left_m = heading * (self.stop_at_m - train.front_m - train.velocity_mps * elapsed_s)
            if left_m <= 0:
                self.drive(0)
                return 0
            return heading * min(abs(wanted), max(math.sqrt(2 * _STOPPING_MPS2 * left_m), _SLOWEST_APPROACH_MPS))
        return wanted

    def _creep(self, indicated_kmh: int, elapsed_s: float) -> None:
        bench = self._bench
        short_kmh = indicated_kmh - (bench.outputs.speeds.speed_kmh or 0)
        if short_kmh == 0:
            self.aim_mps, self.indicated_aim_kmh = bench.train.velocity_mps, None
            return
        step_kmh = max(_CREEP_KMH_PER_RESPONSE, (abs(short_kmh) - 1) / 2) * elapsed_s / bench.response_s
        self.aim_mps = max(0, bench.train.velocity_mps + math.copysign(step_kmh, short_kmh) / 3.6)
