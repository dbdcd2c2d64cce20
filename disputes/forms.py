from decimal import Decimal
from typing import Any, cast

from django import forms

from billing.models import Invoice, InvoiceLine
from common.files import attachments
from common.trade import Ground, call_factor_choices
from common.web.forms import (
    CodesField,
    DatePickerField,
    MoneyField,
    MultipleFileField,
    PeriodField,
    StepForm,
    TextareaField,
    UppercaseField,
)
from customers.forms import AccountField
from disputes.models import Disconnection
from disputes.services import causes, restorations
from orders.services.catalog import OrderCatalog
from payments.forms import InvoiceLinesField, correction_field
from tariffs.terms.service import Restoration

FACTOR_CHOICES = [("", "None"), *call_factor_choices()]
MIN_AMOUNT = Decimal(0)


def _documents_field() -> MultipleFileField:
    return MultipleFileField(required=False, help_text=attachments.LIMITS_TEXT)


class ClaimForm(StepForm):
    claim_id = UppercaseField(label="Your claim number", max_length=60)
    amount = MoneyField(label="Amount disputed")
    withheld = MoneyField(
        label="Amount withheld",
        min_value=MIN_AMOUNT,
        required=False,
        help_text="The part that you are not paying. If blank, it is the part that is now unpaid.",
    )
    reason = TextareaField()
    factor = forms.ChoiceField(label="Disputed factor", choices=FACTOR_CHOICES, required=False)
    percent = forms.IntegerField(
        label="Correct factor (%)", min_value=0, max_value=100, required=False
    )
    documents = _documents_field()
    filed_on = DatePickerField(
        required=False, help_text="Staff enter this for a claim that came by letter."
    )
    late_because = TextareaField(
        label="Reason for accepting it late", required=False, help_text="The customer sees this."
    )
    lines = InvoiceLinesField(
        InvoiceLine.objects.all(),
        required=False,
        help_text="Choose none to dispute the whole invoice.",
    )

    def configure_fields(self) -> None:
        charged_lines = self.record.lines.filter(amount__gt=0).defer("workings", "counting")
        cast(InvoiceLinesField, self.fields["lines"]).queryset = charged_lines
        if not self.is_staff:
            del self.fields["filed_on"]
        is_late = self.record.dispute_by is not None and self.today > self.record.dispute_by
        if not (self.is_staff and is_late):
            del self.fields["late_because"]


class NewClaimForm(ClaimForm):
    """Files a claim through the API, where the URL does not name the invoice."""

    invoice = forms.ModelChoiceField(
        Invoice.objects.exclude(number=""),
        to_field_name="number",
        help_text="The invoice's number.",
    )


class ClaimRowForm(StepForm):
    """Validates one row of a customer's spreadsheet of claims."""

    claim_id = UppercaseField(max_length=60)
    account = AccountField(required=False)
    period = PeriodField(required=False)
    invoice = UppercaseField(max_length=60, required=False)
    amount = MoneyField(required=False)
    withheld = MoneyField(min_value=MIN_AMOUNT, required=False)
    reason = TextareaField(required=False)
    lines = CodesField()
    factor = forms.ChoiceField(choices=FACTOR_CHOICES, required=False)
    percent = forms.IntegerField(min_value=0, max_value=100, required=False)


class ClaimImportForm(ClaimRowForm):
    """Validates one row of the `load` command's table, which may include a past decision."""

    filed_on = DatePickerField(required=False)
    decided_on = DatePickerField(required=False)
    late_because = TextareaField(required=False)
    credited = MoneyField(min_value=MIN_AMOUNT, required=False)


class ClaimsFileForm(StepForm):
    file = forms.FileField(
        help_text="CSV or XLSX, with claim_id, amount, reason, and either invoice or ban and "
        "period. The columns withheld, factor and percent are optional."
    )


class MessageForm(StepForm):
    text = TextareaField(label="Message", max_length=4000)
    documents = _documents_field()
    internal = forms.BooleanField(label="Internal note (only staff see it)", required=False)

    def configure_fields(self) -> None:
        if not self.is_staff:
            del self.fields["internal"]


class DecisionForm(StepForm):
    credited = MoneyField(label="Credit", min_value=MIN_AMOUNT, help_text="0 denies the claim.")
    decision = TextareaField(
        label="Explanation", max_length=4000, help_text="This is printed in the letter."
    )
    is_a_correction = correction_field()

    def initial_values(self) -> dict[str, Any]:
        proposal = self.record.proposed
        return {name: getattr(proposal, name) for name in self.fields} if proposal else {}


class RecordQueryForm(StepForm):
    records = forms.IntegerField(label="Call records queried", min_value=1, max_value=10**8)


class RerateForm(forms.Form):
    factor = forms.ChoiceField(choices=call_factor_choices())
    percent = forms.IntegerField(min_value=0, max_value=100)


class SinceForm(forms.Form):
    since = DatePickerField(label="From", required=False)


class AgingDayForm(forms.Form):
    as_of = DatePickerField(
        label="As of", required=False, help_text="If blank, current balances are shown."
    )


class AgencyForm(StepForm):
    agency = forms.CharField(max_length=120)
    assigned_on = DatePickerField(required=False, help_text="If blank, today.")


class DisconnectionNoticeForm(StepForm):
    delivery = forms.ChoiceField(choices=Disconnection.Delivery, widget=forms.RadioSelect)
    sent_on = DatePickerField(
        label="Mailing or service date",
        required=False,
        help_text="If blank, today. The earliest disconnection date is counted from this day.",
    )


class CauseNoticeForm(DisconnectionNoticeForm):
    ground = forms.ChoiceField(
        choices=[choice for choice in Ground.choices() if choice[0] != Ground.NON_PAYMENT],
        widget=forms.RadioSelect,
    )
    cause = TextareaField(help_text="What happened and how to correct it. The letter prints this.")
    field_order = ("ground", "cause")

    def configure_fields(self) -> None:
        allowed = causes.allowed_grounds(OrderCatalog(self.record, self.today))
        ground_field = cast(forms.ChoiceField, self.fields["ground"])
        ground_field.choices = [
            (ground.value, f"{ground.label} ({f'after {days} days' if days else 'at once'})")
            for ground, days in allowed.items()
        ]
        if not allowed:
            ground_field.help_text = "The tariff allows disconnection only for non-payment."


class ContactAttemptForm(StepForm):
    note = forms.CharField(
        max_length=200, help_text="Whom you tried and what came of it. The customer sees this."
    )


class RestorationForm(StepForm):
    cost = MoneyField(
        min_value=MIN_AMOUNT,
        required=False,
        help_text="Your cost with its administrative charge, or your connection charge.",
    )
    fraud_loss = MoneyField(
        label="Estimated loss", required=False, help_text="The revenue that the fraud cost you."
    )
    was_mistake = forms.BooleanField(
        label="The disconnection was our mistake (no charge)", required=False
    )

    def configure_fields(self) -> None:
        catalog = OrderCatalog(self.record.account, self.today)
        term = catalog.term(Restoration)
        if not (term and term.charge in ("cost", "connection")):
            del self.fields["cost"]
        if not restorations.owes_fraud_loss(self.record, catalog):
            del self.fields["fraud_loss"]
