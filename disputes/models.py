from django.contrib.postgres.fields import ArrayField
from django.db import models
from django.db.models import F, Q

from billing.models import Hold, Invoice, LedgerEntry
from billing.models.invoices import money_field
from billing.occasions import Occasion, OccasionKind
from carriers.models import audited
from common.db.triggers import append_only
from common.models import Attachment, TenantModel, visible_with_parent
from common.money import ZERO
from common.trade import Ground, call_factor_choices
from common.web.links import link
from customers.models import OWN_ACCOUNT, Account, Notice


class Dispute(TenantModel):
    """A customer's claim against an invoice, or against some of its lines."""

    customer_sees = OWN_ACCOUNT

    class Status(models.TextChoices):
        OPEN = "open"
        GRANTED = "granted"
        PARTLY_GRANTED = "partly_granted", "Partly granted"
        DENIED = "denied"
        WITHDRAWN = "withdrawn"

    account = models.ForeignKey(Account, models.PROTECT, related_name="disputes")
    invoice = models.ForeignKey(Invoice, models.PROTECT, related_name="disputes")
    # This is empty for a claim on the whole invoice. Ids are safe, as issued lines never change.
    line_ids = ArrayField(models.BigIntegerField(), default=list)
    claim_id = models.TextField("claim")
    amount = money_field("disputed")
    withheld = money_field()
    reason = models.TextField()
    # These are the factor and the percent that the customer says should have been used.
    factor = models.TextField(choices=call_factor_choices, blank=True)
    percent = models.PositiveSmallIntegerField(null=True)
    filed_on = models.DateField("filed")
    late_because = models.TextField(blank=True)
    # The customer withheld payment, although the tariff requires a disputed amount to be paid.
    should_have_paid = models.BooleanField(default=False)
    # This much of the rest of the invoice was unpaid, under a tariff that wants it paid first.
    undisputed_unpaid = models.DecimalField(max_digits=16, decimal_places=2, default=ZERO)

    status = models.TextField(choices=Status, default=Status.OPEN)
    decided_on = models.DateField("decided", null=True)
    credited = money_field()
    decision = models.TextField(blank=True)
    letter = models.ForeignKey(Notice, models.PROTECT, null=True, related_name="+")
    hold = models.OneToOneField(Hold, models.PROTECT, related_name="+")
    entry = models.ForeignKey(LedgerEntry, models.PROTECT, null=True, related_name="+")

    class Meta:
        ordering = ("-id",)
        constraints = (
            models.UniqueConstraint(fields=["account", "claim_id"], name="one_claim"),
            models.CheckConstraint(
                condition=Q(amount__gt=0, withheld__lte=F("amount"), credited__lte=F("amount")),
                name="within_the_claim",
            ),
        )
        triggers = (audited(),)

    def __str__(self) -> str:
        return f"Claim {self.claim_id}"

    def get_absolute_url(self) -> str:
        return link("dispute", self.pk)

    @property
    def is_open(self) -> bool:
        return self.status == self.Status.OPEN

    @property
    def occasion(self) -> str:
        return str(Occasion(OccasionKind.DISPUTE, self.pk))

    @property
    def proposed(self) -> "Proposal | None":
        """Return the decision that awaits approval, if any. A customer always gets None."""
        return Proposal.objects.filter(dispute=self).first()


class Proposal(TenantModel):
    """A decision whose credit is above the approval limit, until a second person approves it."""

    dispute = models.OneToOneField(Dispute, models.PROTECT, related_name="+")
    credited = money_field()
    decision = models.TextField()
    is_a_correction = models.BooleanField()
    proposed_by = models.TextField()
    proposer_id = models.BigIntegerField(null=True)

    class Meta:
        triggers = (audited(),)

    def __str__(self) -> str:
        return f"Proposal on {self.dispute}"


class Message(TenantModel):
    """A message in a claim's thread. Only staff can see an internal one."""

    customer_sees = f"(NOT is_internal AND {visible_with_parent('disputes_dispute', 'dispute_id')})"

    dispute = models.ForeignKey(Dispute, models.PROTECT, related_name="messages")
    day = models.DateField()
    who = models.TextField()
    is_from_customer = models.BooleanField()
    is_internal = models.BooleanField(default=False)
    text = models.TextField()

    class Meta:
        ordering = ("id",)
        triggers = (append_only(),)

    def __str__(self) -> str:
        return self.text[:60]


class Evidence(Attachment):
    """A file that is attached to a message in a claim's thread."""

    customer_sees = visible_with_parent("disputes_message", "message_id")

    message = models.ForeignKey(Message, models.PROTECT, related_name="documents")

    class Meta:
        ordering = ("id",)
        verbose_name_plural = "evidence"
        triggers = (append_only(), audited())

    def get_absolute_url(self) -> str:
        return link("evidence", self.pk)


class Disconnection(TenantModel):
    """A notice of disconnection, and its outcome."""

    customer_sees = OWN_ACCOUNT

    class Delivery(models.TextChoices):
        MAILED = "mailed", "By mail"
        SERVED = "served", "By hand, or by registered letter"
        CERTIFIED = "certified", "By certified mail"

    class Status(models.TextChoices):
        NOTICED = "noticed", "Notice given"
        CANCELLED = "cancelled", "Canceled"
        DISCONNECTED = "disconnected"
        RESTORED = "restored"

    account = models.ForeignKey(Account, models.PROTECT, related_name="disconnections")
    status = models.TextField(choices=Status, default=Status.NOTICED)
    ground = models.TextField(choices=Ground.choices, default=Ground.NON_PAYMENT.value)
    # Staff describe any cause other than non-payment. Such a notice lists no debts.
    cause = models.TextField(blank=True)
    amount = money_field("overdue")
    # These are the ids of the ledger entries of the debts that the notice lists.
    debt_ids = ArrayField(models.BigIntegerField())
    delivery = models.TextField(choices=Delivery)
    sent_on = models.DateField("sent")
    earliest_on = models.DateField("earliest date")
    # These pairs of label and text explain how the earliest date was calculated.
    workings = models.JSONField()
    letter = models.ForeignKey(Notice, models.PROTECT, null=True, related_name="+")
    # This is the first day on which staff tried to reach the customer, and what came of each try.
    contacted_on = models.DateField(null=True)
    contact_notes = models.TextField(blank=True)
    disconnected_on = models.DateField("disconnected", null=True)
    disconnected_by = models.TextField(blank=True)
    term_called_in_on = models.DateField(null=True)
    closed_on = models.DateField(null=True)
    closed_because = models.TextField(blank=True)

    class Meta:
        ordering = ("-id",)
        constraints = (
            models.UniqueConstraint(
                fields=["account"],
                condition=Q(status__in=("noticed", "disconnected")),
                name="one_disconnection_at_a_time",
            ),
        )
        triggers = (audited(hide=("workings",)),)

    def __str__(self) -> str:
        return f"Disconnection notice {self.pk}"

    def get_absolute_url(self) -> str:
        return link("disconnection", self.pk)

    @property
    def is_for_non_payment(self) -> bool:
        return self.ground == Ground.NON_PAYMENT

    @property
    def how_sent(self) -> str:
        is_certified = self.delivery == self.Delivery.CERTIFIED
        return "sent by certified mail" if is_certified else self.delivery

    @property
    def occasion(self) -> str:
        return str(Occasion(OccasionKind.DISCONNECTION, self.pk))
