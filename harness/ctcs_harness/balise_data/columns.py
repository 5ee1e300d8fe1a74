"""The tables that users keep: their names, columns and words, in English and Chinese. The first of each is ours."""

import re
import unicodedata
from collections.abc import Mapping
from dataclasses import dataclass

Words = Mapping[str, str]
"""Each value, with the other ways to write it separated by `|`. The first of those is its Chinese name."""


def plain_word(text: str) -> str:
    """Without case, spaces, punctuation, or a unit in brackets."""
    text = unicodedata.normalize("NFKC", text).lower()
    return re.sub(r"[\s_\-/.*:‰]", "", re.sub(r"\(.*?\)|\[.*?\]", "", text))


def lookup(words: Words) -> dict[str, str]:
    return {plain_word(word): value for value, others in words.items() for word in (value, *others.split("|"))}


def chinese(words: Words, value: str) -> str:
    return words[value].partition("|")[0]


@dataclass(frozen=True)
class TableKind:
    names: str
    columns: Words
    required: tuple[str, ...]
    may_be_empty: bool = False
    """A header with no rows says that the line has none. Otherwise it says that the table was not filled in."""


_TRACK = {"track": "线别|股道|线路|行别|line"}
_TRACKS = {"tracks": "线别|股道|线路|track"}
_AT = {"chainage": "里程|公里标|位置|安装里程|信号点里程|position|location|km post"}
_SPAN = {
    "from": "起点里程|起点|起始里程|始端里程|start|from chainage",
    "to": "终点里程|终点|终止里程|终端里程|end|to chainage",
}
_STATION = {"station": "车站|所属车站|站名"}
_DIRECTION = {"direction": "方向|防护方向|运行方向"}
_NUMBER = {"number": "应答器编号|编号|balise number|balise"}

TABLES = {
    "settings": TableKind(
        "设计参数|参数|setting", {"setting": "参数|参数名称", "value": "取值|值"}, ("setting", "value")
    ),
    "breaks": TableKind(
        "断链|长短链|break",
        {"before": "断链前里程|链前里程", "after": "断链后里程|链后里程"},
        ("before", "after"),
        True,
    ),
    "telegrams": TableKind(
        "报文|telegram",
        {**_NUMBER, "state": "状态|报文类型", "routes": "进路|route", "telegram": "报文|报文内容|文件|hex|file"},
        ("telegram",),
    ),
    "balises": TableKind(
        "应答器位置|应答器|balise",
        {
            **_NUMBER,
            "label": "应答器标识|应答器名称|标识|名称|name",
            **_TRACK,
            **_AT,
            "type": "设备类型|类型|应答器类型",
            "functions": "用途|功能|功能号|function|use",
            **_DIRECTION,
        },
        ("number", "chainage", "type", "functions"),
    ),
    "signals": TableKind(
        "信号机|信号|signal",
        {
            "name": "名称|信号机名称|信号点名称",
            "kind": "类型|信号机类型|信号点类型|type",
            **_TRACK,
            **_AT,
            **_DIRECTION,
            **_STATION,
        },
        ("name", "kind", "chainage", "direction"),
    ),
    "neutral_sections": TableKind("分相区|分相|neutral", {**_TRACK, **_SPAN}, ("from", "to"), True),
    "sections": TableKind(
        "轨道区段|区段|轨道电路|section",
        {
            "name": "名称|区段名称",
            "kind": "类型|区段类型|type",
            **_TRACK,
            **_SPAN,
            "carrier": "载频|frequency",
            **_STATION,
        },
        ("name", "kind", "from", "to", "carrier"),
    ),
    "speeds": TableKind(
        "线路速度|速度|speed", {**_TRACK, **_SPAN, "speed": "速度|线路速度|允许速度"}, ("from", "to", "speed")
    ),
    "gradients": TableKind(
        "坡度|gradient", {**_TRACK, **_SPAN, "gradient": "坡度|线路坡度"}, ("from", "to", "gradient")
    ),
    "routes": TableKind(
        "进路|route",
        {
            "name": "名称|进路名称|进路",
            "signal": "始端信号机|信号机",
            "sections": "轨道区段|区段",
            "side speed": "侧向速度|侧向限速",
            "turnout": "道岔号数|道岔号码",
            **_STATION,
        },
        ("name", "signal", "sections", "side speed"),
    ),
    "stations": TableKind(
        "车站|station",
        {"name": "名称|车站名称|站名", "kind": "类型|车站类型|type", **_SPAN, **_TRACKS},
        ("name", "kind", "from", "to"),
        True,
    ),
    "borders": TableKind(
        "边界|等级转换|border",
        {"kind": "类型|边界类型|type", **_AT, **_TRACKS, **_DIRECTION},
        ("kind", "chainage"),
        True,
    ),
}

BALISE_TYPES = {"fixed": "无源|无源应答器|passive", "switchable": "有源|有源应答器|active"}
DIRECTIONS = {
    "rising": "里程增大|递增|down|下行",
    "falling": "里程减小|递减|up|上行",
    "normal": "正向",
    "reverse": "反向",
}
SIGNAL_KINDS = {
    "home": "进站信号机|进站",
    "starter": "出站信号机|出站|starting",
    "block": "通过信号机|通过|区间信号点|信号标志牌",
    "receiving-route": "接车进路信号机|接发车进路信号机",
    "departure-route": "发车进路信号机",
    "single-route": "唯一进路信号机",
    "route-shunting": "进路兼调车信号机",
    "shunting": "调车信号机|调车",
    "buffer-stop": "挡车器|车挡",
}
SECTION_KINDS = {"open-line": "区间|block", "main": "正线股道|正线", "siding": "到发线|侧线", "points": "道岔区段|岔区"}
STATION_KINDS = {
    "station": "车站|中间站",
    "line-change": "转线车站",
    "terminus": "尽头站",
    "depot": "动车段|动车所",
    "relay": "中继站",
    "ctcs-0": "CTCS-0车站|C0站",
}
BORDER_KINDS = {
    **{f"{low}-{high}": f"CTCS-{low}/{high}|C{low}/C{high}" for low, high in ("02", "20", "23", "32")},
    "rbc": "RBC切换|RBC border",
    "re-entry": "恢复CTCS-3",
}
STATES = {
    "fixed": "无源|固定",
    "default": "应答器默认|默认",
    "leu-default": "LEU默认",
    "tcc-default": "TCC默认",
    "stop": "信号关闭|停车",
    "route": "进路",
    "advance": "预告",
    "departure": "发车方向|发车",
    "shunting": "调车开放",
    "normal": "区间正向|正向",
    "reverse": "区间反向|反向",
}
SETTINGS = {
    "level": "列控等级",
    "ctcs2_max_kmh": "CTCS-2最高速度",
    "deceleration_mps2": "制动减速度",
    "code_blocks": "码序分区数",
    "reverse_code": "反向发码",
}
REVERSE_CODES = {"sequence": "追踪码序", "27.9": "27.9Hz"}
CARRIERS = {
    "none": "无载频|无|0",
    **{f"{hz}{kind}": f"{hz}{kind}" for hz in (1700, 2000, 2300, 2600) for kind in ("", "-1", "-2")},
}
