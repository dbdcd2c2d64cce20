from django.apps import apps
from django.utils import timezone

from carriers.models import AuditEntry
from common.models import TenantModel
from customers.models import Account
from tests.support.furnished import furnished

# These hold work in progress, or are derived from a record that is itself audited.
UNAUDITED_MODELS = {
    "AuditEntry",
    "Job",
    "InvoiceCounter",
    "InvoiceLine",
    "Delivery",
    "ArchivePart",
    "DailyUsage",
    "SetAside",
    "OrderEvent",
    "Message",
    "WebhookMessage",
    "SettledMonths",
    "Revaluation",
    "InvoiceRecipient",
    "NoticeRecipient",
}


def latest_entry(company):
    with company.acting():
        return AuditEntry.objects.first()


def test_every_table_of_money_or_settings_is_audited(db):
    with furnished("ours").acting():
        audited = set(AuditEntry.objects.values_list("table_name", flat=True))
    tenant_models = [model for model in apps.get_models() if issubclass(model, TenantModel)]

    assert {
        model.__name__ for model in tenant_models if model._meta.db_table not in audited
    } == UNAUDITED_MODELS
    assert "carriers_carrier" in audited


def test_a_change_records_who_when_before_and_after(mobius):
    factor = mobius.factor("piu", 30)
    started = timezone.now()
    form = {"account": mobius.account.pk, "factor": "piu", "from_period": "2012-01", "percent": 45}
    mobius.browser("clerk").post(mobius.url(f"factors/{factor.pk}/edit/"), form)
    entry = latest_entry(mobius)

    assert (entry.actor, entry.changes) == ("clerk@example.example", [("percent", "30", "45")])
    assert started <= entry.at <= timezone.now()

    mobius.api("owner").delete(f"/api/v1/factors/{factor.pk}/")
    entry = latest_entry(mobius)
    assert entry.actor == "owner@example.example (token “test”)"
    assert (entry.before["percent"], entry.after) == ("45", None)


def test_a_bulk_update_cannot_skip_the_audit_trail(mobius):
    with mobius.acting():
        Account.objects.update(name="Renamed")
    assert latest_entry(mobius).changes == [("name", "Customer BAN1", "Renamed")]


def test_an_invoice_is_attributed_to_the_person_who_requested_it_not_the_worker(mobius):
    mobius.imports(mobius.call(6000))
    mobius.api("clerk").post("/api/v1/bill-runs/", {"period": "2026-09", "issue": True})
    mobius.work("bill_run")
    with mobius.acting():
        entry = AuditEntry.objects.get(table_name="billing_invoice")

    assert (entry.actor, entry.after["total"]) == ("clerk@example.example (token “test”)", "3.60")
