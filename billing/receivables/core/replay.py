"""Applies an account's money and write-offs to its bills, one day after another."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from billing.receivables.core.facts import Bill, Claim, Money, Settlement, WriteOff
from common.money import ZERO, total


@dataclass
class _Remainder:
    """The amount of one ledger entry that has not been used yet."""

    entry: int
    amount: Decimal


class PaymentReplay:
    """Replays the account's history when it is constructed, and then holds the results.

    `amounts` are the bills' corrected charges, and `claims` are the claims under which money may be
    withheld. For each bill that was written off, `rebilled` gives the amounts of its reductions
    that later bills charged again.
    """

    def __init__(
        self,
        *,
        bills: Sequence[Bill],
        amounts: Mapping[int, Decimal],
        money: Sequence[Money],
        write_offs: Sequence[WriteOff],
        claims: Sequence[Claim],
        rebilled: Mapping[int, Mapping[int, Decimal]],
    ) -> None:
        self._bills_oldest_first = sorted(bills, key=lambda bill: (bill.day, bill.entry))
        self._amounts = {bill.entry: max(amounts[bill.entry], ZERO) for bill in bills}
        self._claims = claims
        self._rebilled = {bill: dict(later_bills) for bill, later_bills in rebilled.items()}
        # A bill whose own charges are negative counts as money received on its date.
        self._money = list(money)
        for bill in bills:
            if amounts[bill.entry] < 0:
                self._money.append(Money(bill.entry, bill.day, -amounts[bill.entry]))

        self.open = dict(self._amounts)
        self.applied: list[Settlement] = []
        # This is what write-offs took from each bill on their own days, even if it was paid later.
        self.ever_written_off: dict[int, Decimal] = defaultdict(Decimal)
        # These settlements went to their bills only because those were the oldest.
        self._applied_by_age: list[Settlement] = []
        self._unused: list[_Remainder] = []
        self._write_offs_by_bill: dict[int, list[_Remainder]] = defaultdict(list)
        self._run(write_offs)

    def _run(self, write_offs: Sequence[WriteOff]) -> None:
        money_by_day = defaultdict(list)
        for money in self._money:
            money_by_day[money.day].append(money)
        days = set(money_by_day)
        days.update(bill.day for bill in self._bills_oldest_first)
        days.update(write_off.day for write_off in write_offs)
        days.update(claim.closed_on for claim in self._claims if claim.closed_on)

        remainders = [_Remainder(write_off.entry, write_off.amount) for write_off in write_offs]
        for day in sorted(days):
            self._apply_money(money_by_day[day], day)
            for write_off, remainder in zip(write_offs, remainders, strict=True):
                if write_off.day == day:
                    self._write_off(remainder, write_off.bill, remainder.amount)
                if write_off.day <= day:
                    self._write_off_rebilled(remainder, write_off.bill, day)
        if days:
            self._recover_from_credit_balance(max(days))

    @property
    def unused_credit(self) -> Decimal:
        """Return the money that has not been applied to any bill."""
        return total(remainder.amount for remainder in self._unused)

    def unused_credit_from(self, entry: int) -> Decimal:
        return total(remainder.amount for remainder in self._unused if remainder.entry == entry)

    @property
    def written_off(self) -> list[Settlement]:
        """Return the amount of each write-off that still applies to each bill."""
        bill_dates = {bill.entry: bill.day for bill in self._bills_oldest_first}
        return [
            Settlement(write_off.entry, bill, write_off.amount, bill_dates[bill])
            for bill, write_offs in self._write_offs_by_bill.items()
            for write_off in write_offs
        ]

    def held_for(self, bill: Bill, day: date) -> Decimal:
        """Return the money that would have paid the bill before `day`, had it not been withheld.

        That is money that was unused, or that had gone on to bills that were not yet due.
        """
        if not any(claim.bill == bill.entry for claim in self._claims):
            return ZERO
        applied = [settlement for settlement in self.applied if settlement.day < day]
        not_yet_due = {other.entry for other in self._bills_oldest_first if other.due_on >= day}
        held = total(money.amount for money in self._money if money.day < day)
        held -= total(settlement.amount for settlement in applied)
        held += total(
            settlement.amount
            for settlement in self._applied_by_age
            if settlement.day < day and settlement.target in not_yet_due
        )
        # Older bills would have taken the money first.
        for other in self._bills_oldest_first:
            paid = total(
                settlement.amount for settlement in applied if settlement.target == other.entry
            )
            written_off = self.ever_written_off.get(other.entry, ZERO)
            unpaid = max(self._amounts[other.entry] - written_off - paid, ZERO)
            if other.entry == bill.entry:
                return max(min(held, unpaid), ZERO)
            held -= unpaid
        return ZERO

    def unpaid_after(self, bill: int, day: date) -> Decimal:
        """Return the bill's open amount at the end of that day."""
        paid_later = total(
            settlement.amount
            for settlement in self.applied
            if settlement.target == bill and settlement.day > day
        )
        return self.open[bill] + paid_later

    def _apply_money(self, received: Sequence[Money], day: date) -> None:
        """Apply the day's money, and any that is still unused from earlier days."""
        # Money that names a bill goes first, so the order of entry within a day does not matter.
        for money in received:
            remainder = _Remainder(money.entry, money.amount)
            if money.bill is not None and money.bill in self.open:
                self._pay_named_bill(remainder, money.bill, day)
            self._unused.append(remainder)
        for remainder in self._unused:
            self._pay_oldest_first(remainder, self._bills_oldest_first, day)
        self._unused = [remainder for remainder in self._unused if remainder.amount]

    def _pay_named_bill(self, money: _Remainder, bill: int, day: date) -> None:
        if money.amount > self.open[bill] and self._withheld(bill, day):
            # A payment of more than the invoice is for its remittance stub, which includes the
            # earlier bills. Those are paid before the amount that the customer is withholding.
            self._pay(money, bill, self.open[bill] - self._withheld(bill, day), day)
            position = [other.entry for other in self._bills_oldest_first].index(bill)
            self._pay_oldest_first(money, self._bills_oldest_first[:position], day)
        self._pay(money, bill, self.open[bill], day)
        self._recover_write_offs(money, bill, money.amount, day)

    def _pay_oldest_first(self, money: _Remainder, bills: Sequence[Bill], day: date) -> None:
        for bill in bills:
            if not money.amount or bill.day > day:
                return
            if unpaid := self.open[bill.entry]:
                payable = unpaid - self._withheld(bill.entry, day)
                if settlement := self._pay(money, bill.entry, payable, day):
                    self._applied_by_age.append(settlement)

    def _withheld(self, bill: int, day: date) -> Decimal:
        return total(
            claim.withheld for claim in self._claims if claim.bill == bill and claim.is_open(day)
        )

    def _pay(self, money: _Remainder, bill: int, limit: Decimal, day: date) -> Settlement | None:
        amount = min(money.amount, limit)
        if amount <= 0:
            return None
        money.amount -= amount
        self.open[bill] -= amount
        settlement = Settlement(money.entry, bill, amount, day)
        self.applied.append(settlement)
        return settlement

    def _write_off(self, write_off: _Remainder, bill: int, limit: Decimal) -> Decimal:
        """Write off no more than is unpaid, so a reduction or an earlier payment reverses it."""
        amount = max(min(write_off.amount, limit, self.open.get(bill, ZERO)), ZERO)
        if amount:
            write_off.amount -= amount
            self.open[bill] -= amount
            self.ever_written_off[bill] += amount
            self._write_offs_by_bill[bill].append(_Remainder(write_off.entry, amount))
        return amount

    def _write_off_rebilled(self, write_off: _Remainder, bill: int, day: date) -> None:
        """Write off again whatever a reduction had reversed, on the bill that charges it again."""
        rebilled = self._rebilled.get(bill, {})
        for later in self._bills_oldest_first:
            if later.entry in rebilled and later.day <= day:
                written_off = self._write_off(write_off, later.entry, rebilled[later.entry])
                rebilled[later.entry] -= written_off

    def _recover_write_offs(
        self, money: _Remainder, bill: int, limit: Decimal, day: date
    ) -> Decimal:
        """Pay a bill's written-off amount, which reverses that much of its write-offs."""
        recovered = ZERO
        for write_off in reversed(self._write_offs_by_bill.get(bill, [])):
            amount = min(write_off.amount, money.amount, limit - recovered)
            write_off.amount -= amount
            self.open[bill] += amount
            self._pay(money, bill, amount, day)
            recovered += amount
        return recovered

    def _recover_from_credit_balance(self, day: date) -> None:
        """Make sure that no write-off leaves the customer with a credit balance."""
        credit_balance = self.unused_credit - total(self.open.values())
        for bill in self._bills_oldest_first:
            for money in self._unused:
                if credit_balance > 0:
                    recovered = self._recover_write_offs(money, bill.entry, credit_balance, day)
                    credit_balance -= recovered
