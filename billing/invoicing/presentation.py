"""An invoice arranged for reading. The page and the PDF are both drawn from this."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from functools import cached_property, partial
from html import escape
from itertools import groupby
from operator import attrgetter
from typing import Any

from django.utils.safestring import mark_safe

from billing.models import Invoice, InvoiceLine
from billing.rating.inputs import Tally
from billing.receivables import subjects
from common.dates import last_day, month_name
from common.money import grouped, plain, price, total
from common.trade import CallClass, Jurisdiction

OTHER_CHARGES = {
    InvoiceLine.Kind.RECURRING: "Monthly charges",
    InvoiceLine.Kind.ONE_TIME: "One-time charges",
    InvoiceLine.Kind.CREDIT: "Credits",
    InvoiceLine.Kind.BACKBILL: "Changes to earlier credits and write-offs",
    InvoiceLine.Kind.LATE_FEE: "Late fees",
    InvoiceLine.Kind.TAX: "Taxes and surcharges",
}
# From PIU to Page, in spaces. invoice-pdf.css gives the headings the same widths.
FIGURE_WIDTHS = (15, 18, 13, 15, 25, 27, 12)


@dataclass(frozen=True)
class Lines:
    title: str
    lines: Sequence[InvoiceLine]

    @property
    def amount(self) -> Decimal:
        return total(line.amount for line in self.lines)


@dataclass(frozen=True)
class Section(Lines):
    """One end office in one period."""

    period: date
    is_backbill: bool

    @property
    def heading(self) -> str:
        if self.is_backbill:
            return f"Corrections to {month_name(self.period)} at {self.title}"
        return f"Usage at {self.title}"

    @property
    def groups(self) -> list[Lines]:
        return [Lines(title, list(lines)) for title, lines in groupby(self.lines, key=_traffic)]


@dataclass(frozen=True)
class SummaryRow:
    label: str
    # One for each jurisdiction.
    amounts: list[Decimal]

    @property
    def amount(self) -> Decimal:
        return total(self.amounts)


def _texts(line: InvoiceLine, sign: str) -> tuple[str, ...]:
    """From Quantity to Amount. `sign` follows each percentage."""
    piu, pvu, share = (
        "" if each is None else plain(each) + sign
        for each in (line.piu, line.pvu, line.billing_percent)
    )
    amount = f"{line.amount:,.2f}"
    return grouped(line.quantity), piu, pvu, line.distance, share, price(line.rate), amount


def _figures(line: InvoiceLine, page: int) -> str:
    """A row's figures as one text, which lays out in a fraction of the time of eight cells."""
    quantity, *rest = _texts(line, "")
    return quantity + "".join(map(_padded, (*rest, str(page)), FIGURE_WIDTHS))


def _cells(line: InvoiceLine) -> str:
    """The same on the page, where a tag for each cell would be much slower."""
    texts = (line.description, line.get_jurisdiction_display(), *_texts(line, "%"))
    return mark_safe("".join(f"<span>{escape(each)}</span>" for each in texts))


def _padded(text: str, spaces: int) -> str:
    """In the invoice's font a digit is two spaces wide, and a point or a comma is one."""
    width = len(text) + sum(map(str.isdigit, text))
    return " " * max(2, spaces - width) + text


def _traffic(line: InvoiceLine) -> str:
    words = [line.get_direction_display(), line.get_call_type_display().lower(), line.routing]
    if (line.first_day, line.last_day) != (line.period, last_day(line.period)):
        words.append(f"{line.first_day:%B} {line.first_day.day} to {line.last_day.day}")
    return " · ".join(words)


