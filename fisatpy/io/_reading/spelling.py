"""Texts made alike, whatever their case, accents and punctuation."""

import re
import unicodedata
from functools import lru_cache


@lru_cache(maxsize=4096)
def plain(text: str) -> str:
    """Without case, accents or doubled spaces."""
    letters = (letter for letter in unicodedata.normalize("NFKD", text) if not unicodedata.combining(letter))
    return " ".join("".join(letters).lower().split())


@lru_cache(maxsize=4096)
def fold_text(text: str) -> str:
    """Lower-case words and numbers without accents, one space apart."""
    return " ".join(re.findall(r"[^\W\d_]+|\d+|[%#♀♂]", plain(text)))


@lru_cache(maxsize=4096)
def header_words(header: str) -> str:
    header = re.sub(r"(?i)^#(_| ?(?=y(ea)?r\b))", "", header)  # Stock Synthesis writes its headers as comments
    header = re.sub(r"\b([A-Za-z])\.(?=[A-Za-zº]\b)", r"\1", header)  # C.T. is CT
    return fold_text(re.sub(r"(?<=[a-zà-ÿ]{2})(?=[A-Z])", " ", header))
