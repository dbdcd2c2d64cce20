from datetime import date, timedelta

import django_tables2 as tables
from django.utils import timezone

from billing.models import OneTimeCharge, Outage, Service
from billing.rating.outages import format_duration
from common.dates import short_date
from common.web.tables import (
    WRAPPING_ATTRS,
    ActionsColumn,
    BaseTable,
    LocalDateTimeColumn,
    MoneyColumn,
    NumberColumn,
    ShortDateColumn,
    StatusColumn,
    status_badge,
)
from customers.tables import AccountColumn
from orders.models import Order


class OrderTable(BaseTable):
    pon = tables.Column("Order", linkify=True, empty_values=())
    account = AccountColumn()
    activity = tables.Column()
    status = StatusColumn("Stage")
    next_step = tables.Column(orderable=False, attrs=WRAPPING_ATTRS)
    next_due_on = ShortDateColumn()
    due_on = ShortDateColumn()

    class Meta(BaseTable.Meta):
        model = Order
        fields = ("pon", "account", "activity", "status", "next_step", "next_due_on", "due_on")

    def render_pon(self, record: Order) -> str:
        return f"CIC {record.cic}" if record.is_constructive else f"{record.pon}, v{record.version}"

    def render_activity(self, record: Order, value: str) -> str:
        return "Constructive" if record.is_constructive else value

    def render_status(self, record: Order) -> str:
        return status_badge(record.status, record.stage)

    def value_status(self, record: Order) -> str:
        return record.stage

    def render_next_due_on(self, value: date) -> str:
        text = short_date(value)
        return status_badge("parked", text) if value < timezone.localdate() else text

    def value_next_due_on(self, value: date) -> date:
        return value


class ServiceTable(BaseTable):
    reference = tables.Column("Service ID", linkify=True)
    account = AccountColumn()
    name = tables.Column("Service", attrs=WRAPPING_ATTRS)
    quantity = NumberColumn(accessor="latest__quantity", verbose_name="Quantity", orderable=False)
    miles = NumberColumn()
    piu = NumberColumn(accessor="latest__piu", verbose_name="PIU", orderable=False)
    start_date = ShortDateColumn()
    end_date = ShortDateColumn()
    actions = ActionsColumn(Edit="service-edit")

    class Meta(BaseTable.Meta):
        model = Service
        fields = (
            "reference",
            "account",
            "name",
            "quantity",
            "miles",
            "piu",
            "start_date",
            "end_date",
        )


class OutageTable(BaseTable):
    id = tables.Column("Outage", linkify=True)
    service = tables.Column(order_by="service__reference", attrs=WRAPPING_ATTRS)
    started_at = LocalDateTimeColumn()
    ended_at = LocalDateTimeColumn()
    length = tables.Column(orderable=False)
    cause = tables.Column(attrs=WRAPPING_ATTRS)
    status = StatusColumn(accessor="get_status_display", verbose_name="Status", orderable=False)

    class Meta(BaseTable.Meta):
        model = Outage
        fields = ("id", "service", "started_at", "ended_at", "length", "cause", "status")

    def render_id(self, value: int) -> str:
        return f"Outage {value}"

    def render_length(self, value: timedelta) -> str:
        return format_duration(value)


class ChargeTable(BaseTable):
    description = tables.Column("Charge", linkify=True, attrs=WRAPPING_ATTRS)
    account = AccountColumn()
    day = ShortDateColumn()
    quantity = NumberColumn()
    amount = MoneyColumn()
    status = StatusColumn(accessor="get_status_display", verbose_name="Status", orderable=False)

    class Meta(BaseTable.Meta):
        model = OneTimeCharge
        fields = ("description", "account", "day", "jurisdiction", "quantity", "amount", "status")
