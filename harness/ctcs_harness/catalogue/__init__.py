"""Every clause of the five standards: the denominator of each coverage figure and the rows of each report."""

from ctcs_harness.catalogue.ids import normalise_selector
from ctcs_harness.catalogue.loader import load_catalogue, read_catalogue
from ctcs_harness.catalogue.model import METHODS, NOTE_KINDS, OBLIGATIONS, STANDARDS, Catalogue, Clause, Note, Section

__all__ = [
    "METHODS",
    "NOTE_KINDS",
    "OBLIGATIONS",
    "STANDARDS",
    "Catalogue",
    "Clause",
    "Note",
    "Section",
    "load_catalogue",
    "normalise_selector",
    "read_catalogue",
]
