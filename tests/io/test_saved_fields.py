"""A project file's keys are the names of fields, many of them in private classes. `saved_fields.txt` lists them.

After adding an upgrade step (docs/project-file.md), run this file as a script to renew the list.
"""

import typing
from dataclasses import MISSING, fields, is_dataclass
from pathlib import Path

from fisatpy.analyses._framework import ANALYSES, TwoStepAnalysis
from fisatpy.io._internal import dataset_kinds
from fisatpy.project import Entry, KeptRun

LISTING = Path(__file__).with_name("saved_fields.txt")


def fields_under(path, hint):
    """The path of each field at any depth, and whether a file must hold it."""
    if is_dataclass(hint):
        hints = typing.get_type_hints(hint)
        for each in fields(hint):
            yield f"{path}/{each.name}", each.default is MISSING and each.default_factory is MISSING
            yield from fields_under(f"{path}/{each.name}", hints[each.name])
    for part in typing.get_args(hint):
        yield from fields_under(path, part)


def saved_fields():
    roots = {"entry": Entry, "kept": KeptRun} | {f"data:{kind.kind}": kind for kind in dataset_kinds()}
    roots |= {
        f"outcome:{name}": each.outcome_type for name, each in ANALYSES.items() if isinstance(each, TwoStepAnalysis)
    }
    return dict(found for path, hint in roots.items() for found in fields_under(path, hint))


def listed():
    return set(LISTING.read_text(encoding="utf-8").split())


def test_no_saved_field_has_gone():
    assert listed() - saved_fields().keys() == set()


def test_a_new_field_of_what_was_saved_before_has_a_default():
    old = listed()
    owners = {path.rpartition("/")[0] for path in old}
    required = {path for path, is_required in saved_fields().items() if is_required}
    assert {path for path in required - old if path.rpartition("/")[0] in owners} == set()


if __name__ == "__main__":
    LISTING.write_text("".join(f"{path}\n" for path in sorted(saved_fields())), encoding="utf-8")
