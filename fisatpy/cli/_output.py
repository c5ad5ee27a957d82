"""What the command prints."""

import json
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from fisatpy._base import _
from fisatpy.analyses import Run
from fisatpy.analyses._internal import ANALYSES, TABS, AnyAnalysis, Option
from fisatpy.report import Value
from fisatpy.report._internal import cell_text, limits_name, limits_text, unit_text

from ._reading_options import READING_OPTIONS


def print_analyses() -> None:
    _print_columns((analysis.name, _(TABS[analysis.tab]), _(analysis.purpose)) for analysis in ANALYSES.values())


def print_options(analysis: AnyAnalysis) -> None:
    print(f"{analysis.name}: {_(analysis.purpose)}\n")
    _print_columns((option.name, _facts(option), _(option.help)) for option in analysis.options)
    print("\n" + _("Reading options:"))
    reading = READING_OPTIONS.values() if analysis.data_types else [READING_OPTIONS["unit"]]
    for option in reading:
        choices = f" ({', '.join(option.choices)})" if isinstance(option.choices, Mapping) else ""
        print(f"{option.name:<22}{_(option.help)}{choices}")
    if analysis.data_types:
        print(f"{'split':<22}" + _("Run once for each stock, species, sex or site, or for each label of a column."))


def _facts(option: Option) -> str:
    facts = [unit_text(option.unit, _("length")), str(option.bounds)]
    if isinstance(option.choices, Mapping) and not option.many:
        facts.append("|".join(map(str, option.choices)))
    if option.dataset:
        facts.append(_("a file"))
    elif option.many:
        facts.append(_("list"))
    elif option.suggest:
        facts.append(_("default worked out"))
    elif option.default is not None:
        facts.append(_("default {value}").format(value=json.dumps(option.default)))
    elif not option.optional:
        facts.append(_("required"))
    return "; ".join(fact for fact in facts if fact)


def print_report(analysis: AnyAnalysis, run: Run) -> None:
    print(_(analysis.title))
    if run.report.conclusion:
        print(run.report.conclusion + "\n")
    _print_columns((value.name, cell_text(value.value, 6), value.unit, _interval(value)) for value in run.report.values)
    for table in run.report.tables:
        if table.inline:
            print(f"\n{table.title}")
            _print_columns([[c.header for c in table.columns], *([cell_text(c) for c in row] for row in table.rows())])
    for notice in run.report.notices:
        print(f"\n{notice.code}: {notice.message}")


def _interval(value: Value) -> str:
    interval = limits_text(value)
    return interval and f"{limits_name(value) or '95%'}: {interval}"


def json_document(run: Run, reading: Mapping[str, Any], files: Mapping[str, str]) -> dict[str, Any]:
    return {
        "analysis": run.result.analysis,
        "options": {**reading, **run.result.options, **files},
        "values": {name: value for name, value in run.values.items() if value is not None},
        "tables": {
            table.name: {
                "title": table.title,
                "columns": [column.name for column in table.columns],
                "units": [column.unit for column in table.columns],
                "rows": list(table.rows()),
            }
            for table in run.report.tables
        },
        "notices": [{"code": notice.code, "message": notice.message} for notice in run.report.notices],
        "seconds": run.seconds,
        **({"conclusion": run.report.conclusion} if run.report.conclusion else {}),
    }


def print_json(document: Mapping[str, Any]) -> None:
    print(json.dumps(document, default=str, allow_nan=False))


def _print_columns(rows: Iterable[Sequence[str]]) -> None:
    rows = list(rows)
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        print("  ".join(cell.ljust(width) for cell, width in zip(row, widths, strict=True)).rstrip())
