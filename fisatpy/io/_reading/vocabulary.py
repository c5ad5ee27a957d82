"""What headers and labels mean, in English, Portuguese, Spanish, French and Indonesian."""

import re
import unicodedata
from functools import lru_cache
from typing import TypeVar

from fisatpy.data import LengthType, LengthUnit

T = TypeVar("T")

_MONTHS = (
    "january janeiro enero janvier januari",
    "february fevereiro febrero fevrier februari pebruari",
    "march marco marzo mars maret",
    "april abril avril",
    "may maio mayo mai mei",
    "june junho junio juin juni",
    "july julho julio juillet juli",
    "august agosto aout agustus agt ags agst",
    "september setembro septiembre setiembre septembre",
    "october outubro octubre octobre oktober",
    "november novembro noviembre novembre nopember",
    "december dezembro diciembre decembre desember",
)
MONTH_NUMBERS = {
    name[:size]: number
    for number, names in enumerate(_MONTHS, 1)
    for name in names.split()
    for size in range(4 if name.startswith("jui") else 3, len(name) + 1)
}

_LENGTH = (
    r"lengths?|len|lgth|lngt\w*|length\w+|\w+length|sizes?|comprimentos?|compr?|tamanhos?|tallas?|longitud(es)?|largo"
    r"|longueurs?|tailles?|tl|fl|sl|cl|cw|lt|lf|ls|lc|lp|lh|lcef|ct|cp|cc|cf|cz|dml|cefalotorax|carapace|carapaca|caparazon"
    r"|long (totale?|tot|t|h|furcal|fourche|horquilla|estandar|standard)|panjang|pjg|karapas|l ?mids?"
)
_CLASS = r"class(es|e)?|clases?|bins?|intervals?|intervalos?|intervalles?|kelas|selang"
_MID = r"l?mid\w*|tengah|ml|mean length|medio|media|marca|centro|centre|center|central|milieu|pm"
_DATE = r"dates?|datas?|fechas?|datetime|\w+date|timestamp|tanggal|tgl"
_FIRST = r"1|0|i|first|initial|inicial|initiale?|rel|released?|tag|tagging|tagged|mark|marking|marcacao|marcado|marcaje"
_FIRST += r"|marquage|soltura|liberacao|liberacion|start|captur[ae]"
_SECOND = r"2|second|final|finale|rec|recap\w*|recovery|end"
_TIME_UNIT = r"days?|dias?|jours?|years?|yrs?|anos?|ans|annees?|months?|meses|mois|weeks?|semanas|semaines"
_TIME_UNIT += r"|hari|minggu|bulan|tahun"
_OF_SAMPLING = r"( (of|de|da|do|del|d)( la)? (sampl|collect|colet|amostr|muestr|colect|captur|catch|pe[sc]|echant)\w*)?"
_ANIMALS = (
    r"fish(es)?|animals?|animais|animales|animaux|ind\w*|peixes|peces|poissons|ejemplares|exemplares|specimens|especimes"
    r"|organismos|shrimps?|prawns|crabs|lobsters|camaroes|camarones|crevettes|caranguejos|lagostas|langostas|ikan|ekor|individu|udang"
)
_PUT_BACK = r"returned|devolvid[oa]s|devuelt[oa]s|remis"
_GONAD = r"gonad[ae]?s?|gonadal|gon|ovary|ovaries|ovarios?|ovaires?|test[ei]s|testiculos?"
_GONAD_WEIGHT = r"weights?|w|wt|wgt|p|pesos?|poids|mass|massa|masse|berat|bobot"
_MEASURED = r"measured|sampled|raised|medidos|amostrados|muestreados|mesures"


def _any(words: str) -> str:
    return rf"(.* )?({words})( .*)?"


def _both(one: str, other: str) -> str:
    return rf"(?={_any(one)}$){_any(other)}"


