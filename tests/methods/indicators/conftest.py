import numpy as np
import pytest

from fisatpy.data import LengthFrequency


@pytest.fixture(scope="session")
def sample():
    def make(edges, counts):
        edges = np.asarray(edges, dtype=float)
        mids, width = (edges[1:] + edges[:-1]) / 2, edges[1] - edges[0]
        return LengthFrequency(mid_lengths=mids, class_width=width, dates=[None], counts=np.transpose([counts]))

    return make
