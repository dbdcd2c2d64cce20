"""What django-allauth is told about signing in."""

from typing import Any

from allauth.account.adapter import DefaultAccountAdapter
from allauth.account.auth_backends import AuthenticationBackend
from django.conf import settings
from django.http import HttpRequest

from carriers.models import User


def may_act(user: Any) -> bool:
    """The demo's passwords are public, so its people exist only while the demo is served."""
    return bool(user.is_active and (user.kind != User.Kind.DEMO or settings.DEMO))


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
