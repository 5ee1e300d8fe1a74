"""Texts for the driver."""

from ctcs_protocol.language import Packet
from ctcs_protocol.language.codes import ANY_LEVEL, ANY_MODE, INFINITE_DISTANCE, Down, DownPacket, QDir, QScale
from ctcs_protocol.trackside.messages import CommandResult, TextCommand
from ctcs_reference.rbc.core import Function, on
from ctcs_reference.rbc.events import FromTrackside
from ctcs_reference.rbc.functions.radio import Radio
from ctcs_reference.rbc.functions.trackside import Trackside
from ctcs_reference.tracing import reaction

_SHOWN_S = 60
_MOST_BYTES = 255


def text_packet(text: str) -> Packet:
    """Shown at once, in any mode and level."""
    when = {"D_TEXTDISPLAY": INFINITE_DISTANCE, "M_MODETEXTDISPLAY": ANY_MODE, "M_LEVELTEXTDISPLAY": ANY_LEVEL}
    until = {"L_TEXTDISPLAY": INFINITE_DISTANCE, "M_MODETEXTDISPLAY_END": ANY_MODE, "M_LEVELTEXTDISPLAY_END": ANY_LEVEL}
    how = {"Q_TEXTCLASS": 1, "Q_TEXTDISPLAY": 0, "T_TEXTDISPLAY": _SHOWN_S, "Q_TEXTCONFIRM": 0}
    values = {"Q_DIR": QDir.BOTH, "Q_SCALE": QScale.ONE_M, **when, **until, **how, "text": text}
    return Packet(DownPacket.PLAIN_TEXT, values)


class Texts(Function):
    @on(TextCommand)
    @reaction("6.13.1 7.1.1.e 7.1.2.e 7.6.1.4 7.6.2.1 7.6.2.2")
    def forward(self, event: FromTrackside[TextCommand]) -> None:
        command = event.message
        train = self.rbc.trains.get(command.engine_id)
        sent = (
            train is not None
            and train.registered
            and 0 < len(command.text.encode("gb18030")) <= _MOST_BYTES
            and self.rbc[Radio].send(train, Down.GENERAL, [text_packet(command.text)], acknowledged=True)
        )
        self.rbc[Trackside].to_ctc(CommandResult(command_id=command.command_id, outcome="done" if sent else "refused"))
