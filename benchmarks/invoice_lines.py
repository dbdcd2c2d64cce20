"""Fictional lines for a draft invoice, in each of the shapes that a long invoice can take."""

from datetime import date
from decimal import Decimal
from typing import Any

from billing.models import Invoice, InvoiceLine
from common.dates import add_months
from common.money import total
from common.periods import Period
from common.trade import CallClass

LINES_PER_GROUP = 10
LINES_PER_OFFICE = 20
FIRST_AMOUNT = Decimal("1000.01")


def fill_invoice(invoice: Invoice, shapes: list[str]) -> list[InvoiceLine]:
    """Replace a draft's lines with one for each shape listed. No two have the same amount."""
    lines = [_build_line(invoice, shape, number) for number, shape in enumerate(shapes)]
    invoice.lines.all().delete()
    InvoiceLine.objects.bulk_create(lines, batch_size=1000)

    offices = dict.fromkeys(line.end_office for line in lines if line.kind == "usage")
    invoice.statistics = [_office_statistics(office) for office in offices]
    invoice.letterhead["services"] = [
        _service_record(line) for line in lines if line.kind == "recurring"
    ]
    invoice.total = total(line.amount for line in lines)
    invoice.balance_due = (
        invoice.previous_balance + invoice.payments + invoice.adjustments + invoice.total
    )
    invoice.save()
    return lines


def _build_line(invoice: Invoice, shape: str, number: int) -> InvoiceLine:
    amount = FIRST_AMOUNT + number
    fields: dict[str, Any] = {
        "period": invoice.period,
        "jurisdiction": "interstate" if number % 2 else "intrastate",
        "unit": "minute",
        "quantity": amount * 100,
        "rate": Decimal("0.01"),
        "amount": amount,
        "tariff_page": f"Example Tariff, Original Page {number % 5 + 1}",
        "workings": [],
    }
    fields.update(_fields_for_shape(shape, number, invoice.period))
    line = InvoiceLine(carrier_id=invoice.carrier_id, invoice=invoice, position=number, **fields)
    line.first_day, line.last_day = Period.for_month(line.period).day_range
    return line


def _fields_for_shape(shape: str, number: int, period: date) -> dict[str, Any]:
    usage = {
        "kind": "usage",
        "end_office": f"EXMP{number // LINES_PER_OFFICE:04}DS0",
        "direction": "terminating" if number // LINES_PER_GROUP % 2 else "originating",
        "call_type": "toll_free",
        "routing": "tandem",
        "description": f"Rate element {number % LINES_PER_GROUP + 1}",
    }
    match shape:
        case "many-offices":
            return usage
        case "one-office":
            return usage | {"end_office": "EXMP0000DS0", "direction": "originating"}
        case "office-per-line":
            return usage | {"end_office": f"EX{number:06}DS0"}
        case "corrections":
            return usage | {"kind": "backbill", "period": add_months(period, -1 - number // 1000)}
        case "monthly":
            return {"kind": "recurring", "description": f"DS1 entrance facility, CKT-{number}"}
        case "one-time":
            return {"kind": "one_time", "description": f"Access order charge, PON-{number}"}
    raise ValueError(f"There is no shape called {shape}.")


def _office_statistics(office: str) -> dict[str, Any]:
    tenths = {f"{call_class}_tenths": 6000 for call_class in CallClass}
    counts = {"calls": 10, "answered": 9, "tenths": sum(tenths.values())}
    return {"end_office": office, "direction": "originating", **counts, **tenths}


def _service_record(line: InvoiceLine) -> dict[str, Any]:
    return {
        "service_id": f"CKT-{line.position}",
        "name": "DS1 entrance facility",
        "start_date": line.period.isoformat(),
        "end_date": None,
        "quantity": 1,
        "miles": 0,
        "piu": 100,
        "monthly_charge": "175.00",
    }
