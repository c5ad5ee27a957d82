"""The user's own table of values from the literature."""

from dataclasses import dataclass
from typing import Any, ClassVar

import numpy as np

from .._feedback import InputError
from .._i18n import N_, _
from ._dataset import Floats
from ._records import Records, Texts, _refuse_rows, column, present_specs


def _optional(label: str, unit: str = "") -> Any:
    return column(label, unit, required=False, gaps=True)


@dataclass(frozen=True, eq=False, kw_only=True)
class PublishedParameters(Records):
    """One row for each study, with gaps anywhere. All lengths are in `unit`, and `a` is for grams and that unit.

    `measure` is the row's kind of length, such as "carapace"; where it is blank, `length_type` holds. `lc`, `lm` and
    `lr` are the lengths at first capture, maturity and recruitment; `tr` and `tc` the ages at recruitment and capture.
    """

    kind: ClassVar[str] = "published-parameters"
    _title: ClassVar[str] = N_("Published parameters")

    study: Texts | None = _optional(N_("Study"), "text")
    species: Texts | None = _optional(N_("Species"), "text")
    region: Texts | None = _optional(N_("Region"), "text")
    sex: Texts | None = _optional(N_("Sex"), "text")
    measure: Texts | None = _optional(N_("Kind of length"), "length-type")
    linf: Floats | None = _optional("L∞", "length")
    k: Floats | None = _optional("K", N_("/yr"))
    t0: Floats | None = _optional("t0", N_("years"))
    winf: Floats | None = _optional("W∞", "g")
    a: Floats | None = _optional("a")
    b: Floats | None = _optional("b")
    m: Floats | None = _optional("M", N_("/yr"))
    z: Floats | None = _optional("Z", N_("/yr"))
    f: Floats | None = _optional("F", N_("/yr"))
    lc: Floats | None = _optional("Lc", "length")
    lm: Floats | None = _optional("Lm", "length")
    lr: Floats | None = _optional("Lr", "length")
    tr: Floats | None = _optional("tr", N_("years"))
    tc: Floats | None = _optional("tc", N_("years"))

    @property
    def length_types(self) -> Texts:
        """Each row's kind of length, or "" where it is unknown."""
        return tuple(kind or self.length_type or "" for kind in self.texts("measure"))

    def _check(self) -> None:
        numeric = [spec for spec in present_specs(self) if not spec.is_text]
        if all(np.isnan(self.numbers(spec.name)).all() for spec in numeric):
            raise InputError(_("The table needs at least one value, such as L∞ or K."))
        for spec in numeric:
            values = self.numbers(spec.name)
            if spec.name in ("f", "tr", "tc"):
                _refuse_rows(values < 0, _("“{column}” cannot be negative.").format(column=spec.label))
            elif spec.name != "t0":
                message = _("“{column}” must be above zero. Leave an unknown value blank.")
                _refuse_rows(values <= 0, message.format(column=spec.label))
