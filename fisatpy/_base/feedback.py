"""How the core talks back: refusals, doubts and progress."""

import math
import re
from collections.abc import Callable
from dataclasses import dataclass, field

from .i18n import _

_SENTENCE_END = re.compile(r"(?<=[.!?])(?<!\bal\.) (?=[A-ZÀ-Ý])(?![^“]*”)")


class InputError(ValueError):
    """Input that cannot be used. The message names the cause and what to do.

    `field` is the option or argument at fault, so that a form can show the message beside it.
    `row` is the dataset's row at fault, counted from 0.
    """

    def __init__(self, message: str, *, field: str | None = None, row: int | None = None) -> None:
        super().__init__(message)
        self.field = field
        self.row = row


class Cancelled(Exception):
    """Raised by a progress callback to stop the work."""


@dataclass(frozen=True)
class Notice:
    """A doubt about a result, or a guess that was made. `code` is stable; `message` is for people.

    `advice` tells the user of the program what to do about it, and is put at the end of the `message`.
    """

    code: str
    message: str
    advice: str = field(default="", kw_only=True)

    def __post_init__(self) -> None:
        if not self.message.endswith(self.advice):
            object.__setattr__(self, "message", f"{self.message} {self.advice}".lstrip())

    @property
    def finding(self) -> str:
        """The message without its advice, for the reader of a report. Blank if it is all advice."""
        return self.message.removesuffix(self.advice).rstrip()


def advice_in(refusal: object) -> str:
    """What follows the first sentence, which names the cause. For a notice that ends with an `InputError`'s words."""
    return "".join(_SENTENCE_END.split(str(refusal), maxsplit=1)[1:])


Progress = Callable[[float], None]
"""Called with the share of the work done, from 0 to 1. It may raise `Cancelled`."""


def no_progress(share: float) -> None:
    """The default `Progress`."""


def part_of(progress: Progress, begin: float, end: float) -> Progress:
    """The `Progress` of a stage that takes the whole from `begin` to `end`."""
    return lambda share: progress(begin + share * (end - begin))


def require_positive(**arguments: float) -> None:
    for name, value in arguments.items():
        if not (math.isfinite(value) and value > 0):
            raise InputError(_("{name} must be above zero, not {value:g}.").format(name=name, value=value), field=name)
