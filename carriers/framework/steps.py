"""A step is something that a person can do to a record, such as voiding an invoice.

It is declared once. Its form page, its button and its API action are all built from that.
"""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import date
from typing import TYPE_CHECKING, Any

from carriers.roles import Right
from common.web.forms import StepForm

if TYPE_CHECKING:
    from rest_framework.serializers import Serializer


@dataclass(frozen=True)
class PendingApproval:
    """A step's service returns this when it has only asked for a second person's approval."""

    approval_id: int
    message: str
    page_url: str


@dataclass(frozen=True)
class Step:
    # The last segment of the page's URL and of the API action's URL.
    name: str
    # The text of the button.
    label: str
    # It is called with the record, unless the step adds one, then `today` and the form's fields.
    service: Callable[..., Any]
    form: type[StepForm] = StepForm
    right: Right = Right.BILL
    # A description of the step, for its page and for the API reference.
    about: str = ""
    # It is called with the record, to decide whether to show the button. This is only a courtesy:
    # the service must still refuse, and say why.
    offered: Callable[[Any], object] = bool
    # Whether the button is the page's highlighted one.
    primary: bool = False
    # It returns what the step would mean for this record today, such as the fee that it charges.
    warning: Callable[[Any, date], str] | None = None
    # It is shown afterward, for a step whose result does not show on the record's page.
    success_message: str = ""
    # The API's input serializer, if the form cannot supply one because its fields vary by record.
    inputs: "type[Serializer[Any]] | None" = None
    # Whether the service may only ask for approval. The API reference then documents a 202.
    may_wait: bool = False
