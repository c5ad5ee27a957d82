import sys
from pathlib import Path

import numpy as np
import pytest

sys.path.append(str(Path(__file__).resolve().parents[3] / "packaging"))

from fisatpy.data import LengthFrequency


@pytest.fixture(scope="session")
def sample():
    def make(edges, counts):
        edges = np.asarray(edges, dtype=float)
        mids, width = (edges[1:] + edges[:-1]) / 2, edges[1] - edges[0]
        return LengthFrequency(mid_lengths=mids, class_width=width, dates=[None], counts=np.transpose([counts]))

    return make
