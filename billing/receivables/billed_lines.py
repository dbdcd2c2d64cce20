"""Reads what issued invoices charged, added up by subject."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from datetime import date
from decimal import Decimal

from django.db.models import Case, F, QuerySet, Sum, When

from billing.models import Invoice, InvoiceLine
from billing.receivables import subjects
from billing.receivables.core.facts import BilledLine, CoveredLines, Subject
from billing.taxes.calculation import AccountTaxes
from common.money import ZERO
from customers.models import Account

Kind = InvoiceLine.Kind


class BilledLineReader:
    """Reads the lines of many invoices in a fixed number of queries.

    Most lines are usage, so usage is normally not read at all: it is whatever the other lines leave
    of an invoice's total. A period's usage is read in detail only if a credit or a claim names one
    of its lines. `named_line_ids` are the lines that credits and claims name.
    """

    def __init__(self, invoice_ids: Collection[int], *, named_line_ids: Collection[int]) -> None:
        self._lines_by_invoice: dict[int, list[BilledLine]] = defaultdict(list)
        self._total_read_by_invoice: dict[int, Decimal] = defaultdict(Decimal)
        self._taxes_by_account: dict[int, AccountTaxes] = {}
        without_workings = InvoiceLine.objects.defer("workings", "counting")
        self._named_lines = without_workings.in_bulk(named_line_ids)

        lines = InvoiceLine.objects.filter(invoice__in=invoice_ids).order_by()
        detailed_periods = {line.period for line in self._named_lines.values() if line.is_of_calls}
        self._read_other_lines(lines, detailed_periods)
        self._read_usage_details(lines, detailed_periods)

    def _read_other_lines(self, lines: QuerySet[InvoiceLine], detailed_periods: set[date]) -> None:
        other_lines = lines.filter(kind__in=[kind for kind in Kind if kind != Kind.USAGE])
        rows = other_lines.annotate(
            fee_element=Case(When(kind=Kind.LATE_FEE, then=F("element"))),
            tax_rate=Case(When(kind=Kind.TAX, then=F("rate"))),
        ).values("invoice_id", *subjects.SUBJECT_COLUMNS, "fee_element", "tax_rate")
        for row in rows.annotate(base=Sum("quantity"), sum=Sum("amount")):
            values = {name: row[name] for name in subjects.SUBJECT_COLUMNS}
            columns = subjects.SubjectColumns(**values, element=row["fee_element"] or "")
            if subjects.is_for_calls(columns) and columns.period in detailed_periods:
                continue
            self._total_read_by_invoice[row["invoice_id"]] += row["sum"]
            if not subjects.is_offset(columns):
                line = subjects.to_billed_line(
                    columns, amount=row["sum"], base=row["base"], rate=row["tax_rate"]
                )
                self._lines_by_invoice[row["invoice_id"]].append(line)

    def _read_usage_details(self, lines: QuerySet[InvoiceLine], periods: set[date]) -> None:
        usage = lines.filter(kind__in=InvoiceLine.OF_CALLS, occasion="", period__in=periods)
        rows = usage.values_list("invoice", "period", *subjects.DETAIL_COLUMNS)
        for invoice_id, period, *detail, amount in rows.annotate(Sum("amount")):
            self._total_read_by_invoice[invoice_id] += amount
            line = BilledLine(subjects.usage_subject(period), amount, period, " ".join(detail))
            self._lines_by_invoice[invoice_id].append(line)

    def for_invoice(self, invoice: Invoice) -> list[BilledLine]:
        lines = sorted(self._lines_by_invoice[invoice.pk], key=lambda line: str(line.subject))
        usage = invoice.total - self._total_read_by_invoice[invoice.pk]
        if usage == ZERO:
            return lines
        return [BilledLine(subjects.usage_subject(invoice.period), usage, invoice.period), *lines]

    def covered_lines(self, account: Account, line_ids: Sequence[int]) -> list[CoveredLines]:
        """Group the named lines by subject, each with the taxes that its invoice charged on it."""
        details: dict[Subject, set[str]] = defaultdict(set)
        taxes: dict[Subject, dict[Subject, set[str]]] = defaultdict(lambda: defaultdict(set))
        lines = [self._named_lines[pk] for pk in line_ids if pk in self._named_lines]
        for line in lines:
            subject = subjects.subject_of(line)
            line_details = {subjects.detail_of(line)} if line.is_of_calls else set()
            details[subject] |= line_details
            for tax in self._taxes_billed_on(account, line):
                taxes[subject][tax] |= line_details
        return [
            CoveredLines(
                subject=subject,
                details=frozenset(details[subject]),
                taxes={tax: frozenset(taxed) for tax, taxed in taxes[subject].items()},
            )
            for subject in details
        ]

    def _taxes_billed_on(self, account: Account, line: InvoiceLine) -> list[Subject]:
        invoice_lines = self._lines_by_invoice[line.invoice_id]
        billed_taxes = {other.subject for other in invoice_lines if other.is_tax}
        if not billed_taxes:
            return []
        if account.pk not in self._taxes_by_account:
            self._taxes_by_account[account.pk] = AccountTaxes(account, with_exemptions=False)
        applicable = self._taxes_by_account[account.pk].on(line)
        tax_subjects = [subjects.tax_subject(tax.occasion, line.period) for tax in applicable]
        return [subject for subject in tax_subjects if subject in billed_taxes]
