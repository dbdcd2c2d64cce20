from decimal import Decimal
from typing import Any

from django import forms

from billing.models import Deposit, InvoiceLine
from billing.receivables import open_items
from common.money import dollars
from common.web.forms import (
    DayField,
    MoneyField,
    PeriodField,
    ReasonForm,
    StepForm,
    TextField,
    UpperField,
)
from customers.forms import AccountField
from customers.models import Account
from payments.models import Adjustment, Payment

BLANK = [("", "---------")]


class LinesField(forms.ModelMultipleChoiceField):
    widget = forms.CheckboxSelectMultiple

    def label_from_instance(self, line: Any) -> str:
        about = [line.end_office, line.direction, line.call_type, line.routing, line.jurisdiction]
        if line.kind != InvoiceLine.Kind.USAGE:
            about.append(line.days)
        words = " · ".join(each.replace("_", " ") for each in about if each)
        return f"{dollars(line.amount)} {line.description} ({words})"


def correction_field() -> forms.BooleanField:
    return forms.BooleanField(
        label="The credit corrects the invoice's charges",
        required=False,
        initial=True,
        help_text="If the same charges are also lowered, before or after, the customer gets the "
        "greater of the two. Clear this for a courtesy credit, which comes on top.",
    )


class PaymentForm(StepForm):
    reference = UpperField(
        max_length=60, help_text="The check or trace number. The same one is posted once."
    )
    received_on = DayField()
    amount = MoneyField()
    method = forms.ChoiceField(choices=Payment.Method, required=False)
    account = AccountField(required=False, help_text="With no invoice, it pays the oldest first.")
    invoice = UpperField(max_length=60, required=False, help_text="Its number.")
    payer = forms.CharField(max_length=120, required=False)
    memo = TextField(
        required=False,
        help_text="For several invoices or accounts, leave those two blank and list their numbers "
        "here. What cannot be matched waits as unapplied cash.",
    )

    def usual(self) -> dict[str, Any]:
        return {"received_on": self.today}


class ApplyPaymentForm(StepForm):
    to = forms.ChoiceField(help_text="An invoice's number, or a BAN for its oldest first.")
    amount = MoneyField(required=False, help_text="If blank, as much as fits.")

    def adapt(self) -> None:
        debts = [each for each in open_items.open_items() if each.open > 0 and each.entry.number]
        options = [
            (
                item,
                (
                    item.entry.number,
                    f"{item.entry.number}, {item.entry.account}: {dollars(item.open)}",
                ),
            )
            for item in debts
        ]
        unapplied = self.record.unapplied
        groups = {
            "Open for this very sum": [
                o for item, o in options if unapplied in (item.open, item.undisputed)
            ],
            "Open invoices": [option for _, option in options],
            "An account, oldest first": [(each.ban, str(each)) for each in Account.objects.all()],
        }
        field: Any = self.fields["to"]
        field.choices = [*BLANK, *((name, found) for name, found in groups.items() if found)]


class ReturnForm(StepForm):
    returned_on = DayField()
    bank_fee = MoneyField(min_value=Decimal(0), required=False, help_text="What your bank charged.")
    no_fee = forms.BooleanField(label="Charge the customer no fee", required=False)

    def usual(self) -> dict[str, Any]:
        return {"returned_on": self.today}


class BankFileForm(StepForm):
    file = forms.FileField(
        help_text="BAI2, BAI lockbox, or a spreadsheet with the columns reference, received_on and "
        "amount, and any of ban, invoice, payer, method and memo."
    )
    despite_totals = forms.BooleanField(
        label="Import it even if its control totals do not agree", required=False
    )


class AdjustmentForm(StepForm):
    account = AccountField()
    kind = forms.ChoiceField(
        choices=Adjustment.Kind,
        widget=forms.RadioSelect,
        help_text="A credit takes back a charge, a write-off gives up a debt, and a refund pays "
        "out what the account has in credit.",
    )
    amount = MoneyField()
    invoice = UpperField(max_length=60, required=False, help_text="Its number, if it is for one.")
    is_a_correction = correction_field()
    reason = TextField(help_text="Only staff see it.")
    lines = LinesField(
        InvoiceLine.objects.all(),
        required=False,
        help_text="The lines that a credit covers. With none, it covers the whole invoice.",
    )

    def adapt(self) -> None:
        """Offer lines only when the page was opened for an invoice."""
        number = self.initial.get("invoice") or None
        lines = InvoiceLine.objects.filter(invoice__number=number, amount__gt=0)
        field: Any = self.fields["lines"]
        field.queryset = lines.defer("workings", "counting")
        if not lines.exists():
            del self.fields["lines"]

    def clean(self) -> None:
        given = self.cleaned_data
        is_credit = given.get("kind") == Adjustment.Kind.CREDIT
        if is_credit and given.get("is_a_correction") and given.get("invoice") == "":
            self.add_error(
                "invoice",
                "Name the invoice that this corrects. For a credit to the account as a whole, "
                "which comes on top of any correction, clear the box below.",
            )


class DepositRequestForm(ReasonForm):
    kind = forms.ChoiceField(choices=Deposit.Kind, initial="deposit", widget=forms.RadioSelect)
    amount = MoneyField()
    estimate = MoneyField(
        label="Estimated usage, a month", required=False, help_text="Only before its first invoice."
    )
    field_order = ("kind", "amount", "estimate")

    def adapt(self) -> None:
        if self.record.invoices.filter(status="issued").exists():
            del self.fields["estimate"]


class DepositReceiptForm(StepForm):
    payment = forms.ModelChoiceField(
        Payment.objects.exclude(unapplied=0), required=False, help_text="One that is unapplied."
    )
    reference = UpperField(
        max_length=60, required=False, help_text="Or the check or trace number of a new one."
    )
    received_on = DayField(required=False, help_text="Of a new one. Today, if it is blank.")


class DepositSumForm(StepForm):
    amount = MoneyField(required=False, help_text="If blank, as much as can be.")


class LoadedPaymentForm(StepForm):
    reference = UpperField(max_length=60)
    account = AccountField(required=False)
    received_on, returned_on = DayField(required=False), DayField(required=False)
    amount, bank_fee = MoneyField(required=False), MoneyField(min_value=Decimal(0), required=False)
    period = PeriodField(required=False)
    invoice = UpperField(max_length=60, required=False)
    method = forms.ChoiceField(choices=Payment.Method, required=False)
    payer = forms.CharField(max_length=120, required=False)


class LoadedDepositForm(StepForm):
    reference = UpperField(max_length=60)
    account = AccountField(required=False)
    received_on, interest_paid_through = DayField(required=False), DayField(required=False)
    amount = MoneyField(required=False)


class OpeningBalanceForm(StepForm):
    reference = UpperField(max_length=60)
    account = AccountField()
    amount = MoneyField(min_value=Decimal(-(10**10)))
    bill_date = DayField()
    due_date, late_fees_from = DayField(required=False), DayField(required=False)
