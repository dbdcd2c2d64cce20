"""The authentication backend and the account adapter that configure django-allauth."""

import logging
import threading
from collections.abc import Sequence
from typing import Any

from allauth.account.adapter import DefaultAccountAdapter
from allauth.account.auth_backends import AuthenticationBackend
from django.conf import settings
from django.contrib.sites.shortcuts import get_current_site
from django.core.mail import EmailMessage
from django.http import HttpRequest, HttpResponse
from django.urls import reverse

from carriers.models import Membership, User
from carriers.users import two_factor

logger = logging.getLogger(__name__)


def may_sign_in(user: Any) -> bool:
    """Return whether the user is active. Demo passwords are public, so work only in the demo."""
    return bool(user.is_active and (user.kind != User.Kind.DEMO or settings.DEMO))


def admitted_memberships(
    request: HttpRequest, memberships: Sequence[Membership]
) -> list[Membership]:
    """Return the memberships that this session may use: all, once it has entered a code."""
    if two_factor.is_verified(request):
        return list(memberships)
    return [membership for membership in memberships if not membership.needs_two_factor]


class Backend(AuthenticationBackend):
    def authenticate(self, request: HttpRequest, **credentials: Any) -> Any:
        user = super().authenticate(request, **credentials)
        return user if user and may_sign_in(user) else None

    def get_user(self, user_id: int) -> Any:
        user = super().get_user(user_id)
        return user if user and may_sign_in(user) else None


class Adapter(DefaultAccountAdapter):
    def is_open_for_signup(self, request: HttpRequest) -> bool:
        return False

    def post_login(self, request: HttpRequest, user: User, **kwargs: Any) -> HttpResponse:
        if user.must_review_tokens:
            query = {"next": kwargs["redirect_url"] or "/"}
            kwargs["redirect_url"] = reverse("token-review", query=query)
        response: HttpResponse = super().post_login(request, user, **kwargs)
        return response

    def get_password_change_redirect_url(self, request: HttpRequest) -> str:
        if isinstance(request.user, User) and request.user.must_review_tokens:
            return reverse("token-review")
        url: str = super().get_password_change_redirect_url(request)
        return url

    def send_mail(self, template_prefix: str, email: str, context: dict[str, Any]) -> None:
        """Send mail in a thread, so that no error or delay reveals which addresses are known.

        This is not a job, because a job would store the password reset link.
        """
        context = {"email": email, "current_site": get_current_site(self.request), **context}
        message = self.render_mail(template_prefix, email, context)
        threading.Thread(target=_send_or_log, args=[message]).start()


def _send_or_log(message: EmailMessage) -> None:
    try:
        message.send()
    except OSError as error:
        logger.error("The email “%s” could not be sent: %s", message.subject, error)
