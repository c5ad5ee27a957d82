"""A fit's draws, taken to another L∞ and K without changing what the samples fix best."""

import numpy as np

from fisatpy.data._internal import Floats
from fisatpy.methods._bertalanffy import age_at
from fisatpy.methods._equilibrium import z_under_other_growth


def moved_to_growth(curves: Floats, mortality: Floats, growth: Floats, typical: float) -> tuple[Floats, Floats]:
    """Rows of L∞, K, t_anchor, C and ts, and of Z, L50 and L75, with the L∞ and K of `growth`.

    A cohort keeps the date at which it reaches the `typical` length, and the catch keeps its mean length.
    """

    def age(rows: Floats) -> Floats:
        return age_at(np.minimum(typical, 0.99 * rows[:, 0]), rows[:, 0], rows[:, 1])

    z = z_under_other_growth(
        mortality[:, 0], mortality[:, 1], (curves[:, 0], curves[:, 1]), (growth[:, 0], growth[:, 1])
    )
    anchors = (curves[:, 2] + age(curves) - age(growth)) % 1
    return np.column_stack([growth, anchors, curves[:, 3:]]), np.column_stack([z, mortality[:, 1:]])
