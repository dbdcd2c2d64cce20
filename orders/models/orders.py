from datetime import date

from django.core.validators import MaxValueValidator, RegexValidator
from django.db import models
from django.db.models import Q

from billing.inventory.circuits import TRUNKS
from billing.models import Service
from billing.models.inventory import QUANTITY_VALIDATORS, TERM_VALIDATORS
from billing.occasions import Occasion, OccasionKind
from carriers.models import EndOffice, audited
from carriers.models.network import COORDINATE_VALIDATORS
from common.db.triggers import append_only
from common.models import TenantModel, visible_with_parent
from common.trade import Routing
from common.validators import validate_year
from common.web.links import link
from customers.models import OWN_ACCOUNT, Account

THREE_LETTERS = [RegexValidator(r"^[A-Z]{3}\Z", "Enter 3 letters.")]
# An order names a contact for each of these roles.
CONTACT_ROLES = {
    "negotiation": "Order negotiation",
    "confirmation": "Order confirmation",
    "design": "Design",
    "installation": "Installation",
    "billing": "Billing",
}
# This contact is required, and also fills any role that the order leaves blank.
MAIN_CONTACT = "negotiation"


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
    CANCELLED = "cancelled", "Canceled"


OPEN = (Status.RECEIVED, Status.CLARIFICATION, Status.CONFIRMED, Status.READY)


