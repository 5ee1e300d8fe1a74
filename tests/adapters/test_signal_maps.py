"""CAN and MVB signal maps: the bytes that they give, what they refuse to read, and mistakes in them."""

import dataclasses
import re

import pytest
from link_labs import TRAIN_PORTS, lab_with

from ctcs_harness.paths import LAB_CONFIG_DIR
from ctcs_protocol.errors import BenchError, UserError
from ctcs_protocol.ports.track import TrackCircuit
from ctcs_protocol.ports.train import CabSignals, Handle, Odometry, TrainLines

TABLES = {
    "can": 'kind = "can"\ninterface = "slcan"\nports = ["cab", "track-circuit", "train-lines"]',
    "mvb": 'kind = "mvb"\ntcp = {}\nports = ["cab", "odometry", "train-lines"]',
}


def mapped(folder, bus, old="", new="", encoding="utf-8"):
    """The shipped map with one change, in a folder below the lab file's."""
    (folder / "maps").mkdir(exist_ok=True)
    changed = not old
    for source in (LAB_CONFIG_DIR / "signals").glob(f"reference-{bus}.*"):
        text = source.read_text(encoding="utf-8")
        changed |= old in text
        (folder / "maps" / source.name).write_text(text.replace(old, new, 1), encoding=encoding, newline="\r\n")
    assert changed
    return lab_with(folder, f"{TABLES[bus]}\nsignals = 'maps\\reference-{bus}.toml'").devices["onboard"].adapters[0]


def image_of(binding):
    binding = dataclasses.replace(binding, context=dataclasses.replace(binding.context, clock="wall"))
    image = binding.build()._image
    image.reset(0)
    return image


def sent(image, event):
    return [(block.address, data.hex(" ")) for block, data in image.put(event)]


def heard(image, address, text, now_s=1):
    return image.take(image.incoming[address], bytes.fromhex(text), now_s)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "gbk", "cp1252"])
def test_can_frames_follow_the_dbc_file_however_it_was_saved(tmp_path, encoding):
    image = image_of(mapped(tmp_path, "can", '"Hz"', '"°"', encoding))
    assert sent(image, CabSignals(True, Handle.BACKWARD)) == [(0x110, "01 5a 00 00")]
    assert sent(image, CabSignals()) == [(0x110, "02 51 00 00")]
    assert sent(image, TrackCircuit(1700, None)) == [(0x130, "01 10 98 02 ff ff 00 00")]


def test_mvb_datasets_are_big_endian_with_a_lifesign_and_a_check_variable(tmp_path):
    image = image_of(mapped(tmp_path, "mvb"))
    assert sent(image, CabSignals(True, Handle.FORWARD, isolated=True)) == [(0x110, "00 01 21 26")]
    pulses = sent(image, Odometry((1, -2, None), (0, 0, 0), 1.0, 0))[0][1]
    assert pulses.startswith("00 01 00 00 00 00 00 01 ff ff ff fe 80 00 00 00 3f f0 00")


def test_bits_may_be_numbered_from_the_top(tmp_path):
    image = image_of(mapped(tmp_path, "mvb", "\n[datasets]", 'bit_zero = "msb"\n[datasets]'))
    assert sent(image, CabSignals(True, Handle.FORWARD, isolated=True)) == [(0x110, "00 01 42 98")]


def test_a_dead_line_is_an_applied_brake_and_only_changes_are_events(tmp_path):
    image = image_of(mapped(tmp_path, "can"))
    assert heard(image, 0x210, "ff000000") == [TrainLines(emergency_brake=True, full_service_brake=True)]
    assert heard(image, 0x210, "00030000") == [TrainLines()]
    assert heard(image, 0x210, "01030000") == []


@pytest.mark.parametrize(
    ("bus", "frames", "cause"),
    [
        ("can", ["01030000", "03030000"], "went from 1 to 3"),
        ("can", ["01030000", "01030000"], "went from 1 to 1"),
        ("can", ["0103"], "came with 2 bytes, not 4"),
        ("mvb", ["0001010b00000000"], "emergency_brake .* 3, which is not antivalent"),
        ("mvb", ["0001020a00000000"], r"is forced, says its check variable \(10\)"),
    ],
)
def test_a_frame_that_cannot_be_trusted_is_a_bench_error(tmp_path, bus, frames, cause):
    image = image_of(mapped(tmp_path, bus))
    with pytest.raises(BenchError, match=cause):
        for frame in frames:
            heard(image, 0x210, frame)


