"""Modal progression: the modes of each sample, and the cohorts that they form."""

from .bhattacharya_plot import BhattacharyaComponent, Run, bhattacharya, left_after, log_differences, peel, propose_runs
from .linking import linked_increments, linked_lengths_at_age, propose_links
from .mode import Mode, overlap_notices, overlapping, separation_indices
from .normsep_fit import MixtureFit, Normsep, normsep
