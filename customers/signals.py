"""What becomes of an account that was opened for a CIC nobody had set up."""

from django.dispatch import Signal

# With `account`, which has been given its billing address.
address_given = Signal()
# With `account` and `into`, which has taken its CIC. Each app moves its own records across.
merging = Signal()
