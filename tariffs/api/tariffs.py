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
from common.rest.conventions import PDF_RESPONSE, PlainDecimalField
from common.validators import validate_year
from tariffs import catalog
from tariffs.api.corrections import (
    CorrectionKeysSerializer,
    DraftCorrectionsSerializer,
    OfferedCorrectionsSerializer,
)
from tariffs.api.drafting import FilingPageSerializer
from tariffs.api.filings import FilingSerializer
from tariffs.api.shared import FindingSerializer
from tariffs.filtersets import TariffPageFilterSet
from tariffs.models import PageRevision, Paragraph, Rate, Tariff, Term
from tariffs.printing import documents
from tariffs.services import book, checks, corrections, entry_corrections, tariffs
from tariffs.terms import TERM_CLASSES


class TariffSerializer(RecordSerializer):
    class Meta:
        model = Tariff
        fields = (
            "id",
            "url",
            "code",
            "name",
            "state",
            "regulator",
            "notice",
            "regulator_address",
            "issuer_address",
            "notice_days",
            "page_word",
            "revision_style",
            "numbered_per_section",
            "symbols",
            "is_concurrence",
            "is_imported",
        )


class CopySerializer(serializers.Serializer[Any]):
    template = serializers.CharField(help_text="A template's code.")
    name = serializers.CharField(max_length=120, required=False, allow_blank=True)
    as_draft = serializers.BooleanField(
        default=False, help_text="Copy the template as a draft, to edit and file later."
    )


class AsOfSerializer(serializers.Serializer[Any]):
    as_of = serializers.DateField(
        required=False, validators=[validate_year], help_text="The default is today."
    )


class FindingsSerializer(serializers.Serializer[Any]):
    results = FindingSerializer(many=True)


class TariffViewSet(RecordViewSet):
    """A carrier has a tariff for each state, and an interstate tariff whose `state` is blank."""

    read_right = Right.ENTER
    write_right = Right.EDIT_TARIFFS
    queryset = Tariff.objects.all()
    filterset_fields = ("code", "state")
    serializer_class = TariffSerializer
    save = tariffs.save_tariff
    remove = tariffs.delete_tariff

    @extend_schema(
        request=PolymorphicProxySerializer("NewTariff", [CopySerializer, TariffSerializer], None),
        responses={201: TariffSerializer},
    )
    def create(self, request: Request) -> Response:
        """Copy a `template`, or send a `code` and the other fields to start a blank tariff."""
        body = request.data
        if isinstance(body, dict) and "code" in body and "template" not in body:
            return super().create(request)
        values = self.valid(CopySerializer)
        tariff = tariffs.copy_template(
            code=values["template"], name=values.get("name", ""), as_draft=values["as_draft"]
        )
        return self.answer(tariff, 201)

    @extend_schema(parameters=[AsOfSerializer], responses=PDF_RESPONSE)
    @action(detail=True)
    def pdf(self, request: Request, pk: str) -> HttpResponse:
        """Download the whole tariff as it is in effect on a date."""
        return documents.download_tariff(self.get_object(), self._as_of_date())

    @extend_schema(parameters=[AsOfSerializer], responses=FindingsSerializer)
    @action(detail=True, read_right=Right.READ_BOOKS)
    def caps(self, request: Request, pk: str) -> Response:
        """Return the federal caps that the tariff's filed rates exceed on or after a date."""
        findings = checks.find_cap_warnings(self.get_object(), self._as_of_date())
        return Response(FindingsSerializer({"results": findings}).data)

    @extend_schema(responses=OfferedCorrectionsSerializer)
    @action(detail=True, read_right=Right.READ_BOOKS)
    def corrections(self, request: Request, pk: str) -> Response:
        """List what the tariff's template has corrected since it was copied."""
        return self._offers(self.get_object())

    @extend_schema(request=DraftCorrectionsSerializer, responses={201: FilingSerializer})
    @action(detail=True, methods=["post"], url_path="draft-corrections")
    def draft_corrections(self, request: Request, pk: str) -> Response:
        """Make a draft filing of these corrections. No bill changes until it is filed."""
        tariff = self.get_object()
        values = self.valid(DraftCorrectionsSerializer)
        filing = corrections.draft_corrections(tariff=tariff, **values)
        return Response(FilingSerializer(filing, context=self.get_serializer_context()).data, 201)

    @extend_schema(request=CorrectionKeysSerializer, responses=OfferedCorrectionsSerializer)
    @action(detail=True, methods=["post"], url_path="decline-corrections")
    def decline_corrections(self, request: Request, pk: str) -> Response:
        """Stop offering these corrections, and list the rest."""
        tariff = self.get_object()
        corrections.decline_corrections(tariff=tariff, **self.valid(CorrectionKeysSerializer))
        return self._offers(tariff)

    def _offers(self, tariff: Tariff) -> Response:
        offers = corrections.offered_corrections(tariff)
        return Response(OfferedCorrectionsSerializer({"results": offers}).data)

    def _as_of_date(self) -> date:
        day: date = self.valid_query(AsOfSerializer).get("as_of") or self.today
        return day


