"""Addresses of pages."""

from functools import lru_cache

from django.conf import settings
from django.urls import get_script_prefix, reverse

from common.tenancy import current


def link(name: str, *args: object) -> str:
    """A page of the carrier now in scope."""
    return path_of(name, current().slug, *args)


def path_of(name: str, *args: object) -> str:
    return _path(name, get_script_prefix(), *map(str, args))


@lru_cache(maxsize=4096)
def _path(name: str, prefix: str, *args: str) -> str:
    """Every page has some fifty links, and nearly all of them were on the last one too."""
    return reverse(name, args=args)


def absolute(path: str) -> str:
    """For mail, which has no request to take a host from."""
    return f"{settings.PUBLIC_URL}{path}"
