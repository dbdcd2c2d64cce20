"""Where each role lands: the month, what needs doing, and the search box."""
