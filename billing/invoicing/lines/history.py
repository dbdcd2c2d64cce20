"""Reads what an account's issued invoices have already billed."""
