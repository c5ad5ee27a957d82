"""An Excel workbook to fill in, for each layout. To add one, add a row to `TEMPLATES`."""

from dataclasses import dataclass
from datetime import date
from pathlib import Path

from fisatpy._base import N_, _

from ._atomic import replacing_file
from ._reading import LAYOUT_NAMES, LayoutName

_Row = tuple[str | float | date, ...]


@dataclass(frozen=True)
class Template:
    """The `headers` are not translated, because the reader must know them. The `rows` are made up."""

    layout: LayoutName
    instructions: str
    headers: _Row
    rows: tuple[_Row, ...]
    name: str = ""  # for a second use of a layout

    @property
    def title(self) -> str:
        return _(self.name or LAYOUT_NAMES[self.layout])


_JAN, _FEB, _MAR, _OCT = (date(2024, month, 15) for month in (1, 2, 3, 10))

TEMPLATES = (
    Template(
        "classes-down",
        N_("Give each length class a row and each sampling date a column. Write the counts; a blank is zero."),
        ("Mid-length (cm)", _JAN, _FEB, _MAR),
        ((11, 4, 1, 0), (13, 18, 9, 3), (15, 11, 21, 14), (17, 5, 12, 23), (19, 1, 3, 8)),
    ),
    Template(
        "classes-across",
        N_("Give each sampling date a row and each length class a column. Write the counts; a blank is zero."),
        ("Date", "10-12 cm", "12-14 cm", "14-16 cm", "16-18 cm", "18-20 cm"),
        ((_JAN, 4, 18, 11, 5, 1), (_FEB, 1, 9, 21, 12, 3), (_MAR, 0, 3, 14, 23, 8)),
    ),
    Template(
        "counts",
        N_("Write one row for each length class on each date, with the number of animals in it."),
        ("Date", "Mid-length (cm)", "Count"),
        ((_JAN, 11, 4), (_JAN, 13, 18), (_JAN, 15, 11), (_FEB, 11, 1), (_FEB, 13, 9), (_FEB, 15, 21)),
    ),
    Template(
        "animals",
        N_("Write one row for each animal. Sex is optional, and you may add columns such as Species and Site."),
        ("Date", "Sex", "Length (cm)"),
        ((_JAN, "F", 12.4), (_JAN, "M", 11.8), (_JAN, "F", 14.1), (_FEB, "M", 13.6), (_FEB, "F", 15.3)),
    ),
    Template(
        "length-columns",
        N_("Give each sampling date a column, and list under it the length of each animal measured."),
        (_JAN, _FEB, _MAR),
        ((12.4, 13.6, 16.2), (11.8, 15.3, 14.9), (14.1, 12.7, 17.5), (13.2, 14.4, 15.1), (12.9, 16.1)),
    ),
    Template(
        "increments",
        N_("Write one row for each recaptured animal, with its date and length at release and at recapture."),
        ("Release date", "Release length (cm)", "Recapture date", "Recapture length (cm)"),
        ((_JAN, 12.4, _OCT, 19.8), (_JAN, 21.0, _MAR, 22.1), (_FEB, 16.5, _OCT, 21.9), (_MAR, 27.3, _OCT, 29.2)),
    ),
    Template(
        "length-at-age",
        N_("Write one row for each aged animal. For mean lengths, add a Count column with the number behind each."),
        ("Age (years)", "Length (cm)"),
        ((1, 12.4), (1, 13.9), (2, 21.0), (3, 26.7), (3, 25.2), (4, 29.8)),
    ),
    Template(
        "length-weight",
        N_("Write one row for each animal. If the weights are in kilograms, change (g) to (kg)."),
        ("Length (cm)", "Weight (g)"),
        ((12.4, 19.5), (21.0, 94.1), (16.5, 44.2), (27.3, 208.6), (14.1, 27.7)),
    ),
    Template(
        "maturity",
        N_("Write one row for each animal, with the stages of your own scale. Delete the columns that you lack."),
        ("Date", "Sex", "Length (cm)", "Stage", "Weight (g)", "Gonad weight (g)"),
        (
            (_JAN, "F", 14.1, "immature", 27.7, 0.1),
            (_JAN, "F", 27.3, "ripe", 208.6, 19.4),
            (_JAN, "M", 21.0, "ripe", 94.1, 4.2),
            (_MAR, "M", 16.5, "immature", 44.2, 0.1),
            (_MAR, "F", 25.2, "spent", 151.3, 2.6),
        ),
    ),
    Template(
        "maturity-counts",
        N_("Write one row for each length class, with the numbers examined and mature. You may add a Sex column."),
        ("Mid-length (cm)", "Examined", "Mature"),
        ((17, 24, 0), (19, 31, 4), (21, 40, 15), (23, 38, 27), (25, 29, 26), (27, 18, 18)),
    ),
    Template(
        "catch-series",
        N_("Write one row for each year. Effort is optional. Leave an unknown figure blank, and do not write 0."),
        ("Year", "Catch", "Effort"),
        ((2019, 820, 110), (2020, 1040, 150), (2021, 1130, 190), (2022, 1075, 230), (2023, 960, 260)),
    ),
    Template(
        "catch-series",
        N_("Give each year a row and each index a column, blank where unknown. SE (log scale) is optional."),
        ("Year", "Catch", "CPUE", "Survey", "Survey SE"),
        ((2020, 1040, 6.9, 5200, 0.15), (2021, 1130, 5.9), (2022, 1075, 4.7, 3900, 0.2), (2023, 960, 3.7)),
        N_("Catches and indices of abundance"),
    ),
    Template(
        "catch-at-age",
        N_("Give each age a row and each year a column. Write the numbers caught, and 5+ for age 5 and older."),
        ("Age", 2021, 2022, 2023),
        ((1, 120, 95, 140), (2, 410, 380, 300), (3, 220, 215, 190), (4, 105, 118, 110), ("5+", 98, 104, 112)),
    ),
    Template(
        "counts",
        N_("Write one row for each length class, with the numbers in the whole year's catch, not in the sample."),
        ("Mid-length (cm)", "Count"),
        ((15, 18200), (25, 96400), (35, 71500), (45, 33800), (55, 12100), (65, 3900)),
        N_("A year's catch at length"),
    ),
    Template(
        "gillnet-catch",
        N_("Give each length class a row, and head a column with each mesh size. Write the counts; a blank is zero."),
        ("Mid-length (cm)", "Mesh 50 mm", "Mesh 60 mm"),
        ((14.5, 48, 6), (15.5, 71, 17), (16.5, 69, 34), (17.5, 50, 52), (18.5, 31, 66), (19.5, 12, 60)),
    ),
    Template(
        "codend-catch",
        N_("Write one row for each length class, with the numbers in the codend and in its cover. A blank is zero."),
        ("Mid-length (cm)", "Codend", "Cover"),
        ((10.5, 2, 31), (11.5, 9, 48), (12.5, 24, 43), (13.5, 47, 30), (14.5, 58, 13), (15.5, 44, 3)),
    ),
    Template(
        "monthly-climate",
        N_("Write one row for each month, with the temperature, the rainfall or both. Leave unknown values blank."),
        ("Year", "Month", "Temperature", "Rainfall"),
        ((2022, 11, 27.1, 35), (2022, 12, 27.6, 60), (2023, 1, 28.2, 140), (2023, 2, 28.5, 210), (2023, 3, 28.4, 305)),
    ),
    Template(
        "mark-recapture",
        N_("Write one row for each visit: all animals caught, those already marked, and those marked and released."),
        ("Visit", "Caught", "Recaptured", "Newly marked"),
        ((1, 52, 0, 52), (2, 61, 7, 54), (3, 48, 11, 37), (4, 57, 17, 40)),
    ),
    Template(
        "published-parameters",
        N_("Write one row for each study, and leave unknown values blank. You may add a, b, Z, Lr, tr and tc."),
        (
            *("Study", "Species", "Region", "Sex", "Kind of length", "L∞ (cm)", "K (/yr)", "t0 (years)", "W∞ (g)"),
            *("M (/yr)", "F (/yr)", "Lc (cm)", "Lm (cm)"),
        ),
        (
            ("Study 1", "Species A", "North", "F", "total", 21.5, 1.2, -0.1, 80, 2.1, 1.8, 9.5, 12),
            ("Study 2", "Species A", "South", "M", "total", 18.2, 1.6, "", "", 2.4),
            ("Study 3", "Species B", "South", "", "carapace", 4.4, 1.4, "", "", "", 3.0, 1.9),
        ),
    ),
)
_HEADER_ROW = 3


