"""Applies an account's money and write-offs to its bills, one day after another."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from billing.receivables.core.facts import Bill, Claim, Money, Move, WriteOff
from common.money import ZERO, total


@dataclass
class _Remainder:
    """What is left of one ledger entry."""

    entry: int
    amount: Decimal


class Replay:
    """`amounts` are the bills' corrected charges, and `claims` are those that hold money back.

    `undone` gives, for each bill that was written off, the later bills that undid a fall in it.
    """

    def __init__(
        self,
        bills: Sequence[Bill],
        amounts: Mapping[int, Decimal],
        money: Sequence[Money],
        write_offs: Sequence[WriteOff],
        claims: Sequence[Claim],
        undone: Mapping[int, Mapping[int, Decimal]],
    ) -> None:
        self._oldest_first = sorted(bills, key=lambda bill: (bill.day, bill.entry))
        self._claims = claims
        self._undone = {bill: dict(later) for bill, later in undone.items()}
        self._waiting: list[_Remainder] = []
        self._written_off: dict[int, list[_Remainder]] = defaultdict(list)
        self.open = {bill.entry: max(amounts[bill.entry], ZERO) for bill in bills}
        self._amounts = dict(self.open)
        self.applied: list[Move] = []
        # Those of `applied` that went where they did only because it was the oldest.
        self._by_age: list[Move] = []
        # By bill, what write-offs took on their own days, even if it was paid afterward.
        self.given_up: dict[int, Decimal] = defaultdict(Decimal)

        negative = [bill for bill in bills if amounts[bill.entry] < 0]
        money = [*money, *(Money(bill.entry, bill.day, -amounts[bill.entry]) for bill in negative)]
        self._money = money
        received = defaultdict(list)
        for each in money:
            received[each.day].append(each)
        days = {
            *received,
            *(bill.day for bill in bills),
            *(write_off.day for write_off in write_offs),
            *(claim.closed_on for claim in claims if claim.closed_on),
        }
        unused = [(each, _Remainder(each.entry, each.amount)) for each in write_offs]
        for day in sorted(days):
            self._receive(received[day], day)
            for write_off, left in unused:
                if write_off.day == day:
                    self._write_off(left, write_off.bill, left.amount)
                if write_off.day <= day:
                    self._follow_undone_falls(left, write_off.bill, day)
        if days:
            self._recover_from_credit_balance(max(days))

    @property
    def waiting(self) -> Decimal:
        """Return the money that no bill has taken."""
        return total(each.amount for each in self._waiting)

    def waiting_of(self, entry: int) -> Decimal:
        return total(each.amount for each in self._waiting if each.entry == entry)

    @property
    def written_off(self) -> list[Move]:
        """Return what stands of each write-off."""
        days = {bill.entry: bill.day for bill in self._oldest_first}
        return [
            Move(part.entry, bill, part.amount, days[bill])
            for bill, parts in self._written_off.items()
            for part in parts
        ]

    def held_for(self, bill: Bill, day: date) -> Decimal:
        """Return the money that would have paid the bill before `day`, had it not been withheld.

        That is money that was waiting, or that had gone on to bills that were not yet due.
        """
        if not any(claim.bill == bill.entry for claim in self._claims):
            return ZERO
        applied = [move for move in self.applied if move.day < day]
        not_due = {each.entry for each in self._oldest_first if each.due_on >= day}
        held = total(each.amount for each in self._money if each.day < day)
        held -= total(move.amount for move in applied)
        held += total(m.amount for m in self._by_age if m.day < day and m.target in not_due)
        for each in self._oldest_first:
            paid = total(move.amount for move in applied if move.target == each.entry)
            unpaid = max(
                self._amounts[each.entry] - self.given_up.get(each.entry, ZERO) - paid, ZERO
            )
            if each.entry == bill.entry:
                return max(min(held, unpaid), ZERO)
            held -= unpaid
        return ZERO

    def unpaid_after(self, bill: int, day: date) -> Decimal:
        """Return what was open of the bill at the end of that day."""
        later = (move for move in self.applied if move.target == bill and move.day > day)
        return self.open[bill] + total(move.amount for move in later)

    def _receive(self, money: Sequence[Money], day: date) -> None:
        # Named money goes first, so the order of entry within a day makes no difference.
        for each in money:
            rest = _Remainder(each.entry, each.amount)
            if each.bill is not None and each.bill in self.open:
                self._pay_named(rest, each.bill, day)
            self._waiting.append(rest)
        for rest in self._waiting:
            self._pay_oldest(rest, self._oldest_first, day)
        self._waiting = [rest for rest in self._waiting if rest.amount]

    def _pay_named(self, money: _Remainder, bill: int, day: date) -> None:
        if money.amount > self.open[bill] and self._withheld(bill, day):
            # More than the invoice is a payment of its stub, which includes the earlier bills.
            self._pay(money, bill, self.open[bill] - self._withheld(bill, day), day)
            place = [each.entry for each in self._oldest_first].index(bill)
            self._pay_oldest(money, self._oldest_first[:place], day)
        self._pay(money, bill, self.open[bill], day)
        self._recover(money, bill, money.amount, day)

    def _pay_oldest(self, money: _Remainder, bills: Sequence[Bill], day: date) -> None:
        for bill in bills:
            if not money.amount or bill.day > day:
                return
            if unpaid := self.open[bill.entry]:
                before = len(self.applied)
                self._pay(money, bill.entry, unpaid - self._withheld(bill.entry, day), day)
                self._by_age += self.applied[before:]

    def _withheld(self, bill: int, day: date) -> Decimal:
        return total(
            claim.withheld for claim in self._claims if claim.bill == bill and claim.is_open(day)
        )

    def _pay(self, money: _Remainder, bill: int, most: Decimal, day: date) -> None:
        amount = min(money.amount, most)
        if amount > 0:
            money.amount -= amount
            self.open[bill] -= amount
            self.applied.append(Move(money.entry, bill, amount, day))

    def _write_off(self, write_off: _Remainder, bill: int, most: Decimal) -> Decimal:
        """Write off no more than is unpaid, so that a fall or an earlier payment reverses it."""
        amount = max(min(write_off.amount, most, self.open.get(bill, ZERO)), ZERO)
        if amount:
            write_off.amount -= amount
            self.open[bill] -= amount
            self.given_up[bill] += amount
            self._written_off[bill].append(_Remainder(write_off.entry, amount))
        return amount

    def _follow_undone_falls(self, write_off: _Remainder, bill: int, day: date) -> None:
        """Write off again whatever a fall had reversed, on the bill that charges it again."""
        undone = self._undone.get(bill, {})
        for later in self._oldest_first:
            if later.entry in undone and later.day <= day:
                undone[later.entry] -= self._write_off(write_off, later.entry, undone[later.entry])

    def _recover(self, money: _Remainder, bill: int, most: Decimal, day: date) -> Decimal:
        """Pay a bill's written-off amount, which reverses that much of its write-offs."""
        recovered = ZERO
        for part in reversed(self._written_off.get(bill, [])):
            amount = min(part.amount, money.amount, most - recovered)
            part.amount -= amount
            self.open[bill] += amount
            self._pay(money, bill, amount, day)
            recovered += amount
        return recovered

    def _recover_from_credit_balance(self, day: date) -> None:
        """Make sure that no write-off leaves the customer in credit."""
        in_credit = self.waiting - total(self.open.values())
        for bill in self._oldest_first:
            for money in self._waiting:
                if in_credit > 0:
                    in_credit -= self._recover(money, bill.entry, in_credit, day)
