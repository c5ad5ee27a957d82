from dataclasses import replace

import pytest

from fisatpy import InputError
from fisatpy.analyses._examples import ready_example
from fisatpy.analyses._framework.analysis import ANALYSES, Context
from fisatpy.analyses._framework.running import execute
from fisatpy.project import Entry, Project

pytestmark = pytest.mark.shared_window

PAGE = ANALYSES["thompson-bell"]


def run(entry, *others, page=PAGE, **options):
    project = Project().added(entry.with_settings(page.name, options))
    for other in others:
        project = project.added(other)
    return execute(page, Context(project.entries[0], project))


def test_it_follows_the_vpa_page_and_says_when_it_does_not(user):
    user.load_example_of("length-vpa")
    for name, value in {"terminal_e": 0.3, "m": 0.5, "method": "Exact", "plus_group": 46}.items():
        user.set_option(name, value)
    vpa = user.values
    user.go_to("thompson-bell")
    assert (user.values["yield"], user.values["biomass"]) == pytest.approx((vpa["yield"], vpa["biomass"]), rel=1e-4)
    assert "vpa-used" in user.notices
    user.click_plot(2, vpa["yield"] / 2)
    assert user.options["factor"] == 2
    assert user.values["biomass_change_percent"] < 0
    assert "vpa-differs" in {notice.code for notice in run(ready_example(PAGE), m=0.6).report.notices}


def test_dragging_the_marker_to_a_smaller_mesh_warns(user):
    user.load_example_of("thompson-bell-isopleth")
    assert user.values["yield_change_percent"] == 0
    user.drag_plot([(1, 22), (1.5, 15)])
    assert "smaller-lc-is-a-guess" in user.notices
    change = user.values["yield_change_percent"]
    assert change < 0
    user.go_to("thompson-bell")
    assert user.values["yield_change_percent"] == change
    user.click("Back to today")
    assert user.values["yield_change_percent"] == 0


def test_fleets_on_different_lengths_add_up_to_the_whole_fishery():
    whole = ready_example(PAGE)
    data, counts = whole.data, whole.data.counts.copy()
    counts[8:] *= 0.25
    offshore = Entry("Offshore", replace(data, mid_lengths=data.mid_lengths[8:], counts=0.75 * data.counts[8:]))
    inshore = replace(whole, data=replace(data, counts=counts))
    both, alone = run(inshore, offshore, fleets=(2,), factor=1.5).values, run(whole, factor=1.5).values
    for name in ("yield", "value", "biomass", "factor_max_yield"):
        assert both[name] == pytest.approx(alone[name])
    closed = run(inshore, offshore, fleets=(2,), fleet=2, factor=0).report.tables[-1]
    gains, stops = closed.rows()
    assert gains[2] > gains[1]
    assert stops[2] == 0
    shifted = Entry("Shifted", replace(data, mid_lengths=data.mid_lengths + 0.3))
    with pytest.raises(InputError, match="Regroup"):
        run(whole, shifted, fleets=(2,))


def test_without_weights_it_leads_to_length_weight():
    entry = ready_example(PAGE)
    estimates = {name: each for name, each in entry.stock.estimates.items() if name != "a"}
    report = run(replace(entry, stock=replace(entry.stock, estimates=estimates))).report
    assert report.refusal
    assert report.actions[0].analysis == "length-weight"