# The first pattern that matches a whole header gives its role.
_ROLES = {
    "percent": _any(r"%|percent\w*|pct|porcent\w*|pourcent\w*|relativ[ae]|cumul\w*|acumul\w*|proporc\w*|proportion"),
    "serial": r"(sl|s|sr|serial) (no|number)",
    "gear": _any(r"mesh|malha|malla|maille|net|rede|vessel|boat|hook|tow|sample size|prey")
    + "|"
    + _both(_LENGTH, r"barcos?|embarcac\w+|buques?|bateaux?|navires?|kapal"),
    "figure": _any(r"valor (d[aeo] )?(pesos|captura|desemb\w+|produc\w+)|dollars|euros|usd|rp|nilai produksi")
    + r"|(stock|population) size",
    "unit": rf"(({_LENGTH}) )?(units?|unidades?|unidad|unites?|satuan)( (of|de) ({_LENGTH}|medida|mesure))?",
    "measure": rf"({_LENGTH}) ?(type|kind|method)|(type|kind|tipo) (of|de) ({_LENGTH})",
    "statistic": _any(r"sd|se|std|stdev|cv|desvio|dp|variance|log|ln|log 10|log(len|length|mass|weight)"),
    "growth": r"(d|delta) ?l|(length |growth )?(increment|incremento|growth|crescimento|crecimiento|croissance)",
    "interval": rf"((d|delta) ?t|time (interval|between|elapsed)|elapsed( time)?|tempo decorrido|tiempo transcurrido"
    rf"|temps ecoule)( (in |em |en )?({_TIME_UNIT}))?"
    rf"|(interval|intervalo|intervalle|time|tempo|tiempo|temps|duration|duree) (in |em |en )?({_TIME_UNIT})"
    rf"|days|dias|jours|dal|tal|{_any('liberty|at large|liberdade|libertad|liberte')}",
    "second_length": rf"l ?(2|r|rec)|{_both(_LENGTH, _SECOND)}",
    "first_length": rf"l ?(1|0|m|i|rel)|{_both(_LENGTH, _FIRST)}",
    "second_date": rf"t ?2|{_both(_DATE, _SECOND)}",
    "first_date": rf"t ?1|{_both(_DATE, _FIRST)}",
    "age": rf"(\w+ )?(ages?|idades?|edad(es)?|umur|usia)( (class|group|in|em|en))?( ({_TIME_UNIT}|y))?",
    "returned": rf"ret ?marks?|{_both('marks?|marked|marcad[oa]s|marques|tagged', _PUT_BACK)}|{_PUT_BACK}",
    "recaptured": rf"r( [ti])?|{_any('recap[a-z]*|already marked')}",
    "newly_marked": rf"{_any('newly|new marks|novos marcados|nuevos marcados|nouveaux marques')}",
    "marked": rf"m( [ti])?|{_any('marked|marcados?|marques|tagged')}|marks?",
    "cpue": _any(r"cpue|lpue|per|por|par|catch rates?|ta[xs]a de captura"),
    "effort": _any(r"effort|esforco|esfuerzo|upaya"),
    "landed": _both("weight|pesos?|poids", r"landed|desembarcad[oa]|debarque"),
    "gonad_weight": rf"pg|wg|(?!{_any('free|without|less|sem|sin|sans')}$){_both(_GONAD, _GONAD_WEIGHT)}"
    r"|gonad(weight|wt)",
    "weight": rf"w|wt|tw|bw|pt|p|{_any('weights?|[a-z]+weight|wgt|pesos?|poids|mass|massa|masse|berat|bobot')}",
    "lower": rf"from|de|desde|li|min|(lim|limite|borne) inf|{_any('lower|inferior|inferieure?|low')}",
    "upper": rf"to|ate|hasta|max|(lim|limite|borne) sup|{_any('upper|superior|superieure?|high')}",
    "count": r"(n|no|nb|nbre|nr|nro|num|numbers?|numeros?|nombres?|jumlah|jml)( (of|de|d|at))?"
    rf"( ({_ANIMALS}|length|total|obs))?( ({_MEASURED}))?|({_ANIMALS}) ({_MEASURED})"
    r"|n(fish|ind)|qty|ekor|(jumlah|jml) (ikan|individu|udang) ekor|ejemplares|exemplares"
    rf"|f|fi|ni|qtde?|{_any('counts?|freq[a-z]*|fre[ck][a-z]*|contagem|conteo|quantidade|cantidad|effectifs?|ab[ou]ndanc[a-z]+')}"
    r"|individuals|individuos|individus|quantity|(hl|ca) ?no ?at ?lngt|catch no",
    "length": rf"l|ml|mid ?(point|pt)s?|(ponto|punto) medio|cent(re|er|ro)|milieu|(nilai|titik) tengah"
    rf"|{_any(_LENGTH)}|{_any(_CLASS)}",
    "date": _any(_DATE) + r"|period[oe]?|(month|mes|mois) (year|ano|annee)|(year|ano|annee) (month|mes|mois)",
    "year": r"(\w+ )?(years?|yrs?|yy|yyyy|anos?|anio|annees?|an|tahun|thn|ejercicio( fiscal)?)" + _OF_SAMPLING,
    "month": r"(\w+ )?(months?|mon|mes|meses|mois|bulan|bln)" + _OF_SAMPLING + "|mo|mth",
    "quarter": r"quarter|qtr|trimestre|triwulan",
    "day": r"(day|dd|dia|jour)" + _OF_SAMPLING,
    "caught": r"c( [ti])?|" + _any(r"caught|captured|capturados?|examined"),
    "catch": _any(
        r"catch(es)?|landings?|yield|capturas?|captures?|desembarques?|debarquements?|prises?|producao|production"
        r"|tangkapan|produksi"
    ),
    "sex": _any(r"sex|sexo|sexe|gender|kelamin"),
    "stock": _any(r"stocks?|estoques?"),
    "species": r"(spp?|spec|esp|fish|fao|asfis) ?(code|cod|name|type|kind)|(cod|codigo|code) (spp?|esp|fao)|spp?|taxa|"
    r"(valid )?aphia( ?id)?|alpha 3( code)?|"
    r"(type|kind|tipo) (of|de) (fish|peixe|pez|pescado|poisson)|(jenis|nama) ikan|"
    + _any(
        r"species|spesies|especies?|especes?|taxon|(sci|scientific|latin) ?name"
        r"|(nome|nombre|nom) (cientifico|scientifique|latin)"
    ),
    "common_name": _any(r"common ?name|(nome|nombre|nom) (comum|comun|commun|vulgar|popular|vernaculaire)"),
    "site": r"(sampling |landing )?(sites?|stations?|location|locality|area|region|regiao|zon[ae]|local|localidade?"
    r"|sitio|estacao|estacion|lieu|lugar|port|porto|puerto|lake|river|lokasi|stasiun|municipio)"
    r"( (name|id|code|de \w+))?",
    "place": r"(rio|lago|lagoa|riviere|harbou?r|beach|praia|village|desa|pelabuhan)( (name|de \w+))?",
    "fleet": _any(r"gears?|fleets?|flt|metier|petrechos?|artes?|aparelhos?|frotas?|flotas?|engins?|flottilles?|alat"),
    "trip": r"(trips?|haul|cruise|viagem|lance|viaje|maree|barco|embarcacao|kapal)( (id|no|number|code|name))?",
    "season": r"seas|season|semester|semestre|week|semana|temporada|safra|saison|musim",
    "stage": _any(r"stages?|maturity|estagios?|estadios?|maturacao|maturidade|madurez|stade|maturite|tkg"),
    "remark": _any(r"notes?|notas?|comments?|remarks?|observac\w+|observations?|comentarios?|keterangan"),
    "other": _any(
        r"depth|profundidade?|profondeur|lat|latitude?|lon|longitude|temperatur[ae]|temp|sst|salini\w+|ph|oxygen"
        r"|oxigenio|price|preco|precio|prix|harga|cost|revenue|fecundi\w+|ssb|recruit\w*|chlorophyll|turbidity"
    ),
    "index": r"id|#|fish|animal|specimen|individual|individuo|ind|row|obs|ordem|\w+ (id|no|number|#)",
}
_SAME_ROLES = {"serial": "index", "figure": "other", "landed": "catch"}  # which must be tried earlier
_SUMMARY = re.compile(
    r"((grand|sub) ?)?(totals?|totais|totales|totaux|tot|sum|soma|suma|somme|mean|average|media|promedio|moyenne|all"
    r"|todos|sample size|rata rata|rerata)\b.*|n|sd|min|max|%.*|percent\w*|porcent\w*|pourcent\w*|.* total"
)
_UNIT = re.compile(r"[cm]m|k?g|m?t|tonnes|n|no\.?|ind\.?|years|yrs?|anos|months|meses|days|dias|[°o] ?c|[-–—]+")
_MISSING = frozenset(
    {"", "na", "n/a", "n.a.", "n.a", "nan", "null", "none", "nd", "n.d.", "n/d", "s/d", "s/i", "#n/a", "#n/d", "?"}
    | {"-", "--", "---", "–", "—", ".", "..", "...", "…", "<na>", "missing"}
)
_SEXES = {
    "F": re.compile(r"f|h|fem|females?|femeas?|femelles?|hembras?|feminino|betina|♀"),
    "M": re.compile(r"m|males?|machos?|masculino|jantan|♂"),
}
_UNSEXED = re.compile(r"i|u|j|ind|indet\w*|unsexed|undetermined|unknown|juven\w*|im+atur\w*")
_LENGTH_TYPES: dict[LengthType, str] = {
    "carapace": r"cl|cc|lcef|carapace(?! width)|carapaca|caparazon|cefalotorax|cephalothorax|cephalothoracique"
    r"|panjang karapas",
    "other": r"another measure|outra medida",
    "fork": r"fl|cf|cz|lf|lh|fork|furcal|horquilla|fourche|cagak",
    "standard": r"sl|cp|ls|standard length|(comprimento|comp) padrao|estandar|longueur standard|panjang (baku|standar)",
    "total": r"tl|ct|lt|total length|length total"
    r"|(comprimento|comp|longitud|talla|largo|longueur|taille|panjang) totale?",
}
_BARE_LENGTH_TYPES: dict[LengthType, str] = {
    "total": r"^totale?$",
    "standard": r"^(standard|padrao)$",
    "other": r"^(other|outr[oa]|otr[oa]|autre)$",
}
_UNITS: dict[LengthUnit, str] = {"mm": r"mm|mil+imet\w+", "cm": r"cms?|centimet\w+"}
_WEIGHT_UNITS = {"kg": r"kgs?|[kq]u?ilo\w*", "g": r"g|gr|gram\w*"}
_TIME_UNITS = {
    "days": r"days?|dias?|jours?|dal|dph|hari",
    "weeks": r"weeks?|semanas|semaines|minggu",
    "months": r"months?|meses|mois|bulan",
    "years": r"years?|yrs?|y|anos?|ans|annees?|tahun",
}


