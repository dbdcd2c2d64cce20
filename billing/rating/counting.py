"""How calls become a line's quantity. It is stored with the line, so its calls can be listed."""

from dataclasses import dataclass
from decimal import Decimal
from typing import Any, Self

from billing.rating.inputs import Tally
from billing.rating.shares import PER_CALL, Share
from common.money import plain
from common.trade import CallClass, CallType, Direction
from tariffs.terms import usage as terms


@dataclass(frozen=True)
class Counting:
    # A rule of rounding, or PER_CALL.
    rule: str
    # The part of each class's minutes or calls that the line has. None of them, on a reversal.
    weights: dict[str, Decimal]
    # Whether the tariff takes every call in this direction as undetermined.
    all_undetermined: bool = False
    # Whether it takes a local call with no calling number as a standard one.
    unidentified_local_is_standard: bool = False

    @classmethod
    def of(cls, share: Share) -> Self:
        bucket, state = share.bucket, share.bucket.stretch.state
        scope = state.term(terms.PiuScope) if state else None
        local = state.term(terms.LocalTraffic) if state else None
        moves_local = bucket.direction == Direction.TERMINATING and bucket.call_type in (
            CallType.LOCAL,
            CallType.STANDARD,
        )
        return cls(
            rule=share.rule,
            weights={each.value: w for each in CallClass if (w := share.weight(each))},
            all_undetermined=scope is not None and bucket.direction in scope.every_minute_of,
            unidentified_local_is_standard=bool(
                moves_local and local and local.needs_calling_number
            ),
        )

    def count(self, tally: Tally) -> int:
        return tally.calls if self.rule == PER_CALL else tally.minutes(self.rule)

    def as_json(self) -> dict[str, Any]:
        return {**vars(self), "weights": {name: plain(w) for name, w in self.weights.items()}}

    @classmethod
    def from_json(cls, stored: dict[str, Any]) -> Self:
        return cls(**{**stored, "weights": {k: Decimal(w) for k, w in stored["weights"].items()}})


NOTHING_OWED = Counting(PER_CALL, {})
