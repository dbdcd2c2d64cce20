"""Building the URLs of pages."""

from django.conf import settings
from django.urls import reverse

from common.tenancy import current_scope


def link(name: str, *args: object) -> str:
    """Reverse a route whose first argument is the slug of the carrier now in scope."""
    return reverse(name, args=[current_scope().slug, *args])


def absolute_url(path: str) -> str:
    """Return the path's full URL, for mail and other code that has no request to give a host."""
    return f"{settings.PUBLIC_URL}{path}"
