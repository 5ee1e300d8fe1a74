"""What the operator is told, in English and in Chinese."""

import unicodedata
from enum import Enum
from typing import Literal

Language = Literal["en", "zh"]


class Answer(Enum):
    YES = "yes"
    NO = "no"
    UNSURE = "unsure"


_ANSWERS = {
    **dict.fromkeys(("y", "yes", "是"), Answer.YES),
    **dict.fromkeys(("n", "no", "否"), Answer.NO),
    **dict.fromkeys(("?", "不确定"), Answer.UNSURE),
}

_SENTENCES = {
    "do": (
        "DO: {task}\nPress Enter when it is done, or n if it cannot be.",
        "请操作：{task}\n完成后按回车；无法完成请输入 n。",
    ),
    "look": (
        "LOOK: {task}\nAnswer y, n, or ? if you cannot tell.",
        "请观察：{task}\n是请输入 y，否请输入 n，无法判断请输入 ?。",
    ),
    "time": (" You have {seconds:g} s.", "限时 {seconds:g} 秒。"),
    "again": ("That is not one of the answers.", "无法识别该输入。"),
    "power": ("Switch the device {state}.", "{state}设备电源。"),
    "cab_active": ("Set the cab to {state}.", "将驾驶台置于“{state}”。"),
    "handle": ("Set the direction handle to {state}.", "将方向手柄置于“{state}”位。"),
    "sleep": ("Set the sleep signal to {state}.", "将休眠信号置为“{state}”。"),
    "isolated": ("Set the isolation switch to {state}.", "将隔离开关置于“{state}”位。"),
    "key": ("Press the {key} key on the DMI.", "在 DMI 上按“{key}”键。"),
    "entry": ('Enter "{value}" as the {entry} on the DMI.', "在 DMI 上输入{entry}：“{value}”。"),
    "fail": ("Put channel {channel} of the {unit} out of service.", "使{unit}的通道 {channel} 停止工作。"),
    "repair": ("Put channel {channel} of the {unit} back in service.", "恢复{unit}的通道 {channel}。"),
    "reach": ("Wait up to {seconds:g} s for {what}. Has it come?", "最多等待 {seconds:g} 秒：{what}。是否已出现？"),
    "dialogue": (
        "Until then, run the brake test and answer the DMI with: {answers}.",
        "在此之前，请执行制动测试，并按以下内容回答 DMI：{answers}。",
    ),
    "now": ("{what}: is it {expected}?", "{what}：是否为 {expected}？"),
    "within": ("{what}: is it {expected} within {seconds:g} s?", "{what}：是否在 {seconds:g} 秒内为 {expected}？"),
    "watch": (
        "WATCH for {seconds:g} s: {what} should be {expected}.",
        "请持续观察 {seconds:g} 秒：{what} 应为 {expected}。",
    ),
    "held": (
        "{what}: was it {expected} for all {seconds:g} s?",
        "{what}：在这 {seconds:g} 秒内是否一直为 {expected}？",
    ),
}

_CHINESE = {
    "on": "接通",
    "off": "断开",
    "active": "激活",
    "inactive": "未激活",
    "present": "有效",
    "absent": "无效",
    "isolate": "隔离",
    "run": "运行",
    "forward": "向前",
    "neutral": "零",
    "backward": "向后",
    "brake test": "制动测试",
    "start": "启动",
    "on-sight": "目视",
    "shunting": "调车",
    "cab signal": "机车信号",
    "vigilance": "警惕",
    "release": "缓解",
    "view data": "查看数据",
    "call-on acknowledgement": "引导确认",
    "trip acknowledgement": "冒进确认",
    "text acknowledgement": "文本确认",
    "track ahead free": "前方轨道空闲",
    "driver ID": "司机号",
    "level": "等级",
    "network ID": "网络编号",
    "RBC ID": "RBC 编号",
    "RBC number": "RBC 电话号码",
    "train number": "车次号",
    "number of cars": "编组辆数",
    "carrier group": "载频组",
    "clock": "时间",
    "speed class": "速度等级",
    **{f"diameter of wheel {number}": f"车轮 {number} 的轮径" for number in (1, 2, 3, 4)},
    "control": "控制单元",
    "main control unit": "主控单元",
    "odometry unit": "测速测距单元",
    "BTM": "应答器传输模块",
    "balise antenna": "应答器天线",
    "TCR": "轨道电路读取器",
    "TCR antenna": "TCR 天线",
    "mobile terminal": "移动终端",
    "DMI": "人机界面",
    "juridical recorder": "司法记录单元",
    "train bus": "列车总线",
    "the mode": "工作模式",
    "the level": "运行等级",
    "the priority shown": "显示的制动优先方式",
    "the brake icon": "制动图标",
    "the cab signal": "机车信号",
    "the sounds played": "提示音",
    "the DMI": "DMI 显示",
    "raised": "已报警",
    "not raised": "未报警",
}


def sentence(language: Language, name: str, **values: object) -> str:
    return _SENTENCES[name][language == "zh"].format(**values)


def term(language: Language, english: str) -> str:
    """One with no translation stays as the step phrases have it."""
    return _CHINESE.get(english, english) if language == "zh" else str(english)


def read_answer(line: str, is_task: bool) -> Answer | None:
    """Enter alone confirms a task, and never an observation."""
    word = unicodedata.normalize("NFKC", line).strip().lower()
    return Answer.YES if is_task and not word else _ANSWERS.get(word)
