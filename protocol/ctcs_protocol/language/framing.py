"""What surrounds a packet's body: its number, its direction and its length."""

from collections.abc import Iterator, Mapping

from ctcs_protocol.language.bits import Reader, Writer
from ctcs_protocol.language.layout import Layout, Rest, required
from ctcs_protocol.language.model import CodecError, Packet, Values
from ctcs_protocol.language.variables import REST, WIDTHS

_OPAQUE = Layout(Rest())
_LENGTH_WIDTH = WIDTHS["L_PACKET"]
_LENGTH_MASK = (1 << _LENGTH_WIDTH) - 1


class PacketSet:
    """The packets that share one kind of header and one range of numbers."""

    def __init__(self, identifier: str, bodies: Mapping[int, Layout], *, directed: bool) -> None:
        self.identifier = identifier
        self.bodies = bodies
        self.directed = directed
        self._header_keys = ("Q_DIR",) if directed else ()
        self._header = tuple((name, WIDTHS[name]) for name in (identifier, *self._header_keys, "L_PACKET"))
        self._header_width = sum(width for _, width in self._header)
        self._number_shift = self._header_width - WIDTHS[identifier]

    def read(self, reader: Reader) -> Packet:
        start, outer_end, outer_bound = reader.position, reader.end, reader.bound
        header = reader.take(self._header, self._header_width)
        number, length = header >> self._number_shift, header & _LENGTH_MASK
        length_offset = reader.position - _LENGTH_WIDTH
        if length < self._header_width:
            raise CodecError("L_PACKET", length_offset, f"{length} is less than the header of packet {number}")
        if start + length > outer_end:
            cause = f"packet {number} would end at bit {start + length}, but {outer_bound} ends at bit {outer_end}"
            raise CodecError("L_PACKET", length_offset, cause)
        values: Values = {"Q_DIR": (header >> _LENGTH_WIDTH) & 3} if self.directed else {}
        reader.end, reader.bound = start + length, "the packet, by its L_PACKET,"
        self.bodies.get(number, _OPAQUE).read(reader, values)
        if reader.position != reader.end:
            cause = f"is {length}, but the fields of packet {number} take {reader.position - start} bits"
            raise CodecError("L_PACKET", length_offset, cause)
        reader.end, reader.bound = outer_end, outer_bound
        return Packet(number, values)

    def read_into(self, reader: Reader, known: list[Packet], unknown: list[Packet]) -> None:
        packet = self.read(reader)
        (known if packet.number in self.bodies else unknown).append(packet)

    def write(self, writer: Writer, packet: Packet) -> None:
        start, values = writer.position, packet.values
        writer.variable(self.identifier, packet.number)
        body = _OPAQUE if REST in values else self.bodies.get(packet.number)
        if body is None:
            raise CodecError(self.identifier, start, f"packet {packet.number} has no layout; give its bits as REST")
        if self.directed:
            writer.variable("Q_DIR", required(values, "Q_DIR", writer.position))
        length_offset = writer.position
        writer.put(0, _LENGTH_WIDTH)
        body.write_exactly(writer, values, self._header_keys)
        writer.fill_in("L_PACKET", length_offset, writer.position - start)


class UserData:
    """The body of packet 44: a CTCS packet, or for any other NID_XUSER a packet that holds only REST."""

    key = "ctcs"

    def __init__(self, nested: PacketSet) -> None:
        self.nested = nested

    def read(self, reader: Reader, values: Values) -> None:
        width = WIDTHS["NID_XUSER"]
        if reader.end - reader.position >= width and reader.peek(width) in self.nested.bodies:
            values[self.key] = self.nested.read(reader)
        else:
            values[self.key] = packet = Packet(reader.variable("NID_XUSER"), {})
            _OPAQUE.read(reader, packet.values)

    def write(self, writer: Writer, values: Values) -> int:
        packet = required(values, self.key, writer.position)
        if not isinstance(packet, Packet):
            raise CodecError(self.key, writer.position, "must be a Packet whose number is NID_XUSER")
        if packet.values.keys() <= {REST} and (packet.values or packet.number not in self.nested.bodies):
            writer.variable("NID_XUSER", packet.number)
            _OPAQUE.write(writer, packet.values or {REST: ""})
        else:
            self.nested.write(writer, packet)
        return 1

    def keys_for(self, values: Values) -> Iterator[str]:
        yield self.key
