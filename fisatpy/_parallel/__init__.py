"""Batches of independent tasks, on all cores or on a cluster."""

from .batches import all_cores, as_finished, cluster