class TemplateSerializer(serializers.Serializer[Any]):
    code = serializers.CharField()
    name = serializers.CharField()
    state = serializers.CharField()
    notice = serializers.CharField()


class TemplatesSerializer(serializers.Serializer[Any]):
    results = TemplateSerializer(many=True)


class TariffTemplateListView(CarrierApi):
    """List the templates that a tariff can be copied from."""

    read_right = Right.READ_BOOKS
    serializer_class = TemplatesSerializer

    def get(self, request: Request) -> Response:
        return self.answer({"results": list(catalog.load_templates().values())})


class TermKindSerializer(serializers.Serializer[Any]):
    key = serializers.CharField()
    title = serializers.CharField()
    schema = serializers.DictField(
        source="model_json_schema", help_text="The JSON schema of the term's `value`."
    )


class TermKindsSerializer(serializers.Serializer[Any]):
    results = TermKindSerializer(many=True)


class TermKindListView(CarrierApi):
    """List the kinds of term that a tariff can state."""

    read_right = Right.READ_BOOKS
    serializer_class = TermKindsSerializer

    def get(self, request: Request) -> Response:
        return self.answer({"results": list(TERM_CLASSES.values())})


class RateSerializer(serializers.ModelSerializer[Rate]):
    amount = PlainDecimalField(allow_null=True)
    additional_amount = PlainDecimalField(allow_null=True)

    class Meta:
        model = Rate
        fields = (
            "section",
            "element",
            "name",
            "unit",
            "pricing",
            "amount",
            "direction",
            "call_types",
            "routes",
            "interconnection",
            "miles_over",
            "miles_to",
            "not_under_meet_point",
            "is_special_access",
            "is_fee",
            "installs",
            "first_day",
            "last_day",
            "additional_amount",
            "per",
            "quoted_per",
            "printed_as",
            "symbol",
        )


class TermSerializer(serializers.ModelSerializer[Term]):
    text = serializers.CharField(source="rule.text")

    class Meta:
        model = Term
        fields = ("section", "key", "value", "text", "printed_as", "symbol")


class PageSerializer(serializers.ModelSerializer[PageRevision]):
    tariff = serializers.IntegerField(source="filing.tariff_id")
    issued_on = serializers.DateField()
    effective_on = serializers.DateField()
    citation = serializers.CharField()
    paragraphs: serializers.SlugRelatedField[Paragraph] = serializers.SlugRelatedField(
        "text", many=True, read_only=True
    )
    terms = TermSerializer(many=True)
    rates = RateSerializer(many=True)

    class Meta:
        model = PageRevision
        fields = (
            "id",
            "url",
            "tariff",
            "section",
            "number",
            "revision",
            "citation",
            "title",
            "issued_on",
            "effective_on",
            "cancelled",
            "paragraphs",
            "terms",
            "rates",
            "filing",
        )


class TariffPageViewSet(ReadViewSet):
    """Read the filed revisions of every tariff page, with their rates and terms."""

    read_right = Right.ENTER
    write_right = Right.EDIT_TARIFFS
    queryset = book.filed_pages()
    filterset_class = TariffPageFilterSet
    serializer_class = PageSerializer

    def get_queryset(self) -> QuerySet[PageRevision]:
        # An invoice line may cite a page that was rejected later.
        return book.pages_on_record() if self.action == "retrieve" else book.filed_pages()

    @extend_schema(request=None, responses=FilingPageSerializer)
    @action(detail=True, methods=["post"], url_path="correct-entry")
    def correct_entry(self, request: Request, pk: str) -> Response:
        """Return a draft copy of the page. Filing its draft replaces the page, with no notice."""
        draft = entry_corrections.start_correction(page=self.get_object())
        return Response(FilingPageSerializer(draft, context=self.get_serializer_context()).data)
