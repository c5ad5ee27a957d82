"""The science, by topic: plain functions that return frozen results."""

__all__: list[str] = []
