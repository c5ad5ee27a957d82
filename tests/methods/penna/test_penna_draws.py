import numpy as np
import pytest

from fisatpy.methods.penna._draws import Event, thin

SIZES = np.array([0, 1, 2, 7, 64, 0, 150])
REPEATS = 20_000


def by_event(number, chance, rng):
    groups, some = Event(np.array([chance])).draw(number, np.zeros_like(number), rng)
    drawn = np.zeros_like(number)
    drawn[groups] = some
    return drawn


@pytest.mark.parametrize("generator", [np.random.PCG64, np.random.MT19937])
@pytest.mark.parametrize("chance", [0, 0.001, 0.25, 0.59, 0.999, 1])
@pytest.mark.parametrize("draw", [thin, by_event])
def test_draws_are_binomial(draw, chance, generator):
    drawn = draw(np.tile(SIZES, REPEATS), chance, np.random.Generator(generator(3))).reshape(REPEATS, -1)
    variance = SIZES * chance * (1 - chance)
    assert ((drawn >= 0) & (drawn <= SIZES)).all()
    assert (np.abs(drawn.mean(axis=0) - SIZES * chance) <= 4 * np.sqrt(variance / REPEATS)).all()
    assert drawn.var(axis=0) == pytest.approx(variance, rel=0.06, abs=0.002)
