"""The second word of a command such as `ctcs lab init`. Each has its own flags, and its own help."""

import argparse
from collections.abc import Callable
from typing import NamedTuple


class Action(NamedTuple):
    summary: str
    add_arguments: Callable[[argparse.ArgumentParser], None]
    run: Callable[[argparse.Namespace], int]
