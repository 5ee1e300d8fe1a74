import pytest

from ctcs_harness.balise_data.inputs import read_line
from ctcs_harness.paths import LAB_CONFIG_DIR
from ctcs_harness.wayside import Tsr, balise_telegram, track_signal
from ctcs_protocol.language import decode_telegram
from ctcs_protocol.line import Direction
from ctcs_protocol.ports.track import LOW_FREQUENCY_HZ

LINE = read_line(LAB_CONFIG_DIR / "lines" / "test-line.toml")


def line_telegrams(line, *arguments, **keywords):
    places = ((group, index) for group in line.balise_groups for index in range(group.balises))
    return [balise_telegram(line, group, index, *arguments, **keywords) for group, index in places]


def at_home_of_a(*arguments, **keywords):
    (sent,) = (t for t in line_telegrams(LINE, *arguments, **keywords) if (t.group.track, t.at_m) == ("I", 15_970))
    return {packet["ctcs"].number: packet["ctcs"] for packet in decode_telegram(sent.data).packets if "ctcs" in packet}


def test_every_balise_sends_one_telegram():
    sent = [(telegram.group.id, telegram.index) for telegram in line_telegrams(LINE)]
    assert sorted(sent) == sorted((group.id, index) for group in LINE.balise_groups for index in range(group.balises))


def test_a_home_group_follows_its_route_and_the_direction_of_working():
    assert set(at_home_of_a()) == {5}
    assert set(at_home_of_a(["A-X-I"])) == {2}
    assert set(at_home_of_a(["A-X-3"])) == {1, 2}
    assert at_home_of_a(reversed_intervals=["WA-I"])[2]["Q_DIR"] == 0


def test_a_tsr_on_the_way_is_sent_and_one_on_the_other_track_is_not():
    tsrs = [Tsr(("I",), 20_000, 21_000, 160), Tsr(("II",), 19_000, 19_500, 80)]
    packet = at_home_of_a(["A-X-I"], tsrs)[2]
    unit_m = {1: 1, 2: 10}[packet["Q_SCALE"]]
    first, _closing = packet["restrictions"]
    assert (first["D_TSR"] * unit_m, first["L_TSR"] * unit_m, first["V_TSR"]) == (4040, 1000, 32)


def test_tsrs_that_do_not_fit_are_merged_at_the_lowest_speed():
    tsrs = [Tsr(("I",), at_m, at_m + 100, 200 - at_m % 1000 // 10) for at_m in range(19_000, 27_000, 250)]
    restrictions = at_home_of_a(["A-X-I"], tsrs)[2]["restrictions"]
    assert len(restrictions) < len(tsrs)
    assert restrictions[-2]["V_TSR"] == 125 // 5


@pytest.mark.parametrize(
    ("at_m", "routes", "occupied", "code"),
    [
        (15_000, [], [], "HU"),
        (13_000, [], [], "U"),
        (500, [], [], "L5"),
        (500, [], ["I-6"], "LU"),
        (15_000, ["A-X-I"], [], "U"),
        (15_000, ["A-X-3"], [], "UU"),
        (13_000, ["A-X-3"], [], "U2"),
    ],
)
def test_track_codes(at_m, routes, occupied, code):
    assert track_signal(LINE, "I", at_m, Direction.DOWN, routes, occupied).low_frequency_hz == LOW_FREQUENCY_HZ[code]
