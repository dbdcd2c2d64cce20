"""Adds the error response and the idempotency header to the OpenAPI schema's operations."""

from typing import Any

from drf_spectacular.openapi import AutoSchema

from common.rest.conventions import ErrorSerializer

IDEMPOTENCY_KEY = {
    "in": "header",
    "name": "Idempotency-Key",
    "description": "Repeating a request with the same key returns the first response again.",
    "schema": {"type": "string", "minLength": 1, "maxLength": 255},
}


class Schema(AutoSchema):
    def get_operation(self, *args: Any, **kwargs: Any) -> Any:
        operation = super().get_operation(*args, **kwargs)
        if operation:
            error = self.resolve_serializer(ErrorSerializer(), "response").ref
            operation["responses"]["4XX"] = {
                "description": "Refused (400), no valid token (401), not allowed (403), not found "
                "(404), an idempotency key reused (422), or too many requests (429).",
                "content": {"application/json": {"schema": error}},
            }
            if self.method == "POST":
                operation["parameters"] = [*operation.get("parameters", []), IDEMPOTENCY_KEY]
        return operation
