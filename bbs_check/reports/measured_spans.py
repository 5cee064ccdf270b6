"""The query sheet's spans that were measured on a plan, beside its picture."""

from io import BytesIO

from openpyxl import Workbook
from openpyxl.drawing.image import Image
from openpyxl.worksheet.datavalidation import DataValidation

from bbs_check.reading.tables.confirmed import CONFIRMED, SPANS
from bbs_check.reports.plan_picture import plan_png
from bbs_check.reports.workbooks import add_sheet, cell
from bbs_check.schedule.build import Schedule
from bbs_check.schedule.drawn.proposals import Proposal
from bbs_check.schedule.given.ranking import shown

HOW_TO_CONFIRM = (
    f"The sheet {SPANS} has spans that were measured on the plan. Check each against the picture and the drawing, "
    f"correct it if need be, and put yes under {CONFIRMED}. The rest are not used."
)
_WIDTHS = {
    "Member": 22,
    "Clear spans": 12,
    "Support widths": 15,
    CONFIRMED: 11,
    "Scheduled span": 15,
    "Measured at": 44,
}
_ROW_PIXELS = 20


def add_measured_spans(book: Workbook, schedule: Schedule, proposals: list[Proposal]) -> None:
    sheet, members = add_sheet(book, SPANS, _WIDTHS.values(), "A2"), schedule.members
    drop_down = DataValidation(type="list", formula1='"yes,no"', allow_blank=True)
    drop_down.add(f"D2:D{len(proposals) + 1}")
    sheet.data_validations.append(drop_down)
    row = 2
    for plan in {id(own.plan): own.plan for own in proposals}.values():
        picture = Image(BytesIO(plan_png(plan, [own.span for own in proposals if own.plan is plan])))
        sheet.add_image(picture, f"H{row}")
        row += picture.height // _ROW_PIXELS + 2
    sheet.append([cell(sheet, title, "header", bold=True) for title in _WIDTHS])
    for member, span, _ in proposals:
        facts = [cell(sheet, own) for own in (members.key[member], span.clear_mm, shown(span.supports_mm))]
        notes = [cell(sheet, own) for own in (shown(members.spans_mm[member]), span.place)]
        sheet.append([*facts, cell(sheet, None, "asked"), *notes])
