"""The financial outcome of an audit: the re-rated months, their late fees and the audit's cost."""

import hashlib
from datetime import date
from decimal import Decimal

from pydantic import BaseModel

from billing.invoicing import rerating
from billing.models import Invoice
from billing.rating.late_fee_calculation import late_months
from common.money import ZERO, to_penny, total
from common.trade import FactorKind
from factor_reports.models import AuditResult
from factor_reports.services.tariff_context import AccountTariffContext
from tariffs.terms import payment, usage


class AuditedMonth(BaseModel):
    period: date
    # These are the usage charges under the factors on file, and under the audited factors.
    before: Decimal
    after: Decimal
    # This is the due date of the invoice that billed the period.
    due_date: date
    # These are the fee for one late month, and the late months begun when this was calculated.
    monthly_fee: Decimal = ZERO
    late_months: int = 0

    @property
    def difference(self) -> Decimal:
        return self.after - self.before

    @property
    def late_fee(self) -> Decimal:
        return self.monthly_fee * self.late_months


class AuditOutcome(BaseModel):
    """A posted audit stores this model as JSON, so a new field needs a default."""

    # This is the result's first period, unless `is_limited` says that the tariff allows less.
    first_period: date
    is_limited: bool
    months: list[AuditedMonth]
    late_fee_percent: Decimal = ZERO
    cost: Decimal = ZERO
    # The customer pays for the audit if it underpaid by at least this percentage.
    cost_from_percent: int | None = None
    needs_notice: bool = False

    @property
    def before(self) -> Decimal:
        return total(month.before for month in self.months)

    @property
    def after(self) -> Decimal:
        return total(month.after for month in self.months)

    @property
    def difference(self) -> Decimal:
        return self.after - self.before

    @property
    def late_fees(self) -> Decimal:
        return total(month.late_fee for month in self.months)

    @property
    def underpaid_percent(self) -> Decimal | None:
        """This is a percentage of the amount billed. It is rounded down, so 4.999 is not 5."""
        if self.difference <= 0 or self.before <= 0:
            return None
        return Decimal(10_000 * self.difference // self.before) / 100

    @property
    def cost_passed_on(self) -> Decimal:
        threshold = self.cost_from_percent
        if threshold and self.difference > 0 and 100 * self.difference >= threshold * self.before:
            return self.cost
        return ZERO

    @property
    def mark(self) -> str:
        """This hash changes whenever the outcome does, so posting can check what was reviewed."""
        return hashlib.sha256(self.model_dump_json().encode()).hexdigest()[:16]


def audit_term(standing: AccountTariffContext, kind: str) -> usage.PiuAudit | None:
    """Return the tariff's audit term. Its limits, fees and cost apply only to a PIU audit."""
    return standing.tariff.term(usage.PiuAudit) if kind == FactorKind.PIU else None


def calculate_outcome(standing: AccountTariffContext, result: AuditResult) -> AuditOutcome:
    """Re-rate the billed months under the audited factors, without saving anything."""
    term = audit_term(standing, result.audit.kind)
    tariff = standing.tariff
    first = max(
        result.first_period, standing.earliest_correctable(term.back_months if term else None)
    )
    fee = tariff.term(payment.LateFee) if term and term.with_late_fees else None
    back_billing = tariff.term(payment.BackBilling)
    return AuditOutcome(
        first_period=first,
        is_limited=first > result.first_period,
        months=_rerate_months(standing, result, first, fee),
        late_fee_percent=fee.percent if fee else ZERO,
        cost=result.cost,
        cost_from_percent=term.customer_pays_from_percent if term else None,
        needs_notice=bool(back_billing and back_billing.after_notice),
    )


def _rerate_months(
    tariff_context: AccountTariffContext,
    result: AuditResult,
    first: date,
    fee: payment.LateFee | None,
) -> list[AuditedMonth]:
    issued = tariff_context.account.invoices.filter(status=Invoice.Status.ISSUED, period__gte=first)
    due_dates = dict(issued.values_list("period", "due_date"))
    if not due_dates:
        return []
    audited = tariff_context.with_figures(result.figures, first, result.last_period)
    before, after = rerating.rate_months(
        tariff_context.account,
        tariff_context.basis,
        [first, max(due_dates)],
        tariff_context.customer,
        audited,
    )
    months = []
    for period in before:
        month = AuditedMonth(
            period=period,
            before=rerating.total_amount(before[period]),
            after=rerating.total_amount(after[period]),
            # A month with no invoice of its own was billed on the next.
            due_date=due_dates[min(billed for billed in due_dates if billed >= period)],
        )
        if fee and month.difference > 0:
            months_late = late_months(month.due_date, tariff_context.today)
            month.monthly_fee = to_penny(month.difference * fee.percent / 100)
            month.late_months = months_late if fee.repeats == "monthly" else min(months_late, 1)
        # A month after the audited ones changes too, unless a later factor applies to it.
        if period <= result.last_period or month.difference:
            months.append(month)
    return months
