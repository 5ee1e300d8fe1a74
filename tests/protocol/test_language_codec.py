import pytest

from ctcs_protocol.language import (
    CodecError,
    Flow,
    Message,
    Packet,
    Telegram,
    codes,
    decode_message,
    decode_telegram,
    encode_message,
    encode_telegram,
    invalid_message,
    invalid_telegram,
    telegram_violations,
    units,
    violations,
)
from ctcs_protocol.language.messages import MESSAGES
from ctcs_protocol.language.packets import CTCS_PACKETS, DOWN_PACKETS, UP_PACKETS

DOWN = {"T_TRAIN": 100, "M_ACK": 0, "NID_LRBG": 5}
UP = {"T_TRAIN": 100, "NID_ENGINE": 7}
RBC = {"NID_C": 1, "NID_RBC": 2, "NID_ENGINE": 3, "NID_C_BORDER": 4, "NID_BG": 5, "T_RBC": 6, "M_ACK": 1}
HEADER = {"Q_UPDOWN": 1, "M_VERSION": 16, "Q_MEDIA": 0, "N_PIG": 0, "N_TOTAL": 0, "M_DUP": 0, "M_MCOUNT": 255}
HEADER |= {"NID_C": 9, "NID_BG": 3, "Q_LINK": 1}
STEP = {"D_GRADIENT": 10, "Q_GDIR": 1, "G_A": 3}


def gradient(count=1, **changes):
    return Packet(21, {"Q_DIR": 1, "Q_SCALE": 1, "gradients": [STEP] * count} | changes)


def restriction(identity):
    values = {"Q_DIR": 1, "Q_SCALE": 1, "NID_TSR": identity, "D_TSR": 1, "L_TSR": 1, "Q_FRONT": 0, "V_TSR": 9}
    return Packet(65, values)


def text(content):
    start = {"D_TEXTDISPLAY": 0, "M_MODETEXTDISPLAY": 15, "M_LEVELTEXTDISPLAY": 5}
    end = {"L_TEXTDISPLAY": 1, "T_TEXTDISPLAY": 1, "M_MODETEXTDISPLAY_END": 15, "M_LEVELTEXTDISPLAY_END": 5}
    kind = {"Q_DIR": 1, "Q_SCALE": 1, "Q_TEXTCLASS": 0, "Q_TEXTDISPLAY": 0, "Q_TEXTCONFIRM": 0}
    return Packet(72, kind | start | end | {"text": content})


def general(*packets):
    return Message(24, DOWN, list(packets))


def through(message, flow=Flow.DOWN):
    return decode_message(flow, encode_message(flow, message))


def refusal(function, *arguments, **options):
    with pytest.raises(CodecError) as caught:
        function(*arguments, **options)
    return caught.value.field, caught.value.bit_offset


def test_a_message_has_the_bits_that_its_layout_gives():
    bits = f"{32:08b}{11:010b}{100:032b}0{5:024b}{16:07b}"
    message = Message(32, DOWN | {"M_VERSION": 16})
    assert encode_message(Flow.DOWN, message) == int(bits + "000000", 2).to_bytes(11)
    assert encode_message(Flow.DOWN, message, padding_bit=1) == int(bits + "111111", 2).to_bytes(11)
    assert decode_message(Flow.DOWN, int(bits + "111111", 2).to_bytes(11)) == message


@pytest.mark.parametrize("raw", [128, -1, 1.0, "16", None, 10**5000], ids=lambda raw: type(raw).__name__)
def test_a_value_that_does_not_fit_is_refused(raw):
    assert refusal(encode_message, Flow.DOWN, Message(32, DOWN | {"M_VERSION": raw})) == ("M_VERSION", 75)


@pytest.mark.parametrize(
    ("message", "field"),
    [
        (Message(32, DOWN), "M_VERSION"),
        (Message(24, DOWN | {"L_MESSAGE": 10}), "L_MESSAGE"),
        (Message(155, DOWN), "NID_MESSAGE"),
        (general(Packet(200, {"Q_DIR": 1})), "NID_PACKET"),
        (general(Packet(66, {"NID_TSR": 1})), "Q_DIR"),
        (general(Packet(49, {"Q_DIR": 1, "groups": [{"Q_NEWCOUNTRY": 0, "NID_C": 1, "NID_BG": 1}]})), "NID_C"),
        (general(Packet(49, {"Q_DIR": 1, "groups": [{"Q_NEWCOUNTRY": 1, "NID_BG": 1}]})), "NID_C"),
        (general(Packet(44, {"Q_DIR": 1, "ctcs": {}})), "ctcs"),
        (general(gradient(0)), "gradients"),
        (general(gradient(33)), "gradients"),
        (general(gradient(gradients=[1])), "gradients"),
        (general(*[gradient(32)] * 11), "L_MESSAGE"),
        (general(text("站" * 128)), "L_TEXT"),
        (general(text("\ud800")), "text"),
    ],
)
def test_what_cannot_be_encoded_is_refused_by_name(message, field):
    assert refusal(encode_message, Flow.DOWN, message)[0] == field


