"""The self-test at power-up, and the brake test that the driver starts (6.2)."""

from ctcs_protocol.ports.dmi_terms import Key, Notice
from ctcs_protocol.ports.train import OnboardUnit
from ctcs_reference.onboard.radio import terminals
from ctcs_reference.onboard.state.onboard import Onboard
from ctcs_reference.onboard.state.supervision import Cause
from ctcs_reference.onboard.supervision import failure
from ctcs_reference.tracing import condition, reaction

_VITAL_UNITS = (OnboardUnit.MAIN_CONTROL, OnboardUnit.ODOMETRY, OnboardUnit.BTM)

# What each stage of the brake test commands, and the full service and emergency feedback that it waits for.
_STAGES = (
    (None, (False, False)),
    (Cause.TEST_SERVICE, (True, False)),
    (Cause.TEST_EMERGENCY, (None, True)),
    (None, (False, False)),
)


def is_passed(ob: Onboard) -> bool:
    """Runs the self-test, and says whether it has now ended well."""
    if ob.now_ms - ob.powered_ms < ob.settings.self_test_ms:
        return False
    if not _units_are_sound(ob):
        failure.halt(ob)
        _show_result(ob, Notice.SELF_TEST_FAILED)
        return False
    ob.supervision.causes.discard(Cause.SELF_TEST)
    _show_result(ob, Notice.SELF_TEST_PASSED)
    _check_terminals(ob)
    return True


@condition(always="6.2.1 general:4.2.3.1", never="6.2.2")
def _units_are_sound(ob: Onboard) -> bool:
    return not any({(unit, 0), (unit, 1)} <= ob.failed_channels for unit in _VITAL_UNITS)


@reaction("6.2.4")
def _show_result(ob: Onboard, result: Notice) -> None:
    ob.notify(result)


@reaction("6.2.3")
def _check_terminals(ob: Onboard) -> None:
    if not any(terminals.is_healthy(ob, terminal) for terminal in terminals.TERMINALS):
        ob.notify(Notice.RADIO_UNAVAILABLE)


def run_brake_test(ob: Onboard) -> None:
    cab = ob.cab
    if cab.brake_test_stage is None:
        if Key.BRAKE_TEST in cab.keys and ob.motion.standing:
            _begin_stage(ob, 0)
        else:
            cab.prompts.add(Key.BRAKE_TEST)
    elif _feedback_is(ob, _STAGES[cab.brake_test_stage][1]):
        _begin_stage(ob, cab.brake_test_stage + 1)
    elif ob.now_ms >= cab.brake_test_due_ms:
        end_brake_test(ob)
        _show_result(ob, Notice.BRAKE_TEST_FAILED)


@condition(always="6.2.1")
def _feedback_is(ob: Onboard, awaited: tuple[bool | None, bool]) -> bool:
    return awaited[0] in (None, ob.feedback.full_service) and awaited[1] == ob.feedback.emergency


def _begin_stage(ob: Onboard, stage: int) -> None:
    end_brake_test(ob)
    if stage == len(_STAGES):
        ob.cab.brake_test_passed = True
        _show_result(ob, Notice.BRAKE_TEST_PASSED)
        return
    ob.cab.brake_test_stage, ob.cab.brake_test_due_ms = stage, ob.due_in(ob.declared.brake_feedback_s)
    if cause := _STAGES[stage][0]:
        ob.supervision.causes.add(cause)


def end_brake_test(ob: Onboard) -> None:
    ob.cab.brake_test_stage = None
    ob.supervision.causes -= {Cause.TEST_SERVICE, Cause.TEST_EMERGENCY}
