import tomllib

import numpy as np
import pytest
from make_examples import EXAMPLES, FOLDER, write_examples


def test_the_shipped_index_is_the_one_that_the_script_writes(tmp_path):
    write_examples(tmp_path)
    written, shipped = ((folder / "examples.toml").read_text(encoding="utf-8") for folder in (tmp_path, FOLDER))
    assert written == shipped
    assert all("simulated" in entry["description"] for entry in tomllib.loads(shipped)["example"])


@pytest.mark.parametrize("example", EXAMPLES, ids=lambda example: example.name)
def test_the_shipped_samples_come_from_the_stock_described(example, tmp_path):
    """Compared by mean length, since NumPy does not promise the same draws in every version."""

    def mean_lengths(folder):
        table = np.loadtxt(folder / example.file, delimiter=",", skiprows=1)
        return table[:, 0] @ table[:, 1:] / table[:, 1:].sum(axis=0)

    write_examples(tmp_path)
    assert mean_lengths(FOLDER) == pytest.approx(mean_lengths(tmp_path), rel=0.1)
