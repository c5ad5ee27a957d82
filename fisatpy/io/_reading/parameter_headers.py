"""What the headers of a table of published parameters mean, in English, Portuguese, Spanish and French."""

import re
from functools import lru_cache

from .header_roles import role_of
from .spelling import fold_text

_SYMBOL = r"(l|[tfsc]l|c[tcpfz]|l[tfschp]|cw|lcef)"
_INFINITY = r"(inf(inity|inito|ini|ty)?|oo|00|8)"
_ASYMPTOTIC = r"(asymptotic|assintotico|asintotic[oa]|asymptotique)"
# What may follow a name: its unit, and its kind of length.
_DETAILS = (
    r"( (in|em|en|per|por|par|mm|cm|g|kg|1|y|yrs?|years?|anos?|ans?|annees?|months?|mes|meses|mois|days?|dias?|jours?"
    r"|weeks?|semanas?|semaines?|total|fork|standard|carapace|length|another|measure|[tfsc]l|c[tcpf]|l[tfs]"
    r"|comprimento|longitud|talla|longueur|totale|furcal|padrao|d[aeo]|carapaca|cefalotorax|outra|medida))*"
)
_NUMBERS = {
    "linf": rf"{_SYMBOL} ?{_INFINITY}|{_ASYMPTOTIC} (\w+ )?length|(comprimento|longitud|talla|longueur|taille)"
    rf"( \w+)? {_ASYMPTOTIC}",
    "winf": rf"(w|p|pt|wt) ?{_INFINITY}|{_ASYMPTOTIC} weight|(peso|poids) {_ASYMPTOTIC}",
    "k": r"k|growth (coefficient|constant)( k)?|(coeficiente|constante|coefficient) de cr\w+( k)?",
    "t0": r"t ?(0|o|zero)",
    "a": r"a",
    "b": r"b",
    "m": r"m|natural mortality( m)?|mortali\w+ natur\w+( m)?",
    "z": r"z|total mortality( z)?|mortali\w+ totale?( z)?",
    "f": r"f|fishing mortality( f)?|mortali\w+ (por pesca|par peche)( f)?",
    "lc": r"l ?c( 50)?|length at (first )?capture|\w+ de (primeira|primera|premiere) captur[ae]",
    "lm": r"l ?(m|mat|m 50|50|50 %)|(ct|cc|tl|cl|lt) 50|length at (first )?maturity"
    r"|\w+ de (primeira|primera|premiere) ma[td]ur\w+",
    "lr": r"l ?r|length at recruitment|\w+ de (recrutamento|reclutamiento|recrutement)",
    "tr": r"t ?r|age at recruitment",
    "tc": r"t ?c|age at (first )?capture",
}
_TEXTS = {
    "study": r"stud(y|ies)|authors?|auto(r|res)|auteurs?|ref|references?|referencias?|sources?|fontes?|fuentes?"
    r"|estudos?|estudios?|etudes?|citation",
    "measure": r"(kind|type) of length|length (type|kind)|tipo de (comprimento|talla|longitud|medida)"
    r"|type de (longueur|taille)|measure(ment)?|medida|mesure|type|tipo",
    "species": r"specie",
    "region": r"regions?|regioes|country|pais|pays|localidad|localite",
}
_BY_ROLE = {"species": "species", "site": "region", "sex": "sex", "unit": "unit"}


@lru_cache(maxsize=1024)
def parameter_named(header: str) -> str | None:
    """A column of `PublishedParameters`, or "unit"."""
    words = fold_text(re.sub("[∞ꝏ]", " inf ", header[:80]))
    for name, pattern in _NUMBERS.items():
        if re.fullmatch(f"({pattern}){_DETAILS}", words):
            # "Idade de recrutamento" is an age, though it is worded like the length.
            is_age = name in ("lr", "lc", "lm") and words.startswith(("idade", "edad", "age"))
            return {"lr": "tr", "lc": "tc"}.get(name) if is_age else name
    named = next((name for name, pattern in _TEXTS.items() if re.fullmatch(f"({pattern})( s)?", words)), None)
    return named or _BY_ROLE.get(role_of(header) or "")


def periods_in_a_year(header: str) -> float:
    """Of the unit of time that a header names, as in K (month-1). With none, it is the year."""
    for pattern, count in (
        (r"months?|mes|meses|mois", 12),
        (r"weeks?|sema\w+", 365.25 / 7),
        (r"days?|dias?|jours?", 365.25),
    ):
        if re.search(rf"\b({pattern})\b", fold_text(header)):
            return count
    return 1
