"""The time of one refit of the four models, with every climate index as a candidate."""

import timeit

from fisatpy.data import CatchSeries, MonthlyClimate
from fisatpy.io import example_source, read
from fisatpy.methods.reconstruction import environment_indices, prepare_catches, reconstruct_catches, with_indices


def main() -> None:
    catches, climate = (read(example_source(name)).dataset for name in ("catch-gaps", "climate"))
    assert isinstance(catches, CatchSeries)
    assert isinstance(climate, MonthlyClimate)
    indices = environment_indices(climate, wet_months=range(2, 8), dry_months=range(8, 13))
    prepared = prepare_catches(with_indices(catches, indices), wider="all_shrimp", excluded=[2008])
    first, *later = timeit.repeat(lambda: reconstruct_catches(prepared), number=1, repeat=8)
    print(f"{len(prepared.predictors)} predictors: first fit {first:.2f} s, best refit {1000 * min(later):.0f} ms")


if __name__ == "__main__":
    main()
