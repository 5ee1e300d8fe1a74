"""Writes the checklist workbook."""

from collections.abc import Iterator, Sequence

from ctcs_harness.campaign.review.checklist import Item, load_checklist
from ctcs_harness.catalogue import Clause
from ctcs_harness.lab import Lab
from ctcs_reports.wording import Wording
from ctcs_reports.workbook import Row, Sheet, workbook_bytes

COLUMNS = {
    "clause": ("Clause", "条款", 18),
    "item": ("Item", "序号", 7),
    "title": ("Title", "标题", 34),
    "what": ("What to inspect or measure", "检查或测量内容", 60),
    "requirement": ("Requirement", "要求", 20),
    "result": ("Result", "结果", 14),
    "files": ("Evidence files", "证据文件", 28),
    "reviewer": ("Reviewer", "审查人", 14),
    "date": ("Date", "日期", 13),
    "remark": ("Remark", "备注", 28),
    "notes": ("Notes", "注", 50),
}
_CASES_ZH = {
    "80 teeth": "80 齿",
    "120 teeth": "120 齿",
    "level": "水平安装",
    "tilted": "倾斜安装",
    "open metal": "金属不成环",
    "metal loop": "金属成环",
    "new train": "新造车",
    "retrofit": "既有车",
    "single-phase": "单相",
    "three-phase": "三相",
    "combined": "合设",
    "none": "无此情形",
    "locomotive": "机车",
    "multiple unit": "动车组",
}
_INSTRUCTIONS = (
    (
        ("Result", "结果"),
        "Enter yes or no, or the number in the requirement's unit. Separate several readings with ;",
        "填“是”或“否”，或按“要求”中的单位填数值。多个读数用分号隔开，每个都参与判定。",
    ),
    (
        ("Cases", "情形"),
        "Where a clause's rows name cases in [brackets], fill in the case that applies and leave the others empty.",
        "同一条款中带 [方括号] 的行是可选情形：只填适用的情形，其余留空。",
    ),
    (
        ("Evidence", "证据"),
        "Name files in this workbook's folder or below it, separated by ; such as photos/cabinet.jpg.",
        "填写本工作簿所在文件夹（含子文件夹）中的文件名，用分号隔开，如 photos/cabinet.jpg。",
    ),
    (
        ("Signing", "签署"),
        "A clause passes only with evidence, a reviewer and a date (year first). One of its rows is enough for them.",
        "条款须有证据文件、审查人和日期（年在前）才能通过，填在该条款的任意一行即可。",
    ),
    (("Then", "最后"), "ctcs review read FILE --lab LAB", ""),
)


def device_rows(lab: Lab) -> dict[str, str]:
    entries = (device.entry() for device in lab.devices.values())
    # Our own version says nothing about equipment, and would tie a workbook to one release.
    return {f"[{e.subject}]": e.name if e.is_reference else f"{e.name} {e.version}".strip() for e in entries}


def checklist_xlsx(clauses: Sequence[Clause], lab: Lab, language: str) -> bytes:
    words = Wording(language)
    pairs = [(clause, item) for clause in clauses for item in load_checklist()[clause.id]]
    answers = [f"F{row}" for row, (_, item) in enumerate(pairs, start=2) if not (item.spans or item.rests_on)]
    choices = {" ".join(answers): ("是", "否") if language == "zh" else ("yes", "no")} if answers else {}
    columns = [(words(english, chinese), width) for english, chinese, width in COLUMNS.values()]
    rows = (_row(clause, item, words) for clause, item in pairs)
    about = [(words("Topic", "事项"), 18), (words("Text", "内容"), 120)]
    return workbook_bytes(
        (
            Sheet(words("Checklist", "审查表"), columns, rows, inputs=range(5, 10), choices=choices),
            Sheet(words("About", "说明"), about, _about(lab, words)),
        )
    )


def _row(clause: Clause, item: Item, words: Wording) -> Row:
    case = f"[{words(item.case, _CASES_ZH.get(item.case, ''))}] " if item.case else ""
    advice = f" ({words('should', '宜')})" if "should" in (item.obligation, clause.obligation) else ""
    first = item.number == 1
    title = words(clause.title_en, clause.title_zh) if first else ""
    notes = "\n".join(note.text for note in clause.notes) if first else ""
    what = case + words(item.text_en, item.text_zh) + advice
    return (clause.id, item.number, title, what, item.requirement, None, None, None, None, None, notes)


def _about(lab: Lab, words: Wording) -> Iterator[Row]:
    yield from device_rows(lab).items()
    for topic, english, chinese in _INSTRUCTIONS:
        yield words(*topic), words(english, chinese or english) if chinese else english
