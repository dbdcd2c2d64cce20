"""Creating an installation's first user, who has nobody to invite them."""

from typing import Any

from allauth.account.utils import perform_login
from django.contrib.auth.password_validation import validate_password
from django.core import signing
from django.http import Http404, HttpRequest, HttpResponse, HttpResponseBase
from django.urls import reverse
from django.utils.crypto import constant_time_compare
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from carriers.api import onboarding
from carriers.framework.api import Api
from carriers.models import Carrier, User
from carriers.users import people
from carriers.users.forms import FirstPersonForm
from common.db.locks import advisory_lock, lock_until_commit
from common.tenancy import NOBODY
from common.web.links import absolute_url
from common.web.views import AtomicFormView


def _needs_first_user() -> bool:
    return not User.objects.exclude(kind=User.Kind.PROGRAM).exists()


def _link_secret() -> str:
    return signing.Signer(salt="first run").signature("first person")


def _create_first_user(*, email: str, password: str) -> User:
    user = people.create_user(email=email, password=password)
    user.is_operator = True
    user.save()
    return user


def setup_instructions() -> str:
    """Return the first-run link, if one is needed. Only the operator's console should show it."""
    if not _needs_first_user():
        return ""
    url = absolute_url(reverse("first-run", args=[_link_secret()]))
    text = f"\nNobody can sign in yet. Begin at {url}\n"
    if Carrier.objects.exists():
        text += "For a carrier that is already loaded: meetpoint invite CARRIER EMAIL\n"
    return text


class FirstRunView(AtomicFormView):
    title = "Welcome to Meetpoint"
    submit = "Continue"
    lead = "Create the first user. You will add your carrier next."
    template_name = "carriers/entry_form.html"
    form_class = FirstPersonForm

    def dispatch(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponseBase:
        with advisory_lock("first run"):
            is_right_secret = constant_time_compare(kwargs["secret"], _link_secret())
            if not is_right_secret or not _needs_first_user():
                raise Http404
            return super().dispatch(request, *args, **kwargs)

    def form_valid(self, form: Any) -> HttpResponse:
        user = _create_first_user(**form.cleaned_data)
        response: HttpResponse = perform_login(
            self.request, user, redirect_url=reverse("carrier-add")
        )
        return response


class FirstRunSerializer(serializers.Serializer[Any]):
    secret = serializers.CharField(help_text="The last part of the link that the server printed.")
    email = serializers.EmailField(max_length=254)
    password = serializers.CharField(
        max_length=200, trim_whitespace=False, validators=[validate_password]
    )
    carrier = onboarding.NewCarrierSerializer()


class FirstRunApiView(Api):
    authentication_classes = ()
    permission_classes = ()
    serializer_class = onboarding.CreatedCarrierSerializer

    @extend_schema(request=FirstRunSerializer, responses={201: onboarding.CreatedCarrierSerializer})
    def post(self, request: Request) -> Response:
        """Create a new installation's first user and first carrier. No token is needed."""
        secret = request.data.get("secret") if isinstance(request.data, dict) else None
        if not constant_time_compare(str(secret), _link_secret()):
            raise Http404
        self.begin(NOBODY, _link_secret())
        lock_until_commit("first run")
        if not _needs_first_user():
            raise Http404
        serializer = FirstRunSerializer(data=request.data)
        serializer.is_valid(raise_exception=True)
        data = serializer.validated_data
        user = _create_first_user(email=data["email"], password=data["password"])
        return onboarding.create_carrier_and_token(request, user, data["carrier"])
