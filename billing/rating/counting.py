"""Records how calls became a line's quantity, so that the calls can be listed later."""

from dataclasses import dataclass
from decimal import Decimal
from typing import Any, Self

from billing.rating.inputs import CallTotals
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

    @classmethod
    def of(cls, share: JurisdictionShare) -> Self:
        bucket = share.bucket
        tariff = bucket.stretch.state
        piu_scope = tariff.term(terms.PiuScope) if tariff else None
        local_term = tariff.term(terms.LocalTraffic) if tariff else None
        is_local_or_standard = bucket.call_type in (CallType.LOCAL, CallType.STANDARD)
        weights = {call_class.value: share.weight(call_class) for call_class in CallClass}
        return cls(
            rule=share.rule,
            weights={call_class: weight for call_class, weight in weights.items() if weight},
            all_undetermined=(
                piu_scope is not None and bucket.direction in piu_scope.every_minute_of
            ),
            unidentified_local_is_standard=(
                bucket.direction == Direction.TERMINATING
                and is_local_or_standard
                and local_term is not None
                and local_term.needs_calling_number
            ),
        )

    def count(self, tally: CallTotals) -> int:
        """Return the number of calls or rounded minutes, whichever the line is billed by."""
        return tally.calls if self.rule == PER_CALL else tally.minutes(self.rule)

    def as_json(self) -> dict[str, Any]:
        weights = {call_class: plain(weight) for call_class, weight in self.weights.items()}
        return vars(self) | {"weights": weights}

    @classmethod
    def from_json(cls, stored: dict[str, Any]) -> Self:
        weights = {call_class: Decimal(text) for call_class, text in stored["weights"].items()}
        return cls(**stored | {"weights": weights})


NOTHING_OWED = CountingMethod(PER_CALL, {})
