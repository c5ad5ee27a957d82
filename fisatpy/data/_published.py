"""The user's own table of values from the literature."""

from dataclasses import dataclass
from typing import Any, ClassVar

import numpy as np

from fisatpy._base import N_, InputError, _

from ._dataset import Floats
from ._records import Records, Texts, column, present_specs, refuse_rows


def _optional(label: str, unit: str = "") -> Any:
    return column(label, unit, required=False, gaps=True)


@dataclass(frozen=True, eq=False, kw_only=True)
class PublishedParameters(Records):
    """Values from the literature: one row for each study, with gaps anywhere.

    Parameters
    ----------
    study, species, region, sex : sequence of str, optional
    measure : sequence of str, optional
        The row's kind of length, such as "carapace". Where it is blank, `length_type` holds.
    linf, k, t0, winf : array, optional
        Growth, in `unit`, years and grams.
    a, b : array, optional
        Of W = a L^b, for grams and `unit`.
    m, z, f : array, optional
        Mortality, per year.
    lc, lm, lr : array, optional
        The lengths at first capture, maturity and recruitment.
    tr, tc : array, optional
        The ages at recruitment and first capture.

    Examples
    --------
    >>> PublishedParameters(linf=[48, 52], k=[0.6, 0.5], measure=["", "fork"], length_type="total").length_types
    ('total', 'fork')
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
                refuse_rows(values < 0, _("“{column}” cannot be negative.").format(column=spec.label))
            elif spec.name != "t0":
                message = _("“{column}” must be above zero. Leave an unknown value blank.")
                refuse_rows(values <= 0, message.format(column=spec.label))
