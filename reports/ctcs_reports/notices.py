"""What a reader must know before trusting a report. Every format puts these on top."""

from dataclasses import dataclass

from ctcs_reports.entries import RunHeader
from ctcs_reports.outcome import Outcome

TITLE = "CTCS-3 conformance report"


@dataclass(frozen=True)
class Notice:
    label: str
    text_en: str
    text_zh: str


def notices(header: RunHeader, outcome: Outcome) -> tuple[Notice, ...]:
    found = []
    if header.fault:
        found.append(
            Notice(
                f"SEEDED FAULT {header.fault}",
                f"The fault {header.fault} was seeded on purpose. This run tests the scenarios, not a device.",
                f"本次运行有意注入了故障 {header.fault}，检验的是测试场景，而不是设备。",
            )
        )
    if subjects := ", ".join(device.subject for device in header.devices if device.is_reference):
        found.append(
            Notice(
                "REFERENCE IMPLEMENTATION",
                f"Results for {subjects} come from the suite's own reference. They say nothing about real equipment.",
                f"{subjects} 的结果来自本测试套件自带的参考实现，不能说明任何真实设备的符合性。",
            )
        )
    if outcome.unfinished:
        found.append(
            Notice(
                "UNFINISHED RUN",
                f"The run did not finish: {outcome.unfinished}.",
                "本次运行未正常结束，结果不完整。",
            )
        )
    if retested := sum(bool(scenario.attempts) for scenario in outcome.scenarios):
        found.append(
            Notice(
                "RETESTS",
                f"Scenarios played more than once: {retested}. A fail stands even if a retest passed.",
                f"有 {retested} 个场景执行了不止一次。即使复测通过，此前的“不通过”仍然有效。",
            )
        )
    return tuple(found)


def report_title(found: tuple[Notice, ...]) -> str:
    """The notices come first, since a narrow window cuts off the end."""
    return " ".join([*(f"[{notice.label}]" for notice in found), TITLE])
