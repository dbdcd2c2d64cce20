from typing import Any

from django import forms

from carriers.models import Membership
from carriers.roles import Role
from common.web.forms import RecordForm
from customers.models import Account

ROLES = (
    "An owner does everything. A billing clerk keeps accounts, imports calls and issues invoices. "
    "A tariff administrator keeps the tariffs. An auditor only reads. A customer sees only its own "
    "accounts."
)


def _accounts() -> list[tuple[str, str]]:
    return [(account.ban, str(account)) for account in Account.objects.all()]


def _bans_field() -> Any:
    return forms.MultipleChoiceField(
        label="Accounts",
        choices=_accounts,
        required=False,
        widget=forms.CheckboxSelectMultiple,
        help_text="Only for a customer.",
    )


class InviteForm(forms.Form):
    email = forms.EmailField(max_length=254)
    role = forms.ChoiceField(choices=[("", "---------"), *Role.choices], help_text=ROLES)
    bans = _bans_field()


class RoleForm(RecordForm):
    bans = _bans_field()

    class Meta:
        model = Membership
        fields = ("role", "bans")
        help_texts = {"role": ROLES}
