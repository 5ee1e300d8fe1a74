import pytest

from ctcs_reference import tracing
from ctcs_reference.tracing import Row, condition, quantity, reaction


@pytest.fixture
def mutations(monkeypatch):
    monkeypatch.setattr(tracing, "MUTATIONS", [])
    return tracing.MUTATIONS


def outcomes(mutations, probe):
    seen = []
    for mutation in mutations:
        with mutation.applied():
            seen.append((mutation.clauses, probe()))
    return seen


def test_a_reaction_is_switched_off_and_restored(mutations):
    @reaction("1.1")
    def double(value, *, times=2):
        return value * times

    table = {"held elsewhere": double}
    assert outcomes(mutations, lambda: table["held elsewhere"](4)) == [("1.1", None)]
    assert double(4) == 8


def test_a_condition_sticks_either_way(mutations):
    @condition(never="1.1", always="1.2")
    def is_even(value):
        return value % 2 == 0

    assert outcomes(mutations, lambda: (is_even(1), is_even(2))) == [("1.1", (False, False)), ("1.2", (True, True))]


def test_a_quantity_is_shifted_and_keeps_its_defaults(mutations):
    @quantity("1.1", -2, 3)
    def limit(base=10, *, extra=5):
        return base + extra

    assert outcomes(mutations, limit) == [("1.1", 13), ("1.1", 18)]


def test_a_row_takes_each_wrong_value_and_is_restored_after_an_error(mutations):
    attempts = Row("attempts", "1.1", 3, 2, 4)
    assert outcomes(mutations, lambda: attempts.value) == [("1.1", 2), ("1.1", 4)]
    with pytest.raises(KeyError), mutations[0].applied():
        raise KeyError
    assert attempts.value == 3
