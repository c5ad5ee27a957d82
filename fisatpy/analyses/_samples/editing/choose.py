"""A period, some samples, one sex or one site."""

from dataclasses import dataclass, replace

from fisatpy._base import N_, InputError, _
from fisatpy.analyses._framework import (
    Analysis,
    Context,
    DragRange,
    Known,
    Report,
    filled_samples,
    option,
    sample_choices,
    sex_label,
)
from fisatpy.data import LengthFrequency
from fisatpy.methods.samples import select_sex
from fisatpy.methods.samples._internal import recorded_sexes, recorded_sites, select_site

from .preview import preview


def sex_choices(known: Known) -> dict[str, str]:
    return {sex: sex for sex in recorded_sexes(known.data)}


def _sites(known: Known) -> dict[str, str]:
    return {site: site for site in recorded_sites(known.data)}


def year_choices(known: Known) -> dict[int, str]:
    days = (day for day, size in zip(known.data.dates, known.data.sample_sizes, strict=True) if day and size)
    return {day.year: str(day.year) for day in days}


@dataclass(frozen=True, kw_only=True)
class Options:
    from_sample: int = option(
        N_("From"),
        N_("The first sample to keep."),
        choices=filled_samples,
        suggest=lambda known: min(filled_samples(known)),
    )
    to_sample: int = option(
        N_("To"),
        N_("The last sample to keep."),
        choices=filled_samples,
        suggest=lambda known: max(filled_samples(known)),
    )
    samples: tuple[int, ...] = option(
        N_("Samples"),
        N_("Within the period, keep only these samples."),
        choices=sample_choices,
        suggest=lambda known: tuple(sample_choices(known)),
    )
    only_sex: str | None = option(
        N_("Sex"),
        N_("Keep only the animals of this sex."),
        choices=sex_choices,
        blank=N_("all"),
        when=lambda known: len(sex_choices(known)) > 0,
    )
    share_unsexed: bool = option(
        N_("Half of the unsexed too"),
        N_("Animals that are neither female nor male, mostly the young, count for this sex at half weight."),
        default=False,
        when=lambda known: known["only_sex"],
    )
    only_site: str | None = option(
        N_("Site"), N_("Keep only the animals of this site."), choices=_sites, blank=N_("all"), when=_sites
    )
    only_year: int | None = option(
        N_("Year"),
        N_("Keep only the samples of this year."),
        choices=year_choices,
        blank=N_("all"),
        when=lambda known: known.data.is_dated,
    )


class Choose(Analysis[LengthFrequency, Options]):
    name = "choose-samples"
    title = N_("Choose samples")
    purpose = N_("Makes a copy of the data with only a period, some of the samples, one sex or one site.")
    tab = "data"
    topic = N_("Prepare the samples")
    example = "shrimp"

    def report(self, data: LengthFrequency, options: Options, context: Context) -> Report:
        if options.to_sample < options.from_sample:
            raise InputError(_("The period ends before it starts."), field="to_sample")
        period = range(options.from_sample, options.to_sample + 1)
        kept = [number - 1 for number in period if number in options.samples]
        if options.only_year:
            kept = [index for index in kept if (day := data.dates[index]) and day.year == options.only_year]
        if not kept:
            raise InputError(_("None of the ticked samples is within the period."), field="samples")
        new = select_site(data, options.only_site) if options.only_site else data
        new = select_sex(new, options.only_sex, share_unsexed=options.share_unsexed) if options.only_sex else new
        new = new.select_samples(kept)
        if not new.total:
            raise InputError(
                _("The chosen samples hold no such animal."), field="only_sex" if options.only_sex else "only_site"
            )
        group = _group(data, new, options)
        name = f"{context.entry.name}, {group}" if group else context.entry.name
        report = preview(data, new, name, dates_first=True, group=group)
        if len(data.dates) < 2:
            return report
        before, after, *others = report.figures
        numbers = data.sample_sizes.nonzero()[0] + 1
        span = (float(data.times[period[0] - 1]), float(data.times[period[-1] - 1]))
        handle = DragRange("from_sample", "to_sample", span, data.times[numbers - 1], numbers)
        before = replace(before, handles=[handle], hint=_("Drag the edges of the shaded period."))
        return replace(report, figures=[before, after, *others])


def _group(old: LengthFrequency, new: LengthFrequency, options: Options) -> str:
    parts = [options.only_site, options.only_sex and sex_label(options.only_sex)]
    if options.only_year:
        parts.insert(0, str(options.only_year))
    elif new.dates != old.without_empty_samples().dates:
        parts.insert(0, _("{first} to {last}").format(first=new.sample_names[0], last=new.sample_names[-1]))
    return ", ".join(filter(None, parts))
