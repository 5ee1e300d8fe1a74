"""The key file as people save it, and its secrecy when they get it wrong."""

import traceback

import pytest

from ctcs_protocol.errors import UserError
from ctcs_protocol.ports.safety import InstallKey
from ctcs_protocol.safety.keys import KeyRing, read_key_file
from ctcs_protocol.safety.mac import SM4

SECRET = "C0FFEE11" * 6
GOOD = f"""format = 1
# 列车
[[key]]
port = "radio"
id = 1001
last_id = 1100
value = "{SECRET}"

[[key]]
port = "ctc"
algorithm = "SM4"
value = "c0ffee11 c0ffee11 C0:FF:EE:11 ＣＯ"
""".replace("ＣＯ", "Ｃ０ＦＦＥＥ１１")


def saved(folder, text, encoding="utf-8"):
    path = folder / "keys.toml"
    path.write_bytes(text.replace("\n", "\r\n").encode(encoding))
    return path


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "gbk"])
def test_keys_are_found_by_port_and_identity(tmp_path, encoding):
    ring = KeyRing(str(saved(tmp_path, GOOD, encoding)))
    assert [ring.find("radio", each) is not None for each in (1000, 1001, 1100, 1101)] == [False, True, True, False]
    assert ring.find("radio", 1001).secret == bytes.fromhex(SECRET)
    assert (ring.find("ctc", 5).algorithm, ring.find("ctc", 5).secret) == (SM4, bytes.fromhex(SECRET[:32]))
    assert ring.find("cbi", 1001) is None


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        (f'"{SECRET}"', SECRET, ":7: is not valid TOML"),
        (f'"{SECRET}"', f"“{SECRET}”", ":7: is not valid TOML: it has a full-width"),
        (f'"{SECRET}"', f'"{SECRET}0"', ":3: key 1: value must be 48 hexadecimal digits"),
        (f'"{SECRET}"', f"0x{SECRET}", ":3: key 1: value must be"),
        (f'value = "{SECRET}"', f'{SECRET} = "value"', ":3: key 1: may hold only"),
        (f'value = "{SECRET}"', f"[{SECRET}]\n[{SECRET}]", ":8: is not valid TOML"),
        ('"radio"', f'"{SECRET}"', ":3: key 1: port must be"),
        ('"SM4"', f'"{SECRET}"', ":9: key 2: algorithm must be"),
        ('"ctc"', '"radio"', "is for a peer that key 2 is for too"),
        ("1100", "1000", "in rising order"),
        ("format = 1", f'format = "{SECRET}"', "starts with format = 1"),
        ("1100", "[" * 600, ":6: is longer than the limit"),
        ("1100", "[\n" * 2000, "nested too deeply"),
    ],
)
def test_a_mistake_is_placed_and_no_key_is_shown(tmp_path, old, new, message):
    with pytest.raises(UserError, match=message) as caught:
        read_key_file(saved(tmp_path, GOOD.replace(old, new)))
    assert "C0FFEE" not in "".join(traceback.format_exception(caught.value)).upper()


def test_no_repr_holds_a_key(tmp_path):
    ranges = read_key_file(saved(tmp_path, GOOD))
    text = repr([ranges, InstallKey("radio", 1, "3des", ranges[0].key.secret)]).upper()
    assert "C0FFEE" not in text and "XC0" not in text
