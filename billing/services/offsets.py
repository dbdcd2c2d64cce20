"""A dispute's credit is given once, even if correcting the same charges would give it again."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from datetime import date
from decimal import Decimal

from billing.models import Book, Hold, InvoiceLine
from billing.rating.workings import Step
from billing.services.lines import billed_by, issued_lines
from common.dates import long_date, period_text
from common.money import ZERO, dollars, total
from common.trade import Unit
from customers.models import Account

PREFIX, USAGE = "hold ", "usage "
_NAMING = ("kind", "period", "first_day", "occasion", "service_id", "charge_id", "outage_id")


def subject_of(line: InvoiceLine) -> str:
    """What a line has in common with its later corrections. Holds store these."""
    if line.is_of_calls:
        return f"{USAGE}{period_text(line.period)}"
    if line.outage_id or line.charge_id:
        return f"outage {line.outage_id}" if line.outage_id else f"charge {line.charge_id}"
    if line.service_id:
        return f"service {line.service_id} {period_text(line.period)}"
    return f"{line.occasion} {line.first_day}"


def _falls(lines: Iterable[InvoiceLine]) -> dict[str, Decimal]:
    """By subject, how far one invoice lowers it."""
    net: dict[str, Decimal] = defaultdict(Decimal)
    for line in lines:
        net[subject_of(line)] -= line.amount
    return {subject: amount for subject, amount in net.items() if amount > 0}


def lines_for(
    account: Account, lines: Sequence[InvoiceLine], *, period: date
) -> Iterator[InvoiceLine]:
    """`lines` are the rest of the invoice that is being worked out."""
    holds = list(Hold.objects.filter(invoice__account=account, after_sequence__gt=0))
    if not holds:
        return
    later: dict[int, list[InvoiceLine]] = defaultdict(list)
    since = min(hold.after_sequence for hold in holds)
    issued = issued_lines(account).filter(invoice__account_sequence__gt=since)
    issued = issued.exclude(kind=InvoiceLine.Kind.USAGE).select_related("invoice")
    for line in issued.only(*_NAMING, "amount", "invoice__account_sequence"):
        later[line.invoice.account_sequence].append(line)
    falls = [(sequence, _falls(each)) for sequence, each in sorted(later.items())]
    falls.append((2**31, _falls(lines)))
    billed = billed_by(account, "occasion", occasion__startswith=PREFIX)
    for hold in holds:
        twice = _take(hold, [each for sequence, each in falls if sequence > hold.after_sequence])
        if due := twice - billed[f"{PREFIX}{hold.pk}",].amount:
            yield _line(hold, twice, due, period)


def _take(hold: Hold, falls: Sequence[dict[str, Decimal]]) -> Decimal:
    """Uses them up, so that two claims do not each count the same fall."""
    taken: list[Decimal] = []
    for fall in falls:
        for subject in sorted(fall.keys() & set(hold.covers)):
            taken.append(min(fall[subject], hold.credited - total(taken)))
            fall[subject] -= taken[-1]
    return total(taken)


def _line(hold: Hold, twice: Decimal, due: Decimal, period: date) -> InvoiceLine:
    is_usage = all(subject.startswith(USAGE) for subject in hold.covers)
    day = hold.closed_on or hold.opened_on
    return InvoiceLine(
        kind=InvoiceLine.Kind.BACKBILL if is_usage else InvoiceLine.Kind.ONE_TIME,
        book=Book.CREDITS,
        occasion=f"{PREFIX}{hold.pk}",
        element="dispute_offset",
        description=f"Already credited on {hold}",
        period=hold.invoice.period if is_usage else period,
        first_day=day,
        last_day=day,
        unit=Unit.EACH,
        quantity=Decimal(1),
        rate=due,
        amount=due,
        tariff_page=f"The decision on {hold}",
        workings=[
            Step("Credited", f"{dollars(hold.credited)} on {long_date(day)}, to {hold.invoice}."),
            Step("Given again", f"Corrections to the same charges come to {dollars(twice)} of it."),
            *[Step("Already taken back", f"{dollars(twice - due)}.")] * (twice - due != ZERO),
        ],
    )
