"""Growth, mortality and selection fitted to length frequencies by likelihood."""
