"""The calls behind an invoice line, added up again from the archive."""

import csv
import io
from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal
from typing import IO, Any

from django.db.models import Q, Sum

from billing.invoicing.context import read_billing_context
from billing.models import Invoice, InvoiceLine
from billing.rating.charges import ChargeKey, rate_period
from billing.rating.counting import NOTHING_OWED, Counting
from billing.rating.factors import AppliedFactor
from billing.rating.inputs import ReportedFactor, Tally
from billing.rating.shares import PER_CALL
from billing.rating.workings import REVERSED, ROUNDING
from carriers.services.access import note_access
from common.dates import last_day
from common.errors import Refused
from common.money import plain
from common.tenancy import as_staff
from common.trade import CallClass, CallType, FactorKind
from usage.engine import Engine, engine, literal, sql_in
from usage.models import ArchivePart, UsageFile
from usage.services import calls, totals

# The columns that an export adds to each call. The last adds up to the line's quantity.
ADDED = ("counted_as", "share", "quantity")


@dataclass(frozen=True)
class ClassTotal:
    call_class: str
    calls: int
    seconds: Decimal
    # Minutes under the tariff's rule, or calls.
    counted: int
    share: Decimal
    # What the calls' own quantities come to, before the tariff's rounding.
    itemised: Decimal

    @property
    def percent(self) -> Decimal:
        return self.share * 100

    @property
    def quantity(self) -> Decimal:
        return self.counted * self.share


@dataclass(frozen=True)
class TieOut:
    line: InvoiceLine
    rule: str
    classes: list[ClassTotal]
    already_billed: Decimal
    first_calls: list[dict[str, Any]]

    @property
    def rounding(self) -> str:
        return ROUNDING.get(self.rule, "")

    @property
    def call_count(self) -> int:
        return sum(each.calls for each in self.classes)

    @property
    def quantity(self) -> Decimal:
        return sum((each.quantity for each in self.classes), -self.already_billed)

    @property
    def agrees(self) -> bool:
        return self.quantity == self.line.quantity


def tie_out(line: InvoiceLine, *, shown: int = 0) -> TieOut:
    counting = _counting(line)
    _note("shown for an invoice line", line)
    with engine() as db:
        return _tie_out(db, line, counting, _calls(line, counting), shown)


def export(line: InvoiceLine) -> IO[bytes]:
    """Each call, then the rounding and what was billed before, so that `quantity` adds up."""
    counting = _counting(line)
    _note("exported for an invoice line", line)
    table = _calls(line, counting)
    with engine() as db:
        closing = list(_closing_rows(_tie_out(db, line, counting, table, 0)))
        content = calls.as_csv(db, table, ADDED)
    text = io.StringIO()
    csv.DictWriter(text, [*calls.COLUMNS, *ADDED], lineterminator="\n").writerows(closing)
    content.write(text.getvalue().encode())
    return content


def _note(did: str, line: InvoiceLine) -> None:
    with as_staff():
        days = {"first_day__lte": line.last_day, "last_day__gte": line.first_day}
        if UsageFile.objects.filter(erased_at__isnull=False, **days).exists():
            raise Refused("Calls of these days were erased at the end of their retention period.")
    note_access(did, record_id=line.pk, invoice=line.invoice, line=line.position + 1)


def _closing_rows(tied: TieOut) -> Iterator[dict[str, str]]:
    for each in tied.classes:
        if rounding := each.quantity - each.itemised:
            why = f"Rounding: {tied.rounding}" if tied.rounding else "Rounding"
            yield {"reason": why, "counted_as": each.call_class, "quantity": plain(rounding)}
    if tied.already_billed:
        yield {"reason": "Already billed", "quantity": plain(-tied.already_billed)}


def _tie_out(
    db: Engine, line: InvoiceLine, counting: Counting, table: str | None, shown: int
) -> TieOut:
    classes, first = [], []
    if table:
        sums = db.rows(
            f"""
            SELECT counted_as, count(*), sum(tenths), sum((tenths + 599) // 600), sum(quantity)
            FROM {table} GROUP BY counted_as ORDER BY counted_as
            """
        )
        for name, count, tenths, minutes_up, itemised in sums:
            tally = Tally(calls=count, tenths=tenths, minutes_up=minutes_up)
            share = counting.weights[name]
            classes.append(
                ClassTotal(name, count, tally.seconds, counting.count(tally), share, itemised)
            )
        first = calls.first_calls(db, table, shown, ADDED) if shown else []
    return TieOut(line, counting.rule, classes, _already_billed(line), first)


def _key(line: InvoiceLine) -> ChargeKey:
    return ChargeKey(*(getattr(line, name) for name in ChargeKey._fields))


