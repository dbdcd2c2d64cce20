"""Sends the queued webhook messages. A message may arrive twice, but is never lost."""

from contextlib import suppress
from datetime import datetime, timedelta
from http import HTTPStatus
from typing import Any

from django.db.models import QuerySet
from django.utils import timezone
from standardwebhooks import Webhook as Signer

from carriers.encryption import UnreadableSecret
from carriers.models import Carrier, Webhook, WebhookMessage
from carriers.users import delegation
from carriers.webhooks import services as webhooks
from common import outbound
from common.db.locks import advisory_lock
from common.errors import Refused
from common.tenancy import Scope, tenant_transaction

Status = WebhookMessage.Status
# These are the waits after each failure, as the Standard Webhooks specification suggests them.
RETRY_WAITS = (
    timedelta(seconds=5),
    timedelta(minutes=5),
    timedelta(minutes=30),
    timedelta(hours=2),
    timedelta(hours=5),
    timedelta(hours=10),
    timedelta(hours=14),
    timedelta(hours=20),
    timedelta(hours=24),
)
LOG_RETENTION = timedelta(days=90)
MAX_ATTEMPTS_STORED = 50
# One webhook is sent messages for at most this long before other work gets a turn.
MAX_TURN = timedelta(seconds=20)


def _due_messages() -> QuerySet[WebhookMessage]:
    due = WebhookMessage.objects.filter(next_attempt_at__lte=timezone.now())
    return due.filter(webhook__is_active=True)


def send_due(carrier: Carrier) -> None:
    """Send the carrier's messages that are due, skipping webhooks that another process has."""
    scope = carrier.scope("the webhook sender")
    with tenant_transaction(scope):
        webhook_ids = set(_due_messages().values_list("webhook", flat=True))
    for webhook_id in sorted(webhook_ids):
        with advisory_lock(f"webhook {webhook_id}", wait=False) as has_lock:
            if not has_lock:
                continue
            deadline = timezone.now() + MAX_TURN
            while timezone.now() < deadline:
                if not _send_next(scope, webhook_id):
                    break


def _send_next(scope: Scope, webhook_id: int) -> bool:
    """Send the webhook's next message, and return whether to go on to another now."""
    with tenant_transaction(scope):
        waiting = _due_messages().filter(webhook=webhook_id).select_related("webhook")
        message = waiting.order_by("next_attempt_at", "pk").first()
        if message is None:
            return False
        if not delegation.owner_is_authorized(message.webhook):
            delegation.pause_webhook(message.webhook)
            return False
        if not webhooks.may_receive(message):
            message.delete()
            return True
    # The request is made outside any transaction, which a slow receiver would hold open.
    now = timezone.now()
    status_code = None
    try:
        status_code = outbound.post(
            message.webhook.destination, message.body.encode(), _signed_headers(message, now)
        )
        error = _describe_failure(status_code)
    except Refused as refusal:
        error = str(refusal)
    with tenant_transaction(scope):
        _record_attempt(message, now, status_code, error)
    return status_code is not None


def _signed_headers(message: WebhookMessage, now: datetime) -> dict[str, str]:
    webhook = message.webhook
    secrets = [webhook.secret]
    if webhook.old_secret_until and now < webhook.old_secret_until:
        # The secret may have been changed because it could no longer be read.
        with suppress(UnreadableSecret):
            secrets.append(webhook.old_secret)
    return {
        "Content-Type": "application/json",
        "User-Agent": "Meetpoint",
        "webhook-id": message.message_id,
        "webhook-timestamp": str(int(now.timestamp())),
        "webhook-signature": " ".join(
            Signer(secret).sign(message.message_id, now, message.body) for secret in secrets
        ),
    }


def _describe_failure(status_code: int) -> str:
    """Return the error to log for the receiver's HTTP status, or "" for a success."""
    if 200 <= status_code < 300:
        return ""
    if 300 <= status_code < 400:
        return "Redirects are not followed. Enter the new address instead."
    if status_code == HTTPStatus.GONE:
        return "The receiver says that it is gone, so the webhook was turned off."
    return "The receiver did not accept it."


def _record_attempt(
    message: WebhookMessage, attempted_at: datetime, status_code: int | None, error: str
) -> None:
    next_attempt_at = None
    if not error:
        status = Status.DELIVERED
    elif message.failures < len(RETRY_WAITS):
        status = Status.WAITING
        next_attempt_at = timezone.now() + RETRY_WAITS[message.failures]
    else:
        status = Status.FAILED
    attempt = {"at": attempted_at.isoformat(), "status_code": status_code, "error": error}
    changes: dict[str, Any] = {
        "attempts": [*message.attempts, attempt][-MAX_ATTEMPTS_STORED:],
        "status": status,
        "next_attempt_at": next_attempt_at,
    }
    if error:
        changes["failures"] = message.failures + 1
    # The message may have been deleted with its webhook meanwhile, and `save` would recreate it.
    WebhookMessage.objects.filter(pk=message.pk).update(**changes)
    if status_code == HTTPStatus.GONE:
        Webhook.objects.filter(pk=message.webhook_id).update(is_active=False)


def delete_old_messages(*_: object) -> None:
    WebhookMessage.objects.filter(created_at__lt=timezone.now() - LOG_RETENTION).delete()
