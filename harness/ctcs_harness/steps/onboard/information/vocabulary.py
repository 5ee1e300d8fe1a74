"""The registry of kinds of information. Each adds itself to a draft, whoever is to send that."""

import difflib
import functools
import pkgutil
import re
from collections.abc import Callable
from dataclasses import dataclass, field
from importlib import import_module
from typing import Annotated, Any, TypeVar

from ctcs_harness.bench.onboard import OnboardBench
from ctcs_harness.bench.onboard.balises import BaliseGroup
from ctcs_harness.bench.onboard.frame import Frame
from ctcs_harness.bench.onboard.rbc import ScriptedRbc
from ctcs_harness.steps.phrases import Phrase, Syntax
from ctcs_protocol.errors import UserError
from ctcs_protocol.language import Packet
from ctcs_protocol.language.codes import Down

Builder = TypeVar("Builder", bound=Callable[..., None])

_SEPARATOR = re.compile(r'(?:, | together with )(?=[^"]*(?:"[^"]*"[^"]*)*$)')


@dataclass
class Draft:
    """One radio message, or one balise group's message, in the making."""

    bench: OnboardBench
    frame: Frame
    sender: ScriptedRbc | BaliseGroup
    number: int = Down.GENERAL
    values: dict[str, Any] = field(default_factory=dict)
    packets: list[Packet] = field(default_factory=list)
    damage: dict[str, Any] = field(default_factory=dict)
    """Arguments of `invalid_message`, gathered from every modifier that spoils the encoded message."""
    """Makes a radio message's bits, where they are to be damaged."""

    @property
    def rbc(self) -> ScriptedRbc:
        if not isinstance(self.sender, ScriptedRbc):
            raise UserError("only an RBC can send this")
        return self.sender

    @property
    def group(self) -> BaliseGroup:
        if not isinstance(self.sender, BaliseGroup):
            raise UserError("only a balise group can send this")
        return self.sender

    def add(self, number: int, **values: Any) -> None:
        self.packets.append(self.frame.packet(number, **values))

    def become(self, number: int, **values: Any) -> None:
        if self.number not in (Down.GENERAL, number):
            raise UserError(f"one message from {self.rbc} cannot be both number {self.number} and number {number}")
        self.number, self.values = number, self.values | values


@dataclass(frozen=True, eq=False)
class Kind:
    phrase: Phrase
    is_modifier: bool
    build: Callable[..., None]


Information = tuple[tuple[Kind, dict[str, Any]], ...]

_KINDS: list[Kind] = []


def information(phrase: str) -> Callable[[Builder], Builder]:
    """Registers a function that takes a `Draft` and the phrase's arguments."""
    return functools.partial(_register, phrase, False)


def modifier(phrase: str) -> Callable[[Builder], Builder]:
    """The same for a phrase that says how the rest is sent. Modifiers act first, wherever they stand."""
    return functools.partial(_register, phrase, True)


def _register(phrase: str, is_modifier: bool, build: Builder) -> Builder:
    _KINDS.append(Kind(Phrase(phrase, build), is_modifier, build))
    return build


@functools.cache
def kinds() -> list[Kind]:
    package = import_module(__name__.rpartition(".")[0])
    for module in pkgutil.iter_modules(package.__path__, f"{package.__name__}."):
        import_module(module.name)
    return _KINDS


def _read_one(text: str) -> tuple[Kind, dict[str, Any]]:
    matches = [(kind, found) for kind in kinds() if (found := kind.phrase.fullmatch(text))]
    if len(matches) > 1:
        raise UserError(f'"{text}" matches more than one kind of information')
    if not matches:
        near = difflib.get_close_matches(text, [kind.phrase.text for kind in kinds()], n=1, cutoff=0.4)
        raise UserError(f'"{text}" is no kind of information' + (f'; the nearest is "{near[0]}"' if near else ""))
    kind, found = matches[0]
    return kind, kind.phrase.values(found)


def read_information(text: str) -> Information:
    return tuple(sorted(map(_read_one, _SEPARATOR.split(text)), key=lambda part: not part[0].is_modifier))


def fill(draft: Draft, parts: Information) -> Draft:
    for kind, arguments in parts:
        kind.build(draft, **arguments)
    return draft


AnyInformation = Annotated[Information, Syntax(".+", read_information, 'as for "{rbc} sends {information}"')]
