from django.db import models

from carriers.models import audited
from common.db.triggers import frozen_when
from common.models import TenantModel
from common.trade import call_factor_choices
from common.web.links import link
from customers.models import OWN_ACCOUNT, Account
from factor_reports.figures import Figure


class FactorAudit(TenantModel):
    """An audit of one kind of factor on one account. It can correct months already billed."""

    customer_sees = OWN_ACCOUNT

    class Status(models.TextChoices):
        OPEN = "open"
        POSTED = "posted"
        CANCELLED = "cancelled", "Canceled"

    account = models.ForeignKey(Account, models.PROTECT, related_name="audits")
    kind = models.TextField(choices=call_factor_choices)
    reason = models.TextField()
    opened_on = models.DateField("opened")
    records_due_on = models.DateField("records due", null=True)
    status = models.TextField(choices=Status, default=Status.OPEN)
    closed_on = models.DateField("closed", null=True)

    class Meta:
        ordering = ("-id",)
        constraints = (
            models.UniqueConstraint(
                fields=["account", "kind"], condition=models.Q(status="open"), name="one_audit_open"
            ),
        )
        triggers = (audited(),)

    def __str__(self) -> str:
        return f"{self.get_kind_display()} audit {self.pk}"

    def get_absolute_url(self) -> str:
        return link("factor-audit", self.pk)

    @property
    def is_open(self) -> bool:
        return self.status == self.Status.OPEN

    @property
    def recorded(self) -> "AuditResult | None":
        """This is the audit's result, if one has been recorded and the current user may see it."""
        return AuditResult.objects.filter(audit=self).first()


AUDIT_IS_POSTED = (
    "EXISTS (SELECT FROM reporting_factoraudit parent "
    "WHERE parent.id = audit_id AND parent.status = 'posted')"
)


class AuditResult(TenantModel):
    """The auditor's findings. The customer sees them once the audit is posted."""

    customer_sees = AUDIT_IS_POSTED

    audit = models.OneToOneField(FactorAudit, models.PROTECT, related_name="+")
    auditor = models.TextField()
    completed_on = models.DateField()
    results_due_on = models.DateField(null=True)
    first_period = models.DateField()
    last_period = models.DateField()
    stored_figures = models.JSONField()
    cost = models.DecimalField(max_digits=16, decimal_places=2)
    # Posting the audit stores its re-rated months here. See `factor_reports.services.outcome`.
    outcome = models.JSONField(null=True)

    class Meta:
        triggers = (
            audited(hide=("outcome",)),
            frozen_when(
                "SELECT status = 'posted' FROM reporting_factoraudit WHERE id = {row}.audit_id",
                "A posted audit cannot change",
            ),
        )

    def __str__(self) -> str:
        return f"Result of {self.audit}"

    @property
    def figures(self) -> list[Figure]:
        return [Figure(**fields) for fields in self.stored_figures]
