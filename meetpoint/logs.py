"""Formats log lines as JSON or plain text, and masks any phone numbers in them."""

import json
import logging
import re
import time
from collections.abc import Callable
from datetime import UTC, datetime

from django.http import HttpRequest, HttpResponse

from common.tenancy import current_scope

# An error message may quote a call record. This matches ten-digit and local numbers, with or
# without punctuation, and any longer run of digits.
_PHONE_NUMBER = re.compile(
    r"\(?\d{3}\)?[ .-]\d{3}[ .-]\d{4}|\(\d{3}\)\d{3}-?\d{4}|\d{3}-\d{4}\b|\d{7,}"
)
_STANDARD_ATTRIBUTES = {*vars(logging.makeLogRecord({})), "message", "asctime", "request", "data"}
request_logger = logging.getLogger("meetpoint.requests")


def mask_phone_numbers(text: str) -> str:
    return _PHONE_NUMBER.sub("[number]", text)


class PlainFormatter(logging.Formatter):
    def format(self, record: logging.LogRecord) -> str:
        message = mask_phone_numbers(super().format(record))
        return f"{self.formatTime(record)} {record.levelname} {record.name}: {message}"


class JsonFormatter(logging.Formatter):
    def format(self, record: logging.LogRecord) -> str:
        fields: dict[str, object] = {
            "time": datetime.fromtimestamp(record.created, UTC).isoformat(timespec="milliseconds"),
            "level": record.levelname,
            "logger": record.name,
            "message": mask_phone_numbers(record.getMessage()),
            "carrier": current_scope().slug or None,
        }
        for name, value in vars(record).items():
            if name in _STANDARD_ATTRIBUTES:
                continue
            if value is None or isinstance(value, int):
                fields[name] = value
            else:
                fields[name] = mask_phone_numbers(str(value))
        if record.exc_info:
            fields["exception"] = mask_phone_numbers(self.formatException(record.exc_info))
        return json.dumps(fields)


def log_requests(
    get_response: Callable[[HttpRequest], HttpResponse],
) -> Callable[[HttpRequest], HttpResponse]:
    """Log each request by its route's name, because a URL may hold a phone number or a secret."""

    def middleware(request: HttpRequest) -> HttpResponse:
        started = time.perf_counter()
        response = get_response(request)
        match = request.resolver_match
        member = getattr(request, "member", None)
        fields = {
            "method": request.method,
            "route": match.url_name if match else None,
            "status": response.status_code,
            "ms": round(1000 * (time.perf_counter() - started)),
            "carrier": member.carrier.slug if member else None,
        }
        request_logger.info("%(method)s %(route)s %(status)s in %(ms)s ms", fields, extra=fields)
        return response

    return middleware
