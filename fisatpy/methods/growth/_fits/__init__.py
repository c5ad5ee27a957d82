"""Curves fitted to increments, ages and weights."""
