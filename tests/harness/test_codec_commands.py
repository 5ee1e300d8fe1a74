import io
import json
import textwrap

import pytest

from ctcs_harness.cli.main import main
from ctcs_protocol.language import Flow, Message, Packet, Telegram, encode_message, encode_telegram
from ctcs_protocol.shaping import shape

HEADER = {"Q_UPDOWN": 1, "M_VERSION": 16, "Q_MEDIA": 0, "N_PIG": 0, "N_TOTAL": 0, "M_DUP": 0, "M_MCOUNT": 255}
HEADER |= {"NID_C": 9, "NID_BG": 3, "Q_LINK": 1}
DOWN = {"T_TRAIN": 100, "M_ACK": 0, "NID_LRBG": 5}
GRADIENT = Packet(21, {"Q_DIR": 1, "Q_SCALE": 2, "gradients": [{"D_GRADIENT": 12, "Q_GDIR": 1, "G_A": 3}]})
UNKNOWN = Packet(200, {"Q_DIR": 1, "REST": "00110"})


def hex_of(data):
    return data.hex().upper()


USER = hex_of(encode_telegram(Telegram(HEADER, [GRADIENT])))
SHORT_USER = hex_of(encode_telegram(Telegram(HEADER, [UNKNOWN]), short=True))
SHAPED, SHORT_SHAPED = (hex_of(shape(bytes.fromhex(user))) for user in (USER, SHORT_USER))
RADIO = hex_of(encode_message(Flow.DOWN, Message(24, DOWN, [GRADIENT])))
ODD_RADIO = hex_of(encode_message(Flow.DOWN, Message(24, DOWN, [UNKNOWN, GRADIENT]), padding_bit=1))


def pairs(digits):
    return textwrap.wrap(digits, 2)


def bits_of(digits):
    return f"{int(digits, 16):0{4 * len(digits)}b}"


def wrapped(digits):
    return textwrap.fill(" ".join(pairs(digits)), 48)


@pytest.fixture
def ctcs(capsys, monkeypatch):
    def run(*words, stdin="", code=0):
        monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(stdin.encode()), encoding="utf-8"))
        assert main([str(word) for word in words]) == code
        return capsys.readouterr()

    return run


def lines(output):
    return [json.loads(line) for line in output.out.splitlines()]


PASTES = {
    "lower case": str.lower,
    "spaces": lambda digits: " ".join(pairs(digits)),
    "one prefix": lambda digits: f"0x{digits}",
    "C array": lambda digits: "{" + ", ".join(f"{int(pair, 16):#x}" for pair in pairs(digits)) + "};",
    "glued prefixes": lambda digits: "".join(f"0x{pair}" for pair in pairs(digits)),
    "escapes": lambda digits: "".join(f"\\x{pair}" for pair in pairs(digits)),
    "suffixes": lambda digits: " ".join(f"{pair}H" for pair in pairs(digits)),
    "colons": lambda digits: ":".join(pairs(digits)),
    "dashes": lambda digits: "-".join(pairs(digits)),
    "quoted": lambda digits: f"“{digits}”\u200b",
    "full width": lambda digits: "，\u3000".join("".join(chr(ord(c) + 0xFEE0) for c in pair) for pair in pairs(digits)),
    "wrapped": lambda digits: wrapped(digits).replace("\n", "\r\n"),
    "double spaced": lambda digits: wrapped(digits).replace("\n", "\n\n"),
    "label": lambda digits: f"报文：{digits}",
    "bits": bits_of,
}


@pytest.mark.parametrize("paste", PASTES)
@pytest.mark.parametrize(("kind", "digits"), [("radio", RADIO), ("telegram", SHAPED), ("telegram", SHORT_USER)])
def test_hex_as_people_paste_it(ctcs, kind, digits, paste):
    clean, text = ctcs("decode", kind, "--json", digits).out, PASTES[paste](digits)
    assert ctcs("decode", kind, "--json", text).out == clean
    assert ctcs("decode", kind, "--json", *text.split()).out == clean
    assert ctcs("decode", kind, "--json", "-", stdin=text).out == clean


