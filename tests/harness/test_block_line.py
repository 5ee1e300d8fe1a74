from ctcs_harness.bench.onboard.blocks import THROAT_M, Aspect, BlockLine, block_at, signal_m


def test_codes_count_down_to_an_occupied_block():
    line = BlockLine(aspects={9: Aspect.STOP})
    assert [line.code(block) for block in range(11)] == ["L5", "L5", "L4", "L3", "L2", "L", "LU", "U", "HU", None, "L5"]


def test_the_nearest_signal_that_is_not_clear_sets_the_code():
    line = BlockLine(aspects={3: Aspect.FAST_SIDE, 4: Aspect.STOP})
    assert [line.code(block) for block in range(1, 4)] == ["U2S", "UUS", "HU"]


def test_a_stretch_run_in_reverse_counts_as_one_block():
    line = BlockLine(aspects={6: Aspect.STOP}, reverse_blocks=range(2, 6))
    assert line.code(1) == "U"
    assert [line.circuits(block)[0].exit_signal for block in range(2, 6)] == [0, 0, 0, 3]


def test_only_the_set_route_has_an_uncoded_throat():
    line = BlockLine(aspects={2: Aspect.SIDE})
    assert line.circuit_at(signal_m(2) + THROAT_M - 1).carrier_hz == 0
    assert line.circuit_at(signal_m(2) + THROAT_M).carrier_hz == 1700
    assert [circuit.carrier_hz for circuit in line.circuits(2, routed=False)] == [1700]


def test_a_signal_belongs_to_the_block_behind_it():
    assert (block_at(signal_m(3) - 0.1), block_at(signal_m(3))) == (2, 3)
