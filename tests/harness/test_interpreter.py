import subprocess
import sys

ENUMS_AFTER_TUNING = """
from ctcs_harness.interpreter import tune
tune()
tune()
import enum, http, re

class Awkward(enum.StrEnum):
    name = "n"
    value = "v"
    upper = "u"
    PLAIN = "p"

print(Awkward.name, Awkward.value, Awkward.upper, Awkward.PLAIN, Awkward.PLAIN.name, hasattr(Awkward, "ABSENT"))
print(int(http.HTTPStatus.OK), int(re.RegexFlag.I | re.RegexFlag.M))
"""


def test_every_enum_member_is_still_found_in_a_tuned_process():
    done = subprocess.run([sys.executable, "-c", ENUMS_AFTER_TUNING], capture_output=True, text=True, check=True)
    assert done.stdout.split() == ["n", "v", "u", "p", "PLAIN", "False", "200", "10"]
