"""One thing that can be done to a record. Its page, button and API action all follow from it."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import date
from typing import Any

from carriers.roles import Right
from common.web.forms import StepForm


@dataclass(frozen=True)
class Waiting:
    """A step's service returns this when it has only asked for a second person's approval."""

    approval_id: int
    message: str
    page_url: str


@dataclass(frozen=True)
class Step:
    # The last word of its addresses.
    name: str
    label: str
    # Given the record, if there is one yet, then `today` and the form's fields by name.
    service: Callable[..., Any]
    form: type[StepForm] = StepForm
    right: Right = Right.BILL
    # What it does, for its page and for the API's reference.
    about: str = ""
    # Whether its button shows. The service still refuses, and says why.
    offered: Callable[[Any], object] = bool
    primary: bool = False
    # What it would mean for this record today, such as its charge.
    warning: Callable[[Any, date], str] | None = None
    # Afterwards, where the record's page would not show it.
    success_message: str = ""
    # For a form whose fields depend on the record, and so cannot give the API its own.
    inputs: Any = None
    # Whether its service may return `Waiting`, which the API's reference then describes.
    may_wait: bool = False
