"""The reference onboard under random port events, legal and not."""

import random

import pytest

from ctcs_harness.bench.onboard import OnboardBench, packets, routes
from ctcs_harness.lab import Workshop, load_lab
from ctcs_harness.steps.registry import resolve
from ctcs_protocol.errors import Inconclusive, UserError
from ctcs_protocol.language import CodecError, Flow, encode_message
from ctcs_protocol.language.codes import Down
from ctcs_protocol.ports.base import UnitFailure
from ctcs_protocol.ports.dmi import DmiEntry, DmiKey
from ctcs_protocol.ports.dmi_terms import Entry, Key, Level, Mode
from ctcs_protocol.ports.radio import ConnectConfirm, Disconnect, RadioMessage, RegistrationStatus
from ctcs_protocol.ports.track import BaliseTelegram, TrackCircuit
from ctcs_protocol.ports.train import OnboardUnit, TrainLines

SEEDS = 25
STEPS = [
    "the driver aims for {speed} km/h",
    "the driver aims for {speed} km/h",
    "the driver aims for 5 km/h backward",
    "the train does not respond to the service brake",
    "the direction handle is set to neutral",
    "the cab is closed",
    "the cab is opened",
    "the sleep signal is given",
    "the driver answers the DMI from now on",
    "the RBC falls silent",
    "the connection to the RBC is lost",
    "the RBC sends a TSR of 45 km/h from {distance} m ahead",
    "the RBC sends a conditional emergency stop at {distance} m ahead",
    "the RBC sends an unconditional emergency stop",
    "the RBC sends an emergency stop revocation",
    "the RBC sends linking with a trip for a lost group",
    "the RBC sends a handover order to RBC 2 at {distance} m ahead",
    "the RBC sends a level transition order to CTCS-2 at {distance} m ahead",
    "the RBC sends a neutral section from {distance} m ahead to 2000 m ahead",
    "the RBC sends a track ahead free request",
    "the RBC sends a shunting refusal",
    "the next balise group is missing",
    "the next balise group holds stop if on sight, danger for shunting",
    "the next balise group holds an order to open the session with RBC 3",
    "the rails carry code HU",
    "the rails carry code L5",
    "the rails carry no code",
    "wheel sensor 1 goes dead",
]


def nonsense(rng):
    return rng.choice(
        [
            DmiKey(rng.choice(list(Key))),
            DmiKey(Key.RELEASE),
            DmiKey(Key.RELEASE),
            DmiKey(Key.ACKNOWLEDGE_TRIP),
            DmiEntry(rng.choice(list(Entry)), rng.choice(["", "0", "-1", "CTCS-2", "CTCS-3", "９", "9" * 40, "800"])),
            RadioMessage(rng.randrange(3), rng.randbytes(rng.randrange(30))),
            BaliseTelegram(rng.randbytes(rng.choice([0, 27, 104, 128, 200]))),
            TrackCircuit(rng.choice([None, 0.0, 1700.0, 2600.0]), rng.uniform(0, 35)),
            ConnectConfirm(rng.randrange(3)),
            Disconnect(rng.randrange(3), orderly=False),
            RegistrationStatus(rng.randrange(3), rng.random() < 0.7),
            UnitFailure(rng.choice(list(OnboardUnit)), rng.randrange(2), rng.random() < 0.5),
        ]
    )


def flip_a_bit_of_a_description(bench, rng):
    """A message that mostly still decodes, with one value nobody meant."""
    frame = bench.rbc.frame()
    described = packets.described_authority(frame, bench.track, frame.origin_m + 5000)
    data = bytearray(encode_message(Flow.DOWN, bench.rbc.message(Down.GENERAL, *described[1:])))
    data[rng.randrange(10, len(data))] ^= 1 << rng.randrange(8)
    bench.rbc.send_bits(bytes(data))


class Watch:
    """Holds the invariants at every exchange."""

    def __init__(self, bench):
        self.bench = bench
        self.furthest_eoa_m = bench.marks[routes.EOA]
        self.braked = False
        self.past_eoa_ms = None
        self.seen = set()

    def __call__(self):
        bench = self.bench
        status, lines = bench.outputs.status, bench.outputs.latest(TrainLines)
        self.seen.add(status.mode)
        assert lines.emergency_brake or not self.braked or bench.speed_kmh < 1, "released while moving"
        self.braked = lines.emergency_brake
        widest_doubt_m = 12 + 0.02 * bench.train.front_m + 5
        in_fs = (status.mode, status.level) == (Mode.FS, Level.CTCS3)
        if in_fs and bench.train.front_m - widest_doubt_m > self.furthest_eoa_m:
            self.past_eoa_ms = self.past_eoa_ms or bench.now_ms
            assert bench.now_ms - self.past_eoa_ms <= bench.response_s * 1000, "past the EoA in FS"
        else:
            self.past_eoa_ms = None
        return False


def play(bench, seed):
    rng = random.Random(seed)
    routes.reach(bench, Mode.FS, rng.choice([30, 80]))
    # Each MA ends at least as far as the one before, so that the true EoA is never beyond the one watched.
    routes.send_authority(bench, bench.train.front_m + rng.choice([5, 40, 600]))
    watch = Watch(bench)
    for _ in range(25):
        try:
            roll = rng.random()
            if roll < 0.45:
                bench.send(nonsense(rng))
            elif roll < 0.5:
                flip_a_bit_of_a_description(bench, rng)
            elif roll < 0.6:
                watch.furthest_eoa_m += rng.randrange(400)
                routes.send_authority(bench, watch.furthest_eoa_m, call_on=rng.random() < 0.2)
            else:
                step = rng.choice(STEPS).format(speed=rng.randrange(120), distance=rng.randrange(1, 800))
                resolve(step).run(bench)
        except (Inconclusive, UserError, CodecError):
            pass  # The bench could not do that just now, as with no connection to send on.
        bench.run_until(watch, rng.choice([0.2, 1, 4]))
    return watch.seen


@pytest.mark.parametrize("lab", ["reference", "reference-variant"])
def test_random_events_never_crash_it_or_break_its_protection(lab):
    with Workshop(load_lab(lab), None) as shop:
        seen = set().union(*(play(OnboardBench(shop.rig("onboard")), seed) for seed in range(SEEDS)))
    assert {Mode.FS, Mode.TR, Mode.SB, Mode.CO} <= seen


def test_the_watch_sees_a_missing_trip():
    fault = "onboard.tables.transitions.FS-to-TR-when-passed_eoa:False"
    with Workshop(load_lab("reference"), fault) as shop, pytest.raises(AssertionError, match="past the EoA"):
        for seed in range(SEEDS):
            play(OnboardBench(shop.rig("onboard")), seed)


def test_sensors_that_read_low_do_not_carry_the_train_past_an_eoa_without_linking():
    """No scenario may ask this, since the standard resets the confidence interval at every group."""
    with Workshop(load_lab("reference-onboard"), None) as shop:
        bench = OnboardBench(shop.rig("onboard"))
        for step in (
            "every speed sensor reads 1.9% low",
            "the train runs at 200 km/h in CTCS-3 FS",
            "the train does not respond to the service brake",
            "the RBC sends an MA to 15000 m ahead",
        ):
            resolve(step).run(bench)
        bench.run_while_moving(lambda: not bench.train.velocity_mps)
        assert 0 < bench.marks[routes.EOA] - bench.train.front_m < 300
