"""The base of everything that a lab file holds."""

from pydantic import BaseModel, ConfigDict

# Options that scenarios may need, beside those that the catalogue names for its "may" clauses.
KNOWN_OPTIONS = frozenset({"radar", "long-train", "shaped-telegrams", "train-for-350"})


class Strict(BaseModel):
    """Refuses a misspelt key, where ignoring it would quietly test against a default."""

    model_config = ConfigDict(extra="forbid", frozen=True, allow_inf_nan=False, defer_build=True)


class Declarations(Strict):
    options: frozenset[str] = frozenset()
    """The optional features that the device has. A clause about any other is not applicable."""
