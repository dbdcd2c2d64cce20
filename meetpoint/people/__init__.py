"""Managing who has access. It stands above `carriers` because a customer's role names accounts."""
