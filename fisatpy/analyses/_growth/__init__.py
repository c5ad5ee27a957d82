"""The analyses of the Growth tab."""
