"""Looks at an account's late fees outside a bill run, and saves nothing.

It reads the account and then uses the same steps as a bill run:
`billing.receivables.core.late_fees_to_bill`, which calls `billing.rating.late_fee_calculation`, and
`billing.receivables.late_fee_lines`. A bill run reaches them through `next_invoice` instead.
"""
