"""A typed reference to the record that a charge, an invoice line or a ledger entry was made for.

It is stored in an `occasion` column as text, such as "dispute 12". This module is the only one that
writes an id into that text or reads one back.
"""

from dataclasses import dataclass
from enum import StrEnum


class OccasionKind(StrEnum):
    ADJUSTMENT = "adjustment"
    # The ledger entry of a credit or write-off that an invoice line changes.
    CREDIT = "credit"
    # The ledger entry that a late fee is charged on.
    DEBT = "debt"
    DEPOSIT = "deposit"
    DISCONNECTION = "disconnection"
    DISPUTE = "dispute"
    # Earlier releases named a claim's hold where a line now names its credit.
    HOLD = "hold"
    ORDER = "order"
    PAYMENT = "payment"
    TAX = "tax"
    # The service that was passed to another account.
    TRANSFER = "transfer"

    @property
    def prefix(self) -> str:
        """The text that begins every stored occasion of this kind, for use in a query."""
        return f"{self.value} "


_KINDS = {kind.value: kind for kind in OccasionKind}


@dataclass(frozen=True)
class Occasion:
    kind: OccasionKind
    record_id: int

    def __str__(self) -> str:
        return f"{self.kind.prefix}{self.record_id}"

    @classmethod
    def parse(cls, stored: str) -> "Occasion | None":
        """Return None for text that names no record, such as a clerk's reference for a charge."""
        word, _, number = stored.partition(" ")
        if word in _KINDS and number.isdecimal():
            return cls(_KINDS[word], int(number))
        return None


def is_occasion_of(stored: str, *kinds: OccasionKind) -> bool:
    occasion = Occasion.parse(stored)
    return occasion is not None and occasion.kind in kinds


def record_id_of(stored: str, kind: OccasionKind) -> int:
    """Return the id in an occasion that is known to be of this kind."""
    occasion = Occasion.parse(stored)
    if occasion is None or occasion.kind != kind:
        raise ValueError(f"“{stored}” does not name a {kind}.")
    return occasion.record_id
