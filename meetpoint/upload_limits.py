"""Refusing a request that is too large or cut short, and reading one that comes in chunks."""

from tempfile import SpooledTemporaryFile
from typing import Any

from django.conf import settings
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.utils.deprecation import MiddlewareMixin
from rest_framework import exceptions

from carriers.users.authentication import BearerToken
from common.rest.conventions import error_body
from meetpoint.request_bodies import BodyTooLarge, IncompleteBody, StatedBody, spool
from usage.services.importing import MAX_FILE_BYTES

# Room for the most attachments, or the most tables, that one form takes.
USUAL_BYTES = 250 << 20
OF_CALLS = ("usage-upload", "mapping-start", "usagefile-list", "mapping-preview")


class UploadLimits(MiddlewareMixin):
    """It must come before the CSRF check, which reads the whole form."""

    def process_view(self, request: HttpRequest, view: Any, *args: Any) -> HttpResponse | None:
        if "chunked" in request.headers.get("Transfer-Encoding", "").lower():
            return _read_chunked(request, view)
        stated = request.headers.get("Content-Length", "")
        if not stated.isdecimal():
            return None
        length = int(stated)
        if length > USUAL_BYTES:
            # The API checks its token before it reads anything.
            is_known = _is_api(request) or request.user.is_authenticated
            limit = _limit_of_route(request) if is_known else USUAL_BYTES
            if length > limit:
                return _too_large(request, limit)
        _replace_body(request, StatedBody(request.META["wsgi.input"], length))
        return None

    def process_exception(self, request: HttpRequest, error: Exception) -> HttpResponse | None:
        if isinstance(error, IncompleteBody):
            return _refusal(request, 400, "parse_error", str(error))
        return None

    def process_response(self, request: HttpRequest, response: HttpResponse) -> HttpResponse:
        if isinstance(body := request.META.get("wsgi.input"), SpooledTemporaryFile):
            body.close()
        return response


def _read_chunked(request: HttpRequest, view: Any) -> HttpResponse | None:
    """Give the request a length, so that Django's parsers and their limits treat it as usual."""
    if not request.META.get("wsgi.input_terminated"):
        # This server would not say where the body ends.
        return _refusal(request, 411, "length_required", "Send the request with a Content-Length.")
    try:
        limit = _chunked_limit(request, view)
    except (exceptions.NotAuthenticated, exceptions.AuthenticationFailed) as error:
        response = _refusal(request, 401, error.default_code, str(error.detail))
        response["WWW-Authenticate"] = "Bearer"
        return response
    try:
        body, length = spool(request.META["wsgi.input"], limit)
    except BodyTooLarge:
        return _too_large(request, limit)
    except IncompleteBody as error:
        return _refusal(request, 400, "parse_error", str(error))
    request.META["CONTENT_LENGTH"] = str(length)
    _replace_body(request, body)
    return None


def _chunked_limit(request: HttpRequest, view: Any) -> int:
    """The body is stored before the view checks who sent it, so that is checked here first."""
    api_view: Any = getattr(view, "cls", None)
    if BearerToken in getattr(api_view, "authentication_classes", ()):
        found = BearerToken().authenticate(request)
        if found is None:
            raise exceptions.NotAuthenticated
        _, token = found
        right = getattr(api_view, "write_right", None)
        may_write = token.membership.may(right) and not token.read_only
        return _limit_of_route(request) if may_write else USUAL_BYTES
    if request.user.is_authenticated:
        return _limit_of_route(request)
    # No form that is open to everyone takes a file.
    return settings.DATA_UPLOAD_MAX_MEMORY_SIZE


def _limit_of_route(request: HttpRequest) -> int:
    is_of_calls = getattr(request.resolver_match, "url_name", "") in OF_CALLS
    return MAX_FILE_BYTES + USUAL_BYTES if is_of_calls else USUAL_BYTES


def _replace_body(request: HttpRequest, body: Any) -> None:
    request.META["wsgi.input"] = body
    # Django chose its stream when it made the request, and has no public way to change it.
    request._stream = body


def _is_api(request: HttpRequest) -> bool:
    return request.path.startswith("/api/")


def _too_large(request: HttpRequest, limit: int) -> HttpResponse:
    message = f"The request is larger than {limit >> 20:,} MB. Send less at once."
    return _refusal(request, 413, "too_large", message)


def _refusal(request: HttpRequest, status: int, code: str, message: str) -> HttpResponse:
    if _is_api(request):
        return JsonResponse(error_body(code, message, {}), status=status)
    return HttpResponse(message, content_type="text/plain", status=status)
