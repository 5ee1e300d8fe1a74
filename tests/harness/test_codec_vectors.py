"""Bits made or checked by other implementations. CTCS_VECTORS names their folder; they are not ours to ship."""

import json
import os
from itertools import chain
from pathlib import Path

import pytest

from ctcs_harness.cli.main import main
from ctcs_protocol.language import Flow, decode_message, decode_telegram, encode_message, encode_telegram
from ctcs_protocol.shaping import broken_condition, legal_shapings, receive, shape, shape_with, unshape

pytestmark = pytest.mark.skipif(not os.environ.get("CTCS_VECTORS"), reason="CTCS_VECTORS names no folder of vectors")


def load(name):
    return json.loads((Path(os.environ["CTCS_VECTORS"]) / f"{name}.json").read_text(encoding="utf-8"))


def flat(vector):
    return list(chain(vector["header"], *vector["packets"]))


def printed(capsys, *words):
    assert main(words) == 0
    return capsys.readouterr().out.splitlines()


def test_radio_messages(capsys):
    vectors = load("radio-synthetic")["vectors"]
    lines = printed(capsys, "decode", "radio", "--json", *(vector["hex"] for vector in vectors))
    assert [json.loads(line)["fields"] for line in lines] == [flat(vector) for vector in vectors]
    assert printed(capsys, "encode", "radio", *lines) == [vector["hex"] for vector in vectors]
    for vector in vectors:
        flow, data = Flow(vector["direction"]), bytes.fromhex(vector["hex"])
        assert encode_message(flow, decode_message(flow, data)) == data


def test_telegram_fields(capsys):
    for vector in load("balise-fields")["vectors"]:
        user = bytes.fromhex(vector["user_830_hex"])
        user = user[:-1] + bytes([user[-1] & 0xFC])
        assert encode_telegram(decode_telegram(user)) == user
        for key in vector.keys() & {"user_830_hex", "shaped_1023_hex"}:
            (line,) = printed(capsys, "decode", "telegram", "--json", vector[key])
            assert json.loads(line)["fields"] == flat(vector)
            assert json.loads(line)["user_hex"] == user.hex().upper()


def test_shaping():
    for vector in load("balise-shaping")["vectors"]:
        user, shaped = bytes.fromhex(vector["user_hex"]), bytes.fromhex(vector["shaped_hex"])
        assert unshape(shaped) == user
        assert shape_with(user, vector["sb"], vector["esb"]) == shaped
        assert (shape(user) == shaped) == vector["is_lowest_sb_esb"]
        size = 1023 if vector["format"] == "long" else 341
        inverted = f"{int.from_bytes(shaped) >> (-size % 8) ^ (1 << size) - 1:0{size}b}"
        assert receive((inverted * 2)[123:]).user == user


def test_shaped_telegrams_round_trip_on_the_command_line(capsys):
    vectors = load("balise-shaping")["vectors"]
    shaped, user = [vector["shaped_hex"] for vector in vectors], [vector["user_hex"] for vector in vectors]
    for given in (user, shaped):
        lines = printed(capsys, "decode", "telegram", "--json", *given)
        assert [json.loads(line)["user_hex"] for line in lines] == user
        assert printed(capsys, "encode", "telegram", *lines) == user
    assert printed(capsys, "encode", "telegram", "--shape", *lines) == shaped


def test_odd_telegrams(capsys):
    for vector in load("balise-shaping")["special"]:
        (line,) = printed(capsys, "decode", "telegram", "--json", vector["shaped_hex"])
        assert json.loads(line)["user_hex"] == vector["user_hex"]


def test_each_broken_condition_is_named():
    for vector in load("balise-shaping")["rejected_candidates"]["items"]:
        assert broken_condition(bytes.fromhex(vector["shaped_hex"])).startswith(vector["violates"].replace("_", "-"))


def test_all_legal_telegrams_of_one_datum_are_found():
    found = [f"{sb},{esb}" for sb, esb, _ in legal_shapings(b"\xff" * 104)]
    assert found == load("balise-shaping")["all_ones_long"]["pairs"].split()
