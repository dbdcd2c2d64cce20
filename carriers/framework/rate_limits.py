"""Limits requests from visitors who are not signed in, across every web process."""

from datetime import timedelta
from ipaddress import ip_address, ip_network

from allauth.account.adapter import get_adapter
from django.db import connection
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils import timezone

from carriers.models import RequestCount

# This is one statement, so that simultaneous requests are all counted. A cache would lose some,
# and the visitors' counts would push the sign-in limits out of it.
_COUNT_REQUEST_SQL = """
    INSERT INTO carriers_requestcount AS counted (key, minute, requests) VALUES (%s, %s, 1)
    ON CONFLICT (key) DO UPDATE SET minute = greatest(counted.minute, excluded.minute),
        requests = CASE WHEN counted.minute < excluded.minute THEN 1 ELSE counted.requests + 1 END
    RETURNING requests
"""


def visitor_key(request: HttpRequest) -> str:
    """Return the IP address, or the IPv6 network, that a visitor's requests are counted under."""
    address = ip_address(get_adapter().get_client_ip(request))
    if address.version == 4:
        return str(address)
    # One IPv6 subscriber has a whole network of addresses.
    return str(address.ipv4_mapped or ip_network((address, 64), strict=False))


def allow_request(key: str, *, per_minute: int) -> bool:
    """Count one request under `key`, and return whether it is within this minute's limit."""
    with connection.cursor() as cursor:
        cursor.execute(_COUNT_REQUEST_SQL, [key, timezone.now().replace(second=0, microsecond=0)])
        return bool(cursor.fetchone()[0] <= per_minute)


def too_many_requests(request: HttpRequest) -> HttpResponse:
    response = render(request, "429.html", status=429)
    response["Retry-After"] = 60 - timezone.now().second
    return response


def delete_old_counts() -> None:
    RequestCount.objects.filter(minute__lt=timezone.now() - timedelta(minutes=2)).delete()
