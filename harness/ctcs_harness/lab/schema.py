"""The keys of a lab file. The attribute docstrings become the manual's key reference."""

from typing import Any, Literal, Self

from pydantic import Field, model_validator

from ctcs_adapters.stream.sockets import LOOPBACK, Host
from ctcs_harness.balise_data.source import BaliseTable
from ctcs_harness.bench.clocks import ClockKind
from ctcs_protocol.declarations.base import Declarations, Strict
from ctcs_protocol.declarations.onboard import OnboardDeclarations
from ctcs_protocol.declarations.rbc import RbcDeclarations

FORMAT = 1


class LinkTable(Strict):
    """The bench link, which carries every port of the device that no adapter does."""

    kind: Literal["tcp"] = "tcp"
    """The bench link protocol on TCP, with the bench as the client."""
    start: bool = False
    """Whether the run starts the device's `simulator` as a child process, on a free loopback port."""
    host: Host = LOOPBACK
    """The name or address of a device that is already running."""
    port: int | None = Field(default=None, ge=1, le=65535)
    """The TCP port of a device that is already running."""
    timeout_s: float = Field(default=10, ge=0.1, le=600)
    """The longest wait for the connection, and for each answer."""

    @model_validator(mode="after")
    def _check_address(self) -> Self:
        if self.start and {"host", "port"} & self.model_fields_set:
            raise ValueError("start = true picks its own address; remove host and port, or set start = false")
        if not self.start and self.port is None:
            raise ValueError("needs the port of a running device, or start = true")
        return self


class DeviceTable(Strict):
    """One device on the bench."""

    enabled: bool = True
    """`false` leaves out a device that came through `extends`."""
    name: str = Field(default="", max_length=200)
    """The device's name in reports. Without it, the simulator's name or the name that the link gives."""
    version: str = Field(default="", max_length=200)
    """The device's version in reports. Without it, the simulator's version or the one that the link gives."""
    simulator: str | None = None
    """The name of an installed simulator. It runs in the bench's process unless there is a `link` or an adapter."""
    link: LinkTable | None = None
    """How to reach a device in another process or on another machine."""
    adapters: dict[str, dict[str, Any]] = Field(default_factory=dict, max_length=32)
    """By a name of your choice: the [adapters](#adapter) that carry single ports."""
    clock: ClockKind | None = None
    """Without it, `virtual` in the bench's process, `stepped` with a `link`, and `wall` with adapters alone."""
    tick_ms: int | None = Field(default=None, ge=10, le=500)
    """The longest time between two exchanges with the device, and so the resolution of timing checks.
    Without it, 20 on the wall clock and 200 on the others."""
    power_off_s: float = Field(default=5, ge=0, le=600)
    """On the wall clock, where an adapter carries the port `power`: how long the device is off before a scenario."""
    declared: Declarations
    """The vendor's declarations: the onboard's or the RBC's, whose `type` the table's name supplies."""
    settings: dict[str, Any] = Field(default_factory=dict)
    """Handed to the simulator, which defines and checks them."""

    @model_validator(mode="after")
    def _check_reach(self) -> Self:
        if self.simulator is None and self.link is None and not self.adapters:
            raise ValueError("needs a simulator, or a link or adapters to a running device")
        if self.simulator is None and self.link and self.link.start:
            raise ValueError("link.start = true needs a simulator to start")
        if self.simulator is None and self.settings:
            raise ValueError("settings are for a simulator, and this device has none")
        return self


class OnboardTable(DeviceTable):
    declared: OnboardDeclarations


class RbcTable(DeviceTable):
    declared: RbcDeclarations


class LabFile(Strict):
    """The top of a lab file."""

    format: Literal[1]
    """The version of this file format."""
    name: str = Field(min_length=1, max_length=200)
    """The lab's name in reports. It is never inherited."""
    extends: str | None = None
    """A shipped lab's name, or a path, whose content this file adds to and overrides."""
    benches: tuple[str, ...] = Field(default=(), max_length=60)
    """The lab files of further benches with the same devices, which share a run. It is never inherited."""
    onboard: OnboardTable | None = None
    """The onboard equipment."""
    rbc_a: RbcTable | None = Field(default=None, alias="rbc-a")
    """An RBC of type A."""
    rbc_b: RbcTable | None = Field(default=None, alias="rbc-b")
    """An RBC of type B."""
    balise: BaliseTable | None = None
    """A line's balise data."""
