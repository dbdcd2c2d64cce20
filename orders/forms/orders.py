"""The ASR, and its supplements."""

from collections.abc import Iterator
from decimal import Decimal
from typing import Any

from django import forms

from billing.models import Service
from billing.models.inventory import MAX_PRICE, MAX_QUANTITY
from carriers.models import EndOffice
from common.trade import Unit, state_choices
from common.web.forms import (
    DateInput,
    DayField,
    MoneyField,
    PriceField,
    ReasonForm,
    RecordForm,
    StepForm,
    TextField,
    UpperField,
)
from customers.forms import AccountField
from customers.models import Account
from orders import elements
from orders.models import Activity, Order
from orders.models.orders import DUTIES
from orders.services import placing, pricing, quotes
from orders.services.catalog import OrderCatalog

BLANK = [("", "---------")]
SPARE_ROWS = 2


class StartForm(StepForm):
    account = AccountField()
    activity = forms.ChoiceField(choices=Activity, widget=forms.RadioSelect, initial=Activity.NEW)


class ExtrasRows:
    """A row for each thing that is ordered beside the service, and two to spare."""

    def __init__(self, form: forms.BaseForm, order: Order, desk: OrderCatalog) -> None:
        self.form = form
        groups = {"Features and one-time work": desk.features}
        groups |= {"Services": desk.services} if order.is_installed else {}
        offered = {code for names in groups.values() for code in names}
        added = [(x["element"], x["element"]) for x in order.extras if x["element"] not in offered]
        choices = [*BLANK, *added, *((title, list(n.items())) for title, n in groups.items() if n)]
        self.rows = range(min(len(order.extras) + SPARE_ROWS, placing.MAX_EXTRAS))
        for row in self.rows:
            had = order.extras[row] if row < len(order.extras) else {}
            form.fields[f"extra_{row}"] = forms.ChoiceField(
                label="Also", choices=choices, required=False, initial=had.get("element")
            )
            form.fields[f"count_{row}"] = forms.IntegerField(
                label="How many",
                min_value=1,
                max_value=MAX_QUANTITY,
                required=False,
                initial=had.get("quantity"),
            )

    @property
    def names(self) -> list[str]:
        return [f"{word}_{row}" for row in self.rows for word in ("extra", "count")]

    def read(self) -> list[dict[str, Any]]:
        given = self.form.cleaned_data
        return [
            {"element": given[f"extra_{row}"], "quantity": given.get(f"count_{row}") or 1}
            for row in self.rows
            if given.get(f"extra_{row}")
        ]


