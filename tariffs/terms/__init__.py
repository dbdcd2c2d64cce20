"""The terms that a tariff can state, such as its due date and its late fee."""

from typing import Any

from tariffs.terms import deadlines, enforcement, payment, pricing, service, usage
from tariffs.terms.base import TermValue

__all__ = [
    "TERM_CLASSES",
    "TermValue",
    "deadlines",
    "enforcement",
    "parse_term",
    "payment",
    "pricing",
    "service",
    "usage",
]

TERM_CLASSES: dict[str, type[TermValue]] = {
    term_class.key: term_class for term_class in TermValue.__subclasses__()
}


def parse_term(key: str, value: Any) -> TermValue:
    """Validate a term's stored or submitted value, and return it as an instance of its class."""
    if key not in TERM_CLASSES:
        raise ValueError(f"{key} is not a term that a tariff can state")
    return TERM_CLASSES[key].model_validate(value)
