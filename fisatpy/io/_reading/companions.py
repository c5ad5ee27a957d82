"""The other datasets in a table with one row for each animal: its lengths, ages, weights and maturity."""

from dataclasses import replace

from fisatpy._base import N_, InputError, Notice, Progress, _, advice_in, no_progress

from .accounting import used_columns
from .addresses import Region
from .header_search import find_table
from .imported import Imported
from .layouts import fits_animals
from .left_out import LeftOut, left_out_notices
from .options import EVERY_GROUP, LayoutName
from .reader import read
from .sheets import names_are_dates
from .source import Source

_NAMES: dict[LayoutName, str] = {
    "animals": N_("{name}: lengths"),
    "length-at-age": N_("{name}: ages"),
    "length-weight": N_("{name}: weights"),
    "maturity": N_("{name}: maturity"),
}


def with_companions(source: Source, main: Imported, progress: Progress = no_progress) -> tuple[Imported, ...]:
    """`main`, and then the others, read with the same options. One that cannot be read is named in a notice."""
    options = main.options
    match = (
        find_table(source.sheet(replace(options, sheet=main.sheet)), options, None, guessing=False)
        if options.layout in (*_NAMES, "counts")
        else None
    )
    if match is None:
        return (main,)
    table, found = match.table, []
    has = {
        "animals": table.has_dates or (options.sheet == EVERY_GROUP and names_are_dates(source.sheet_names)),
        "length-at-age": table.numeric_candidates("age"),
        "length-weight": table.numeric_candidates("weight"),
        "maturity": fits_animals(table) is not None,
    }
    is_list = options.layout != "counts" and table.numeric_candidates("length")
    for layout, name in _NAMES.items():
        if has[layout] and layout != options.layout and (is_list or layout == "maturity"):
            name = _(name).format(name=main.name)
            try:
                other = read(source, replace(options, layout=layout, class_width=None, pool=None), progress=progress)
            except InputError as error:
                message = _("“{name}” could not be read as well. {reason}").format(name=name, reason=error)
                unread = Notice("companion-unread", message, advice=advice_in(error))
                main = replace(main, notices=(*main.notices, unread))
            else:
                found.append(replace(other, name=name))
    return tuple(_without_shared_columns(each, [main, *found]) for each in (main, *found))


def _without_shared_columns(one: Imported, family: list[Imported]) -> Imported:
    """A column that another of the datasets holds is not left out."""
    shared = used_columns([region for each in family for region in each.regions]) - used_columns(one.regions)
    regions = [
        Region("values", r.top, r.left, r.bottom, r.right)
        if isinstance(r, LeftOut) and r.left == r.right and r.left in shared and r.top < r.bottom
        else r
        for r in one.regions
    ]
    others = tuple(notice for notice in one.notices if notice.code != "left-out")
    ordered = sorted(regions, key=lambda region: region.role == "ignored")
    return replace(one, regions=tuple(ordered), notices=(*others, *left_out_notices(regions)))
