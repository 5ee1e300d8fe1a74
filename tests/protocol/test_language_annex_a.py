"""The worked examples of TB/T 3484-2017 annex A, as value:width with the lengths that the annex prints.

Where the annex has a symbol for a distance, speed or identity, a number was chosen here.
"""

import pytest

from ctcs_protocol.language import CodecError, Telegram, decode_telegram, encode_telegram, telegram_violations

HEADER = "1:1 16:7 0:1 0:3 0:3 0:2 255:8 9:10 1:14 1:1"
TELEPHONE = "0x08614970020002FF:64"
TEXT = "72:8 1:2 164:13 1:2 0:2 0:1 0:15 15:4 5:3 7160:15 1023:10 15:4 5:3 0:2 {}:8 "
TEXT += "42:8 177:8 177:8 190:8 169:8 196:8 207:8 213:8 190:8"
RESTRICTIONS = "2:9 1:2 198:13 1:2 9000:15 500:15 800:15 0:1 16:7 3:5" + " 600:15 700:15 0:1 24:7" * 2
RESTRICTIONS += " 0:15 100:15 0:1 9:7"

EXAMPLES = {
    "A.1": "5:8 1:2 108:13 1:2 1500:15 0:1 3:14 1:1 2:2 5:6 1:5 1600:15 0:1 5:14 1:1 2:2 5:6",
    "A.2": "21:8 1:2 198:13 1:2 205:15 1:1 1:8 6:5 100:15 0:1 2:8 200:15 0:1 3:8 300:15 1:1 4:8 400:15 0:1 5:8 "
    "500:15 0:1 6:8 600:15 0:1 255:8",
    "A.3": "27:8 1:2 170:13 1:2 205:15 40:7 0:1 0:5 4:5 100:15 32:7 0:1 0:5 200:15 50:7 0:1 0:5 300:15 24:7 0:1 0:5 "
    "400:15 127:7 0:1 0:5",
    "A.4": "41:8 1:2 71:13 1:2 240:15 1:3 3:8 240:15 0:5",
    "A.5": "41:8 1:2 71:13 1:2 0:15 1:3 3:8 0:15 0:5",
    "A.6": "41:8 0:2 71:13 1:2 260:15 1:3 1:8 260:15 0:5",
    "A.7": "41:8 0:2 71:13 1:2 0:15 1:3 1:8 0:15 0:5",
    "A.8": "44:8 1:2 309:13 1:9 1:2 286:13 1:2 205:15 3:4 1:5 1000:15 9:5"
    + " 3:4 3:5 1100:15 3:4 1:5 1200:15" * 4
    + " 3:4 3:5 1300:15",
    # The annex gives packet 44 a 9-bit number and a Q_SCALE, so 224 bits. By table 7 it has neither.
    "A.9": "44:8 1:2 221:13 " + RESTRICTIONS,
    "A.10": f"42:8 1:2 113:13 1:1 9:10 7:14 {TELEPHONE} 1:1",
    "A.11": "68:8 1:2 65:13 1:2 0:1 314:15 485:15 9:4 0:5",
    # The annex has L_TEXT = 13, but lists 9 bytes, and its L_PACKET fits 9.
    "A.12": TEXT.format(9),
    "A.13": "79:8 1:2 132:13 1:2 0:1 3007:14 0:15 1:1 87631:20 1:5 0:1 3007:14 1100:15 0:1 68731:20",
    "A.14": f"131:8 1:2 129:13 1:2 0:15 9:10 7:14 {TELEPHONE} 0:1",
}


def rows(table):
    return [tuple(int(number, 0) for number in row.split(":")) for row in f"{HEADER} {table}".split()]


def user_bits(table):
    bits = "".join(f"{raw:0{width}b}" for raw, width in rows(table))
    return int(bits.ljust(830, "1") + "00", 2).to_bytes(104)


def packet(name):
    return decode_telegram(user_bits(EXAMPLES[name])).packets[0]


@pytest.mark.parametrize("name", EXAMPLES)
def test_each_table_decodes_and_is_rebuilt_bit_for_bit(name):
    decoded = decode_telegram(user_bits(EXAMPLES[name]))
    assert [(field.raw, field.width) for field in decoded.wire] == rows(EXAMPLES[name])
    assert encode_telegram(Telegram(decoded.values, decoded.packets)) == user_bits(EXAMPLES[name])
    assert telegram_violations(decoded) == []


def test_the_values_mean_what_the_annex_says():
    assert [link["NID_BG"] for link in packet("A.1")["links"]] == [3, 5]
    assert len(packet("A.8")["ctcs"]["sections"]) == 10
    assert packet("A.9")["ctcs"]["restrictions"][-1] == {"D_TSR": 0, "L_TSR": 100, "Q_FRONT": 0, "V_TSR": 9}
    assert packet("A.11")["conditions"] == [{"D_TRACKCOND": 314, "L_TRACKCOND": 485, "M_TRACKCOND": 9}]
    assert packet("A.12")["text"] == "*北京南站"


def test_the_misprinted_text_length_is_refused():
    with pytest.raises(CodecError, match="X_TEXT at bit 214"):
        decode_telegram(user_bits(TEXT.format(13)))
