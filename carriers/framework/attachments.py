"""The base view set of an uploaded document, with an action that downloads it."""

from typing import Any

from django.http import FileResponse
from drf_spectacular.utils import extend_schema
from rest_framework import mixins, viewsets
from rest_framework.decorators import action
from rest_framework.request import Request

from carriers.framework.api import CarrierApi
from carriers.roles import Right
from common.files import attachments
from common.rest.conventions import BINARY_RESPONSE


class AttachmentViewSet(CarrierApi, mixins.RetrieveModelMixin, viewsets.GenericViewSet[Any]):
    read_right = Right.ENTER

    @extend_schema(responses=BINARY_RESPONSE)
    @action(detail=True)
    def content(self, request: Request, pk: str) -> FileResponse:
        document = self.get_object()
        return attachments.download(document.stored_name, document.name)
