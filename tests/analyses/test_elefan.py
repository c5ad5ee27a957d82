from dataclasses import replace

import pytest

from fisatpy import InputError
from fisatpy.analyses import run


def codes(finished):
    return {notice.code for notice in finished.report.notices}


def test_both_forms_of_the_anchor_give_the_same_curve(fish):
    free = run("elefan-score", fish, linf=50, k=0.6, c=0.4, wp=0.2).values
    start = {name: free[name] for name in ("start_sample", "start_length")}
    fixed = run("elefan-score", fish, linf=50, k=0.6, c=0.4, wp=0.2, **start).values
    assert (fixed["t_anchor"], fixed["rn"]) == pytest.approx((free["t_anchor"], free["rn"]))


def test_samples_keep_their_numbers_when_one_is_empty(fish):
    counts = fish.counts.copy()
    counts[:, 1] = 0
    data = replace(fish, counts=counts)
    finished = run("k-scan", data, start_sample=3, start_length=20)
    assert finished.values["start_date"] == fish.dates[2].isoformat()
    assert "empty-sample" in codes(finished)
    with pytest.raises(InputError, match="cannot be 2"):
        run("k-scan", data, start_sample=2)


def test_ts_and_wp_are_two_names_for_one_season(fish):
    curve = {"linf": 50, "k": 0.6, "t_anchor": 0.25, "c": 0.8}
    assert run("elefan-score", fish, ts=0.1, **curve).values == pytest.approx(
        run("elefan-score", fish, wp=0.6, **curve).values
    )
    with pytest.raises(InputError, match="half a year"):
        run("elefan-score", fish, ts=0.1, wp=0.1, **curve)


@pytest.mark.parametrize("analysis", ["elefan", "response-surface"])
def test_a_best_curve_on_a_bound_is_flagged(fish, analysis):
    limits = {"linf_min": 46, "linf_max": 54, "moving_average": 7}
    assert "best-on-bound" in codes(run(analysis, fish, k_min=0.45, k_max=0.5, **limits))
    assert "best-on-bound" not in codes(
        run(analysis, fish, k_min=0.3, k_max=1, **{**limits, "linf_min": 40, "linf_max": 60})
    )


def test_phi_prime_is_in_centimetres_whatever_the_unit(fish):
    in_mm = replace(fish, mid_lengths=fish.mid_lengths * 10, class_width=fish.class_width * 10, unit="mm")
    assert run("k-scan", in_mm, linf=500).values["phi_prime"] == pytest.approx(
        run("k-scan", fish, linf=50).values["phi_prime"]
    )
    assert "unit-assumed" in codes(run("k-scan", replace(fish, unit=None)))


def test_an_undated_sample_is_refused(fish):
    with pytest.raises(InputError, match="date"):
        run("elefan-score", replace(fish, dates=(None,), counts=fish.counts[:, :1]))


def test_carapace_lengths_are_flagged_in_natural_mortality(fish):
    assert "not-total-length" in codes(run("natural-mortality", replace(fish, length_type="carapace"), linf=50, k=1))
