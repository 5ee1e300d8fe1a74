"""Every radio and RBC-RBC message: its variables, and the packets that it must and may carry."""

from typing import NamedTuple

from ctcs_protocol.language.framing import PacketSet
from ctcs_protocol.language.layout import Layout, Part, When
from ctcs_protocol.language.model import Flow
from ctcs_protocol.language.packets import DOWN_PACKETS, UP_PACKETS

Choices = tuple[tuple[int, ...], ...]


class MessageType(NamedTuple):
    variables: Layout  # all that lies between L_MESSAGE and the packets
    packets: PacketSet
    mandatory: Choices  # exactly one packet number from each choice
    optional: tuple[int, ...]


def _down(*parts: str, must: Choices = (), may: tuple[int, ...] = ()) -> MessageType:
    return MessageType(Layout("T_TRAIN M_ACK NID_LRBG", *parts), DOWN_PACKETS, must, may)


def _up(*parts: str, must: Choices = (), may: tuple[int, ...] = ()) -> MessageType:
    return MessageType(Layout("T_TRAIN NID_ENGINE", *parts), UP_PACKETS, must, may)


def _rbc(
    *parts: Part | str, packets: PacketSet = DOWN_PACKETS, must: Choices = (), may: tuple[int, ...] = ()
) -> MessageType:
    return MessageType(Layout("NID_C NID_RBC NID_ENGINE NID_C_BORDER NID_BG T_RBC M_ACK", *parts), packets, must, may)


_COMMON = (3, 5, 39, 41, 42, 44, 45, 51, 57, 58, 65, 66, 68, 70, 71, 72, 79, 131, 138, 139, 140)
_AUTHORITY = ((15,),)
_WITH_AUTHORITY = (21, 27, 49, 80, *_COMMON)
_POSITION = ((0, 1),)

MESSAGES: dict[Flow, dict[int, MessageType]] = {
    Flow.DOWN: {
        2: _down("Q_SCALE D_SR", may=(63,)),
        3: _down(must=_AUTHORITY, may=_WITH_AUTHORITY),
        6: _down(),
        8: _down("T_TRAIN_REF"),
        9: _down(must=_AUTHORITY, may=(80,)),
        15: _down("NID_EM Q_SCALE Q_DIR D_EMERGENCYSTOP"),
        16: _down("NID_EM"),
        18: _down("NID_EM"),
        24: _down(may=(21, 27, *_COMMON)),
        27: _down("T_TRAIN_REF"),
        28: _down("T_TRAIN_REF", may=(49, *_COMMON)),
        32: _down("M_VERSION"),
        33: _down("Q_SCALE D_REF", must=_AUTHORITY, may=_WITH_AUTHORITY),
        34: _down("Q_SCALE Q_DIR D_TAFDISPLAY L_TAFDISPLAY"),
        38: _down(),
        39: _down(),
        40: _down(),
        41: _down(),
        43: _down(),
        45: _down("Q_ORIENTATION"),
    },
    Flow.UP: {
        129: _up(must=(*_POSITION, (11,))),
        130: _up(must=_POSITION),
        132: _up("Q_TRACKDEL", must=_POSITION, may=(9,)),
        136: _up(must=_POSITION, may=(4, 44)),
        137: _up("T_TRAIN_REF", must=_POSITION),
        138: _up("T_TRAIN_REF", must=_POSITION),
        146: _up("T_TRAIN_REF"),
        147: _up("NID_EM Q_EMERGENCYSTOP", must=_POSITION),
        149: _up(must=_POSITION),
        150: _up(must=_POSITION),
        154: _up(),
        155: _up(),
        156: _up(),
        157: _up("Q_STATUS", must=_POSITION, may=(4, 44)),
        159: _up(may=(3,)),
    },
    Flow.RBC: {
        201: _rbc(
            "M_MODE",
            When("M_MODE", 11, "Q_MASTERENGINE", When("Q_MASTERENGINE", 1, "NID_ENGINE_MASTER")),
            packets=UP_PACKETS,
            must=((11,),),
        ),
        202: _rbc(
            "D_REMAINDISTANCE N_REMAINEOAINTERVALS N_REMAINTSR Q_ADDRESTRICTIONS",
            When(
                "Q_ADDRESTRICTIONS",
                1,
                "N_REMAINLINKEDBG N_REMAINGRADIENTCHANGE N_REMAINMASECTION N_REMAINSPEEDCHANGE",
                "N_REMAINTRACKCONDITION N_REMAINASP N_REMAINMODEPROFILE Q_REMAINAXLELOAD Q_REMAINLOADINGGAUGE",
                "Q_REMAINTRACTION Q_REMAINLEVELTRANSITION Q_REMAINTRACTIONSYSTEMCHANGE",
            ),
        ),
        203: _rbc(),
        204: _rbc(),
        205: _rbc("T_RBCACK"),
        221: _rbc(
            "Q_RRIMACHANGE",
            When("Q_RRIMACHANGE", 0, "Q_TDCHANGE"),
            "Q_MATIMER",
            must=((15,), (21,), (27,)),
            may=(3, 5, 39, 41, 51, 65, 66, 68, 70, 71, 80),
        ),
        222: _rbc(),
        223: _rbc(),
    },
}

IDENTIFIERS = {Flow.DOWN: "NID_MESSAGE", Flow.UP: "NID_MESSAGE", Flow.RBC: "NID_NRBCMESSAGE"}

# Other implementations disagree on whether message 38 has NID_LRBG. Its length tells the two forms apart.
SHORT_38 = MessageType(Layout("T_TRAIN M_ACK"), DOWN_PACKETS, (), ())
SHORT_38_BYTES = 7
