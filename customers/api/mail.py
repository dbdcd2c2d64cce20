"""The serializers for the email results of an invoice or a notice."""

from datetime import UTC
from typing import Any

from rest_framework import serializers

from common.tenancy import current_scope
from customers.models import MailStatus, Recipient


class MailRecipientSerializer(serializers.Serializer[Any]):
    address = serializers.CharField()
    outcome = serializers.ChoiceField(Recipient.Outcome.choices)
    reply = serializers.SerializerMethodField(
        help_text="The mail server's answer, or the connection error. Null for a customer."
    )
    # UTC is explicit because a page, which runs in the carrier's time zone, also writes this JSON.
    tried_at = serializers.DateTimeField(allow_null=True, default_timezone=UTC)
    is_current = serializers.BooleanField(help_text="False for the result of an earlier attempt.")

    def get_reply(self, recipient: Recipient) -> str | None:
        is_staff = current_scope().bans is None
        return recipient.reply if is_staff else None


class MailSerializer(serializers.Serializer[Any]):
    """What happened when it was emailed. Only `accepted` means that a mail server took it."""

    status = serializers.ChoiceField(MailStatus.choices, source="mail_status")
    recipients = MailRecipientSerializer(many=True, source="mail_results")
