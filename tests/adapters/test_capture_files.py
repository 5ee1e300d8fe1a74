"""Captures, written through scapy and read by `ctcs decode` and by scapy."""

import json
import random
import subprocess
import sys

import pytest

from ctcs_adapters.captures.pcapng import read_capture, write_capture
from ctcs_harness.cli.main import main
from ctcs_protocol.errors import UserError
from ctcs_protocol.language import Flow, Message, encode_message
from ctcs_protocol.ports.dmi import DmiTexts
from ctcs_protocol.ports.radio import RadioMessage
from ctcs_protocol.ports.safety import InstallKey, WireData
from ctcs_protocol.safety.ale import RADIO_APPLICATION, Packet
from ctcs_protocol.safety.pdu import Kind, Pdu

MESSAGE = encode_message(Flow.UP, Message(155, {"T_TRAIN": 5, "NID_ENGINE": 1001}, []))
FRAME = Packet(3, 2, RADIO_APPLICATION, bytes(Pdu(Kind.DT, False, MESSAGE, b"8 bytes!"))).encode()
EVENTS = [
    (0, True, InstallKey("radio", 1, "3des", b"very secret key material")),
    (1, True, RadioMessage(0, MESSAGE)),
    (200, False, DmiTexts(trackside=("北京南\x1b[2J",))),
    (400, True, WireData(0, FRAME)),
    (600, True, WireData(0, FRAME[:5])),
    (800, True, WireData(0, FRAME[5:])),
    (900, False, RadioMessage(1, b"\xff")),
]


@pytest.fixture
def capture(tmp_path):
    path = tmp_path / "抓包.pcapng"
    write_capture(path, EVENTS, 1_800_000_000_123, "场景 1")
    return path


def test_decode_reads_every_event_but_those_about_keys(capture, capsys):
    assert main(["decode", "capture", str(capture), "--json"]) == 0
    lines = [json.loads(line) for line in capsys.readouterr().out.splitlines()]
    assert [(line["time_ms"], line["direction"] == "in") for line in lines] == [event[:2] for event in EVENTS[1:]]
    assert ["NID_ENGINE", 1001] in lines[0]["decoded"][0]["fields"]
    assert lines[1]["values"]["trackside"] == ["北京南\x1b[2J"]
    assert lines[3]["decoded"] == [] and lines[4]["decoded"] == lines[2]["decoded"]
    assert lines[2]["decoded"][2] == lines[0]["decoded"][0]
    assert "error" in lines[5]["decoded"][0]
    assert b"InstallKey" not in capture.read_bytes() and b"secret" not in capture.read_bytes()


def test_the_listing_keeps_a_devices_text_as_text(capture, capsys):
    assert main(["decode", "capture", str(capture)]) == 0
    out = capsys.readouterr().out
    assert "北京南" in out and "\x1b" not in out and "NID_ENGINE" in out


def test_scapy_dissects_it(capture):
    from scapy.utils import rdpcap

    from ctcs_adapters.captures.scapy_layers import Ale, CtcsMessage, SafetyPdu

    packets = rdpcap(str(capture))
    assert (packets[0].comments, str(packets[0].time)) == (["场景 1".encode()], "1800000000.124")
    assert [packet.direction for packet in packets[:2]] == [1, 2]
    assert (packets[2][Ale].sequence, packets[2][SafetyPdu].mac) == (2, b"8 bytes!")
    assert ("NID_ENGINE", 1001) in packets[2][CtcsMessage].variables
    assert bytes(packets[2][Ale]) == FRAME


def test_a_cut_file_gives_what_is_whole_and_then_says_so(capture):
    capture.write_bytes(capture.read_bytes()[:-9])
    records = []
    with pytest.raises(UserError, match="cut short after packet 5"):
        records.extend(read_capture(capture))
    assert len(records) == 5


def test_damage_never_gives_a_traceback(capture, capsys):
    whole, generator, codes = capture.read_bytes(), random.Random(2), set()
    for _ in range(60):
        damaged = bytearray(whole)
        for _ in range(3):
            damaged[generator.randrange(len(whole))] = generator.randrange(256)
        capture.write_bytes(damaged)
        codes.add(main(["decode", "capture", str(capture)]))
    assert 2 in codes and codes <= {0, 2}


def test_neither_scapy_nor_cryptography_is_loaded_until_it_is_needed():
    code = (
        "import sys, ctcs_adapters.captures.pcapng, ctcs_harness.bench.base, ctcs_reference.rbc.simulator;"
        "sys.exit(bool({'scapy', 'cryptography'} & set(sys.modules)))"
    )
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0
