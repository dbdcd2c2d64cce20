"""Gives staff the date by which an audit's underpayment must be paid, once it has been billed."""

from collections.abc import Sequence
from datetime import timedelta

from billing.invoicing.context import closed_days
from billing.models import Invoice, InvoiceLine
from common.dates import add_business_days, add_months
from common.money import ZERO, dollars
from common.trade import FactorKind
from factor_reports.models import FactorAudit
from factor_reports.services.outcome import AuditOutcome
from obligations.models import Kind
from obligations.services.tracking import open_obligation
from tariffs.schedule import TariffInEffect
from tariffs.terms.service import NoticeDelivery
from tariffs.terms.usage import PiuAudit


def open_payment_deadlines(
    invoice: Invoice, lines: Sequence[InvoiceLine], tariff: TariffInEffect
) -> None:
    term = tariff.term(PiuAudit)
    if not (term and term.due_days and any(line.kind == line.Kind.BACKBILL for line in lines)):
        return
    account = invoice.account
    today = account.carrier.today()
    audits = account.audits.filter(kind=FactorKind.PIU, status=FactorAudit.Status.POSTED)
    earlier = account.invoices.filter(status=Invoice.Status.ISSUED).exclude(pk=invoice.pk).first()
    if earlier and earlier.issued_at:
        audits = audits.filter(closed_on__gte=account.carrier.local_date(earlier.issued_at))
    delivery = tariff.term(NoticeDelivery)
    transit_days = delivery.business_days if delivery else 0
    received_on = add_business_days(max(today, invoice.bill_date), transit_days, closed_days())
    next_bill_date = add_months(invoice.bill_date, 1)
    for audit in audits:
        result = audit.recorded
        underpaid = AuditOutcome.model_validate(result.outcome).difference if result else ZERO
        if underpaid > 0:
            open_obligation(
                Kind.AUDIT_PAYMENT,
                key=f"audit {audit.pk}",
                account=account,
                title=f"Collect the {dollars(underpaid)} that {audit} found was underpaid",
                details=f"It is billed on {invoice}. It is due {term.due_days} days after that "
                "invoice arrives or on the next bill date, whichever is sooner.",
                source=tariff.cite(PiuAudit),
                path=invoice.get_absolute_url(),
                is_shared=True,
                opened_on=today,
                due_on=min(received_on + timedelta(days=term.due_days), next_bill_date),
            )
