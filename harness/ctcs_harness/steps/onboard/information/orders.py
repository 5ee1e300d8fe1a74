"""Orders, parameters and texts."""

import re
from typing import Annotated, Literal

from ctcs_harness.bench.onboard.balises import REGION, BaliseGroup
from ctcs_harness.bench.onboard.rbc import contact
from ctcs_harness.steps.onboard.information.vocabulary import Draft, information
from ctcs_harness.steps.onboard.places import Place
from ctcs_harness.steps.onboard.terms import RbcNumber
from ctcs_harness.steps.phrases import Syntax
from ctcs_protocol.errors import UserError
from ctcs_protocol.language.codes import (
    ANY_LEVEL,
    ANY_MODE,
    INFINITE_DISTANCE,
    INFINITE_TIMER,
    NEVER,
    NOW,
    SHORT_NUMBER,
    DownPacket,
    LevelCode,
    QScale,
    StmCode,
)
from ctcs_protocol.language.units import bcd, raw_distance, raw_speed
from ctcs_protocol.ports.dmi_terms import Level

# Table C.2 in km/h, metres and seconds.
_NATIONAL_DEFAULTS = {
    "V_NVSHUNT": 40,
    "V_NVSTFF": 40,
    "V_NVONSIGHT": 40,
    "V_NVUNFIT": 80,
    "V_NVREL": 0,
    "D_NVROLL": 5,
    "Q_NVSRBKTRG": 1,
    "Q_NVEMRRLS": 0,
    "V_NVALLOWOVTRP": 0,
    "V_NVSUPOVTRP": 40,
    "D_NVOVTRP": INFINITE_DISTANCE,
    "T_NVOVTRP": NEVER,
    "D_NVPOTRP": 0,
    "M_NVCONTACT": 1,
    "T_NVCONTACT": 20,
    "M_NVDERUN": 0,
    "D_NVSTFF": INFINITE_DISTANCE,
    "Q_NVDRIVER_ADHES": 0,
}
_SETTING = r"[A-Z_]+ = [0-9]{1,5}(?: km/h| m| s)?"
_LEVEL_CODES: dict[Level, dict[str, int]] = {
    Level.CTCS3: {"M_LEVELTR": LevelCode.CTCS_3},
    Level.CTCS2: {"M_LEVELTR": LevelCode.STM, "NID_STM": StmCode.CTCS_2},
}
_LISTED = {level.value: codes for level, codes in _LEVEL_CODES.items()} | {"CTCS-4": {"M_LEVELTR": LevelCode.CTCS_4}}

ListedLevel = Literal["CTCS-2", "CTCS-3", "CTCS-4"]
_REPORT_AT_GROUPS = 1  # M_LOC


def _read_settings(text: str) -> dict[str, int]:
    settings = {name: int(value) for name, value in re.findall(r"(\w+) = ([0-9]+)", text)}
    if strange := settings.keys() - _NATIONAL_DEFAULTS.keys():
        raise UserError(f"{min(strange)} is no national value")
    return settings


Settings = Annotated[
    dict[str, int],
    Syntax(f"{_SETTING}(?: and {_SETTING})*", _read_settings, "such as V_NVSTFF = 30 km/h and T_NVCONTACT = 10 s"),
]


@information("national values[ with {settings}]")
def national_values(draft: Draft, settings: Settings | None = None) -> None:
    """Those not named are the defaults of table C.2. They hold from the LRBG on."""
    values = _NATIONAL_DEFAULTS | (settings or {})
    raw = {name: raw_speed(value) if name.startswith("V_") else value for name, value in values.items()}
    draft.add(DownPacket.NATIONAL_VALUES, Q_SCALE=QScale.ONE_M, D_VALIDNV=0, regions=[{"NID_C": REGION}], **raw)


@information("MA request parameters[ with a lead of {lead_s} s][ with a cycle of {cycle_s} s]")
def ma_request_parameters(draft: Draft, lead_s: int = NEVER, cycle_s: int = NEVER) -> None:
    draft.add(DownPacket.MA_REQUEST_PARAMETERS, T_MAR=lead_s, T_TIMEOUTRQST=INFINITE_TIMER, T_CYCRQST=cycle_s)


@information(
    "position report parameters[ with a cycle of {cycle_s} s][ with a cycle of {cycle_m} m][ for the {end} at {place}]"
)
def report_parameters(
    draft: Draft,
    cycle_s: int = NEVER,
    cycle_m: int | None = None,
    end: Literal["max safe front", "min safe rear"] = "max safe front",
    place: Place | None = None,
) -> None:
    """With nothing named, they ask for no report beyond those at balise groups."""
    ahead_m = draft.frame.ahead_m(place.of(draft.bench)) if place else 0
    scale = draft.frame.scale_for(ahead_m, cycle_m or 0)
    location = {"D_LOC": raw_distance(ahead_m, scale), "Q_LGTLOC": int(end == "max safe front")}
    draft.add(
        DownPacket.POSITION_REPORT_PARAMETERS,
        Q_SCALE=scale,
        T_CYCLOC=cycle_s,
        D_CYCLOC=INFINITE_DISTANCE if cycle_m is None else raw_distance(cycle_m, scale),
        M_LOC=_REPORT_AT_GROUPS,
        locations=[location] if place else [],
    )


