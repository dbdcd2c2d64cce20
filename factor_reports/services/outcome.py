"""What an audit's result comes to: each billed month rated again, with its fee and its cost."""

import hashlib
from datetime import date
from decimal import Decimal

from pydantic import BaseModel

from billing.invoicing import rerating
from billing.models import Invoice
from billing.rating.late_fees import late_months
from common.money import ZERO, to_penny, total
from common.trade import FactorKind
from factor_reports.models import AuditResult
from factor_reports.services.tariff_context import AccountTariffContext
from tariffs.terms import payment, usage


class Month(BaseModel):
    period: date
    # Its usage charges under the factors on file, and under the audited ones.
    before: Decimal
    after: Decimal
    # Of the invoice that billed it.
    due_date: date
    # One late month's fee, and how many had started on the day of this working.
    monthly_fee: Decimal = ZERO
    late_months: int = 0

    @property
    def difference(self) -> Decimal:
        return self.after - self.before

    @property
    def late_fee(self) -> Decimal:
        return self.monthly_fee * self.late_months


class Outcome(BaseModel):
    """Posted audits store these, so a new field needs a default."""

    # The result's own first period, or the first within the tariff's limit.
    first_period: date
    is_limited: bool
    months: list[Month]
    late_fee_percent: Decimal = ZERO
    cost: Decimal = ZERO
    # The underpayment, in percent, from which the customer pays for the audit.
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
        """Of what was billed. Rounded down, so that 4.999 is not shown as reaching 5."""
        if self.difference <= 0 or self.before <= 0:
            return None
        return Decimal(10_000 * self.difference // self.before) / 100

    @property
    def cost_passed_on(self) -> Decimal:
        least = self.cost_from_percent
        passes = least and self.difference > 0 and 100 * self.difference >= least * self.before
        return self.cost if passes else ZERO

    @property
    def mark(self) -> str:
        return hashlib.sha256(self.model_dump_json().encode()).hexdigest()[:16]


def audit_term(standing: AccountTariffContext, kind: str) -> usage.PiuAudit | None:
    """Its limits, fees and cost are for a PIU. Any other factor is only corrected."""
    return standing.tariff.term(usage.PiuAudit) if kind == FactorKind.PIU else None


def work_out(standing: AccountTariffContext, result: AuditResult) -> Outcome:
    term, tariff = audit_term(standing, result.audit.kind), standing.tariff
    first = max(
        result.first_period, standing.earliest_correctable(term.back_months if term else None)
    )
    fee = tariff.term(payment.LateFee) if term and term.with_late_fees else None
    back_billing = tariff.term(payment.BackBilling)
    return Outcome(
        first_period=first,
        is_limited=first > result.first_period,
        months=_months(standing, result, first, fee),
        late_fee_percent=fee.percent if fee else ZERO,
        cost=result.cost,
        cost_from_percent=term.customer_pays_from_percent if term else None,
        needs_notice=bool(back_billing and back_billing.after_notice),
    )


def _months(
    standing: AccountTariffContext, result: AuditResult, first: date, fee: payment.LateFee | None
) -> list[Month]:
    issued = standing.account.invoices.filter(status=Invoice.Status.ISSUED, period__gte=first)
    due_dates = dict(issued.values_list("period", "due_date"))
    if not due_dates:
        return []
    audited = standing.with_figures(result.figures, first, result.last_period)
    before, after = rerating.rate_months(
        standing.account, standing.basis, [first, max(due_dates)], standing.customer, audited
    )
    months = []
    for period in before:
        month = Month(
            period=period,
            before=rerating.amount_of(before[period]),
            after=rerating.amount_of(after[period]),
            # A month with no invoice of its own was billed on the next.
            due_date=due_dates[min(each for each in due_dates if each >= period)],
        )
        if fee and month.difference > 0:
            started = late_months(month.due_date, standing.today)
            month.monthly_fee = to_penny(month.difference * fee.percent / 100)
            month.late_months = started if fee.repeats == "monthly" else min(started, 1)
        # A later month changes too, if no later factor has taken over.
        if period <= result.last_period or month.difference:
            months.append(month)
    return months