def plain(text: str) -> str:
    """Without case, accents or doubled spaces."""
    letters = (letter for letter in unicodedata.normalize("NFKD", text) if not unicodedata.combining(letter))
    return " ".join("".join(letters).lower().split())


@lru_cache(maxsize=4096)
def fold_text(text: str) -> str:
    """Lower-case words and numbers without accents, one space apart."""
    return " ".join(re.findall(r"[^\W\d_]+|\d+|[%#♀♂]", plain(text)))


def _words(header: str) -> str:
    header = re.sub(r"(?i)^#(_| ?(?=y(ea)?r\b))", "", header)  # Stock Synthesis writes its headers as comments
    header = re.sub(r"\b([A-Za-z])\.(?=[A-Za-zº]\b)", r"\1", header)  # C.T. is CT
    return fold_text(re.sub(r"(?<=[a-z]{2})(?=[A-Z])", " ", header))


@lru_cache(maxsize=4096)
def role_of(header: str) -> str | None:
    if len(header) > 80:
        return None
    words = " ".join(re.sub(r"\b((in|em|en) )?(mm|cm|g|kg)\b", "", _words(header)).split())
    if not words:
        return "length" if unit_in(header) and "(" not in header else None
    role = next((role for role, pattern in _ROLES.items() if re.fullmatch(pattern, words)), None)
    if words in ("long", "lon") and unit_in(header):
        return "length"
    return _SAME_ROLES.get(role or "", role)


