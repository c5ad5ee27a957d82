"""Catches from experiments on what a gear retains."""

from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from .._feedback import InputError
from .._i18n import N_, _
from ._dataset import Floats
from ._records import Records, _refuse_rows, column
from ._units import LengthUnit


@dataclass(frozen=True, eq=False, kw_only=True)
class GillnetCatch(Records):
    """The `count` at each mid-`length` in each `mesh`, of nets fished with the same effort. Repeated rows add up."""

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
        _refuse_rows(self.length <= 0, _("Lengths must be above zero."))
        _refuse_rows(self.mesh <= 0, _("A mesh size must be above zero."))
        _refuse_rows(self.count < 0, _("A count cannot be negative."))
        if len(self.meshes) < 2:
            raise InputError(_("Gillnet selection needs the catches of at least two mesh sizes."))


@dataclass(frozen=True, eq=False, kw_only=True)
class CodendCatch(Records):
    """The animals kept in a trawl's `codend`, and those in its `cover`. Each haul may have its own row for a length."""

    kind: ClassVar[str] = "codend-catch"
    _title: ClassVar[str] = N_("Codend and cover counts")

    length: Floats = column(N_("Length"), "length")
    codend: Floats = column(N_("Codend"))
    cover: Floats = column(N_("Cover"))

    def _check(self) -> None:
        _refuse_rows(self.length <= 0, _("Lengths must be above zero."))
        _refuse_rows((self.codend < 0) | (self.cover < 0), _("A count cannot be negative."))
