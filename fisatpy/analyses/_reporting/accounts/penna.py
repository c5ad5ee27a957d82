"""The Penna tab."""

from fisatpy._base import N_
from fisatpy.analyses._reporting.account import Account, If

_MODEL = (
    N_(
        "The evolution of growth and maturity under size-selective fishing was simulated with the bit-string model of "
        "{by:penna-1995}, as adapted by {by:santos-2010} and used by {by:ribeiro-2012}, with L∞ = {linf} and a "
        "carrying capacity of {capacity}."
    ),
    N_("A run took {steps} yearly steps, with fishing from step {fishing_from}."),
    N_("The results are means over the last {average_last} steps."),
)

ACCOUNTS = {
    "penna": Account(
        [
            *_MODEL,
            N_("The fishing effort was {effort}, and the mutation rate {mutation_rate}."),
            If(
                "selection_length",
                N_("Selection was one half at {selection_length}."),
                otherwise=N_("Selection was one half at the length at maturity before fishing."),
            ),
        ]
    ),
    "penna-sweep": Account(
        [
            *_MODEL,
            N_("The efforts were {efforts}, and the mutation rates {mutation_rates}."),
            N_("The selection lengths were {selection_lengths}."),
            N_("The number of replicates of each combination was {replicates}."),
        ],
        unsaid={"quick", "experiment"},
        tables={"means": ""},
        quoted=("largest_catch", "best_effort", "extinctions"),
    ),
}
