"""The rules that a tariff can state, by key."""

from typing import Any

from tariffs.terms import payment, service, usage
from tariffs.terms.base import TermValue

__all__ = ["KINDS", "TermValue", "parse_term", "payment", "service", "usage"]

KINDS: dict[str, type[TermValue]] = {kind.key: kind for kind in TermValue.__subclasses__()}


def parse_term(key: str, value: Any) -> TermValue:
    if key not in KINDS:
        raise ValueError(f"{key} is not a term that a tariff can state")
    return KINDS[key].model_validate(value)
