"""The onboard as a device: its power supply, its cycle time and the delay of its outputs."""

from collections import deque
from collections.abc import Sequence

from ctcs_protocol.declarations.onboard import OnboardDeclarations
from ctcs_protocol.device import DeviceSetup
from ctcs_protocol.ports.base import Diagnostics, PortEvent, Power, UnitFailure
from ctcs_protocol.ports.radio import Disconnect
from ctcs_protocol.ports.track import TrackCircuit
from ctcs_protocol.ports.train import BrakeFeedback, CabSignals, Odometry, TrainLines
from ctcs_reference.onboard import cycle
from ctcs_reference.onboard.cab import dmi
from ctcs_reference.onboard.radio import terminals
from ctcs_reference.onboard.settings import read_settings
from ctcs_reference.onboard.state.cab import Memory
from ctcs_reference.onboard.state.onboard import Onboard
from ctcs_reference.onboard.state.supervision import Cause
from ctcs_reference.onboard.state.terms import C3Mode
from ctcs_reference.onboard.tables.parameters import default_national_values
from ctcs_reference.onboard.track import odometry
from ctcs_reference.tracing import Row, condition

# Inputs that are levels rather than moments: an onboard that starts later still finds them there.
_LEVELS = (CabSignals, BrakeFeedback, TrackCircuit, Odometry)
_EMERGENCY_WITHOUT_POWER = Row("emergency brake without power", "5.2.7.2 5.2.7.3 ctcs2:5.2.8", True, False)
_SERVICE_WITHOUT_POWER = Row("full service brake without power", "5.2.7.2", True, False)


class OnboardDevice:
    def __init__(self, setup: DeviceSetup) -> None:
        self._declared: OnboardDeclarations = setup.declared
        self._settings = read_settings(setup)
        self._memory = Memory([self._declared.train.max_wheel_mm] * self._declared.wheel_sensors)
        self._failed_channels: set[tuple[str, int]] = set()
        self._levels: dict[type[PortEvent], PortEvent] = {}
        self._isolated = False
        self._ob: Onboard | None = None
        self._unpowered_lines: TrainLines | None = None
        self._waiting: list[tuple[PortEvent, float]] = []
        self._cycle_due_ms = 0
        self._delayed: deque[tuple[int, list[PortEvent]]] = deque()

    def step(self, now_ms: int, inputs: Sequence[PortEvent]) -> Sequence[PortEvent]:
        for event in inputs:
            self._receive(now_ms, event)
        if self._ob is None:
            self._drive_unpowered_lines(now_ms)
        elif now_ms >= self._cycle_due_ms:
            self._run_cycle(now_ms, self._ob)
        outputs: list[PortEvent] = []
        while self._delayed and self._delayed[0][0] <= now_ms:
            outputs += self._delayed.popleft()[1]
        return outputs

    def _receive(self, now_ms: int, event: PortEvent) -> None:
        if isinstance(event, _LEVELS):
            self._levels[type(event)] = event
        if isinstance(event, Odometry):
            self._pass_on(now_ms, event)
        elif isinstance(event, Power):
            if event.on and self._ob is None:
                self._start(now_ms)
            elif not event.on:
                self._stop(now_ms)
        elif isinstance(event, UnitFailure):
            change = self._failed_channels.add if event.failed else self._failed_channels.discard
            change((event.unit, event.channel))
        else:
            self._isolated = event.isolated if isinstance(event, CabSignals) else self._isolated
            self._pass_on(now_ms, event)

    def _pass_on(self, now_ms: int, event: PortEvent) -> None:
        """Odometry runs by itself, so that each telegram is placed where it was read."""
        if ob := self._ob:
            ob.now_ms = now_ms
            if isinstance(event, Odometry):
                odometry.measure(ob, event)
            else:
                self._waiting.append((event, ob.motion.odometer_m))

    def _run_cycle(self, now_ms: int, ob: Onboard) -> None:
        if _is_back_in_service(ob, self._isolated):
            self._stop(now_ms)
            ob = self._start(now_ms)
        cycle_ms = self._settings.cycle_ms
        ob.now_ms, self._cycle_due_ms = now_ms, (now_ms // cycle_ms + 1) * cycle_ms
        events, self._waiting = self._waiting, []
        cycle.run(ob, events)
        if ob.outputs:
            self._delayed.append((now_ms + self._settings.output_delay_ms, ob.outputs))
            ob.outputs = []

    def _start(self, now_ms: int) -> Onboard:
        ob = self._ob = Onboard(
            declared=self._declared,
            settings=self._settings,
            memory=self._memory,
            default_values=default_national_values(),
            powered_ms=now_ms,
            now_ms=now_ms,
            failed_channels=self._failed_channels,
        )
        ob.supervision.causes.add(Cause.SELF_TEST)
        terminals.register_at_power_up(ob)
        self._unpowered_lines, self._waiting = None, []
        for level in self._levels.values():
            self._pass_on(now_ms, level)
        return ob

    def _stop(self, now_ms: int) -> None:
        """What was on its way out is lost, the DMI goes dark, and the radio drops its connections."""
        ob, self._ob = self._ob, None
        if ob:
            lost = [Disconnect(one.terminal, orderly=False) for one in ob.radio.sessions if one.terminal is not None]
            self._delayed = deque([(now_ms, [*lost, *(area() for area in dmi.AREAS), Diagnostics(frozenset())])])

    def _drive_unpowered_lines(self, now_ms: int) -> None:
        lines = TrainLines() if _bridges_the_relays(self._isolated) else _de_energised(self._declared)
        if lines != self._unpowered_lines:
            self._unpowered_lines = lines
            self._delayed.append((now_ms, [lines]))


def _de_energised(declared: OnboardDeclarations) -> TrainLines:
    """The full service brake has no relay where the bus is the only interface."""
    bus_only = "mvb-interface" in declared.options and "relay-interface" not in declared.options
    return TrainLines(_EMERGENCY_WITHOUT_POWER.value, _SERVICE_WITHOUT_POWER.value and not bus_only)


@condition(never="5.2.8")
def _bridges_the_relays(isolated: bool) -> bool:
    return isolated


def _is_back_in_service(ob: Onboard, isolated: bool) -> bool:
    """Turning the switch back to run starts the onboard afresh, as a power-up does."""
    return ob.mode is C3Mode.IS and not isolated
