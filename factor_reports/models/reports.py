import pgtrigger
from django.db import models

from carriers.models import audited
from common.models import TenantModel
from common.trade import call_factor_choices
from common.web.links import link
from customers.models import OWN_ACCOUNT, Account
from factor_reports.figures import Figure

# The receipt prints these fields, so the database does not let them change.
RECEIPT_FIELDS = (
    "account",
    "kind",
    "stored_figures",
    "note",
    "received_on",
    "entered_at",
    "entered_by",
    "expected_period",
    "estimate",
    "letterhead",
)


class Report(TenantModel):
    """A customer's percentages. They become factors only when staff accept them."""

    customer_sees = OWN_ACCOUNT

    class Status(models.TextChoices):
        WAITING = "waiting"
        ACCEPTED = "accepted"
        REJECTED = "rejected"
        # The customer withdrew the report, or replaced it with another.
        WITHDRAWN = "withdrawn"
        # The supporting data that the carrier requested did not arrive in time.
        LAPSED = "lapsed"

    # A report with one of these statuses meets a deadline, and staff may request its data.
    COUNTING = (Status.WAITING, Status.ACCEPTED)

    account = models.ForeignKey(Account, models.PROTECT, related_name="reports")
    kind = models.TextField(choices=call_factor_choices)
    stored_figures = models.JSONField()
    note = models.TextField(blank=True)
    received_on = models.DateField("received")
    entered_at = models.DateTimeField()
    entered_by = models.TextField()
    # The report applies from this period if accepted at once. A late report may name the period.
    expected_period = models.DateField()
    # This estimates the change in a month's usage charges. It is None with no recent calls.
    estimate = models.DecimalField(max_digits=16, decimal_places=2, null=True)
    letterhead = models.JSONField()
    # These warnings for staff are calculated on receipt. Each has a `code`, `label` and `text`.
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
            pgtrigger.ReadOnly(name="as_received", fields=list(RECEIPT_FIELDS)),
        )

    def __str__(self) -> str:
        return f"{self.get_kind_display()} report {self.pk}"

    def get_absolute_url(self) -> str:
        return link("report", self.pk)

    @property
    def figures(self) -> list[Figure]:
        return [Figure(**fields) for fields in self.stored_figures]

    @property
    def is_waiting(self) -> bool:
        return self.status == self.Status.WAITING


class DataRequest(TenantModel):
    """The carrier's request for the data that supports a factor. The tariff sets its due date."""

    customer_sees = OWN_ACCOUNT

    class Status(models.TextChoices):
        OPEN = "open"
        ANSWERED = "answered"
        WITHDRAWN = "withdrawn"
        MISSED = "missed"

    account = models.ForeignKey(Account, models.PROTECT, related_name="data_requests")
    kind = models.TextField(choices=call_factor_choices)
    # This is the pending report, or else the current one. A factor that staff entered has none.
    report = models.ForeignKey(Report, models.PROTECT, null=True, related_name="data_requests")
    question = models.TextField()
    asked_on = models.DateField()
    # This is None if the tariff sets no deadline.
    due_on = models.DateField(null=True)
    # These copy the tariff's consequences for a missed deadline, as of the day of the request.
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
        """A late answer is allowed, unless the miss had a consequence that needs a new report."""
        is_late = self.status == self.Status.MISSED
        return self.is_open or (is_late and not (self.report_lapses or self.falls_to_zero))
