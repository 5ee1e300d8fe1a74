"""What to inspect or measure for each review clause, from the tables in the catalogue's `review` folder."""

import csv
import functools
from dataclasses import dataclass

from ctcs_harness.campaign.review.limits import Span, spans_of
from ctcs_harness.catalogue import STANDARDS, load_catalogue
from ctcs_harness.paths import FEATURES_DIR
from ctcs_protocol.textfile import read_text

_FOLDER = FEATURES_DIR / "catalogue" / "review"
_ALL = "all "


@dataclass(frozen=True)
class Item:
    """`limit` is a numeric limit, `yes`, `applies` (which only says that its case is the one) or `all PREFIX`."""

    number: int
    clause: str
    limit: str
    unit: str
    obligation: str
    case: str
    """Of a clause's cases, such as single-phase and three-phase, only those that apply are filled in."""
    text_en: str
    text_zh: str

    @property
    def spans(self) -> tuple[Span, ...]:
        return () if self.limit in ("yes", "applies") or self.limit.startswith(_ALL) else spans_of(self.limit)

    @property
    def rests_on(self) -> tuple[str, ...]:
        """The clauses from which the product judges this item."""
        under = load_catalogue().select(self.limit.removeprefix(_ALL)) if self.limit.startswith(_ALL) else ()
        return tuple(clause.id for clause in under if clause.method == "review")

    @property
    def requirement(self) -> str:
        """The same in every language, since a workbook that is read back is held against it."""
        if self.spans:
            return f"{' / '.join(span.text for span in self.spans)} {self.unit}".strip()
        return self.limit.removeprefix(_ALL) if self.rests_on else "yes / 是"


@functools.cache
def load_checklist() -> dict[str, tuple[Item, ...]]:
    """By clause, in the catalogue's order."""
    items: dict[str, list[Item]] = {clause.id: [] for clause in load_catalogue().clauses if clause.method == "review"}
    for standard in STANDARDS:
        lines = read_text(_FOLDER / f"{standard}.tsv").splitlines()
        for row in csv.DictReader(lines, delimiter="\t", quoting=csv.QUOTE_NONE):
            # A clause that has since moved up to test or data is decided there.
            if (known := items.get(row["clause"])) is not None:
                known.append(Item(len(known) + 1, **row))
    return {clause_id: tuple(found) for clause_id, found in items.items()}
