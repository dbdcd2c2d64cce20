"""Keeps stored secrets readable when the installation's secret key changes."""

from allauth.mfa.models import Authenticator
from django.conf import settings

from carriers import encryption
from carriers.models import Carrier, Webhook
from common.tenancy import tenant_transaction


def adopt_new_key() -> None:
    """Move the stored secrets to the current key, if the operator has named the old one."""
    if settings.OLD_SECRET_KEY:
        encryption.store_keys(encryption.readable_keys())


def unreadable_secrets_warning() -> str:
    """Return advice for the operator if any secret is stored under a key that is missing."""
    if not encryption.has_unreadable_key():
        return ""
    authenticators = Authenticator.objects.filter(type=Authenticator.Type.TOTP)
    holders = [
        authenticator.user.email
        for authenticator in authenticators.select_related("user")
        if not _is_readable(authenticator.data["secret"])
    ]
    for carrier in Carrier.objects.all():
        with tenant_transaction(carrier.scope("the key check")):
            holders += [
                f"the webhook “{webhook}” of {carrier}"
                for webhook in Webhook.objects.all()
                if not _is_readable(webhook.encrypted_secret)
            ]
    if not holders:
        return ""
    return (
        f"The secret key has changed, so the secrets of these cannot be read: {', '.join(holders)}."
        " Put the earlier key in MEETPOINT_OLD_SECRET_KEY and run meetpoint migrate. If it is lost,"
        " run meetpoint reset-two-factor for each person, and change each webhook's secret."
    )


def _is_readable(stored: str) -> bool:
    try:
        encryption.decrypt(stored)
    except encryption.UnreadableSecret:
        return False
    return True
