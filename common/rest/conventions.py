"""The API's conventions: one error shape, cursor paging, and decimals as strings."""

import json
from collections.abc import Callable
from datetime import date
from decimal import Decimal
from typing import Any, TypeVar

from django.core.exceptions import PermissionDenied
from django.http import Http404
from drf_spectacular.utils import extend_schema_field
from rest_framework import exceptions, pagination, parsers, serializers
from rest_framework.response import Response

from common.dates import parse_period, period_text
from common.errors import MailFailed, Refused, Unavailable
from common.money import plain

# These describe file downloads, for the `responses` argument of `extend_schema`.
PDF_RESPONSE = {(200, "application/pdf"): bytes}
BINARY_RESPONSE = {(200, "application/octet-stream"): bytes}

Loaded = TypeVar("Loaded")


class JsonParser(parsers.JSONParser):
    """Rejects JSON that parses but cannot be stored or sent back, such as a lone surrogate."""

    def parse(self, *args: Any, **kwargs: Any) -> Any:
        try:
            data = super().parse(*args, **kwargs)
            json.dumps(data, ensure_ascii=False).encode()
        except UnicodeError:
            raise exceptions.ParseError(
                "The JSON contains text that is not valid Unicode."
            ) from None
        except RecursionError:
            raise exceptions.ParseError("The JSON is nested too deeply.") from None
        return data


def load_for_page(
    serializer: serializers.BaseSerializer[Any], load: Callable[[list[Any]], Loaded], record: Any
) -> Loaded:
    """Call `load` once with all the records being serialized, and return its result each time.

    A list then needs one query for the whole page in place of one for each record. A serializer
    that is not part of a list calls `load` with only `record`.
    """
    results: dict[object, Loaded] = serializer.context.setdefault("loaded_for_page", {})
    key = (serializer, load)
    if key not in results:
        records = list(serializer.parent.instance or ()) if serializer.parent else [record]
        results[key] = load(records)
    return results[key]


class Pagination(pagination.CursorPagination):
    ordering = "-id"
    page_size = 50
    page_size_query_param = "page_size"
    max_page_size = 200


@extend_schema_field({"type": "string", "pattern": r"^\d{4}-\d{2}$", "example": "2026-09"})
class ApiPeriodField(serializers.Field):
    def to_representation(self, value: date) -> str:
        return period_text(value)

    def to_internal_value(self, data: Any) -> date:
        try:
            return parse_period(str(data))
        except Refused as refusal:
            raise serializers.ValidationError(str(refusal)) from None


@extend_schema_field({"type": "string", "format": "decimal"})
class PlainDecimalField(serializers.ReadOnlyField):
    """Writes a quantity or a rate with all its digits and no trailing zeros."""

    def to_representation(self, value: Decimal) -> str:
        return plain(value)


@extend_schema_field({"type": "string", "format": "decimal"})
class ApiPriceField(serializers.DecimalField):
    def __init__(self, **kwargs: Any) -> None:
        super().__init__(max_digits=18, decimal_places=10, min_value=Decimal(0), **kwargs)

    def to_representation(self, value: Any) -> str:
        return plain(value)


class CodeRelatedField(serializers.SlugRelatedField[Any]):
    """Looks up a record by its uppercase code, which is first validated as ordinary text."""

    def to_internal_value(self, data: Any) -> Any:
        code = serializers.CharField().run_validation(data)
        return super().to_internal_value(code.upper())


class IdField(serializers.PrimaryKeyRelatedField[Any]):
    """Looks up a record by its id, and rejects a number that is too large for the database."""

    def __init__(self, **kwargs: Any) -> None:
        super().__init__(pk_field=serializers.IntegerField(max_value=2**62), **kwargs)


def amount_field(**options: Any) -> serializers.DecimalField:
    return serializers.DecimalField(max_digits=16, decimal_places=2, **options)


class CalculationStepSerializer(serializers.Serializer[Any]):
    """One step in the explanation of how an amount was calculated."""

    label = serializers.CharField()  # type: ignore[assignment]
    text = serializers.CharField()

    class Meta:
        ref_name = "Working"

    def to_representation(self, instance: Any) -> dict[str, str]:
        label, text = instance
        return {"label": label, "text": text}


class ProblemSerializer(serializers.Serializer):
    code = serializers.CharField()
    message = serializers.CharField()
    details = serializers.DictField(
        child=serializers.ListField(child=serializers.CharField()),
        help_text="Error messages, by field name.",
    )


class ErrorSerializer(serializers.Serializer):
    error = ProblemSerializer()


def error_body(code: str, message: str, details: dict[str, list[str]]) -> dict[str, Any]:
    return {"error": {"code": code, "message": message, "details": details}}


def handle_exception(error: Exception, context: dict[str, Any]) -> Response | None:
    """Turn an exception into the API's standard error response, or return None if it is a bug."""
    # DRF's views import this module through the settings.
    from rest_framework import views

    if isinstance(error, exceptions.ValidationError):
        by_field = error.detail if isinstance(error.detail, dict) else {"__all__": error.detail}
        error = Refused.for_fields({name: _flatten(detail) for name, detail in by_field.items()})
    if isinstance(error, Unavailable) and not isinstance(error, MailFailed):
        return Response(error_body("unavailable", str(error), {}), status=503)
    if isinstance(error, Refused):
        code = "invalid" if error.fields else "refused"
        return Response(error_body(code, str(error), error.fields), status=400)
    if isinstance(error, Http404):
        error = exceptions.NotFound()
    elif isinstance(error, PermissionDenied):
        error = exceptions.PermissionDenied()
    response = views.exception_handler(error, context)
    if response is not None and isinstance(error, exceptions.APIException):
        response.data = error_body(error.default_code, str(error.detail), {})
    return response


def _flatten(detail: Any) -> list[str]:
    if isinstance(detail, dict):
        detail = list(detail.values())
    if isinstance(detail, list):
        return [message for part in detail for message in _flatten(part)]
    return [str(detail)]
