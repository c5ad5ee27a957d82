"""What every growth page says about a curve, whichever method found it."""

from fisatpy._base import Notice, _, format_number
from fisatpy.analyses._fact_options import oldest_aged
from fisatpy.analyses._framework import Context, Known
from fisatpy.data import Dataset, LengthFrequency
from fisatpy.methods.growth import longevity
from fisatpy.methods.growth._internal import (
    UNUSUALLY_FAST,
    UNUSUALLY_SLOW,
    is_one_season,
    is_yearly,
    k_range_for_age,
    rough_capture_length,
    share_above,
    usual_k,
)

_MOST_ABOVE_LINF = 0.05
_SLACK = 1 + 1e-9  # a K on the limit of its default range is not outside it


def growth_doubts(
    data: Dataset | None,
    linf: float,
    k: float,
    context: Context,
    *,
    max_age: float | None = None,
    lc: float | None = None,
) -> list[Notice]:
    """`max_age` is the page's own, if it has one, and `lc` a length at first capture fitted with the curve.

    Only length frequencies are compared with L∞ here: fits to ages and increments judge their own lengths.
    """
    of_samples = [*season_doubts(data), *linf_doubts(data, linf, lc)] if isinstance(data, LengthFrequency) else []
    return [*of_samples, *life_doubts(linf, k, context, max_age)]


def season_doubts(data: LengthFrequency) -> list[Notice]:
    if not is_one_season(data):
        return []
    if is_yearly(data):
        message = _(
            "The samples lie whole years apart, so K rests on the spacing of the modes. If each is a year's total, "
            "growth within the year has blurred them, as it would not in monthly or quarterly samples."
        )
    else:
        message = _(
            "All samples are dated in one season, so most of the year's growth is unseen "
            "and K rests on the spacing of the modes."
        )
    return [Notice("one-season", message)]


def linf_doubts(data: LengthFrequency, linf: float, lc: float | None = None) -> list[Notice]:
    notices = []
    if linf <= (capture := lc or rough_capture_length(data)):
        message = _(
            "L∞ is not above the length at first capture (about {length}), so an average animal would never be caught."
        )
        notices.append(
            Notice(
                "linf-below-capture",
                message.format(length=format_number(capture, 3)),
                advice=_("Do not use this curve: take growth from ages, tags or published values."),
            )
        )
    if (above := share_above(data, linf)) > _MOST_ABOVE_LINF:
        message = _("{share:.0%} of the animals are longer than L∞, which is therefore probably too low.")
        notices.append(Notice("linf-below-lengths", message.format(share=above)))
    return notices


def life_doubts(linf: float, k: float, context: Context, max_age: float | None = None) -> list[Notice]:
    """A known maximum age decides. The oldest aged animal is only a floor, so a longer life is judged by size."""
    typed = max_age or context.entry.stock.get("max_age")
    age = typed or oldest_aged(Known(context.entry, context.project, {}))
    low, high = k_range_for_age(age) if age else (0.0, float("inf"))
    is_slow, pace = k * _SLACK < low, k / usual_k(context.in_cm(linf))
    if k > high * _SLACK or (typed and is_slow):
        message = _(
            "This K implies a life of about {life} years (3/K), but the animals reach {age} years. "
            "Nearly all fishes of that age have a K from {low} to {high}."
        )
        advice = _("Check the curve and the age.")
    elif typed:
        return []
    elif pace < UNUSUALLY_SLOW and (is_slow or not age):
        message = _(
            "This K implies a life of about {life} years (3/K). Nine in ten fishes with an L∞ of {linf} cm grow faster."
        )
        advice = _("Before using this curve, give the species' maximum age (tmax) or compare with published values.")
    elif pace > UNUSUALLY_FAST:
        message = _(
            "This K implies a life of only about {life} years (3/K). Hardly any fish with an L∞ of {linf} cm grows "
            "so fast."
        )
        advice = _("Check the unit of length, and give the species' maximum age (tmax).")
    else:
        return []
    numbers = {"age": age or 0, "low": low, "high": high, "linf": context.in_cm(linf)}
    texts = {name: format_number(number, 3) for name, number in numbers.items()}
    return [Notice("implausible-life", message.format(life=format_number(longevity(k), 2), **texts), advice=advice)]
