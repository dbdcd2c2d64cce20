from django.dispatch import Signal

# This is sent with the argument `file`, inside the transaction that stores that file's calls.
calls_stored = Signal()
