"""The forms that place an access service request (ASR)."""

from collections.abc import Iterator
from typing import Any, cast

from django import forms

from billing.models import Service
from billing.models.inventory import MAX_QUANTITY
from carriers.models import EndOffice
from common.dates import long_date
from common.web.forms import (
    DateInput,
    DatePickerField,
    RecordForm,
    StepForm,
    TextareaField,
    UppercaseField,
)
from customers.forms import AccountField
from orders.forms.fields import BLANK_CHOICE
from orders.models import Activity, Order
from orders.models.orders import CONTACT_ROLES, MAIN_CONTACT
from orders.services import placing
from orders.services.catalog import OrderCatalog

SPARE_ROWS = 2
SERVICE_SECTION_FIELDS = (
    "service",
    "element",
    "quantity",
    "piu",
    "term_months",
    "end_office",
    "far_office",
    "routing",
    "cic",
    "actl",
    "actl_v",
    "actl_h",
    "tsp_code",
    "new_acna",
    "new_service_id",
)


class OrderStartForm(StepForm):
    account = AccountField()
    activity = forms.ChoiceField(choices=Activity, widget=forms.RadioSelect, initial=Activity.NEW)


class AdditionalItemRows:
    """Add an item field and a quantity field to a form for each of an order's additional items.

    A few blank rows follow the existing ones.
    """

    def __init__(self, form: forms.BaseForm, order: Order, catalog: OrderCatalog) -> None:
        self.form = form
        self.rows = range(min(len(order.extras) + SPARE_ROWS, placing.MAX_EXTRAS))
        choices = self._choices(order, catalog)
        for row in self.rows:
            initial = order.extras[row] if row < len(order.extras) else {}
            form.fields[f"extra_{row}"] = forms.ChoiceField(
                label="Additional item",
                choices=choices,
                required=False,
                initial=initial.get("element"),
            )
            form.fields[f"count_{row}"] = forms.IntegerField(
                label="Quantity",
                min_value=1,
                max_value=MAX_QUANTITY,
                required=False,
                initial=initial.get("quantity"),
            )

    @staticmethod
    def _choices(order: Order, catalog: OrderCatalog) -> list[tuple[str, Any]]:
        groups = {"Features and one-time work": catalog.features}
        if order.is_installed:
            groups["Services"] = catalog.services
        choices: list[tuple[str, Any]] = [BLANK_CHOICE]
        # Staff may have added an item that is not in the catalog, such as special construction.
        for extra in order.extras:
            element = extra["element"]
            if not any(element in names for names in groups.values()):
                choices.append((element, element))
        choices += [(title, list(names.items())) for title, names in groups.items() if names]
        return choices

    @property
    def field_names(self) -> list[str]:
        return [f"{prefix}_{row}" for row in self.rows for prefix in ("extra", "count")]

    def cleaned_items(self) -> list[dict[str, Any]]:
        data = self.form.cleaned_data
        return [
            {"element": data[f"extra_{row}"], "quantity": data.get(f"count_{row}") or 1}
            for row in self.rows
            if data.get(f"extra_{row}")
        ]


