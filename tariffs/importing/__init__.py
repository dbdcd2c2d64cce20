"""Reads a tariff document into pages, and proposes its rates and terms. It saves nothing."""
