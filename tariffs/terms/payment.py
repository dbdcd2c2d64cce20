"""Terms on bills, payment and disputes."""

from decimal import Decimal
from typing import Literal, Self

from pydantic import model_validator

from common.money import counted, dollars, plain
from tariffs.terms.base import Amount, Count, Percent, Phrase, Positive, TermValue


class DueDate(TermValue):
    key, title = "due_date", "When payment is due"
    affects_call_prices = False

    days: Count
    roll_to_business_day: bool = False

    def sentences(self) -> list[object]:
        when = f"{self.days} days after its date" if self.days else "on its date"
        return [
            f"A bill is due {when}.",
            self.roll_to_business_day
            and "If that is not a business day, it is due on the next one.",
        ]


class BackBilling(TermValue):
    key, title = "back_billing", "Correcting earlier bills"
    affects_call_prices = False

    months: Count
    after_notice: bool = False

    def sentences(self) -> list[object]:
        return [
            f"A bill may correct, up or down, any period that began within {self.months} months "
            "before its date.",
            self.after_notice and "The carrier gives notice first.",
        ]


class DisputeWindow(TermValue):
    key, title = "dispute_window", "Time to dispute"
    affects_call_prices = False

    months: Count = 0
    days: Count = 0
    complaint_procedure: Phrase | None = None

    @model_validator(mode="after")
    def _has_a_length(self) -> Self:
        if not (self.months or self.days):
            raise ValueError("Give the months, the days, or both.")
        return self

    def sentences(self) -> list[object]:
        parts = [counted(n, unit) for n, unit in ((self.months, "month"), (self.days, "day")) if n]
        return [
            f"A bill may be disputed in writing within {' and '.join(parts)} of its date.",
            self.appeal,
        ]

    @property
    def appeal(self) -> str:
        procedure = self.complaint_procedure
        return f"A customer that is not satisfied may use {procedure}." if procedure else ""


class LateFee(TermValue):
    key, title = "late_fee", "Late payment"
    affects_call_prices = False

    percent: Percent = Decimal(0)
    repeats: Literal["once", "monthly"] = "monthly"
    collection_percent: Percent = Decimal(0)

    def sentences(self) -> list[object]:
        often = "once" if self.repeats == "once" else "each month"
        return [
            f"A sum unpaid after its due date bears a fee of {plain(self.percent)}%, {often}."
            if self.percent
            else "There is no late fee.",
            self.collection_percent
            and f"A debt assigned to a collection agency bears {plain(self.collection_percent)}% "
            "a month.",
        ]


class WithheldSum(TermValue):
    key, title = "withheld_sum", "Disputed sums"
    affects_call_prices = False

    late_fees: Literal["deferred", "suspended", "run", "none"]
    must_pay_first: bool = False

    def sentences(self) -> list[object]:
        return [
            self.must_pay_first and "A disputed sum must still be paid when due.",
            {
                "deferred": "Late fees on a disputed sum wait for the decision, and are then owed "
                "in full on whatever is denied.",
                "suspended": "A disputed sum bears no late fee while the claim is open.",
                "run": "Late fees run on whatever is withheld.",
                "none": "A disputed sum bears no late fee.",
            }[self.late_fees],
        ]


class ReturnedCheck(TermValue):
    key, title = "returned_check", "Returned checks"
    affects_call_prices = False

    amount: Amount = Decimal(0)
    percent: Percent = Decimal(0)
    or_bank_fee: bool = False

    def sentences(self) -> list[object]:
        fees = [
            self.amount and dollars(self.amount),
            self.percent and f"{plain(self.percent)}% of its amount",
            self.or_bank_fee and "the bank's own fee",
        ]
        named = [fee for fee in fees if isinstance(fee, str)]
        cost = ("the greater of " if len(named) > 1 else "") + " and ".join(named)
        return [f"A returned check costs {cost or 'nothing'}."]


class Deposit(TermValue):
    key, title = "deposit", "Deposits"
    affects_call_prices = False

    only_before_restoration: bool = False
    cap_months: Positive | None = None
    or_half_of_term_minimum: bool = False
    interest_percent: Percent = Decimal(0)
    refund_after_clean_months: Positive | None = None
    refund_days: Positive | None = None
    advance_payments: bool = False
    advance_cap_months: Positive | None = None

    def sentences(self) -> list[object]:
        when = " only before restoring service" if self.only_before_restoration else ""
        return [
            f"The carrier may ask for a deposit{when}.",
            self.cap_months and f"It is at most {self.cap_months} months' charges.",
            self.or_half_of_term_minimum
            and "Under a longer term, it may be half of that term's minimum payment.",
            f"It earns {plain(self.interest_percent)}% a year."
            if self.interest_percent
            else "It earns no interest.",
            self.refund_after_clean_months
            and f"It is returned after {self.refund_after_clean_months} months of prompt payment.",
            self.refund_days
            and f"It is returned within {self.refund_days} days of the final bill.",
            self.advance_payments and "The carrier may also ask for payment in advance.",
            self.advance_cap_months
            and f"That is at most installation and {self.advance_cap_months} months' charges.",
        ]
