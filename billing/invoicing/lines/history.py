"""Reads what an account's issued invoices have already billed."""

from collections import defaultdict
from typing import Any

from django.db.models import QuerySet, Sum

from billing.models import Invoice, InvoiceLine
from billing.rating.differences import QuantityAndAmount
from customers.models import Account


def issued_lines(account: Account) -> QuerySet[InvoiceLine]:
    issued = InvoiceLine.objects.filter(invoice__status=Invoice.Status.ISSUED)
    return issued.filter(invoice__account=account).order_by()


def billed_totals(account: Account, *keys: str, **where: Any) -> dict[Any, QuantityAndAmount]:
    """Total the issued lines that match the filters, by a tuple of the columns named in `keys`.

    Looking up a tuple that was never billed gives zero.
    """
    lines = issued_lines(account).filter(**where)
    if any(name.startswith("occasion") for name in where):
        # The exclusion is redundant, but the database needs it to use its partial index.
        lines = lines.exclude(occasion="")
    billed: dict[Any, QuantityAndAmount] = defaultdict(QuantityAndAmount)
    for *key, quantity, amount in lines.values_list(*keys).annotate(Sum("quantity"), Sum("amount")):
        billed[tuple(key)] = QuantityAndAmount(quantity, amount)
    return billed
