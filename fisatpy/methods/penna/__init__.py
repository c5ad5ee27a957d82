"""The Penna model as Santos (2010) adapted it: a fished population whose growth rate and life span evolve."""

from ._model import PennaModel
from ._run import PennaRun
from ._simulate import simulate_penna

__all__ = ["PennaModel", "PennaRun", "simulate_penna"]
