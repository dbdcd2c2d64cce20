from abc import abstractmethod
from datetime import date
from decimal import Decimal
from typing import Annotated, Any, ClassVar

from pydantic import BaseModel, ConfigDict, Field

WholePercent = Annotated[int, Field(ge=0, le=100)]
Percent = Annotated[Decimal, Field(ge=0, le=100, decimal_places=4)]
Amount = Annotated[Decimal, Field(ge=0, le=1_000_000, decimal_places=2)]
Count = Annotated[int, Field(ge=0, le=1000)]
# Where 0 would print as if nothing were stated.
Positive = Annotated[int, Field(ge=1, le=1000)]
ShortText = Annotated[str, Field(pattern=r"^[^\x00-\x1f]{1,40}$")]
Phrase = Annotated[str, Field(pattern=r"^[^\x00-\x1f]{1,200}$")]


class TermValue(BaseModel):
    """One rule of a tariff. Its text is printed from its value, so the two cannot differ.

    Filed pages store these for good: a field may be added, with a default, but never removed,
    and what an existing value prints may not change.
    """

    model_config = ConfigDict(frozen=True, extra="forbid")

    key: ClassVar[str]
    title: ClassVar[str]
    # A change to a term that affects call prices cuts the month. There is no default, so that
    # each new term has to say.
    affects_call_prices: ClassVar[bool]
    # Fields of such a term that rating never reads, such as deadlines. Changing one must not cut
    # the month, because each part of a month is rounded separately.
    administrative_fields: ClassVar[tuple[str, ...]] = ()

    @abstractmethod
    def sentences(self) -> list[object]:
        """The rule in words. Entries that are not text are left out."""

    def pricing(self, day: date) -> dict[str, Any]:
        """Return the values by which this term prices a call made on that day."""
        return {name: value for name, value in self if name not in self.administrative_fields}

    @property
    def change_days(self) -> frozenset[date]:
        """Return the days on which `pricing` changes without a new filing."""
        return frozenset()

    @property
    def text(self) -> str:
        return " ".join(each for each in self.sentences() if each and isinstance(each, str))