@pytest.mark.parametrize("count", [1, 2, 32])
def test_the_first_item_is_not_counted_by_n_iter(count):
    decoded = through(general(gradient(count)))
    assert ["N_ITER", count - 1] in decoded.fields
    assert decoded.packet(21)["gradients"] == [STEP] * count
    assert decoded.packet(27) is None


def test_text_is_gb_18030_and_damage_does_not_crash():
    decoded = through(general(text("站𠀀A")))
    assert bytes(raw for name, raw in decoded.fields if name == "X_TEXT") == b"\xd5\xbe\x95\x32\x82\x36A"
    assert decoded.packet(72)["text"] == "站𠀀A"
    assert through(general(text(b"A\xd5"))).packet(72)["text"] == "A\ufffd"


def test_an_unknown_packet_is_reported_and_skipped():
    unknown = Packet(200, {"Q_DIR": 2, "REST": "00101"})
    for decoded in (
        through(general(unknown, gradient())),
        decode_telegram(encode_telegram(Telegram(HEADER, [unknown, gradient()]))),
    ):
        assert (decoded.packets, decoded.unknown_packets) == ([gradient()], [unknown])


def test_user_data_of_another_user_is_kept_as_bits():
    packet = Packet(44, {"Q_DIR": 1, "ctcs": Packet(102, {"REST": "011"})})
    assert through(general(packet)).packets == [packet]


def test_message_38_is_read_with_or_without_its_lrbg():
    assert through(Message(38, DOWN)).values == DOWN
    short = int(f"{38:08b}{7:010b}{100:032b}100000", 2).to_bytes(7)
    assert decode_message(Flow.DOWN, short).values == {"T_TRAIN": 100, "M_ACK": 1}


def test_the_rbc_header_names_two_regions():
    decoded = through(Message(205, RBC | {"T_RBCACK": 8}), Flow.RBC)
    assert decoded.fields == [
        ["NID_NRBCMESSAGE", 205],
        ["L_MESSAGE", 20],
        ["NID_C", 1],
        ["NID_RBC", 2],
        ["NID_ENGINE", 3],
        ["NID_C", 4],
        ["NID_BG", 5],
        ["T_RBC", 6],
        ["M_ACK", 1],
        ["T_RBCACK", 8],
    ]


@pytest.mark.parametrize(
    ("damage", "expected"),
    [
        ({"overwrite": {"NID_MESSAGE": 99}}, ("NID_MESSAGE", 0)),
        ({"overwrite": {"L_MESSAGE": 99}}, ("L_MESSAGE", 8)),
        ({"keep_bytes": 12}, ("L_MESSAGE", 8)),
        ({"keep_bytes": 1}, ("L_MESSAGE", 8)),
        ({"overwrite": {"L_PACKET": 5}}, ("L_PACKET", 85)),
        ({"overwrite": {"L_PACKET": 55}}, ("L_PACKET", 85)),
        ({"overwrite": {"L_PACKET": 53}}, ("N_ITER", 124)),
        ({"overwrite": {"L_PACKET#2": 900}}, ("L_PACKET", 139)),
        ({"overwrite": {"N_ITER": 1}}, ("D_GRADIENT", 129)),
    ],
)
def test_damage_is_located(damage, expected):
    data = invalid_message(Flow.DOWN, general(gradient(), restriction(1)), **damage)
    assert refusal(decode_message, Flow.DOWN, data) == expected


def test_damage_that_leaves_the_bits_readable():
    message = general(gradient(), restriction(1))
    spare = decode_message(Flow.DOWN, invalid_message(Flow.DOWN, message, overwrite={"Q_SCALE#2": 3}))
    assert violations(Flow.DOWN, spare) == ["Q_SCALE = 3 is a spare value in packet 65"]
    assert decode_message(Flow.DOWN, invalid_message(Flow.DOWN, message, without_packet=21)) == general(restriction(1))


@pytest.mark.parametrize(
    "damage",
    [{}, {"overwrite": {"Q_SCALE": 1}}, {"overwrite": {"Q_SCALE#2": 3}}, {"without_packet": 15}, {"keep_bytes": 17}],
)
def test_damage_that_would_change_nothing_is_refused(damage):
    with pytest.raises(CodecError):
        invalid_message(Flow.DOWN, general(gradient()), **damage)


