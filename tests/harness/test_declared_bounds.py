"""A declaration under which a conforming device would miss a scenario is refused, and the last one allowed passes."""

import pytest

from ctcs_harness.lab import Workshop, load_lab
from ctcs_harness.library.selection import select
from ctcs_harness.runner.station import Station
from ctcs_protocol.errors import UserError

BLOCKS = "onboard.declared.block_lengths = [{{ from_permille = 0, length_m = {} }}]"
SILENT_TRAIN = ("rbc:7.5.3", "only for that train")


def lab_with(folder, line):
    (folder / "lab.toml").write_text(f'format = 1\nname = "x"\nextends = "reference"\n{line}', encoding="utf-8")
    return load_lab(folder / "lab.toml")


@pytest.mark.parametrize(
    ("line", "last", "past", "clause", "name"),
    [
        (BLOCKS, 700, 699, "onboard:A.4", "ends 500 m short"),
        ("onboard.declared.deceleration_check_s = {}", 5, 4.9, "onboard:7.9.5.3.c", "second connection [mode=TR]"),
        ("onboard.declared.min_emergency_deceleration_mps2 = {}", 0.67, 0.68, "onboard:5.4.1.1", "feedback decides"),
        ("rbc-a.declared.max_ma_length_m = {}", 17_000, 16_999, "rbc:6.6.3", "side by side"),
        ("rbc-a.declared.handover_radio_timeout_s = {}", 78, 79, "rbc:6.6.24.d", "Silence cancels it"),
        ("rbc-a.declared.train_timeout_s = {}", 78, 79, *SILENT_TRAIN),
        ("rbc-b.declared.train_timeout_s = {}", 88, 89, *SILENT_TRAIN),
    ],
)
def test_a_bound(tmp_path, line, last, past, clause, name):
    with pytest.raises(UserError, match=line.split()[0].rpartition(".")[2]):
        lab_with(tmp_path, line.format(past))
    scenarios = [each for each in select([clause]).scenarios if name in each.id and line.startswith(each.subject)]
    with Workshop(lab_with(tmp_path, line.format(last))) as workshop:
        assert {Station(workshop).run(each).verdict for each in scenarios} == {"pass"}
