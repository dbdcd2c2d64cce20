from decimal import Decimal
from typing import Any

from django import forms

from billing.invoicing.context import price_list
from billing.models import Invoice, InvoiceLine
from common.files import attachments
from common.trade import FactorKind
from common.web.forms import (
    CodesField,
    DayField,
    MoneyField,
    MultipleFileField,
    PeriodField,
    StepForm,
    TextField,
    UpperField,
)
from customers.forms import AccountField
from disputes.models import Disconnection
from payments.forms import LinesField, correction_field
from tariffs.terms.service import Restoration

FACTORS = [("", "None"), *FactorKind.choices()]
NOTHING = Decimal(0)


def _documents() -> MultipleFileField:
    return MultipleFileField(required=False, help_text=attachments.LIMITS)


class ClaimForm(StepForm):
    claim_id = UpperField(label="Your claim number", max_length=60)
    amount = MoneyField(label="Amount disputed")
    withheld = MoneyField(
        label="Amount withheld",
        min_value=NOTHING,
        required=False,
        help_text="How much of it is not being paid. If blank, as much as is then unpaid.",
    )
    reason = TextField()
    factor = forms.ChoiceField(
        label="A factor that should have been different", choices=FACTORS, required=False
    )
    percent = forms.IntegerField(
        label="What it should have been, %", min_value=0, max_value=100, required=False
    )
    documents = _documents()
    filed_on = DayField(required=False, help_text="Staff give this for one that came by letter.")
    late_because = TextField(
        label="Why a late claim is accepted", required=False, help_text="It goes on the record."
    )
    lines = LinesField(
        InvoiceLine.objects.all(), required=False, help_text="With none, it is the whole invoice."
    )

    def adapt(self) -> None:
        field: Any = self.fields["lines"]
        field.queryset = self.record.lines.filter(amount__gt=0).defer("workings", "counting")
        if not self.is_staff:
            del self.fields["filed_on"]
        if not (self.is_staff and self.record.dispute_by and self.today > self.record.dispute_by):
            del self.fields["late_because"]


class NewClaimForm(ClaimForm):
    """Over the API, where no address names the invoice."""

    invoice = forms.ModelChoiceField(
        Invoice.objects.exclude(number=""), to_field_name="number", help_text="Its number."
    )


class ClaimRowForm(StepForm):
    claim_id = UpperField(max_length=60)
    account = AccountField(required=False)
    period = PeriodField(required=False)
    invoice = UpperField(max_length=60, required=False)
    amount, withheld = MoneyField(required=False), MoneyField(min_value=NOTHING, required=False)
    reason = TextField(required=False)
    lines = CodesField()
    factor = forms.ChoiceField(choices=FACTORS, required=False)
    percent = forms.IntegerField(min_value=0, max_value=100, required=False)


class LoadedClaimForm(ClaimRowForm):
    filed_on, decided_on = DayField(required=False), DayField(required=False)
    late_because = TextField(required=False)
    credited = MoneyField(min_value=NOTHING, required=False)


class ClaimsFileForm(StepForm):
    file = forms.FileField(
        help_text="CSV or XLSX, with claim_id, amount, reason, and either invoice or ban and "
        "period. It may add withheld, factor and percent."
    )


class MessageForm(StepForm):
    text = TextField(label="Message", max_length=4000)
    documents = _documents()
    internal = forms.BooleanField(label="An internal note, which only staff see", required=False)

    def adapt(self) -> None:
        if not self.is_staff:
            del self.fields["internal"]


class DecisionForm(StepForm):
    credited = MoneyField(label="Credit", min_value=NOTHING, help_text="0 denies the claim.")
    decision = TextField(label="Why", max_length=4000, help_text="It goes into the letter.")
    is_a_correction = correction_field()

    def usual(self) -> dict[str, Any]:
        proposal = self.record.proposed
        return {name: getattr(proposal, name) for name in self.fields} if proposal else {}


class RecordQueryForm(StepForm):
    records = forms.IntegerField(label="Call records queried", min_value=1, max_value=10**8)


class RerateForm(forms.Form):
    factor = forms.ChoiceField(choices=FactorKind.choices())
    percent = forms.IntegerField(min_value=0, max_value=100)


class SinceForm(forms.Form):
    since = DayField(label="From", required=False)


class AgingDayForm(forms.Form):
    as_of = DayField(label="As of", required=False, help_text="If blank, all that is open now.")


class AgencyForm(StepForm):
    agency = forms.CharField(max_length=120)
    assigned_on = DayField(required=False, help_text="Today, if it is blank.")


class DisconnectionNoticeForm(StepForm):
    delivery = forms.ChoiceField(choices=Disconnection.Delivery, widget=forms.RadioSelect)
    sent_on = DayField(
        label="To be mailed or served on",
        required=False,
        help_text="Today, if it is blank. The earliest date is counted from it.",
    )


class RestorationForm(StepForm):
    cost = MoneyField(
        min_value=NOTHING,
        required=False,
        help_text="Your cost with its administrative charge, or your connection charge.",
    )

    def adapt(self) -> None:
        term = price_list(self.record.account).state.term_on(Restoration, self.today)
        if not (term and term.charge in ("cost", "connection")):
            del self.fields["cost"]
