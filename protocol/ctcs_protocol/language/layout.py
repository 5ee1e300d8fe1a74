"""The parts from which the tables are built. Each part reads its bits into values, and writes them back.

`write` returns how many keys it used, so that a surplus key costs one comparison to notice.
"""

from collections.abc import Iterator
from typing import Protocol

from ctcs_protocol.language.bits import Reader, Writer, check_fit
from ctcs_protocol.language.model import CodecError, Values
from ctcs_protocol.language.variables import REST, VARIABLE_OF_KEY, WIDTHS

MAX_ITERATIONS = 31
TEXT_ENCODING = "gb18030"


class Part(Protocol):
    def read(self, reader: Reader, values: Values) -> None: ...

    def write(self, writer: Writer, values: Values) -> int: ...

    def keys_for(self, values: Values) -> Iterator[str]:
        """The keys that this part uses, given the flags in `values`."""


class Layout:
    """Parts in wire order. A string stands for the variables that it names."""

    def __init__(self, *parts: "Part | str") -> None:
        self.parts: list[Part] = []
        for part in parts:
            for piece in part.parts if isinstance(part, Layout) else [Run(part) if isinstance(part, str) else part]:
                last = self.parts[-1] if self.parts else None
                if isinstance(piece, Run) and isinstance(last, Run):
                    self.parts[-1] = Run(" ".join(last.keys + piece.keys))
                else:
                    self.parts.append(piece)

    def read(self, reader: Reader, values: Values) -> None:
        for part in self.parts:
            part.read(reader, values)

    def write(self, writer: Writer, values: Values) -> int:
        used = 0
        for part in self.parts:
            used += part.write(writer, values)
        return used

    def keys_for(self, values: Values) -> Iterator[str]:
        for part in self.parts:
            yield from part.keys_for(values)

    def write_exactly(self, writer: Writer, values: Values, written: tuple[str, ...] = ()) -> None:
        """Write, and refuse any key that is neither in this layout nor `written` already."""
        start = writer.position
        if self.write(writer, values) + len(written) != len(values):
            wanted = {*self.keys_for(values), *written}
            surplus = next(key for key in values if key not in wanted)
            raise CodecError(str(surplus), start, "has no place here (misspelt, computed, or switched off by its flag)")


class Run:
    """Variables that always follow one another, moved as one integer."""

    def __init__(self, keys: str) -> None:
        self.keys = tuple(keys.split())
        names = [VARIABLE_OF_KEY.get(key, key) for key in self.keys]
        self._parts = tuple((name, WIDTHS[name]) for name in names)
        self._widths = tuple((key, WIDTHS[name]) for key, name in zip(self.keys, names, strict=True))
        self.width = left = sum(width for _, width in self._parts)
        self._cuts = []
        for key, width in self._widths:
            left -= width
            self._cuts.append((key, left, (1 << width) - 1))

    def read(self, reader: Reader, values: Values) -> None:
        bits = reader.take(self._parts, self.width)
        for key, shift, mask in self._cuts:
            values[key] = (bits >> shift) & mask

    def write(self, writer: Writer, values: Values) -> int:
        bits = overflow = 0
        try:
            for key, width in self._widths:
                raw = values[key]
                overflow |= raw >> width
                bits = (bits << width) | raw
        except (KeyError, TypeError):
            overflow = 1
        if overflow:
            self._refuse(writer.position, values)
        writer.bits = (writer.bits << self.width) | bits
        writer.position += self.width
        return len(self.keys)

    def keys_for(self, values: Values) -> Iterator[str]:
        return iter(self.keys)

    def _refuse(self, offset: int, values: Values) -> None:
        for key, width in self._widths:
            check_fit(key, required(values, key, offset), width, offset)
            offset += width


