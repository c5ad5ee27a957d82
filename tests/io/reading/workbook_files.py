"""Small workbooks written byte by byte, to hold what openpyxl would not write."""

import io
import struct
import zipfile
from datetime import date

from fisatpy.io._reading.source import Source

MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"
LINKS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
OASIS = "urn:oasis:names:tc:opendocument:xmlns"


def zipped(parts):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        for name, part in parts.items():
            archive.writestr(name, part)
    return content.getvalue()


def unzipped(content):
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def opened(content):
    return Source("survey", content)


def serial(day):
    return (day - date(1899, 12, 30)).days


def _links(kind, target):
    return (
        '<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">'
        f'<Relationship Id="rId1" Type="{LINKS}/{kind}" Target="{target}"/></Relationships>'
    )


def xlsx(rows, *, after="", settings="", texts="", formats=(), respell=str):
    """`rows` and the rest are XML. Style 1 has the first of `formats`."""
    codes = "".join(f"<numFmt numFmtId=\"{164 + n}\" formatCode='{code}'/>" for n, code in enumerate(formats))
    styles = "".join(f'<xf numFmtId="{number}"/>' for number in (0, *range(164, 164 + len(formats))))
    return zipped(
        {
            "_rels/.rels": _links("officeDocument", "xl/workbook.xml"),
            "xl/_rels/workbook.xml.rels": _links("worksheet", "worksheets/sheet1.xml"),
            "xl/workbook.xml": f'<workbook xmlns="{MAIN}" xmlns:r="{LINKS}">{settings}'
            '<sheets><sheet name="Data" sheetId="1" r:id="rId1"/></sheets></workbook>',
            "xl/styles.xml": f'<styleSheet xmlns="{MAIN}"><numFmts>{codes}</numFmts><cellXfs>{styles}</cellXfs>'
            "</styleSheet>",
            "xl/sharedStrings.xml": respell(f'<sst xmlns="{MAIN}">{texts}</sst>'),
            "xl/worksheets/sheet1.xml": respell(
                f'<worksheet xmlns="{MAIN}"><sheetData>{rows}</sheetData>{after}</worksheet>'
            ),
        }
    )


def xlsx_rows(table):
    """A text that starts with a space or > is the XML of a cell after its address."""

    def rest(value):
        if not isinstance(value, str):
            return f"><v>{value}</v>"
        return value if value.startswith((" ", ">")) else f' t="inlineStr"><is><t>{value}</t></is>'

    def cells(number, row):
        return "".join(f'<c r="{chr(65 + n)}{number}"{rest(v)}</c>' for n, v in enumerate(row) if v is not None)

    return "".join(f'<row r="{number}">{cells(number, row)}</row>' for number, row in enumerate(table, 1))


def _record(kind, content=b""):
    return (bytes([kind]) if kind < 128 else bytes([kind & 127 | 128, kind >> 7])) + bytes([len(content)]) + content


def _wide(text):
    return struct.pack("<I", len(text)) + text.encode("utf-16-le")


def xlsb(table, *, hidden=(), merged=()):
    """Bytes stand for an error's code, and a date is shown as a month."""
    records = [_record(129), _record(148, struct.pack("<4I", 0, len(table) - 1, 0, len(table[0]) - 1)), _record(145)]
    for number, row in enumerate(table):
        records.append(_record(0, struct.pack("<IIHBBBI", number, 0, 300, 0, 16 * (number in hidden), 0, 0)))
        for column, value in enumerate(row):
            start = struct.pack("<II", column, isinstance(value, date))
            if isinstance(value, str | bytes):
                records.append(
                    _record(6, start + _wide(value)) if isinstance(value, str) else _record(3, start + value)
                )
            elif value is not None:
                records.append(
                    _record(5, start + struct.pack("<d", serial(value) if isinstance(value, date) else value))
                )
    records += [_record(146), *(_record(176, struct.pack("<4I", *span)) for span in merged), _record(130)]
    styles = [_record(47, struct.pack("<HH12x", 0, number)) for number in (0, 17)]
    sheet = _record(156, struct.pack("<II", 0, 1) + _wide("rId1") + _wide("Data"))
    return zipped(
        {
            "_rels/.rels": _links("officeDocument", "xl/workbook.bin"),
            "xl/_rels/workbook.bin.rels": _links("worksheet", "worksheets/sheet1.bin"),
            "xl/workbook.bin": b"".join([_record(131), _record(143), sheet, _record(144), _record(132)]),
            "xl/styles.bin": b"".join([_record(617, struct.pack("<I", 2)), *styles, _record(618)]),
            "xl/worksheets/sheet1.bin": b"".join(records),
        }
    )


def ods(table, *, hidden=()):
    """A text that starts with < is the XML of a cell, and a date is shown as a month."""

    def cell(value):
        if value is None:
            return "<t:table-cell/>"
        if isinstance(value, date):
            return f'<t:table-cell t:style-name="month" o:value-type="date" o:date-value="{value}"/>'
        if not isinstance(value, str):
            return f'<t:table-cell o:value-type="float" o:value="{value}"/>'
        return value if value[0] == "<" else f'<t:table-cell o:value-type="string"><p>{value}</p></t:table-cell>'

    rows = "".join(
        f'<t:table-row t:visibility="{"filter" if n in hidden else "visible"}">{"".join(map(cell, row))}</t:table-row>'
        for n, row in enumerate(table)
    )
    spaces = " ".join(
        f'xmlns:{name}="{OASIS}:{name}:1.0"' for name in ("office", "table", "text", "style", "datastyle")
    )
    content = (
        f'<o:document-content {spaces}><o:automatic-styles><datastyle:date-style style:name="N1"><datastyle:month/>'
        '<datastyle:year/></datastyle:date-style><style:style style:name="month" style:data-style-name="N1"/>'
        f'</o:automatic-styles><o:body><o:spreadsheet><t:table t:name="Data">{rows}</t:table></o:spreadsheet></o:body>'
        "</o:document-content>"
    )
    for short, name in ("t:", "table:"), ("o:", "office:"), ("p>", "text:p>"):
        for lead in "<", "</", " ":
            content = content.replace(lead + short, lead + name)
    return zipped(
        {
            "mimetype": "application/vnd.oasis.opendocument.spreadsheet",
            "META-INF/manifest.xml": f'<manifest:manifest xmlns:manifest="{OASIS}:manifest:1.0"/>',
            "content.xml": content,
        }
    )
