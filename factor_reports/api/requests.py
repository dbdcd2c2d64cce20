from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from carriers.roles import Right
from factor_reports import filtersets
from factor_reports.api import fields
from factor_reports.models import DataRequest
from factor_reports.services import requests


class DataRequestSerializer(serializers.ModelSerializer[DataRequest]):
    ban = serializers.CharField(source="account.ban")
    documents = fields.DocumentSerializer(many=True)

    class Meta:
        model = DataRequest
        fields = (
            "id",
            "url",
            "ban",
            "kind",
            "report",
            "question",
            "asked_on",
            "due_on",
            "falls_to_zero",
            "status",
            "answer",
            "documents",
            "closed_on",
        )


class QuestionSerializer(fields.AccountFactorSerializer):
    question = fields.text_field()


class AnswerSerializer(serializers.Serializer[Any]):
    text = fields.text_field(default="", allow_blank=True)
    documents = fields.documents_field()


class DataRequestViewSet(fields.ReportingViewSet):
    """The carrier's requests for the data that supports a pending report or a current factor."""

    queryset = DataRequest.objects.select_related("account").prefetch_related("documents")
    serializer_class = DataRequestSerializer
    filterset_class = filtersets.DataRequestFilterSet

    @extend_schema(request=QuestionSerializer, responses={201: DataRequestSerializer})
    def create(self, request: Request) -> Response:
        return self.answer(
            requests.request_data(today=self.today, **self.valid(QuestionSerializer)), 201
        )

    @extend_schema(request={"multipart/form-data": AnswerSerializer})
    @action(detail=True, methods=["post"], url_path="answer", write_right=Right.ACT_FOR_CUSTOMER)
    def send_data(self, request: Request, pk: str) -> Response:
        return self.call_service(requests.answer_request, "request", AnswerSerializer)

    @extend_schema(request=None)
    @action(detail=True, methods=["post"])
    def withdraw(self, request: Request, pk: str) -> Response:
        return self.call_service(requests.withdraw_request, "request")
