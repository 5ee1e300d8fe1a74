"""Splits what is received into kinds of information, and hands each that the mode takes to its user."""

from collections.abc import Callable, Iterable

from ctcs_protocol.language import Packet
from ctcs_protocol.language.codes import DownPacket, QDir
from ctcs_reference.onboard import level_buffer, level_orders, national_values
from ctcs_reference.onboard.cab import texts, track_ahead_free
from ctcs_reference.onboard.radio import handover, ma_requests, mission, reports, session_orders, sessions, terminals
from ctcs_reference.onboard.state.onboard import Onboard
from ctcs_reference.onboard.state.terms import C3Mode, Info, Item, Source, Trigger
from ctcs_reference.onboard.supervision import call_on, emergency_stops, neutral_sections
from ctcs_reference.onboard.tables import acceptance
from ctcs_reference.onboard.tables.acceptance import holds
from ctcs_reference.onboard.track import authority, chainage, description, linking, position
from ctcs_reference.tracing import condition

_PACKET_KINDS: dict[int, Info] = {
    DownPacket.NATIONAL_VALUES: Info.NATIONAL_VALUES,
    DownPacket.LINKING: Info.LINKING,
    DownPacket.MOVEMENT_AUTHORITY: Info.AUTHORITY,
    DownPacket.GRADIENT: Info.GRADIENTS,
    DownPacket.STATIC_SPEED: Info.SPEED_PROFILE,
    DownPacket.LEVEL_TRANSITION: Info.LEVEL_ORDER,
    DownPacket.SESSION_MANAGEMENT: Info.SESSION_ORDER,
    DownPacket.NETWORK_REGISTRATION: Info.NETWORK_ORDER,
    DownPacket.CONDITIONAL_LEVEL_TRANSITION: Info.CONDITIONAL_LEVEL_ORDER,
    DownPacket.MA_REQUEST_PARAMETERS: Info.MA_REQUEST_PARAMETERS,
    DownPacket.POSITION_REPORT_PARAMETERS: Info.REPORT_PARAMETERS,
    DownPacket.TSR: Info.TSR,
    DownPacket.TSR_REVOCATION: Info.TSR_REVOCATION,
    DownPacket.TRACK_CONDITION: Info.NEUTRAL_SECTIONS,
    DownPacket.PLAIN_TEXT: Info.PLAIN_TEXT,
    DownPacket.GEOGRAPHICAL_POSITION: Info.CHAINAGE,
    DownPacket.MODE_PROFILE: Info.MODE_PROFILE,
    DownPacket.RBC_TRANSITION: Info.HANDOVER_ORDER,
    DownPacket.DANGER_FOR_SHUNTING: Info.SHUNTING_DANGER,
    DownPacket.STOP_IF_IN_SR: Info.STOP_IF_ON_SIGHT,
}
_ORDER = {kind: place for place, kind in enumerate(Info)}


def _heed_shunting_danger(ob: Onboard, item: Item) -> None:
    if item.content["Q_ASPECT"] == 0:
        ob.triggers.add(Trigger.SHUNTING_DANGER)


def _heed_stop_if_on_sight(ob: Onboard, item: Item) -> None:
    if item.content["Q_SRSTOP"] == 0:
        ob.triggers.add(Trigger.STOP_IF_ON_SIGHT)


