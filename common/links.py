"""Addresses of pages."""

from django.conf import settings
from django.urls import reverse

from common.tenancy import current


def link(name: str, *args: object) -> str:
    """A page of the carrier now in scope."""
    return reverse(name, args=[current().slug, *args])


def absolute(path: str) -> str:
    """For mail, which has no request to take a host from."""
    return f"{settings.PUBLIC_URL}{path}"
