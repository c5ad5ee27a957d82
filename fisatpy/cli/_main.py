"""Parses the command line and turns refusals into exit status 2."""

import argparse
import os
import sys
from collections.abc import Sequence
from pathlib import Path

from fisatpy._base import InputError, _
from fisatpy._version import VERSION
from fisatpy.analyses._internal import find_analysis
from fisatpy.io._internal import CSV_SEPARATORS, DECIMAL_MARKS

from ._output import print_analyses, print_options
from ._run import CsvFile, run_command


def run_command_line(arguments: Sequence[str] | None) -> int:
    parser = command_parser()
    parsed, late_words = parser.parse_known_args(arguments)
    if late_words and (parsed.command != "run" or any(word.startswith("-") for word in late_words)):
        parser.error(_("unrecognised arguments: {words}").format(words=" ".join(late_words)))
    if parsed.command == "run" and not parsed.csv and (parsed.csv_decimal or parsed.csv_separator):
        parser.error(_("--csv-decimal and --csv-separator need --csv."))
    try:
        if parsed.command == "list":
            print_analyses()
        elif parsed.command == "describe":
            print_options(find_analysis(parsed.analysis))
        else:
            words = [*parsed.words, *late_words]
            run_command(
                find_analysis(parsed.analysis),
                words,
                as_json=parsed.json,
                workbook=parsed.xlsx,
                scheduler=parsed.scheduler,
                csv=parsed.csv and CsvFile(parsed.csv, parsed.csv_decimal or "point", parsed.csv_separator),
            )
    except InputError as error:
        named = error.field and error.field not in str(error).split()
        print(f"{error} [{error.field}]" if named else error, file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # or Python complains as it flushes at exit
    return 0


def command_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="fisatpy", description=_("FiSATpy's analyses, without the window."))
    parser.add_argument("--version", action="version", version=f"FiSATpy {VERSION}")
    commands = parser.add_subparsers(dest="command", required=True)
    commands.add_parser("list", help=_("name the analyses"))
    commands.add_parser("describe", help=_("list an analysis's options")).add_argument("analysis")
    run = commands.add_parser("run", help=_("run an analysis"))
    run.add_argument("analysis")
    run.add_argument(
        "words", nargs="*", metavar="FILE | name=value", help=_("a data file or example:NAME, and options")
    )
    run.add_argument("--json", action="store_true", help=_("print one JSON object"))
    run.add_argument("--xlsx", type=Path, metavar="OUT", help=_("write an Excel workbook"))
    run.add_argument("--csv", type=Path, metavar="OUT", help=_("write the data, as they were read, to a .csv file"))
    run.add_argument("--csv-decimal", choices=DECIMAL_MARKS, help=_("its decimal mark; by default a point"))
    run.add_argument(
        "--csv-separator",
        choices=CSV_SEPARATORS,
        help=_("its separator; by default a comma, or a semicolon with decimal commas"),
    )
    run.add_argument("--scheduler", metavar="ADDRESS", help=_("run a batch on this Dask scheduler"))
    return parser
