from typing import Any

from django.db.models import prefetch_related_objects
from django.http import FileResponse, HttpResponse
from drf_spectacular.utils import extend_schema, extend_schema_field
from rest_framework import mixins, serializers, viewsets
from rest_framework.decorators import action
from rest_framework.request import Request

from billing import steps
from billing.filtersets import InvoiceApiFilterSet
from billing.invoicing import delivery, line_calls
from billing.models import Invoice, InvoiceLine
from billing.receivables import open_items
from carriers.framework.api import CarrierApi, ReadViewSet
from carriers.framework.step_api import with_steps
from carriers.roles import Right
from common.files import storage
from common.files.writing import CONTENT_TYPES, download_file
from common.rest.conventions import (
    PeriodField,
    PlainDecimalField,
    WorkingSerializer,
    for_the_page,
    money,
)
from common.rest.lists import ListedSerializer, Renderer, Written, address_of, written_by_database
from common.web.links import absolute, path_of
from customers.api.mail import MailSerializer

DETAIL = ("lines", "statistics", "services", "activity")


class LineSerializer(ListedSerializer):
    period = PeriodField()
    quantity = PlainDecimalField(
        help_text="Minutes, queries, calls, months or units, before miles."
    )
    piu = PlainDecimalField(allow_null=True, help_text="Null where it played no part.")
    pvu = PlainDecimalField(allow_null=True, help_text="Null where it played no part.")
    billing_percent = PlainDecimalField(allow_null=True)
    rate = PlainDecimalField()
    tariff_page_id = serializers.IntegerField(
        source="page_id", allow_null=True, help_text="Null for a contract's own charge."
    )

    service_id = serializers.CharField(source="service.reference", allow_null=True)

    class Meta:
        model = InvoiceLine
        fields = (
            *("id", "kind", "period", "first_day", "last_day", "element", "description"),
            *("jurisdiction", "end_office", "direction", "call_type"),
            *("routing", "unit", "quantity"),
            *("piu", "pvu", "miles", "band_miles"),
            *("billing_percent", "rate", "amount", "tariff_page"),
            *("tariff_page_id", "contract", "service_id"),
        )


class LinesSerializer(serializers.ListSerializer[Any]):
    """A page of invoices has thousands of lines, so there the database writes them."""

    def get_attribute(self, instance: Invoice) -> Invoice:
        return instance

    def to_representation(self, invoice: Any) -> Any:
        if isinstance(self.root, serializers.ListSerializer) and self.context["request"]:
            return for_the_page(self.parent, _lines_of, invoice).get(invoice.pk, [])
        lines = invoice.lines.defer("workings", "counting").select_related("service")
        return super().to_representation(lines)


def _lines_of(invoices: list[Invoice]) -> dict[int, Written]:
    lines = InvoiceLine.objects.filter(invoice__in=invoices)
    return written_by_database(LineSerializer(), lines, by="invoice", order="position")


def _mail_of(invoices: list[Invoice]) -> dict[int, dict[str, Any]]:
    deliveries = [invoice.delivery for invoice in invoices if not invoice.is_draft]
    prefetch_related_objects(deliveries, "recipients")
    serializer = MailSerializer()
    return {each.invoice_id: serializer.to_representation(each) for each in deliveries}


class StatisticsSerializer(serializers.Serializer[Any]):
    """Durations are in tenths of a second, by what the calls' own records show."""

    end_office = serializers.CharField()
    direction = serializers.CharField()
    calls = serializers.IntegerField()
    answered = serializers.IntegerField()
    tenths = serializers.IntegerField()
    interstate_tenths = serializers.IntegerField()
    intrastate_tenths = serializers.IntegerField()
    undetermined_tenths = serializers.IntegerField()


class ServiceRecordSerializer(serializers.Serializer[Any]):
    service_id, name, pon = (serializers.CharField() for _ in range(3))
    quantity, piu = serializers.IntegerField(), serializers.IntegerField()
    miles = serializers.IntegerField(allow_null=True)
    start_date, end_date = serializers.DateField(), serializers.DateField(allow_null=True)
    monthly_charge = money(allow_null=True)


class ActivitySerializer(serializers.Serializer[Any]):
    date, memo, amount = serializers.DateField(), serializers.CharField(), money()


