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
from common.files.writing import download_file
from common.rest.conventions import Pagination, PlainDecimalField
from usage.forms.calls import SearchForm
from usage.services import calls

SEARCH = [
    OpenApiParameter(name, description=text)
    for name, text in {
        "first_day": "YYYY-MM-DD. Default: the first of `last_day`'s month.",
        "last_day": "Default: `first_day`, or else the last day that has calls.",
        "number": "The first digits of either party's.",
        **dict.fromkeys(("cic", "end_office", "direction", "jurisdiction"), ""),
        "file": "A call file's id. For staff.",
        "duplicates": "`true` lists the duplicates instead. For staff.",
    }.items()
]


class CallSerializer(serializers.Serializer[Any]):
    start = serializers.CharField(help_text="On the end office's clock.")
    seconds = PlainDecimalField()
    direction = serializers.CharField()
    cic = serializers.CharField()
    ocn = serializers.CharField()
    calling_number = serializers.CharField()
    called_number = serializers.CharField()
    end_office = serializers.CharField()
    routing = serializers.CharField()
    call_type = serializers.CharField()
    jurisdiction = serializers.CharField()
    reason = serializers.CharField(help_text="For its jurisdiction.")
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


class _Searching(CarrierApi):
    read_right = Right.ENTER

    def search(self) -> calls.Search:
        form = SearchForm(self.request.query_params)
        if not form.is_valid():
            raise Refused.for_fields(form.errors)
        return form.search(self.member.carrier.today())


class Calls(_Searching):
    """The archive, oldest first. A customer's token finds only its own accounts' calls."""

    serializer_class = CallPageSerializer

    @extend_schema(
        parameters=[*SEARCH, OpenApiParameter("cursor"), OpenApiParameter("page_size", int)]
    )
    def get(self, request: Request) -> Response:
        size = Pagination().get_page_size(request) or Pagination.page_size
        page = calls.find(self.search(), cursor=request.query_params.get("cursor", ""), limit=size)
        following = replace_query_param(request.build_absolute_uri(), "cursor", page.next_cursor)
        return self.answer(
            {**vars(page), "results": page.calls, "next": following if page.next_cursor else None}
        )


class CallsCsv(_Searching):
    """All the calls that a search finds."""

    @extend_schema(parameters=SEARCH, responses={(200, "text/csv"): bytes})
    def get(self, request: Request) -> FileResponse:
        return download_file(calls.export(self.search()), name="calls", kind="csv")
