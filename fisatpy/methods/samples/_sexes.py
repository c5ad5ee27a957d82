"""Lengths and numbers by sex and sample."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np

from fisatpy._base import InputError, Notice, _, format_number, list_briefly
from fisatpy.data import Animals, LengthFrequency
from fisatpy.data._internal import RecordsT, some_animals, some_rows

from ._animals import class_of, looks_raised, measurements
from ._statistics import (
    Anova,
    ChiSquare,
    LengthStatistics,
    even_ratio_test,
    length_statistics,
    one_way_anova,
    same_ratio_test,
)

_LEAST_EXPECTED = 5
# How female and male begin in English, Portuguese, Spanish and French, and their usual codes.
_ADULT_INITIALS = ("f", "h", "m", "♀", "♂", "1", "2")


@dataclass(frozen=True)
class SexRatio:
    """The numbers of two sexes.

    Attributes
    ----------
    first, second
        The numbers.
    test
        Against 1:1; None for raised counts, or without animals.
    """

    first: float
    second: float
    test: ChiSquare | None

    @property
    def ratio(self) -> float:
        """first / second."""
        return self.first / self.second if self.second else math.nan


@dataclass(frozen=True, eq=False, kw_only=True)
class SexSummary:
    """Lengths and numbers by sex. No test is made on counts that look raised.

    Attributes
    ----------
    by_sample, overall
        Keyed by sex, with None for all animals, sexed or not.
    sample_anova
        Whether the mean length differs among samples, by the same keys.
    compared
        The two sexes that the rest are of; None where there are fewer.
    ratios, overall_ratio
        Of each sample, and of all.
    heterogeneity
        Whether the ratio differs among samples.
    sex_anova
        Whether the two differ in mean length.
    notices
        Reasons to doubt the result.
    """

    by_sample: Mapping[str | None, LengthStatistics]
    overall: Mapping[str | None, LengthStatistics]
    sample_anova: Mapping[str | None, Anova | None]
    compared: tuple[str, str] | None = None
    ratios: tuple[SexRatio, ...] = ()
    overall_ratio: SexRatio | None = None
    heterogeneity: ChiSquare | None = None
    sex_anova: Anova | None = None
    notices: tuple[Notice, ...] = ()


def is_adult(sex: str) -> bool:
    return sex.casefold().startswith(_ADULT_INITIALS)


def recorded_sexes(data: LengthFrequency) -> list[str]:
    """The sexes that have animals. Females and males come first, even where juveniles outnumber them."""
    if not (animals := data.animals):
        return []
    totals = np.bincount(animals.sex + 1, animals.count, len(animals.sex_names) + 1)[1:]
    numbers = {name: total for name, total in zip(animals.sex_names, totals, strict=True) if total}
    ranked = sorted(numbers, key=lambda name: (not is_adult(name), -numbers[name]))
    return [*sorted(ranked[:2]), *ranked[2:]]


def select_sex(data: LengthFrequency, sex: str, *, share_unsexed: bool = False) -> LengthFrequency:
    """Only the animals of one sex.

    Parameters
    ----------
    data
        Length samples that keep their single `animals`.
    sex
        Its label in the data.
    share_unsexed
        Whether those that are neither female nor male count too, at half weight. They are mostly the young, without
        which a sex's first mode would be missing.

    Returns
    -------
    LengthFrequency
        Those animals, in the same classes and samples.

    Examples
    --------
    >>> from fisatpy.io import example_source, read
    >>> from fisatpy.methods.samples import select_sex
    >>> round(select_sex(read(example_source("sexes")).dataset, "F").total)
    1464
    """
    _require_recorded(data, sex, "sex")
    animals = measurements(data)
    own = animals.sex == animals.sex_names.index(sex)
    adults = [animals.sex_names.index(name) for name in adult_sexes(data)]
    unsexed = ~own & ~np.isin(animals.sex, adults) & share_unsexed
    weighted = replace(animals, count=np.where(unsexed, animals.count / 2, animals.count), sex=np.where(own, 0, -1))
    return _of_animals(data, replace(some_animals(weighted, own | unsexed), sex_names=(sex,)))


def adult_sexes(data: LengthFrequency) -> list[str]:
    """The labels that stand for female and male."""
    return [sex for sex in recorded_sexes(data)[:2] if is_adult(sex)]


def records_of_sex(data: RecordsT, sex: str) -> RecordsT | None:
    """The rows of this sex and those that are neither female nor male. None if no row has this sex."""
    labels = np.array(data.texts("sex"))
    others = np.array([label != sex and is_adult(label) for label in labels.tolist()])
    return some_rows(data, ~others) if sex in labels else None


def recorded_sites(data: LengthFrequency) -> list[str]:
    animals = data.animals
    if animals is None or animals.site is None:
        return []
    return [animals.site_names[index] for index in np.unique(animals.site[animals.site >= 0])]


def select_site(data: LengthFrequency, site: str) -> LengthFrequency:
    """Only the animals of one site, in the same classes and samples."""
    if site not in recorded_sites(data):
        raise InputError(_("No animal comes from the site “{site}”.").format(site=site), field="site")
    animals = measurements(data)
    return _of_animals(data, some_animals(animals, np.asarray(animals.site) == animals.site_names.index(site)))


def _of_animals(data: LengthFrequency, animals: Animals) -> LengthFrequency:
    counts = np.zeros(data.counts.shape)
    np.add.at(counts, (class_of(animals, data), animals.sample), animals.count)
    return replace(data, counts=counts, animals=animals)


def summarise_by_sex(data: LengthFrequency, *, compared: tuple[str, str] | None = None) -> SexSummary:
    """Lengths by sex and sample, the sex ratio with chi-square, and analyses of variance.

    Pool the samples first for a summary by month. Without single measurements, mid-lengths stand in for them.

    Parameters
    ----------
    data
        The length samples.
    compared
        The two sexes to compare. By default, females and males.

    Returns
    -------
    SexSummary
        The summary and its tests.

    Examples
    --------
    >>> from fisatpy.io import example_source, read
    >>> from fisatpy.methods.samples import summarise_by_sex
    >>> summary = summarise_by_sex(read(example_source("sexes")).dataset)
    >>> summary.compared, round(summary.overall_ratio.ratio, 2), summary.overall["F"].mean.round(1).tolist()
    (('F', 'M'), 1.04, [23.9])
    """
    data._require_animals()
    animals, sexes, raised = measurements(data), recorded_sexes(data), looks_raised(data)
    members = {sex: animals.sex == animals.sex_names.index(sex) for sex in sexes}
    by_sample, overall = {}, {}
    for sex, chosen in [*members.items(), (None, np.ones(len(animals.sex), bool))]:
        lengths, counts, sample = animals.length[chosen], animals.count[chosen], animals.sample[chosen]
        by_sample[sex] = length_statistics(lengths, counts, sample, len(data.dates))
        overall[sex] = length_statistics(lengths, counts, np.zeros_like(sample), 1)
    summary = SexSummary(
        by_sample=by_sample,
        overall=overall,
        sample_anova={sex: None if raised else one_way_anova(groups) for sex, groups in by_sample.items()},
    )
    if compared or len(sexes) > 1:
        compared = compared or (sexes[0], sexes[1])
        for sex in compared:
            _require_recorded(data, sex, "compared")
        if compared[0] == compared[1]:
            raise InputError(_("Choose two different sexes to compare."), field="compared")
        first, second = (by_sample[sex].n for sex in compared)
        either = members[compared[0]] | members[compared[1]]
        pair = length_statistics(
            animals.length[either], animals.count[either], members[compared[1]][either].astype(int), 2
        )
        summary = replace(
            summary,
            compared=compared,
            ratios=tuple(_ratio(*numbers, raised) for numbers in zip(first.tolist(), second.tolist(), strict=True)),
            overall_ratio=_ratio(float(first.sum()), float(second.sum()), raised),
            heterogeneity=None if raised else same_ratio_test(first, second),
            sex_anova=None if raised else one_way_anova(pair),
        )
    return replace(summary, notices=tuple(_notices(data, summary, raised)))


def _ratio(first: float, second: float, raised: bool) -> SexRatio:
    return SexRatio(first, second, None if raised else even_ratio_test(first, second))


def _require_recorded(data: LengthFrequency, sex: str, field: str) -> None:
    if sex not in recorded_sexes(data):
        raise InputError(_("No animal has the sex “{sex}”.").format(sex=sex), field=field)


def _notices(data: LengthFrequency, summary: SexSummary, raised: bool) -> list[Notice]:
    notices = []
    if not data.animals:
        message = _(
            "These data are counts by class and record no sex, so mid-lengths are summarised for all animals together."
        )
        notices.append(
            Notice(
                "no-sexes",
                message,
                advice=_("To compare sexes, open a file with one row for each animal and a column for sex."),
            )
        )
    elif not summary.overall_ratio:
        message = _("Fewer than two sexes are recorded in these data, so there is no sex ratio or test between sexes.")
        notices.append(Notice("no-sexes", message))
    elif (others := data.total - summary.overall_ratio.first - summary.overall_ratio.second) > 1e-9 * data.total:
        message = _("Animals of another or no recorded sex ({count}) are left out of the comparison of sexes.")
        notices.append(Notice("unsexed-animals", message.format(count=format_number(others))))
    if raised:
        message = _("The counts look raised or scaled, so they are not numbers measured and no test is made.")
        notices.append(Notice("raised-counts", message, advice=_("Use the dataset as it was measured.")))
    few = [
        name
        for name, ratio in zip(data.sample_names, summary.ratios, strict=False)
        if ratio.test and ratio.test.least_expected < _LEAST_EXPECTED
    ]
    if few:
        message = _("Fewer than 5 of each sex are expected around {dates}, so chi-square is unreliable there.")
        notices.append(Notice("small-expected-counts", message.format(dates=list_briefly(few, 4))))
    if summary.heterogeneity and summary.heterogeneity.least_expected < _LEAST_EXPECTED:
        message = _("Some expected counts are under 5, so the test of a changing ratio is rough.")
        notices.append(Notice("small-expected-counts", message, advice=_("Use longer periods.")))
    return notices
