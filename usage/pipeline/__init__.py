"""Sorting a file's records into calls, duplicates, suspended and discarded.

This works on whole columns, with Polars, and knows nothing of the database. Polars is slow to
import, so the services import these modules only when they have a file to read.
"""
