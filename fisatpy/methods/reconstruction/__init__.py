"""Filling the gaps of a catch series from a wider catch category and the environment."""

from ._diagnostics import ModelDiagnostics
from ._environment import EnvironmentIndices, environment_indices, with_indices
from ._preparation import PreparedCatches, prepare_catches
from ._reconstruct import Reconstruction, reconstruct_catches
from ._selection import CatchModel

__all__ = [
    "CatchModel",
    "EnvironmentIndices",
    "ModelDiagnostics",
    "PreparedCatches",
    "Reconstruction",
    "environment_indices",
    "prepare_catches",
    "reconstruct_catches",
    "with_indices",
]
