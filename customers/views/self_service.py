"""The pages on which a customer manages its addresses, contacts and colleagues."""

from collections.abc import Sequence
from functools import cached_property
from typing import Any

from django.http import Http404, HttpResponse
from django.shortcuts import redirect
from django.utils import timezone

from carriers.framework.views import DeleteView, FormView, PageView, RecordView
from carriers.roles import Right
from carriers.users import people
from common.web.links import link
from common.web.views import Button
from customers import forms
from customers.models import Account, Contact
from customers.services import accounts, colleagues


class AccountAddressesView(RecordView):
    right = Right.ACT_FOR_CUSTOMER
    model = Account
    form_class = forms.AddressesForm
    back = "accounts"
    save = accounts.save_addresses

    def get_title(self) -> str:
        return f"Addresses for {self.record}"


class ContactEditView(RecordView):
    right = Right.ACT_FOR_CUSTOMER
    model = Contact
    form_class = forms.ContactForm
    back = "accounts"
    save = accounts.save_contact


class ContactDeleteView(DeleteView):
    right = Right.ACT_FOR_CUSTOMER
    model = Contact

    def next_url(self) -> str:
        return str(self.record.account.get_absolute_url())


class ColleagueListView(PageView):
    right = Right.INVITE_COLLEAGUES
    title = "Colleagues"
    template_name = "customers/colleagues.html"
    lead = "The people at your company who may sign in to your accounts with this carrier."

    def buttons(self) -> Sequence[Button]:
        return [Button("Invite a colleague", link("colleague-invite"), primary=True)]

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        return super().get_context_data(**kwargs) | {
            "colleagues": colleagues.colleagues_of(self.member),
            "invitations": colleagues.invitations_of(self.member),
        }


class ColleagueInviteView(FormView):
    right = Right.INVITE_COLLEAGUES
    title = "Invite a colleague"
    submit = "Send invitation"
    back = "colleagues"
    lead = "They will be able to do everything that you can, for the accounts that you choose."
    form_class = forms.ColleagueForm

    def get_form_kwargs(self) -> dict[str, Any]:
        return super().get_form_kwargs() | {"initial": {"bans": self.member.bans}}

    def form_valid(self, form: Any) -> HttpResponse:
        invitation = colleagues.invite(member=self.member, now=timezone.now(), **form.cleaned_data)
        self.show_success(people.invited_message(invitation))
        return redirect(link("colleagues"))


class ColleagueRemoveView(DeleteView):
    right = Right.INVITE_COLLEAGUES
    verb = "Remove"
    back = "colleagues"
    consequence = "Their access and their API tokens for this carrier end immediately."

    def get_queryset(self) -> Any:
        return colleagues.colleagues_of(self.member)

    @cached_property
    def record(self) -> Any:
        for record in self.get_queryset():
            if record.pk == self.kwargs["pk"]:
                return record
        raise Http404

    def act(self) -> str:
        colleagues.remove(member=self.member, record=self.record)
        return f"Removed {self.record}."


class ColleagueWithdrawView(ColleagueRemoveView):
    verb = "Withdraw"
    consequence = "The invitation's link stops working."

    def get_queryset(self) -> Any:
        return colleagues.invitations_of(self.member)
