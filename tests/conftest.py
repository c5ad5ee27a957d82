import os

import pytest

os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # as both commands do

from fisatpy.io import example_source, read


@pytest.fixture(scope="session")
def fish():
    """Simulated with L∞ 50 cm, K 0.6, anchor 0.25, Z 1.5 and L50 12 cm."""
    return read(example_source("fish")).dataset


@pytest.fixture(scope="session")
def shrimp():
    """Simulated with L∞ 200 mm, K 1.6, C 0.5, WP 0.55, Z 4 and two cohorts a year."""
    return read(example_source("shrimp")).dataset
