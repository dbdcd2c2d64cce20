"""Reads what issued invoices charged, summed by subject."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from decimal import Decimal

from django.db.models import Case, F, Sum, When

from billing.models import Invoice, InvoiceLine
from billing.receivables import subjects
from billing.receivables.core.facts import BilledLine, Covered, Subject
from billing.taxes.calculation import AccountTaxes
from common.money import ZERO
from customers.models import Account

Kind = InvoiceLine.Kind


class BilledLines:
    """`named` are the ids of the lines that credits and claims name."""

    def __init__(self, invoice_ids: Collection[int], *, named: Collection[int]) -> None:
        self._lines: dict[int, list[BilledLine]] = defaultdict(list)
        # The total of the lines that were read, by invoice.
        self._read: dict[int, Decimal] = defaultdict(Decimal)
        self._named = InvoiceLine.objects.defer("workings", "counting").in_bulk(named)
        self._taxes: dict[int, AccountTaxes] = {}
        own = InvoiceLine.objects.filter(invoice__in=invoice_ids).order_by()
        periods = {line.period for line in self._named.values() if line.is_of_calls}

        # Usage is most of the lines. It is whatever the others leave of an invoice's total.
        others = own.filter(kind__in=[kind for kind in Kind if kind != Kind.USAGE])
        rows = others.annotate(
            fee=Case(When(kind=Kind.LATE_FEE, then=F("element"))),
            tax_rate=Case(When(kind=Kind.TAX, then=F("rate"))),
        ).values("invoice_id", *subjects.SUBJECT_COLUMNS, "fee", "tax_rate")
        for row in rows.annotate(base=Sum("quantity"), sum=Sum("amount")):
            columns = subjects.Columns(**{name: row[name] for name in subjects.SUBJECT_COLUMNS})
            columns = columns._replace(element=row["fee"] or "")
            if subjects.is_of_calls(columns) and columns.period in periods:
                continue
            self._read[row["invoice_id"]] += row["sum"]
            if not subjects.is_offset(columns):
                line = subjects.as_line(columns, row["sum"], row["base"], row["tax_rate"], "")
                self._lines[row["invoice_id"]].append(line)

        usage = own.filter(kind__in=InvoiceLine.OF_CALLS, occasion="", period__in=periods)
        details = usage.values_list("invoice", "period", *subjects.DETAIL_COLUMNS)
        for invoice_id, period, *detail, amount in details.annotate(Sum("amount")):
            self._read[invoice_id] += amount
            line = BilledLine(subjects.usage_subject(period), amount, period, " ".join(detail))
            self._lines[invoice_id].append(line)

    def of(self, invoice: Invoice) -> list[BilledLine]:
        lines = sorted(self._lines[invoice.pk], key=lambda line: str(line.subject))
        usage = invoice.total - self._read[invoice.pk]
        if usage == ZERO:
            return lines
        return [BilledLine(subjects.usage_subject(invoice.period), usage, invoice.period), *lines]

    def covered(self, account: Account, line_ids: Sequence[int]) -> list[Covered]:
        """Group the named lines by subject, each with the taxes that its invoice put on it."""
        details: dict[Subject, set[str]] = defaultdict(set)
        taxes: dict[Subject, dict[Subject, set[str]]] = defaultdict(lambda: defaultdict(set))
        for line in (self._named[pk] for pk in line_ids if pk in self._named):
            subject = subjects.subject_of(line)
            detail = {subjects.detail_of(line)} if line.is_of_calls else set()
            details[subject] |= detail
            for tax in self._taxes_on(account, line):
                taxes[subject][tax] |= detail
        return [
            Covered(
                subject,
                frozenset(named),
                {tax: frozenset(taxed) for tax, taxed in taxes[subject].items()},
            )
            for subject, named in details.items()
        ]

    def _taxes_on(self, account: Account, line: InvoiceLine) -> list[Subject]:
        billed = {each.subject for each in self._lines[line.invoice_id] if each.is_tax}
        if not billed:
            return []
        if account.pk not in self._taxes:
            self._taxes[account.pk] = AccountTaxes(account, with_exemptions=False)
        due = self._taxes[account.pk].on(line)
        return [
            subject
            for subject in (subjects.tax_subject(tax.occasion, line.period) for tax in due)
            if subject in billed
        ]
