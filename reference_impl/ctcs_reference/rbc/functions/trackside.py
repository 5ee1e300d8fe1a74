"""Messages to and from CBI, TSRS, CTC and CSM."""

from ctcs_protocol.ports.rbc import CbiFrame, CsmFrame, CtcFrame, TracksideFrame, TsrsFrame
from ctcs_protocol.trackside.codec import load_codec
from ctcs_protocol.trackside.messages import LifeSign, TracksideMessage
from ctcs_reference.rbc.core import Function, Rbc, on
from ctcs_reference.rbc.events import FromTrackside, InService, TracksideCycle
from ctcs_reference.rbc.layout import overlap
from ctcs_reference.tracing import Row, condition

MOST_CBIS = {"A": Row("most CBIs of type A", "8.1.4", 1000, 2), "B": Row("most CBIs of type B", "8.2.4", 1000, 7)}


class Trackside(Function):
    def __init__(self, rbc: Rbc) -> None:
        super().__init__(rbc)
        self._codec = load_codec(self.declared.trackside_codec, self.declared.line)
        area = self.declared.own_area
        self.cbis = [
            name
            for name, sections in rbc.layout.sections_of_cbi.items()
            if any(overlap(section, area) for section in sections)
        ][: MOST_CBIS[self.declared.type].value]
        peers: list[tuple[type[TracksideFrame], str]] = [(CbiFrame, name) for name in self.cbis]
        peers += [(CtcFrame, "CTC"), (CsmFrame, "CSM")] if self.type_b else [(CtcFrame, "CTC")]
        self._life_signs = [self._frame(kind, peer, LifeSign()) for kind, peer in peers]
        self._peers = {*peers, (TsrsFrame, "TSRS")}
        self._cyclic: dict[tuple[type[TracksideFrame], str], tuple[TracksideMessage, TracksideFrame]] = {}

    def send(self, kind: type[TracksideFrame], peer: str, message: TracksideMessage) -> None:
        self.rbc.output(self._frame(kind, peer, message))

    def repeat(self, kind: type[TracksideFrame], peer: str, message: TracksideMessage) -> None:
        """Sends a cyclic message. While it is the same object as last time, it is not encoded again."""
        last = self._cyclic.get((kind, peer))
        if last is None or last[0] is not message:
            last = self._cyclic[kind, peer] = (message, self._frame(kind, peer, message))
        self.rbc.output(last[1])

    def to_ctc(self, message: TracksideMessage) -> None:
        self.send(CtcFrame, "CTC", message)

    @on(InService)
    def cycle(self, _: InService | None = None) -> None:
        for frame in self._life_signs:
            self.rbc.output(frame)
        self.rbc.publish(TracksideCycle())
        self.rbc.timers.after(self.declared.trackside_cycle_s, self.cycle)

    @on(CbiFrame, TsrsFrame, CtcFrame, CsmFrame)
    def receive(self, frame: TracksideFrame) -> None:
        if not self.is_from_a_peer(frame):
            return
        try:
            message = self._codec.decode(frame.port, frame.peer, frame.data)
        except ValueError:
            return
        if frame.port in message.inbound_ports:
            event = FromTrackside(frame.port, frame.peer, message)
            self.rbc.publish(event)
            self.rbc.publish(event, type(message))

    @condition(always="7.3.1.3 7.6.1.4")
    def is_from_a_peer(self, frame: TracksideFrame) -> bool:
        return (type(frame), frame.peer) in self._peers

    def _frame(self, kind: type[TracksideFrame], peer: str, message: TracksideMessage) -> TracksideFrame:
        return kind(peer, self._codec.encode(kind.port, peer, message))
