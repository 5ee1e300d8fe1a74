"""An RBC's declarations."""

from typing import Literal

from ctcs_protocol.declarations.base import Declarations


class RbcDeclarations(Declarations):
    type: Literal["A", "B"]
