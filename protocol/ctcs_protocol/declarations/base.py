"""The base of everything that a lab file holds."""

from pydantic import BaseModel, ConfigDict

PLAIN_LINKS = "plain-links"
"""The one derived option of an RBC. The others are an onboard's."""
# Options that follow from another declaration of the device, each with what that one says when the option is lacking.
DERIVED_OPTIONS = {
    "long-train": "train.cars, which is not 16 or 17",
    PLAIN_LINKS: "safety.ports, which is not empty",
    "shaped-telegrams": "balise_bits, which is not 1023",
    "train-for-300": "train.max_speed_kmh, which is below 300",
    "train-for-350": "train.max_speed_kmh, which is below 350",
}
# Options that scenarios may need, beside those that the catalogue names for its "may" clauses.
KNOWN_OPTIONS = frozenset({"radar", "continuous-recording", *DERIVED_OPTIONS})


class Strict(BaseModel):
    """Refuses a misspelt key, where ignoring it would quietly test against a default."""

    model_config = ConfigDict(extra="forbid", frozen=True, allow_inf_nan=False, defer_build=True)


class Declarations(Strict):
    options: frozenset[str] = frozenset()
    """The optional features that the device has. A clause about any other is not applicable."""
