"""What the API says about the emailing of an invoice or a notice."""

from datetime import UTC
from typing import Any

from rest_framework import serializers

from common.tenancy import current
from customers.models import MailStatus, Recipient


class MailRecipientSerializer(serializers.Serializer[Any]):
    address = serializers.CharField()
    outcome = serializers.ChoiceField(Recipient.Outcome.choices)
    reply = serializers.SerializerMethodField(
        help_text="The mail server's answer, or the connection's fault. Null for a customer."
    )
    # An invoice's JSON download is written by a page, which is in the carrier's time zone.
    tried_at = serializers.DateTimeField(allow_null=True, default_timezone=UTC)
    is_current = serializers.BooleanField(help_text="False for an earlier sending.")

    def get_reply(self, recipient: Recipient) -> str | None:
        return recipient.reply if current().bans is None else None


class MailSerializer(serializers.Serializer[Any]):
    """What happened when it was emailed. Only `accepted` means that a mail server took it."""

    status = serializers.ChoiceField(MailStatus.choices, source="mail_status")
    recipients = MailRecipientSerializer(many=True, source="mail_results")
