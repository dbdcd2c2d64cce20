"""Builds an invoice's lines for outage credits."""