class InvoiceLayout:
    jurisdictions = tuple(jurisdiction.label for jurisdiction in Jurisdiction)

    def __init__(self, invoice: Invoice) -> None:
        self.invoice = invoice
        every = list(invoice.lines.defer("workings", "counting"))
        self.lines = [line for line in every if line.is_of_calls]
        groups = (
            Lines(title, [line for line in every if line.kind == kind and not line.is_of_calls])
            for kind, title in OTHER_CHARGES.items()
        )
        self.others = [group for group in groups if group.lines]
        self.period_end = last_day(invoice.period)
        # In the PDF a line has no room for its tariff page's name, so it gives a number.
        self.pages = list(dict.fromkeys(line.tariff_page for line in every))
        page_keys = {page: key for key, page in enumerate(self.pages, start=1)}
        for line in every:
            page = page_keys[line.tariff_page]
            vars(line).update(
                page_key=page,
                reason=partial(self._reason_for, line),
                figures=partial(_figures, line, page),
                cells=partial(_cells, line),
            )

    def _reason_for(self, line: InvoiceLine) -> str:
        return self._reasons.get(line.pk, "")

    @cached_property
    def _reasons(self) -> dict[int, str]:
        """Say, by line, why an earlier credit or fee has changed, as paper cannot open a line."""
        changes = [
            line.pk
            for group in self.others
            for line in group.lines
            if subjects.is_offset(line)
            or (line.kind == InvoiceLine.Kind.LATE_FEE and line.amount < 0)
        ]
        found = {}
        for pk, workings in InvoiceLine.objects.filter(pk__in=changes).values_list(
            "pk", "workings"
        ):
            steps = dict(workings)
            labels = (label for label in ("Waived", "Withdrawn", "Now", "Base") if label in steps)
            if label := next(labels, None):
                found[pk] = f"{label}: {steps[label]}"
        return found

    @property
    def balance_label(self) -> str:
        return "Credit balance" if self.invoice.balance_due < 0 else "Amount due"

    def _of_kind(self, kind: str) -> list[InvoiceLine]:
        return [line for line in self.lines if line.kind == kind]

    @cached_property
    def charges(self) -> list[Lines]:
        """Current charges, as the face page lists them."""
        usage = self._of_kind(InvoiceLine.Kind.USAGE)
        groups = [
            *(
                Lines(f"{each.label} usage", [line for line in usage if line.jurisdiction == each])
                for each in Jurisdiction
            ),
            Lines("Corrections to earlier periods", self._of_kind(InvoiceLine.Kind.BACKBILL)),
            *self.others,
        ]
        return [group for group in groups if group.lines]

    @cached_property
    def sections(self) -> list[Section]:
        return [
            Section(office, list(lines), period, kind == InvoiceLine.Kind.BACKBILL)
            for (kind, period, office), lines in groupby(
                self.lines, key=lambda line: (line.kind, line.period, line.end_office)
            )
        ]

    @cached_property
    def by_element(self) -> list[SummaryRow]:
        description = attrgetter("description")
        usage = sorted(self._of_kind(InvoiceLine.Kind.USAGE), key=description)
        rows = [_summary(name, list(lines)) for name, lines in groupby(usage, key=description)]
        earlier = self._of_kind(InvoiceLine.Kind.BACKBILL)
        return [*rows, _summary("Corrections to earlier periods", earlier)] if earlier else rows

    @cached_property
    def summary_total(self) -> SummaryRow:
        return _summary("Usage charges" if self.others else "Current charges", self.lines)

    @property
    def disputed(self) -> Decimal:
        return Decimal(self.invoice.letterhead.get("disputed", 0))

    @cached_property
    def activity(self) -> list[tuple[date, str, Decimal]]:
        return [
            (date.fromisoformat(each["date"]), each["memo"], Decimal(each["amount"]))
            for each in self.invoice.activity
        ]

    @cached_property
    def services(self) -> list[dict[str, Any]]:
        days = dict.fromkeys(("start_date", "end_date"), date.fromisoformat)
        readers: dict[str, Any] = {"monthly_charge": Decimal, **days}
        return [
            row | {name: read(row[name]) for name, read in readers.items() if row[name]}
            for row in self.invoice.services
        ]

    @cached_property
    def statistics(self) -> list[dict[str, Any]]:
        return [_in_minutes(row) for row in self.invoice.statistics]

    @cached_property
    def statistics_total(self) -> dict[str, Any]:
        figures = ["calls", "answered", "tenths", *(f"{each}_tenths" for each in CallClass)]
        return _in_minutes({figure: self.invoice.counted(figure) for figure in figures})


def _summary(label: str, lines: Sequence[InvoiceLine]) -> SummaryRow:
    return SummaryRow(
        label,
        [
            total(line.amount for line in lines if line.jurisdiction == each)
            for each in Jurisdiction
        ],
    )


def _in_minutes(row: dict[str, Any]) -> dict[str, Any]:
    tenths = [*(row[f"{each}_tenths"] for each in CallClass), row["tenths"]]
    return {**row, "minutes": [Tally(tenths=each).minutes("nearest") for each in tenths]}
