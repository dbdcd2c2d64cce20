"""What a customer keeps for itself: its addresses, its contacts and its colleagues."""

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


class AddressesView(RecordView):
    right = Right.ACT_FOR_CUSTOMER
    model, form_class, back = Account, forms.AddressesForm, "accounts"
    save = accounts.save_addresses

    def get_title(self) -> str:
        return f"Addresses of {self.record}"


class ContactEditView(RecordView):
    right = Right.ACT_FOR_CUSTOMER
    model, form_class, back = Contact, forms.ContactForm, "accounts"
    save = accounts.save_contact


class ContactDeleteView(DeleteView):
    right = Right.ACT_FOR_CUSTOMER
    model = Contact

    def next_url(self) -> str:
        return str(self.record.account.get_absolute_url())


class ColleagueListView(PageView):
    right = Right.INVITE_COLLEAGUES
    title, template_name = "Colleagues", "customers/colleagues.html"
    lead = "The people of your company who may sign in to your accounts with this carrier."

    def buttons(self) -> Sequence[Button]:
        return [Button("Invite a colleague", link("colleague-invite"), primary=True)]

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        return super().get_context_data(**kwargs) | {
            "colleagues": colleagues.colleagues_of(self.member),
            "invitations": colleagues.invitations_of(self.member),
        }


class ColleagueInviteView(FormView):
    right = Right.INVITE_COLLEAGUES
    title, submit, back = "Invite a colleague", "Send invitation", "colleagues"
    lead = "They will be able to do all that you can, for the accounts that you choose."
    form_class = forms.ColleagueForm

    def get_form_kwargs(self) -> dict[str, Any]:
        return super().get_form_kwargs() | {"initial": {"bans": self.member.bans}}

    def form_valid(self, form: Any) -> HttpResponse:
        invitation = colleagues.invite(member=self.member, now=timezone.now(), **form.cleaned_data)
        self.show_success(people.invited_message(invitation))
        return redirect(link("colleagues"))


class ColleagueRemoveView(DeleteView):
    right = Right.INVITE_COLLEAGUES
    verb, back = "Remove", "colleagues"
    consequence = "Their access and their API tokens for this carrier end at once."

    def get_queryset(self) -> Any:
        return colleagues.colleagues_of(self.member)

    @cached_property
    def record(self) -> Any:
        for each in self.get_queryset():
            if each.pk == self.kwargs["pk"]:
                return each
        raise Http404

    def act(self) -> str:
        colleagues.remove(member=self.member, record=self.record)
        return f"Removed {self.record}."


class ColleagueWithdrawView(ColleagueRemoveView):
    verb, consequence = "Withdraw", "Its link stops working."

    def get_queryset(self) -> Any:
        return colleagues.invitations_of(self.member)
