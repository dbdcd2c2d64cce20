"""Lets health checks and Prometheus reach the server by any name or address."""

from django.conf import settings
from django.http import HttpRequest, HttpResponsePermanentRedirect
from django.middleware.common import CommonMiddleware


class CommonMiddlewareExceptForProbes(CommonMiddleware):
    """Skip the check of the Host header for the probes, which never use it to build a link."""

    def process_request(self, request: HttpRequest) -> HttpResponsePermanentRedirect | None:
        if request.path_info in settings.PROBE_PATHS:
            return None
        return super().process_request(request)