class OrderForm(RecordForm):
    """Its instance comes with its account and its activity, which decide its fields."""

    element = forms.ChoiceField(label="Service")
    received_on = DayField(required=False, help_text="If it came earlier, by letter or email.")
    answer = TextField(label="Your answer")

    class Meta:
        model = Order
        fields = (
            *("pon", "ccna", "acna", "desired_due_on", "expedite", "service", "element"),
            *("quantity", "piu", "term_months", "end_office", "routing", "cic", "actl", "actl_v"),
            *("actl_h", "tsp_code", "premises", "billing_name", "billing_address", "remarks"),
        )
        field_classes = dict.fromkeys(placing.CODES, UpperField)
        widgets = {"desired_due_on": DateInput}

    def __init__(self, *args: Any, desk: OrderCatalog, is_staff: bool, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        order, fields = self.instance, self.fields
        own = placing.fields_of(order.activity)
        self._offer(order, desk)
        unwanted = placing.OF_SOME - {*own, "extras"} | {"received_on" if order.pk else "answer"}
        unwanted |= {"expedite"} if not order.is_installed else set()
        for name in unwanted | (set() if is_staff else {"received_on"}):
            del fields[name]
        for name in own.keys() & fields.keys():
            fields[name].required = own[name]
        self.extras = ExtrasRows(self, order, desk) if "extras" in own else None
        for duty, label in DUTIES.items():
            had, is_main = order.contacts.get(duty, {}), duty == "negotiation"
            had = {} if had == order.contacts.get("negotiation") and not is_main else had
            for part, heading, length in (("name", label, 120), ("phone", "Telephone", 30)):
                fields[f"contact_{duty}_{part}"] = forms.CharField(
                    label=heading, max_length=length, required=is_main, initial=had.get(part)
                )

    def _offer(self, order: Order, desk: OrderCatalog) -> None:
        fields: Any = self.fields
        fields["element"].choices = [*BLANK, *desk.services.items()]
        fields["end_office"].queryset = EndOffice.objects.filter(state=order.account.state)
        fields["service"].queryset = Service.objects.filter(account=order.account, end_date=None)
        if order.activity == Activity.DISCONNECT:
            fields["service"].empty_label = "All access on this account"
            fields["quantity"].help_text = "Leave it blank to end them all."
            fields["desired_due_on"].help_text = "The last day of service."
        elif standard := order.is_installed and desk.standard_due(desk.today):
            fields["desired_due_on"].help_text = f"The standard one is {standard:%B %-d, %Y}."

    def clean(self) -> None:
        given, contacts = self.cleaned_data, {}
        for duty in DUTIES:
            name, phone = (given.get(f"contact_{duty}_{part}") for part in ("name", "phone"))
            if name and phone:
                contacts[duty] = {"name": name, "phone": phone}
            elif (name or phone) and duty != "negotiation":
                lacking = "phone" if name else "name"
                self.add_error(f"contact_{duty}_{lacking}", "Give both, or neither.")
        self.instance.contacts = contacts
        self.instance.extras = self.extras.read() if self.extras else []

    def changes(self) -> dict[str, Any]:
        names = [name for name in self.Meta.fields if name in self.fields]
        return {name: getattr(self.instance, name) for name in (*names, "contacts", "extras")}

    def sections(self) -> Iterator[tuple[str, str, list[Any]]]:
        """Each with its title, the class of its grid, and its fields."""
        what = "service element quantity piu term_months end_office routing cic"
        groups = [
            ("Clarification", "wide", ["answer"]),
            ("Order", "", ["pon", "ccna", "acna", "desired_due_on", "received_on", "expedite"]),
            ("Service", "", f"{what} actl actl_v actl_h tsp_code".split()),
            ("Features and other items", "pairs", self.extras.names if self.extras else []),
            ("Addresses", "", ["premises", "billing_name", "billing_address"]),
            (
                "Contacts",
                "pairs",
                [f"contact_{d}_{part}" for d in DUTIES for part in ("name", "phone")],
            ),
            ("Anything else", "wide", ["remarks"]),
        ]
        for title, grid, names in groups:
            if shown := [self[name] for name in names if name in self.fields]:
                yield title, grid, shown


class ClarifyForm(StepForm):
    question = TextField(label="What is unclear")


class PriceForm(StepForm):
    construction_liability = MoneyField(
        label="Termination liability",
        required=False,
        help_text="For special construction. It falls evenly over the order's term.",
    )
    note = TextField(required=False, help_text="The customer sees it.")

    def adapt(self) -> None:
        order, desk = self.record, OrderCatalog(self.record.account, self.today)
        lines, priced = pricing.open_lines(order, desk), {}
        for key, line in lines.items():
            rate = desk.monthly.get(line.element) if line.kind == quotes.MONTHLY else None
            per = "each" if rate is None else "each, a month"
            per += " a mile" if rate and rate.unit == Unit.MONTH_MILE else ""
            priced[key] = self._field(f"{line.name}, {per}", key, required=True)
        if order.is_installed and pricing.CONSTRUCTION not in lines:
            label = "Special construction, if it needs any"
            priced[pricing.CONSTRUCTION] = self._field(label, pricing.CONSTRUCTION, required=False)
        self.keys = list(priced)
        self.fields = priced | self.fields
        self.initial.setdefault("construction_liability", order.construction_liability)

    def _field(self, label: str, key: str, *, required: bool) -> forms.Field:
        had = self.record.prices.get(key)
        return price_field(label=label, required=required, initial=had and Decimal(had))

    def arguments(self) -> dict[str, Any]:
        given = dict(self.cleaned_data)
        prices = {key: given.pop(key) for key in self.keys}
        return {"prices": {k: each for k, each in prices.items() if each is not None}, **given}


def price_field(**options: Any) -> PriceField:
    return PriceField(
        min_value=Decimal(0), max_value=MAX_PRICE, max_digits=18, decimal_places=10, **options
    )


class AcceptPriceForm(StepForm):
    signed_by = forms.CharField(
        max_length=120, help_text="The name and title of whoever accepts it for the customer."
    )
    reviewed = forms.CharField(
        required=False, widget=forms.HiddenInput, help_text="The quote's `review_mark`."
    )

    def usual(self) -> dict[str, Any]:
        desk = OrderCatalog(self.record.account, self.today)
        return {"reviewed": pricing.mark_of(quotes.quote(self.record, desk))}


class ConfirmOrderForm(StepForm):
    due_on = DayField(label="Due date", help_text="The day on which service is to start, or end.")
    test_on = DayField(label="Plant test date", required=False)
    note = TextField(required=False, help_text="It is printed on the confirmation.")

    def usual(self) -> dict[str, Any]:
        order = self.record
        day, desk = order.desired_due_on, OrderCatalog(order.account, self.today)
        return {"due_on": desk.business_day(day) if order.is_installed else day}


class ReadyForm(StepForm):
    on = DayField(label="Ready on", required=False, help_text="Today, if it is blank.")


class CompleteForm(StepForm):
    on = DayField(
        label="In service on", required=False, help_text="Billing starts then. Today, if blank."
    )
    service_id = UpperField(
        label="Service ID",
        max_length=60,
        required=False,
        help_text="Such as its circuit ID. If blank, it is made from the PON.",
    )
    trunk_group = forms.CharField(
        max_length=60, required=False, help_text="As your switch writes it. If blank, the PON."
    )
    engineering_cost = MoneyField(
        required=False, help_text="What the additional engineering came to. If blank, its estimate."
    )

    def adapt(self) -> None:
        order = self.record
        wanted = {
            "on": order.is_installed,
            "service_id": order.activity in (Activity.NEW, Activity.OUTSIDE_MOVE),
            "trunk_group": order.routing,
            "engineering_cost": f"{quotes.ONE_TIME}.{elements.ENGINEERING}" in order.prices,
        }
        self.fields = {name: field for name, field in self.fields.items() if wanted[name]}


class NewDateForm(StepForm):
    desired_due_on = DayField(label="New due date")
    reason = TextField(required=False)


class DesignForm(StepForm):
    description = TextField(label="What changes")

    def adapt(self) -> None:
        self.extras = ExtrasRows(self, self.record, OrderCatalog(self.record.account, self.today))

    def arguments(self) -> dict[str, Any]:
        return {"description": self.cleaned_data["description"], "extras": self.extras.read()}


class CancelOrderForm(ReasonForm):
    quantity = forms.IntegerField(
        label="Only this many",
        min_value=1,
        max_value=MAX_QUANTITY,
        required=False,
        help_text="Leave it blank to cancel the whole order.",
    )
    waive = forms.BooleanField(
        label="The carrier is cancelling it, so there is no charge", required=False
    )

    def adapt(self) -> None:
        if not self.is_staff:
            del self.fields["waive"]
        if self.record.activity != Activity.NEW or self.record.quantity == 1:
            del self.fields["quantity"]


class CancellationPriceForm(ReasonForm):
    amount = MoneyField(min_value=Decimal(0))
    field_order = ("amount",)


class BillingAddressForm(StepForm):
    name = forms.CharField(label="Customer", max_length=120)
    address = TextField(label="Billing address", max_length=300)
    email = forms.EmailField(
        max_length=254, required=False, help_text="With none, print its notice and post it."
    )
    acna = UpperField(label="ACNA", max_length=3, required=False)


class MergeForm(StepForm):
    account = AccountField(label="Into")

    def adapt(self) -> None:
        field: Any = self.fields["account"]
        field.queryset = Account.objects.filter(
            state=self.record.account.state, awaits_address=False
        )


class PresubscriptionForm(StepForm):
    state = forms.ChoiceField(choices=state_choices)
    cic = forms.CharField(label="CIC", max_length=4, help_text="Of the carrier that was chosen.")
    day = DayField(label="Date")
    evidence = TextField(help_text="Such as your order's number. The customer sees it.")
    changes = forms.IntegerField(
        label="Changes to bill",
        min_value=1,
        max_value=MAX_QUANTITY,
        required=False,
        help_text="At the tariff's price for presubscription. Leave it blank for none.",
    )

    def usual(self) -> dict[str, Any]:
        return {
            "day": self.today,
            "state": EndOffice.objects.values_list("state", flat=True).first(),
        }
