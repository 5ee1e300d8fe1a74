"""What the functions tell and ask each other. One that concerns a single function may stand in its module."""

from dataclasses import dataclass
from typing import Generic, TypeVar

from ctcs_protocol.language import Message
from ctcs_protocol.trackside.messages import TracksideMessage
from ctcs_reference.rbc.layout import Leg
from ctcs_reference.rbc.train import Holding, Report, Train

Body = TypeVar("Body", bound=TracksideMessage)


class PoweredOn:
    """Dynamic data must go. No port is served until `InService`."""


class InService:
    """The self-test has passed."""


class TracksideCycle:
    """Time for the cyclic messages on the trackside links."""


@dataclass(slots=True)
class FromTrackside(Generic[Body]):
    """A valid message. It is published under this class, and then under the class of `message`."""

    port: str
    peer: str
    message: Body


@dataclass(slots=True)
class GroundChanged:
    """Something has changed in the area of this CBI."""

    cbi: str


@dataclass(slots=True)
class ConnectionChanged:
    engine_id: int
    connected: bool


@dataclass(slots=True)
class TrainEvent:
    train: Train


@dataclass(slots=True)
class Received(TrainEvent):
    """A valid message. It is published under this class, and then under its number."""

    message: Message


@dataclass(slots=True)
class Reported(TrainEvent):
    """The train's `report` and `position` are new."""

    before: Report | None


class Registered(TrainEvent):
    pass


class Deregistered(TrainEvent):
    pass


class TrainDataAccepted(TrainEvent):
    pass


@dataclass(slots=True)
class Reviewing(TrainEvent):
    """The train's authority is about to be extended, if it can be. `own` is the leg under its front."""

    own: Holding
    requested: bool


class AuthoritySent(TrainEvent):
    pass


class PathCut(TrainEvent):
    """The train's path has been shortened or given up, and its authority has not been sent yet."""


class RestrictionsChanged:
    """The TSRS has set or cancelled something."""


# Questions


@dataclass(slots=True)
class Registering:
    """May this onboard open a session?"""

    engine_id: int


@dataclass(slots=True)
class Sending(TrainEvent):
    """May a message of this number go to the train?"""

    number: int


class Authorising(TrainEvent):
    """May the train be given a new or longer authority?"""


class Granting(TrainEvent):
    """May the train's path, as it stands, go out as its first authority?"""


@dataclass(slots=True)
class Using(TrainEvent):
    """Is the leg fit for the train? A refusal keeps an authority out of it, and pulls back one that is in it."""

    leg: Leg


@dataclass(slots=True)
class Extending(TrainEvent):
    """May the leg be added to the train's path? A refusal does not touch what is allocated already."""

    leg: Leg


class LeavingArea(TrainEvent):
    """May the train, whose LRBG is not in the RBC's area, be told to end its session?"""
