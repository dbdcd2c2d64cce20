from typing import Any

from django import forms

from common.forms import CodesField, PeriodField, RecordForm, UpperField
from common.trade import CallType, Direction
from customers.models import Account, Factor
from customers.services import whole_codes


class AccountForm(RecordForm):
    fixed_fields = ("ban",)

    cics = CodesField(
        label="CICs",
        help_text="Carrier identification codes, with spaces between. Calls that carry one are "
        "billed to this account.",
    )
    ocns = CodesField(
        label="OCNs", help_text="Operating company numbers, for calls that carry no CIC."
    )

    class Meta:
        model = Account
        fields = (
            "ban",
            "name",
            "state",
            "cics",
            "ocns",
            "acna",
            "email",
            "address",
            "interconnection",
        )
        field_classes = {"ban": UpperField, "acna": UpperField}

    def clean_cics(self) -> list[str]:
        return whole_codes(self.cleaned_data["cics"])

    def clean_ocns(self) -> list[str]:
        return whole_codes(self.cleaned_data["ocns"])


class FactorForm(RecordForm):
    direction = forms.ChoiceField(choices=[("", "Both"), *Direction.choices()], required=False)
    call_type = forms.ChoiceField(choices=[("", "All"), *CallType.choices()], required=False)
    from_period = PeriodField(
        label="From",
        help_text="It holds until a later one. If that month is already billed, the next invoice "
        "carries the difference.",
    )
    percent = forms.IntegerField(
        min_value=0, max_value=100, help_text="A whole number from 0 to 100."
    )

    class Meta:
        model = Factor
        fields: tuple[str, ...] = (
            "account",
            "factor",
            "direction",
            "call_type",
            "from_period",
            "percent",
        )
        help_texts = {
            "factor": "PIU is percent interstate usage, and PVU percent VoIP usage. InterMTA is "
            "the share of wireless minutes that pays access charges."
        }


class LoadedFactorForm(FactorForm):
    """Names the account by its BAN, as a table does."""

    ban = UpperField()

    class Meta(FactorForm.Meta):
        fields = FactorForm.Meta.fields[1:]

    def clean_ban(self) -> Any:
        ban = self.cleaned_data["ban"]
        account = Account.objects.filter(ban=ban).first()
        if account is None:
            raise forms.ValidationError(f"There is no account {ban}.")
        self.instance.account = account
        return ban
