from decimal import Decimal

import django_tables2 as tables

from billing.models import Approval, BillRun, Invoice, MonthClosing, Posting
from common.money import dollars
from common.web.tables import (
    WRAPPING_ATTRS,
    BaseTable,
    LocalDateTimeColumn,
    MoneyColumn,
    NumberColumn,
    PeriodColumn,
    ShortDateColumn,
    StatusColumn,
)
from customers.tables import AccountColumn


class InvoiceTable(BaseTable):
    number = tables.Column("Invoice", linkify=True, empty_values=(), order_by="sequence")
    ban = tables.Column("BAN", order_by="account__ban")
    customer = tables.Column("Customer", accessor="letterhead__customer", attrs=WRAPPING_ATTRS)
    period = PeriodColumn()
    status = StatusColumn()
    bill_date = ShortDateColumn()
    due_date = ShortDateColumn()
    # The home page gives this table a list, which has no model to take these headings from.
    total = MoneyColumn("Current charges")
    balance_due = MoneyColumn("Amount due")
    open_amount = MoneyColumn("Balance")

    class Meta(BaseTable.Meta):
        model = Invoice
        fields = (
            "number",
            "ban",
            "customer",
            "period",
            "status",
            "bill_date",
            "due_date",
            "total",
            "balance_due",
            "open_amount",
        )

    def render_number(self, value: str) -> str:
        # This is not the column's default, because django-tables2 never links a default.
        return value or "Draft"

    def value_number(self, value: str) -> str | None:
        return value or None


class BillRunTable(BaseTable):
    period = PeriodColumn(linkify=True)
    status = StatusColumn(accessor="get_status_display", verbose_name="Status", orderable=False)
    bill_date = ShortDateColumn()
    invoice_count = NumberColumn("Invoices")
    charges = MoneyColumn("Current charges")

    class Meta(BaseTable.Meta):
        model = BillRun
        fields = ("period", "status", "bill_date", "invoice_count", "charges")


class DebitOrCreditColumn(MoneyColumn):
    """Shows only the debits (a `sign` of 1) or only the credits (-1) of signed postings."""

    def __init__(self, heading: str, sign: int) -> None:
        super().__init__(heading, accessor="amount")
        self.sign = sign

    def value(self, value: Decimal | int) -> Decimal | int:
        return max(value * self.sign, 0)

    def render(self, value: Decimal | int) -> str:
        return dollars(Decimal(amount)) if (amount := self.value(value)) else ""


def _invoice_url(record: Posting) -> str | None:
    invoice = record.entry.invoice
    return invoice.get_absolute_url() if invoice else None


class PostingTable(BaseTable):
    posted_on = ShortDateColumn("Date", accessor="entry__posted_on")
    dated_on = ShortDateColumn("Effective date", accessor="entry__dated_on", default="")
    ban = tables.Column("BAN", accessor="entry__account__ban")
    memo = tables.Column(accessor="entry__memo", attrs=WRAPPING_ATTRS, linkify=_invoice_url)
    debit = DebitOrCreditColumn("Debit", 1)
    credit = DebitOrCreditColumn("Credit", -1)

    class Meta(BaseTable.Meta):
        model = Posting
        fields = ("posted_on", "ban", "memo", "book", "debit", "credit", "dated_on")


class ApprovalTable(BaseTable):
    id = tables.Column("Request", linkify=True)
    account = AccountColumn()
    requested_on = ShortDateColumn()
    description = tables.Column(attrs=WRAPPING_ATTRS)
    amount = MoneyColumn()
    status = StatusColumn()

    class Meta(BaseTable.Meta):
        model = Approval
        fields = ("id", "account", "requested_on", "description", "amount", "status")

    def render_id(self, record: Approval) -> str:
        return str(record)


class MonthClosingTable(BaseTable):
    period = PeriodColumn()
    recorded_at = LocalDateTimeColumn()
    actor = tables.Column(attrs=WRAPPING_ATTRS)
    reason = tables.Column(attrs=WRAPPING_ATTRS, default="")

    class Meta(BaseTable.Meta):
        model = MonthClosing
        fields = ("period", "action", "recorded_at", "actor", "reason")
