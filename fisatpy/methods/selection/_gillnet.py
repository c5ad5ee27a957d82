"""Holt's (1963) bell-shaped selection by gillnets."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike, NDArray

from fisatpy._base import InputError, Notice, _, advice_in
from fisatpy.data import GillnetCatch, convert_length
from fisatpy.data._internal import Floats
from fisatpy.methods._interval import student_95
from fisatpy.methods._regression import FEWEST_POINTS, LineFit, fit_line

_USUAL_FACTORS = (1, 15)
_PAIRS_AGREE_WITHIN = 1.2


@dataclass(frozen=True, eq=False)
class MeshPair:
    """Two neighbouring meshes, at the lengths that both caught.

    Attributes
    ----------
    small, large
        The mesh sizes.
    lengths, small_counts, large_counts
        Those lengths, and each mesh's catch there.
    used, line
        Which points are on the line, and the regression; None with under three.
    problem
        Why the pair gives no estimate, or empty.
    log_ratios
        ln(`large_counts` / `small_counts`).
    """

    small: float
    large: float
    lengths: Floats
    small_counts: Floats
    large_counts: Floats
    used: NDArray[np.bool_]
    line: LineFit | None
    problem: str

    @property
    def log_ratios(self) -> Floats:
        return np.log(self.large_counts) - np.log(self.small_counts)


@dataclass(frozen=True, eq=False)
class GillnetSelection:
    """Gillnet selection: a mesh m retains exp(-(L - `selection_factor` `mesh_scale` m)² / 2 `sd`²).

    Attributes
    ----------
    selection_factor, selection_factor_se, selection_factor_low, selection_factor_high
        The best-caught length over the mesh size, with its standard error and 95% limits.
    sd, sd_se, sd_low, sd_high
        The width of the curve, in the unit of the lengths, likewise.
    mesh_scale
        Turns a mesh size into the unit of the lengths. It is 1 where either unit is unknown.
    pairs
        The line of each two neighbouring meshes.
    notices
        Reasons to doubt the result.
    """

    selection_factor: float
    selection_factor_se: float
    selection_factor_low: float
    selection_factor_high: float
    sd: float
    sd_se: float
    sd_low: float
    sd_high: float
    mesh_scale: float
    pairs: tuple[MeshPair, ...]
    notices: tuple[Notice, ...]

    def optimum(self, mesh: float) -> float:
        """The length that a mesh catches best."""
        return self.selection_factor * self.mesh_scale * mesh

    def retention(self, lengths: ArrayLike, meshes: Sequence[float]) -> Floats:
        """The selection of `meshes` fished together with equal effort, scaled to 1 at its peak."""
        if not len(meshes) or not all(0 < mesh < math.inf for mesh in meshes):
            raise InputError(_("Give at least one mesh size, each above zero."), field="meshes")
        optima = np.array([self.optimum(mesh) for mesh in meshes])

        def summed(at: ArrayLike) -> Floats:
            return np.exp(-0.5 * ((np.asarray(at, dtype=float)[..., None] - optima) / self.sd) ** 2).sum(axis=-1)

        peak = summed(np.append(optima, np.linspace(optima.min(), optima.max(), 2000))).max()
        return np.minimum(summed(lengths) / peak, 1)


def mesh_pairs(
    data: GillnetCatch, *, meshes: Sequence[float] | None = None, excluded: Sequence[tuple[float, float]] = ()
) -> tuple[MeshPair, ...]:
    """The lines of Holt's method: ln(Cb/Ca) = a + b L for each two neighbouring meshes.

    Parameters
    ----------
    data
        The catch of each mesh, by length.
    meshes
        Those to use. By default, all.
    excluded
        Points to skip, each as (smaller mesh, length).

    Returns
    -------
    tuple[MeshPair, ...]
        One for each two neighbours.

    References
    ----------
    Holt (1963).

    Examples
    --------
    >>> from fisatpy.io import example_source, read
    >>> from fisatpy.methods.selection import mesh_pairs
    >>> [(pair.small, round(pair.line.slope, 2)) for pair in mesh_pairs(read(example_source("gillnets")).dataset)]
    [(50.0, 0.65), (60.0, 0.6), (70.0, 0.63)]
    """
    chosen = sorted(set(data.meshes if meshes is None else meshes))
    if len(chosen) < 2 or not set(chosen) <= set(data.meshes):
        raise InputError(_("Choose at least two of the meshes in the data."), field="meshes")
    pairs = []
    for small, large in pairwise(chosen):
        first, second = data.counts_in(small), data.counts_in(large)
        both = (first > 0) & (second > 0)
        lengths, first, second = data.lengths[both], first[both], second[both]
        left_out = [length for mesh, length in excluded if math.isclose(mesh, small)]
        used = np.isclose(lengths[:, None], left_out).sum(axis=1) == 0
        ratios = np.log(second) - np.log(first)
        line = fit_line(lengths[used], ratios[used]) if used.sum() >= FEWEST_POINTS else None
        problem = _problem(line).format(small=small, large=large, count=used.sum(), fewest=FEWEST_POINTS)
        pairs.append(MeshPair(small, large, lengths, first, second, used, line, problem))
    return tuple(pairs)


def _problem(line: LineFit | None) -> str:
    if line is None:
        return _(
            "The catches of meshes {small:g} and {large:g} overlap too little: a line needs {fewest} length classes "
            "that both caught, and has {count}. Put points back, or use meshes closer in size or narrower classes."
        )
    if line.slope <= 0:
        return _(
            "Mesh {large:g} does not catch longer fish than mesh {small:g}: the log ratio does not rise with length. "
            "Check that the columns are not swapped, and leave out lengths at which fish were tangled, not gilled."
        )
    if line.intercept >= 0:
        return _(
            "Mesh {large:g} outfishes mesh {small:g} at every length, so their curves never cross. "
            "Check that both were fished with the same effort."
        )
    return ""


def gillnet_selection(
    data: GillnetCatch, *, meshes: Sequence[float] | None = None, excluded: Sequence[tuple[float, float]] = ()
) -> GillnetSelection:
    """The bell-shaped selection of gillnets, by Holt's method with the pairs of neighbouring meshes pooled.

    With S = ma + mb and D = mb - ma of each pair: SF = -2 Σ (S a/b) / Σ S², and sd² is the mean of -2 a D / (b² S).
    Intervals are by the delta method on ln SF and ln sd, with var(ln C) = φ/C.

    Parameters
    ----------
    data, meshes, excluded
        The catches and the choice among them, as in `mesh_pairs`.

    Returns
    -------
    GillnetSelection
        The selection factor and the deviation.

    References
    ----------
    Holt (1963); Sparre and Venema (1998).

    Examples
    --------
    >>> from fisatpy.io import example_source, read
    >>> from fisatpy.methods.selection import gillnet_selection
    >>> found = gillnet_selection(read(example_source("gillnets")).dataset)
    >>> round(found.selection_factor, 1), round(found.sd, 1), round(found.optimum(60), 1)
    (3.2, 2.3, 19.1)
    """
    pairs = mesh_pairs(data, meshes=meshes, excluded=excluded)
    fitted = [(pair, pair.line) for pair in pairs if pair.line and not pair.problem]
    if not fitted:
        raise InputError(" ".join(pair.problem for pair in pairs[:2]))
    a, b = np.array([(line.intercept, line.slope) for _pair, line in fitted]).T
    sums, gaps = np.array([(pair.small + pair.large, pair.large - pair.small) for pair, _line in fitted]).T
    factors, variances = -2 * a / (b * sums), -2 * a * gaps / (b**2 * sums)
    shares = sums**2 / (sums**2).sum()
    factor, sd = float(shares @ factors), math.sqrt(variances.mean())

    usable = [pair for pair, _line in fitted]
    factor_gradient = (shares * factors / factor)[:, None] * np.column_stack([1 / a, -1 / b])
    sd_gradient = (variances / (2 * variances.sum()))[:, None] * np.column_stack([1 / a, -2 / b])
    dispersion, t = _dispersion(data, usable)
    factor_cv, sd_cv = (math.sqrt(dispersion * _variance(usable, each)) for each in (factor_gradient, sd_gradient))
    factor_spread, sd_spread = (math.exp(min(t * cv, 50)) for cv in (factor_cv, sd_cv))
    scale = convert_length(1, data.mesh_unit, data.unit) if data.mesh_unit and data.unit else 1.0
    factor /= scale
    return GillnetSelection(
        *(factor, factor * factor_cv, factor / factor_spread, factor * factor_spread),
        *(sd, sd * sd_cv, sd / sd_spread, sd * sd_spread),
        mesh_scale=scale,
        pairs=pairs,
        notices=_notices(pairs, factors / scale, factor),
    )


def _dispersion(data: GillnetCatch, pairs: Sequence[MeshPair]) -> tuple[float, float]:
    """φ, from the scatter about lines weighted for counting error, and Student's t for its degrees of freedom."""
    chi_square, freedom = 0.0, 0
    for pair in pairs:
        weights = 1 / (1 / pair.small_counts + 1 / pair.large_counts)[pair.used]
        line = fit_line(pair.lengths[pair.used], pair.log_ratios[pair.used], weights=weights)
        chi_square += float(weights @ line.residuals**2)
        freedom += line.n - 2
    # Whole animals vary at least as Poisson counts do. Catch rates have no such floor.
    floor = float((data.count == np.round(data.count)).all())
    return max(chi_square / freedom, floor), student_95(freedom)


