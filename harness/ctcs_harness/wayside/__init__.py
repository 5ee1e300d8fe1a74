"""What the bench's track sends on a line: balise telegrams and track circuit codes.

The rules in `balise_data` judge these telegrams, so the two packages share no logic.
"""

from ctcs_harness.wayside.codes import track_signal
from ctcs_harness.wayside.telegrams import SentTelegram, balise_telegram, every_telegram
from ctcs_harness.wayside.way import Tsr

__all__ = ["SentTelegram", "Tsr", "balise_telegram", "every_telegram", "track_signal"]