class InvoiceSerializer(ListedSerializer):
    url = serializers.SerializerMethodField()
    number = serializers.SerializerMethodField(help_text="Null on a draft.")
    ban = serializers.CharField()
    customer = serializers.CharField(source="letterhead.customer")
    period = PeriodField()
    pdf = serializers.SerializerMethodField(help_text="Null until it is issued and printed.")
    lines = LinesSerializer(child=LineSerializer())
    statistics = StatisticsSerializer(many=True)
    services = ServiceRecordSerializer(many=True, help_text="The customer service record.")
    activity = ActivitySerializer(many=True, help_text="Its payments and adjustments.")
    open_amount = money(allow_null=True, help_text="What is unpaid of its total today.")
    mail = serializers.SerializerMethodField(help_text="Null on a draft.")

    class Meta:
        model = Invoice
        fields = (
            *("id", "url", "status", "number", "ban"),
            *("customer", "period", "bill_date", "due_date"),
            *("dispute_by", "previous_balance", "payments", "adjustments", "total", "balance_due"),
            *("pdf", "lines", "statistics", "services", "activity", "open_amount"),
            *("voided_on", "voided_because"),
            "mail",
        )

    def _address(self, route: str, invoice: Invoice) -> str:
        request = self.context["request"]
        return (
            address_of(invoice, route, request) if request else absolute(path_of(route, invoice.pk))
        )

    def get_url(self, invoice: Invoice) -> str:
        return self._address("invoice-detail", invoice)

    def get_number(self, invoice: Invoice) -> str | None:
        return invoice.number or None

    @extend_schema_field(MailSerializer(allow_null=True))
    def get_mail(self, invoice: Invoice) -> dict[str, Any] | None:
        return for_the_page(self, _mail_of, invoice).get(invoice.pk)

    def get_pdf(self, invoice: Invoice) -> str | None:
        if invoice.is_void:
            return self._address("invoice-pdf", invoice)
        name = delivery.stored_pdf_name(invoice)
        if not name:
            return None
        # With no request, this is the command line.
        if self.context["request"] is None:
            return str(storage.local_path(name))
        return self._address("invoice-pdf", invoice)


def _file(kind: str) -> Any:
    return extend_schema(responses={(200, CONTENT_TYPES[kind].partition(";")[0]): bytes})


@with_steps(steps.INVOICE)
class InvoiceViewSet(ReadViewSet):
    """Drafts, and issued and void invoices. A customer's token sees its own, and no draft."""

    read_right = Right.ENTER
    renderer_classes = (Renderer,)
    queryset = open_items.with_open_amounts(Invoice.objects.select_related("delivery"))
    filterset_class = InvoiceApiFilterSet
    serializer_class = InvoiceSerializer

    @_file("pdf")
    @action(detail=True)
    def pdf(self, request: Request, pk: str) -> HttpResponse:
        """The PDF as issued, a draft's preview, or a void invoice's copy marked void."""
        return delivery.download_of(self.get_object(), "pdf")

    @_file("csv")
    @action(detail=True)
    def csv(self, request: Request, pk: str) -> HttpResponse:
        """One row for each line."""
        return delivery.download_of(self.get_object(), "csv")

    @_file("xlsx")
    @action(detail=True)
    def xlsx(self, request: Request, pk: str) -> HttpResponse:
        """The lines on one sheet and the face figures on another."""
        return delivery.download_of(self.get_object(), "xlsx")


class InvoiceSummarySerializer(InvoiceSerializer):
    lines = statistics = services = activity = None  # type: ignore[assignment]

    class Meta:
        model = Invoice
        fields = tuple(name for name in InvoiceSerializer.Meta.fields if name not in DETAIL)


class InvoiceSummaryViewSet(CarrierApi, mixins.ListModelMixin, viewsets.GenericViewSet[Invoice]):
    """The same list without the lines, which can run to thousands on one page."""

    read_right = Right.ENTER
    queryset = open_items.with_open_amounts(
        Invoice.objects.select_related("delivery").defer("statistics")
    )
    filterset_class = InvoiceApiFilterSet
    serializer_class = InvoiceSummarySerializer


class ExplainedLineSerializer(LineSerializer):
    workings = WorkingSerializer(many=True)

    class Meta:
        model = InvoiceLine
        fields = (*LineSerializer.Meta.fields, "invoice", "workings")


def line_calls_download(line: InvoiceLine) -> FileResponse:
    name = f"{line.invoice.file_name}-line-{line.position + 1}-calls"
    return download_file(line_calls.export(line), name=name, kind="csv")


@with_steps(steps.LINE)
class LineViewSet(CarrierApi, mixins.RetrieveModelMixin, viewsets.GenericViewSet[InvoiceLine]):
    """One line, with its arithmetic in words."""

    read_right = Right.ENTER
    queryset = InvoiceLine.objects.all()
    serializer_class = ExplainedLineSerializer

    @_file("csv")
    @action(detail=True)
    def calls(self, request: Request, pk: str) -> FileResponse:
        """The calls behind it. Their `quantity` column adds up to the line's."""
        return line_calls_download(self.get_object())
