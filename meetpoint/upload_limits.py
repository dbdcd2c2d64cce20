"""Middleware that rejects oversized or incomplete requests, and reads chunked ones."""

from tempfile import SpooledTemporaryFile
from typing import Any

from django.conf import settings
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.utils.deprecation import MiddlewareMixin
from rest_framework import exceptions

from carriers.users.authentication import BearerTokenAuthentication
from common.rest.conventions import error_body
from meetpoint.request_bodies import (
    BodyTooLarge,
    FixedLengthBody,
    IncompleteBody,
    spool_chunked_body,
)
from usage.services.importing import MAX_FILE_BYTES

# This is enough for the most attachments, or the most tables, that any one form accepts.
MAX_REQUEST_BYTES = 250 << 20
CALL_FILE_ROUTES = ("usage-upload", "mapping-start", "usagefile-list", "mapping-preview")


class UploadLimits(MiddlewareMixin):
    """This middleware must come before the CSRF check, which reads the whole form."""

    def process_view(self, request: HttpRequest, view: Any, *args: Any) -> HttpResponse | None:
        if "chunked" in request.headers.get("Transfer-Encoding", "").lower():
            return _read_chunked(request, view)
        content_length = request.headers.get("Content-Length", "")
        if not content_length.isdecimal():
            return None
        length = int(content_length)
        if length > MAX_REQUEST_BYTES:
            # The API checks its token before it reads anything.
            may_be_authorized = _is_api(request) or request.user.is_authenticated
            limit = _route_limit(request) if may_be_authorized else MAX_REQUEST_BYTES
            if length > limit:
                return _too_large_response(request, limit)
        _replace_body(request, FixedLengthBody(request.META["wsgi.input"], length))
        return None

    def process_exception(self, request: HttpRequest, error: Exception) -> HttpResponse | None:
        if isinstance(error, IncompleteBody):
            return _error_response(request, 400, "parse_error", str(error))
        return None

    def process_response(self, request: HttpRequest, response: HttpResponse) -> HttpResponse:
        if isinstance(body := request.META.get("wsgi.input"), SpooledTemporaryFile):
            body.close()
        return response


def _read_chunked(request: HttpRequest, view: Any) -> HttpResponse | None:
    """Give the request a length, so that Django's parsers and their limits treat it as usual."""
    if not request.META.get("wsgi.input_terminated"):
        # This WSGI server does not report where a chunked body ends.
        return _error_response(
            request, 411, "length_required", "Send the request with a Content-Length."
        )
    try:
        limit = _chunked_limit(request, view)
    except (exceptions.NotAuthenticated, exceptions.AuthenticationFailed) as error:
        response = _error_response(request, 401, error.default_code, str(error.detail))
        response["WWW-Authenticate"] = "Bearer"
        return response
    try:
        body, length = spool_chunked_body(request.META["wsgi.input"], limit)
    except BodyTooLarge:
        return _too_large_response(request, limit)
    except IncompleteBody as error:
        return _error_response(request, 400, "parse_error", str(error))
    request.META["CONTENT_LENGTH"] = str(length)
    _replace_body(request, body)
    return None


def _chunked_limit(request: HttpRequest, view: Any) -> int:
    """Return the size limit for this sender.

    The body is stored before the view authenticates the sender, so that has to be done here first.
    """
    api_view = getattr(view, "cls", None)
    if BearerTokenAuthentication in getattr(api_view, "authentication_classes", ()):
        credentials = BearerTokenAuthentication().authenticate(request)
        if credentials is None:
            raise exceptions.NotAuthenticated
        _, token = credentials
        right = getattr(api_view, "write_right", None)
        may_write = token.membership.may(right) and not token.read_only
        return _route_limit(request) if may_write else MAX_REQUEST_BYTES
    if request.user.is_authenticated:
        return _route_limit(request)
    # No public form accepts a file.
    return settings.DATA_UPLOAD_MAX_MEMORY_SIZE


def _route_limit(request: HttpRequest) -> int:
    takes_call_file = getattr(request.resolver_match, "url_name", "") in CALL_FILE_ROUTES
    return MAX_FILE_BYTES + MAX_REQUEST_BYTES if takes_call_file else MAX_REQUEST_BYTES


def _replace_body(request: HttpRequest, body: Any) -> None:
    request.META["wsgi.input"] = body
    # Django chose its stream when it made the request, and has no public way to change it.
    request._stream = body


def _is_api(request: HttpRequest) -> bool:
    return request.path.startswith("/api/")


def _too_large_response(request: HttpRequest, limit: int) -> HttpResponse:
    message = f"The request is larger than {limit >> 20:,} MB. Send less at once."
    return _error_response(request, 413, "too_large", message)


def _error_response(request: HttpRequest, status: int, code: str, message: str) -> HttpResponse:
    if _is_api(request):
        return JsonResponse(error_body(code, message, {}), status=status)
    return HttpResponse(message, content_type="text/plain", status=status)
