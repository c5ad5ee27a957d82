import pytest

from fisatpy._base.feedback import InputError
from fisatpy.methods.mortality import M_ESTIMATORS, natural_mortality


def rates(**inputs):
    return {each.estimator.name: each.m for each in natural_mortality(**inputs).estimates}


@pytest.mark.parametrize(("linf", "unit", "k", "m"), [(23.63, "cm", 1.6, 2.53), (215.3, "mm", 0.94, 1.83)])
def test_pauly_gives_the_published_m_of_pink_shrimp_in_either_unit(linf, unit, k, m):
    """Cintra et al. (2021), table VI: females, then males."""
    assert rates(linf=linf, unit=unit, k=k, temperature=26.5)["pauly"] == pytest.approx(m, abs=0.005)


def test_each_formula_whose_inputs_are_given():
    """The formulas of the help page, worked separately. These are no published figures."""
    expected = {
        "rikhter_efanov": 1.716,
        "alverson_carney": 1.495,
        "hoenig": 1.082,
        "roff": 3.498,
        "then_age": 1.376,
        "then_growth": 0.744,
        "hamel_cope": 1.35,
        "jensen": 0.525,
    }
    assert rates(linf=17.5, unit="cm", k=0.35, max_age=4, maturity_age=0.75) == pytest.approx(expected, abs=1e-3)


def test_each_estimator_declares_its_inputs_in_the_order_that_it_takes_them():
    for estimator in M_ESTIMATORS:
        assert estimator.compute.__code__.co_varnames == estimator.inputs


def test_a_negative_estimate_is_flagged_and_not_averaged():
    result = natural_mortality(unit="cm", maturity_age=30, k=0.04)
    assert [notice.code for notice in result.notices] == ["m-not-positive"]
    assert result.mean(["rikhter_efanov"]) is None
    assert result.mean(["rikhter_efanov", "jensen", "pauly"]) == pytest.approx(0.06)
    with pytest.raises(InputError, match="no estimator"):
        result.mean(["paly"])


@pytest.mark.parametrize(
    ("inputs", "field"),
    [
        ({"linf": 50}, "k"),
        ({"k": -1}, "k"),
        ({"k": 1, "temperature": -1}, "temperature"),
        ({"k": 1, "temperature": 78}, "temperature"),
        ({"max_age": 2, "maturity_age": 3}, "maturity_age"),
    ],
)
def test_refusals(inputs, field):
    with pytest.raises(InputError) as refusal:
        natural_mortality(unit="cm", **inputs)
    assert refusal.value.field == field
