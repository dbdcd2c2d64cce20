from django.db import models
from django.db.models import F, Q

from carriers.models import audited
from common.models import TenantModel
from common.web.links import link
from customers.models import OWN_ACCOUNT, Account


class Kind(models.TextChoices):
    # A customer asks for these.
    BNA_MANUAL = "bna_manual", "Billing names and addresses, manual"
    BNA_MECHANIZED = "bna_mechanized", "Billing names and addresses, mechanized"
    RECORDING_ORDER = "recording_order", "Recording service"
    RECORDING_COPY = "recording_copy", "Second copy of recorded messages"
    RECORDING_AUDIT = "recording_audit", "Audit of recording"
    PVU_CHECK = "pvu_check", "Records behind the state's VoIP share"
    PVU_AUDIT = "pvu_audit", "Independent audit of a PVU"
    PEAK_TRAFFIC = "peak_traffic", "Expected surge of calls"
    ASSIGNMENT = "assignment", "Consent to pass a service on"
    # The carrier gives notice of these.
    PLANNED_WORK = "planned_work", "Work that affects service"
    MEET_POINT_CHANGE = "meet_point_change", "Change in meet-point billing"
    RECORDING_FORMAT = "recording_format", "New format for recorded messages"
    PROTECTIVE_EQUIPMENT = "protective_equipment", "Protective equipment required"
    # These follow from other events.
    VOIP_SHARE = "voip_share", "VoIP share update"
    ICB_SUMMARY = "icb_summary", "ICB summary"
    EQUIPMENT_RETURN = "equipment_return"
    TSP_ORDER = "tsp_order", "Priority order"
    TSP_REVALIDATION = "tsp_revalidation", "TSP revalidation"
    TRANSIT_RECORDS = "transit_records"
    MEET_POINT_TRUNKS = "meet_point_trunks", "Meet-point trunks"
    WRITTEN_CANCELLATION = "written_cancellation"
    AUDIT_PAYMENT = "audit_payment", "Payment after an audit"
    BACK_BILLING_LETTER = "back_billing_letter", "Notice of back-billing"


class Obligation(TenantModel):
    """Something that a tariff requires the carrier's staff to do, or to see done."""

    customer_sees = f"(is_shared AND {OWN_ACCOUNT})"

    kind = models.TextField(choices=Kind)
    # This is None if the obligation concerns no one account.
    account = models.ForeignKey(Account, models.PROTECT, null=True, related_name="obligations")
    # The key names the event that caused it, so that one event never opens two.
    key = models.TextField(blank=True)
    title = models.TextField("task")
    details = models.TextField(blank=True)
    # This cites the tariff page that requires it.
    source = models.TextField()
    # This is the URL path of the record that it is about, if there is one.
    path = models.TextField(blank=True)
    # The customer sees its own requests, and the notices that it was given.
    is_shared = models.BooleanField(default=False)
    opened_on = models.DateField("opened")
    # This is None if the tariff sets no deadline.
    due_on = models.DateField("due", null=True)
    # Closing an obligation that repeats opens the next one.
    repeat_months = models.PositiveSmallIntegerField(null=True)
    closed_on = models.DateField("done", null=True)
    closed_by = models.TextField(blank=True)
    outcome = models.TextField(blank=True)

    class Meta:
        ordering = (F("closed_on").desc(nulls_first=True), "due_on", "id")
        constraints = (
            models.UniqueConstraint(
                fields=["carrier", "kind", "key"], condition=~Q(key=""), name="one_obligation"
            ),
        )
        triggers = (audited(),)

    def __str__(self) -> str:
        return self.title

    def get_absolute_url(self) -> str:
        return link("obligation", self.pk)

    @property
    def is_open(self) -> bool:
        return self.closed_on is None

    @property
    def status(self) -> str:
        return "open" if self.is_open else "done"

    def get_status_display(self) -> str:
        return self.status.capitalize()
