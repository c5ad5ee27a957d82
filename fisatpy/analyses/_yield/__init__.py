"""The analyses of the Yield tab."""
