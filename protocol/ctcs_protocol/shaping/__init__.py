"""Balise telegram coding (SUBSET-036, 4.3): 830 user bits to 1023 on air, or 210 to 341, and back.

Bytes are left-aligned: zero-padded on the way out, and the pad bits ignored on the way in.
"""

from ctcs_protocol.shaping.encoder import broken_condition, legal_shapings, shape, shape_with
from ctcs_protocol.shaping.formats import LONG, SHORT, Format, ShapingError
from ctcs_protocol.shaping.receiver import Reception, receive, receive_period, unshape

__all__ = [
    "LONG",
    "SHORT",
    "Format",
    "Reception",
    "ShapingError",
    "broken_condition",
    "legal_shapings",
    "receive",
    "receive_period",
    "shape",
    "shape_with",
    "unshape",
]
