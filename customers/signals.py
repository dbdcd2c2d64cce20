"""The apps above this one listen for these signals, because it may not call them."""

from django.dispatch import Signal

# Sent with `account`, when an account that was opened for an unknown CIC gets a billing address.
address_given = Signal()
# Sent with `account` and `into`, when `into` takes over the CIC of such an account. Each app moves
# its own records across.
account_merging = Signal()
# Sent with `notice` and `today`. A listener returns a sentence if later events have made the
# notice untrue, and otherwise "". Each app keeps its listeners in a `notice_checks` module.
checking_notice = Signal()
