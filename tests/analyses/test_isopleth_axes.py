import pytest

from fisatpy import InputError
from fisatpy.analyses import run
from fisatpy.analyses._examples import ready_example
from fisatpy.analyses._framework.analysis import ANALYSES

STOCK = {"linf": 20, "k": 1.5, "m": 2, "f": 2.5, "lc": 9}


def per_recruit(**options):
    return run("yield-isopleth", **STOCK, **options)


@pytest.fixture
def by_effort(desk):
    entry = ready_example(ANALYSES["thompson-bell-isopleth"])
    return lambda **options: desk(entry.data, stock=entry.stock, settings=entry.settings).run(
        "thompson-bell-isopleth", **options
    )


def codes(finished):
    return {notice.code for notice in finished.report.notices}


def limits(finished):
    figure = finished.report.figures[0]
    return (*figure.x.limits, *figure.y.limits)


def check_edges(page):
    free = page()
    best = free.values["best_lc"]
    around = page(lc_from=0.8 * best, lc_to=1.1 * best)
    assert around.values["best_lc"] == pytest.approx(best, rel=0.01)
    assert "optimum-on-edge" not in codes(free) | codes(around)
    for cut in ({"lc_to": 0.9 * best}, {"lc_from": 1.1 * best}):
        finished = page(**cut)
        assert finished.values["best_lc"] == pytest.approx(*cut.values())
        assert "optimum-on-edge" in codes(finished)
        assert any(finished.report.tables[0].columns[-1].values)


def test_a_best_length_on_the_edge_is_told_from_an_optimum(by_effort):
    check_edges(per_recruit)
    check_edges(by_effort)


def test_recruitment_above_the_best_length_puts_it_on_the_edge():
    assert "optimum-on-edge" in codes(run("yield-isopleth", **{**STOCK, "f": 0.2, "lc": 12}, lr=11))


def test_the_axes_are_free_and_leave_the_marker_alone(by_effort):
    chosen = per_recruit(f_from=1, f_to=3.5, lc_from=1, lc_to=18)
    assert limits(chosen) == (1, 3.5, 1, 18)
    assert chosen.values["yield_per_recruit"] == per_recruit().values["yield_per_recruit"]
    assert limits(per_recruit(across="e", e_from=0.2, e_to=0.7))[:2] == (0.2, 0.7)
    assert limits(by_effort(factor_from=0.5, factor_to=6, lc_from=15, lc_to=30)) == (0.5, 6, 15, 30)


def test_lengths_below_recruitment_are_reported():
    assert "capture-before-recruitment" not in codes(per_recruit(lr=5))
    assert "capture-before-recruitment" in codes(per_recruit(lr=5, lc_from=1))


@pytest.mark.parametrize(
    "options", [{"lc_to": 20}, {"lc_from": 19}, {"f_from": 50}, {"f_from": 2, "f_to": 2}, {"lc_from": 9, "lc_to": 8}]
)
def test_an_impossible_range_is_refused_at_its_field(options):
    with pytest.raises(InputError) as refusal:
        per_recruit(**options)
    assert refusal.value.field == list(options)[-1]


def test_the_axis_stops_at_the_plus_group(by_effort):
    with pytest.raises(InputError, match="plus group"):
        by_effort(lc_to=500)
