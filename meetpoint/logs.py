"""Log lines, as JSON or plain text, with no phone number in them."""

import json
import logging
import re
import time
from collections.abc import Callable
from datetime import UTC, datetime

from django.http import HttpRequest, HttpResponse

from common.tenancy import current

# Ten digits or more, however they are punctuated, or a local number. A fault may quote a record.
_NUMBER = re.compile(r"\(?\d{3}\)?[ .-]\d{3}[ .-]\d{4}|\(\d{3}\)\d{3}-?\d{4}|\d{3}-\d{4}\b|\d{7,}")
_STANDARD = {*vars(logging.makeLogRecord({})), "message", "asctime", "request", "data"}
requests = logging.getLogger("meetpoint.requests")


def masked(text: str) -> str:
    return _NUMBER.sub("[number]", text)


class Plain(logging.Formatter):
    def format(self, record: logging.LogRecord) -> str:
        when = self.formatTime(record)
        return f"{when} {record.levelname} {record.name}: {masked(super().format(record))}"


class Json(logging.Formatter):
    def format(self, record: logging.LogRecord) -> str:
        fields = {
            "time": datetime.fromtimestamp(record.created, UTC).isoformat(timespec="milliseconds"),
            "level": record.levelname,
            "logger": record.name,
            "message": masked(record.getMessage()),
            "carrier": current().slug or None,
            **{
                name: value if value is None or isinstance(value, int) else masked(str(value))
                for name, value in vars(record).items()
                if name not in _STANDARD
            },
        }
        if record.exc_info:
            fields["exception"] = masked(self.formatException(record.exc_info))
        return json.dumps(fields)


def log_requests(
    respond: Callable[[HttpRequest], HttpResponse],
) -> Callable[[HttpRequest], HttpResponse]:
    """By the route's name, as an address may hold a phone number or an invitation's secret."""

    def middleware(request: HttpRequest) -> HttpResponse:
        started = time.perf_counter()
        response, match = respond(request), request.resolver_match
        about = {
            "method": request.method,
            "route": match.url_name if match else None,
            "status": response.status_code,
            "ms": round(1000 * (time.perf_counter() - started)),
            "carrier": member.carrier.slug if (member := vars(request).get("member")) else None,
        }
        requests.info("%(method)s %(route)s %(status)s in %(ms)s ms", about, extra=about)
        return response

    return middleware
