"""Files to datasets, and results to workbooks."""
