"""The user's own wording of a figure that is being saved, and the layers left out of it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Literal

from fisatpy.report._internal import Axis, Figure, Mark, Rule, with_unit

from .legend import has_content, look_of

Part = Literal["title", "x", "y", "top"]
Wording = tuple[Part, str]
"""A text of the figures as they came. Panels that share it are reworded together."""

_AXES: tuple[Part, ...] = ("x", "y", "top")


@dataclass(frozen=True)
class Layer:
    """The marks that a reader takes for one thing: those of one `name`, or nameless ones that look alike."""

    name: str
    look: tuple[object, ...] = ()


@dataclass(frozen=True)
class Edits:
    texts: Mapping[Wording, str] = field(default_factory=dict)
    names: Mapping[Layer, str] = field(default_factory=dict)
    hidden: frozenset[Layer] = frozenset()


def wordings(figures: Sequence[Figure]) -> list[Wording]:
    titles: list[Wording] = [("title", figure.title) for figure in figures]
    axes = [(part, _text_of(axis)) for part in _AXES for figure in figures if (axis := getattr(figure, part))]
    return list(dict.fromkeys([*titles, *axes]))


def layers(figures: Sequence[Figure]) -> dict[Layer, Mark]:
    """Each layer that shows, with a mark to stand for it."""
    found: dict[Layer, Mark] = {}
    for mark, layer in _layer_of_marks(figures).items():
        if has_content(mark) and (layer not in found or (_name_of(mark) and not _name_of(found[layer]))):
            found[layer] = mark
    return found


def edited(figures: Sequence[Figure], edits: Edits) -> list[Figure]:
    layer_of = _layer_of_marks(figures)

    def reworded(figure: Figure) -> Figure:
        axes = {
            part: replace(axis, label=edits.texts[part, _text_of(axis)], unit="")
            for part in _AXES
            if (axis := getattr(figure, part)) and (part, _text_of(axis)) in edits.texts
        }
        shown = (mark for mark in figure.marks if layer_of[mark] not in edits.hidden)
        marks = [_renamed(mark, layer_of[mark], edits) for mark in shown]
        return replace(figure, title=edits.texts.get(("title", figure.title), figure.title), marks=marks, **axes)

    return [reworded(figure) for figure in figures]


def _renamed(mark: Mark, layer: Layer, edits: Edits) -> Mark:
    if layer not in edits.names or _name_of(mark) != layer.name:
        return mark
    if isinstance(mark, Rule) and mark.text and not mark.label:
        return replace(mark, text=edits.names[layer])
    return replace(mark, label=edits.names[layer])


def _layer_of_marks(figures: Sequence[Figure]) -> dict[Mark, Layer]:
    """A nameless mark goes with the one legend entry that looks like it, which may be in another panel."""
    marks = [mark for figure in figures for mark in figure.marks]
    named: dict[tuple[object, ...], set[str]] = {}
    for mark in marks:
        if mark.label:
            named.setdefault(look_of(mark), set()).add(mark.label)

    def layer(mark: Mark) -> Layer:
        alike = named.get(look_of(mark), set())
        name = _name_of(mark) or (min(alike) if len(alike) == 1 else "")
        return Layer(name) if name else Layer("", look_of(mark))

    return {mark: layer(mark) for mark in marks}


def _name_of(mark: Mark) -> str:
    return mark.label or (mark.text if isinstance(mark, Rule) else "")


def _text_of(axis: Axis) -> str:
    return with_unit(axis.label, axis.unit)
