from datetime import date

import numpy as np
import pytest

from fisatpy._base.feedback import InputError
from fisatpy.data import LengthFrequency
from fisatpy.methods.growth import restructure

WORKED = [2, 8, 2, 0, 3, 9, 3, 1]


def samples(*columns, dated=True):
    dates = [date(2020, month + 1, 15) if dated else None for month in range(len(columns))]
    mids = np.arange(len(columns[0])) + 0.5
    return LengthFrequency(mid_lengths=mids, class_width=1, dates=dates, counts=np.transpose(columns))


def test_an_example_worked_step_by_step():
    # Moving sums of three: 10, 12, 10, 5, 12, 15, 13, 4.
    quotients = np.array([6 / 10, 2, 6 / 10, 0, 9 / 12, 27 / 15, 9 / 13, 3 / 4])
    raw = quotients / quotients.mean() - 1
    assert raw == pytest.approx([-0.3326, 1.2246, -0.3326, -1, -0.1658, 1.0021, -0.2299, -0.1658], abs=1e-4)
    # Neither peak has an empty neighbour. The last class becomes 0 and the last but one is halved.
    balance = (1.2246 + 1.0021) / (0.3326 + 0.3326 + 1 + 0.1658 + 0.2299 / 2)
    troughs = np.array([-0.3326, 0, -0.3326, 0, -0.1658, 0, -0.2299 / 2, 0]) * balance
    expected = troughs + np.array([0, 1.2246, 0, 0, 0, 1.0021, 0, 0])

    result = restructure(samples([0, *WORKED, 0, 0]), moving_average=3)
    assert result.scores[:, 0] == pytest.approx([0, *expected, 0, 0], abs=1e-4)
    assert result.asp == pytest.approx(1.2246 + 1.0021, abs=1e-4)


def test_a_peak_is_halved_for_each_empty_or_missing_neighbour():
    # Quotients 3, 0, 3 with a mean of 2 give scores of 0.5, and each peak lacks both neighbours.
    assert restructure(samples([5, 0, 7]), moving_average=3).scores[::2, 0] == pytest.approx([0.125, 0.125])


def test_the_square_root_option_shrinks_only_the_peaks():
    plain, rooted = (restructure(samples(WORKED), moving_average=3, square_root=on).scores for on in (False, True))
    divisors = np.sqrt([1, 1 + 2 / 8, 1, 1, 1, 1 + 2 / 9, 1, 1])
    assert rooted[:, 0] == pytest.approx(plain[:, 0] / divisors)


def test_raising_a_sample_changes_nothing_and_empty_samples_are_dropped():
    result = restructure(samples(WORKED, [0] * 8, np.multiply(WORKED, 1e10 / 3)))
    assert [day.month for day in result.data.dates] == [1, 3]
    assert result.scores[:, 1] == pytest.approx(result.scores[:, 0])


@pytest.mark.parametrize("window", [4, 1, -3, 4.5])
def test_the_window_must_be_odd(window):
    with pytest.raises(InputError, match="odd") as refusal:
        restructure(samples(WORKED), moving_average=window)
    assert refusal.value.field == "moving_average"


@pytest.mark.parametrize(
    ("data", "cause"),
    [(samples(WORKED, dated=False), "no date"), (samples([0, 4, 0], [9, 0, 0]), "peak"), (samples([0, 0]), "zero")],
)
def test_unusable_data_are_refused(data, cause):
    with pytest.raises(InputError, match=cause):
        restructure(data)
