from datetime import date
from typing import Any

from django.core.validators import MaxValueValidator, RegexValidator
from django.db import models
from django.db.models import Q

from billing.models import Service
from billing.models.inventory import QUANTITY, TERM
from billing.occasions import Occasion, OccasionKind
from carriers.models import EndOffice, audited
from carriers.models.network import COORDINATE
from common.db.triggers import append_only
from common.models import TenantModel, through
from common.trade import Routing
from common.validators import validate_year
from common.web.links import link
from customers.models import OWN_ACCOUNT, Account

THREE_LETTERS = [RegexValidator(r"^[A-Z]{3}\Z", "Give 3 letters.")]
# The steps that an order must name someone for.
DUTIES = {
    "negotiation": "Order negotiation",
    "confirmation": "Order confirmation",
    "design": "Design",
    "installation": "Installation",
    "billing": "Billing",
}


class Activity(models.TextChoices):
    NEW = "new", "New service"
    CHANGE = "change"
    DISCONNECT = "disconnect"
    INSIDE_MOVE = "inside_move", "Inside move"
    OUTSIDE_MOVE = "outside_move", "Outside move"
    RECORDS = "records"


class Status(models.TextChoices):
    RECEIVED = "received"
    CLARIFICATION = "clarification"
    CONFIRMED = "confirmed"
    READY = "ready"
    IN_SERVICE = "in_service", "In service"
    CANCELLED = "cancelled"


OPEN = (Status.RECEIVED, Status.CLARIFICATION, Status.CONFIRMED, Status.READY)


def _day(name: str | None = None) -> "models.DateField[date | None, date | None]":
    return models.DateField(name, null=True, blank=True, editable=False)


