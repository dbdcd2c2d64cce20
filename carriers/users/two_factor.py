"""Ties two-factor sign-in to the session that entered a code, and not only to the person."""

from collections.abc import Callable
from typing import Any

from allauth.core import context
from allauth.mfa.adapter import DefaultMFAAdapter
from allauth.mfa.models import Authenticator
from allauth.mfa.signals import authenticator_used
from django.contrib import auth, messages
from django.core.exceptions import ValidationError
from django.db.models.signals import post_delete, post_save
from django.dispatch import receiver
from django.http import HttpRequest, HttpResponse

from carriers import encryption

# This session value is the id of the person's authenticator app when the session entered a code.
SESSION_KEY = "verified_authenticator"


def is_verified(request: HttpRequest) -> bool:
    """Return whether this session has entered a code from the person's current app."""
    return request.session.get(SESSION_KEY) is not None


def _current_app_id(user_id: Any) -> int | None:
    apps = Authenticator.objects.filter(user=user_id, type=Authenticator.Type.TOTP)
    app_id: int | None = apps.values_list("pk", flat=True).first()
    return app_id


@receiver(authenticator_used)
def _record_code_entered(request: HttpRequest, user: Any, **kwargs: Any) -> None:
    # A recovery code stands in for the app.
    request.session[SESSION_KEY] = _current_app_id(user.pk)


@receiver([post_save, post_delete], sender=Authenticator)
def _record_app_changed(instance: Authenticator, created: bool = True, **kwargs: Any) -> None:
    """Keep the session that sets up or removes an app signed in. Setting one up takes a code."""
    request = context.request
    is_this_users_session = request is not None and request.user.pk == instance.user_id
    if is_this_users_session and created and instance.type == Authenticator.Type.TOTP:
        request.session[SESSION_KEY] = _current_app_id(instance.user_id)


class TwoFactorSessionMiddleware:
    """Sign a session out once the person's authenticator app is set up or removed elsewhere.

    Blocking only a carrier's pages would leave it able to read the recovery codes with a password.
    """

    def __init__(self, get_response: Callable[[HttpRequest], HttpResponse]) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponse:
        user = request.user
        if user.is_authenticated and request.session.get(SESSION_KEY) != _current_app_id(user.pk):
            auth.logout(request)
            messages.warning(request, "Your two-factor settings have changed. Sign in again.")
        return self.get_response(request)


class MFAAdapter(DefaultMFAAdapter):
    def encrypt(self, text: str) -> str:
        return encryption.encrypt(text)

    def decrypt(self, encrypted_text: str) -> str:
        try:
            return encryption.decrypt(encrypted_text)
        except encryption.UnreadableSecret as error:
            # allauth decrypts while it validates a code, so this appears beside that field.
            raise ValidationError(str(error)) from error
