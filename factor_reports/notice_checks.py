from typing import Any

from django.dispatch import receiver

from customers.models import Notice
from customers.signals import checking_notice
from factor_reports.models import DataRequest, FactorAudit, Report


@receiver(checking_notice)
def check_factor_notice(notice: Notice, **kwargs: Any) -> str:
    """Check a notice that asks for a factor report, for its data or for an audit's records."""
    first_word, _, second_word = notice.record_key.partition(" ")
    if first_word == "datarequest" and notice.event in ("asked", "data_due"):
        request = DataRequest.objects.get(pk=second_word)
        if request.status != DataRequest.Status.OPEN:
            return f"The request was {request.status}."
    elif first_word == "factoraudit":
        audit = FactorAudit.objects.get(pk=second_word)
        is_reminder = notice.event in ("records_due", "records_late")
        is_request = is_reminder or notice.event == "audit_opened"
        if is_request and audit.status != FactorAudit.Status.OPEN:
            return "The audit is closed."
        if is_reminder and audit.documents.exists():
            return "The records have been received."
    elif notice.topic == Notice.Topic.REMINDER and second_word in ("due", "missed"):
        reports = Report.objects.filter(account=notice.account_id, kind=first_word)
        if reports.filter(status__in=Report.COUNTING, entered_at__gt=notice.given_at).exists():
            return "The report has been received."
    return ""
