"""A balise telegram's user bits (TB/T 3484-2017, 7.1) to bytes and back."""

from ctcs_protocol.language.bits import Reader, Writer
from ctcs_protocol.language.codes import END_OF_TELEGRAM, M_VERSION
from ctcs_protocol.language.layout import Layout
from ctcs_protocol.language.model import CodecError, Telegram
from ctcs_protocol.language.packets import DOWN_PACKETS

LONG_BITS = 830
SHORT_BITS = 210
HEADER = Layout("Q_UPDOWN M_VERSION Q_MEDIA N_PIG N_TOTAL M_DUP M_MCOUNT NID_C NID_BG Q_LINK")

_BITS_BY_BYTES = {104: LONG_BITS, 27: SHORT_BITS}


def encode_telegram(telegram: Telegram, short: bool = False) -> bytes:
    writer = Writer()
    HEADER.write_exactly(writer, telegram.values)
    for packet in telegram.packets:
        if packet.number == END_OF_TELEGRAM:
            raise CodecError("NID_PACKET", writer.position, "the end mark, 255, is added by the encoder")
        DOWN_PACKETS.write(writer, packet)
    return close_telegram(writer, short)


def close_telegram(writer: Writer, short: bool) -> bytes:
    """The end mark is all ones, like the filling after it."""
    size = SHORT_BITS if short else LONG_BITS
    if writer.position + 8 > size:
        cause = f"with its end mark the telegram takes {writer.position + 8} bits, and only {size} fit"
        raise CodecError("NID_PACKET", writer.position, cause)
    writer.pad(size - writer.position, 1)
    return writer.to_bytes()


def decode_telegram(data: bytes) -> Telegram:
    reader, telegram = _begin(data)
    while reader.end - reader.position >= 8:
        if reader.peek(8) == END_OF_TELEGRAM:
            return telegram
        DOWN_PACKETS.read_into(reader, telegram.packets, telegram.unknown_packets)
    raise CodecError("NID_PACKET", reader.position, "the telegram ends without the end mark, 255")


def decode_known_version(data: bytes) -> Telegram:
    """As `decode_telegram`, but only the header if M_VERSION says that the packets have other layouts."""
    header = _begin(data)[1]
    return decode_telegram(data) if is_known_version(header) else header


def is_known_version(telegram: Telegram) -> bool:
    version: int = telegram["M_VERSION"]
    return version >> 4 == M_VERSION >> 4


def _begin(data: bytes) -> tuple[Reader, Telegram]:
    size = _BITS_BY_BYTES.get(len(data))
    if size is None:
        raise CodecError("telegram", 8 * len(data), f"user bits take 104 or 27 bytes, not {len(data)}")
    reader = Reader(int.from_bytes(data) >> (8 * len(data) - size), size, "the telegram")
    telegram = Telegram({}, [], stretches=reader.stretches)
    HEADER.read(reader, telegram.values)
    return reader, telegram