def test_a_lifesign_that_stands_still_is_silence(tmp_path):
    image = image_of(mapped(tmp_path, "mvb"))
    for second in (1, 2, 3, 4):
        heard(image, 0x200, f"000{second}", second)
        heard(image, 0x210, "0007010a00000000", second)
    assert image.supervise(2.9, timeout_s=2) == []
    with pytest.raises(BenchError, match=r"commands \(0x210\) has not come with a new lifesign for 2 s"):
        image.supervise(4, timeout_s=2)


def test_a_device_that_is_silent_while_off_has_dead_lines_and_must_speak_when_it_is_up(tmp_path):
    image = image_of(mapped(tmp_path, "can"))
    heard(image, 0x210, "01030000")
    image.expect_silence(True, 1)
    assert image.supervise(60, timeout_s=2) == [TrainLines(emergency_brake=True, full_service_brake=True)]
    image.expect_silence(False, 60)
    assert image.supervise(61, timeout_s=2) == []
    with pytest.raises(BenchError, match="has not come for 2 s"):
        image.supervise(63, timeout_s=2)


def test_on_the_stepped_clock_no_frame_is_excused(tmp_path):
    image = mapped(tmp_path, "mvb").build()._image
    image.reset(0)
    image.expect_silence(True, 0)
    with pytest.raises(BenchError, match="is forced"):
        heard(image, 0x210, "0001020a00000000")


def test_a_missing_reading_survives_32_bits(tmp_path):
    image = image_of(mapped(tmp_path, "mvb", 'byte = 16, type = "f64"', 'byte = 16, type = "f32"'))
    event = Odometry((1, 2, 3), (0, 0, 0), None, 0)
    assert image.events[Odometry].read({block: block.unpack(data) for block, data in image.put(event)}) == event


@pytest.mark.parametrize(
    ("bus", "event", "cause"),
    [
        ("can", TrackCircuit(1700, 700), "low_frequency_hz is 700, which its signal .* cannot hold"),
        ("can", TrackCircuit(1700, 655.35), "cannot hold"),
        ("can", TrainLines(), "travels the other way"),
        ("mvb", Odometry((1, 2), (1, 2)), "wheel_pulses has 2 items, and the signal map has 3"),
    ],
)
def test_a_value_is_never_cut_to_fit(tmp_path, bus, event, cause):
    with pytest.raises(BenchError, match=cause):
        image_of(mapped(tmp_path, bus)).put(event)


def test_an_unwired_input_may_only_keep_its_default(tmp_path):
    image = image_of(mapped(tmp_path, "can", 'signal = "Cab.Sleep", antivalent = true', "unwired = true"))
    assert sent(image, CabSignals(True))
    with pytest.raises(BenchError, match=r"needs CabSignals\.sleep"):
        image.put(CabSignals(sleep=True))


