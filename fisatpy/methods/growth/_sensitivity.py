"""How the best ELEFAN curve depends on the class width and the moving average."""

from collections.abc import Callable, Sequence
from concurrent.futures import Executor
from dataclasses import dataclass
from functools import partial
from itertools import product

import numpy as np

from fisatpy._base import InputError, Progress, _, no_progress
from fisatpy._parallel import as_finished
from fisatpy.data import LengthFrequency, regroup

from ._elefan import ElefanFit, ElefanSearch, StartingPoint, elefan_search, restructure

_FEWEST_CLASSES = 6


@dataclass(frozen=True)
class SettingFit:
    """ELEFAN's best curve with one class width and window.

    Attributes
    ----------
    class_width, moving_average
        The setting.
    fit
        None where the classes are too few to show cohorts: under six, no more than the window, or without a peak.
    on_bounds
        The limits of the search that it lies on.
    """

    class_width: float
    moving_average: int
    fit: ElefanFit | None = None
    on_bounds: tuple[str, ...] = ()


def elefan_sensitivity(
    data: LengthFrequency,
    linf_range: tuple[float, float],
    k_range: tuple[float, float],
    *,
    class_widths: Sequence[float],
    windows: Sequence[int],
    seasonal: bool = False,
    square_root: bool = False,
    start: StartingPoint | None = None,
    max_age: float | None = None,
    effort: float = 1.0,
    rng: np.random.Generator,
    executor: Executor | None = None,
    progress: Progress = no_progress,
) -> tuple[SettingFit, ...]:
    """A full ELEFAN search for each class width and moving average. Their curves can be compared; their Rn cannot.

    Parameters
    ----------
    data
        Dated length samples.
    linf_range, k_range, seasonal, start, max_age, effort
        As in `elefan_search`.
    class_widths
        Whole multiples of the present width, unless the data keep their `animals`.
    windows, square_root
        The moving averages, and the weighting, of `restructure`.
    rng
        The source of random numbers.
    executor
        Where the searches run; by default, in this process. The result is the same.
    progress
        Called with the share done. It may raise `fisatpy.Cancelled`.

    Returns
    -------
    tuple[SettingFit, ...]
        One for each width and window.

    Examples
    --------
    >>> import numpy as np
    >>> from fisatpy.io import example_source, read
    >>> from fisatpy.methods.growth import elefan_sensitivity
    >>> data, rng = read(example_source("fish")).dataset, np.random.default_rng(1)
    >>> found = elefan_sensitivity(data, (45, 55), (0.2, 2), class_widths=[2], windows=[5, 7], effort=0.05, rng=rng)
    >>> [(each.class_width, each.moving_average) for each in found]
    [(2.0, 5), (2.0, 7)]
    """
    if not windows or any(window < 3 or window % 2 == 0 for window in windows):
        raise InputError(_("Give at least one moving average, each an odd number from 3 up."), field="windows")
    if not class_widths:
        raise InputError(_("Give at least one class width."), field="class_widths")
    if not data.is_dated:
        raise InputError(_("ELEFAN follows samples through time, but the sample has no date. Give it one."))
    data = data.without_empty_samples()
    try:
        groupings = [_regrouped(data, width) for width in sorted(set(class_widths))]
    except InputError as error:
        raise InputError(str(error), field="class_widths") from error
    search = partial(elefan_search, linf_range=linf_range, k_range=k_range, seasonal=seasonal, start=start)
    work = partial(_fit, partial(search, max_age=max_age, effort=effort), square_root, int(rng.integers(2**63)))
    found = dict(as_finished(work, list(product(groupings, sorted(set(windows)))), executor, progress))
    return tuple(found[index] for index in sorted(found))


def _regrouped(data: LengthFrequency, width: float) -> LengthFrequency:
    if np.isclose(width, data.class_width):
        return data
    return regroup(data, width, first_edge=float(data.edges[0]) if data.edges[0] >= 0 else None)


def _fit(
    search: Callable[..., ElefanSearch], square_root: bool, seed: int, task: tuple[LengthFrequency, int]
) -> SettingFit:
    data, window = task
    if np.count_nonzero(data.pooled_counts) < max(_FEWEST_CLASSES, window + 1):
        return SettingFit(data.class_width, window)
    try:
        restructured = restructure(data, moving_average=window, square_root=square_root)
    except InputError:
        return SettingFit(data.class_width, window)
    found = search(restructured, rng=np.random.default_rng(seed))
    return SettingFit(data.class_width, window, found.best, found.on_bounds)
