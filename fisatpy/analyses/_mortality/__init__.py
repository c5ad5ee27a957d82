"""The analyses of the Mortality tab."""