@information("an order to {verb} the session with {rbc}[ by the {short} number][ even {asleep}]")
def session_order(
    draft: Draft,
    verb: Literal["open", "end"],
    rbc: RbcNumber,
    short: Literal["short"] | None = None,
    asleep: Literal["asleep"] | None = None,
) -> None:
    """The short number is an NID_RADIO of all F."""
    values = contact(rbc) | {"Q_SLEEPSESSION": int(bool(asleep))} | ({"NID_RADIO": SHORT_NUMBER} if short else {})
    draft.add(DownPacket.SESSION_MANAGEMENT, Q_RBC=int(verb == "open"), **values)


@information("an order to register with network {network_id}")
def network_order(draft: Draft, network_id: str) -> None:
    draft.add(DownPacket.NETWORK_REGISTRATION, NID_MN=bcd(network_id, 24))


@information("a handover order to {rbc} at {border}[ even {asleep}]")
def handover_order(draft: Draft, rbc: RbcNumber, border: Place, asleep: Literal["asleep"] | None = None) -> None:
    """Sets the RBC border."""
    draft.bench.marks["the RBC border"] = border_m = border.of(draft.bench)
    values = contact(rbc) | {"Q_SLEEPSESSION": int(bool(asleep))}
    draft.add(DownPacket.RBC_TRANSITION, **draft.frame.scaled(D_RBCTR=draft.frame.ahead_m(border_m)), **values)


@information("a level transition order to {level}[ at {border}]")
def level_order(draft: Draft, level: Level, border: Place | None = None) -> None:
    """With no place, it is to be carried out at once. Sets the level border."""
    frame, bench = draft.frame, draft.bench
    bench.marks["the level border"] = border_m = border.of(bench) if border else bench.train.front_m
    distance = frame.scaled(D_LEVELTR=frame.ahead_m(border_m)) if border else {"Q_SCALE": 1, "D_LEVELTR": NOW}
    draft.add(DownPacket.LEVEL_TRANSITION, levels=[_LEVEL_CODES[level] | {"L_ACKLEVELTR": 0}], **distance)


@information("a conditional level transition order to {first}[ or else {second}]")
def conditional_level_order(draft: Draft, first: ListedLevel, second: ListedLevel | None = None) -> None:
    listed = [_LISTED[level] for level in (first, second) if level]
    draft.add(DownPacket.CONDITIONAL_LEVEL_TRANSITION, levels=listed)


@information("the plain text {text}")
def plain_text(draft: Draft, text: str) -> None:
    """To be shown from the place that it counts from, for 30 km, with no acknowledgement."""
    draft.add(
        DownPacket.PLAIN_TEXT,
        Q_SCALE=QScale.ONE_M,
        Q_TEXTCLASS=0,
        Q_TEXTDISPLAY=1,
        D_TEXTDISPLAY=0,
        M_MODETEXTDISPLAY=ANY_MODE,
        M_LEVELTEXTDISPLAY=ANY_LEVEL,
        L_TEXTDISPLAY=30_000,
        T_TEXTDISPLAY=INFINITE_TIMER,
        M_MODETEXTDISPLAY_END=ANY_MODE,
        M_LEVELTEXTDISPLAY_END=ANY_LEVEL,
        Q_TEXTCONFIRM=0,
        text=text,
    )


@information("a chainage of {chainage_m} m[ with Q_MPOSITION = {qualifier}]")
def chainage(draft: Draft, chainage_m: int, qualifier: Literal["0", "1"] | None = None) -> None:
    """At the group that it counts from. With no qualifier, it rises the way that the cab faces."""
    group = draft.sender if isinstance(draft.sender, BaliseGroup) else draft.sender.lrbg
    if group is None:
        raise UserError("an RBC that knows no LRBG cannot send a chainage")
    if qualifier is None:
        draft.bench.marks["chainage 0"] = group.location_m - chainage_m
    mark = {"Q_NEWCOUNTRY": 0, "NID_BG": group.number, "D_POSOFF": 0, "M_POSITION": chainage_m}
    positions = [mark | {"Q_MPOSITION": int(qualifier or group.nominal)}]
    draft.add(DownPacket.GEOGRAPHICAL_POSITION, Q_SCALE=QScale.ONE_M, positions=positions)
