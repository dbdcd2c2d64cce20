from datetime import date
from typing import Any

from django.db.models import QuerySet
from django.http import HttpResponse
from drf_spectacular.utils import PolymorphicProxySerializer, extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from carriers.framework.api import CarrierApi, ReadViewSet, RecordSerializer, RecordViewSet
from carriers.roles import Right
from common.rest.conventions import PDF, PlainDecimalField
from common.validators import validate_year
from tariffs import catalog
from tariffs.api.fields import FindingSerializer
from tariffs.filtersets import PageFilterSet
from tariffs.models import PageRevision, Rate, Tariff, Term
from tariffs.printing import documents
from tariffs.services import book, checks, tariffs
from tariffs.terms import KINDS


class TariffSerializer(RecordSerializer):
    class Meta:
        model = Tariff
        fields = (
            *("id", "url", "code", "name", "state", "regulator", "notice", "regulator_address"),
            *("issuer_address", "notice_days", "page_word", "revision_style"),
            *("numbered_per_section", "symbols"),
        )


class CopySerializer(serializers.Serializer[Any]):
    template = serializers.CharField(help_text="A template's code.")
    name = serializers.CharField(max_length=120, required=False, allow_blank=True)
    as_draft = serializers.BooleanField(default=False, help_text="To edit and file it first.")


class AsOfSerializer(serializers.Serializer[Any]):
    as_of = serializers.DateField(
        required=False, validators=[validate_year], help_text="By default, today."
    )


class FindingsSerializer(serializers.Serializer[Any]):
    results = FindingSerializer(many=True)


class TariffViewSet(RecordViewSet):
    """One for each state, and the federal one, whose `state` is blank."""

    read_right, write_right = Right.ENTER, Right.EDIT_TARIFFS
    queryset, filterset_fields = Tariff.objects.all(), ("code", "state")
    serializer_class = TariffSerializer
    save, remove = tariffs.save_tariff, tariffs.delete_tariff

    @extend_schema(
        request=PolymorphicProxySerializer("NewTariff", [CopySerializer, TariffSerializer], None),
        responses={201: TariffSerializer},
    )
    def create(self, request: Request) -> Response:
        """Copy a `template`, or give a `code` and the other fields to start a blank tariff."""
        sent = request.data
        if isinstance(sent, dict) and "code" in sent and "template" not in sent:
            return super().create(request)
        given = self.valid(CopySerializer)
        return self.answer(tariffs.copy_template(code=given.pop("template"), **given), 201)

    @extend_schema(parameters=[AsOfSerializer], responses=PDF)
    @action(detail=True)
    def pdf(self, request: Request, pk: str) -> HttpResponse:
        """The whole tariff, as in force on a date."""
        return documents.tariff_download(self.get_object(), self._day())

    @extend_schema(parameters=[AsOfSerializer], responses=FindingsSerializer)
    @action(detail=True, read_right=Right.READ_BOOKS)
    def caps(self, request: Request, pk: str) -> Response:
        """The federal caps that its filed rates exceed, from a date on."""
        found = checks.caps_exceeded(self.get_object(), self._day())
        return Response(FindingsSerializer({"results": found}).data)

    def _day(self) -> date:
        day: date = self.valid_query(AsOfSerializer).get("as_of") or self.member.carrier.today()
        return day


class TemplateSerializer(serializers.Serializer[Any]):
    code = serializers.CharField()
    name = serializers.CharField()
    state = serializers.CharField()
    notice = serializers.CharField()


class TemplatesSerializer(serializers.Serializer[Any]):
    results = TemplateSerializer(many=True)


class TemplateList(CarrierApi):
    """The templates that a tariff can be copied from."""

    read_right = Right.READ_BOOKS
    serializer_class = TemplatesSerializer

    def get(self, request: Request) -> Response:
        return self.answer({"results": list(catalog.templates().values())})


class TermKindSerializer(serializers.Serializer[Any]):
    key = serializers.CharField()
    title = serializers.CharField()
    schema = serializers.DictField(source="model_json_schema", help_text="Of a term's `value`.")


class TermKindsSerializer(serializers.Serializer[Any]):
    results = TermKindSerializer(many=True)


class TermKindList(CarrierApi):
    """The terms that a tariff can state."""

    read_right = Right.READ_BOOKS
    serializer_class = TermKindsSerializer

    def get(self, request: Request) -> Response:
        return self.answer({"results": list(KINDS.values())})


class RateSerializer(serializers.ModelSerializer[Rate]):
    amount = PlainDecimalField(allow_null=True)
    additional_amount = PlainDecimalField(allow_null=True)

    class Meta:
        model = Rate
        fields = (
            *("section", "element", "name", "unit", "pricing", "amount", "direction", "call_types"),
            *("routes", "interconnection", "miles_over", "miles_to", "not_under_meet_point"),
            *("first_day", "last_day", "additional_amount", "per", "symbol"),
        )


class TermSerializer(serializers.ModelSerializer[Term]):
    text = serializers.CharField(source="rule.text")

    class Meta:
        model = Term
        fields = ("section", "key", "value", "text", "symbol")


class PageSerializer(serializers.ModelSerializer[PageRevision]):
    tariff = serializers.IntegerField(source="filing.tariff_id")
    effective_on = serializers.DateField(source="filing.effective_on")
    citation = serializers.CharField()
    paragraphs: Any = serializers.SlugRelatedField("text", many=True, read_only=True)
    terms = TermSerializer(many=True)
    rates = RateSerializer(many=True)

    class Meta:
        model = PageRevision
        fields = (
            *("id", "url", "tariff", "section", "number", "revision", "citation", "title"),
            *("effective_on", "cancelled", "paragraphs", "terms", "rates", "filing"),
        )


class PageViewSet(ReadViewSet):
    """Every filed revision of every page, with its rates and terms."""

    read_right = Right.ENTER
    queryset, filterset_class = book.filed_pages(), PageFilterSet
    serializer_class = PageSerializer

    def get_queryset(self) -> QuerySet[PageRevision]:
        # An invoice line may name a page that was rejected later.
        return book.pages_on_record() if self.action == "retrieve" else book.filed_pages()
