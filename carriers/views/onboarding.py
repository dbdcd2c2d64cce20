"""The pages that belong to no carrier: choosing a carrier, adding one and joining one."""

from typing import Any

from allauth.account.utils import perform_login
from django import forms as django_forms
from django.contrib.auth.mixins import LoginRequiredMixin, UserPassesTestMixin
from django.contrib.auth.views import redirect_to_login
from django.http import Http404, HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone

from carriers import forms
from carriers.models import Carrier, Invitation, User
from carriers.services import carriers
from carriers.users import people
from carriers.users.forms import NewPasswordForm
from carriers.users.sign_in import admitted_memberships
from common.tenancy import tenant_transaction
from common.web.views import AtomicFormView, TitledPageView


def signed_in_user(request: HttpRequest) -> User:
    if not isinstance(request.user, User):
        raise Http404
    return request.user


def _may_add_carriers(request: HttpRequest) -> bool:
    """Check the right to add carriers, counting only the carriers that admit this session."""
    user = signed_in_user(request)
    memberships = admitted_memberships(request, carriers.memberships_of(user))
    return carriers.may_add_carriers(user, memberships)


class CarrierChoiceView(LoginRequiredMixin, TitledPageView):
    title = "Choose a carrier"
    template_name = "carriers/start.html"

    def get(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
        user = signed_in_user(request)
        memberships = carriers.memberships_of(user)
        # A customer's home page covers all of its carriers, so a customer has no need to choose.
        is_staff_anywhere = any(not membership.is_customer for membership in memberships)
        if len(memberships) == 1 or (memberships and not is_staff_anywhere):
            return redirect(memberships[0].carrier)
        return super().get(request, memberships=memberships, may_add=_may_add_carriers(request))


class CarrierAddView(UserPassesTestMixin, AtomicFormView):
    title = "Add a carrier"
    submit = "Add carrier"
    lead = "You will be its owner. Its records are kept separate from every other carrier's."
    template_name = "carriers/entry_form.html"
    form_class = forms.CarrierForm

    def test_func(self) -> bool:
        return self.request.user.is_authenticated and _may_add_carriers(self.request)

    def cancel_url(self) -> str:
        return "/"

    def form_valid(self, form: Any) -> HttpResponse:
        user = signed_in_user(self.request)
        form.instance.is_demo = user.kind == User.Kind.DEMO
        carriers.create_carrier(carrier=form.instance, actor=user.email, owner=user)
        return redirect(form.instance.get_absolute_url())


class InvitationAcceptView(AtomicFormView):
    """Accepts an invitation. A new user chooses a password, and an existing user signs in first."""

    template_name = "carriers/entry_form.html"
    submit = "Accept invitation"
    carrier: Carrier
    invitation: Invitation
    existing_user: User | None

    def dispatch(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponseBase:
        self.carrier = get_object_or_404(Carrier, slug=kwargs["carrier"])
        with tenant_transaction(self.carrier.scope("an invitation")):
            invitation = people.find_valid_invitation(secret=kwargs["secret"], now=timezone.now())
            if invitation is None:
                return render(request, "carriers/expired.html", status=404)
            self.invitation = invitation
            self.existing_user = User.objects.filter(email=invitation.email).first()
            if self.existing_user and request.user != self.existing_user:
                if request.user.is_authenticated:
                    return render(request, "carriers/other_person.html", {"invitation": invitation})
                return redirect_to_login(request.path)
            return super().dispatch(request, *args, **kwargs)

    def get_form_class(self) -> type[django_forms.BaseForm]:
        return django_forms.Form if self.existing_user else NewPasswordForm

    def get_title(self) -> str:
        return f"Join {self.carrier}"

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        role = self.invitation.get_role_display().lower()
        return super().get_context_data(**kwargs) | {
            "lead": f"{self.invitation.email} is invited as {role}."
        }

    def form_valid(self, form: Any) -> HttpResponse:
        email = self.invitation.email
        user = self.existing_user
        if user is None:
            user = people.create_user(email=email, password=form.cleaned_data["password"])
        with tenant_transaction(self.carrier.scope(email)):
            people.accept_invitation(invitation=self.invitation, user=user)
        home = self.carrier.get_absolute_url()
        if self.existing_user:
            return redirect(home)
        response: HttpResponse = perform_login(self.request, user, redirect_url=home)
        return response
