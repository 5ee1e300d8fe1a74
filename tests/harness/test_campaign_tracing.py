from types import SimpleNamespace

from ctcs_harness.campaign import tracing
from ctcs_harness.campaign.describing import describe_event
from ctcs_protocol.language import Flow, Message, encode_message
from ctcs_protocol.ports.dmi import DmiSpeeds
from ctcs_protocol.ports.radio import RadioMessage
from ctcs_protocol.ports.rbc import CbiFrame
from ctcs_protocol.ports.safety import InstallKey
from ctcs_protocol.ports.track import BaliseTelegram
from ctcs_protocol.ports.train import TrainLines


def tap_of(*exchanges):
    return SimpleNamespace(exchanges=list(exchanges), bench=None)


def trace(*exchanges):
    return tracing.trace_of(SimpleNamespace(id="s", devices=("onboard",)), tap_of(*exchanges))


def test_a_message_is_decoded_in_the_direction_that_it_travels():
    event = RadioMessage(0, encode_message(Flow.UP, Message(155, {"T_TRAIN": 7, "NID_ENGINE": 4242})))
    for inward, subject in ((False, "onboard"), (True, "rbc-a")):
        title, fields, digits = describe_event(event, inward, subject, None)
        assert title.startswith("message 155") and digits == event.data.hex().upper()
        assert any(line.split()[1:] == ["NID_ENGINE", "4242"] for line in fields)
    assert "undecodable" in describe_event(event, True, "onboard", None)[0]


def test_bits_that_mean_nothing_are_still_shown():
    for data in (b"", b"\xff", b"\x03" * 104, b"\x00" * 128, b"\x88" * 5000):
        for event in (RadioMessage(0, data), BaliseTelegram(data)):
            assert describe_event(event, True, "onboard", None)[2].startswith(data[:100].hex().upper())


def test_a_key_is_never_kept():
    exchange = (0, [InstallKey("radio", 1, "3des", b"secret")], [], None, None)
    assert "secret" not in repr(trace(exchange)) and b"secret".hex() not in repr(trace(exchange))
    assert tracing.events_of(tap_of(exchange)) == []


def test_repeats_are_counted_but_a_change_or_a_silence_shows():
    frames = [(0, b"a"), (2, b"a"), (4, b"a"), (6, b"b"), (8, b"a"), (10, b"a"), (30, b"a")]
    arrows = trace(*((s * 1000, [CbiFrame("A", data)], [], None, None) for s, data in frames)).arrows
    assert [(arrow.time_ms, arrow.repeats) for arrow in arrows] == [(0, 2), (6000, 0), (8000, 1), (30_000, 0)]


def test_thinning_a_long_run_keeps_the_shortest_brake_command(monkeypatch):
    monkeypatch.setattr(tracing, "MAX_SAMPLES", 10)
    outputs = {0: [DmiSpeeds(79, 80, 85, 90)], 503: [TrainLines(emergency_brake=True)], 504: [TrainLines()]}
    samples = trace(*((n, [], outputs.get(n, []), float(n), 81.0) for n in range(1000))).samples
    assert len(samples) < 20
    (braked,) = (sample for sample in samples if sample.emergency_brake)
    assert (braked.position_m, braked.speed_kmh, braked.permitted_kmh, braked.sbi_kmh) == (503, 81, 80, 85)
