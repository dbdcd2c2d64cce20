"""The page of one customer account."""
