"""The forms for the steps that follow an order's placement.

The API's request schemas are named after these classes, so renaming one changes the schema.
"""

from decimal import Decimal
from typing import Any, cast

from django import forms

from billing.models.inventory import MAX_QUANTITY
from carriers.models import EndOffice
from common.trade import Unit, state_choices
from common.web.forms import (
    DatePickerField,
    MoneyField,
    ReasonForm,
    StepForm,
    TextareaField,
    UppercaseField,
)
from customers.forms import AccountField
from customers.models import Account
from orders import elements
from orders.forms.fields import unit_price_field
from orders.forms.orders import AdditionalItemRows
from orders.models import Activity
from orders.services import pricing, quotes
from orders.services.catalog import OrderCatalog
from orders.services.ordered_items import MONTHLY, ONE_TIME
from orders.services.refusals import RefusalGround, allowed_grounds
from tariffs.terms.service import OrderCancellation, OrderInterval


class ClarifyForm(StepForm):
    question = TextareaField(label="Question")


class PriceForm(StepForm):
    """This form starts with a price field for each ICB line of the order's quote."""

    construction_liability = MoneyField(
        label="Termination liability",
        required=False,
        help_text="Only for special construction. It decreases evenly over the order's term.",
    )
    note = TextareaField(required=False, help_text="The customer sees this note.")

    def configure_fields(self) -> None:
        order = self.record
        catalog = OrderCatalog(order.account, self.today)
        price_fields = {
            key: self._price_field(key, self._price_label(line, catalog), required=True)
            for key, line in pricing.icb_lines(order, catalog).items()
        }
        if order.is_installed and pricing.CONSTRUCTION_KEY not in price_fields:
            price_fields[pricing.CONSTRUCTION_KEY] = self._price_field(
                pricing.CONSTRUCTION_KEY, "Special construction, if any", required=False
            )
        self.price_keys = list(price_fields)
        self.fields = price_fields | self.fields
        self.initial.setdefault("construction_liability", order.construction_liability)

    @staticmethod
    def _price_label(line: quotes.QuoteLine, catalog: OrderCatalog) -> str:
        rate = catalog.monthly.get(line.element) if line.kind == MONTHLY else None
        if rate is None:
            return f"{line.name}, each"
        if rate.unit == Unit.MONTH_MILE:
            return f"{line.name}, each, per mile per month"
        return f"{line.name}, each, per month"

    def _price_field(self, key: str, label: str, *, required: bool) -> forms.Field:
        stored_price = self.record.prices.get(key)
        initial = Decimal(stored_price) if stored_price else None
        return unit_price_field(label=label, required=required, initial=initial)

    def arguments(self) -> dict[str, Any]:
        data = dict(self.cleaned_data)
        entered = {key: data.pop(key) for key in self.price_keys}
        prices = {key: price for key, price in entered.items() if price is not None}
        return {"prices": prices, **data}


class AcceptPriceForm(StepForm):
    signed_by = forms.CharField(
        max_length=120, help_text="The name and title of the person who accepts for the customer."
    )
    reviewed = forms.CharField(
        required=False, widget=forms.HiddenInput, help_text="The quote's `review_mark`."
    )

    def initial_values(self) -> dict[str, Any]:
        catalog = OrderCatalog(self.record.account, self.today)
        return {"reviewed": pricing.quote_fingerprint(quotes.build_quote(self.record, catalog))}


class ConfirmOrderForm(StepForm):
    due_on = DatePickerField(
        label="Due date", help_text="The day on which service will start or end."
    )
    test_on = DatePickerField(label="Plant test date", required=False)
    note = TextareaField(required=False, help_text="This note is printed on the confirmation.")
    late_date_agreed = forms.BooleanField(
        label="We agree in writing to a date past the tariff's limit", required=False
    )

    def configure_fields(self) -> None:
        interval = OrderCatalog(self.record.account, self.today).term(OrderInterval)
        if not (interval and interval.later_by_agreement) or self.record.first_due_on:
            del self.fields["late_date_agreed"]

    def initial_values(self) -> dict[str, Any]:
        order = self.record
        due_on = order.desired_due_on
        if order.is_installed:
            due_on = OrderCatalog(order.account, self.today).business_day(due_on)
        return {"due_on": due_on}


class ReadyForm(StepForm):
    on = DatePickerField(label="Ready date", required=False, help_text="The default is today.")


