"""The first person of an installation, who has nobody to invite them."""

from typing import Any

from allauth.account.utils import perform_login
from django.core import signing
from django.http import Http404, HttpRequest, HttpResponse, HttpResponseBase
from django.urls import reverse
from django.utils.crypto import constant_time_compare

from carriers.forms import FirstPersonForm
from carriers.models import Carrier, User
from carriers.services import people
from common.links import absolute
from common.locks import holding
from common.views import FormPage


def _is_open() -> bool:
    return not User.objects.exclude(kind=User.Kind.PROGRAM).exists()


def _secret() -> str:
    return signing.Signer(salt="first run").signature("first person")


def advice() -> str:
    """For the console of whoever started the server: only they should get this link."""
    if not _is_open():
        return ""
    text = (
        f"\nNobody can sign in yet. Begin at {absolute(reverse('first-run', args=[_secret()]))}\n"
    )
    if Carrier.objects.exists():
        text += "For a carrier that is already loaded: meetpoint invite CARRIER EMAIL\n"
    return text


class FirstRunView(FormPage):
    title, submit = "Welcome to Meetpoint", "Continue"
    lead = "Make the first sign-in. You will add your carrier next."
    template_name = "carriers/entry_form.html"
    form_class = FirstPersonForm

    def dispatch(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponseBase:
        with holding("first run"):
            if not (constant_time_compare(kwargs["secret"], _secret()) and _is_open()):
                raise Http404
            return super().dispatch(request, *args, **kwargs)

    def act(self, form: Any) -> HttpResponse:
        user = people.create_user(**form.cleaned_data)
        user.is_operator = True
        user.save()
        response: HttpResponse = perform_login(
            self.request, user, redirect_url=reverse("carrier-add")
        )
        return response
