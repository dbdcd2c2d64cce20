"""Finds what earlier invoices' own calls and charges come to today.

One invoice may both lower a month's charges and add calls that arrived late. Its lines show only
the net change, so the calls that each earlier invoice knew of are rated again by themselves.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from datetime import date
from decimal import Decimal

from django.db.models import Max, Sum
from django.db.models.functions import TruncMonth

from billing.invoicing.context import BillingContext
from billing.invoicing.lines.usage import issued_lines
from billing.models import Invoice, InvoiceLine
from billing.rating.charges import Charge, rate_period
from billing.rating.inputs import Customer, Tally, Usage
from billing.receivables import subjects
from billing.receivables.core.facts import Amounts, Bill, Subject
from billing.receivables.reading import AccountBooks
from billing.taxes.calculation import TAXED_BY, AccountTaxes
from common.dates import last_day
from common.money import to_penny, total
from usage.account_matching import AccountCodes
from usage.services import reimported, totals

# As `Bill.revalued`.
Revalued = dict[Subject, dict[int, Amounts]]


class Revaluer:
    """`rerated` are the earlier periods whose calls, rates or factors may have changed."""

    def __init__(self, books: AccountBooks, basis: BillingContext, rerated: Sequence[date]) -> None:
        self._books = books
        self._account = books.account
        self._basis = basis
        self._invoices = [bill for bill in books.facts.bills if bill.period]
        # What has been recorded before, which need not be recorded again.
        self._known: Revalued = defaultdict(dict)
        for bill in self._invoices:
            for subject, by_bill in bill.revalued.items():
                self._known[subject] |= by_bill
        # By period and earlier bill. A bill that knew of all the period's calls is left out.
        self._own_charges = dict(self._rate_own_calls(rerated)) if rerated else {}
        self._usage = self._usage_values()

    def revalue(self, lines: Sequence[InvoiceLine]) -> Revalued:
        """`lines` are all of the draft's charges, fees and taxes."""
        return self._usage | self._tax_values(lines)

    def _billing(self, subject: Subject) -> list[Bill]:
        return [b for b in self._invoices if any(line.subject == subject for line in b.lines)]

    def _rate_own_calls(
        self, periods: Sequence[date]
    ) -> Iterator[tuple[tuple[date, int], list[Charge]]]:
        account = self._account
        usage = self._basis.usage_of(account).filter(day__gte=periods[0]).order_by()
        last_counted = dict(usage.values_list(TruncMonth("day")).annotate(Max("counted_at")))
        customer = self._basis.customer(account)
        call_keys = AccountCodes.of_account(account).call_keys()
        for period in periods:
            subject = subjects.usage_subject(period)
            for bill in self._billing(subject):
                invoice = self._books.entries[bill.entry].invoice
                counted_at = last_counted.get(period)
                has_new_calls = counted_at and counted_at > (invoice.usage_as_of or counted_at)
                has_new_codes = not call_keys <= invoice.account_codes.call_keys()
                if has_new_calls or has_new_codes or bill.entry in self._known[subject]:
                    calls = self._own_calls(invoice, period, customer)
                    yield (period, bill.entry), rate_period(period, calls, customer).charges

    def _own_calls(self, invoice: Invoice, period: date, customer: Customer) -> list[Usage]:
        """Return those that it counted and that are still on file, in any file."""
        now = self._basis.usage_as_of
        if now is None or invoice.usage_as_of is None:
            return []
        codes = invoice.account_codes.shared_with(AccountCodes.of_account(self._account))
        kept = totals.daily_usage(codes, as_of=now).filter(
            day__range=(period, last_day(period)), counted_at__lte=invoice.usage_as_of
        )
        calls = self._basis.by_period(kept, customer).get(period, [])
        offices = {office.clli: office for office in self._basis.offices.values()}
        again = reimported.daily_totals(period, codes=codes, since=invoice.usage_as_of, as_of=now)
        for day, clli, _, _, *kind, has_number, count, answered, tenths, minutes_up in again:
            tally = Tally(count, answered, tenths, minutes_up)
            direction, call_type, routing, call_class = kind
            calls.append(
                Usage(
                    day=day,
                    office=offices[clli],
                    direction=direction,
                    call_type=call_type,
                    routing=routing,
                    call_class=call_class,
                    has_calling_number=has_number,
                    tally=tally,
                )
            )
        return calls

    def _usage_values(self) -> Revalued:
        found: Revalued = defaultdict(dict)
        for (period, entry), charges in self._own_charges.items():
            subject = subjects.usage_subject(period)
            amounts = _summed((subjects.detail_of(each.key), each.amount) for each in charges)
            known = self._known[subject].get(entry)
            if amounts != (self._billed_usage(period, entry) if known is None else known):
                found[subject][entry] = amounts
        return dict(found)

    def _billed_usage(self, period: date, entry: int) -> Amounts:
        lines = issued_lines(self._account).filter(
            kind__in=InvoiceLine.OF_CALLS,
            occasion="",
            period=period,
            invoice__account_sequence__lte=self._books.entries[entry].invoice.account_sequence,
        )
        rows = lines.values_list(*subjects.DETAIL_COLUMNS).annotate(Sum("amount"))
        return _summed((" ".join(row[:-1]), row[-1]) for row in rows)

    def _tax_values(self, lines: Sequence[InvoiceLine]) -> Revalued:
        """Tax only what each earlier bill knew of, since a month's tax covers all its charges."""
        touched = {line.period for line in lines}
        lowered = {line.period for line in lines if line.amount < 0}
        lowered |= {period for period, _ in self._own_charges}
        periods = {
            line.period
            for bill in self._invoices
            for line in bill.lines
            if line.is_tax
            and (line.period in lowered or (line.period in touched and self._known[line.subject]))
        }
        if not periods:
            return {}
        columns = {*TAXED_BY, *subjects.SUBJECT_COLUMNS, "element"}
        history = issued_lines(self._account).filter(period__in=periods).values(*columns)
        every = [*lines, *(InvoiceLine(**row) for row in history.annotate(amount=Sum("amount")))]
        taxes = AccountTaxes(self._account)
        found: Revalued = defaultdict(dict)
        seen: set[Subject] = set()
        billed: dict[Subject, Decimal] = defaultdict(Decimal)
        for bill in self._invoices:
            seen |= {line.subject for line in bill.lines}
            for line in bill.lines:
                billed[line.subject] += line.amount
            taxed = {line.subject: line.period for line in bill.lines if line.is_tax}
            for period in periods & set(taxed.values()):
                own = self._own_lines(bill.entry, period, every, seen)
                for tax, bases in taxes.bases(own).items():
                    subject = subjects.tax_subject(tax.occasion, period)
                    amounts = {"": to_penny(bases[period] * tax.percent / 100)}
                    known = self._known[subject].get(bill.entry, {"": billed[subject]})
                    if subject in taxed and amounts != known:
                        found[subject][bill.entry] = amounts
        return dict(found)

    def _own_lines(
        self, entry: int, period: date, every: Sequence[InvoiceLine], seen: set[Subject]
    ) -> list[InvoiceLine]:
        own = [x for x in every if x.period == period and subjects.subject_of(x) in seen]
        # Usage is unchanged between the bills that charged for it, so the last of them counts.
        billing = [b.entry for b in self._billing(subjects.usage_subject(period))]
        last = max((each for each in billing if each <= entry), default=entry)
        if (charges := self._own_charges.get((period, last))) is None:
            return own
        usage = [
            InvoiceLine(**charge.key._asdict(), kind=InvoiceLine.Kind.USAGE, amount=charge.amount)
            for charge in charges
        ]
        return [*usage, *(line for line in own if not line.is_of_calls)]


def _summed(amounts: Iterable[tuple[str, Decimal]]) -> Amounts:
    by_detail = defaultdict(list)
    for detail, amount in amounts:
        by_detail[detail].append(amount)
    return {detail: total(each) for detail, each in by_detail.items() if total(each)}
