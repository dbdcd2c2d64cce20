"""Terms on refusing or ending service for a cause other than an unpaid bill.

Filed pages print these sentences, so never reword them.
"""

from common.money import counted
from common.trade import Ground
from tariffs.terms.base import Count, PositiveCount, TermValue


class ServiceRefusal(TermValue):
    """Says when the carrier may refuse an order."""

    key = "service_refusal"
    title = "Refusing an order"
    affects_call_prices = False

    for_debt: bool = False
    for_credit_risk: bool = False
    for_unpaid_deposit: bool = False

    def sentences(self) -> list[str]:
        sentences = ["The carrier may refuse an order that it cannot lawfully or physically fill."]
        if self.for_debt:
            sentences.append("It may refuse one from a customer with an overdue bill.")
        if self.for_credit_risk:
            sentences.append("It may refuse one from a customer that seems unlikely to pay.")
        if self.for_unpaid_deposit:
            sentences.append("It may refuse one until a requested deposit is paid.")
        return sentences


class DisconnectionForCause(TermValue):
    """Gives the days of notice for each ground. A ground that has none is not allowed."""

    key = "disconnection_for_cause"
    title = "Disconnection for other causes"
    affects_call_prices = False

    fraud_days: Count | None = None
    harm_days: Count | None = None
    law_days: Count | None = None
    violation_days: Count | None = None
    breach_days: Count | None = None
    equipment_days: Count | None = None
    returned_check_days: Count | None = None
    unpaid_deposit_days: Count | None = None
    old_debt_days: Count | None = None
    inactivity_days: Count | None = None
    inactive_after_days: PositiveCount | None = None
    fraud_loss_owed: bool = False

    def notice_days(self, ground: str) -> int | None:
        """Return the days of notice for a ground, or None if the tariff does not allow it."""
        days: int | None = dict(self).get(f"{ground}_days")
        return days

    def sentences(self) -> list[str]:
        grounds = {
            Ground.FRAUD: "for fraud or unauthorized use",
            Ground.HARM: "to stop harm to its network or its people",
            Ground.LAW: "to obey a law or a regulator",
            Ground.VIOLATION: "for a violation of this tariff",
            Ground.BREACH: "for a breach of contract",
            Ground.EQUIPMENT: "for equipment that may do harm",
            Ground.RETURNED_CHECK: "for a returned check",
            Ground.UNPAID_DEPOSIT: "for a deposit that was requested and not paid",
            Ground.OLD_DEBT: "for a debt from earlier service",
            Ground.INACTIVITY: "for lack of use",
        }
        sentences = []
        for ground, phrase in grounds.items():
            if (days := self.notice_days(ground)) is not None:
                timing = f"{counted(days, 'day')} after written notice" if days else "at once"
                sentences.append(f"The carrier may disconnect {timing} {phrase}.")
        if not sentences:
            return ["The carrier disconnects only for non-payment."]
        if self.inactive_after_days:
            days_unused = counted(self.inactive_after_days, "day")
            sentences.append(f"Lack of use means more than {days_unused} with no calls.")
        if self.fraud_loss_owed:
            sentences.append("After fraud, the customer pays the estimated loss to be restored.")
        return sentences
