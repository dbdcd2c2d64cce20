"""Refusing an oversized request by its stated length, before any of it is written to disk."""

from typing import Any

from django.http import HttpRequest, HttpResponse, JsonResponse
from django.utils.deprecation import MiddlewareMixin

from common.api import error_body
from usage.services.importing import MAX_FILE_BYTES

# Room for the most attachments, or the most tables, that one form takes.
USUAL_BYTES = 250 << 20
OF_CALLS = ("usage-upload", "mapping-start", "usagefile-list", "mapping-preview")


class UploadLimits(MiddlewareMixin):
    """It must come before the CSRF check, which reads the whole form."""

    def process_view(self, request: HttpRequest, *args: Any) -> HttpResponse | None:
        length, is_api = request.headers.get("Content-Length", ""), request.path.startswith("/api/")
        if not length.isdecimal() or int(length) <= USUAL_BYTES:
            return None
        # The API checks its token before it reads anything.
        is_known = is_api or request.user.is_authenticated
        is_of_calls = getattr(request.resolver_match, "url_name", "") in OF_CALLS
        limit = MAX_FILE_BYTES + USUAL_BYTES if is_known and is_of_calls else USUAL_BYTES
        if int(length) <= limit:
            return None
        message = f"The request is larger than {limit >> 20:,} MB. Send less at once."
        if is_api:
            return JsonResponse(error_body("too_large", message, {}), status=413)
        return HttpResponse(message, content_type="text/plain", status=413)