class Order(TenantModel):
    """An access service request (ASR) in its latest version, or a constructive order."""

    customer_sees = OWN_ACCOUNT

    account = models.ForeignKey(Account, models.PROTECT, related_name="orders")
    is_constructive = models.BooleanField("constructive", default=False, editable=False)
    activity = models.TextField(choices=Activity, default=Activity.NEW)
    status = models.TextField(choices=Status, default=Status.RECEIVED, editable=False)
    version = models.PositiveSmallIntegerField(default=1, editable=False)

    pon = models.CharField(
        "PON",
        max_length=16,
        validators=[RegexValidator(r"^[0-9A-Z][0-9A-Z./_-]*\Z", "Use letters, digits and - . / _")],
        help_text="Purchase order number: your own, of up to 16 characters, never used before.",
    )
    # The ACNA, or else the name. One customer has an account in each state.
    customer = models.TextField(editable=False)
    ccna = models.CharField(
        "CCNA", max_length=3, validators=THREE_LETTERS, help_text="The code of whoever orders it."
    )
    acna = models.CharField(
        "ACNA", max_length=3, validators=THREE_LETTERS, help_text="The code of whoever pays."
    )
    desired_due_on = models.DateField("desired due date", validators=[validate_year])
    expedite = models.BooleanField(
        default=False, help_text="For a date before the standard one. It may be charged for."
    )

    service = models.ForeignKey(Service, models.PROTECT, null=True, blank=True, related_name="+")
    element = models.SlugField("service", blank=True, db_index=False)
    quantity = models.PositiveIntegerField(null=True, blank=True, validators=QUANTITY)
    # Each an `element` and its `quantity`.
    extras = models.JSONField(default=list, blank=True)
    term_months = models.PositiveSmallIntegerField(
        "term, in months", null=True, blank=True, validators=TERM, help_text="If one is agreed."
    )
    piu = models.PositiveSmallIntegerField(
        "PIU",
        null=True,
        blank=True,
        validators=[MaxValueValidator(100)],
        help_text="Percent interstate usage. It divides the charges between the two tariffs.",
    )
    end_office = models.ForeignKey(
        EndOffice, models.PROTECT, null=True, blank=True, related_name="+"
    )
    routing = models.TextField(
        choices=Routing.choices, blank=True, help_text="For a service that is a trunk group."
    )
    cic = models.CharField(
        "CIC",
        max_length=4,
        blank=True,
        validators=[RegexValidator(r"^(?!0000)[0-9]{4}\Z", "A CIC is 4 digits, from 0001.")],
        help_text="The carrier identification code of that trunk group's calls.",
    )
    actl = models.CharField(
        "ACTL",
        max_length=11,
        blank=True,
        validators=[RegexValidator(r"^[0-9A-Z]{8}([0-9A-Z]{3})?\Z", "Give 8 or 11 characters.")],
        help_text="The CLLI code of your terminal location.",
    )
    actl_v = models.PositiveIntegerField(
        "its V",
        null=True,
        blank=True,
        validators=COORDINATE,
        help_text="With no V and H, miles run to the end office's tandem.",
    )
    actl_h = models.PositiveIntegerField("its H", null=True, blank=True, validators=COORDINATE)
    tsp_code = models.CharField(
        "TSP code",
        max_length=12,
        blank=True,
        validators=[
            RegexValidator(r"^TSP[0-9A-Z]{6}-[E0-5][0-5]\Z", "Write it like TSP0A2M6C-03.")
        ],
        help_text="Only for a service with Telecommunications Service Priority.",
    )
    premises = models.TextField("premises address", max_length=300, blank=True)
    billing_name = models.CharField(max_length=120, blank=True)
    billing_address = models.TextField(
        max_length=300, blank=True, help_text="If it is not the account's."
    )
    # By duty, each a `name` and a `phone`.
    contacts = models.JSONField(default=dict, blank=True)
    remarks = models.TextField(max_length=2000, blank=True)

    # Case-by-case prices, by the keys of the quote's lines.
    prices = models.JSONField(default=dict, blank=True, editable=False)
    construction_liability = models.DecimalField(
        max_digits=16, decimal_places=2, null=True, blank=True, editable=False
    )
    accepted_on = _day()
    accepted_by = models.TextField(blank=True, editable=False)

    received_on = models.DateField("application date", editable=False)
    standard_due_on = _day()
    confirm_by = _day()
    confirmed_on = _day()
    test_on = _day()
    due_on = _day("due date")
    first_due_on = _day()
    # The day on which it is cancelled, if the customer has still not taken the service.
    lapses_on = _day()
    is_put_off = models.BooleanField(default=False, editable=False)
    # Cleared once the carrier has answered the request.
    expedite_asked_on = _day()
    expedited_to = _day()
    ready_on = _day()
    closed_on = _day()
    # How many cancellations wait for a case-by-case price.
    unpriced_cancellations = models.PositiveSmallIntegerField(default=0, editable=False)
    # What the queue is sorted by. None when nothing is left to do.
    next_due_on = _day("next due")

    class Meta:
        ordering = ("next_due_on", "-id")
        constraints = (
            models.UniqueConstraint(
                fields=["carrier", "customer", "pon"],
                condition=Q(is_constructive=False),
                name="one_pon",
                violation_error_message="That PON has been used before. Give a new one.",
            ),
        )
        triggers = (audited(hide=("next_due_on", "customer")),)

    def __str__(self) -> str:
        return f"Constructive order {self.pk}" if self.is_constructive else f"PON {self.pon}"

    def get_absolute_url(self) -> str:
        return link("order", self.pk)

    @property
    def occasion(self) -> str:
        return str(Occasion(OccasionKind.ORDER, self.pk))

    @property
    def is_open(self) -> bool:
        return self.status in OPEN

    @property
    def is_open_asr(self) -> bool:
        return self.is_open and not self.is_constructive

    @property
    def is_installed(self) -> bool:
        """Whether it has work to be made ready, which the customer then takes."""
        return self.activity not in (Activity.DISCONNECT, Activity.RECORDS)

    @property
    def awaits_acceptance(self) -> bool:
        return self.is_open and bool(self.prices) and self.accepted_on is None

    @property
    def stage(self) -> str:
        if self.is_constructive and self.is_open:
            return "Needs an address"
        is_done = self.status == Status.IN_SERVICE and not self.is_installed
        return "Completed" if is_done else self.get_status_display()

    @property
    def next_step(self) -> str:
        if not self.is_open:
            return "Carrier: price the cancellation" if self.unpriced_cancellations else ""
        if self.is_constructive:
            return "Carrier: give an address, or merge it"
        if self.awaits_acceptance:
            return "Customer: accept the price"
        steps: dict[str, str] = {
            Status.RECEIVED: "Carrier: confirm",
            Status.CLARIFICATION: "Customer: answer",
            Status.CONFIRMED: "Carrier: make it ready"
            if self.is_installed
            else "Carrier: complete",
            Status.READY: "Carrier: complete",
        }
        return steps[self.status]


class OrderEvent(TenantModel):
    """A line of the timeline, which both sides see."""

    customer_sees = through("orders_order", "order_id")

    order = models.ForeignKey(Order, models.PROTECT, related_name="events")
    day = models.DateField()
    version = models.PositiveSmallIntegerField()
    who = models.TextField()
    title = models.TextField()
    text = models.TextField(blank=True)
    # Pairs of label and text: the order as that version had it.
    facts = models.JSONField(default=list)
    # What a firm order confirmation prints besides.
    confirmation: Any = models.JSONField(null=True)

    class Meta:
        ordering = ("id",)
        triggers = (append_only(),)

    def __str__(self) -> str:
        return self.title
