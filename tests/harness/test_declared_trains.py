"""Which trains a lab file takes, and what becomes of scenarios that a train is too slow for."""

import pytest

from ctcs_harness.lab import Workshop, load_lab
from ctcs_harness.library.selection import select
from ctcs_harness.runner.station import Station
from ctcs_protocol.errors import UserError

LAB = """format = 1
name = "x"
extends = "reference-onboard"
[onboard.declared.train]
name = "x"
cars = 17
length_m = {length_m}
max_speed_kmh = {kmh}
service_build_up_s = 2.5
emergency_build_up_s = 2
bands = [{{ up_to_kmh = 410, traction_mps2 = 0.6, service_brake_mps2 = 0.7, emergency_brake_mps2 = 0.9 }}]
"""


def lab_for(folder, length_m=450, kmh=250):
    (folder / "lab.toml").write_text(LAB.format(length_m=length_m, kmh=kmh), encoding="utf-8")
    return load_lab(folder / "lab.toml")


@pytest.mark.parametrize(
    ("train", "refusal"),
    [
        ({"length_m": 99}, "length_m.* 100, not 99: .*4 cars"),
        ({"length_m": 451}, "length_m.* 450, not 451: .*17 cars"),
        ({"kmh": 245}, "max_speed_kmh.* 250, not 245: .*scenarios"),
        ({"kmh": 405}, "max_speed_kmh.* 400, not 405: .*CTCS3-400"),
        ({"kmh": 252}, "max_speed_kmh.* multiple of 5"),
    ],
)
def test_a_refusal_gives_its_reason(tmp_path, train, refusal):
    with pytest.raises(UserError, match=refusal):
        lab_for(tmp_path, **train)


def test_a_slow_train_is_spared_only_the_faster_scenarios(tmp_path):
    with Workshop(lab_for(tmp_path)) as workshop:
        possible, too_fast = (
            [Station(workshop).run(each) for each in select([f"onboard:6.9.1.2.{item}"]).scenarios] for item in "cd"
        )
    assert {each.verdict for each in possible} == {"pass"}
    assert {each.verdict for each in too_fast} == {"not-applicable"}
    assert all("onboard.declared.train.max_speed_kmh, which is below" in each.reason for each in too_fast)
