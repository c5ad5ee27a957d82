"""Icons, help pages and simulated examples, read through importlib.resources."""
