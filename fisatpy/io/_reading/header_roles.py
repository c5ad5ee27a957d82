"""What headers mean, in English, Portuguese, Spanish, French and Indonesian."""

import re
from functools import lru_cache

from .spelling import fold_text, header_words
from .unit_words import catch_unit_in, unit_in

_LENGTH = (
    r"lengths?|len|lgth|lngt\w*|length\w+|\w+length|sizes?|comprimentos?|compr?|tamanhos?|tallas?|longitud(es)?|largo"
    r"|longueurs?|tailles?|tl|fl|sl|cl|cw|lt|lf|ls|lc|lp|lh|lcef|ct|cp|cc|cf|cz|dml|cefalotorax|carapace|carapaca|caparazon"
    r"|long (totale?|tot|t|h|furcal|fourche|horquilla|estandar|standard)|panjang|pjg|karapas|l ?mids?"
    r"|lclass(es|e)?"
)
_CLASS = r"class(es|e)?|clases?|bins?|intervals?|intervalos?|intervalles?|kelas|selang"
_MID = r"l?mid\w*|tengah|ml|mean length|medio|media|marca|centro|centre|center|central|milieu|pm"
_DATE = r"dates?|datas?|fechas?|datetime|\w+date|timestamp|tanggal|tgl"
_FIRST = r"1|0|i|first|initial|inicial|initiale?|rel|released?|tag|tagging|tagged|mark|marking|marcacao|marcado|marcaje"
_FIRST += r"|marquage|soltura|liberacao|liberacion|start|captur[ae]"
_SECOND = r"2|second|final|finale|rec|recap\w*|recovery|end"
_TIME_UNIT = r"days?|dias?|jours?|years?|yrs?|anos?|ans|annees?|months?|meses|mois|weeks?|semanas|semaines"
_TIME_UNIT += r"|hari|minggu|bulan|tahun"
_OF_SAMPLING = (
    r"(( (of|de|da|do|del|d)( la)?)? (sampl|collect|colet|amostr|muestr|colect|captur|pe[sc]|echant|desemb|lance)\w*"
    r"| of catch)?"
)
_ANIMALS = (
    r"fish(es)?|animals?|animais|animales|animaux|ind\w*|peixes|peces|poissons|ejemplares|exemplares|specimens|especimes"
    r"|organismos|shrimps?|prawns|crabs|lobsters|camaroes|camarones|crevettes|caranguejos|lagostas|langostas|ikan|ekor|individu|udang"
)
_PUT_BACK = r"returned|devolvid[oa]s|devuelt[oa]s|remis"
_GONAD = r"gonad[ae]?s?|gonadal|gon|ovary|ovaries|ovarios?|ovaires?|test[ei]s|testiculos?"
_GONAD_WEIGHT = r"weights?|w|wt|wgt|p|pesos?|poids|mass|massa|masse|berat|bobot"
_ORGAN = (
    r"otolit\w+|oto|liver|figado|higado|foie|hati|stomach|estomago|estomac|lambung|gut|intestin\w*|usus|heart|coracao"
    r"|fat|gordura|grasa|eggs?|ovos?|huevos?|oocytes?|o[vo]+citos?"
)
_PART = (
    rf"{_ORGAN}|head|cabeca|cabeza|tete|kepala|snout|focinho|eye|olho|ojo|fin|nadadeira|aleta|chela|quela|scale|escama"
)
_SAMPLE = r"samples?|subsample|amostra|subamostra|muestra|submuestra|echantillon|sampel"
_OUTINGS = (
    r"desembarques|descargas|landings|debarquements|trips?|viagens|viajes|sorties|marees|barcos|embarcac\w+|boats|vessels"
    r"|pescadores|unidades produtivas"
)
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
    + r"|(stock|population|fleet|crew) size|year ?class|(classe|clase) anual|valor (estimado|comercial|pesos).*"
    + rf"|(tamanho|tamano|taille)( d[aeo]l?)?( la?)? ({_SAMPLE}|frota|flota|populacao|poblacion|estoque)( .*)?"
    + rf"|(n|no|nb|num|number|numero|nombre|jumlah)( of| de)? ({_OUTINGS})( .*)?|(.* )?(hora|heure) d[aeou] .*"
    + rf"|{_any('tac|quota|cota|cuota|limite de captura|catch limit|harvest rat(e|io)')}"
    + rf"|{_both(_GONAD_WEIGHT, _ORGAN)}|(sub ?)?sample (weight|wt)"
    + rf"|(peso|poids|berat)( total)?( d[aeo])?( la?)? ({_SAMPLE})",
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
    "age": rf"((\w+ |(class?es?|grupos?|groupes?) de? )?(ages?|idades?|edad(es)?|umur|usia)"
    rf"|(classe|grupo|faixa) etari[ao])( (class|group|in|em|en))?( ({_TIME_UNIT}|y))?",
    "returned": rf"ret ?marks?|{_both('marks?|marked|marcad[oa]s|marques|tagged', _PUT_BACK)}|{_PUT_BACK}",
    "recaptured": rf"r( [ti])?|{_any('recap[a-z]*|already marked')}",
    "newly_marked": rf"{_any('newly|new marks|novos marcados|nuevos marcados|nouveaux marques')}",
    "marked": rf"m( [ti])?|{_any('marked|marcados?|marques|tagged')}|marks?",
    "cpue": _any(r"cpue|lpue|per|por|par|catch rates?|ta[xs]a de captura"),
    "effort": _any(r"effort|esforco|esfuerzo|upaya"),
    "landed": _both("weight|pesos?|poids", r"landed|desembarcad[oa]|debarque|catch|(da|de la) captura"),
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
    rf"|{_any(_LENGTH)}",
    "date": _any(_DATE) + r"|period[oe]?|(month|mes|mois) (year|ano|annee)|(year|ano|annee) (month|mes|mois)",
    "year": r"(\w+ )?(years?|yrs?|yy|yyyy|anos?|anio|annees?|an|tahun|thn|ejercicio( fiscal)?)" + _OF_SAMPLING,
    "month": r"(\w+ )?(months?|mon|mes|meses|mois|bulan|bln)" + _OF_SAMPLING + "|mo|mth",
    "quarter": r"quarter|qtr|trimestre|triwulan",
    "day": r"(day|dd|dia|jour)" + _OF_SAMPLING,
    "caught": r"c( [ti])?|" + _any(r"caught|captured|capturados?|examined"),
    "catch": _any(
        r"catch(es)?|landings?|yield|capturas?|captures?|desembarques?|debarquements?|prises?|producao|production"
        r"|tangkapan|produksi|harvest|produccion"
    ),
    "sex": _any(r"sex|sexo|sexe|gender|kelamin"),
    "stock": _any(r"stocks?|estoques?"),
    "species": r"(spp?|spec|esp|fish|fao|asfis) ?(code|cod|name|type|kind)|(cod|codigo|code) (spp?|esp|fao)|spp?|taxa|"
    r"(valid )?aphia( ?id)?|alpha 3( code)?|"
    r"(type|kind|tipo) (of|de) (fish|peixe|pez|pescado|poisson)|(jenis|nama) ikan|"
    + _any(
        r"species?|spesies|especies?|especes?|taxon|(sci|scientific|latin) ?name"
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
        r"|profundidad|latitud|tsn"
    ),
    "classes": _any(_CLASS),  # of length, unless the header says of what else
    "index": r"id|#|fish|animal|specimen|individual|individuo|ind|row|obs|ordem|\w+ (id|no|number|#)",
}
_SAME_ROLES = {"serial": "index", "figure": "other", "landed": "catch", "classes": "length"}  # tried in another place
FIGURE_ROLES = ("catch", "caught", "effort", "cpue", "date")
"""Their words also stand in the headers of labels, as in "Port of landing" and "Data source"."""