def _history_of(invoice: Invoice) -> list[int]:
    """Return the ids of the invoices that stood on the account when this one was calculated."""
    earlier = Invoice.objects.filter(
        account=invoice.account_id, account_sequence__lt=invoice.account_sequence
    )
    if invoice.is_void:
        # Those before it may have been voided and replaced since. Of the invoices that have held
        # one place in the account's history, it followed the last that was numbered before it.
        earlier = earlier.filter(sequence__lt=invoice.sequence).order_by(
            "account_sequence", "-sequence"
        )
        return list(earlier.distinct("account_sequence").values_list("pk", flat=True))
    return list(earlier.filter(status=Invoice.Status.ISSUED).values_list("pk", flat=True))


def _already_billed(line: InvoiceLine) -> Decimal:
    if line.kind != InvoiceLine.Kind.BACKBILL:
        return Decimal(0)
    earlier = InvoiceLine.objects.filter(
        invoice__in=_history_of(line.invoice), **_key(line)._asdict()
    )
    return Decimal(earlier.aggregate(billed=Sum("quantity", default=0))["billed"])


def _calls(line: InvoiceLine, counting: Counting) -> str | None:
    """As they stood when the invoice was worked out, whatever has come or gone since."""
    invoice = line.invoice
    if not (counting.weights and invoice.usage_as_of):
        return None
    call_type = "call_type"
    if counting.unidentified_local_is_standard:
        call_type = (
            f"if(call_type = '{CallType.LOCAL}' AND calling_number = '', "
            f"'{CallType.STANDARD}', call_type)"
        )
    counted_as = literal(CallClass.UNDETERMINED) if counting.all_undetermined else "call_class"
    table = calls.selected(
        Q(kind=ArchivePart.Kind.CALLS) & totals.counted_by(invoice.usage_as_of),
        line.first_day,
        line.last_day,
        [
            invoice.account_codes.as_archive_sql(),
            *(f"{n} = {literal(getattr(line, n))}" for n in ("end_office", "direction", "routing")),
            f"{call_type} = {literal(line.call_type)}",
            sql_in(counted_as, counting.weights),
        ],
    )
    if table is None:
        return None

    def by_class(scale: int) -> str:
        cases = (
            f"WHEN {literal(k)} THEN {literal(plain(w * scale))}"
            for k, w in counting.weights.items()
        )
        return f"CASE {counted_as} {' '.join(cases)} END"

    tenths = {PER_CALL: "600", "each_call_up": "(tenths + 599) // 600 * 600"}.get(
        counting.rule, "tenths"
    )
    # In whole millionths, because DuckDB divides decimals as floats.
    millionths = (
        f"(({tenths})::HUGEINT * ({by_class(10**14)})::HUGEINT + {3 * 10**10}) // {6 * 10**10}"
    )
    return f"""(
        SELECT *, {counted_as} AS counted_as, {by_class(1)} AS share,
               ({millionths})::DECIMAL(24, 0) * 0.000001 AS quantity
        FROM {table}
    )"""


def _counting(line: InvoiceLine) -> Counting:
    if not line.is_of_calls:
        raise Refused(f"{line} is not a charge for calls.")
    if line.counting is not None:
        return Counting.from_json(line.counting)
    return NOTHING_OWED if line.workings[0][0] == REVERSED else _counting_afresh(line)


def _counting_afresh(line: InvoiceLine) -> Counting:
    """For a line from before this was kept: from the tariffs, with the line's own factors."""
    invoice = line.invoice
    with as_staff():
        basis = read_billing_context()
        # Contracts came later than any such line.
        customer = replace(basis.customer(invoice.account), contracts=())
        usage = totals.daily_usage(invoice.account_codes, as_of=invoice.usage_as_of).filter(
            day__range=(line.period, last_day(line.period))
        )
        rows = basis.by_period(usage, customer).get(line.period, [])
    # Halves give every jurisdiction a share, whatever the factors have since become.
    halves = [ReportedFactor(kind, date.min, 50) for kind in (FactorKind.PIU, FactorKind.PVU)]
    others = [each for each in customer.factors if each.kind == FactorKind.INTERMTA]
    rated = rate_period(line.period, rows, replace(customer, factors=[*halves, *others]))
    piu, pvu = (None if each is None else AppliedFactor(each, "") for each in (line.piu, line.pvu))
    for charge in rated.charges:
        # The miles and the billing percent may have been corrected since.
        if charge.key[:-2] == _key(line)[:-2]:
            return Counting.of(replace(charge.share, piu=piu, pvu=pvu))
    return NOTHING_OWED
