"""Several length frequencies as one."""

from collections.abc import Sequence
from datetime import date
from typing import Any

import numpy as np
from numpy.typing import NDArray

from fisatpy._base import InputError, _, list_briefly
from fisatpy.data import Animals, LengthFrequency
from fisatpy.data._internal import LENGTH_TYPE_NAMES, MOST_CLASSES

from ._animals import is_whole, measurements
from ._convert import convert_lengths


def merge_datasets(datasets: Sequence[LengthFrequency]) -> LengthFrequency:
    """Several sets of length samples as one. Samples of the same date add up.

    The classes are the widest among the datasets' own into which all fit without splitting a class. Single
    measurements are kept only if every dataset has them.

    Parameters
    ----------
    datasets
        Of one kind of length.

    Returns
    -------
    LengthFrequency
        All their animals, in the unit of the first.

    Examples
    --------
    >>> from fisatpy.io import example_source, read
    >>> from fisatpy.methods.samples import convert_lengths, merge_datasets
    >>> data = read(example_source("fish")).dataset
    >>> merge_datasets([data, convert_lengths(data, unit="mm")]).total / data.total
    2.0
    """
    if not datasets:
        raise InputError(_("Choose at least one dataset to merge."), field="datasets")
    _require_alike(datasets)
    parts = [convert_lengths(data, unit=datasets[0].unit) for data in datasets]
    width, origin = _common_classes(parts)
    dates: list[date | None] = sorted({day for part in parts for day in part.dates}, key=lambda day: day or date.min)
    animals = _joined_animals(parts, dates)
    classes = _class_numbers(animals.length, width, origin)
    spanned = np.append(classes, _class_numbers(np.concatenate([part.mid_lengths for part in parts]), width, origin))
    first, last = int(spanned.min()), int(spanned.max())
    if last - first >= MOST_CLASSES:
        message = _("The datasets' lengths are too far apart to share classes. Check their units.")
        raise InputError(message, field="datasets")
    counts = np.zeros((last - first + 1, len(dates)))
    np.add.at(counts, (classes - first, animals.sample), animals.count)
    kinds = {part.length_type for part in parts}
    return LengthFrequency(
        mid_lengths=origin + width * (np.arange(first, last + 1) + 0.5),
        class_width=width,
        dates=tuple(dates),
        counts=counts,
        animals=animals if all(part.animals for part in parts) else None,
        unit=parts[0].unit,
        length_type=kinds.pop() if len(kinds) == 1 else None,
    )


def _require_alike(datasets: Sequence[LengthFrequency]) -> None:
    if len({data.unit is None for data in datasets}) > 1:
        message = _("Only some of the datasets have a unit of length. Set the unit of the others first.")
        raise InputError(message, field="datasets")
    kinds = sorted({_(LENGTH_TYPE_NAMES[data.length_type]) for data in datasets if data.length_type})
    if len(kinds) > 1:
        message = _("The datasets hold different kinds of length: {kinds}. Convert them to one kind first.")
        raise InputError(message.format(kinds=list_briefly(kinds)), field="datasets")
    if len({data.is_dated for data in datasets}) > 1:
        raise InputError(_("An undated sample cannot join dated ones. Give it a date first."), field="datasets")


def _common_classes(parts: Sequence[LengthFrequency]) -> tuple[float, float]:
    """The width and one limit of the classes."""
    grouped = [part for part in parts if not part.animals]
    grids = sorted({(part.class_width, float(part.edges[0])) for part in parts}, key=lambda grid: (-grid[0], grid[1]))
    for width, origin in grids:
        if all(
            is_whole(width / part.class_width) and is_whole((part.edges[0] - origin) / part.class_width)
            for part in grouped
        ):
            return width, origin
    described = [
        _("width {width:g} from {limit:g}").format(width=part.class_width, limit=part.edges[0]) for part in grouped
    ]
    message = _(
        "The class limits do not line up ({classes}), and a class cannot be split. Regroup the datasets into the "
        "same classes first, or check whether their files name classes by lower limits or by mid-lengths."
    )
    raise InputError(message.format(classes=list_briefly(described)), field="datasets")


def _class_numbers(lengths: NDArray[np.float64], width: float, origin: float) -> NDArray[np.intp]:
    return np.floor((lengths - origin) / width + 1e-7).astype(np.intp)


def _joined_animals(parts: Sequence[LengthFrequency], dates: Sequence[date | None]) -> Animals:
    each = [measurements(part) for part in parts]
    place = {day: index for index, day in enumerate(dates)}
    samples = [np.array([place[day] for day in part.dates])[one.sample] for part, one in zip(parts, each, strict=True)]
    sex, sex_names = _joined_labels([(one.sex, one.sex_names) for one in each])
    site, site_names = _joined_labels(
        [(np.full(len(one.sex), -1) if one.site is None else one.site, one.site_names) for one in each]
    )
    return Animals(
        sample=np.concatenate(samples),
        length=np.concatenate([one.length for one in each]),
        count=np.concatenate([one.count for one in each]),
        sex=sex,
        sex_names=sex_names,
        site=site if site_names else None,
        site_names=site_names,
    )


def _joined_labels(parts: Sequence[tuple[NDArray[Any], tuple[str, ...]]]) -> tuple[NDArray[Any], tuple[str, ...]]:
    # "F" in one file and "f" in another are one label.
    spellings = {name.casefold(): name for name in sorted((n for _index, names in parts for n in names), reverse=True)}
    labels = sorted(spellings)
    # The last entry is where -1, not recorded, points.
    recoded = [np.array([*(labels.index(name.casefold()) for name in names), -1])[index] for index, names in parts]
    return np.concatenate(recoded), tuple(spellings[label] for label in labels)
