from collections.abc import Callable
from typing import Any, ClassVar

from django.http import HttpResponseBase
from django.urls import URLPattern, path
from drf_spectacular.utils import extend_schema, extend_schema_view
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from analysis import forms, reports
from analysis.filtersets import ExportFilterSet
from analysis.models import Export
from analysis.services import codes, exporting
from analysis.sheets import Kind, ReportDefinition
from carriers.framework.api import CarrierApi, ReadViewSet
from carriers.jobs.api import JobSerializer
from carriers.roles import Right
from common.files.writing import CONTENT_TYPES, WRITERS
from common.rest.conventions import BYTES, PeriodField, PlainDecimalField, money
from common.rest.inputs import inputs_of

_FIELDS: dict[Kind, Callable[..., Any]] = {
    Kind.DAY: serializers.DateField,
    Kind.MONTH: PeriodField,
    Kind.NUMBER: PlainDecimalField,
    Kind.MONEY: money,
}


def _serializer(name: str, fields: dict[str, Any], base: Any = serializers.Serializer) -> Any:
    return type(f"{name}Serializer", (base,), fields)


def _answer_of(report: ReportDefinition) -> Any:
    name = f"{report.name.title().replace('-', '')}Report"

    def fields(*kinds: Kind) -> dict[str, Any]:
        return {
            each.key: _FIELDS.get(each.kind, serializers.CharField)(
                allow_null=True, label=each.heading
            )
            for each in report.columns
            if each.kind in kinds
        }

    parts = {
        "results": _serializer(f"{name}Row", fields(*Kind))(many=True),
        "totals": _serializer(f"{name}Totals", fields(Kind.MONEY, Kind.NUMBER))(),
        "notes": serializers.ListField(child=serializers.CharField()),
    }
    return _serializer(name, parts)


class ReportApi(CarrierApi):
    read_right = Right.READ_BOOKS
    pagination_class, filter_backends = None, ()
    report: ClassVar[ReportDefinition]
    query: ClassVar[Any]

    def get(self, request: Request) -> HttpResponseBase:
        filters = self.valid_query(self.query)
        kind = filters.pop("export", "")
        sheet = self.report.run(self.today, **filters)
        if kind:
            return self.report.export(sheet, kind)
        totals = self.report.totals(sheet)
        return self.answer({"results": sheet.rows, "totals": totals, "notes": sheet.notes})


def _route(report: ReportDefinition) -> URLPattern:
    export = serializers.ChoiceField(list(WRITERS), required=False, help_text="In place of JSON.")
    query, answer = (
        _serializer("Query", {"export": export}, inputs_of(report.form)),
        _answer_of(report),
    )
    view: Any = type(
        "ReportApi", (ReportApi,), {"report": report, "query": query, "serializer_class": answer}
    )
    files = {(200, CONTENT_TYPES[kind].partition(";")[0]): bytes for kind in WRITERS}
    described = extend_schema(
        summary=report.title,
        description=report.about,
        parameters=[query],
        responses={(200, "application/json"): answer, **files},
    )
    view = extend_schema_view(get=described)(view)
    return path(f"analysis/{report.name}/", view.as_view(), name=f"api-{report.route}")


report_routes = [_route(report) for report in reports.EVERY]


class AccountCodes(CarrierApi):
    """The carrier's general ledger code for each book. A blank is none."""

    read_right, write_right = Right.READ_BOOKS, Right.BILL
    serializer_class = inputs_of(forms.AccountCodesForm)

    def get(self, request: Request) -> Response:
        return self.answer(codes.codes())

    def patch(self, request: Request) -> Response:
        codes.set_codes(self.valid(self.serializer_class))
        return self.answer(codes.codes())


class ExportSerializer(serializers.ModelSerializer[Export]):
    job = JobSerializer()

    class Meta:
        model = Export
        fields = ("id", "url", "requested_by", "requested_at", "job", "size", "sha256")


class ExportViewSet(ReadViewSet):
    """All of the carrier's data, as one zip. Only the latest one's file is kept."""

    read_right = write_right = Right.ADMINISTER
    queryset, filterset_class = Export.objects.select_related("job"), ExportFilterSet
    serializer_class = ExportSerializer

    @extend_schema(request=None, responses={202: ExportSerializer})
    def create(self, request: Request) -> Response:
        """Poll its `job`, then get its `file/`."""
        return self.answer(exporting.request_export(), 202)

    @extend_schema(responses=BYTES)
    @action(detail=True)
    def file(self, request: Request, pk: str) -> HttpResponseBase:
        return exporting.download(self.get_object())
