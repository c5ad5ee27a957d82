"""Exact random draws for thousands of small groups, where `Generator.binomial` spends its time on setting up."""

import numpy as np

from fisatpy.data._internal import Floats

from ._traits import Integers

_MOST_TRIALS_PER_GROUP = 100  # beyond this, a binomial draw is cheaper than its trials


def random_bytes(size: int, rng: np.random.Generator) -> np.ndarray:
    if isinstance(rng.bit_generator, np.random.PCG64):  # raw words are quicker, but some generators' are half empty
        words = rng.bit_generator.random_raw(size // 8 + 1)
    else:
        words = rng.integers(2**64, size=size // 8 + 1, dtype=np.uint64)
    return words.view(np.uint8)[:size]


def trials(size: int, chance: float, rng: np.random.Generator) -> np.ndarray:
    """Successes, from one random byte each. The byte that ties with `chance` is settled by a further draw."""
    byte = random_bytes(size, rng)
    tie, remainder = divmod(256 * chance, 1)
    success = byte < int(tie)
    if remainder:
        tied = (byte == int(tie)).nonzero()[0]
        success[tied] = rng.random(tied.size) < remainder
    return success


def thin(number: Integers, chance: float, rng: np.random.Generator) -> Integers:
    """Binomial(number, chance), by counting each group's stretch of one string of trials."""
    ends = number.cumsum()
    total = int(ends[-1])
    if total > _MOST_TRIALS_PER_GROUP * number.size:
        return rng.binomial(number, chance)
    bits = np.packbits(trials(64 * (total // 64 + 1), chance, rng), bitorder="little").view("<u8")
    word = ends >> 6
    beyond_end = np.bitwise_count(bits[word] >> (ends & 63).view(np.uint64))
    before_end = np.bitwise_count(bits).astype(np.int64).cumsum()[word] - beyond_end
    before_end[1:] -= before_end[:-1].copy()
    return before_end


class Event:
    """Something that befalls each fish with a probability that depends on its cell, and is often tiny."""

    def __init__(self, chance: Floats) -> None:
        self._chance = chance
        self._hazard = -np.log1p(-np.minimum(chance, np.nextafter(1, 0)))

    def draw(self, number: Integers, cell: Integers, rng: np.random.Generator) -> tuple[Integers, Integers]:
        """The groups in which it befalls any fish, and how many in each.

        The run of fish passed over before the first is geometric, so only the rest need a binomial draw.
        """
        hazard, wait = self._hazard[cell], rng.standard_exponential(cell.size)
        groups = (wait < number * hazard).nonzero()[0]
        passed_over = (wait[groups] / hazard[groups]).astype(np.int64)
        rest = np.maximum(number[groups] - passed_over - 1, 0)
        return groups, 1 + rng.binomial(rest, self._chance[cell[groups]])
