"""Invoicing turns an account's charges into an invoice, and issues and delivers it.

`runs` starts a bill run, and `drafting` executes it account by account. `invoices` calculates and
issues one invoice from the builders in `lines`. `delivery` prints and emails it.
"""