def test_each_form_is_told_by_its_length(ctcs):
    long = [USER, SHAPED, bits_of(USER)[:830], bits_of(SHAPED)[:1023], USER[:-1] + "F"]
    short = [SHORT_USER, SHORT_USER[:53], SHORT_SHAPED, bits_of(SHORT_SHAPED)[:341], bits_of(SHORT_SHAPED)[:341] * 3]
    found = lines(ctcs("decode", "telegram", "--json", *long, *short))
    assert [line["user_hex"] for line in found] == [USER] * 5 + [SHORT_USER] * 5


def test_a_rotated_or_inverted_telegram_and_a_recording(ctcs):
    bits = bits_of(SHAPED)[:1023].translate(str.maketrans("01", "10"))
    (turned,) = lines(ctcs("decode", "telegram", "--json", bits[40:] + bits[:40]))
    assert (turned["user_hex"], turned["rotation"], turned["inverted"]) == (USER, 40, True)
    recording = f"{int('1001' + (bits * 2)[6:], 2):X}"
    assert lines(ctcs("decode", "telegram", "--json", "--stream", recording))[0]["user_hex"] == USER


@pytest.mark.parametrize("encoding", ["utf-8-sig", "gbk", "utf-16"])
def test_a_file_with_a_title_and_several_inputs(ctcs, tmp_path, encoding):
    path = tmp_path / "报文.txt"
    path.write_text(f"应答器报文\n{wrapped(SHAPED)}\n{wrapped(SHAPED)}\n\n{SHORT_USER} # 备用\n", encoding=encoding)
    output = ctcs("decode", "telegram", "--json", path)
    assert [line["user_hex"] for line in lines(output)] == [USER, USER, SHORT_USER]
    assert "skipped as a title" in output.err


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r", ""])
def test_tgm_files(ctcs, tmp_path, line_end):
    text = f".FILETYPE X\n.DATE 02/01/07\n.NROFTGMS 2\n.TGMID\n.TGML {wrapped(SHAPED)}\n.TGMID A\n"
    text += f".TGMS {wrapped(SHORT_SHAPED)}\n.FILETYPE X\n"
    (tmp_path / "a.tgm").write_bytes(text.replace("\n", line_end).encode())
    assert [line["user_hex"] for line in lines(ctcs("decode", "telegram", "--json", tmp_path / "a.tgm"))] == [
        USER,
        SHORT_USER,
    ]


def test_a_reader_log_and_a_binary_file(ctcs, tmp_path):
    log = f"Log\n.FILETYPE User_Data\n.DATAL {wrapped(USER)}\n\nEach field follows\nQ_UPDOWN 1\n"
    (tmp_path / "a.bin").write_bytes(bytes.fromhex(SHAPED))
    found = lines(ctcs("decode", "telegram", "--json", "-", tmp_path / "a.bin", stdin=log))
    assert [line["user_hex"] for line in found] == [USER, USER]


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (["radio", RADIO[:-2]], "L_MESSAGE at bit 8: says 17 bytes, but there are 16"),
        (["radio", RADIO[:-1]], "L_MESSAGE at bit 8"),
        (["radio", "63" + RADIO[2:]], "NID_MESSAGE at bit 0"),
        (["radio", RADIO, "--flow", "up"], "24 is not a known message in the up flow"),
        (["radio", RADIO[:9] + "O" + RADIO[10:]], "'O' after 9 digits is not a hex digit"),
        (["radio", "0x"], "not a hex digit"),
        (["radio", ""], "no hex"),
        (["radio", "missing.txt"], "missing.txt: no such file"),
        (["radio", "-"], "holds no hex"),
        (["telegram", SHAPED[:-2]], "telegram at bit 1016"),
        (["telegram", f"{int(SHAPED, 16) ^ 1 << 1000:0256X}"], "if bit 23 were flipped"),
        (["telegram", USER[:15] + "FF" + USER[17:]], "L_PACKET at bit 60"),
        (["telegram", ".FILETYPE X"], "has no .TGML"),
    ],
)
def test_bad_input_is_named(ctcs, words, cause):
    output = ctcs("decode", *words, "--json", code=2)
    assert cause in output.err
    assert not output.out


