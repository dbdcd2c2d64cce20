"""Loading tables that were uploaded, from a page or over the API."""

import tempfile
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response

from carriers.framework.api import CarrierApi
from carriers.framework.views import FormView
from carriers.roles import Right
from common.errors import Refused
from common.web.links import link
from meetpoint.loading.kinds import KINDS
from meetpoint.loading.tables import LoadResult, load_tables


def load_uploads(uploads: Mapping[str, Any]) -> LoadResult:
    with tempfile.TemporaryDirectory() as scratch:
        files = {}
        for kind in KINDS:
            if upload := uploads.get(kind):
                files[kind] = (upload.name, Path(scratch, kind))
                with files[kind][1].open("wb") as copy:
                    copy.writelines(upload.chunks())
        if not files:
            raise Refused("Choose at least one file.")
        return load_tables(files)


def _columns(kind: str) -> str:
    columns = KINDS[kind].columns
    return f"Columns: {', '.join([*columns.required, *columns.optional])}."


TablesForm = type(
    "TablesForm",
    (forms.Form,),
    {kind: forms.FileField(required=False, help_text=_columns(kind)) for kind in KINDS},
)


class LoadView(FormView):
    right = Right.BILL
    title, submit = "Load spreadsheets", "Load"
    lead = (
        "CSV or XLSX. A row adds a record, or updates the one that it names. "
        "If any row is wrong, nothing is loaded."
    )
    form_class = TablesForm

    def form_valid(self, form: Any) -> HttpResponse:
        report = load_uploads(form.cleaned_data)
        self.show_success(report.summary)
        for warning in report.warnings:
            messages.warning(self.request, warning)
        first = next(iter(report.loaded))
        return redirect(link("ageing" if first == "opening_balances" else first.replace("_", "-")))


class TablesSerializer(serializers.Serializer[Any]):
    def get_fields(self) -> dict[str, Any]:
        return {kind: serializers.FileField(required=False) for kind in KINDS}


class LoadReportSerializer(serializers.Serializer[Any]):
    loaded = serializers.DictField(child=serializers.IntegerField(), help_text="Rows, by table.")
    warnings = serializers.ListField(child=serializers.CharField())


class Load(CarrierApi):
    """Add or update records from CSV or XLSX tables, all or nothing."""

    write_right = Right.BILL
    parser_classes = (MultiPartParser,)
    serializer_class = LoadReportSerializer

    @extend_schema(request=TablesSerializer)
    def post(self, request: Request) -> Response:
        return self.answer(load_uploads(self.valid(TablesSerializer)))
