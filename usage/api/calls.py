from typing import Any

from django.http import FileResponse
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.utils.urls import replace_query_param

from carriers.framework.api import CarrierApi
from carriers.roles import Right
from common.errors import Refused
from common.files.writing import file_download_response
from common.rest.conventions import Pagination, PlainDecimalField
from usage.forms.calls import CallSearchForm
from usage.services import calls

SEARCH_PARAMETERS = [
    OpenApiParameter(
        "first_day", description="YYYY-MM-DD. Defaults to the start of `last_day`'s period."
    ),
    OpenApiParameter(
        "last_day", description="Defaults to `first_day`, or else to the last day that has calls."
    ),
    OpenApiParameter("number", description="The first digits of the calling or called number."),
    OpenApiParameter("cic"),
    OpenApiParameter("end_office"),
    OpenApiParameter("direction"),
    OpenApiParameter("jurisdiction"),
    OpenApiParameter("file", description="A call file's ID. Only staff can use this."),
    OpenApiParameter(
        "duplicates", description="`true` lists duplicates instead. Only staff can use this."
    ),
]


class CallSerializer(serializers.Serializer[Any]):
    start = serializers.CharField(help_text="In the end office's local time.")
    seconds = PlainDecimalField(help_text="From answer to the end.")
    setup_seconds = PlainDecimalField(help_text="Before answer. Zero if the file lacks it.")
    direction = serializers.CharField()
    cic = serializers.CharField()
    ocn = serializers.CharField()
    calling_number = serializers.CharField()
    called_number = serializers.CharField()
    end_office = serializers.CharField()
    routing = serializers.CharField()
    call_type = serializers.CharField()
    jurisdiction = serializers.CharField()
    reason = serializers.CharField(help_text="Why the call has this jurisdiction.")
    call_id = serializers.CharField()
    trunk_group = serializers.CharField()
    calling_lrn = serializers.CharField()
    called_lrn = serializers.CharField()
    jip = serializers.CharField()
    file = serializers.IntegerField(source="file_id")
    line = serializers.IntegerField()


class CallPageSerializer(serializers.Serializer[Any]):
    count = serializers.IntegerField()
    seconds = PlainDecimalField()
    next = serializers.URLField(allow_null=True)
    results = CallSerializer(many=True)


class _CallSearchApi(CarrierApi):
    read_right = Right.ENTER

    def get_search(self) -> calls.CallSearch:
        form = CallSearchForm(self.request.query_params)
        if not form.is_valid():
            raise Refused.for_fields(form.errors)
        return form.get_search(self.today)


class CallSearchApi(_CallSearchApi):
    """Search the calls, oldest first. A customer's token finds only its own accounts' calls."""

    serializer_class = CallPageSerializer

    @extend_schema(
        parameters=[
            *SEARCH_PARAMETERS,
            OpenApiParameter("cursor"),
            OpenApiParameter("page_size", int),
        ]
    )
    def get(self, request: Request) -> Response:
        page_size = Pagination().get_page_size(request) or Pagination.page_size
        cursor = request.query_params.get("cursor", "")
        page = calls.search_calls(self.get_search(), cursor=cursor, limit=page_size)
        next_url = None
        if page.next_cursor:
            next_url = replace_query_param(request.build_absolute_uri(), "cursor", page.next_cursor)
        return self.answer(
            {"count": page.count, "seconds": page.seconds, "next": next_url, "results": page.calls}
        )


class CallExportApi(_CallSearchApi):
    """Export all the calls that a search finds, as CSV."""

    @extend_schema(parameters=SEARCH_PARAMETERS, responses={(200, "text/csv"): bytes})
    def get(self, request: Request) -> FileResponse:
        return file_download_response(
            calls.export_calls(self.get_search()), name="calls", kind="csv"
        )
