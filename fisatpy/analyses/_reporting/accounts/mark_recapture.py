"""The Mark-recapture tab."""

from fisatpy._base import N_
from fisatpy.analyses._reporting.account import Account

ACCOUNTS = {
    "mark-recapture": Account(
        [
            N_(
                "The size of the population, taken as closed, was estimated from the recaptures of marked animals by "
                "the methods of {by:schnabel-1938 schumacher-eschmeyer-1943}, and as the mean over the visits of the "
                "estimates of {by:chapman-1951}."
            ),
            N_("Mortality compares the {stocked} animals that were stocked with the estimate “{estimator}”."),
        ]
    )
}
