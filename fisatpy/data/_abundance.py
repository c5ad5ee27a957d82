"""Which further columns of a catch series are indices of abundance, and which hold their errors."""

import re
from dataclasses import dataclass

import numpy as np

from fisatpy._base import without_accents

from ._catch_series import CatchSeries
from ._dataset import Floats

CATCH_PER_EFFORT = "catch_per_effort"

_RATE = re.compile(r"\b([cl]pu[ea]|catch rate|(catch|captura|kg|t) (per|por))\b")
_INDEX = re.compile(
    r"\b(index|indices?|survey|cruzeiro|campa[gn]\w+|biomass[ae]?|biomasa|abundanc\w+|abondance|densi[dt]\w+|bt|ssb)\b"
)
_LIMIT = re.compile(r"\b(low|lower|high|upper|min|max|ci|ic|inferior|superior)\b")
_OTHER = re.compile(
    r"\b(temp\w*|sst|tsm|rain\w*|chuvas?|lluvias?|pluvi\w+|precip\w*|salin\w+|wind|vento|viento|flow|vazao|nino|enso|oni"
    r"|soi|nao|amo|pdo|price|preco|precio|value|valor|quota|cota|tac|boats|vessels|barcos|embarcacoes|fishers|pescadores"
    r"|trips|viagens|days|dias|hours|horas|hooks|anzois|effort|esforco|esfuerzo|discards?|descartes?|recruit\w*)\b"
)
_WIDER = re.compile(r"\b(all|total|general|geral|wider|tod[oa]s|tous|catch(es)?|landings?|capturas?|desembarques?)\b")
_ERROR = re.compile(r"\b(log )?(se|sd|cv|ep|dp|st(d|andard) (err|error|dev|deviation)|(erro|desvio) padrao)\b( log\b)?")


@dataclass(frozen=True, eq=False, kw_only=True)
class IndexColumn:
    """A column that could be an index. It `is_named` as one by its header, or at least `is_likely` to be one."""

    name: str
    values: Floats
    is_named: bool
    is_likely: bool
    is_catch_per_effort: bool = False
    errors: Floats | None = None
    errors_name: str = ""

    @property
    def errors_are_cvs(self) -> bool:
        return "cv" in _words(self.errors_name).split()


def index_columns(data: CatchSeries) -> dict[str, IndexColumn]:
    """Every further column but those of errors, and then the catch over the effort unless one of them is just that."""
    errors, columns, effort = _error_columns(list(data._measurements)), {}, data.numbers("effort")
    rate = np.divide(data.catch, effort, out=np.full(data.rows, np.nan), where=(effort > 0) & (data.catch > 0))
    are_parts = _add_up_to(data.catch, list(data._measurements.values()))
    for name, values in data._measurements.items():
        if name not in errors.values():
            words = _words(name)
            is_spread = bool(_LIMIT.search(words) or _ERROR.search(words))
            is_other = is_spread or bool(_OTHER.search(words) and not _RATE.search(words))
            is_rate = _is_rate(values, rate)
            is_named = is_rate or (bool(_INDEX.search(words) or _RATE.search(words)) and not is_other)
            could_be = not (is_other or are_parts or _WIDER.search(words) or (values < 0).any())
            columns[name] = IndexColumn(
                name=name,
                values=values,
                is_named=is_named,
                is_likely=(is_named or could_be) and int((values > 0).sum()) > 1,
                is_catch_per_effort=is_rate,
                errors=data.extras.get(errors.get(name, "")),
                errors_name=errors.get(name, ""),
            )
    if data.effort is not None and not any(each.is_catch_per_effort for each in columns.values()):
        # A column of CPUE is most likely the same figures, standardised.
        is_likely = int((rate > 0).sum()) > 1 and not any(_RATE.search(_words(name)) for name in columns)
        own = IndexColumn(
            name=CATCH_PER_EFFORT, values=rate, is_named=True, is_likely=is_likely, is_catch_per_effort=True
        )
        columns.setdefault(own.name, own)
    return columns


def _add_up_to(catch: Floats, columns: list[Floats]) -> bool:
    """As the catches of fleets do."""
    known = catch > 0
    return len(columns) > 1 and bool(np.allclose(np.nansum(columns, axis=0)[known], catch[known], rtol=0.02))


def _is_rate(values: Floats, rate: Floats) -> bool:
    both = (values > 0) & (rate > 0)
    return bool(both.sum() > 3 and np.log(values[both] / rate[both]).std() < 0.02)


def _error_columns(names: list[str]) -> dict[str, str]:
    """By the index that they belong to: the one that they name, or for a bare "SE" the column before."""
    found: dict[str, str] = {}
    plain = [name for name in names if not _ERROR.search(_words(name))]
    for before, name in zip(["", *names], names, strict=False):
        if name not in plain:
            stem = _stem(name)
            is_bare = not re.search("[a-z]", stem)
            owners = [each for each in plain if (each == before if is_bare else _stem(each) == stem)]
            if owners:
                found.setdefault(before if before in owners else owners[0], name)
    return found


def _stem(header: str) -> str:
    """Without the word for an error, or a unit in brackets."""
    return " ".join(_ERROR.sub(" ", _words(re.sub(r"[(\[][^)\]]*[/%][^)\]]*[)\]]|\((t|kg|n)\)", " ", header))).split())


def _words(header: str) -> str:
    return " ".join(re.findall(r"[^\W\d_]+|\d+", without_accents(header.casefold())))