@pytest.mark.parametrize(
    ("bus", "old", "new", "message"),
    [
        ("can", "sleep =", "# sleep =", "can.toml:9: fields.CabSignals: has no signal for sleep"),
        ("can", "sleep =", "sleeep =", "can.toml:12: fields.CabSignals.sleeep: is not a field of CabSignals; did you"),
        ("can", '"Cab.Sleep"', '"Cab.Slep"', 'no signal "Cab.Slep"; did you mean "Cab.Sleep"?'),
        ("can", '"Cab.Sleep"', '"Cab.Active"', "has the same signal as CabSignals.cab_active"),
        ("can", '"Supply.On"', '"Supply.Counter"', "has the same signal as the counter"),
        ("can", '"Supply.On"', '"Commands.Service1"', "comes from the bench, but the device sends"),
        ("can", '"Supply.On"', '"Supply.On", antivalent = true', "fit the signal's 1 bits"),
        ("can", '"Supply.On"', '"Supply.On", invert = true', 'did you mean "inverted"?'),
        ("can", ", none = 0xFFFF }", " }", "needs none"),
        ("can", 'signal = "Commands.Service1"', "unwired = true", "only for an input"),
        ("can", "[fields.Power]", "[fields.DmiKey]", "is no event that signals can carry"),
        ("can", '1 "forward"', '1 "ahead"', "needs values for exactly forward, neutral, backward"),
        ("can", "BO_ 272 100;", "BO_ 272 0;", "Cab must have a GenMsgCycleTime"),
        ("can", "BO_ 256 Supply:", "BO_ Supply", "is not a valid DBC file"),
        ("can", 'dbc = "reference', 'dbc = "no', "can.toml:2: dbc: "),
        ("can", 'bench_node = "BENCH"', 'bench_node = "Bench"', 'did you mean "BENCH"?'),
        ("mvb", "byte = 3, bit = 2", "byte = 3, bit = 1", "CabSignals.sleep overlaps CabSignals.cab_active"),
        ("mvb", "byte = 3, bit = 2", "byte = 4, bit = 2", "ends beyond the dataset's 4 bytes"),
        ("mvb", "byte = 3, bit = 2", "byte = true, bit = 2", "must be a number"),
        ("mvb", '"device", lifesign_byte = 0,', '"device",', "needs a lifesign_byte"),
        ("mvb", "0x120", "0x110", "has the address of another dataset"),
        ("mvb", "period_ms = 64", "period_ms = 32", "all have the same period"),
        ("mvb", "size = 4", "size = 5", "must be 2, 4, 8, 16 or 32"),
    ],
)
def test_a_mistake_in_a_map_is_named(tmp_path, bus, old, new, message):
    with pytest.raises(UserError, match=re.escape(message)):
        mapped(tmp_path, bus, old, new)


@pytest.mark.parametrize(
    ("table", "message"),
    [
        ('kind = "seriel"\nports = ["cab"]', ':9: onboard.adapters.x.kind: no adapter "seriel" is installed; did you'),
        ('kind = "serial"\nports = ["balises"]', '"balises" is not a port; did you mean "balise"?'),
        ('kind = "serial"\nports = ["cab"]\nbaudrate = 9600', ":11: onboard.adapters.x.baudrate: is not a known key"),
        ('kind = "serial"\nports = ["cab"]\nframing = "hdlc"', 'no framing "hdlc" is installed'),
        ('kind = "serial"\nports = ["cab"]\nserved.uri = "COM4"', "x.served.uri: is not a known key"),
        ('kind = "tcp"\nports = ["cab"]\n[onboard.adapters.y]\nkind = "tcp"\nports = ["cab"]', '"x" already carries'),
        ('kind = "can"\ninterface = "pcann"\nports = ["cab"]', 'did you mean "pcan"?'),
        ('kind = "can"\ninterface = "slcan"\nports = ["balise"]', "no signals carry BaliseTelegram"),
        ('kind = "mvb"\ntcp = {}\nsignals = "reference-mvb"\nports = ["radio"]', "of the port radio"),
        (f'kind = "mvb"\nsignals = "reference-mvb"\n{TRAIN_PORTS}', "exactly one of the tables"),
        (f'kind = "mvb"\ntcp = {{}}\nsignals = "reference-mvb"\ntimeout_s = 0.1\n{TRAIN_PORTS}', "at least 3 periods"),
    ],
)
def test_a_mistake_in_an_adapters_table_is_named(tmp_path, table, message):
    with pytest.raises(UserError, match=re.escape(message)):
        lab_with(tmp_path, table)


@pytest.mark.parametrize(
    ("table", "message"),
    [('ports = ["power"]', "x.url: is missing"), ('ports = ["cab"]\nurl = "loop://"', 'must carry the port "power"')],
)
def test_a_rack_needs_addresses_and_a_power_switch(tmp_path, table, message):
    with pytest.raises(UserError, match=message):
        lab_with(tmp_path, f'kind = "serial"\n{table}', device="")
