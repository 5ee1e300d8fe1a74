"""Mistakes in a line file that would otherwise change what is tested without a word."""

import pytest
from pydantic import ValidationError

from ctcs_protocol.line import LevelBorder, Line

SPAN = {"from_m": 0, "to_m": 1000}
SPEED = SPAN | {"speed_kmh": 200, "tracks": ["main"]}
RBC = SPAN | {"name": "R", "nid_c": 1, "nid_rbc": 1, "number": "1"}
LINE = {
    "name": "short",
    "rbcs": [RBC],
    "station_sections": [SPAN | {"name": "S", "track": "main", "cbi": "C"}],
    "balise_groups": [{"nid_c": 1, "nid_bg": 1, "track": "main", "at_m": 5, "nominal": "down", "balises": 1}],
    "gradients": [SPAN | {"permille": 0}],
    "speeds": [SPEED],
}
MISSPELT = {"tracks": ["mian"]}


@pytest.mark.parametrize(
    "change",
    [
        {"speeds": [SPEED, SPEED | MISSPELT | {"speed_kmh": 80}]},
        {"rbcs": [RBC | MISSPELT]},
        {"stations": [SPAN | MISSPELT | {"name": "A", "cbi": "C"}]},
    ],
    ids=lambda change: next(iter(change)),
)
def test_a_misspelt_track_gets_a_suggestion(change):
    with pytest.raises(ValidationError, match='names track mian, which the line does not have; did you mean "main"'):
        Line.model_validate(LINE | change)


def test_the_chainage_must_rise():
    entries = [{"at_m": 0, "post_m": 0}, {"at_m": 500, "post_m": 600}]
    assert len(Line.model_validate(LINE | {"chainage": entries}).chainage) == 2
    with pytest.raises(ValidationError, match="at_m must rise"):
        Line.model_validate(LINE | {"chainage": entries[::-1]})


def test_a_list_may_have_100_000_elements():
    border = LevelBorder(at_m=1, into_ctcs3="down")
    assert len(Line.model_validate(LINE | {"level_borders": [border] * 100_000}).level_borders) == 100_000
    with pytest.raises(ValidationError, match="at most 100000 items"):
        Line.model_validate(LINE | {"level_borders": [border] * 100_001})
