"""The analyses of the Data tab."""
