"""Emptying the webhooks' outbox. A message may arrive twice, and is never lost."""

from contextlib import suppress
from datetime import datetime, timedelta
from typing import Any

from django.db.models import QuerySet
from django.utils import timezone
from standardwebhooks import Webhook as Signer

from carriers.encryption import UnreadableSecret
from carriers.models import Carrier, Webhook, WebhookMessage
from carriers.users import delegation
from carriers.webhooks import services as webhooks
from common import outbound
from common.db.locks import holding
from common.errors import Refused
from common.tenancy import Scope, tenant_transaction

Status = WebhookMessage.Status
# After each failure. The schedule is the one that the specification suggests.
WAITS = (
    timedelta(seconds=5),
    *(timedelta(minutes=minutes) for minutes in (5, 30)),
    *(timedelta(hours=hours) for hours in (2, 5, 10, 14, 20, 24)),
)
KEPT_FOR, ATTEMPTS_KEPT = timedelta(days=90), 50
# The most that one address gets before other work has its turn.
TURN = timedelta(seconds=20)
GONE = 410


def _due() -> QuerySet[WebhookMessage]:
    due = WebhookMessage.objects.filter(next_attempt_at__lte=timezone.now())
    return due.filter(webhook__is_active=True)


def send_due(carrier: Carrier) -> None:
    scope = carrier.scope("the webhook sender")
    with tenant_transaction(scope):
        webhook_ids = set(_due().values_list("webhook", flat=True))
    for webhook_id in sorted(webhook_ids):
        with holding(f"webhook {webhook_id}", wait=False) as taken:
            ends = timezone.now() + TURN
            while taken and timezone.now() < ends:
                taken = _send_next(scope, webhook_id)


def _send_next(scope: Scope, webhook_id: int) -> bool:
    """Whether the address is worth another message now."""
    with tenant_transaction(scope):
        waiting = _due().filter(webhook=webhook_id).select_related("webhook")
        message = waiting.order_by("next_attempt_at", "pk").first()
        if message is None:
            return False
        if not delegation.owner_may_keep(message.webhook):
            delegation.pause(message.webhook)
            return False
        if not webhooks.may_receive(message):
            message.delete()
            return True
    # Outside any transaction, which a slow receiver would hold open.
    now, code, error = timezone.now(), None, ""
    try:
        code = outbound.post(
            message.webhook.destination, message.body.encode(), _headers(message, now)
        )
    except Refused as refusal:
        error = str(refusal)
    with tenant_transaction(scope):
        _record(
            message, {"at": now.isoformat(), "status_code": code, "error": error or _fault(code)}
        )
    return code is not None


def _headers(message: WebhookMessage, now: datetime) -> dict[str, str]:
    webhook = message.webhook
    keys = [webhook.secret]
    if webhook.old_secret_until and now < webhook.old_secret_until:
        # The secret may have been changed because it could no longer be read.
        with suppress(UnreadableSecret):
            keys.append(webhook.old_secret)
    return {
        "Content-Type": "application/json",
        "User-Agent": "Meetpoint",
        "webhook-id": message.message_id,
        "webhook-timestamp": str(int(now.timestamp())),
        "webhook-signature": " ".join(
            Signer(key).sign(message.message_id, now, message.body) for key in keys
        ),
    }


def _fault(code: int | None) -> str:
    if code == GONE:
        return "The receiver says that it is gone, so the webhook was turned off."
    faults = {2: "", 3: "Redirects are not followed. Give the new address instead."}
    return faults.get((code or 0) // 100, "The receiver did not accept it.")


def _record(message: WebhookMessage, attempt: dict[str, Any]) -> None:
    outcome: dict[str, Any] = {"status": Status.DELIVERED, "next_attempt_at": None}
    if attempt["error"]:
        outcome |= {"status": Status.FAILED, "failures": message.failures + 1}
        if message.failures < len(WAITS):
            again = timezone.now() + WAITS[message.failures]
            outcome |= {"status": Status.WAITING, "next_attempt_at": again}
    # Not saved, as its webhook may have been deleted meanwhile.
    attempts = [*message.attempts, attempt][-ATTEMPTS_KEPT:]
    WebhookMessage.objects.filter(pk=message.pk).update(attempts=attempts, **outcome)
    if attempt["status_code"] == GONE:
        Webhook.objects.filter(pk=message.webhook_id).update(is_active=False)


def forget_old_messages(*_: object) -> None:
    WebhookMessage.objects.filter(created_at__lt=timezone.now() - KEPT_FOR).delete()
