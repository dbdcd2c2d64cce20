"""Prometheus metrics. They are read from the database, so any web process gives the same."""

from collections.abc import Iterator

from django.conf import settings
from django.db.models import Count, Min
from django.http import Http404, HttpRequest, HttpResponse
from django.utils import timezone
from django.utils.crypto import constant_time_compare
from prometheus_client import CONTENT_TYPE_LATEST, CollectorRegistry, Gauge, generate_latest

from billing.models import Delivery, Invoice
from carriers.models import Carrier, Job, WebhookMessage
from common.tenancy import tenant_transaction
from usage.services import suspense

_GAUGES = {
    "jobs": ("Background jobs.", "kind", "status"),
    "oldest_job_seconds": ("How long the oldest unfinished job has been waiting.",),
    "webhook_messages": ("Webhook messages in the log.", "status"),
    "invoices": ("Invoices.", "status"),
    "invoices_without_pdf": ("Issued invoices that still wait for their PDF.",),
    "suspended_records": ("Call records that cannot be billed yet.",),
}


def _figures() -> Iterator[tuple[str | float, ...]]:
    """A gauge's name, its labels after the carrier's, and its value."""
    for name, model in (("jobs", Job), ("webhook_messages", WebhookMessage), ("invoices", Invoice)):
        rows = model._default_manager.order_by().values_list(*_GAUGES[name][1:])
        yield from ((name, *row) for row in rows.annotate(Count("pk")))
    oldest = Job.objects.filter(status__in=Job.UNFINISHED).aggregate(at=Min("queued_at"))["at"]
    yield "oldest_job_seconds", (timezone.now() - oldest).total_seconds() if oldest else 0
    unprinted = Delivery.objects.filter(stored_name="", invoice__status=Invoice.Status.ISSUED)
    yield "invoices_without_pdf", unprinted.count()
    yield "suspended_records", suspense.suspended_count()


def metrics(request: HttpRequest) -> HttpResponse:
    wanted, given = f"Bearer {settings.METRICS_TOKEN}", request.headers.get("Authorization", "")
    if not (settings.METRICS_TOKEN and constant_time_compare(given, wanted)):
        raise Http404
    registry = CollectorRegistry()
    gauges = {
        name: Gauge(f"meetpoint_{name}", about, ["carrier", *labels], registry=registry)
        for name, (about, *labels) in _GAUGES.items()
    }
    for carrier in Carrier.objects.all():
        with tenant_transaction(carrier.scope("metrics")):
            for name, *labels, value in _figures():
                gauges[str(name)].labels(carrier.slug, *labels).set(float(value))
    return HttpResponse(generate_latest(registry), content_type=CONTENT_TYPE_LATEST)
