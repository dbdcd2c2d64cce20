import pgtrigger
from django.db import models

from carriers.models import audited
from common.models import TenantModel
from common.trade import FactorKind
from common.web.links import link
from customers.models import OWN_ACCOUNT, Account
from factor_reports.figures import Figure

# All that a receipt shows.
AS_RECEIVED = (
    *("account", "kind", "stored_figures", "note", "received_on", "entered_at", "entered_by"),
    *("expected_period", "estimate", "letterhead"),
)


class Report(TenantModel):
    """A customer's percentages. They become factors only when staff accept them."""

    customer_sees = OWN_ACCOUNT

    class Status(models.TextChoices):
        WAITING = "waiting"
        ACCEPTED = "accepted"
        REJECTED = "rejected"
        # By the customer, or by its next report.
        WITHDRAWN = "withdrawn"
        # The data that was asked for did not come.
        LAPSED = "lapsed"

    # Those that meet a deadline, and that may be asked about.
    COUNTING = (Status.WAITING, Status.ACCEPTED)

    account = models.ForeignKey(Account, models.PROTECT, related_name="reports")
    kind = models.TextField(choices=FactorKind.choices)
    stored_figures = models.JSONField()
    note = models.TextField(blank=True)
    received_on = models.DateField("received")
    entered_at = models.DateTimeField()
    entered_by = models.TextField()
    # The period that it would have applied from, if accepted at once, or that a late one names.
    expected_period = models.DateField()
    # The change in a month's usage charges. None with no calls to go by.
    estimate = models.DecimalField(max_digits=16, decimal_places=2, null=True)
    letterhead = models.JSONField()
    # For staff, as they stood when it came: each has a `code`, a `label` and a `text`.
    flags = models.JSONField(default=list)

    status = models.TextField(choices=Status, default=Status.WAITING)
    decide_by = models.DateField(null=True)
    decided_on = models.DateField(null=True)
    reason = models.TextField(blank=True)
    applies_from = models.DateField(null=True)

    class Meta:
        ordering = ("-id",)
        constraints = (
            models.UniqueConstraint(
                fields=["account", "kind"],
                condition=models.Q(status="waiting"),
                name="one_report_waiting",
            ),
        )
        triggers = (
            audited(hide=("letterhead", "flags")),
            pgtrigger.ReadOnly(name="as_received", fields=list(AS_RECEIVED)),
        )

    def __str__(self) -> str:
        return f"{self.get_kind_display()} report {self.pk}"

    def get_absolute_url(self) -> str:
        return link("report", self.pk)

    @property
    def figures(self) -> list[Figure]:
        return [Figure(**each) for each in self.stored_figures]

    @property
    def is_waiting(self) -> bool:
        return self.status == self.Status.WAITING


class DataRequest(TenantModel):
    """The carrier asking for the data behind a factor. It starts the tariff's clock."""

    customer_sees = OWN_ACCOUNT

    class Status(models.TextChoices):
        OPEN = "open"
        ANSWERED = "answered"
        WITHDRAWN = "withdrawn"
        MISSED = "missed"

    account = models.ForeignKey(Account, models.PROTECT, related_name="data_requests")
    kind = models.TextField(choices=FactorKind.choices)
    # The one that was waiting, or else in force. None for a factor that staff entered.
    report = models.ForeignKey(Report, models.PROTECT, null=True, related_name="data_requests")
    question = models.TextField()
    asked_on = models.DateField()
    # None where the tariff sets no time.
    due_on = models.DateField(null=True)
    # What the tariff said would follow a miss, on the day of asking.
    report_lapses = models.BooleanField(default=False)
    falls_to_zero = models.BooleanField(default=False)

    status = models.TextField(choices=Status, default=Status.OPEN)
    answer = models.TextField(blank=True)
    closed_on = models.DateField(null=True)

    class Meta:
        ordering = ("-id",)
        constraints = (
            models.UniqueConstraint(
                fields=["account", "kind"],
                condition=models.Q(status="open"),
                name="one_request_open",
            ),
        )
        triggers = (audited(),)

    def __str__(self) -> str:
        return f"{self.get_kind_display()} data request {self.pk}"

    def get_absolute_url(self) -> str:
        return link("data-request", self.pk)

    @property
    def is_open(self) -> bool:
        return self.status == self.Status.OPEN

    @property
    def can_be_answered(self) -> bool:
        """Late too, unless the miss had a consequence that only a new report undoes."""
        is_late = self.status == self.Status.MISSED
        return self.is_open or (is_late and not (self.report_lapses or self.falls_to_zero))
