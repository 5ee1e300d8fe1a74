"""Carries ports to a simulator in this process, by calling it."""

import traceback
from collections.abc import Sequence
from pathlib import Path

from ctcs_protocol.device import Device, DeviceSetup, Simulator
from ctcs_protocol.errors import BenchError
from ctcs_protocol.ports.base import PortEvent


class InProcessAdapter:
    def __init__(self, name: str, simulator: Simulator, setup: DeviceSetup) -> None:
        self._name = name
        self._simulator = simulator
        self._setup = setup
        self._device: Device | None = None

    @property
    def ports(self) -> frozenset[str]:
        return self._simulator.ports

    def open(self) -> None:
        """There is nothing to connect to."""

    def reset(self) -> None:
        self._device = None
        try:
            self._device = self._simulator.create(self._setup)
        except (Exception, SystemExit) as error:
            raise self._broke("on reset", error) from error

    def exchange(self, now_ms: int, inputs: Sequence[PortEvent]) -> Sequence[PortEvent]:
        if self._device is None:
            raise BenchError(f"the simulator {self._name} must be reset before it is used")
        try:
            # The copy is made here so that a device that returns no sequence is caught here too.
            return tuple(self._device.step(now_ms, inputs))
        except (Exception, SystemExit) as error:
            self._device = None
            raise self._broke(f"at {now_ms} ms", error) from error

    def close(self) -> None:
        self._device = None

    def _broke(self, when: str, error: BaseException) -> BenchError:
        frame, line = list(traceback.walk_tb(error.__traceback__))[-1]
        file = "/".join(Path(frame.f_code.co_filename).parts[-2:])
        return BenchError(
            f"the simulator {self._name} raised {type(error).__name__} {when}, "
            f"in {frame.f_code.co_name} ({file}:{line}): {error}"
        )
