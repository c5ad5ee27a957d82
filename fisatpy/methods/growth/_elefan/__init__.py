"""ELEFAN: the growth curve that passes through the most peaks of restructured length frequencies."""
