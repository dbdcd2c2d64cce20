from django.dispatch import Signal

# With `file`, in the transaction that stores its calls.
calls_stored = Signal()