@pytest.mark.parametrize(("kind", "digits"), [("radio", RADIO), ("telegram", SHAPED)])
def test_one_bad_input_keeps_its_line_and_the_others_are_decoded(ctcs, kind, digits):
    found = lines(ctcs("decode", kind, "--json", digits, digits[:-4], digits, code=2))
    assert ["error" in line for line in found] == [False, True, False]


def test_the_listing_gives_meanings_and_remarks(ctcs):
    listing = ctcs("decode", "radio", ODD_RADIO).out
    for expected in ("message 24 GENERAL (down)", "packet 21 GRADIENT", "120 m", "unknown packet 200 was skipped"):
        assert expected in listing


@pytest.mark.parametrize(
    ("kind", "digits", "flags"),
    [
        ("radio", ODD_RADIO, []),
        ("telegram", SHORT_USER, []),
        ("telegram", USER[:-8] + "00000000", []),
        ("telegram", "80" + USER[2:], []),
        ("telegram", SHAPED, ["--shape"]),
    ],
)
def test_decode_and_encode_round_trip(ctcs, kind, digits, flags):
    line = ctcs("decode", kind, "--json", digits).out
    assert ctcs("encode", kind, *flags, stdin=line * 2).out.split() == [digits] * 2
    assert ctcs("encode", kind, *flags, "-", stdin=json.dumps([json.loads(line)], indent=2)).out.split() == [digits]


def test_user_bits_in_hex_are_shaped(ctcs):
    assert ctcs("encode", "telegram", "--shape", USER, SHORT_USER).out.split() == [SHAPED, SHORT_SHAPED]


def edited(ctcs, kind, digits, extra=(), **changes):
    (line,) = lines(ctcs("decode", kind, "--json", digits))
    return json.dumps(line | {"fields": [[name, changes.get(name, raw)] for name, raw in line["fields"]] + [*extra]})


def test_lengths_left_open_are_computed(ctcs):
    step = [["D_GRADIENT", "0xC"], ["Q_GDIR", 1], ["G_A", 3]]
    document = edited(ctcs, "radio", RADIO, step, L_MESSAGE=None, L_PACKET=None, N_ITER=1)
    longer = Packet(21, GRADIENT.values | {"gradients": GRADIENT["gradients"] * 2})
    expected = hex_of(encode_message(Flow.DOWN, Message(24, DOWN, [longer])))
    assert ctcs("encode", "radio", stdin=document).out.strip() == expected


def test_an_edited_telegram_is_shaped_afresh(ctcs):
    shaped = ctcs("encode", "telegram", "--shape", stdin=edited(ctcs, "telegram", SHAPED, NID_BG=4)).out
    (line,) = lines(ctcs("decode", "telegram", "--json", shaped))
    assert ["NID_BG", 4] in line["fields"]
    assert line["notes"] == []


def test_invalid_bits_are_built_only_on_request(ctcs):
    document = edited(ctcs, "radio", RADIO, L_MESSAGE=9)
    assert "L_MESSAGE at bit 8" in ctcs("encode", "radio", stdin=document, code=2).err
    built = ctcs("encode", "radio", "--allow-invalid", stdin=document).out
    assert "says 9 bytes" in ctcs("decode", "radio", built, code=2).err
    too_big = edited(ctcs, "radio", RADIO, G_A=256)
    assert "G_A at bit 116: 256 does not fit" in ctcs("encode", "radio", "--allow-invalid", stdin=too_big, code=2).err


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "is empty"),
        ("{", "1:2: is not JSON"),
        ("[" * 100_000, "nested too deeply"),
        ("3", "must be an object"),
        ("{}", '"fields"'),
        ('{"fields": [["NID_MESSAGE", 1.5]]}', "field 1"),
        ('{"fields": [["Q_UPDOWN", 1]]}', "does not start a radio message"),
        ('{"fields": [["NID_MESSAGE", 24], ["LENGTH", 1]]}', "LENGTH at bit 8: is not a variable"),
    ],
    ids=range(8),
)
def test_bad_json_is_named(ctcs, text, cause):
    assert cause in ctcs("encode", "radio", stdin=text, code=2).err


def test_a_field_out_of_place_is_refused(ctcs):
    document = edited(ctcs, "radio", RADIO).replace("Q_GDIR", "Q_FRONT")
    assert "stands where the layout has Q_GDIR" in ctcs("encode", "radio", stdin=document, code=2).err
