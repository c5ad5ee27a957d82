"""The Yield tab."""

from fisatpy._base import N_
from fisatpy.analyses._reporting.account import Account, If

_SELECTION = If("selection", N_("Selection was logistic."), equals="ogive", otherwise=N_("Selection was knife-edged."))
_FROM_THE_VPA = N_(
    "Yield and biomass under another effort or length at first capture were predicted by the method of "
    "{by:thompson-bell-1934}, from a cohort analysis of lengths {cite:sparre-venema-1998} with a terminal E of "
    "{terminal_e}."
)
_TRIED = (N_("Effort was multiplied by {factor}."), N_("The length at first capture was moved to {new_lc}."))

ACCOUNTS = {
    "relative-yield": Account(
        [
            N_(
                "Relative yield and biomass per recruit follow {by:beverton-holt-1966}. Emax gives the most yield, at "
                "E0.1 the slope of the yield is a tenth of that at zero, and E0.5 halves the biomass."
            ),
            _SELECTION,
        ]
    ),
    "yield-per-recruit": Account(
        [
            N_(
                "Yield and biomass per recruit follow {by:beverton-holt-1957}. Fmax gives the most yield, and at F0.1 "
                "the slope of the yield is a tenth of that at zero."
            ),
            _SELECTION,
        ]
    ),
    "yield-isopleth": Account(
        [
            N_(
                "The yield per recruit of {by:beverton-holt-1957} was mapped over fishing mortality and the length at "
                "first capture, each in its steady state."
            ),
            _SELECTION,
        ]
    ),
    "yield-by-size": Account(
        [
            N_("The yield per recruit of {by:beverton-holt-1957} was compared for first capture at {sizes}."),
            _SELECTION,
        ]
    ),
    "thompson-bell": Account([_FROM_THE_VPA, *_TRIED]),
    "thompson-bell-isopleth": Account([_FROM_THE_VPA, *_TRIED]),
    "prepare-studies": Account(
        [
            N_(
                "Published parameters were brought to one kind of length where an equation was given, completed from "
                "one another and averaged, with each study counting once {cite:silva-nd}."
            )
        ]
    ),
    "yield-by-study": Account(
        [
            N_(
                "The yield per recruit of {by:beverton-holt-1957} was worked out for each study, with the gain from a "
                "length at first capture {longer_by} larger."
            ),
            If("cubic", N_("Weight was taken to go with length cubed.")),
        ]
    ),
}
