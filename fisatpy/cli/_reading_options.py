"""The reader's options, in the form that analyses declare theirs."""

import typing
from dataclasses import fields

from fisatpy.analyses._internal import Option, typed_option
from fisatpy.io import ReadOptions

_HINTS = typing.get_type_hints(ReadOptions)
READING_OPTIONS = {
    each.name: typed_option(
        Option(label=each.metadata["label"], help=each.metadata["help"]), each.name, _HINTS[each.name]
    )
    for each in fields(ReadOptions)
}