class CompleteForm(StepForm):
    on = DatePickerField(
        label="In-service date",
        required=False,
        help_text="Billing starts on this date. The default is today, if the tariff allows it.",
    )
    service_id = UppercaseField(
        label="Service ID",
        max_length=60,
        required=False,
        help_text="For example, the circuit ID. The default is based on the PON.",
    )
    trunk_group = forms.CharField(
        max_length=60,
        required=False,
        help_text="The name that your switch uses. The default is the PON.",
    )
    engineering_cost = MoneyField(
        required=False,
        help_text="The actual cost of additional engineering. The default is the estimate.",
    )

    def configure_fields(self) -> None:
        order = self.record
        if not order.is_installed:
            del self.fields["on"]
        if order.activity not in (Activity.NEW, Activity.OUTSIDE_MOVE):
            del self.fields["service_id"]
        if not order.routing:
            del self.fields["trunk_group"]
        if f"{ONE_TIME}.{elements.ENGINEERING}" not in order.prices:
            del self.fields["engineering_cost"]


class NewDateForm(StepForm):
    desired_due_on = DatePickerField(label="New due date")
    reason = TextareaField(required=False)


class DesignChangeForm(StepForm):
    description = TextareaField(label="Description of the change")

    def configure_fields(self) -> None:
        catalog = OrderCatalog(self.record.account, self.today)
        self.item_rows = AdditionalItemRows(self, self.record, catalog)

    def arguments(self) -> dict[str, Any]:
        return {
            "description": self.cleaned_data["description"],
            "extras": self.item_rows.cleaned_items(),
        }


class CancelOrderForm(ReasonForm):
    quantity = forms.IntegerField(
        label="Quantity to cancel",
        min_value=1,
        max_value=MAX_QUANTITY,
        required=False,
        help_text="Leave this blank to cancel the whole order.",
    )
    waive = forms.BooleanField(label="Canceled by the carrier (no charge)", required=False)
    was_spoken = forms.BooleanField(
        label="The customer has yet to confirm this in writing", required=False
    )

    def configure_fields(self) -> None:
        term = OrderCatalog(self.record.account, self.today).term(OrderCancellation)
        if not (self.is_staff and term and term.confirm_in_writing_days):
            del self.fields["was_spoken"]
        if not self.is_staff:
            del self.fields["waive"]
        if self.record.activity != Activity.NEW or self.record.quantity == 1:
            del self.fields["quantity"]


class OrderRefusalForm(ReasonForm):
    ground = forms.ChoiceField(choices=RefusalGround, widget=forms.RadioSelect)
    field_order = ("ground",)

    def configure_fields(self) -> None:
        grounds = allowed_grounds(OrderCatalog(self.record.account, self.today))
        ground_field = cast(forms.ChoiceField, self.fields["ground"])
        ground_field.choices = [(ground.value, ground.label) for ground in grounds]


class CancellationPriceForm(ReasonForm):
    amount = MoneyField(min_value=Decimal(0))
    field_order = ("amount",)


class BillingAddressForm(StepForm):
    name = forms.CharField(label="Customer", max_length=120)
    address = TextareaField(label="Billing address", max_length=300)
    email = forms.EmailField(
        max_length=254,
        required=False,
        help_text="Without an email address, you must print the notice and mail it.",
    )
    acna = UppercaseField(label="ACNA", max_length=3, required=False)


class MergeForm(StepForm):
    account = AccountField(label="Destination account")

    def configure_fields(self) -> None:
        account_field = cast(AccountField, self.fields["account"])
        account_field.queryset = Account.objects.filter(
            state=self.record.account.state, awaits_address=False
        )


class PresubscriptionForm(StepForm):
    state = forms.ChoiceField(choices=state_choices)
    cic = forms.CharField(
        label="CIC", max_length=4, help_text="The code of the carrier that the end user chose."
    )
    day = DatePickerField(label="Date")
    evidence = TextareaField(help_text="For example, your order number. The customer sees this.")
    changes = forms.IntegerField(
        label="Changes to bill",
        min_value=1,
        max_value=MAX_QUANTITY,
        required=False,
        help_text="Each is billed at the tariff's presubscription rate. Leave this blank for none.",
    )

    def initial_values(self) -> dict[str, Any]:
        return {
            "day": self.today,
            "state": EndOffice.objects.values_list("state", flat=True).first(),
        }
