"""The calendar months."""

from fisatpy._base import N_, _
from fisatpy.analyses._framework import Axis

_NAMES = (
    *(N_("Jan"), N_("Feb"), N_("Mar"), N_("Apr"), N_("May"), N_("Jun")),
    *(N_("Jul"), N_("Aug"), N_("Sep"), N_("Oct"), N_("Nov"), N_("Dec")),
)
MONTHS = dict(enumerate(_NAMES, 1))


def month_name(month: int) -> str:
    return _(MONTHS[month])


def month_axis() -> Axis:
    return Axis(_("Month"), limits=(0.4, 12.6), ticks=[(month, month_name(month)) for month in MONTHS])
