"""The text of a new lab file, with every declaration at its default."""

import json
import textwrap
from collections.abc import Iterator, Sequence
from typing import Any

from pydantic import BaseModel

from ctcs_harness.catalogue import load_catalogue
from ctcs_harness.lab.key_notes import attribute_docs, limits
from ctcs_harness.lab.problems import models_in
from ctcs_harness.lab.schema import FORMAT
from ctcs_harness.runner.applicability import subjects_of
from ctcs_protocol.declarations.base import DERIVED_OPTIONS, KNOWN_OPTIONS
from ctcs_protocol.declarations.onboard import OnboardDeclarations
from ctcs_protocol.declarations.rbc import RbcDeclarations

_LINK_PORTS = {"onboard": 7301, "rbc-a": 7302, "rbc-b": 7303}
_SHIPPED_PARTS = {"train": "emu-8", "line": "test-line"}

_HEAD = f"""\
# A lab file: what is on the bench, how to reach it, and what its vendor declares.
# Edit it, try it with `ctcs lab check --lab FILE`, and then use it with `ctcs run --lab FILE`.
format = {FORMAT}
name = "my lab"
"""

_DEVICE = """\
[{subject}]
# The device's name and version, for the reports.
name = ""
version = ""
# "wall" for real equipment, or "stepped" for a simulator that takes its time from the bench.
clock = "wall"

# The bench link carries every port that no adapter does. Remove this table if the device does not speak it.
[{subject}.link]
host = "127.0.0.1"
port = {port}

# Bind ports to other links as in these examples. With no bench link, one of them must carry "power".
"""

_ONBOARD_ADAPTERS = """\
[onboard.adapters.balises]
kind = "serial"
ports = ["balise"]
url = "COM3"
baud = 115200

[onboard.adapters.relays]
kind = "can"
ports = ["power", "track-circuit"]
interface = "pcan"
channel = "PCAN_USBBUS1"
bitrate = 500000
signals = "reference-can"

[onboard.adapters.train]
kind = "mvb"
ports = ["cab", "brake-feedback", "odometry", "train-lines"]
signals = "reference-mvb"
tcp = { host = "127.0.0.1", port = 4001 }

[onboard.adapters.driver]
kind = "operator"
ports = ["dmi", "dmi-input"]
"""

_RBC_ADAPTERS = """\
[{subject}.adapters.radio]
kind = "tcp"
ports = ["radio"]
host = "127.0.0.1"
port = {port}

[{subject}.adapters.technician]
kind = "operator"
ports = ["power", "units"]
"""


def lab_template(subjects: Sequence[str]) -> str:
    return "\n".join([_HEAD, *(line for subject in subjects for line in _device(subject))])


def _device(subject: str) -> Iterator[str]:
    port = _LINK_PORTS[subject]
    examples = _ONBOARD_ADAPTERS if subject == "onboard" else _RBC_ADAPTERS.format(subject=subject, port=port + 100)
    yield _DEVICE.format(subject=subject, port=port) + textwrap.indent(examples, "# ")
    yield "# Scenarios take their tolerances from these values. Each is at its default: put in the vendor's."
    yield from _table(f"{subject}.declared", OnboardDeclarations if subject == "onboard" else RbcDeclarations, "")


def _table(name: str, model: type[BaseModel], mark: str) -> Iterator[str]:
    yield f"{mark}[{name}]"
    notes, inner = attribute_docs(model), []
    for key, field in model.model_fields.items():
        value = _SHIPPED_PARTS.get(key, "" if field.is_required() else field.get_default(call_default_factory=True))
        if key == "type":
            continue  # The table's name implies it.
        if (value is None or isinstance(value, BaseModel)) and (models := models_in(field.annotation)):
            inner.append((key, models[0]))
            continue
        note = notes.get(key, "")
        if key == "options":
            note += f" The choices are {', '.join(_options(name.partition('.')[0]))}."
        elif key in _SHIPPED_PARTS:
            note += f" A shipped {key}'s name, or the path of a {key} file."
        elif bounds := limits(field):
            note += f" Limits: {', '.join(bounds)}."
        yield from _comment(note)
        yield f'# {key} = ""' if value is None else f"{mark}{key} = {_toml(value)}"
    yield ""
    for key, inner_model in inner:
        yield from _comment(notes.get(key, ""))
        yield from _table(f"{name}.{key}", inner_model, "# ")


def _options(subject: str) -> list[str]:
    """Those that bear on this device, less those that follow from its other declarations."""
    clauses = (clause for clause in load_catalogue().clauses if subject in (subjects_of(clause) or ("onboard",)))
    options = {clause.option for clause in clauses if clause.option}
    return sorted(options.union(KNOWN_OPTIONS if subject == "onboard" else ()).difference(DERIVED_OPTIONS))


def _comment(text: str) -> list[str]:
    return textwrap.wrap(text.strip(), 118, initial_indent="# ", subsequent_indent="# ", break_on_hyphens=False)


def _toml(value: Any) -> str:
    if isinstance(value, BaseModel):
        value = value.model_dump(mode="json", exclude_none=True)
    if isinstance(value, dict):
        return f"{{ {', '.join(f'{key} = {_toml(item)}' for key, item in value.items())} }}"
    if isinstance(value, tuple | list | frozenset):
        return f"[{', '.join(map(_toml, sorted(value) if isinstance(value, frozenset) else value))}]"
    return json.dumps(value, ensure_ascii=False)
