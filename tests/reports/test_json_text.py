import json
import math
from pathlib import PurePosixPath

import pytest
from report_samples import HOSTILE, record, result

from ctcs_reports.json_text import compact_json, plain


@pytest.mark.parametrize(
    "value",
    [record([result(verdict="fail", observed="制动\n缓解")]), [math.inf, math.nan, 0.1], {"at": PurePosixPath("a/b")}],
)
def test_the_quick_encoder_writes_the_plain_value_on_one_line(value):
    text = compact_json(value)
    assert json.loads(text) == plain(value) and b"\n" not in text


def test_half_a_surrogate_pair_is_spelt_out():
    assert json.loads(compact_json([HOSTILE]).decode("utf-8")) == [HOSTILE.replace("\ud800", "\\ud800")]
