"""The page and the styles of the Word file. All its looks are in styles, so that one change restyles it."""

from typing import Any

from fisatpy.report._internal import BODY_MM

TABLE_STYLE, TABLE_TEXT = "Report Table", "Table Text"
STYLES = {
    "title": "Title",
    "subtitle": "Subtitle",
    "text": "Normal",
    "verdict": "Verdict",
    "item": "List Bullet",
    "grave": "Grave Caveat",
    "note": "Table Note",
    "reference": "Bibliography",
    "figure": "Figure",
}

_FONT = "Calibri"
_BLUE, _GREY, _RED, _BLACK = "1F4E79", "595959", "9C2A00", "000000"
# Size, colour, bold, and the points of room above and below.
_LOOKS = {
    "Normal": (10.5, _BLACK, False, 0, 6),
    "Title": (20, _BLACK, True, 0, 2),
    "Subtitle": (9.5, _GREY, False, 0, 4),
    "Heading 1": (14, _BLUE, True, 14, 4),
    "Heading 2": (11.5, _BLACK, True, 10, 3),
    "Verdict": (11.5, _BLACK, True, 2, 8),
    "List Bullet": (10.5, _BLACK, False, 0, 3),
    "Grave Caveat": (10.5, _RED, False, 0, 3),
    "Caption": (9.5, _BLACK, False, 6, 6),
    "Figure": (10.5, _BLACK, False, 6, 0),
    TABLE_TEXT: (9, _BLACK, None, 1, 1),
    "Table Note": (8.5, _GREY, False, 3, 8),
    "Bibliography": (9.5, _BLACK, False, 0, 3),
    "Footer": (8.5, _GREY, False, 0, 0),
}


def element(tag: str, /, *children: Any, **attributes: str) -> Any:
    from docx.oxml import OxmlElement
    from docx.oxml.ns import qn

    made = OxmlElement(f"w:{tag}", {qn(f"w:{name}"): value for name, value in attributes.items()})
    made.extend(children)
    return made


def set_up(file: Any, language: str) -> None:
    from docx.enum.text import WD_TAB_ALIGNMENT
    from docx.oxml.ns import qn
    from docx.shared import Mm

    page = file.sections[0]
    page.page_width, page.page_height = Mm(210), Mm(297)
    page.left_margin = page.right_margin = page.top_margin = page.bottom_margin = Mm((210 - BODY_MM) / 2)
    for declared in file.styles.element.xpath("w:docDefaults//w:lang"):
        declared.set(qn("w:val"), "en-GB" if language == "en" else language)
    for name in _LOOKS:
        _restyle(file.styles, name)
    styles = file.styles
    styles["Figure"].paragraph_format.keep_with_next = True
    styles["Bibliography"].paragraph_format.left_indent = Mm(6)
    styles["Bibliography"].paragraph_format.first_line_indent = Mm(-6)
    styles["Footer"].paragraph_format.tab_stops.clear_all()
    styles["Footer"].paragraph_format.tab_stops.add_tab_stop(Mm(BODY_MM), WD_TAB_ALIGNMENT.RIGHT)
    _add_table_style(styles)


def _restyle(styles: Any, name: str) -> None:
    from docx.enum.style import WD_STYLE_TYPE
    from docx.shared import Pt, RGBColor

    if name not in styles:
        base = styles["List Bullet" if name == STYLES["grave"] else "Normal"]
        styles.add_style(name, WD_STYLE_TYPE.PARAGRAPH, builtin=name == "Bibliography").base_style = base
    style, (size, colour, bold, above, below) = styles[name], _LOOKS[name]
    # The template's own fonts, rules and spacing would win over those set here.
    for own in style.element.xpath("w:rPr | w:pPr/w:pBdr | w:pPr/w:contextualSpacing"):
        own.getparent().remove(own)
    style.font.name, style.font.size, style.font.bold = _FONT, Pt(size), bold or None
    style.font.color.rgb = None if colour == _BLACK else RGBColor.from_string(colour)
    spacing = style.paragraph_format
    spacing.space_before, spacing.space_after, spacing.line_spacing = Pt(above), Pt(below), 1.05


def _add_table_style(styles: Any) -> None:
    """Ruled above, below and under its header, as journals set tables."""
    from docx.enum.style import WD_STYLE_TYPE

    def rule(side: str) -> Any:
        return element(side, val="single", sz="6", space="0", color=_BLACK)

    style = styles.add_style(TABLE_STYLE, WD_STYLE_TYPE.TABLE)
    style.base_style = styles["Normal Table"]
    header = element("rPr", element("b")), element("tcPr", element("tcBorders", rule("bottom")))
    style.element.append(element("tblPr", element("tblBorders", rule("top"), rule("bottom"))))
    style.element.append(element("tblStylePr", *header, type="firstRow"))
