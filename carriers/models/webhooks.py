from datetime import datetime

from django.contrib.postgres.fields import ArrayField
from django.db import models

from carriers import encryption
from carriers.models.audit import audited
from carriers.models.people import Membership, User
from carriers.webhooks.events import EVENT_CHOICES
from common.models import TenantModel, through
from common.web.links import link


class Webhook(TenantModel):
    """An address that is told of events."""

    customer_sees = through("carriers_membership", "customer_id")

    # It hears only of this person's accounts. None is the carrier's own, which hears everything.
    customer = models.ForeignKey(
        Membership, models.CASCADE, null=True, editable=False, related_name="+"
    )
    # The person who last chose the destination. It is null if a command set the webhook up.
    owner = models.ForeignKey(
        User, models.PROTECT, null=True, blank=True, editable=False, related_name="+"
    )
    name = models.CharField(max_length=80, help_text="What will receive it.")
    destination = models.CharField(max_length=500, help_text="An https:// or http:// address.")
    events = ArrayField(
        models.TextField(choices=EVENT_CHOICES),
        default=list,
        blank=True,
        help_text="Choose none to get them all, with any that are added later.",
    )
    is_active = models.BooleanField(
        "active", default=True, help_text="While it is off, its events wait."
    )
    encrypted_secret = models.TextField(editable=False, db_column="secret")
    # Signs too for a while, so that a receiver can change over without losing anything.
    encrypted_old_secret = models.TextField(blank=True, editable=False, db_column="old_secret")
    old_secret_until = models.DateTimeField(null=True, editable=False)

    class Meta:
        ordering = ("name",)
        triggers = (audited(hide=("secret", "old_secret")),)

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return link("webhook", self.pk)

    @property
    def secret(self) -> str:
        return encryption.decrypt(self.encrypted_secret)

    @secret.setter
    def secret(self, value: str) -> None:
        self.encrypted_secret = encryption.encrypt(value)

    @property
    def old_secret(self) -> str:
        return encryption.decrypt(self.encrypted_old_secret)

    @old_secret.setter
    def old_secret(self, value: str) -> None:
        self.encrypted_old_secret = encryption.encrypt(value)


class WebhookMessage(TenantModel):
    """The outbox: one event for one address, written in the transaction that caused it."""

    customer_sees = through("carriers_webhook", "webhook_id")

    class Status(models.TextChoices):
        WAITING = "waiting"
        DELIVERED = "delivered"
        FAILED = "failed"

    webhook = models.ForeignKey(Webhook, models.CASCADE, related_name="messages")
    # The `webhook-id` header, the same on every attempt.
    message_id = models.TextField("ID")
    event = models.TextField()
    # As text, since the signature is of its very bytes.
    body = models.TextField()
    created_at = models.DateTimeField("created")
    status = models.TextField(choices=Status, default=Status.WAITING)
    next_attempt_at = models.DateTimeField("next attempt", null=True)
    # Since it was written or replayed.
    failures = models.PositiveSmallIntegerField(default=0)
    # Each has `at`, `status_code` and `error`.
    attempts = models.JSONField(default=list)

    class Meta:
        ordering = ("-id",)
        indexes = (models.Index(fields=["carrier", "next_attempt_at"]),)

    def __str__(self) -> str:
        return f"{self.event} to {self.webhook}"

    def get_absolute_url(self) -> str:
        return link("webhook-message", self.pk)

    @property
    def scheduled_attempt_at(self) -> datetime | None:
        """Return when the next attempt will be made, or None while the webhook is off or paused."""
        return self.next_attempt_at if self.webhook.is_active else None
