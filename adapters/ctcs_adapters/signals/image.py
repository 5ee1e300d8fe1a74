"""One end's picture of the cyclic frames: what it sends, what it has heard, and when. It does no I/O."""

from collections.abc import Collection, Iterator, Sequence

from ctcs_adapters.port_adapter import AdapterContext, SettingsError
from ctcs_adapters.signals.mapping import MappedEvent
from ctcs_adapters.signals.wires import Block, Raw
from ctcs_protocol.errors import BenchError
from ctcs_protocol.ports.base import PortEvent

# After so many periods of silence from a device that is switched off, its lines count as de-energised.
_DEAD_PERIODS = 3


class ProcessImage:
    """`every_count` says whether each value of a counter must arrive, as on CAN, or it must only keep changing."""

    def __init__(
        self,
        blocks: Sequence[Block],
        mapped: Sequence[MappedEvent],
        ports: Collection[str],
        context: AdapterContext,
        every_count: bool,
    ) -> None:
        self.events = {event.kind: event for event in mapped if event.kind.port in ports}
        used = {block for event in self.events.values() for block in event.blocks}
        with_fields = {block for event in mapped for block in event.blocks}
        self.blocks = [block for block in blocks if block in used or (block.counter and block not in with_fields)]
        self.incoming = {block.address: block for block in self.blocks if block.source != context.end}
        self.silence_expected = False
        self._outgoing = [block for block in self.blocks if block.source == context.end]
        self._stepped = context.clock == "stepped"
        self._supervises = context.end == "bench"
        self._every_count = every_count
        self._counts = dict.fromkeys(self._outgoing, 0)
        self._due_s = dict.fromkeys(self._outgoing, 0.0)
        self._sending: dict[Block, Raw] = {}
        self._heard: dict[Block, Raw] = {}
        self._alive_s: dict[Block, float] = {}
        self._shown: dict[type[PortEvent], PortEvent] = {}
        self._watched_from_s: float | None = None
        self._rest()

    def require_heartbeat(self, timeout_s: float) -> None:
        from_device = [block for block in self.blocks if block.source == "device"]
        if not from_device:
            raise SettingsError((), "needs a cyclic frame from the device, or a pulled cable would go unseen")
        for block in from_device:
            if timeout_s * 1000 < _DEAD_PERIODS * block.period_ms:
                raise SettingsError(("timeout_s",), f"must be at least {_DEAD_PERIODS} periods of {block.name}")

    def reset(self, now_s: float) -> None:
        self._rest()
        self._heard, self._shown, self._alive_s = {}, {}, {}
        self._watched_from_s = now_s

    def expect_silence(self, expected: bool, now_s: float) -> None:
        # On the stepped clock every frame was sent on purpose, so none may be passed over.
        expected &= not self._stepped
        if self.silence_expected and not expected:
            self._watched_from_s = now_s
        self.silence_expected = expected

    def put(self, event: PortEvent) -> list[tuple[Block, bytes]]:
        """The frames that show the event, to be sent at once."""
        mapped = self.events[type(event)]
        if mapped.blocks[0] not in self._sending:
            raise BenchError(f"{type(event).__name__} travels the other way")
        # On a copy, so that a value that does not fit leaves the cyclic frames as they were.
        changed = {block: dict(self._sending[block]) for block in mapped.blocks}
        mapped.write(event, changed)
        self._sending |= changed
        return [self._frame(block) for block in mapped.blocks]

    def due(self, now_s: float) -> Iterator[tuple[Block, bytes]]:
        for block, due_s in self._due_s.items():
            if due_s <= now_s:
                period_s = block.period_ms / 1000
                self._due_s[block] = due_s + period_s if due_s + period_s > now_s else now_s + period_s
                yield self._frame(block)

    def next_beat_s(self, now_s: float) -> float:
        return min([*self._due_s.values(), *(now_s + block.period_ms / 1000 for block in self.blocks)])

    def take(self, block: Block, data: bytes, now_s: float) -> list[PortEvent]:
        if self._supervises and self._watched_from_s is None:
            return []
        if len(data) != block.size:
            raise BenchError(f"{block.name} came with {len(data)} bytes, not {block.size}")
        raw = block.unpack(data)
        if doubt := block.doubt(raw):
            if self.silence_expected:
                return []
            raise BenchError(f"{block.name} {doubt}")
        if not self._advances(block, raw):
            return []
        self._heard[block], self._alive_s[block] = raw, now_s
        complete = (event for event in self.events.values() if event.blocks[-1] is block)
        return self._news([one.read(self._heard) for one in complete if all(map(self._heard.get, one.blocks))])

    def supervise(self, now_s: float, timeout_s: float) -> list[PortEvent]:
        """Raises for a frame that has stopped. Returns the lines of a device that is silent because it is off."""
        if not self._supervises or self._watched_from_s is None:
            return []
        silent_s = {one: now_s - self._alive_s.get(one, self._watched_from_s) for one in self.incoming.values()}
        if self.silence_expected:
            dead = {block for block, seconds in silent_s.items() if seconds * 1000 > _DEAD_PERIODS * block.period_ms}
            return self._news([event.de_energised() for event in self.events.values() if event.blocks[-1] in dead])
        if now_s - self._watched_from_s > timeout_s:
            for block, seconds in silent_s.items():
                if seconds > timeout_s:
                    raise self.silence(block, timeout_s)
        return []

    def unheard_since(self, since_s: float) -> list[Block]:
        return [block for block in self.incoming.values() if self._alive_s.get(block, 0) <= since_s]

    def silence(self, block: Block, timeout_s: float) -> BenchError:
        what = "come" if self._every_count or not block.counter else "come with a new lifesign"
        return BenchError(f"{block.name} has not {what} for {timeout_s:g} s")

    def _advances(self, block: Block, raw: Raw) -> bool:
        if not (self._supervises and block.counter and block in self._heard):
            return True
        before, now = int(self._heard[block][block.counter]), int(raw[block.counter])
        step = (now - before) % block.counter_values
        if self._every_count and step != 1 and not self.silence_expected:
            raise BenchError(
                f"the counter of {block.name} went from {before} to {now}, so a frame was lost or repeated"
            )
        return step != 0

    def _news(self, events: list[PortEvent]) -> list[PortEvent]:
        """On the stepped clock nothing is cyclic, so each frame stands for an event, even an unchanged one."""
        news = [event for event in events if self._stepped or self._shown.get(type(event)) != event]
        self._shown |= {type(event): event for event in news}
        return news

    def _rest(self) -> None:
        self._sending = {block: dict(block.idle) for block in self._outgoing}
        for event in self.events.values():
            if event.blocks[0] in self._sending:
                event.write(event.kind(**event.at_rest()), self._sending)

    def _frame(self, block: Block) -> tuple[Block, bytes]:
        raw = self._sending[block]
        if block.counter:
            raw[block.counter] = self._counts[block] = (self._counts[block] + 1) % block.counter_values
        return block, block.pack(raw)
