"""How many failed channels put each of the onboard's own units out of action (chapter 5)."""

from ctcs_protocol.ports.train import OnboardUnit
from ctcs_reference.onboard.state.onboard import Onboard
from ctcs_reference.tracing import Row

_FATAL_CHANNELS = {
    unit: Row(f"failed channels that put the {unit} out", clauses, 2, 1)
    for unit, clauses in {
        OnboardUnit.MAIN_CONTROL: "5.1.2 5.2.1.3",
        OnboardUnit.ODOMETRY: "5.1.2 5.2.2.2",
        OnboardUnit.BTM: "5.1.2 5.2.3.3",
        OnboardUnit.TCR: "5.1.2 5.2.5.4",
        OnboardUnit.DMI: "5.1.2 5.3.1.3",
        OnboardUnit.TRAIN_BUS: "5.2.7.3",
        OnboardUnit.RECORDER: "",
    }.items()
}
_ANTENNAS = {OnboardUnit.BTM: OnboardUnit.BALISE_ANTENNA, OnboardUnit.TCR: OnboardUnit.TCR_ANTENNA}


def is_out(ob: Onboard, unit: OnboardUnit) -> bool:
    """A channel whose antenna has failed is as good as failed."""
    failed = ob.failed_channels
    if not failed:
        return False
    lost = sum((unit, channel) in failed or (_ANTENNAS.get(unit), channel) in failed for channel in (0, 1))
    return lost >= _FATAL_CHANNELS[unit].value
