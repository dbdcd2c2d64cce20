"""The base class of every term, and the field types that terms share."""

from abc import abstractmethod
from collections.abc import Sequence
from datetime import date
from decimal import Decimal
from typing import Annotated, Any, ClassVar

from pydantic import BaseModel, ConfigDict, Field

WholePercent = Annotated[int, Field(ge=0, le=100)]
Percent = Annotated[Decimal, Field(ge=0, le=100, decimal_places=4)]
Amount = Annotated[Decimal, Field(ge=0, le=1_000_000, decimal_places=2)]
Count = Annotated[int, Field(ge=0, le=1000)]
# Optional numbers use this type, because a zero would print as if nothing were stated.
PositiveCount = Annotated[int, Field(ge=1, le=1000)]
ShortText = Annotated[str, Field(pattern=r"^[^\x00-\x1f]{1,40}$")]
Phrase = Annotated[str, Field(pattern=r"^[^\x00-\x1f]{1,200}$")]
ElementCode = Annotated[str, Field(pattern=r"^[-\w]{1,50}$")]
ElementCodes = Annotated[tuple[ElementCode, ...], Field(max_length=20)]

# Filed pages print these words of an element code in capitals, so the set must not change.
_ACRONYMS = frozenset({"acna", "ani", "ban", "bna", "ds0", "ds1", "ds3", "ss7", "tsp"})


def _name_element(code: str) -> str:
    words = code.split("_")
    return " ".join(word.upper() if word in _ACRONYMS else word for word in words)


def name_elements(codes: Sequence[str], conjunction: str = "and") -> str:
    """Write element codes as a list in a sentence, such as "recording and local switching"."""
    *others, last = map(_name_element, codes)
    return f"{', '.join(others)} {conjunction} {last}" if others else last


class TermValue(BaseModel):
    """A term is one rule of a tariff. Its text is generated from the values that billing uses.

    A filed page stores only the values, and generates the title and text each time it is printed.
    So the wording for an existing value must never change. A field may be added if it has a
    default, but a field may never be removed. A class that is renamed keeps its old name as the
    `title` in its `model_config`, because the API publishes that title in the term's JSON schema.
    """

    model_config = ConfigDict(frozen=True, extra="forbid")

    key: ClassVar[str]
    title: ClassVar[str]
    # A change to a term that affects call prices splits the usage period in two. There is no
    # default, so that the author of a new term has to decide.
    affects_call_prices: ClassVar[bool]
    # Rating never reads these fields, which are mostly deadlines. A change to one must not split
    # the usage period, because the minutes in each part of a period are rounded separately.
    administrative_fields: ClassVar[tuple[str, ...]] = ()

    @abstractmethod
    def sentences(self) -> list[str]:
        """Return the sentences that the tariff page prints for this term."""

    def pricing(self, day: date) -> dict[str, Any]:
        """Return the values by which this term prices a call made on that day."""
        return {name: value for name, value in self if name not in self.administrative_fields}

    @property
    def change_days(self) -> frozenset[date]:
        """Return the days on which `pricing` changes without a new filing."""
        return frozenset()

    @property
    def text(self) -> str:
        return " ".join(self.sentences())
