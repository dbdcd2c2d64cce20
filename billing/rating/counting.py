"""Records how calls became a line's quantity, so that the calls can be listed later."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Decimal
from typing import Any, Self

from billing.rating.inputs import CallTotals, UsageRow
from billing.rating.shares import PER_CALL, JurisdictionShare
from common.money import plain
from common.trade import CallClass, CallType, Direction
from tariffs.terms import usage as terms


@dataclass(frozen=True)
class CountingMethod:
    """This is stored with each usage line, as `InvoiceLine.counting`."""

    # This is the tariff's rule for rounding minutes, or PER_CALL.
    rule: str
    # The line bills this fraction of each call class. A reversal has no weights.
    weights: dict[str, Decimal]
    # This is set if the tariff treats every call in the line's direction as undetermined.
    all_undetermined: bool = False
    # This is set if the tariff treats a local call with no calling number as a standard call.
    unidentified_local_is_standard: bool = False
    # This is set if the tariff treats every local call in the line's direction as a standard call.
    local_is_standard: bool = False
    # This is set if each call's setup time counts in its duration.
    counts_setup: bool = False
    # Only a correction to part of a period has this. It is the quantity billed for those days.
    already_billed: Decimal | None = None

    @classmethod
    def of(cls, share: JurisdictionShare) -> Self:
        bucket = share.bucket
        tariff = bucket.stretch.state
        piu_scope = tariff.term(terms.PiuScope) if tariff else None
        local_term = tariff.term(terms.LocalTraffic) if tariff else None
        is_local_or_standard = bucket.call_type in (CallType.LOCAL, CallType.STANDARD)
        if not (is_local_or_standard and bucket.direction == Direction.TERMINATING):
            local_term = None
        weights = {call_class.value: share.weight(call_class) for call_class in CallClass}
        return cls(
            rule=share.rule,
            weights={call_class: weight for call_class, weight in weights.items() if weight},
            all_undetermined=(
                piu_scope is not None and bucket.direction in piu_scope.every_minute_of
            ),
            unidentified_local_is_standard=bool(local_term and local_term.needs_calling_number),
            local_is_standard=bool(local_term and local_term.terminating_pays_access),
            counts_setup=share.counts_setup,
        )

    def billed_type(self, row: UsageRow) -> str:
        """Return the call type that these calls were billed as."""
        is_unidentified = self.unidentified_local_is_standard and not row.has_calling_number
        if row.call_type == CallType.LOCAL and (self.local_is_standard or is_unidentified):
            return CallType.STANDARD
        return row.call_type

    def quantity_of(self, usage: Iterable[UsageRow]) -> Decimal:
        """Return the quantity that this method gives for calls that all belong to one bucket."""
        by_class: dict[str, CallTotals] = defaultdict(CallTotals)
        for row in usage:
            call_class = CallClass.UNDETERMINED if self.all_undetermined else row.call_class
            by_class[call_class] += row.tally.from_seizure() if self.counts_setup else row.tally
        quantities = (
            weight * self.count(by_class[call_class]) for call_class, weight in self.weights.items()
        )
        return sum(quantities, Decimal(0))

    def count(self, tally: CallTotals) -> int:
        """Return the number of calls or rounded minutes, whichever the line is billed by."""
        return tally.calls if self.rule == PER_CALL else tally.minutes(self.rule)

    def as_json(self) -> dict[str, Any]:
        weights = {call_class: plain(weight) for call_class, weight in self.weights.items()}
        billed = None if self.already_billed is None else plain(self.already_billed)
        return vars(self) | {"weights": weights, "already_billed": billed}

    @classmethod
    def from_json(cls, stored: dict[str, Any]) -> Self:
        weights = {call_class: Decimal(text) for call_class, text in stored["weights"].items()}
        billed = stored.get("already_billed")
        return cls(**stored | {"weights": weights, "already_billed": billed and Decimal(billed)})


NOTHING_OWED = CountingMethod(PER_CALL, {})
