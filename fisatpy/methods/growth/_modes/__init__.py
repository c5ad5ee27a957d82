"""Modal progression: the modes of each sample, and the cohorts that they form."""
