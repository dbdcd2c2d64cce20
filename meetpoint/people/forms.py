from django import forms

from carriers.models import Membership
from carriers.roles import Role
from common.web.forms import RecordForm
from customers.models import Account

ROLE_HELP = (
    "An owner can do everything. A billing clerk manages accounts, imports calls and issues "
    "invoices. A tariff administrator maintains the tariffs. An auditor has read-only access. A "
    "customer sees only its own accounts."
)


def _account_choices() -> list[tuple[str, str]]:
    return [(account.ban, str(account)) for account in Account.objects.all()]


def _bans_field() -> forms.MultipleChoiceField:
    return forms.MultipleChoiceField(
        label="Accounts",
        choices=_account_choices,
        required=False,
        widget=forms.CheckboxSelectMultiple,
        help_text="Choose accounts only for a customer.",
    )


class InviteForm(forms.Form):
    email = forms.EmailField(max_length=254)
    role = forms.ChoiceField(choices=[("", "---------"), *Role.choices], help_text=ROLE_HELP)
    bans = _bans_field()


class RoleForm(RecordForm):
    bans = _bans_field()

    class Meta:
        model = Membership
        fields = ("role", "bans")
        help_texts = {"role": ROLE_HELP}
