"""Icons, help pages, the bibliography and simulated examples, read through importlib.resources."""
