"""The value of a cell of an .xlsx sheet."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from xml.etree.ElementTree import Element

from fisatpy.io._reading.sheet import Cell, Failed, Month

from .number_formats import Shown, formatted

_ESCAPE = re.compile(r"_x(00[0-9A-Fa-f]{2})_")


def namespace(element: Element) -> str:
    return element.tag[: element.tag.find("}") + 1]


def is_true(attribute: str | None) -> bool:
    return attribute in ("1", "true")


def rich_text(element: Element, space: str) -> str:
    """Its runs joined, without the hints on pronunciation."""
    text = element.findtext(space + "t")
    if text is None or len(element) > 1:
        text = (text or "") + "".join(run.findtext(space + "t", "") for run in element.findall(space + "r"))
    return unescaped(text)


def unescaped(text: str) -> str:
    return _ESCAPE.sub(lambda match: chr(int(match[1], 16)), text) if "_x" in text else text


@dataclass
class CellReader:
    """Programs that write formulas but cannot calculate them leave the value out, or write 0 for every one."""

    strings: Sequence[str]
    styles: Mapping[str, Shown]
    from_1904: bool
    zero_is_placeholder: bool
    saw_placeholder: bool = False
    saw_result: bool = False

    def value(self, cell: Element, space: str) -> Cell:
        """`space` is the sheet's namespace, in braces."""
        kind, text = cell.get("t"), cell.findtext(space + "v")
        if kind == "inlineStr" and (inline := cell.find(space + "is")) is not None:
            return rich_text(inline, space)
        if (formula := cell.findtext(space + "f")) is not None and kind != "e" and self._lacks_value(kind, text):
            return Failed("=" + (formula or "…"))
        return self.stored(cell.get("s"), kind, text)

    def stored(self, style: str | None, kind: str | None, text: str | None) -> Cell:
        if kind == "s" and text:
            return self.strings[int(text)]
        if kind == "e":
            return Failed(text or "#VALUE!")
        if not text or text.isspace():
            return ""
        if kind == "b":
            return str(is_true(text))
        if kind in ("str", "inlineStr"):
            return text
        shown = self.styles.get(style or "0", "number")
        try:
            if kind != "d":
                return formatted(float(text), shown, from_1904=self.from_1904)
            day = date.fromisoformat(text[:10])
        except ValueError:
            return text
        return Month(day.year, day.month, 1) if shown == "month" and day.day == 1 else day

    def _lacks_value(self, kind: str | None, text: str | None) -> bool:
        if text == "0" and kind in (None, "n") and self.zero_is_placeholder:
            self.saw_placeholder = True
            return True
        if text is None or (not text and kind != "str"):  # a formula may well give empty text
            return True
        self.saw_result = True
        return False
