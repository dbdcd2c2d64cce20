from django.db import models

from carriers.models import audited
from common.db.triggers import append_only
from common.models import Attachment
from common.web.links import link
from customers.models import OWN_ACCOUNT, Account
from factor_reports.models.audits import AUDIT_IS_POSTED, FactorAudit
from factor_reports.models.reports import DataRequest, Report


class Document(Attachment):
    """A file attached to a report, to the answer to a request, or to an audit."""

    customer_sees = f"({OWN_ACCOUNT} AND (NOT of_result OR {AUDIT_IS_POSTED}))"

    account = models.ForeignKey(Account, models.PROTECT, related_name="+")
    report = models.ForeignKey(Report, models.PROTECT, null=True, related_name="documents")
    request = models.ForeignKey(DataRequest, models.PROTECT, null=True, related_name="documents")
    audit = models.ForeignKey(FactorAudit, models.PROTECT, null=True, related_name="documents")
    # This is true for the auditor's report or invoices, and false for the customer's records.
    of_result = models.BooleanField(default=False)

    class Meta:
        ordering = ("id",)
        triggers = (append_only(), audited())

    def get_absolute_url(self) -> str:
        return link("document", self.pk)
