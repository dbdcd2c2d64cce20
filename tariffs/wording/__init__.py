"""Reads the figures and rules in a tariff's own words, and compares them with its values."""
