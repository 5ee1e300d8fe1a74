"""Lets plain `pytest` run feature files. Every pytest run loads this, so it imports nothing until it meets one."""

from pathlib import Path

import pytest


def pytest_addoption(parser: pytest.Parser) -> None:
    group = parser.getgroup("ctcs", "CTCS-3 conformance features")
    group.addoption("--lab", default="reference", metavar="NAME|FILE", help="the lab to run features on")
    group.addoption("--fault", default=None, metavar="ID", help="seed this fault into the lab's simulators")


def pytest_collect_file(file_path: Path, parent: pytest.Collector) -> pytest.Collector | None:
    if file_path.suffix.lower() != ".feature":
        return None
    from ctcs_harness.runner.pytest_features import FeatureCollector

    return FeatureCollector.from_parent(parent, path=file_path)
