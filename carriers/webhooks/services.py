"""Manages webhooks and queues their messages, which the `sending` module then delivers."""

import base64
import json
import secrets
from datetime import date, timedelta
from typing import Any

from django.db.models import Q, QuerySet
from django.urls import reverse
from django.utils import timezone

from carriers.jobs.services import send_on_commit
from carriers.models import Membership, Webhook, WebhookMessage
from carriers.roles import Right
from carriers.users import delegation
from carriers.webhooks.events import EVENT_CHOICES, EVENT_SUBJECTS, EventSubject
from common import outbound
from common.db.records import validate_and_save
from common.errors import Refused
from common.money import counted
from common.tenancy import as_staff, current_scope
from common.web.links import absolute_url

MAX_WEBHOOKS = 10
OLD_SECRET_LIFE = timedelta(hours=24)


def _new_secret() -> str:
    return f"whsec_{base64.b64encode(secrets.token_bytes(32)).decode()}"


def save_webhook(*, record: Webhook) -> None:
    try:
        outbound.parse_url(record.destination)
    except Refused as refusal:
        raise Refused(str(refusal), field="destination") from None
    if record.pk is None:
        record.secret = _new_secret()
        scope = current_scope()
        if scope.bans is not None:
            record.customer = Membership.objects.get(user=scope.person_id or 0)
        if Webhook.objects.filter(customer=record.customer).count() >= MAX_WEBHOOKS:
            raise Refused(f"You can have at most {MAX_WEBHOOKS} webhooks. Delete one first.")
    if _is_taken_over(record):
        record.owner_id = current_scope().person_id
    record.events = sorted(set(record.events))
    validate_and_save(record)


def _is_taken_over(webhook: Webhook) -> bool:
    """Return whether this save sets the destination, or resumes a webhook that lost its owner."""
    saved = Webhook.objects.filter(pk=webhook.pk).first()
    if saved is None or saved.destination != webhook.destination:
        return True
    return webhook.is_active and not saved.is_active and not delegation.owner_is_authorized(saved)


def may_take_over(webhook: Webhook) -> bool:
    if not delegation.owner_is_authorized(webhook):
        return True
    return webhook.customer_id is None and webhook.owner_id != current_scope().person_id


def take_over_warning(webhook: Webhook, today: date) -> str:
    waiting_count = webhook.messages.filter(status=WebhookMessage.Status.WAITING).count()
    return (
        f"It sends to {webhook.destination}, and has {counted(waiting_count, 'message')} waiting. "
        "If you do not trust that address, edit or delete the webhook instead. Its previous owner "
        "may know the signing secret, so consider changing that too."
    )


def take_over(webhook: Webhook, *, today: date) -> None:
    if not may_take_over(webhook):
        raise Refused("This webhook does not need a new owner.")
    # A webhook that its owner turned off on purpose stays off.
    if not delegation.owner_is_authorized(webhook):
        webhook.is_active = True
    webhook.owner_id = current_scope().person_id
    webhook.save()
    send_on_commit("carriers.send_webhooks", current_scope().carrier_id)


def change_secret(webhook: Webhook, *, today: date) -> None:
    webhook.encrypted_old_secret = webhook.encrypted_secret
    webhook.secret = _new_secret()
    webhook.old_secret_until = timezone.now() + OLD_SECRET_LIFE
    webhook.save()


def send_test(webhook: Webhook, *, today: date) -> None:
    _queue_messages([webhook], "webhook.test", {"id": webhook.pk})


def replay(message: WebhookMessage, *, today: date) -> None:
    _replay(WebhookMessage.objects.filter(pk=message.pk))


def replay_failed(webhook: Webhook, *, today: date) -> None:
    _replay(webhook.messages.filter(status=WebhookMessage.Status.FAILED))


def _replay(messages: QuerySet[WebhookMessage]) -> None:
    replayed_count = messages.update(
        status=WebhookMessage.Status.WAITING, failures=0, next_attempt_at=timezone.now()
    )
    if not replayed_count:
        raise Refused("No message has failed.")
    send_on_commit("carriers.send_webhooks", current_scope().carrier_id)


def emit_event(event: str, record: Any) -> None:
    """Queue a message about the record for each webhook that wants this event and may see it.

    Call this in the transaction that made the change, so that neither is saved without the other.
    """
    if event not in dict(EVENT_CHOICES):
        raise ValueError(f"{event} is not among the events.")
    subject = EVENT_SUBJECTS[event.partition(".")[0]]
    with as_staff():
        wants_event = Q(events=[]) | Q(events__contains=[event])
        subscribers = list(Webhook.objects.filter(wants_event).select_related("customer"))
        if not subscribers:
            return
        ban = record.account.ban if hasattr(record, "account") else None
        data = {
            "id": record.pk,
            "url": absolute_url(reverse(subject.route, args=[record.pk])),
            "ban": ban,
            **{name: getattr(record, name) for name in subject.fields},
        }
        allowed = [webhook for webhook in subscribers if _may_see(webhook.customer, subject, ban)]
        _queue_messages(allowed, event, data)


def may_receive(message: WebhookMessage) -> bool:
    """Return whether the webhook's customer may still see what the message is about."""
    subject = EVENT_SUBJECTS.get(message.event.partition(".")[0])
    if subject is None:
        # A test message is not about any record.
        return True
    return _may_see(message.webhook.customer, subject, json.loads(message.body)["data"]["ban"])


def discard_forbidden_messages(member: Membership) -> None:
    """Remove messages about accounts that were taken from a customer, from its log as well."""
    messages = WebhookMessage.objects.filter(webhook__customer=member)
    forbidden = [
        message.pk
        for message in messages.select_related("webhook__customer").iterator()
        if not may_receive(message)
    ]
    messages.filter(pk__in=forbidden).delete()


def _may_see(customer: Membership | None, subject: EventSubject, ban: str | None) -> bool:
    if customer is None:
        return True
    if subject.staff_only or not customer.may(Right.CONNECT):
        return False
    return ban is None or ban in customer.bans


def _queue_messages(webhooks: list[Webhook], event: str, data: dict[str, Any]) -> None:
    now = timezone.now()
    payload = {
        "type": event,
        "timestamp": now.isoformat(),
        "carrier": current_scope().slug,
        "data": data,
    }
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
        send_on_commit("carriers.send_webhooks", current_scope().carrier_id)
