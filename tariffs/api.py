from typing import Any

import django_filters as filters
from django.db.models import QuerySet
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from carriers.api.base import CarrierApi, ReadViewSet
from carriers.roles import Right
from common.api import PlainDecimalField
from tariffs import catalog, services
from tariffs.models import PageRevision, Rate, Tariff, Term


class TariffSerializer(serializers.ModelSerializer[Tariff]):
    class Meta:
        model = Tariff
        fields = ("id", "url", "code", "name", "state", "regulator", "notice")


class CopySerializer(serializers.Serializer[Any]):
    template = serializers.CharField(help_text="A template's code.")


class TariffViewSet(ReadViewSet):
    """One for each state, and the federal one, whose `state` is blank."""

    read_right, write_right = Right.ENTER, Right.EDIT_TARIFFS
    queryset = Tariff.objects.all()
    serializer_class = TariffSerializer

    @extend_schema(request=CopySerializer, responses={201: TariffSerializer})
    def create(self, request: Request) -> Response:
        """Copy a template."""
        return self.answer(services.copy_template(code=self.valid(CopySerializer)["template"]), 201)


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


class RateSerializer(serializers.ModelSerializer[Rate]):
    amount = PlainDecimalField(allow_null=True)

    class Meta:
        model = Rate
        fields = (
            *("section", "element", "name", "unit", "pricing", "amount", "direction", "call_types"),
            *("routes", "interconnection", "miles_over", "miles_to", "not_under_meet_point"),
            *("first_day", "last_day"),
        )


class TermSerializer(serializers.ModelSerializer[Term]):
    text = serializers.CharField(source="rule.text")

    class Meta:
        model = Term
        fields = ("section", "key", "value", "text")


class PageSerializer(serializers.ModelSerializer[PageRevision]):
    tariff = serializers.IntegerField(source="filing.tariff_id")
    effective_on = serializers.DateField(source="filing.effective_on")
    citation = serializers.CharField()
    paragraphs: Any = serializers.StringRelatedField(many=True)
    terms = TermSerializer(many=True)
    rates = RateSerializer(many=True)

    class Meta:
        model = PageRevision
        fields = (
            *("id", "url", "tariff", "section", "number", "revision", "citation", "title"),
            *("effective_on", "cancelled", "paragraphs", "terms", "rates"),
        )


class PageFilter(filters.FilterSet):
    tariff = filters.NumberFilter("filing__tariff")
    as_of = filters.DateFilter(method="in_force", label="Only the pages in force on this date")

    def in_force(
        self, pages: QuerySet[PageRevision], name: str, day: Any
    ) -> QuerySet[PageRevision]:
        found = [
            page.pk for each in Tariff.objects.all() for page in services.pages_in_force(each, day)
        ]
        return pages.filter(pk__in=found)


class PageViewSet(ReadViewSet):
    """Every filed revision of every page, with its rates and terms."""

    read_right = Right.ENTER
    queryset, filterset_class = services.filed_pages(), PageFilter
    serializer_class = PageSerializer
