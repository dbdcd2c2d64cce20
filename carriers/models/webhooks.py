from datetime import datetime

from django.contrib.postgres.fields import ArrayField
from django.db import models

from carriers import encryption
from carriers.models.audit import audited
from carriers.models.people import Membership, User
from carriers.webhooks.events import EVENT_CHOICES
from common.models import TenantModel, visible_with_parent
from common.web.links import link


class Webhook(TenantModel):
    """A URL that is sent a signed message when an event happens."""

    customer_sees = visible_with_parent("carriers_membership", "customer_id")

    # A customer's webhook gets only that person's accounts' events. The carrier's own has no
    # customer, and gets every event.
    customer = models.ForeignKey(
        Membership, models.CASCADE, null=True, editable=False, related_name="+"
    )
    # The person who last chose the destination. It is null if a command set the webhook up.
    owner = models.ForeignKey(
        User, models.PROTECT, null=True, blank=True, editable=False, related_name="+"
    )
    name = models.CharField(max_length=80, help_text="The system that will receive the messages.")
    destination = models.CharField(max_length=500, help_text="An https:// or http:// address.")
    events = ArrayField(
        models.TextField(choices=EVENT_CHOICES),
        default=list,
        blank=True,
        help_text="Leave all unchecked to get every event, including any added later.",
    )
    is_active = models.BooleanField(
        "active", default=True, help_text="While it is off, its messages are held."
    )
    encrypted_secret = models.TextField(editable=False, db_column="secret")
    # The old secret also signs for a while, so that a receiver can switch without losing messages.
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
    """One event for one webhook. It is saved in the transaction that caused the event."""

    customer_sees = visible_with_parent("carriers_webhook", "webhook_id")

    class Status(models.TextChoices):
        WAITING = "waiting"
        DELIVERED = "delivered"
        FAILED = "failed"

    webhook = models.ForeignKey(Webhook, models.CASCADE, related_name="messages")
    # This is the `webhook-id` header, which is the same on every attempt.
    message_id = models.TextField("ID")
    event = models.TextField()
    # The body is stored as text, because the signature covers its exact bytes.
    body = models.TextField()
    created_at = models.DateTimeField("created")
    status = models.TextField(choices=Status, default=Status.WAITING)
    next_attempt_at = models.DateTimeField("next attempt", null=True)
    # This counts the failed attempts since the message was queued or last replayed.
    failures = models.PositiveSmallIntegerField(default=0)
    # Each attempt has `at`, `status_code` and `error`.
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
