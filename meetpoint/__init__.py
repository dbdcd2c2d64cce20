"""Meetpoint, an open carrier access billing system."""

import gc

# Starting, rating and laying out a PDF each make a great many objects and little garbage. At the
# default of 700, the collector spends a tenth of their time looking through all of Django's.
gc.set_threshold(50_000, 20, 20)
