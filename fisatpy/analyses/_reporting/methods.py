"""The methods in sentences, with the settings that were used."""

import re
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from fisatpy._base import _, list_briefly, ngettext
from fisatpy.analyses._bibliography import cite
from fisatpy.analyses._framework import ANALYSES, Option, settings_of
from fisatpy.report._internal import cell_text, unit_text, value_texts

from .account import If, Sentence, Used, outlived
from .accounts import account_of
from .prose import about, listed, quantity

FIELD = re.compile(r"\{(\w+)(?::([^{}]*))?\}")
CITATIONS = ("cite", "by")
SEED, USUAL_SEED = "seed", 1
_MOST_LISTED = 40


def methods_text(runs: Sequence[Used], cited: set[str]) -> str:
    """One paragraph for the runs of one analysis, which says where they differ. Its works are added to `cited`."""
    holders: dict[tuple[int, str], list[Used]] = {}
    for used in runs:
        for place, template in enumerate(_templates(used)):
            if template and all(_field(used, *field) for field in FIELD.findall(template)):
                holders.setdefault((place, template), []).append(used)
    sentences = []
    for (_place, template), own in sorted(holders.items(), key=lambda item: item[0][0]):
        cited.update(key for name, keys in FIELD.findall(template) if name in CITATIONS for key in keys.split())
        text = FIELD.sub(lambda found, own=own: _shared_field(own, found[1], found[2] or ""), template)  # type: ignore[misc]
        sentences.append(text if len(own) == len(runs) else about((used.label for used in own), text))
    return " ".join(sentences)


def _templates(used: Used) -> Iterator[str]:
    account = account_of(used.result.analysis)
    told = [_template(sentence, used) for sentence in account.sentences]
    yield from told
    said = {name for template in told for name, _detail in FIELD.findall(template)}
    said |= {SEED, *account.unsaid, *(each.option for each in account.sentences if isinstance(each, If))}
    if not used["c"]:
        said |= {"c", "wp", "ts"}
    rest = [each for each in ANALYSES[used.result.analysis].options if each.name not in said and _text(used, each)]
    inputs = [option for option in rest if option.stock]
    changed = [option for option in rest if not option.stock and _was_changed(option, used)]
    for options, text in (
        (inputs, ngettext("The input was {settings}.", "The inputs were {settings}.", len(inputs))),
        (changed, ngettext("A further setting was {settings}.", "Further settings were {settings}.", len(changed))),
    ):
        yield text.format(settings=_equations(options)) if options else ""
    yield _("Random numbers were drawn with seed {seed}.") if used[SEED] not in (None, USUAL_SEED) else ""


def _template(sentence: Sentence, used: Used) -> str:
    if isinstance(sentence, If):
        return _(sentence.said_of(used))
    return _(sentence) if isinstance(sentence, str) else sentence(used)


def _equations(options: Iterable[Option]) -> str:
    return listed(f"{_(option.label)} = {{{option.name}}}" for option in options)


def _was_changed(option: Option, used: Used) -> bool:
    if option.hidden and option.name != "excluded":
        return False  # what gestures set means nothing as a list of numbers
    differs = not option.suggest and used[option.name] != option.default
    return differs or option.name in settings_of(used.project, used.entry, used.result.analysis)


def _shared_field(runs: Sequence[Used], name: str, detail: str) -> str:
    holders: dict[str, list[str]] = {}
    for used in runs:
        holders.setdefault(_field(used, name, detail), []).append(used.label)
    if len(holders) == 1:
        return next(iter(holders))
    return "[{}]".format("; ".join(f"{', '.join(labels)}: {text}" for text, labels in holders.items()))


def _field(used: Used, name: str, detail: str) -> str:
    if name == "by":
        return listed(map(cite, detail.split()))
    if name == "cite":
        return "({})".format("; ".join(re.sub(r"[()]", "", cite(key)) for key in detail.split()))
    if name == "result":
        found = (value for value in used.result.values if value.name == detail)
        return next((quantity(value_texts(value)[0], value.unit) for value in found), "")
    option = used.declared(name)
    text = _text(used, option, with_unit=detail != "bare") if option else ""
    return text.lower() if detail == "lower" else text


def _text(used: Used, option: Option, *, with_unit: bool = True) -> str:
    """Blank for an option that had no bearing on the result."""
    value, choices = used[option.name], None
    if value in (None, (), [], "") or (option.dataset and not value):
        return ""
    with outlived():
        choices = option.choices_for(used.known)
    words = [_in_words(item, choices) for item in (value if isinstance(value, tuple | list) else [value])]
    text = listed(words) if len(words) <= _MOST_LISTED else list_briefly(words, _MOST_LISTED)
    return quantity(text, unit_text(option.unit, used.entry.unit) if with_unit else "")


def _in_words(value: Any, choices: Any) -> str:
    """What was typed keeps its digits, and what was worked out gets three."""
    if choices and value in choices:
        return str(choices[value])
    return cell_text(value, 6 if isinstance(value, float) and float(f"{value:.6g}") == value else 3)
