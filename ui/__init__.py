"""The FiSATpy window."""
