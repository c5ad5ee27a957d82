"""A period, some samples, or one sex."""

from dataclasses import dataclass, replace

from ...._feedback import InputError
from ...._i18n import N_, _
from ....data import LengthFrequency
from ....methods.samples import select_sex
from ....methods.samples._sexes import recorded_sexes
from ..._framework import Analysis, Context, DragRange, Known, Report, option, sample_choices
from .preview import preview


def sex_choices(known: Known) -> dict[str, str]:
    return {sex: sex for sex in recorded_sexes(known.data)}


def _filled_samples(known: Known) -> dict[int, str]:
    known.data.without_empty_samples()  # refuses data with no animals
    return sample_choices(known)


@dataclass(frozen=True, kw_only=True)
class Options:
    from_sample: int = option(
        N_("From"),
        N_("The first sample to keep."),
        choices=_filled_samples,
        suggest=lambda known: min(_filled_samples(known)),
    )
    to_sample: int = option(
        N_("To"),
        N_("The last sample to keep."),
        choices=_filled_samples,
        suggest=lambda known: max(_filled_samples(known)),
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


class Choose(Analysis[LengthFrequency, Options]):
    name = "choose-samples"
    title = N_("Choose samples")
    purpose = N_("Makes a copy of the data with only a period, some of the samples, or one sex.")
    tab = "data"
    example = "shrimp"

    def report(self, data: LengthFrequency, options: Options, context: Context) -> Report:
        if options.to_sample < options.from_sample:
            raise InputError(_("The period ends before it starts."), field="to_sample")
        period = range(options.from_sample, options.to_sample + 1)
        kept = [number - 1 for number in period if number in options.samples]
        if not kept:
            raise InputError(_("None of the ticked samples is within the period."), field="samples")
        new = (select_sex(data, options.only_sex) if options.only_sex else data).select_samples(kept)
        if not new.total:
            raise InputError(_("The chosen samples hold no animal of this sex."), field="only_sex")
        report = preview(data, new, _name(context.entry.name, data, new, options.only_sex), dates_first=True)
        if len(data.dates) < 2:
            return report
        before, after, *others = report.figures
        numbers = data.sample_sizes.nonzero()[0] + 1
        span = (float(data.times[period[0] - 1]), float(data.times[period[-1] - 1]))
        handle = DragRange("from_sample", "to_sample", span, data.times[numbers - 1], numbers)
        before = replace(before, handles=[handle], hint=_("Drag the edges of the shaded period."))
        return replace(report, figures=[before, after, *others])


def _name(name: str, old: LengthFrequency, new: LengthFrequency, sex: str | None) -> str:
    if new.dates != old.without_empty_samples().dates:
        name = _("{name}, {first} to {last}").format(name=name, first=new.sample_names[0], last=new.sample_names[-1])
    return _("{name}, sex {sex}").format(name=name, sex=sex) if sex else name
