"""Meetpoint, an open carrier access billing system."""

import gc

# Starting, migrating and laying out a PDF each make a great many objects and little garbage.
gc.set_threshold(100_000)
