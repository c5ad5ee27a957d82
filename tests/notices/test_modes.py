import numpy as np

from fisatpy.methods.growth import normsep

from .cases import Case, Knob, cases
from .inputs import classes, mid_months, modes, page, with_cell, zigzag


@cases(
    Case("components-overlap", components=2, means=Knob((20, 23.4), (20, 26))),
    Case("most-components", most_components=Knob(2, 4), means=(10, 22, 34)),
    Case("narrow-component", strays=Knob(30, 0)),
    Case("poor-fit", components=Knob(1, 2)),
    Case("raised-counts", factor=37.5, measured=Knob(None, 600)),
)
def test_normsep(means=(15, 30), sd=2, strays=0, factor=1, **options):
    return normsep(classes(factor * with_cell(modes(*means, sd=sd), 45, strays), width=1), **options)


@cases(
    Case("too-few-classes", second_sd=Knob(0.2, 1)),
    Case("modes-outdated", is_edited=Knob(True, False)),
)
def test_normsep_page(second_sd=2, is_edited=False):
    data = classes(np.transpose([modes(15), modes(20, sd=second_sd)]), width=1, dates=mid_months((1, 4)))
    return page("normsep", data, starts=(1, 15, 2), origin="other data" if is_edited else data.fingerprint)


@cases(
    Case("run-unusable", runs=Knob((1, 11.5, 18.5, 1, 29.5, 30.5), (1, 11.5, 18.5, 1, 26.5, 33.5))),
    Case("crooked-run", runs=(1, 11.5, 18.5), scatter=Knob(0.5, 0.05)),
    Case("components-exceed-sample", means=(20, 25), runs=Knob((1, 19.5, 25.5), (1, 14.5, 19.5))),
)
def test_bhattacharya(runs, means=(15, 30), scatter=0):
    counts = np.round(modes(*means) * np.exp(scatter * zigzag(50)))
    return page("bhattacharya", classes(counts, width=1), runs=runs)


@cases(
    Case("links-proposed", is_linked=Knob(False, True)),
    Case("links-lost", moved_by=Knob(0.5, 0)),
    Case("cohort-shrinks", last_gain=Knob(-2, -0.3)),
    Case("cohorts-not-yearly", years_apart=Knob(1.5, 1)),
    Case("components-overlap", sd=Knob(9, 1.5)),
    Case("modes-outdated", is_linked=False, is_edited=Knob(True, False)),
)
def test_linking_means(is_linked=True, moved_by=0, last_gain=None, years_apart=1, sd=1.5, is_edited=False):
    means = 50 * -np.expm1(-0.6 * (0.5 + np.arange(4)[:, None] / 4 + [0, years_apart]))
    counts = np.transpose([modes(*pair, sd=1.5) for pair in means]) + (np.arange(50) == 2)[:, None]
    data = classes(counts, width=1, dates=mid_months((1, 4, 7, 10)))
    if last_gain is not None:
        means[-1, 1] = means[-2, 1] + last_gain
    handed = [(sample + 1, mean, sd) for (sample, _cohort), mean in np.ndenumerate(means)]
    links = [
        (sample + 1, mean + moved_by * (sample == 0), cohort + 1) for (sample, cohort), mean in np.ndenumerate(means)
    ]
    return page(
        "link-means",
        data,
        modes=np.ravel(handed).tolist(),
        links=np.ravel(links).tolist() if is_linked else None,
        origin="other data" if is_edited else data.fingerprint,
    )
