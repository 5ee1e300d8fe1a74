"""Tries each link of one bench on its own, so that one broken link does not hide the next."""

from collections.abc import Iterator
from contextlib import closing
from dataclasses import dataclass

from ctcs_adapters.panel import Panel
from ctcs_adapters.rack import Rack
from ctcs_harness.lab.workshop import Workshop
from ctcs_protocol.errors import BenchError


@dataclass(frozen=True)
class Finding:
    works: bool
    text: str


def try_links(workshop: Workshop, subject: str) -> Iterator[Finding]:
    """The device is left switched off."""
    device = workshop.lab.devices[subject]
    try:
        adapter = workshop.adapter(subject)
        if isinstance(adapter, Rack):
            adapter.reset_link()
        else:
            adapter.reset()
    except BenchError as error:
        yield Finding(False, str(error))
        if device.link and not device.link.start:
            with closing(Panel(device.adapters)) as panel:
                yield from _try_adapters(panel)
        return
    if device.link or not device.adapters:
        name = "the bench link" if device.link else "the simulator in this process"
        yield Finding(True, f"{name} (ports {', '.join(sorted(adapter.ports - device.bound_ports))})")
    all_work = True
    if isinstance(adapter, Rack):
        for finding in _try_adapters(adapter.panel):
            all_work &= finding.works
            yield finding
    try:
        if all_work:
            adapter.exchange(1, ())
    except BenchError as error:
        yield Finding(False, str(error))


def _try_adapters(panel: Panel) -> Iterator[Finding]:
    for name, binding in panel.bindings.items():
        try:
            panel.reset_one(name)
        except BenchError as error:
            yield Finding(False, str(error))
        else:
            unheard = getattr(binding.settings, "silent_when_off", False)
            yield Finding(True, binding.title + (" opens; the device is off, so it was not heard" if unheard else ""))
