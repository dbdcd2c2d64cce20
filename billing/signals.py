"""Billing may not call the apps above it, so they listen for these."""

from django.dispatch import Signal

# With `today` and `bill_date`, before a run reads anything. Whatever has fallen due is settled
# now, so that a bill does not depend on the scheduler having run.
run_starting = Signal()
# With `account` and `today`, after a payment, a credit or an invoice.
balance_changed = Signal()
# Each listener returns what is wrong with its own records, as a list of sentences.
verifying = Signal()
# With `invoice` and `today`, once it is marked void and before its ledger entry is reversed.
invoice_voided = Signal()
