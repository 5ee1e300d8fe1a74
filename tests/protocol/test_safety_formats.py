"""The MACs against published values, and the formats against hostile streams."""

import random

import pytest
from cryptography.hazmat.primitives.ciphers import Cipher, algorithms, modes

from ctcs_protocol.safety import sai
from ctcs_protocol.safety.ale import Packet, PacketReader, steps_ahead
from ctcs_protocol.safety.mac import SM4, TRIPLE_DES, Key, TripleDesMac, triple_des_session_key
from ctcs_protocol.safety.pdu import FormatError, Identity, Kind, Pdu, Signer, greeting, read_pdu

# The handshake's inputs, and the MACs of AU2 and AU3, are those of the unit tests of heng222/RsspII.
KMAC = bytes.fromhex("A345346898012ABF CDBE345678BFEA32 12AE342145789850")
RA, RB = bytes.fromhex("1FD3A1CE7B87E9B0"), bytes.fromhex("0F95EF4A6625A90D")
A, B = Identity(6, 0x8AC001), Identity(6, 0x8AC002)
DATA = bytes([1, 2, 3, 4, 5])


def test_the_mac_of_subset_037_annex_b_is_the_same_each_time():
    session = TripleDesMac(bytes.fromhex("01020407080B0D0E 10131516191A1C1F 20232526292A2C2F"))
    for other in (b"", b"x", bytes(8), bytes(range(100))):
        assert session.mac(bytes(range(21))).hex().upper() == "361D431ED396C175"
        session.mac(other)


def test_the_session_key():
    expected = "1E9E12F0724E073E A03277615A17029F 591A26ABECA31894"
    assert triple_des_session_key(KMAC, RA, RB) == bytes.fromhex(expected)


@pytest.mark.parametrize(
    ("pdu", "wire"),
    [
        (greeting(Kind.AU2, A, 1, RA), "C5 8AC001 01 1FD3A1CE7B87E9B0 A6863393B93B510D"),
        (Pdu(Kind.AU3, False), "06 2E93894797EC2874"),
        (Pdu(Kind.AR, True), "13 4F2C0EA13F3EB44A"),
        (Pdu(Kind.DT, False, DATA), "0A 0102030405 9874DED05B363C45"),
        (Pdu(Kind.DT, True, DATA), "0B 0102030405 6A35CE05D73039B8"),
    ],
)
def test_each_signed_pdu(pdu, wire):
    signed = Signer(Key(TRIPLE_DES, KMAC), B, A, ra=RA, rb=RB).sign(pdu)
    assert bytes(signed) == bytes.fromhex(wire)
    assert read_pdu(bytes.fromhex(wire)) == signed


@pytest.mark.parametrize("size", [1, 9, 10, 11, 300])
def test_the_sm4_variant_is_as_the_manual_describes_it(size):
    def encrypt(key, data):
        return Cipher(algorithms.SM4(key), modes.CBC(bytes(16))).encryptor().update(data)[-16:]

    key, data = bytes(range(16)), bytes(size)
    first = encrypt(key, RA + RB)
    covered = (size + 4).to_bytes(2) + A.number.to_bytes(3) + b"\x0a" + data
    expected = encrypt(encrypt(key, first), encrypt(first, covered + bytes(-len(covered) % 16)))[:8]
    assert Signer(Key(SM4, key), B, A, ra=RA, rb=RB).sign(Pdu(Kind.DT, False, data)).mac == expected


@pytest.mark.parametrize(
    "header",
    [
        "001E011A000001011089",
        "0021011A00000102F38E",
        "0011011A000101038D12",
        "002A011A00020103C6E0",
        "000B011A0003010457A0",
    ],
)
def test_the_ale_headers_of_rssp_2(header):
    wire = bytes.fromhex(header)
    packet = Packet(wire[7], wire[5], 0x1A, bytes(wire[1] - 8))
    assert packet.encode()[:10] == wire


PACKETS = [Packet(3, 65535, 0x1A, bytes(range(40))), Packet(255, 0, 0x10), Packet(4, 0, 0x1B, b"\x10\0\0")]
STREAM = b"".join(packet.encode() for packet in PACKETS)


def test_a_stream_may_be_cut_at_any_byte():
    for cut in range(len(STREAM) + 1):
        reader = PacketReader()
        assert [*reader.feed(STREAM[:cut]), *reader.feed(STREAM[cut:])] == PACKETS


def test_any_flipped_bit_of_a_header_is_noticed():
    for bit in range(80):
        wire = bytearray(STREAM)
        wire[bit // 8] ^= 1 << bit % 8
        with pytest.raises(FormatError):
            list(PacketReader().feed(wire))


def test_garbage_is_read_or_refused_and_nothing_else():
    generator, refused = random.Random(1), 0
    readers = (
        read_pdu,
        sai.read_sai,
        lambda data: Packet(1, 0, 0, data).pdu(),
        lambda data: [*PacketReader().feed(data)],
    )
    for _ in range(2000):
        data = generator.randbytes(generator.randrange(30))
        for read in readers:
            try:
                read(data)
            except FormatError:
                refused += 1
    assert 4000 < refused < 8000


@pytest.mark.parametrize(
    ("limit", "read"),
    [
        (1023, lambda data: read_pdu(bytes(Pdu(Kind.DT, False, data, bytes(8)))).body),
        (981, lambda data: sai.read_sai(bytes(sai.SaiMessage(sai.SaiType.EC_DATA, 1, data))).body),
        (65_000, lambda data: next(PacketReader().feed(Packet(3, 0, 0x10, data).encode())).body),
    ],
)
def test_the_longest_body_of_each_layer(limit, read):
    assert read(bytes(limit)) == bytes(limit)
    with pytest.raises(FormatError, match="cannot have"):
        read(bytes(limit + 1))


def test_sai_layouts():
    estimate = sai.SaiMessage(sai.SaiType.OFFSET_ESTIMATE, 2, sai.write_offsets(-863, 826), 474, 1300, 471)
    assert bytes(estimate) == bytes.fromhex("04 0002 000001DA 00000514 000001D7 01 0000035F 00 0000033A")
    start = sai.SaiMessage(sai.SaiType.EC_START, 1, sai.write_ec_start(500), counter=7)
    assert bytes(start) == bytes.fromhex("81 0001" + "00" * 12 + "00000007 00000001 01F4")
    assert [sai.read_sai(bytes(each)) for each in (estimate, start)] == [estimate, start]
    assert sai.read_offsets(estimate.body) == (-863, 826)


def test_counters_wrap():
    assert [steps_ahead(0, 65535), steps_ahead(65535, 0), steps_ahead(1, 2**32 - 1, 32)] == [1, -1, 2]
