"""The project as a file: saving, opening, autosave and recovery."""