@lru_cache(maxsize=4096)
def role_of(header: str, *, of_labels: bool = False) -> str | None:
    if len(header) > 80:
        return None
    words = " ".join(re.sub(r"\b((in|em|en) )?(mm|cm|g|kg)\b", "", header_words(header)).split())
    if not words:
        return "length" if unit_in(header) and "(" not in header else None
    fitting = (_SAME_ROLES.get(role, role) for role, pattern in _ROLES.items() if re.fullmatch(pattern, words))
    role = next((role for role in fitting if not (of_labels and role in FIGURE_ROLES)), None)
    if words in ("long", "lon") and unit_in(header):
        return "length"
    if role == "count" and catch_unit_in(header):
        return "catch"
    return "other" if role in (None, "catch") and re.search("[$€£]", header) else role


def names_years(header: str) -> bool:
    """Not enough alone: "Catch per year" does too."""
    return bool(re.fullmatch(_any("years?|yr|anos?|anio|annee|tahun|periodo?e?"), header_words(header)))


def names_part(header: str) -> bool:
    """Not the measure of the whole animal."""
    return bool(re.fullmatch(_any(rf"{_PART}|gutted|eviscer\w+"), header_words(header)))


def names_index(header: str) -> bool:
    return bool(re.fullmatch(_any(r"index|indices?|indeks|survey\w*|abundance|ssb"), header_words(header)))


def names_statistic(text: str) -> bool:
    """For the label of a row in a column of lengths, such as "Number of fish" or "Mean length"."""
    averaged = re.search(r"\b(medi[oa]|moyenne|promedio)\b", fold_text(text))
    return role_of(text) in ("count", "weight", "statistic", "percent") or bool(averaged)


def names_average(header: str) -> bool:
    return bool(re.search(r"\b(mean|average|avg|medi[oa]|promedio|moyen(ne)?|rerata)\b", fold_text(header)))


def names_code(header: str) -> bool:
    """Numbers under such a header are labels."""
    words = header_words(re.sub(r"\(.*\)", "", header))
    return bool(re.fullmatch(r"(\w+ )?(code|cod|codigo|kode|type|tipo|clave)( de)?( \w+)?", words))


def may_name_species(header: str) -> bool:
    return bool(
        re.fullmatch(
            r"fish|peixe|pescado|pez|poisson|ikan|name|nome|nombre|nom|nama|recurso|resource", fold_text(header)
        )
    )


def names_cpue(header: str) -> bool:
    """The role "cpue" is any rate, such as a price per kg."""
    per_effort = r"(catch|captura|capture|kg|t) (per|por|par) (unit|unidad|effort|esf|h|da|dia|jour|trip|viag|boat)\w*"
    return role_of(header) == "cpue" and bool(re.search(rf"\b([cl]pue|{per_effort})\b", header_words(header)))


def names_mid_lengths(header: str) -> bool:
    return bool(re.fullmatch(_any(_MID), header_words(header)))


def names_classes(header: str) -> bool:
    return bool(re.fullmatch(_any(rf"{_CLASS}|mid\w*|ml"), header_words(header))) or role_of(header) in (
        "lower",
        "upper",
    )
