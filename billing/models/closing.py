from datetime import date

from django.contrib.postgres.functions import TransactionNow
from django.db import models
from django.db.models import Q

from carriers.models import audited
from common.dates import add_months, month_name
from common.db.triggers import append_only
from common.models import TenantModel
from common.web.links import link


class MonthClosing(TenantModel):
    """The closing or reopening of a month. The latest row gives the first open day."""

    class Action(models.TextChoices):
        CLOSED = "closed"
        REOPENED = "reopened"

    action = models.TextField(choices=Action)
    period = models.DateField("month")
    reason = models.TextField(blank=True)
    actor = models.TextField("user")
    recorded_at = models.DateTimeField("time", db_default=TransactionNow())

    class Meta:
        ordering = ("-id",)
        constraints = (
            models.CheckConstraint(
                condition=Q(action="closed") | ~Q(reason=""), name="explained_when_reopened"
            ),
        )
        triggers = (append_only(), audited())

    def __str__(self) -> str:
        return f"{month_name(self.period)} {self.action}"

    def get_absolute_url(self) -> str:
        return link("month-closings")

    @property
    def first_open_day(self) -> date:
        return add_months(self.period, 1) if self.action == self.Action.CLOSED else self.period