def _workflow_date(name: str | None = None) -> "models.DateField[date | None, date | None]":
    """Return a date field that is set as the order progresses, and never through a form."""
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
        help_text="Your purchase order number, up to 16 characters. It must not be reused.",
    )
    # A customer has an account in each state. Its ACNA, or else its name, identifies it in all.
    customer = models.TextField(editable=False)
    ccna = models.CharField(
        "CCNA", max_length=3, validators=THREE_LETTERS, help_text="The ordering company's code."
    )
    acna = models.CharField(
        "ACNA", max_length=3, validators=THREE_LETTERS, help_text="The billed company's code."
    )
    desired_due_on = models.DateField("desired due date", validators=[validate_year])
    expedite = models.BooleanField(
        default=False, help_text="Request a date before the standard due date. A charge may apply."
    )

    service = models.ForeignKey(Service, models.PROTECT, null=True, blank=True, related_name="+")
    element = models.SlugField("service", blank=True, db_index=False)
    quantity = models.PositiveIntegerField(null=True, blank=True, validators=QUANTITY_VALIDATORS)
    # Each additional item is a dict with an `element` and a `quantity`.
    extras = models.JSONField(default=list, blank=True)
    term_months = models.PositiveSmallIntegerField(
        "term (months)",
        null=True,
        blank=True,
        validators=TERM_VALIDATORS,
        help_text="Leave this blank if no term is agreed.",
    )
    piu = models.PositiveSmallIntegerField(
        "PIU",
        null=True,
        blank=True,
        validators=[MaxValueValidator(100)],
        help_text="Percent interstate usage. It splits the charges between the two tariffs.",
    )
    end_office = models.ForeignKey(
        EndOffice, models.PROTECT, null=True, blank=True, related_name="+"
    )
    far_office = models.ForeignKey(
        EndOffice,
        models.PROTECT,
        verbose_name="far-end office",
        null=True,
        blank=True,
        related_name="+",
        help_text="Only for a special access channel, whose miles run between two offices.",
    )
    routing = models.TextField(
        choices=Routing.choices, blank=True, help_text="Only for a service that is a trunk group."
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
        validators=[RegexValidator(r"^[0-9A-Z]{8}([0-9A-Z]{3})?\Z", "Enter 8 or 11 characters.")],
        help_text="The CLLI code of your terminal location.",
    )
    actl_v = models.PositiveIntegerField(
        "ACTL V coordinate",
        null=True,
        blank=True,
        validators=COORDINATE_VALIDATORS,
        help_text="Without coordinates, mileage is measured to the end office's tandem.",
    )
    actl_h = models.PositiveIntegerField(
        "ACTL H coordinate", null=True, blank=True, validators=COORDINATE_VALIDATORS
    )
    tsp_code = models.CharField(
        "TSP code",
        max_length=12,
        blank=True,
        validators=[
            RegexValidator(r"^TSP[0-9A-Z]{6}-[E0-5][0-5]\Z", "Use the format TSP0A2M6C-03.")
        ],
        help_text="Only for a service with Telecommunications Service Priority.",
    )
    new_acna = models.CharField(
        "new ACNA",
        max_length=3,
        blank=True,
        validators=THREE_LETTERS,
        help_text="Only to change the account's ACNA.",
    )
    new_service_id = models.CharField(
        "new service ID", max_length=60, blank=True, help_text="Only to rename the chosen service."
    )
    premises = models.TextField("premises address", max_length=300, blank=True)
    billing_name = models.CharField(max_length=120, blank=True)
    billing_address = models.TextField(
        max_length=300, blank=True, help_text="Only if it differs from the account's address."
    )
    # This maps each of `CONTACT_ROLES` to a dict with a `name` and a `phone`.
    contacts = models.JSONField(default=dict, blank=True)
    remarks = models.TextField(max_length=2000, blank=True)

    # This maps the key of a quote line to the ICB price that staff entered for it.
    prices = models.JSONField(default=dict, blank=True, editable=False)
    construction_liability = models.DecimalField(
        max_digits=16, decimal_places=2, null=True, blank=True, editable=False
    )
    accepted_on = _workflow_date()
    accepted_by = models.TextField(blank=True, editable=False)

    received_on = models.DateField("application date", editable=False)
    standard_due_on = _workflow_date()
    confirm_by = _workflow_date()
    confirmed_on = _workflow_date()
    test_on = _workflow_date()
    due_on = _workflow_date("due date")
    first_due_on = _workflow_date()
    # The order is canceled on this day if the customer has still not accepted the service.
    lapses_on = _workflow_date()
    # This is true once the customer has postponed a confirmed due date.
    is_put_off = models.BooleanField(default=False, editable=False)
    # This is cleared once the carrier has answered the request to expedite.
    expedite_asked_on = _workflow_date()
    expedited_to = _workflow_date()
    ready_on = _workflow_date()
    closed_on = _workflow_date()
    # This counts the full or partial cancellations that are waiting for an ICB price.
    unpriced_cancellations = models.PositiveSmallIntegerField(default=0, editable=False)
    # Partial cancellations have taken this many units off the quantity.
    canceled_quantity = models.PositiveIntegerField(default=0, editable=False)
    # The order list is sorted by this date. It is None when nothing is left to do.
    next_due_on = _workflow_date("next due")

    class Meta:
        ordering = ("next_due_on", "-id")
        constraints = (
            models.UniqueConstraint(
                fields=["carrier", "customer", "pon"],
                condition=Q(is_constructive=False),
                name="one_pon",
                violation_error_message="That PON has been used before. Enter a new one.",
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
        """This is true if the order has installation work, which the customer must then accept."""
        return self.activity not in (Activity.DISCONNECT, Activity.RECORDS)

    @property
    def changes_only_piu(self) -> bool:
        return self.activity == Activity.CHANGE and not (self.extras or self.tsp_code)

    @property
    def trunk_count(self) -> int:
        """This is the number of trunks ordered, as the main service or as an additional item."""
        counts = [extra["quantity"] for extra in self.extras if extra["element"] == TRUNKS]
        return sum(counts) + ((self.quantity or 0) if self.element == TRUNKS else 0)

    @property
    def served_from(self) -> EndOffice | None:
        """This is the order's own end office, or else that of the service that it changes."""
        return self.end_office or (self.service.end_office if self.service else None)

    @property
    def awaits_acceptance(self) -> bool:
        return self.is_open and bool(self.prices) and self.accepted_on is None

    @property
    def bill_to(self) -> str:
        return "\n".join(line for line in (self.billing_name, self.billing_address) if line)

    @property
    def stage(self) -> str:
        """This is the status as the screens show it."""
        if self.is_constructive and self.is_open:
            return "Needs an address"
        if self.status == Status.IN_SERVICE and not self.is_installed:
            return "Completed"
        return self.get_status_display()

    @property
    def next_step(self) -> str:
        if not self.is_open:
            return "Carrier: price the cancellation" if self.unpriced_cancellations else ""
        if self.is_constructive:
            return "Carrier: enter an address or merge"
        if self.awaits_acceptance:
            return "Customer: accept the price"
        if self.status == Status.RECEIVED:
            return "Carrier: confirm"
        if self.status == Status.CLARIFICATION:
            return "Customer: answer"
        if self.status == Status.CONFIRMED and self.is_installed:
            return "Provisioning"
        return "Carrier: complete"


class OrderEvent(TenantModel):
    """An entry on an order's timeline. Both the carrier and the customer see it."""

    customer_sees = visible_with_parent("orders_order", "order_id")

    order = models.ForeignKey(Order, models.PROTECT, related_name="events")
    day = models.DateField()
    version = models.PositiveSmallIntegerField()
    who = models.TextField()
    title = models.TextField()
    text = models.TextField(blank=True)
    # These pairs of label and text are a copy of the order's details in this version.
    facts = models.JSONField(default=list)
    # A firm order confirmation also stores the names, dates and quote that it prints.
    confirmation = models.JSONField(null=True)

    class Meta:
        ordering = ("id",)
        triggers = (append_only(),)

    def __str__(self) -> str:
        return self.title
