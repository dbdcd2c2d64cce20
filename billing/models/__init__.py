from billing.models.charges import OneTimeCharge
from billing.models.invoices import BillRun, Delivery, Invoice, InvoiceCounter, InvoiceLine
from billing.models.ledger import Book, LedgerEntry, Posting

__all__ = [
    "BillRun",
    "Book",
    "Delivery",
    "Invoice",
    "InvoiceCounter",
    "InvoiceLine",
    "LedgerEntry",
    "OneTimeCharge",
    "Posting",
]
