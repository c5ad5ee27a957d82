"""Options and values that many analyses share."""

from typing import Any

from fisatpy._base import N_, _
from fisatpy.data import Dataset, LengthFrequency
from fisatpy.project import Entry
from fisatpy.project._internal import PARAMETERS, SEX_GROUPS
from fisatpy.report import Value

from .options import Known, option

ADVANCED = N_("More options")
"""The section that a form shows last, and folded."""
_POOLED = N_("The samples to pool, counted from 1. They should cover whole years.")


def seed_option() -> Any:
    return option(
        N_("Seed"), N_("The same seed gives the same result."), at_least=0, at_most=2**31, default=1, section=ADVANCED
    )


def sample_choices(known: Known) -> dict[int, str]:
    """The samples that hold animals, by their number in the dataset, counted from 1."""
    samples = zip(known.data.sample_names, known.data.sample_sizes, strict=True)
    return {number: name for number, (name, size) in enumerate(samples, 1) if size}


def filled_samples(known: Known) -> dict[int, str]:
    known.data.without_empty_samples()  # refuses data with no animals
    return sample_choices(known)


def chosen_samples(data: LengthFrequency, samples: tuple[int, ...]) -> LengthFrequency:
    return data.select_samples([number - 1 for number in samples])


def samples_option(help: str = _POOLED) -> Any:
    return option(
        N_("Samples"),
        help,
        choices=sample_choices,
        suggest=lambda known: tuple(sample_choices(known)),
        section=ADVANCED,
    )


def other_length_frequencies(known: Known) -> dict[int, str]:
    return {entry.key: entry.name for entry in known.project.holding(LengthFrequency) if entry.key != known.entry.key}


def measured_datasets(known: Known, kind: type[Dataset]) -> list[Entry]:
    """The stock's own datasets of this kind: for the group in view or for all animals, and not made by an analysis."""
    return [
        entry
        for entry in known.project.stock_entries(known.entry)
        if entry.group in ("", known.entry.group) and not entry.recipe and isinstance(entry.data, kind)
    ]


def dataset_option(kind: type[Dataset], label: str, help: str, **details: Any) -> Any:
    """Another dataset of the stock, by default its first of this kind. 0 is none."""

    def choices(known: Known) -> dict[int, str]:
        return {0: _("None"), **{entry.key: entry.name for entry in measured_datasets(known, kind)}}

    def first(known: Known) -> int | None:
        return next((entry.key for entry in measured_datasets(known, kind)), None)

    return option(label, help, choices=choices, suggest=first, when=first, default=0, dataset=kind, **details)


def stock_value(parameter: str, value: float, *, name: str = "", label: str = "", **details: Any) -> Value:
    """A value that "Use these values" puts into the stock. `details` are the optional fields of `Value`."""
    declared = PARAMETERS[parameter]
    return Value(name or parameter, label or _(declared.label), float(value), declared.unit, stock=parameter, **details)


def sex_label(sex: str) -> str:
    return _(SEX_GROUPS[sex]) if sex in SEX_GROUPS else _("sex {sex}").format(sex=sex)


def to_three_digits(value: float) -> float:
    return float(f"{value:.3g}")
