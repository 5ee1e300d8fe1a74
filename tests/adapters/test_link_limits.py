"""The limits of the safety layers' carrier and of captures, at the edge and just past it."""

import json
import socket
import struct
from contextlib import ExitStack, closing

import pytest

from ctcs_adapters.captures.records import read_record
from ctcs_adapters.port_adapter import AdapterContext
from ctcs_adapters.secure import carrier
from ctcs_adapters.secure.settings import SecureSettings
from ctcs_harness.lab import load_lab
from ctcs_protocol.declarations.safety import RbcSafety
from ctcs_protocol.errors import BenchError
from ctcs_protocol.ports.safety import WireData, WireOpened

MIB = 1024 * 1024


@pytest.fixture
def adapter():
    """It calls a server that never answers."""
    declared = load_lab("reference").devices["rbc-b"].declared
    declared = declared.model_copy(update={"safety": RbcSafety(ports=("radio",))})
    with ExitStack() as closers:
        server = closers.enter_context(socket.create_server(("127.0.0.1", 0)))
        settings = SecureSettings(kind="secure", ports=("safety",), radio=({"port": server.getsockname()[1]},))
        context = AdapterContext("net", "rbc-b", "bench", "wall", declared)
        adapter = closers.enter_context(closing(carrier.SecureAdapter(settings, context)))
        adapter.open()
        adapter.reset()
        yield adapter


def test_the_open_connections(adapter, monkeypatch):
    assert carrier.MAX_WIRES == 400
    monkeypatch.setattr(carrier, "MAX_WIRES", 3)
    adapter.send(0, [WireOpened(wire, "radio") for wire in (0, 2, 4)])
    with pytest.raises(BenchError, match="limit of 3 connections"):
        adapter.send(0, [WireOpened(6, "radio")])


def test_the_bytes_that_wait_to_be_sent(adapter):
    adapter.send(0, [WireOpened(0, "radio"), WireData(0, bytes(MIB))])
    with pytest.raises(BenchError, match="limit of 1,048,576 bytes wait"):
        adapter.send(0, [WireData(0, b"x")])


def test_the_description_of_a_captured_event():
    def packet(size):
        description = json.dumps({"port": "power", "event": "Power", "fields": {}}).encode().ljust(size)
        return struct.pack(">BBII", 1, 1, 0, size) + description

    assert read_record(packet(MIB)).event == "Power"
    with pytest.raises(ValueError, match="cannot have a description of 1,048,577 bytes"):
        read_record(packet(MIB + 1))
