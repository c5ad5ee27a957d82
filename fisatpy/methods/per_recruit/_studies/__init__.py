"""Tables of published parameters: one kind of length, gaps filled, means, and the yield of each row."""