def _variance(pairs: Sequence[MeshPair], gradient: Floats) -> float:
    """Of an estimate with this gradient in each pair's a and b. A middle mesh's counts enter two pairs."""
    effects: dict[tuple[float, float], float] = {}
    for pair, (by_intercept, by_slope) in zip(pairs, gradient, strict=True):
        x = pair.lengths[pair.used]
        on_slope = (x - x.mean()) / ((x - x.mean()) ** 2).sum()
        on_estimate = by_intercept * (1 / len(x) - x.mean() * on_slope) + by_slope * on_slope
        for mesh, counts, sign in (pair.small, pair.small_counts, -1), (pair.large, pair.large_counts, 1):
            for length, effect in zip(x.tolist(), sign * on_estimate / np.sqrt(counts[pair.used]), strict=True):
                effects[mesh, length] = effects.get((mesh, length), 0.0) + effect
    return float(sum(effect**2 for effect in effects.values()))


def _notices(pairs: Sequence[MeshPair], factors: Floats, factor: float) -> tuple[Notice, ...]:
    notices = []
    for pair in pairs:
        if pair.problem:
            message = _("A pair was left out. {reason}").format(reason=pair.problem)
            notices.append(Notice("pair-left-out", message, advice=advice_in(pair.problem)))
        elif pair.line and pair.line.slope_low <= 0:
            message = _("For meshes {small:g} and {large:g} the slope may well be zero, so the curves are unreliable.")
            notices.append(Notice("slope-uncertain", message.format(small=pair.small, large=pair.large)))
    if factors.max() > _PAIRS_AGREE_WITHIN * factors.min():
        message = _(
            "The pairs give selection factors from {low:.3g} to {high:.3g}, so one factor may not suit them all."
        )
        notices.append(Notice("pairs-disagree", message.format(low=factors.min(), high=factors.max())))
    if not _USUAL_FACTORS[0] <= factor <= _USUAL_FACTORS[1]:
        message = _("A selection factor of {factor:.3g} suggests that meshes and lengths are in different units.")
        notices.append(
            Notice(
                "mesh-unit",
                message.format(factor=factor),
                advice=_("State both in the headers, as in “Length (cm)” and “Mesh 40 mm”."),
            )
        )
    return tuple(notices)