def is_summary(text: str) -> bool:
    return bool(_SUMMARY.fullmatch(fold_text(text))) or text in ("Σ", "∑")


def names_statistic(text: str) -> bool:
    """For the label of a row in a column of lengths, such as "Number of fish" or "Mean length"."""
    averaged = re.search(r"\b(medi[oa]|moyenne|promedio)\b", fold_text(text))
    return role_of(text) in ("count", "weight", "statistic", "percent") or bool(averaged)


def names_average(header: str) -> bool:
    return bool(re.search(r"\b(mean|average|avg|medi[oa]|promedio|moyen(ne)?|rerata)\b", fold_text(header)))


def is_missing(cell: object) -> bool:
    return isinstance(cell, str) and cell.lower() in _MISSING


def is_unit(text: str) -> bool:
    """For a cell in a row of units, where a dash stands for none."""
    return bool(_UNIT.fullmatch(plain(text).strip("()[]")))


def names_code(header: str) -> bool:
    """Numbers under such a header are labels."""
    return bool(re.fullmatch(r"(\w+ )?(code|cod|codigo|kode|type|tipo|clave)( de)?( \w+)?", _words(header)))


def may_name_species(header: str) -> bool:
    return bool(
        re.fullmatch(
            r"fish|peixe|pescado|pez|poisson|ikan|name|nome|nombre|nom|nama|recurso|resource", fold_text(header)
        )
    )


