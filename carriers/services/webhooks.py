"""Keeping webhooks, and writing their outbox. `sending` empties it."""

import base64
import json
import secrets
from datetime import date, timedelta
from typing import Any

from django.db.models import Q, QuerySet
from django.urls import reverse
from django.utils import timezone

from carriers.events import EVENT_CHOICES, SUBJECTS, Subject
from carriers.models import Membership, Webhook, WebhookMessage
from carriers.roles import Right
from carriers.services.jobs import send_on_commit
from common import outbound
from common.errors import Refused
from common.links import absolute
from common.records import save_checked
from common.tenancy import as_staff, current

MAX_WEBHOOKS = 10
CHANGEOVER = timedelta(hours=24)


def _new_secret() -> str:
    return f"whsec_{base64.b64encode(secrets.token_bytes(32)).decode()}"


def save_webhook(*, record: Webhook) -> None:
    try:
        outbound.parse(record.destination)
    except Refused as refusal:
        raise Refused(str(refusal), field="destination") from None
    if record.pk is None:
        record.secret, scope = _new_secret(), current()
        if scope.bans is not None:
            record.customer = Membership.objects.get(user=scope.person_id or 0)
        if Webhook.objects.filter(customer=record.customer).count() >= MAX_WEBHOOKS:
            raise Refused(f"You may have {MAX_WEBHOOKS} webhooks. Delete one first.")
    record.events = sorted(set(record.events))
    save_checked(record)


def change_secret(webhook: Webhook, *, today: date) -> None:
    webhook.old_secret, webhook.secret = webhook.secret, _new_secret()
    webhook.old_secret_until = timezone.now() + CHANGEOVER
    webhook.save()


def send_test(webhook: Webhook, *, today: date) -> None:
    _write([webhook], "webhook.test", {"id": webhook.pk})


def replay(message: WebhookMessage, *, today: date) -> None:
    _replay(WebhookMessage.objects.filter(pk=message.pk))


def replay_failed(webhook: Webhook, *, today: date) -> None:
    _replay(webhook.messages.filter(status=WebhookMessage.Status.FAILED))


def _replay(messages: QuerySet[WebhookMessage]) -> None:
    waiting = WebhookMessage.Status.WAITING
    if not messages.update(status=waiting, failures=0, next_attempt_at=timezone.now()):
        raise Refused("No message has failed.")
    send_on_commit("carriers.send_webhooks", current().carrier_id)


def announce(event: str, record: Any) -> None:
    """In the transaction that made the change, so that neither is kept without the other."""
    if event not in dict(EVENT_CHOICES):
        raise ValueError(f"{event} is not among the events.")
    subject = SUBJECTS[event.partition(".")[0]]
    with as_staff():
        wanted = Webhook.objects.filter(Q(events=[]) | Q(events__contains=[event]))
        if webhooks := list(wanted.select_related("customer")):
            data = {
                "id": record.pk,
                "url": absolute(reverse(subject.route, args=[record.pk])),
                "ban": record.account.ban if hasattr(record, "account") else None,
                **{name: getattr(record, name) for name in subject.fields},
            }
            _write(
                [w for w in webhooks if _may_hear(w.customer, subject, data["ban"])], event, data
            )


def _may_hear(person: Membership | None, subject: Subject, ban: str | None) -> bool:
    if person is None:
        return True
    return person.may(Right.CONNECT) and not subject.staff_only and ban in (None, *person.bans)


def _write(webhooks: list[Webhook], event: str, data: dict[str, Any]) -> None:
    now = timezone.now()
    payload = {"type": event, "timestamp": now.isoformat(), "carrier": current().slug, "data": data}
    WebhookMessage.objects.bulk_create(
        WebhookMessage(
            webhook=webhook,
            message_id=f"msg_{secrets.token_hex(16)}",
            event=event,
            body=json.dumps(payload, default=str),
            created_at=now,
            next_attempt_at=now,
        )
        for webhook in webhooks
    )
    if webhooks:
        send_on_commit("carriers.send_webhooks", current().carrier_id)
