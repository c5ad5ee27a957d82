"""Samples raised to the catch that they were taken from."""

from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from fisatpy._base import N_, InputError, Notice, _, list_briefly
from fisatpy.analyses._framework import GRAMS, Analysis, Column, Context, Report, Table, option, stock_option
from fisatpy.data import LengthFrequency
from fisatpy.data._internal import Floats
from fisatpy.methods.samples import raise_samples, raising_factors, sample_weights
from fisatpy.methods.samples._internal import looks_raised

from .preview import pooled_figure, preview, refusals_beside_options

_GRAMS_IN_A_KILOGRAM = 1000


@dataclass(frozen=True, kw_only=True)
class Options:
    raise_by: Literal["numbers", "weights", "length-weight"] = option(
        N_("Raise by"),
        N_("What is known of the catch, and of the weight of the samples."),
        choices={
            "numbers": N_("Numbers caught"),
            "weights": N_("Catch and sample weights"),
            "length-weight": N_("Catch weight, a and b"),
        },
        default="numbers",
    )
    numbers_caught: tuple[float, ...] = option(
        N_("Numbers caught"),
        N_("One for each sample, in order of date, with no thousands marks. Paste a row or a column."),
        default=(),
        when=lambda known: known["raise_by"] == "numbers",
    )
    catch_weights: tuple[float, ...] = option(
        N_("Catch weights"),
        N_("One for each sample, in order of date, with no thousands marks. Paste a row or a column."),
        unit="kg",
        default=(),
        when=lambda known: known["raise_by"] != "numbers",
    )
    sample_weights: tuple[float, ...] = option(
        N_("Sample weights"),
        N_("The weight of the measured animals of each sample, in order of date."),
        unit="kg",
        default=(),
        when=lambda known: known["raise_by"] == "weights",
    )
    a: float = stock_option("a", when=lambda known: known["raise_by"] == "length-weight")
    b: float = stock_option("b", when=lambda known: known["raise_by"] == "length-weight")


class Raise(Analysis[LengthFrequency, Options]):
    name = "raise-samples"
    title = N_("Raise to catch")
    purpose = N_("Makes a copy of the data in which each sample stands for the whole catch that it came from.")
    tab = "data"
    topic = N_("Prepare the samples")
    example_options = {"numbers_caught": tuple(range(24_000, 12_000, -1000))}  # noqa: RUF012

    def report(self, data: LengthFrequency, options: Options, context: Context) -> Report:
        by_numbers = options.raise_by == "numbers"
        catches = options.numbers_caught if by_numbers else options.catch_weights
        weights = None
        if options.raise_by == "weights":
            weights = np.array(options.sample_weights)
        elif not by_numbers:
            weights = sample_weights(data, options.a, options.b) / _GRAMS_IN_A_KILOGRAM
        try:
            with refusals_beside_options(
                catches="numbers_caught" if by_numbers else "catch_weights", sampled="sample_weights"
            ):
                factors = raising_factors(data, catches, sampled=weights)
        except InputError as error:
            return Report(
                figures=[pooled_figure(data, _("Before"), "grey")],
                tables=[_factor_table(data, np.array(catches), weights, np.empty(0))],
                refusal=_what_is_wanted(error, options),
            )
        table = _factor_table(data, np.array(catches), weights, factors)
        name = _("{name}, raised").format(name=context.entry.name)
        notices = _notices(data, np.array(catches), factors)
        report = preview(data, raise_samples(data, factors), name, tables=[table], notices=notices)
        # Each sample's histogram is scaled to its fullest class, so raising would not show there.
        before, after = report.figures[:2]
        return replace(report, figures=[before, replace(after, beside=True)])


def _what_is_wanted(error: InputError, options: Options) -> str:
    if error.field == "sample_weights":
        return _("Paste the weights of the samples. {problem}").format(problem=error)
    if options.raise_by == "numbers":
        return _("Paste the numbers caught. {problem}").format(problem=error)
    return _("Paste the weights of the catches. {problem}").format(problem=error)


def _factor_table(data: LengthFrequency, catches: Floats, weights: Floats | None, factors: Floats) -> Table:
    """Lists of the wrong length are shown too, so that the user sees where they fall out of step."""
    rows = max(len(data.dates), len(catches), 0 if weights is None else len(weights))

    def padded(values: Floats) -> Floats:
        return np.append(values, np.full(rows - len(values), np.nan))

    sizes = padded(data.sample_sizes)
    columns = [
        Column("date", _("Date"), [*data.dates, *[None] * (rows - len(data.dates))]),
        Column("measured", _("Measured"), sizes),
    ]
    if weights is not None:
        mean_weights = _GRAMS_IN_A_KILOGRAM * padded(weights) / np.where(sizes > 0, sizes, np.nan)
        columns += [
            Column("sample_weight", _("Sample weight"), padded(weights), "kg"),
            Column("mean_weight", _("Mean weight"), mean_weights, GRAMS),
        ]
    columns += [
        Column("catch", _("Catch"), padded(catches), "" if weights is None else "kg"),
        Column("factor", _("Factor"), padded(factors)),
        Column("raised", _("Raised number"), padded(factors) * sizes),
    ]
    return Table("factors", _("Factors"), columns, inline=True)


def _notices(data: LengthFrequency, catches: Floats, factors: Floats) -> list[Notice]:
    names, filled, notices = np.array(data.sample_names), data.sample_sizes > 0, []
    if (smaller := filled & (factors < 1 - 1e-9)).any():
        message = _("The catch is smaller than its sample on {dates}.")
        notices.append(
            Notice(
                "catch-below-sample",
                message.format(dates=list_briefly(names[smaller])),
                advice=_("Check the values and their units."),
            )
        )
    if (unsampled := ~filled & (catches > 0)).any():
        message = _("No animal was measured on {dates}, so that catch is missing from the raised data.")
        notices.append(Notice("catch-not-sampled", message.format(dates=list_briefly(names[unsampled]))))
    if looks_raised(data):
        notices.append(Notice("raised-counts", _("These counts look raised or scaled already.")))
    return notices