class OrderForm(RecordForm):
    """The instance must already have its account and activity, which decide the form's fields."""

    element = forms.ChoiceField(label="Service")
    received_on = DatePickerField(
        required=False, help_text="Only if the order arrived earlier, by letter or email."
    )
    answer = TextareaField(label="Your answer")

    class Meta:
        model = Order
        fields = (
            "pon",
            "ccna",
            "acna",
            "desired_due_on",
            "expedite",
            *SERVICE_SECTION_FIELDS,
            "premises",
            "billing_name",
            "billing_address",
            "remarks",
        )
        field_classes = dict.fromkeys(placing.UPPERCASE_FIELDS, UppercaseField)
        widgets = {"desired_due_on": DateInput}

    def __init__(self, *args: Any, catalog: OrderCatalog, is_staff: bool, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        activity_fields = placing.fields_for_activity(self.instance.activity)
        self._set_choices(catalog)
        self._set_help_texts(catalog)
        self._remove_unused_fields(activity_fields, is_staff)
        if not any(rate.is_special_access for rate in catalog.monthly.values()):
            self.fields.pop("far_office", None)
        for name, is_required in activity_fields.items():
            if name in self.fields:
                self.fields[name].required = is_required
        self.item_rows = None
        if "extras" in activity_fields:
            self.item_rows = AdditionalItemRows(self, self.instance, catalog)
        self._add_contact_fields()

    def _set_choices(self, catalog: OrderCatalog) -> None:
        account = self.instance.account
        element_field = cast(forms.ChoiceField, self.fields["element"])
        element_field.choices = [BLANK_CHOICE, *catalog.services.items()]
        for name in ("end_office", "far_office"):
            office_field = cast(forms.ModelChoiceField, self.fields[name])
            office_field.queryset = EndOffice.objects.filter(state=account.state)
        service_field = cast(forms.ModelChoiceField, self.fields["service"])
        service_field.queryset = Service.objects.filter(account=account, end_date=None)
        if self.instance.activity == Activity.DISCONNECT:
            service_field.empty_label = "All access on this account"

    def _set_help_texts(self, catalog: OrderCatalog) -> None:
        due_date_field = self.fields["desired_due_on"]
        if self.instance.activity == Activity.DISCONNECT:
            self.fields["quantity"].help_text = "Leave this blank to disconnect every unit."
            due_date_field.help_text = "The last day of service."
        elif self.instance.is_installed and (standard := catalog.standard_due(catalog.today)):
            due_date_field.help_text = f"The standard due date is {long_date(standard)}."

    def _remove_unused_fields(self, activity_fields: dict[str, bool], is_staff: bool) -> None:
        is_new_order = not self.instance.pk
        unused = placing.ACTIVITY_FIELDS - activity_fields.keys()
        if is_new_order:
            unused.add("answer")
        if not (is_new_order and is_staff):
            unused.add("received_on")
        if not self.instance.is_installed:
            unused.add("expedite")
        for name in unused:
            self.fields.pop(name, None)

    def _add_contact_fields(self) -> None:
        contacts = self.instance.contacts
        for role, label in CONTACT_ROLES.items():
            is_main = role == MAIN_CONTACT
            initial = contacts.get(role, {})
            # A role that only repeats the main contact is shown blank, so that it follows an edit.
            if not is_main and initial == contacts.get(MAIN_CONTACT):
                initial = {}
            self.fields[f"contact_{role}_name"] = forms.CharField(
                label=label, max_length=120, required=is_main, initial=initial.get("name")
            )
            self.fields[f"contact_{role}_phone"] = forms.CharField(
                label="Telephone", max_length=30, required=is_main, initial=initial.get("phone")
            )

    def clean(self) -> None:
        contacts = {}
        for role in CONTACT_ROLES:
            name = self.cleaned_data.get(f"contact_{role}_name")
            phone = self.cleaned_data.get(f"contact_{role}_phone")
            if name and phone:
                contacts[role] = {"name": name, "phone": phone}
            elif (name or phone) and role != MAIN_CONTACT:
                missing = "phone" if name else "name"
                self.add_error(
                    f"contact_{role}_{missing}", "Enter both a name and a number, or neither."
                )
        self.instance.contacts = contacts
        self.instance.extras = self.item_rows.cleaned_items() if self.item_rows else []

    def order_values(self) -> dict[str, Any]:
        """Return the value of each field of the order that this form sets."""
        names = [name for name in self.Meta.fields if name in self.fields]
        return {name: getattr(self.instance, name) for name in (*names, "contacts", "extras")}

    def sections(self) -> Iterator[tuple[str, str, list[forms.BoundField]]]:
        """Yield the title, the CSS class and the fields of each section that has any fields."""
        contact_fields = [
            f"contact_{role}_{part}" for role in CONTACT_ROLES for part in ("name", "phone")
        ]
        item_fields = self.item_rows.field_names if self.item_rows else []
        layout = [
            ("Clarification", "wide", ["answer"]),
            ("Order", "", ["pon", "ccna", "acna", "desired_due_on", "received_on", "expedite"]),
            ("Service", "", list(SERVICE_SECTION_FIELDS)),
            ("Features and other items", "pairs", item_fields),
            ("Addresses", "", ["premises", "billing_name", "billing_address"]),
            ("Contacts", "pairs", contact_fields),
            ("Other information", "wide", ["remarks"]),
        ]
        for title, css_class, names in layout:
            if bound_fields := [self[name] for name in names if name in self.fields]:
                yield title, css_class, bound_fields
