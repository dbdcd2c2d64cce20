"""Terms on bills, payment and disputes. Filed pages print these sentences, so never reword them."""

from decimal import Decimal
from typing import Literal, Self

from pydantic import ConfigDict, model_validator

from common.money import counted, dollars, plain
from tariffs.terms.base import Amount, Count, Percent, Phrase, PositiveCount, TermValue


class DueDate(TermValue):
    """Sets how long a customer has to pay a bill."""

    key = "due_date"
    title = "When payment is due"
    affects_call_prices = False

    days: Count
    roll_to_business_day: bool = False
    counts_from: Literal["bill_date", "mailing", "receipt"] = "bill_date"
    one_time_on_receipt: bool = False
    may_be_shortened: bool = False

    def sentences(self) -> list[str]:
        starts = {"bill_date": "its date", "mailing": "the day it is sent", "receipt": "receipt"}
        start = starts[self.counts_from]
        when = f"{self.days} days after {start}" if self.days else f"on {start}"
        sentences = [f"A bill is due {when}."]
        if self.roll_to_business_day:
            sentences.append("If that is not a business day, it is due on the next one.")
        if self.one_time_on_receipt:
            sentences.append("One-time charges are payable on receipt, but are not late sooner.")
        if self.may_be_shortened:
            sentences.append("A customer whose ability to pay is in doubt may be given fewer days.")
        return sentences


class BackBilling(TermValue):
    """Limits how far back a bill may correct earlier bills."""

    key = "back_billing"
    title = "Correcting earlier bills"
    affects_call_prices = False

    months: Count
    after_notice: bool = False
    usage_to_the_day: bool = False

    def sentences(self) -> list[str]:
        sentences = [
            f"A bill may correct, up or down, any period that began within {self.months} months "
            "before its date."
        ]
        if self.usage_to_the_day:
            sentences.append("It may also correct any call that was made within that time.")
        if self.after_notice:
            sentences.append("The carrier gives notice first.")
        return sentences


class DisputeWindow(TermValue):
    """Sets how long a customer has to dispute a bill."""

    key = "dispute_window"
    title = "Time to dispute"
    affects_call_prices = False

    months: Count = 0
    days: Count = 0
    complaint_procedure: Phrase | None = None

    @model_validator(mode="after")
    def _require_months_or_days(self) -> Self:
        if not (self.months or self.days):
            raise ValueError("Enter the months, the days, or both.")
        return self

    def sentences(self) -> list[str]:
        lengths = []
        if self.months:
            lengths.append(counted(self.months, "month"))
        if self.days:
            lengths.append(counted(self.days, "day"))
        window = " and ".join(lengths)
        sentences = [f"A bill may be disputed in writing within {window} of its date."]
        if self.appeal:
            sentences.append(self.appeal)
        return sentences

    @property
    def appeal(self) -> str:
        """Return the sentence that tells a customer how to appeal, or "" if there is none."""
        if not self.complaint_procedure:
            return ""
        return f"A customer that is not satisfied may use {self.complaint_procedure}."


class LateFee(TermValue):
    """Sets the charge on an amount that is unpaid after its due date."""

    key = "late_fee"
    title = "Late payment"
    affects_call_prices = False

    percent: Percent = Decimal(0)
    repeats: Literal["once", "monthly"] = "monthly"
    collection_percent: Percent = Decimal(0)

    def sentences(self) -> list[str]:
        if self.percent:
            frequency = "once" if self.repeats == "once" else "each month"
            sentences = [
                f"A sum unpaid after its due date bears a fee of {plain(self.percent)}%, "
                f"{frequency}."
            ]
        else:
            sentences = ["There is no late fee."]
        if self.collection_percent:
            sentences.append(
                f"A debt assigned to a collection agency bears {plain(self.collection_percent)}% "
                "a month."
            )
        return sentences


