"""A CAN signal map: a DBC file, and which of its signals is which field."""

from collections.abc import Mapping
from typing import TYPE_CHECKING, Annotated, cast

from pydantic import BeforeValidator

from ctcs_adapters.canbus.line import EXTENDED
from ctcs_adapters.port_adapter import LabPath, SettingsError
from ctcs_adapters.signals.mapping import MappedEvent, as_list, map_events
from ctcs_adapters.signals.wires import Block, FieldTable, Raw, Wire
from ctcs_adapters.suggestions import suggest
from ctcs_protocol.declarations.base import Strict
from ctcs_protocol.errors import UserError
from ctcs_protocol.textfile import decode_text, read_bytes

if TYPE_CHECKING:
    from cantools.database.can import Database, Message, Signal

MAX_DBC_BYTES = 2 * 1024 * 1024


class CanField(FieldTable):
    """The CAN signal of one field."""

    signal: str = ""
    """`Frame.Signal`, as the DBC file names them. The file gives its place, size and scale."""
    antivalent: bool = False
    """Two bits: 01 is false, 10 is true, and anything else is an error."""


class CanSignals(Strict):
    """A CAN signal map."""

    dbc: LabPath
    """The DBC file."""
    bench_node: str
    """The node whose frames the bench sends. Any other frame that the map names comes from the device."""
    counters: tuple[str, ...] = ()
    """The signals, as `Frame.Signal`, that go up by one in each frame."""
    fields: dict[str, dict[str, Annotated[tuple[CanField, ...], BeforeValidator(as_list)]]]
    """By event and field: its signal, or a list of signals for a field that is a list."""


def read_map(signals: CanSignals) -> tuple[list[Block], list[MappedEvent]]:
    catalogue = _Catalogue(signals)
    events = map_events(signals.fields, catalogue.wire)
    return sorted(catalogue.blocks.values(), key=lambda block: block.address), events


class _Catalogue:
    def __init__(self, signals: CanSignals) -> None:
        database = _load(signals)
        nodes = [node.name for node in database.nodes]
        if signals.bench_node not in nodes:
            raise SettingsError(
                ("signals", "bench_node"), f"is no node of the DBC file{suggest(signals.bench_node, nodes)}"
            )
        self._bench_node = signals.bench_node
        self._signals: Mapping[str, tuple[Message, Signal]] = {
            f"{frame.name}.{signal.name}": (frame, signal) for frame in database.messages for signal in frame.signals
        }
        self.blocks: dict[str, Block] = {}
        for index, name in enumerate(signals.counters):
            try:
                frame, counter = self._find(name)
                if frame.name in self.blocks or counter.is_signed or counter.is_float or counter.length < 2:
                    raise ValueError("must be the frame's only counter, and unsigned with at least 2 bits")
                self.blocks[frame.name] = self._block(frame, counter)
            except ValueError as error:
                raise SettingsError(("signals", "counters", index), str(error)) from None

    def wire(self, label: str, table: CanField) -> Wire:
        frame, signal = self._find(table.signal)
        if frame.name not in self.blocks:
            self.blocks[frame.name] = self._block(frame, None)
        if not signal.scale:
            raise ValueError(f"{table.signal} has the scale 0")
        return Wire(
            self.blocks[frame.name],
            signal.name,
            signal.length,
            signed=signal.is_signed,
            is_float=signal.is_float,
            scale=signal.scale,
            offset=signal.offset,
            antivalent=table.antivalent,
            choices={str(meaning): raw for raw, meaning in (signal.choices or {}).items()},
        )

    def _find(self, name: str) -> "tuple[Message, Signal]":
        if name not in self._signals:
            raise ValueError(f'the DBC file has no signal "{name}"{suggest(name, self._signals)}')
        return self._signals[name]

    def _block(self, frame: "Message", counter: "Signal | None") -> Block:
        if frame.is_multiplexed() or not frame.cycle_time or frame.cycle_time < 0:
            raise ValueError(f"the frame {frame.name} must have a GenMsgCycleTime and no multiplexer")
        return Block(
            name=f"the frame {frame.name} (0x{frame.frame_id:X})",
            address=frame.frame_id | (EXTENDED if frame.is_extended_frame else 0),
            size=frame.length,
            source="bench" if self._bench_node in frame.senders else "device",
            period_ms=frame.cycle_time,
            pack=lambda raw: frame.encode(raw, scaling=False, strict=False),
            unpack=lambda data: cast(Raw, frame.decode(data, decode_choices=False, scaling=False)),
            idle={signal.name: signal.raw_initial or 0 for signal in frame.signals},
            counter=counter.name if counter else "",
            counter_values=1 << counter.length if counter else 0,
        )


def _load(signals: CanSignals) -> "Database":
    from cantools.database.can import Database

    database = Database()
    try:
        data = read_bytes(signals.dbc, MAX_DBC_BYTES)
        try:
            text = decode_text(data, str(signals.dbc))
        except UserError:
            # What CANdb++ writes in the West. Only comments and units lie outside ASCII.
            text = data.decode("cp1252", "replace")
        database.add_dbc_string(text)
    except UserError as error:
        raise SettingsError(("signals", "dbc"), str(error)) from None
    except Exception as error:  # cantools lets its parser's errors through, whatever their type
        raise SettingsError(("signals", "dbc"), f"{signals.dbc} is not a valid DBC file: {str(error)[:300]}") from None
    return database
