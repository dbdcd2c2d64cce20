"""Prometheus metrics. They are read from the database, so every web process agrees."""

from typing import Any

from django.conf import settings
from django.db.models import Count, Min, QuerySet
from django.http import Http404, HttpRequest, HttpResponse
from django.utils import timezone
from django.utils.crypto import constant_time_compare
from prometheus_client import CONTENT_TYPE_LATEST, CollectorRegistry, Gauge, generate_latest

from billing.models import Delivery, Invoice
from carriers.models import Carrier, Job, WebhookMessage
from common.tenancy import tenant_transaction
from usage.services import suspense


class CarrierGauges:
    """Holds the gauges of one response. The first label of each is the carrier."""

    def __init__(self) -> None:
        self.registry = CollectorRegistry()
        self.jobs = self._gauge("jobs", "Background jobs.", "kind", "status")
        self.oldest_job_seconds = self._gauge(
            "oldest_job_seconds", "How long the oldest unfinished job has been waiting."
        )
        self.webhook_messages = self._gauge(
            "webhook_messages", "Webhook messages in the log.", "status"
        )
        self.invoices = self._gauge("invoices", "Invoices.", "status")
        self.invoices_without_pdf = self._gauge(
            "invoices_without_pdf", "Issued invoices that are still waiting for their PDF."
        )
        self.suspended_records = self._gauge(
            "suspended_records", "Call records that cannot be billed yet."
        )

    def _gauge(self, name: str, description: str, *labels: str) -> Gauge:
        return Gauge(f"meetpoint_{name}", description, ["carrier", *labels], registry=self.registry)

    def measure(self, slug: str) -> None:
        """Set every gauge for one carrier. Call this inside that carrier's transaction."""
        for kind, status, count in _count_by(Job.objects.all(), "kind", "status"):
            self.jobs.labels(slug, kind, status).set(count)
        for status, count in _count_by(WebhookMessage.objects.all(), "status"):
            self.webhook_messages.labels(slug, status).set(count)
        for status, count in _count_by(Invoice.objects.all(), "status"):
            self.invoices.labels(slug, status).set(count)
        self.oldest_job_seconds.labels(slug).set(_oldest_job_seconds())
        without_pdf = Delivery.objects.filter(stored_name="", invoice__status=Invoice.Status.ISSUED)
        self.invoices_without_pdf.labels(slug).set(without_pdf.count())
        self.suspended_records.labels(slug).set(suspense.suspended_count())


def _count_by(queryset: QuerySet[Any], *fields: str) -> list[tuple[Any, ...]]:
    """Return each combination of the fields' values, followed by its number of rows."""
    return list(queryset.order_by().values_list(*fields).annotate(Count("pk")))


def _oldest_job_seconds() -> float:
    unfinished = Job.objects.filter(status__in=Job.UNFINISHED)
    queued_at = unfinished.aggregate(oldest=Min("queued_at"))["oldest"]
    return (timezone.now() - queued_at).total_seconds() if queued_at else 0


def metrics(request: HttpRequest) -> HttpResponse:
    expected = f"Bearer {settings.METRICS_TOKEN}"
    received = request.headers.get("Authorization", "")
    if not settings.METRICS_TOKEN or not constant_time_compare(received, expected):
        raise Http404
    gauges = CarrierGauges()
    for carrier in Carrier.objects.all():
        with tenant_transaction(carrier.scope("metrics")):
            gauges.measure(carrier.slug)
    return HttpResponse(generate_latest(gauges.registry), content_type=CONTENT_TYPE_LATEST)
