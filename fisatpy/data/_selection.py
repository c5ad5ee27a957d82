"""Catches from experiments on what a gear retains."""

from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from fisatpy._base import N_, InputError, _

from ._dataset import Floats
from ._records import Records, column, refuse_rows
from ._units import LengthUnit


@dataclass(frozen=True, eq=False, kw_only=True)
class GillnetCatch(Records):
    """The catches of nets that were fished with the same effort. Repeated rows add up.

    Parameters
    ----------
    length, mesh, count : array
        The count at each mid-length in each mesh.
    mesh_unit : {"mm", "cm"}, optional

    Examples
    --------
    >>> nets = GillnetCatch(length=[20, 22, 22], mesh=[50, 50, 60], count=[9, 4, 7])
    >>> nets.meshes, nets.counts_in(60).tolist()
    ((50.0, 60.0), [0.0, 7.0])
    """

    kind: ClassVar[str] = "gillnet-catch"
    _title: ClassVar[str] = N_("Gillnet catches by mesh")

    length: Floats = column(N_("Length"), "length")
    mesh: Floats = column(N_("Mesh"))
    count: Floats = column(N_("Count"))
    mesh_unit: LengthUnit | None = None

    @property
    def lengths(self) -> Floats:
        return np.unique(self.length)

    @property
    def meshes(self) -> tuple[float, ...]:
        return tuple(np.unique(self.mesh).tolist())

    def counts_in(self, mesh: float) -> Floats:
        """The catch of one mesh at each of `lengths`."""
        return np.bincount(np.searchsorted(self.lengths, self.length), self.count * (self.mesh == mesh)).astype(float)

    def _check(self) -> None:
        refuse_rows(self.length <= 0, _("Lengths must be above zero."))
        refuse_rows(self.mesh <= 0, _("A mesh size must be above zero."))
        refuse_rows(self.count < 0, _("A count cannot be negative."))
        if len(self.meshes) < 2:
            raise InputError(_("Gillnet selection needs the catches of at least two mesh sizes."))


@dataclass(frozen=True, eq=False, kw_only=True)
class CodendCatch(Records):
    """The catches of a trawl with a covered codend. Each haul may have its own row for a length.

    Parameters
    ----------
    length : array
    codend, cover : array
        The animals kept in the codend, and those that passed into the cover.

    Examples
    --------
    >>> haul = CodendCatch(length=[10, 14], codend=[2, 9], cover=[8, 1])
    >>> (haul.codend / (haul.codend + haul.cover)).tolist()
    [0.2, 0.9]
    """

    kind: ClassVar[str] = "codend-catch"
    _title: ClassVar[str] = N_("Codend and cover counts")

    length: Floats = column(N_("Length"), "length")
    codend: Floats = column(N_("Codend"))
    cover: Floats = column(N_("Cover"))

    def _check(self) -> None:
        refuse_rows(self.length <= 0, _("Lengths must be above zero."))
        refuse_rows((self.codend < 0) | (self.cover < 0), _("A count cannot be negative."))