def test_a_telegram_must_fit_and_must_end():
    assert len(encode_telegram(Telegram(HEADER, [gradient(5)]), short=True)) == 27
    assert refusal(encode_telegram, Telegram(HEADER, [gradient(6)]), short=True) == ("NID_PACKET", 224)
    assert refusal(decode_telegram, invalid_telegram(Telegram(HEADER, []), without_end_mark=True)) == ("L_PACKET", 60)
    unknown = Packet(200, {"Q_DIR": 1, "REST": ""})
    endless = invalid_telegram(Telegram(HEADER, [unknown]), short=True, overwrite={"L_PACKET": 155})
    assert refusal(decode_telegram, endless) == ("NID_PACKET", 205)


@pytest.mark.parametrize(
    ("flow", "message", "expected"),
    [
        (Flow.DOWN, general(gradient(), gradient(Q_DIR=0), restriction(1), restriction(2)), []),
        (Flow.DOWN, general(restriction(255), restriction(255)), []),
        (Flow.DOWN, general(restriction(1), restriction(1)), ["packet 65 is repeated with the same NID_TSR"]),
        (Flow.DOWN, general(gradient(), gradient()), ["packet 21 is repeated with the same Q_DIR"]),
        (Flow.DOWN, Message(3, DOWN, [gradient()]), ["message 3 lacks packet 15"]),
        (Flow.DOWN, Message(6, DOWN, [gradient()]), ["packet 21 is not allowed in message 6"]),
        (Flow.DOWN, Message(39, DOWN | {"M_ACK": 1}), ["M_ACK must be 0 in message 39"]),
        (
            Flow.DOWN,
            general(Packet(45, {"Q_DIR": 1, "NID_MN": 0x46A20F})),
            ["NID_MN = 0x46A20F has a spare digit in packet 45"],
        ),
        (Flow.UP, Message(136, UP), ["message 136 lacks packet 0 or 1"]),
        (Flow.RBC, Message(201, RBC | {"M_MODE": 0}), ["message 201 lacks packet 11"]),
        (Flow.RBC, Message(201, RBC | {"M_MODE": 11, "Q_MASTERENGINE": 1, "NID_ENGINE_MASTER": 9}), []),
    ],
)
def test_violations_are_decoded_and_then_reported(flow, message, expected):
    assert violations(flow, through(message, flow)) == expected


def test_violations_of_a_telegram():
    nested = Packet(44, {"Q_DIR": 1, "ctcs": Packet(5, {"Q_DIR": 1, "Q_STOP": 1})})
    assert telegram_violations(Telegram(HEADER, [gradient()])) == []
    assert telegram_violations(Telegram(HEADER | {"N_PIG": 1}, [nested, Packet(63, {"Q_DIR": 1, "groups": []})])) == [
        "N_PIG = 1 lies beyond N_TOTAL = 0",
        "Q_STOP = 1 is a spare value in packet CTCS-5",
        "packet 63 is not allowed in a telegram",
    ]


def test_every_number_has_a_name():
    assert [set(MESSAGES[flow]) for flow in Flow] == [set(codes.Down), set(codes.Up), set(codes.RbcMessage)]
    assert set(DOWN_PACKETS.bodies) == set(codes.DownPacket)
    assert set(UP_PACKETS.bodies) == set(codes.UpPacket)
    assert set(CTCS_PACKETS.bodies) == set(codes.CtcsPacket)


@pytest.mark.parametrize(("q_scale", "metres"), [(0, 12.3), (1, 123), (2, 1230)])
def test_each_scale(q_scale, metres):
    assert units.metres(123, q_scale) == metres
    assert units.raw_distance(metres, q_scale) == 123


def test_units():
    assert [units.raw_distance(17, 2, rounding) for rounding in ("down", "nearest", "up")] == [1, 2, 2]
    assert [units.finest_scale(metres) for metres in (3276.6, 3276.7, 32767)] == [0, 1, 2]
    assert (units.kmh(60), units.raw_speed(299.99999999999994), units.raw_speed(49)) == (300, 60, 9)
    assert units.split_group_id(units.group_id(9, 3007)) == (9, 3007)
    assert units.group_id(1023, 16383) == codes.UNKNOWN_LRBG
    assert units.bcd("08614970020002", 64) == 0x08614970020002FF
    assert units.digits(0x08614970020002FF, 64) == "08614970020002"
    assert [units.signed_d_ref(raw) for raw in (32767, 32768, units.raw_d_ref(-1))] == [32767, -32768, -1]


@pytest.mark.parametrize(
    ("convert", "arguments"),
    [(units.metres, (1, 3)), (units.bcd, ("G12", 32)), (units.group_id, (1, 16384)), (units.raw_d_ref, (32768,))],
)
def test_units_refuse_what_has_no_raw_value(convert, arguments):
    with pytest.raises(ValueError):
        convert(*arguments)
