"""Describes the minutes and services that a bill run could not price."""
