"""Meetpoint, an open carrier access billing system."""
