from typing import Any

from django.http import HttpResponse
from django.shortcuts import redirect
from django.utils import timezone

from carriers.framework.views import DeleteView, FormView, ListView, RecordView
from carriers.models import Invitation, Membership
from carriers.roles import Right
from carriers.users import people
from common.web.links import link
from meetpoint.people import forms
from meetpoint.people.filtersets import PersonFilterSet
from meetpoint.people.tables import InvitationTable, PersonTable


class PersonListView(ListView):
    right = Right.ADMINISTER
    edit_right = Right.ADMINISTER
    title = "People"
    lead = "Staff and customers who can sign in. An address at api.invalid belongs to a program."
    template_name = "meetpoint/people.html"
    add = ("Invite someone", "person-invite")
    table_class = PersonTable
    filterset_class = PersonFilterSet

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        return super().get_context_data(**kwargs) | {
            "invitations": InvitationTable(Invitation.objects.all())
        }


class PersonInviteView(FormView):
    right = Right.ADMINISTER
    title = "Invite someone"
    submit = "Send invitation"
    back = "people"
    lead = f"The emailed link can be used once, and expires in {people.INVITATION_LIFE.days} days."
    form_class = forms.InviteForm

    def get_form_kwargs(self) -> dict[str, Any]:
        query = self.request.GET
        return super().get_form_kwargs() | {
            "initial": {"role": query.get("role"), "bans": query.getlist("bans")}
        }

    def form_valid(self, form: Any) -> HttpResponse:
        invitation, _ = people.invite(**form.cleaned_data, now=timezone.now())
        self.show_success(people.invited_message(invitation))
        return redirect(link("people"))


class PersonEditView(RecordView):
    right = Right.ADMINISTER
    model = Membership
    form_class = forms.RoleForm
    back = "people"
    save = people.change_role


class PersonRemoveView(DeleteView):
    right = Right.ADMINISTER
    model = Membership
    verb = "Remove"
    back = "people"
    consequence = (
        "Their access, API tokens and invitations at this carrier end immediately. Any "
        "webhooks that they own are paused until another owner takes them over."
    )
    remove = people.remove_person


class InvitationWithdrawView(DeleteView):
    right = Right.ADMINISTER
    model = Invitation
    verb = "Withdraw"
    back = "people"
    consequence = "The link in the invitation will stop working."
