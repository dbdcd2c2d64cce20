"""Adds the error shape to every operation in the OpenAPI schema."""

from typing import Any

from drf_spectacular.openapi import AutoSchema

from common.api import ErrorSerializer


class Schema(AutoSchema):
    def get_operation(self, *args: Any, **kwargs: Any) -> Any:
        operation = super().get_operation(*args, **kwargs)
        if operation:
            error = self.resolve_serializer(ErrorSerializer(), "response").ref
            operation["responses"]["4XX"] = {
                "description": "Refused (400), no valid token (401), not allowed for this role "
                "(403), or not found (404).",
                "content": {"application/json": {"schema": error}},
            }
        return operation