class WithheldAmount(TermValue):
    """Says whether a customer may withhold a disputed amount, and what late fees apply to it."""

    model_config = ConfigDict(title="WithheldSum")

    key = "withheld_sum"
    title = "Disputed sums"
    affects_call_prices = False

    late_fees: Literal["deferred", "suspended", "run", "none"]
    must_pay_first: bool = False
    undisputed_first: bool = False
    fee_stands_if_granted: bool = False

    def sentences(self) -> list[str]:
        late_fee_sentences = {
            "deferred": "Late fees on a disputed sum wait for the decision, and are then owed "
            "in full on whatever is denied.",
            "suspended": "A disputed sum bears no late fee while the claim is open.",
            "run": "Late fees run on whatever is withheld.",
            "none": "A disputed sum bears no late fee.",
        }
        sentences = []
        if self.must_pay_first:
            sentences.append("A disputed sum must still be paid when due.")
        if self.undisputed_first:
            sentences.append("A claim may be denied if the rest of the bill was not paid first.")
        sentences.append(late_fee_sentences[self.late_fees])
        if self.fee_stands_if_granted:
            sentences.append("A fee for the time before a claim was granted is not given back.")
        return sentences


class ReturnedCheck(TermValue):
    """Sets the fee for a check that the bank returns."""

    key = "returned_check"
    title = "Returned checks"
    affects_call_prices = False

    amount: Amount = Decimal(0)
    percent: Percent = Decimal(0)
    or_bank_fee: bool = False

    def sentences(self) -> list[str]:
        fees = []
        if self.amount:
            fees.append(dollars(self.amount))
        if self.percent:
            fees.append(f"{plain(self.percent)}% of its amount")
        if self.or_bank_fee:
            fees.append("the bank's own fee")

        if not fees:
            cost = "nothing"
        elif len(fees) == 1:
            cost = fees[0]
        else:
            cost = "the greater of " + " and ".join(fees)
        return [f"A returned check costs {cost}."]


class DepositPolicy(TermValue):
    """Says when the carrier may ask for a deposit or an advance payment, and how much."""

    model_config = ConfigDict(title="Deposit")

    key = "deposit"
    title = "Deposits"
    affects_call_prices = False

    only_before_restoration: bool = False
    cap_months: PositiveCount | None = None
    or_half_of_term_minimum: bool = False
    interest_percent: Percent = Decimal(0)
    refund_after_clean_months: PositiveCount | None = None
    refund_days: PositiveCount | None = None
    advance_payments: bool = False
    advance_cap_months: PositiveCount | None = None
    advance_for_one_time_charges: bool = False
    only_before_service: bool = False
    not_from_good_payers: bool = False
    cap_is_estimated: bool = False
    cap_may_vary: bool = False
    plus_termination_liability: bool = False

    def sentences(self) -> list[str]:
        when = " only before restoring service" if self.only_before_restoration else ""
        sentences = [f"The carrier may ask for a deposit{when}."]
        if self.cap_months:
            sentences.append(f"It is at most {self.cap_months} months' charges.")
        if self.or_half_of_term_minimum:
            sentences.append("Under a longer term, it may be half of that term's minimum payment.")
        if self.interest_percent:
            sentences.append(f"It earns {plain(self.interest_percent)}% a year.")
        else:
            sentences.append("It earns no interest.")
        if self.refund_after_clean_months:
            sentences.append(
                f"It is returned after {self.refund_after_clean_months} months of prompt payment."
            )
        if self.refund_days:
            sentences.append(f"It is returned within {self.refund_days} days of the final bill.")
        if self.advance_payments:
            sentences.append("The carrier may also ask for payment in advance.")
        if self.advance_cap_months:
            sentences.append(
                f"That is at most installation and {self.advance_cap_months} months' charges."
            )
        return sentences + self._condition_sentences()

    def _condition_sentences(self) -> list[str]:
        conditions = {
            "An order's one-time charges may be required in advance.": (
                self.advance_for_one_time_charges
            ),
            "A deposit is requested only before a service is provided.": self.only_before_service,
            "None is requested from a customer with good credit and no late payments.": (
                self.not_from_good_payers
            ),
            "Its limit is based on estimated charges.": self.cap_is_estimated,
            "It may be larger, given the customer's credit and expected use.": self.cap_may_vary,
            "It may also cover a termination liability.": self.plus_termination_liability,
        }
        return [sentence for sentence, applies in conditions.items() if applies]
