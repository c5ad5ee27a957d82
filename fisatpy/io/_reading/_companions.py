"""The other datasets in a table with one row for each animal: its lengths, its ages and its weights."""

from dataclasses import replace

from ..._feedback import InputError, Notice, Progress, no_progress
from ..._i18n import N_, _
from ._finding import find_table
from ._options import LayoutName
from ._read import Imported, read
from ._source import Source

_NAMES: dict[LayoutName, str] = {
    "animals": N_("{name}: lengths"),
    "length-at-age": N_("{name}: ages"),
    "length-weight": N_("{name}: weights"),
}


def with_companions(source: Source, main: Imported, progress: Progress = no_progress) -> tuple[Imported, ...]:
    """`main`, and then the others, read with the same options. One that cannot be read is named in a notice."""
    options = main.options
    match = find_table(source.sheet(options), options, None, guessing=False) if options.layout in _NAMES else None
    if match is None:
        return (main,)
    table, found = match.table, []
    has = {
        "animals": table.has_dates,
        "length-at-age": table.numeric_candidates("age"),
        "length-weight": table.numeric_candidates("weight"),
    }
    for layout, name in _NAMES.items():
        if has[layout] and layout != options.layout:
            name = _(name).format(name=main.name)
            try:
                other = read(source, replace(options, layout=layout, class_width=None, pool=None), progress=progress)
            except InputError as error:
                message = _("“{name}” could not be read as well. {reason}").format(name=name, reason=error)
                main = replace(main, notices=(*main.notices, Notice("companion-unread", message)))
            else:
                found.append(replace(other, name=name))
    return main, *found