def write_template(template: Template, path: Path) -> None:
    from openpyxl import Workbook
    from openpyxl.styles import Alignment, Font, PatternFill

    book = Workbook()
    sheet = book.worksheets[0]
    sheet.title = _("Data")
    sheet["A1"] = _("The rows below are made up. Replace them with your own.")
    sheet["A1"].font = Font(italic=True, color="8A5300")
    if template.layout == "length-columns":  # its headers are dates, so the unit needs a line of its own
        sheet["A2"] = "Length (cm)"
    for number, values in enumerate((template.headers, *template.rows), _HEADER_ROW):
        for place, value in enumerate(values, 1):
            cell = sheet.cell(number, place, value)
            cell.alignment = Alignment(horizontal="right")
            if number == _HEADER_ROW:
                cell.font, cell.fill = Font(bold=True), PatternFill("solid", fgColor="DCEBF5")
                sheet.column_dimensions[cell.column_letter].width = max(14, len(str(value)) + 4)
    sheet.freeze_panes = f"A{_HEADER_ROW + 1}"

    notes = book.create_sheet(_("Instructions"))
    notes.column_dimensions["A"].width = 100
    for number, line in enumerate(_instructions(template), 1):
        notes.cell(number, 1, line).alignment = Alignment(wrap_text=True, vertical="top")
    notes["A1"].font = Font(bold=True, size=13)
    with replacing_file(path) as scratch:
        book.save(scratch)


def _instructions(template: Template) -> list[str]:
    has_lengths = template.layout not in ("catch-series", "catch-at-age", "monthly-climate", "mark-recapture")
    return [
        template.title,
        _(template.instructions),
        _("Delete every made-up row on the first sheet, and add as many of your own as you need."),
        *([_("If you measure in millimetres, change cm to mm above the lengths.")] if has_lengths else []),
        _("Save the workbook, then open it in FiSATpy."),
    ]
