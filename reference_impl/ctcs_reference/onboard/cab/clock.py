"""The time of day, which the recorder takes from BDS and shares with the DMI (6.1.8)."""

from ctcs_protocol.ports.recorder import SatelliteTime
from ctcs_protocol.ports.train import OnboardUnit
from ctcs_reference.onboard.state.onboard import Onboard
from ctcs_reference.onboard.tables.redundancy import is_out
from ctcs_reference.tracing import condition, reaction


def time_s(ob: Onboard) -> int:
    return ob.memory.clock_offset_s + ob.now_ms // 1000


@reaction("6.1.8")
def take_satellite_time(ob: Onboard, event: SatelliteTime) -> None:
    if _is_bds(event) and not is_out(ob, OnboardUnit.RECORDER):
        ob.memory.clock_offset_s = event.time_s - ob.now_ms // 1000


@condition(always="6.1.8")
def _is_bds(event: SatelliteTime) -> bool:
    return event.system == "BDS"
