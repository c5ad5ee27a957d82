"""The analyses of the Catch history tab."""
