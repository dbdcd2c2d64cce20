"""Rating, invoicing, receivables, taxes and the inventory of circuits."""

from common import released_names

released_names.install()
