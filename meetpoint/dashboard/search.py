"""One box for a BAN, CIC, invoice, PON or claim. Row-level security decides what may be found."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import reduce
from operator import or_
from typing import Any

from django.db.models import Case, Q, QuerySet, When

from billing.models import Invoice, Service
from common.dates import month_name, short_date
from common.files import spellings
from common.money import dollars
from customers.models import Account
from disputes.models import Dispute
from orders.models import Order
from payments.models import Payment

MAX_LENGTH, MOST_OF_A_KIND = 100, 10


@dataclass(frozen=True)
class Hit:
    kind: str
    record: Any
    about: str
    is_exact: bool


@dataclass(frozen=True)
class _Shelf:
    rows: QuerySet[Any]
    # The first is its own code. The others are matched only in part.
    fields: tuple[str, ...]
    about: Callable[[Any], str]


def _staged(record: Any) -> str:
    return f"{record.account} · {record.get_status_display()}"


def _about_invoice(invoice: Invoice) -> str:
    about = f"{invoice.account} · {month_name(invoice.period)} · {dollars(invoice.total)}"
    return f"{about} · Void" if invoice.is_void else about


_SHELVES = {
    "account": _Shelf(
        Account.objects.all(),
        ("ban", "name", "acna"),
        lambda each: " · ".join([each.get_state_display(), *(f"CIC {cic}" for cic in each.cics)]),
    ),
    "invoice": _Shelf(
        Invoice.objects.select_related("account").defer("statistics"),
        ("number",),
        _about_invoice,
    ),
    "order": _Shelf(Order.objects.select_related("account"), ("pon",), _staged),
    "dispute": _Shelf(Dispute.objects.select_related("account"), ("claim_id",), _staged),
    "service": _Shelf(
        Service.objects.select_related("account"),
        ("reference", "trunk_group"),
        lambda each: str(each.account),
    ),
    "payment": _Shelf(
        Payment.objects.all(),
        ("reference", "payer"),
        lambda each: f"{short_date(each.received_on)} · {dollars(each.amount)}",
    ),
}
KINDS = tuple(_SHELVES)


def find(text: str) -> list[Hit]:
    """Whole matches first."""
    return sorted(_hits(text), key=lambda hit: not hit.is_exact) if text else []


def _hits(text: str) -> Iterator[Hit]:
    code = spellings.code(text) or text.upper()
    for kind, shelf in _SHELVES.items():
        whole = Q(**{f"{shelf.fields[0]}__iexact": text})
        if kind == "account":
            whole |= Q(cics__contains=[code]) | Q(ocns__contains=[code])
        partly = reduce(or_, (Q(**{f"{name}__icontains": text}) for name in shelf.fields))
        found = shelf.rows.filter(whole | partly)
        found = found.annotate(is_exact=Case(When(whole, then=True), default=False))
        for record in found.order_by("-is_exact", "-pk")[:MOST_OF_A_KIND]:
            yield Hit(kind, record, shelf.about(record), record.is_exact)