def names_cpue(header: str) -> bool:
    """The role "cpue" is any rate, such as a price per kg."""
    per_effort = r"(catch|captura|capture|kg|t) (per|por|par) (unit|unidad|effort|esf|h|da|dia|jour|trip|viag|boat)\w*"
    return role_of(header) == "cpue" and bool(re.search(rf"\b([cl]pue|{per_effort})\b", _words(header)))


def names_mid_lengths(header: str) -> bool:
    return bool(re.fullmatch(_any(_MID), _words(header)))


def names_classes(header: str) -> bool:
    return bool(re.fullmatch(_any(rf"{_CLASS}|mid\w*|ml"), _words(header))) or role_of(header) in ("lower", "upper")


def sex_named(text: str) -> str | None:
    """F or M for any spelling of them; the text itself for unsexed animals."""
    words = fold_text(text)
    known = next((sex for sex, pattern in _SEXES.items() if pattern.fullmatch(words)), None)
    return known or (text if _UNSEXED.fullmatch(words) else None)


def _only_one_named(text: str, patterns: dict[T, str]) -> T | None:
    named = [name for name, pattern in patterns.items() if re.search(rf"\b({pattern})\b", _words(text))]
    return named[0] if len(named) == 1 else None


def unit_in(text: str) -> LengthUnit | None:
    # Neither a date format nor a mesh size tells the unit of the lengths.
    text = re.sub(r"(?i)dd.mm|mm.(dd|yy|aa)|(yy|aa).mm|(mesh|malha|malla|maille)\D{0,12}[\d.,]+ ?[mc]m", "", text)
    return _only_one_named(text, _UNITS)


def names_other_unit(header: str) -> bool:
    return bool(re.search(r"(?i)[(\[_]\s*(m|in|inch\w*|[µμu]m|met[er]+s|metros)\s*([)\]]|$)|\binches\b", header))


def length_type_in(text: str) -> LengthType | None:
    return _only_one_named(text, _LENGTH_TYPES)


def length_type_named(text: str) -> LengthType | None:
    """For a cell in a column of kinds of length, where one word is enough."""
    return _only_one_named(text, _BARE_LENGTH_TYPES) or length_type_in(text)


def catch_unit_in(text: str) -> str | None:
    unit = _only_one_named(text, {"kg": _WEIGHT_UNITS["kg"], "t": r"t|tons?|tonnes?|toneladas?"})
    if re.search(r"\d|\b(mil\w*|thousands?)\b", fold_text(text)):  # a multiple, which may be of any size
        return (
            "1000 t" if unit == "t" and re.search(r"(?<![\d.,] )\b(1000|mil|thousands?)\W+t", fold_text(text)) else None
        )
    return unit


def weight_unit_in(text: str) -> str | None:
    return _only_one_named(text, _WEIGHT_UNITS)


def time_unit_in(text: str) -> str | None:
    return _only_one_named(text, _TIME_UNITS)
