"""The onboard's ports to the track."""

from dataclasses import dataclass

from ctcs_protocol.ports.base import PortEvent

# ZPW-2000 low frequencies by the code that they carry. 25.7 Hz and 27.9 Hz carry none.
LOW_FREQUENCY_HZ = {
    "L5": 21.3,
    "L4": 23.5,
    "L3": 10.3,
    "L2": 12.5,
    "L": 11.4,
    "LU": 13.6,
    "LU2": 15.8,
    "U": 16.9,
    "U2": 14.7,
    "U2S": 20.2,
    "UU": 18.0,
    "UUS": 19.1,
    "HB": 24.6,
    "HU": 26.8,
    "H": 29.0,
}
OCCUPANCY_CHECK_HZ = 27.9
CARRIERS_HZ = (1700, 2000, 2300, 2600)
# By NID_FREQUENCY, where 0 is no carrier. 5 to 12 are the -1 and -2 variants, each within 2 Hz of its carrier.
CARRIER_HZ_OF_CODE = dict(enumerate((*CARRIERS_HZ, *sorted(CARRIERS_HZ * 2)), start=1))


@dataclass(frozen=True, slots=True)
class BaliseTelegram(PortEvent):
    """In, as the antenna passes a balise: 1023 shaped bits, or the 830 user bits that a BTM makes of them."""

    port = "balise"
    data: bytes


@dataclass(frozen=True, slots=True)
class TrackCircuit(PortEvent):
    """In, on change: the signal in the rails under the train. `None` is no signal."""

    port = "track-circuit"
    carrier_hz: float | None = None
    low_frequency_hz: float | None = None
