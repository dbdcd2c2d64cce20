"""Billing may not import the apps above it, so they listen for these signals."""

from django.dispatch import Signal

# This is sent with `today` and `bill_date` before a run reads anything. Receivers process whatever
# has become due, so that a bill does not depend on the scheduler having run.
run_starting = Signal()
# This is sent with `account` and `today` after a payment, a credit or an invoice.
balance_changed = Signal()
# This is sent with `invoice`, its `lines`, and the `tariff` of its bill date, as it is issued.
invoice_issued = Signal()
# Each receiver returns what is wrong with its own records, as a list of sentences.
verifying = Signal()
# This is sent with `invoice` and `today` after an invoice is marked void, and before its ledger
# entry is reversed.
invoice_voided = Signal()
