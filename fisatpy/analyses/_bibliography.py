"""The works that the help and the report cite, from resources/bibliography.toml."""

import tomllib
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from importlib import resources

from fisatpy._base import _


@dataclass(frozen=True, kw_only=True)
class Work:
    authors: Sequence[str]
    """Each as "Surname, initials", or the name of an institution."""
    title: str
    year: int | None = None
    source: str = ""
    doi: str = ""
    verified: bool = False

    @property
    def surnames(self) -> list[str]:
        return [author.partition(",")[0] for author in self.authors]


def _read() -> dict[str, Work]:
    text = (resources.files("fisatpy_resources") / "bibliography.toml").read_text(encoding="utf-8")
    return {key: Work(**fields) for key, fields in tomllib.loads(text).items()}


BIBLIOGRAPHY: Mapping[str, Work] = _read()


def cite(key: str) -> str:
    """As in running text: "Pauly (1980)", "Pauly and David (1981)", "Then et al. (2015)"."""
    work = BIBLIOGRAPHY[key]
    names = f"{work.surnames[0]} et al." if len(work.authors) > 2 else _joined(work.surnames)
    return f"{names} ({_year(work)})"


def reference(key: str) -> str:
    """In full, as plain text, with a mark if it is unverified."""
    work = BIBLIOGRAPHY[key]
    parts = [f"{_joined(work.authors)} ({_year(work)}).", f"{work.title}."]
    if work.source:
        parts.append(f"{work.source}.")
    if work.doi:
        parts.append(f"doi:{work.doi}")
    if not work.verified:
        parts.append(_("[Unverified: check before citing.]"))
    return " ".join(parts)


def references(keys: Iterable[str]) -> list[str]:
    """A list of references: each work once, by author and then by year."""

    def place(key: str) -> tuple[list[str], int]:
        work = BIBLIOGRAPHY[key]
        return [name.casefold() for name in work.surnames], work.year or 0

    return [reference(key) for key in sorted(set(keys), key=place)]


def _joined(names: Sequence[str]) -> str:
    if len(names) == 1:
        return names[0]
    return _("{authors} and {last_author}").format(authors=", ".join(names[:-1]), last_author=names[-1])


def _year(work: Work) -> str:
    return str(work.year) if work.year else _("n.d.")
