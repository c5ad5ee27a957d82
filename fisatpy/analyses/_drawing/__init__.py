"""Figures and marks that several analyses draw."""
