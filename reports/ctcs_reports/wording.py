"""The languages of the reports. Scenario text and the reasons that quote it stay as they were written."""

import re
from dataclasses import dataclass

from ctcs_reports.outcome import AWAITING_REVIEW
from ctcs_reports.verdicts import Verdict

VERDICTS_ZH = {
    Verdict.PASS: "通过",
    Verdict.FAIL: "不通过",
    Verdict.WARNING: "警告",
    Verdict.INCONCLUSIVE: "无法判定",
    Verdict.ERROR: "测试出错",
    Verdict.NOT_APPLICABLE: "不适用",
    Verdict.NOT_RUN: "未执行",
}
_TERMS_ZH = {
    **{verdict.value: chinese for verdict, chinese in VERDICTS_ZH.items()},
    "test": "测试",
    "data": "数据检查",
    "review": "审查",
    "info": "说明",
    "none": "无",
    "shall": "应",
    "should": "宜",
    "may": "可",
    "active": "有效",
    "expired": "已过期",
    "covered": "已覆盖",
    "uncovered": "未覆盖",
    "unused": "未使用",
}
_REASONS_ZH = (
    (AWAITING_REVIEW, "审查证据尚未录入"),
    ("no scenario covers it", "尚无场景覆盖"),
    ("not selected", "未选入本次运行"),
    ("informative: it requires nothing", "说明性条款，无要求"),
    (r"excluded by the declaration \[(\S+)\], which the lab does not have$", r"测试环境中没有 [\1]"),
    (r"excluded by the declaration (\S+), which does not list (\S+)$", r"声明 \1 未列出 \2"),
    ("excluded by the declaration ", "因以下声明而不适用："),
    ("not reached: ", "未执行到："),
)


@dataclass(frozen=True)
class Wording:
    """`language` is `en`, `zh` or `both`."""

    language: str = "both"

    def __call__(self, english: str, chinese: str) -> str:
        return {"en": english, "zh": chinese}.get(self.language, f"{english} {chinese}".strip())

    def term(self, english: str) -> str:
        return self(english, _TERMS_ZH.get(english, english))

    def reason(self, english: str) -> str:
        if self.language == "zh":
            for pattern, chinese in _REASONS_ZH:
                if found := re.match(pattern, english):
                    return found.expand(chinese) + english[found.end() :]
        return english
