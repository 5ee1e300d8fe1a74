"""The entry point of the reference onboard."""

from ctcs_reference.onboard.device import OnboardDevice
from ctcs_reference.onboard.safety import with_safety_layer
from ctcs_reference.simulator import ReferenceSimulator

_PORTS = frozenset(
    {
        "power",
        "units",
        "cab",
        "brake-feedback",
        "odometry",
        "balise",
        "track-circuit",
        "dmi-input",
        "radio",
        "safety",
        "train-lines",
        "dmi",
        "recorder",
        "dms",
        "download",
        "satellite",
        "diagnostics",
    }
)

SIMULATOR = ReferenceSimulator("onboard", _PORTS, lambda setup: with_safety_layer(OnboardDevice(setup), setup.declared))
