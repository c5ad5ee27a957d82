"""The one page that shows any analysis."""
