"""What django-allauth is told about signing in."""

from collections.abc import Sequence
from typing import Any

from allauth.account.adapter import DefaultAccountAdapter
from allauth.account.auth_backends import AuthenticationBackend
from allauth.mfa.models import Authenticator
from allauth.mfa.utils import is_mfa_enabled
from django.conf import settings
from django.http import HttpRequest

from carriers.models import Membership, User


def may_act(user: Any) -> bool:
    """The demo's passwords are public, so its people exist only while the demo is served."""
    return bool(user.is_active and (user.kind != User.Kind.DEMO or settings.DEMO))


def admitted(user: User, memberships: Sequence[Membership]) -> list[Membership]:
    """Those whose carriers ask for no second factor, or all if the person has one."""
    strict = [each for each in memberships if each.needs_two_factor]
    is_safe = bool(strict) and is_mfa_enabled(user, [Authenticator.Type.TOTP])
    return [each for each in memberships if is_safe or each not in strict]


class Backend(AuthenticationBackend):
    def authenticate(self, request: HttpRequest, **credentials: Any) -> Any:
        user = super().authenticate(request, **credentials)
        return user if user and may_act(user) else None

    def get_user(self, user_id: int) -> Any:
        user = super().get_user(user_id)
        return user if user and may_act(user) else None


class Adapter(DefaultAccountAdapter):
    def is_open_for_signup(self, request: HttpRequest) -> bool:
        return False
