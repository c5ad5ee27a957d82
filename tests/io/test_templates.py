import pytest
from openpyxl import load_workbook

from fisatpy import InputError
from fisatpy.io import open_source, read
from fisatpy.io._reading.companions import with_companions
from fisatpy.io._reading.options import LAYOUT_NAMES
from fisatpy.io._templates import TEMPLATES, write_template

each_template = pytest.mark.parametrize("template", TEMPLATES, ids=lambda template: template.layout)


def test_every_layout_has_a_template():
    assert {template.layout for template in TEMPLATES} == set(LAYOUT_NAMES)


@each_template
def test_a_template_reads_back_as_its_layout_with_its_unit(template, tmp_path):
    path = tmp_path / "template.xlsx"
    write_template(template, path)
    imported = read(path)
    if template.layout == "maturity":  # a list of animals is first of all lengths, and brings the rest along
        imported = with_companions(open_source(path), imported)[-1]
    assert imported.options.layout == template.layout
    assert imported.dataset.unit == (
        None if template.layout in ("catch-series", "catch-at-age", "monthly-climate", "mark-recapture") else "cm"
    )
    assert not {"rows-skipped", "column-ignored", "layout-assumed"} & {notice.code for notice in imported.notices}
    data, instructions = load_workbook(path).worksheets
    assert "made up" in data["A1"].value
    assert instructions["A2"].value == template.instructions


def test_a_missing_folder_is_named(tmp_path):
    with pytest.raises(InputError, match="folder does not exist"):
        write_template(TEMPLATES[0], tmp_path / "absent" / "template.xlsx")