_USERS: dict[Info, Callable[[Onboard, Item], None]] = {
    Info.SYSTEM_VERSION: sessions.on_system_version,
    Info.SESSION_END_ACK: sessions.on_end_acknowledged,
    Info.TRAIN_DATA_ACK: mission.on_train_data_acknowledged,
    Info.TRAIN_ACCEPTED: mission.on_train_accepted,
    Info.TRAIN_REJECTED: mission.on_train_rejected,
    Info.TRIP_EXIT_ACK: mission.on_trip_exit_acknowledged,
    Info.SHUNTING_REFUSED: mission.on_shunting_refused,
    Info.SHUNTING_AUTHORISED: mission.on_shunting_authorised,
    Info.COORDINATE_SYSTEM: position.assign_orientation,
    Info.NATIONAL_VALUES: national_values.store,
    Info.NETWORK_ORDER: terminals.on_network_order,
    Info.SESSION_ORDER: session_orders.obey,
    Info.MA_REQUEST_PARAMETERS: ma_requests.store_parameters,
    Info.REPORT_PARAMETERS: reports.store_parameters,
    Info.STOP_REVOCATION: emergency_stops.revoke,
    Info.UNCONDITIONAL_STOP: emergency_stops.stop_unconditionally,
    Info.CONDITIONAL_STOP: emergency_stops.stop_conditionally,
    Info.LINKING: linking.store,
    Info.GRADIENTS: description.store_gradients,
    Info.SPEED_PROFILE: description.store_speed_profile,
    Info.TSR_REVOCATION: description.revoke_restriction,
    Info.TSR: description.store_restriction,
    Info.NEUTRAL_SECTIONS: neutral_sections.store,
    Info.AUTHORITY: authority.store,
    Info.MODE_PROFILE: call_on.store_profile,
    Info.LEVEL_ORDER: level_orders.store_order,
    Info.CONDITIONAL_LEVEL_ORDER: level_orders.obey_conditional_order,
    Info.HANDOVER_ORDER: handover.store_order,
    Info.PLAIN_TEXT: texts.store,
    Info.CHAINAGE: chainage.store,
    Info.TRACK_AHEAD_REQUEST: track_ahead_free.store_request,
    Info.SHUNTING_DANGER: _heed_shunting_danger,
    Info.STOP_IF_ON_SIGHT: _heed_stop_if_on_sight,
}


def items_of(packets: Iterable[Packet], origin_m: float, nominal: bool | None, heading: int = 1) -> list[Item]:
    """The packets that are meant for a train running this way."""
    return [
        Item(_PACKET_KINDS[packet.number], packet, origin_m, heading)
        for packet in packets
        if packet.number in _PACKET_KINDS and applies(packet["Q_DIR"], nominal)
    ]


def applies(q_dir: int, nominal: bool | None) -> bool:
    if q_dir == QDir.BOTH:
        return True
    return not _direction_unknown(nominal) and _meant_for(q_dir, nominal is not False)


@condition(never="6.5.2.7")
def _direction_unknown(nominal: bool | None) -> bool:
    return nominal is None


@condition(always="6.5.2.6")
def _meant_for(q_dir: int, nominal: bool) -> bool:
    return (q_dir == QDir.NOMINAL) == nominal


def use(ob: Onboard, source: Source, items: list[Item], as_in: C3Mode | None = None) -> None:
    """Use one message's information. A mode profile belongs to its MA, and falls with it."""
    authority_taken = False
    for item in sorted(items, key=lambda item: _ORDER[item.kind]):
        if _is_taken(ob, as_in or ob.mode, source, item) and (authority_taken or item.kind is not Info.MODE_PROFILE):
            _USERS[item.kind](ob, item)
            authority_taken |= item.kind is Info.AUTHORITY
    if ob.mode is C3Mode.BACKGROUND and as_in is None:
        level_buffer.keep(ob, source, items)


def _is_taken(ob: Onboard, mode: C3Mode | None, source: Source, item: Item) -> bool:
    kind = item.kind
    if mode is None or not holds(acceptance.ACCEPTED[source], mode, kind):
        return False
    if holds(acceptance.NEEDS_TRIP_EXIT_ACK[source], mode, kind) and not ob.radio.trip_exit_acknowledged:
        return False
    if holds(acceptance.NEEDS_TRAIN_DATA_ACK, mode, kind) and mission.awaits_train_data_ack(ob, item.rbc_id):
        return False
    if holds(acceptance.NEEDS_NO_EMERGENCY_STOP, mode, kind) and _is_barred_by_emergency_stop(ob):
        return False
    return not holds(acceptance.NEEDS_TRACK_DESCRIPTION, mode, kind) or authority.is_described(ob, item)


@condition(never="7.2.5.5 7.3.5.5")
def _is_barred_by_emergency_stop(ob: Onboard) -> bool:
    """A stop that SB or OS has accepted trips the train, so it is in PT that it bars the MA."""
    return emergency_stops.in_force(ob)