class When:
    """Parts that are present only if an earlier flag has one of the given values."""

    def __init__(self, flag: str, among: int | tuple[int, ...], *parts: Part | str) -> None:
        self.flag = flag
        self.among = (among,) if isinstance(among, int) else among
        self.body = Layout(*parts)

    def read(self, reader: Reader, values: Values) -> None:
        if values[self.flag] in self.among:
            self.body.read(reader, values)

    def write(self, writer: Writer, values: Values) -> int:
        return self.body.write(writer, values) if values[self.flag] in self.among else 0

    def keys_for(self, values: Values) -> Iterator[str]:
        return self.body.keys_for(values) if values[self.flag] in self.among else iter(())


class Repeat:
    """N_ITER, then that many items."""

    leading = 0

    def __init__(self, key: str, *parts: Part | str) -> None:
        self.key = key
        self.item = Layout(*parts)

    def read(self, reader: Reader, values: Values) -> None:
        items: list[Values] = []
        if self.leading:
            items.append({})
            self.item.read(reader, items[0])
        for _ in range(reader.variable("N_ITER")):
            item: Values = {}
            self.item.read(reader, item)
            items.append(item)
        values[self.key] = items

    def write(self, writer: Writer, values: Values) -> int:
        items = required(values, self.key, writer.position)
        if not isinstance(items, list | tuple):
            raise CodecError(self.key, writer.position, "must be a list of dicts")
        count = len(items) - self.leading
        if not 0 <= count <= MAX_ITERATIONS:
            allowed = f"{self.leading} to {MAX_ITERATIONS + self.leading}"
            raise CodecError(self.key, writer.position, f"holds {len(items)} items, and N_ITER allows {allowed}")
        if self.leading:
            self._write_item(writer, items[0])
        writer.put(count, WIDTHS["N_ITER"])
        for item in items[self.leading :]:
            self._write_item(writer, item)
        return 1

    def keys_for(self, values: Values) -> Iterator[str]:
        yield self.key

    def _write_item(self, writer: Writer, item: Values) -> None:
        if not isinstance(item, dict):
            raise CodecError(self.key, writer.position, "must be a list of dicts")
        self.item.write_exactly(writer, item)


class OneOrMore(Repeat):
    """A first item, N_ITER, then that many more, all in one list."""

    leading = 1


class Text:
    """L_TEXT and its bytes. Bytes that are not GB 18030 read as U+FFFD; give `bytes` to send such text."""

    key = "text"

    def read(self, reader: Reader, values: Values) -> None:
        length = reader.variable("L_TEXT")
        data = reader.take((("X_TEXT", 8),) * length, 8 * length).to_bytes(length)
        values[self.key] = data.decode(TEXT_ENCODING, errors="replace")

    def write(self, writer: Writer, values: Values) -> int:
        text = required(values, self.key, writer.position)
        if not isinstance(text, str | bytes):
            raise CodecError(self.key, writer.position, f"must be text, not {text!r:.40}")
        try:
            data = text.encode(TEXT_ENCODING) if isinstance(text, str) else text
        except UnicodeEncodeError as error:
            raise CodecError(self.key, writer.position, f"character {error.start + 1} is not in GB 18030") from error
        writer.variable("L_TEXT", len(data))
        writer.put(int.from_bytes(data), 8 * len(data))
        return 1

    def keys_for(self, values: Values) -> Iterator[str]:
        yield self.key


class Rest:
    """Whatever is left of the packet, as a string of 0 and 1."""

    def read(self, reader: Reader, values: Values) -> None:
        width = reader.end - reader.position
        values[REST] = f"{reader.take(((REST, width),), width):0{width}b}" if width else ""

    def write(self, writer: Writer, values: Values) -> int:
        bits = required(values, REST, writer.position)
        if not isinstance(bits, str) or bits.strip("01"):
            raise CodecError(REST, writer.position, "must be a string of 0 and 1")
        writer.put(int(bits or "0", 2), len(bits))
        return 1

    def keys_for(self, values: Values) -> Iterator[str]:
        yield REST


def required(values: Values, key: str, offset: int) -> object:
    if key not in values:
        raise CodecError(key, offset, "is missing")
    return values[key]
