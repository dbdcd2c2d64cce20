from billing.models.charges import OneTimeCharge
from billing.models.in_place import Outage, Service, ServiceChange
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
    "Outage",
    "Posting",
    "Service",
    "ServiceChange",
]
