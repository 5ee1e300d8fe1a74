"""Small vocabularies that several steps share."""

from typing import Annotated

from ctcs_harness.steps.phrases import one_of
from ctcs_protocol.ports.track import LOW_FREQUENCY_HZ

RBC_NAMES = {"the RBC": 1, "RBC 2": 2, "RBC 3": 3}

RbcNumber = Annotated[int, one_of(RBC_NAMES)]
Code = Annotated[str, one_of({f"code {code}": code for code in LOW_FREQUENCY_HZ} | {"no code": "none"})]
