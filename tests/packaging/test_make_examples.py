import tomllib

import numpy as np
import pytest
from make_examples import FOLDER, write_examples
from simulated.lengths import EXAMPLES


def test_the_shipped_index_is_the_one_that_the_script_writes(tmp_path):
    write_examples(tmp_path)
    assert {path.name for path in tmp_path.iterdir()} == {path.name for path in FOLDER.iterdir()}
    for listing in FOLDER.glob("*.toml"):
        shipped = listing.read_text(encoding="utf-8")
        assert (tmp_path / listing.name).read_text(encoding="utf-8") == shipped
        for entry in tomllib.loads(shipped)["example"]:
            assert "simulated" in entry["title"].lower()
            assert "simulated" in entry["description"].lower()


@pytest.mark.parametrize("example", EXAMPLES, ids=lambda example: example.name)
def test_the_shipped_samples_come_from_the_stock_described(example, tmp_path):
    """Compared by mean length, since NumPy does not promise the same draws in every version."""

    def mean_lengths(folder):
        table = np.loadtxt(folder / f"{example.name}.csv", delimiter=",", skiprows=1)
        return table[:, 0] @ table[:, 1:] / table[:, 1:].sum(axis=0)

    write_examples(tmp_path, ["lengths"])
    assert mean_lengths(FOLDER) == pytest.approx(mean_lengths(tmp_path), rel=0.1)
